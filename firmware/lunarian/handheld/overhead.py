"""What the device can foresee of a reading: where each body stood at its time."""

from collections import namedtuple

from lunarian.almanac.bodies import DISCS
from lunarian.almanac.sky import Sky
from lunarian.commands.observing import almanac_for, conditions_of
from lunarian.commands.reckoned import dr_if_any
from lunarian.commands.request import Request
from lunarian.core.angles import HALF_TURN
from lunarian.core.compat import TYPE_CHECKING, const
from lunarian.core.errors import Refusal
from lunarian.core.trig import arctan, separation
from lunarian.navigation.altitude import UPPER_LIMB, View, unlit_depth
from lunarian.navigation.aspect import lit_limb, places_above, preset_of, usual_limb
from lunarian.navigation.clearing import Clearing

if TYPE_CHECKING:
    from collections.abc import Sequence

    from lunarian.handheld.device import Handheld


_SEEN_BY_DAY = const(("sun", "moon", "venus"))
_PARALLAX_AND_LIMBS = const(7_200_000)  # 2°: the most by which clearing changes a distance

# `altitude` and `distance` are about what the sextant would read. `far_limb` is the lit one.
# `magnitude` is a star's; the other bodies all count as 0.
Sighting = namedtuple(
    "Sighting", ("name", "altitude", "azimuth", "visible", "magnitude", "distance", "far_limb")
)
Overhead = namedtuple("Overhead", ("bodies", "lit_limb", "dr_error"))


def overhead(
    device: "Handheld", watch_ms: "int | None", names: "Sequence[str]" = (), distance: int = 0
) -> "Overhead | None":
    """The bodies named, or all that are up. Those near a `distance` have theirs worked closely.

    None without a time, a DR or an almanac: the command will say which.
    """
    if watch_ms is None:
        return None
    device.show_busy()
    request = Request(device.session, "set", {})
    try:
        return _look(request, watch_ms - request.get("watch"), names, distance)
    except Refusal:
        return None


def _look(request: Request, utc_ms: int, names: "Sequence[str]", near: int) -> "Overhead | None":
    dr = dr_if_any(request, utc_ms)
    if not dr:
        return None
    almanac, conditions, site = almanac_for(request, utc_ms), conditions_of(request), dr.site
    sky = Sky(almanac, utc_ms)
    sun, moon = sky.place("sun"), sky.place("moon")
    sun_altitude, _, _ = site.look(sun.vector)
    bodies = []
    for place in [sky.place(name) for name in names] or places_above(almanac, sky, site):
        true, cos_azimuth, sin_azimuth = site.look(place.vector)
        altitude, distance, far_limb = conditions.preset(true), 0, False
        if place.name in DISCS and true > 0:
            view = View(place, conditions).calculate(site)
            altitude = preset_of(view, usual_limb(sky, place, site))
        if (near or names) and place.name != "moon":
            distance = separation(moon.vector, place.vector)
            far_limb = unlit_depth(moon, place.vector, sun, False) > 0
            if abs(distance - near) < _PARALLAX_AND_LIMBS:
                views = [View(each, conditions).calculate(site) for each in (moon, place)]
                if min(view.airless for view in views) > 0:
                    distance += near - Clearing(near, far_limb, *views).cleared
        azimuth = arctan(sin_azimuth, cos_azimuth) % (2 * HALF_TURN)
        visible = sun_altitude < 0 or place.name in _SEEN_BY_DAY
        magnitude = 0 if place.sin_hp else place.magnitude_tenths / 10
        bodies.append(
            Sighting(place.name, altitude, azimuth, visible, magnitude, distance, far_limb)
        )
    return Overhead(bodies, "UL" if lit_limb(moon, sun, site) == UPPER_LIMB else "LL", dr.error)
