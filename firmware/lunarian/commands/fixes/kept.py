"""Reads the sights on flash as requests, chooses those for a fix, and keeps the fix's answer."""

from collections import namedtuple

from lunarian.commands.request import Request
from lunarian.core.compat import TYPE_CHECKING, const
from lunarian.core.old_names import HasOldNames
from lunarian.core.times import DAY_MS, HOUR_MS, iso_text
from lunarian.navigation.position import Site
from lunarian.navigation.reckoning import LONGEST_LEG_DAYS
from lunarian.navigation.run import FROM_SPEED
from lunarian.store.position import StoredPosition, position_found
from lunarian.store.sights import ROUND_HOURS, StoredSights
from lunarian.text.line import parse

if TYPE_CHECKING:
    from lunarian.commands.reply import Reply
    from lunarian.commands.state import State
    from lunarian.navigation.reckoning import Dr, Track
    from lunarian.navigation.run import Heading
    from lunarian.store.sights import StoredSight

    # What a `Round` takes after its sights.
    RunAndDr = tuple[Track | None, Heading | None, Dr | None, int]


_OWN = const(("alt", "time"))  # the keys that differ from one sight to the next
# A sight's place in the list, from 1; its fields as they were typed; and the doubts kept with it.
KeptSight = namedtuple("KeptSight", ("number", "request", "doubts"))


class Reader(HasOldNames):
    """Parses stored sights. A field that is the same as in the last sight is not parsed again."""

    def __init__(self, session: "State") -> None:
        self._before = Request(session, "sight", {})

    def read(self, sight: "StoredSight") -> Request:
        before, fields = self._before, sight.fields()
        same = [key for key in fields if key not in _OWN and before.typed.get(key) == fields[key]]
        others = {key: fields[key] for key in fields if key not in same}
        request = Request(before.session, "sight", {}).changed(others)
        for key in same:
            held_as = "ic" if key == "ie" else key
            request.typed[key], request.values[held_as] = fields[key], before.values[held_as]
        request.settings, self._before = {}, request
        return request


def chosen_sights(request: "Request") -> "tuple[list[KeptSight], list[int]]":
    """Returns the sights for a fix, the latest last, and the numbers of those too old to use."""
    stored = StoredSights(request.session.shelf)
    used, too_old = _near_the_latest(request, stored.read())
    reader, sights = Reader(request.session), []
    while used:  # each line is let go as it is parsed
        sight = used.pop(0)
        doubts = tuple(stored.doubts_of(sight.line))
        sights.append(KeptSight(sight.number, reader.read(sight), doubts))
    return sights, too_old


def _near_the_latest(
    request: "Request", sights: "list[StoredSight]"
) -> "tuple[list[StoredSight], list[int]]":
    """Divides the sights by their times alone into those to use and the numbers of the rest."""
    given = request.values
    reach_ms = LONGEST_LEG_DAYS * DAY_MS if "last" in given else ROUND_HOURS * HOUR_MS
    watch_errors_ms = {b"": 0}  # by their text, of which the sights have few between them

    def utc_ms(sight: "StoredSight") -> int:
        watch = sight.text_of("watch")
        if watch not in watch_errors_ms:
            watch_errors_ms[watch] = parse("watch", watch.decode())
        return sight.watch_ms() - given.get("watch", watch_errors_ms[watch])

    latest_ms = utc_ms(sights[-1]) if sights else 0
    used, too_old = [], []
    for sight in sights[-request.get("last", len(sights)) :]:
        if abs(utc_ms(sight) - latest_ms) > reach_ms:
            too_old.append(sight.number)
        else:
            used.append(sight)
    return used, too_old


def keep_fix(request: "Request", reply: "Reply") -> None:
    """Logs a fix, and keeps its position for `dr from=fix`."""
    request.session.log("fix", _inputs(request, reply), reply, [])
    site = Site(reply["lat_deg"].mas, reply["lon_deg"].mas)
    found = position_found(reply["utc"].ms, site, reply["error_nm"].mas, reply.doubts)
    StoredPosition(request.session.shelf).keep(found)


def _inputs(request: "Request", reply: "Reply") -> "dict[str, str]":
    """Returns the fields to log, with few settings, as a fix's would replace each sight's."""
    used = list(request.typed)
    if reply["run_from"] == FROM_SPEED:
        sights = StoredSights(request.session.shelf).read(reply["sights"])
        if not any(sight.text_of("speed") for sight in sights):
            used += ["course", "speed"]
    inputs = {key: text for key, text in request.inputs().items() if key in used}
    if "time" in inputs:
        inputs["time"] = iso_text(reply["utc"].ms + request.values.get("watch", 0), 3)
    return inputs
