"""What the device can foresee of a reading: where each body stood at its time."""

from collections import namedtuple

from lunarian.almanac.sky import Sky
from lunarian.commands.observing import almanac_for, conditions_of
from lunarian.commands.reckoned import dr_if_any
from lunarian.commands.request import Request
from lunarian.core.compat import TYPE_CHECKING
from lunarian.core.errors import Refusal
from lunarian.core.old_names import keep_old_names
from lunarian.navigation.aspect import limb_word, lit_limb, places_above
from lunarian.navigation.foresight import foresee

if TYPE_CHECKING:
    from collections.abc import Sequence

    from lunarian.handheld.device import Handheld


# `bodies` are each a Foreseen. `lit_limb` is the Moon's, LL or UL. `dr_error` is in mas.
Overhead = namedtuple("Overhead", ("bodies", "lit_limb", "dr_error"))


def overhead(
    device: "Handheld", watch_ms: "int | None", names: "Sequence[str]" = (), distance: int = 0
) -> "Overhead | None":
    """Foresees the readings of the bodies named, or of all that are up, near a `distance` in mas.

    It returns None without a time, a DR or an almanac. The command will then say which is lacking.
    """
    if watch_ms is None:
        return None
    device.show_busy()
    request = Request(device.session, "set", {})
    utc_ms = watch_ms - request.get("watch")
    try:
        dr = dr_if_any(request, utc_ms)
        if not dr:
            return None
        almanac, site = almanac_for(request, utc_ms), dr.site
        sky = Sky(almanac, utc_ms)
        places = [sky.place(name) for name in names] or places_above(almanac, sky, site)
        near = distance if distance or names else None
        bodies = foresee(sky, places, conditions_of(request), site, near)
        limb = limb_word(lit_limb(sky.place("moon"), sky.place("sun"), site))
    except Refusal:
        return None
    return Overhead(bodies, limb, dr.error)


keep_old_names(globals(), "handheld.overhead")
