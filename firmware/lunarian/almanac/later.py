"""A body's place at another time, given its place now."""

from lunarian.almanac.bodies import NOT_STARS
from lunarian.almanac.place import Place
from lunarian.almanac.sky import Sky
from lunarian.core.compat import TYPE_CHECKING, const
from lunarian.core.times import DAY_MS
from lunarian.core.trig import sin_cos, turned

if TYPE_CHECKING:
    from lunarian.almanac.sky import Almanac


_SOLAR_RATE = const(15)  # mas for each ms
_SIDEREAL_GAIN = const(0.04106718)  # mas for each ms, beyond that


def is_star(place: Place) -> bool:
    return place.name not in NOT_STARS


def place_later(almanac: "Almanac", place: Place, utc_ms: int, later_ms: int) -> Place:
    """Returns a body's place up to a day later or earlier. A star's needs no tables, to 1″."""
    if not is_star(place):
        return Sky(almanac, utc_ms + later_ms).place(place.name)
    turn = later_ms % DAY_MS * _SOLAR_RATE + round(later_ms * _SIDEREAL_GAIN)
    return Place(place.name, turned(place.vector, sin_cos(turn)), 0.0)
