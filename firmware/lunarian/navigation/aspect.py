"""How the sky looks from the deck: what is up, which limb to take, and how the Moon is lit."""

from math import sqrt

from lunarian.core.angles import HALF_TURN, MAS_PER_RADIAN
from lunarian.core.compat import TYPE_CHECKING, const
from lunarian.core.trig import arctan, dot, separation, sin_cos
from lunarian.navigation.altitude import CENTRE, LOWER_LIMB, UPPER_LIMB, unlit_depth

if TYPE_CHECKING:
    from collections.abc import Iterator

    from lunarian.almanac.sky import Almanac, Place, Sky
    from lunarian.core.trig import Vector
    from lunarian.navigation.altitude import View
    from lunarian.navigation.position import Site

_SIN_ONE_DEGREE = const(0.0175)
_LEAST_COSINE = const(1e-4)


def lit_part(moon: "Place", sun: "Place") -> float:
    """Returns the part of the Moon's disc that is lit, from 0 to 1."""
    return min(max((1 - dot(moon.vector, sun.vector)) / 2, 0.0), 1.0)


def lit_limb(moon: "Place", sun: "Place", site: "Site") -> int:
    return UPPER_LIMB if unlit_depth(moon, site.zenith, sun, True) > 0 else LOWER_LIMB


def usual_limb(sky: "Sky", place: "Place", site: "Site") -> int:
    """Returns the Sun's lower limb, the Moon's lit one, or the centre of anything else."""
    if place.name == "moon":
        return lit_limb(place, sky.place("sun"), site)
    return LOWER_LIMB if place.name == "sun" else CENTRE


def limb_word(limb: int) -> "str | None":
    return {LOWER_LIMB: "LL", UPPER_LIMB: "UL"}.get(limb)


def preset_of(view: "View", limb: int) -> int:
    """Returns what the sextant will read for a limb's altitude."""
    airless = view.airless + round(limb * view.semidiameter)
    return view.conditions.preset(view.conditions.air.apparent(airless))


def as_seen(view: "View") -> "Vector":
    """Returns a body's direction through the air, on axes north, east and up."""
    sine, cosine = sin_cos(view.apparent)
    left = view.aside / MAS_PER_RADIAN
    north = cosine * view.cos_azimuth + left * view.sin_azimuth
    east = cosine * view.sin_azimuth - left * view.cos_azimuth
    return north, east, sine


def seen_distance(first: "View", second: "View") -> int:
    """Returns what a perfect sextant reads between two centres."""
    return separation(as_seen(first), as_seen(second))


def direction_to(view: "View", other: "View") -> int:
    """Returns the way from one body to another, clockwise from straight up as it is seen."""
    sin_own, cos_own = sin_cos(view.airless)
    sin_other, cos_other = sin_cos(other.airless)
    cos_apart = view.cos_azimuth * other.cos_azimuth + view.sin_azimuth * other.sin_azimuth
    up = sin_other * cos_own - cos_other * sin_own * cos_apart
    return arctan(cos_other * view.sin_angle_to(other), up) % (2 * HALF_TURN)


def moons_look(moon: "View", sun: "View", site: "Site") -> "dict[str, float | str | None]":
    """Returns what a picture of the Moon needs. The angle is `direction_to` the Sun."""
    return {
        "lit_part": lit_part(moon.place, sun.place),
        "bright_limb_angle": direction_to(moon, sun),
        "moon_limb": limb_word(lit_limb(moon.place, sun.place, site)),
    }


def azimuth_doubt(view: "View", site: "Site", dr_error: int, hour_angle_error: int) -> int:
    """Returns the most that these errors of the DR and of the hour angle can turn a bearing."""
    sin_altitude, cos_altitude = sin_cos(view.true)
    tan_altitude = sin_altitude / max(cos_altitude, _LEAST_COSINE)
    by_north = tan_altitude * view.sin_azimuth
    by_east = site.sin_lat / max(site.cos_lat, _LEAST_COSINE) - tan_altitude * view.cos_azimuth
    by_dr = dr_error * sqrt(by_north * by_north + by_east * by_east)
    return round(min(by_dr + hour_angle_error * site.cos_lat * abs(by_east), HALF_TURN))


def places_above(almanac: "Almanac", sky: "Sky", site: "Site") -> "Iterator[Place]":
    """Yields every body that is over the horizon, or within a degree of it."""
    for name in ["moon"] + almanac.bodies():
        place = sky.place(name)
        if dot(site.zenith, place.vector) > -_SIN_ONE_DEGREE:
            yield place
