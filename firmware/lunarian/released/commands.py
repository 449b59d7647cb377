"""Released functions and methods of the commands, which the firmware itself no longer has.

Each imports what it needs when it is called, since a Pico cannot hold all of that code at once.
"""

from lunarian.core.angles import position_text
from lunarian.core.compat import TYPE_CHECKING
from lunarian.core.errors import Refusal
from lunarian.navigation.position import Site
from lunarian.text.values import Degrees

if TYPE_CHECKING:
    from collections.abc import Iterable, Sequence
    from typing import Any


def prepare(self: "Any", command: str, *modules: str, after: "Sequence[str]" = ()) -> None:
    """Does nothing, like the next. They gave advice that the loader no longer needs."""


def read_ahead(self: "Any", fields: "dict[str, str]") -> None:
    pass


def extend(self: "Any", fields: "dict[str, str]") -> bool:
    """Reads the fields that a request lacks. False if anything that it has is out of date."""
    if self.settings is not self.session.settings:
        return False
    if any(fields.get(key) != text for key, text in self.typed.items()):
        return False
    rest = {key: text for key, text in fields.items() if key not in self.typed}
    whole = self.overridden(type(self)(self.session, self.command, rest))
    self.typed, self.values, self._written = whole.typed, whole.values, whole._written
    return True


def change(self: "Any", request: "Any") -> None:
    request.keep_as_settings()


def parser() -> "Any":
    return __import__("lunarian.text.fields", None, None, ["value_of"])


def hint(key: str) -> str:
    from lunarian.text.keys import KEYS

    return KEYS[key].hint if key in KEYS else "nothing"


def checker() -> "Any":
    return __import__("lunarian.commands.checking", None, None, ["declared"])


def is_declared(command: str) -> bool:
    from lunarian.commands.catalogue import COMMANDS

    return command in COMMANDS


def note_unlit_limb(reply: "Any", moon: "Any", limb: int, site: "Any", sun: "Any") -> None:
    from lunarian.commands.cautions import check_moon_limb

    check_moon_limb(reply, "alt", limb, moon.place, sun, site)


def gather(request: "Any") -> "Any":
    from lunarian.commands.fixes.kept import chosen_sights
    from lunarian.commands.fixes.round import gather_from

    return gather_from(request, *chosen_sights(request))


def checked_passage(request: "Any", reply: "Any", gathered: "Any") -> "Any":
    from lunarian.commands.fixes.kept import check_sights_used
    from lunarian.commands.fixes.round import run_and_dr

    check_sights_used(request, reply, gathered)
    return run_and_dr(request, gathered.sights)


def solved(lunar: "Any", reply: "Any") -> "tuple[Any, Any]":
    from lunarian.commands.lunars.answer import warn_of_geometry
    from lunarian.commands.lunars.case import HOPELESS_GAP_MAS
    from lunarian.commands.lunars.unsolved import altitude_at_fault, likely_slip

    solution = lunar.reduce()
    if not solution:
        raise Refusal("dist", likely_slip(lunar))
    if solution.standing.gap > HOPELESS_GAP_MAS:
        raise Refusal(*altitude_at_fault(solution))
    warn_of_geometry(solution, reply)
    return solution.trial, solution.standing


def array(items: "Iterable[str]") -> str:
    return "[" + ", ".join(items) + "]"


def record(members: "Iterable[tuple[str, str]]") -> str:
    return "{" + ", ".join('"%s": %s' % member for member in members) + "}"


def reckoning(request: "Any") -> Site:
    return Site(request.need("lat"), request.need("lon"))


def put_position(reply: "Any", site: Site) -> str:
    reply["lat_deg"], reply["lon_deg"] = Degrees(site.lat), Degrees(site.lon)
    return position_text(site.lat, site.lon)


def remember(
    session: "Any",
    lunar: "Any",
    trial: "Any",
    sigma_ms: int,
    circumstances: "Any" = None,
    position: str = "",
) -> None:
    from lunarian.commands.lunars.answer import finding_of
    from lunarian.released.lists import with_doubts
    from lunarian.store.findings import StoredFindings

    finding = finding_of(lunar, trial, sigma_ms)
    StoredFindings(session.shelf).add(finding, with_doubts(circumstances), position)
