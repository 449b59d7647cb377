"""Which bodies can be seen in a sextant, by how bright they are and how dark the sky is."""

from lunarian.core.angles import DEGREE
from lunarian.core.compat import TYPE_CHECKING, const
from lunarian.core.trig import dot

if TYPE_CHECKING:
    from lunarian.almanac.place import Place


# The faintest magnitude to be found in a preset sextant: Venus by day, and then 0.9 fainter for
# each degree that the Sun sinks. That gives Jupiter at 3° down and the first stars at 6°.
_FAINTEST_BY_DAY_TENTHS = const(-37)
_FAINTER_PER_DEGREE = const(0.9)
_EXTINCTION = const(0.2)  # magnitudes for each thickness of air beyond the first
_COS_GLARE = const(0.9659)  # within 15° of the Sun nothing else is seen
PLANETS_SHOW_MAS = const(-10_800_000)  # the Sun's altitude, -3°
STARS_SHOW_MAS = const(-21_600_000)  # -6°


def dimmed(magnitude: float, sin_altitude: float) -> float:
    """Returns a body's magnitude as it is seen through the air."""
    return magnitude + _EXTINCTION * (1 / sin_altitude - 1)


def is_visible(place: "Place", magnitude_as_seen: float, sun: "Place", sun_altitude: int) -> bool:
    faintest = _FAINTEST_BY_DAY_TENTHS / 10 + _FAINTER_PER_DEGREE * max(-sun_altitude / DEGREE, 0)
    in_glare = place.name != "sun" and dot(place.vector, sun.vector) > _COS_GLARE
    return magnitude_as_seen <= faintest and not in_glare
