"""What is up: each body's preset, whether it can be seen, and the three that fix best."""

from collections import namedtuple

from lunarian.almanac.magnitudes import magnitude
from lunarian.core.angles import DEGREE
from lunarian.core.compat import TYPE_CHECKING, const
from lunarian.core.trig import dot
from lunarian.navigation.altitude import View
from lunarian.navigation.aspect import preset_of, usual_limb
from lunarian.navigation.visibility import dimmed, is_visible

if TYPE_CHECKING:
    from collections.abc import Iterable

    from lunarian.almanac.place import Place
    from lunarian.almanac.sky import Sky
    from lunarian.navigation.altitude import Conditions
    from lunarian.navigation.position import Site


_LOWEST_MAS = const(36_000_000)  # 10°
_SIN_LOWEST = const(0.1736)


_BEST_LOWEST_DEG = const(20)
_BEST_HIGHEST_DEG = const(65)
_SECTOR_MAS = const(108_000_000)  # 30°

# `preset` is for `limb`. `merit` is 1 for a bright body at a handy height, and less for others.
Sighting = namedtuple(
    "Sighting",
    "name preset limb azimuth magnitude visible merit cos_azimuth sin_azimuth",
)


def survey(
    sky: "Sky", places: "Iterable[Place]", conditions: "Conditions", site: "Site"
) -> "list[Sighting]":
    """Returns a sighting of each place that stands above 10°, from north round by east."""
    sun = sky.place("sun")
    sun_altitude, _, _ = site.look(sun.vector)
    found = []
    for place in places:
        sin_altitude = dot(site.zenith, place.vector)
        if sin_altitude < _SIN_LOWEST:
            continue
        view = View(place, conditions).calculate(site)
        if view.airless < _LOWEST_MAS:
            continue
        limb, brightness = usual_limb(sky, place, site), magnitude(sky, place)
        as_seen = dimmed(brightness, sin_altitude)
        found.append(
            Sighting(
                place.name,
                preset_of(view, limb),
                limb,
                view.azimuth(),
                brightness,
                is_visible(place, as_seen, sun, sun_altitude),
                _merit(view.airless / DEGREE, as_seen),
                view.cos_azimuth,
                view.sin_azimuth,
            )
        )
    return sorted(found, key=lambda each: each.azimuth)


def _merit(altitude_deg: float, magnitude_as_seen: float) -> float:
    """Returns 1, or less for a body that is low, high and so hard to swing, or faint."""
    low = max(_BEST_LOWEST_DEG - altitude_deg, 0) / 25
    high = max(altitude_deg - _BEST_HIGHEST_DEG, 0) / 30
    faint = max(magnitude_as_seen, 0) / 30
    return 1 / (1 + low + high + faint)


def best_three(sightings: "list[Sighting]") -> "list[Sighting]":
    """Returns the visible bodies to take for a fix, which are fewer if there are not three.

    Their bearings mark a triangle on the compass card. The larger it is, the better they fix both
    the place and an error common to the altitudes, and it is largest when they lie 120° apart.
    """
    visible = [each for each in sightings if each.visible]
    if len(visible) <= 3:
        return visible
    # One from each sector: among all of thirty bodies there would be 4,000 threes to try.
    by_merit = sorted(visible, key=lambda each: each.merit)
    leaders = list({each.azimuth // _SECTOR_MAS: each for each in by_merit}.values())
    pool = sorted(leaders if len(leaders) > 3 else visible, key=lambda each: each.azimuth)
    best, best_score = pool[:3], 0.0
    for index, first in enumerate(pool):
        for skipped, second in enumerate(pool[index + 1 :]):
            north = second.cos_azimuth - first.cos_azimuth
            east = second.sin_azimuth - first.sin_azimuth
            for third in pool[index + skipped + 2 :]:
                area = north * (third.sin_azimuth - first.sin_azimuth)
                area -= east * (third.cos_azimuth - first.cos_azimuth)
                score = area * first.merit * second.merit * third.merit
                if score > best_score:
                    best, best_score = [first, second, third], score
    return best
