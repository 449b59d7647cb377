"""Places on the Earth: what is seen from them, and where circles of equal altitude put them."""

from math import sqrt

from lunarian.core.angles import MINUTE, RIGHT_ANGLE, wrap
from lunarian.core.compat import TYPE_CHECKING, const
from lunarian.core.times import HOUR_MS, MINUTE_MS
from lunarian.core.trig import arctan, cross, dot, lat_lon, mix, separation, sin_cos

if TYPE_CHECKING:
    from lunarian.core.trig import Vector

TURNING_RATE = 15  # mas of longitude for each ms
WEAK_CUT = 0.5  # the sine of 30°
NO_CUT = 0.17  # the sine of 10°: finer than this, a DR is better than the crossing
_FIVE_DEGREES_SQUARED = const(0.0076)  # in radians


class Site:
    """Holds a place on the Earth, in mas north and east. `zenith` is its unit vector."""

    def __init__(self, lat: int, lon: int) -> None:
        if abs(lat) > RIGHT_ANGLE:
            lat = RIGHT_ANGLE if lat > 0 else -RIGHT_ANGLE
        self.lat, self.lon = lat, wrap(lon)
        sin_lat, cos_lat = self.sin_lat, self.cos_lat = sin_cos(lat)
        sin_lon, cos_lon = self._sin_lon, self._cos_lon = sin_cos(lon)
        self.zenith = cos_lat * cos_lon, cos_lat * sin_lon, sin_lat

    def look(self, vector: "Vector") -> "tuple[int, float, float]":
        """Returns a body's true altitude, and the cosine and sine of its azimuth."""
        x, y, z = vector
        outward, east = x * self._cos_lon + y * self._sin_lon, y * self._cos_lon - x * self._sin_lon
        north = z * self.cos_lat - outward * self.sin_lat
        level = sqrt(north * north + east * east)
        if not level:
            return RIGHT_ANGLE, 1.0, 0.0
        return arctan(z * self.sin_lat + outward * self.cos_lat, level), north / level, east / level

    def apart(self, other: "Site") -> int:
        """Returns the great-circle distance, in mas."""
        return separation(self.zenith, other.zenith)

    def moved(self, north: float, east: float) -> "Site":
        """Moves by middle-latitude sailing. The distances are in mas of a great circle."""
        lat = self.lat + round(north)
        return Site(lat, self.lon + round(east / max(sin_cos((self.lat + lat) // 2)[1], 0.001)))

    def sailed(self, course: int, speed_kn: float, elapsed_ms: int) -> "Site":
        if not (speed_kn and elapsed_ms):
            return self
        run = speed_kn * MINUTE * (elapsed_ms / HOUR_MS)
        sine, cosine = sin_cos(course)
        return self.moved(run * cosine, run * sine)


def site_under(zenith: "Vector") -> Site:
    return Site(*lat_lon(zenith))


def unlikeness(zenith: "Vector", dr: Site, watch_error_ms: int) -> float:
    """Scores how badly a place suits the DR, as the square of the chord between them.

    A DR that is far off may have been worked with the same wrong watch, so that is tried too.
    """
    apart = _chord_squared(zenith, dr.zenith)
    if apart > _FIVE_DEGREES_SQUARED and abs(watch_error_ms) > 10 * MINUTE_MS:
        shifted = Site(dr.lat, dr.lon + TURNING_RATE * watch_error_ms)
        return min(apart, _chord_squared(zenith, shifted.zenith) + _FIVE_DEGREES_SQUARED)
    return apart


def _chord_squared(a: "Vector", b: "Vector") -> float:
    """Unlike a cosine, this can tell one mile from two."""
    x, y, z = a[0] - b[0], a[1] - b[1], a[2] - b[2]
    return x * x + y * y + z * z


def crossings(
    first: "Vector", first_altitude: int, second: "Vector", second_altitude: int
) -> "list[Vector]":
    """Returns the two crossings of circles of equal altitude; or, twice, their nearest approach."""
    normal = cross(first, second)
    sin_apart = max(sqrt(dot(normal, normal)), 1e-6)
    sin_first, cos_first = sin_cos(first_altitude)
    along = (sin_cos(second_altitude)[0] - sin_first * dot(first, second)) / sin_apart
    along = min(max(along, -cos_first), cos_first)
    aside = sqrt(max((cos_first - along) * (cos_first + along), 0)) / sin_apart
    middle = mix(first, sin_first, cross(normal, first), along / sin_apart)
    return [mix(middle, 1, normal, aside), mix(middle, 1, normal, -aside)]


def on_parallel(vector: "Vector", altitude: int, held: Site, body_east: bool) -> Site:
    """Works a time sight at `held`'s latitude. If the circle misses it, gives the nearest point."""
    x, y, z = vector
    reach = held.cos_lat * sqrt(x * x + y * y)
    cos_part = sin_cos(altitude)[0] - held.sin_lat * z
    hour_angle = arctan(sqrt(max((reach - cos_part) * (reach + cos_part), 0)), cos_part)
    return Site(held.lat, arctan(y, x) + (-hour_angle if body_east else hour_angle))
