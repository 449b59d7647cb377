"""Foresees what the sextant would read for each body, and so guesses which one was taken."""

from collections import namedtuple

from lunarian.almanac.bodies import DISCS
from lunarian.almanac.magnitudes import magnitude
from lunarian.core.angles import HALF_TURN
from lunarian.core.compat import TYPE_CHECKING, const
from lunarian.core.trig import arctan, dot, separation
from lunarian.navigation.altitude import View, unlit_depth
from lunarian.navigation.aspect import preset_of, usual_limb
from lunarian.navigation.clearing import Clearing
from lunarian.navigation.visibility import STARS_SHOW_MAS, dimmed, is_visible

if TYPE_CHECKING:
    from collections.abc import Iterable

    from lunarian.almanac.place import Place
    from lunarian.almanac.sky import Sky
    from lunarian.navigation.altitude import Conditions
    from lunarian.navigation.position import Site


_PARALLAX_AND_LIMBS_MAS = const(7_200_000)  # 2°: the most by which clearing changes a distance
_FARTHEST_SUGGESTED_MAS = const(10_800_000)  # 3°
_MOST_SUGGESTED = const(3)
_SIN_LOWEST = const(0.1)  # the air's dimming is counted no further down than 6°
# In the logarithm of the odds, against a body that cannot be seen and for the one that was planned.
_UNSEEN = const(5)
_PLANNED = const(3)

# `altitude` and `distance` are about what the sextant would read. `far_limb` is true if that is the
# Moon's lit one. `magnitude` is a star's: the other bodies all count as 0.
Foreseen = namedtuple(
    "Foreseen", ("name", "altitude", "azimuth", "visible", "magnitude", "distance", "far_limb")
)


def foresee(
    sky: "Sky",
    places: "Iterable[Place]",
    conditions: "Conditions",
    site: "Site",
    near: "int | None",
) -> "list[Foreseen]":
    """Returns the readings for each place. Lunar distances are worked only if `near` is given.

    Those within 2° of `near` then allow for parallax, refraction and the limbs.
    """
    sun, moon = sky.place("sun"), sky.place("moon")
    sun_altitude, _, _ = site.look(sun.vector)
    if sun_altitude < 0:  # something was seen, so twilight is given the benefit of the doubt
        sun_altitude += STARS_SHOW_MAS
    found = []
    for place in places:
        true, cos_azimuth, sin_azimuth = site.look(place.vector)
        altitude, distance, far_limb = conditions.preset(true), 0, False
        if place.name in DISCS and true > 0:
            view = View(place, conditions).calculate(site)
            altitude = preset_of(view, usual_limb(sky, place, site))
        if near is not None and place.name != "moon":
            distance = separation(moon.vector, place.vector)
            far_limb = unlit_depth(moon, place.vector, sun, False) > 0
            if abs(distance - near) < _PARALLAX_AND_LIMBS_MAS:
                views = [View(each, conditions).calculate(site) for each in (moon, place)]
                if min(view.airless for view in views) > 0:
                    distance += near - Clearing(near, far_limb, *views).cleared
        azimuth = arctan(sin_azimuth, cos_azimuth) % (2 * HALF_TURN)
        brightness = magnitude(sky, place)
        as_seen = dimmed(brightness, max(dot(site.zenith, place.vector), _SIN_LOWEST))
        visible = is_visible(place, as_seen, sun, sun_altitude)
        rank = 0 if place.sin_hp else brightness
        found.append(Foreseen(place.name, altitude, azimuth, visible, rank, distance, far_limb))
    return found


def likeliest(
    misses: "list[tuple[int, Foreseen]]", within: int, expected: str
) -> "list[tuple[float, Foreseen]]":
    """Returns the few bodies that best fit a reading, each with the log of the odds against it.

    `misses` says how far each is from the reading, and `within` is the 95% figure of that. People
    take bright stars, and mostly the `expected` one that they set out to take.
    """
    candidates = []
    for off, seen in misses:
        if off < within + _FARTHEST_SUGGESTED_MAS:
            against = 2 * (off / within) * (off / within) + seen.magnitude
            against += (0 if seen.visible else _UNSEEN) - (_PLANNED if seen.name == expected else 0)
            candidates.append((against, seen))
    return sorted(candidates)[:_MOST_SUGGESTED]
