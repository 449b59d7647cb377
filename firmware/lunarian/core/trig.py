"""Natural sines from the table, and unit vectors.

Nothing comes from the C library's trigonometry, so every board gives the same digits.
Angles are in mas. `sin_cos` and `arctan` are both good to 0.02″.
"""

from array import array
from math import sqrt

from lunarian.core.angles import HALF_TURN, MAS_PER_RADIAN, RIGHT_ANGLE
from lunarian.core.compat import TYPE_CHECKING, const
from lunarian.core.logs import column

if TYPE_CHECKING:
    Vector = tuple[float, float, float]

_ROW_MAS = const(1_800_000)  # half a degree
_RADIANS_PER_MAS = 1 / MAS_PER_RADIAN
_SINES = array("f", (n / 0x20000000 for n in column("sine")))


def sin_cos(mas: int) -> "tuple[float, float]":
    # This has few enough variables to run on the C stack: a larger frame would come from the heap.
    row = (mas + _ROW_MAS // 2) // _ROW_MAS
    rest = (mas - row * _ROW_MAS) * _RADIANS_PER_MAS
    sine = _SINES[row % 180]
    cosine = _SINES[180 - row % 180]
    if row // 180 & 1:
        sine, cosine = cosine, -sine
    if row // 180 & 2:
        sine, cosine = -sine, -cosine
    half = rest * 0.5
    return (cosine - half * sine) * rest + sine, cosine - (half * cosine + sine) * rest


def arctan(y: float, x: float) -> int:
    """Returns the direction of (x, y), from -180° to 180°, as atan2 does."""
    low, high = abs(y), abs(x)
    steep = low > high
    if steep:
        low, high = high, low
    if not high:
        return 0
    # A rough arctangent picks the row; turning back by that row leaves a small angle.
    ratio = low / high
    row = round(ratio * (121.3 - 31.3 * ratio))
    sine, cosine = _SINES[row], _SINES[180 - row]
    rest = (ratio * cosine - sine) / (cosine + ratio * sine)
    mas = row * _ROW_MAS + round((rest - rest * rest * rest / 3) * MAS_PER_RADIAN)
    if steep:
        mas = RIGHT_ANGLE - mas
    if x < 0:
        mas = HALF_TURN - mas
    return -mas if y < 0 else mas


def unit_vector(lat: int, lon: int) -> "Vector":
    sin_lat, cos_lat = sin_cos(lat)
    sin_lon, cos_lon = sin_cos(lon)
    return cos_lat * cos_lon, cos_lat * sin_lon, sin_lat


def lat_lon(vector: "Vector") -> "tuple[int, int]":
    x, y, z = vector
    return arctan(z, sqrt(x * x + y * y)), arctan(y, x)


def dot(a: "Vector", b: "Vector") -> float:
    return a[0] * b[0] + a[1] * b[1] + a[2] * b[2]


def cross(a: "Vector", b: "Vector") -> "Vector":
    return a[1] * b[2] - a[2] * b[1], a[2] * b[0] - a[0] * b[2], a[0] * b[1] - a[1] * b[0]


def mix(a: "Vector", times_a: float, b: "Vector", times_b: float) -> "Vector":
    """Returns the weighted sum of two vectors."""
    return (
        a[0] * times_a + b[0] * times_b,
        a[1] * times_a + b[1] * times_b,
        a[2] * times_a + b[2] * times_b,
    )


def turned(vector: "Vector", turn: "tuple[float, float]") -> "Vector":
    """Returns a vector in axes turned east about the pole, by an angle given as (sine, cosine)."""
    (x, y, z), (sine, cosine) = vector, turn
    return x * cosine + y * sine, y * cosine - x * sine, z


def separation(a: "Vector", b: "Vector") -> int:
    """Returns the angle between two directions. An arccosine would be poor near 0° and 180°."""
    normal = cross(a, b)
    return arctan(sqrt(dot(normal, normal)), dot(a, b))


def cosine_of(numerator: float, denominator: float) -> float:
    """Divides to get a cosine, and keeps it from -1 to 1 whatever the rounding."""
    return min(max(numerator / max(denominator, 1e-6), -1), 1)
