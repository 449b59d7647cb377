"""How bright each body looks from above the air. A lunar does not load this.

The planets' curves are Mallama and Hilton's (2018), without the markings of Mars or the flash of
Saturn's rings at opposition. The Moon's is the usual quartic in the phase angle, and knows no
eclipse.
"""

from math import sqrt

from lunarian.core.angles import DEGREE, MAS_PER_RADIAN
from lunarian.core.compat import TYPE_CHECKING, const
from lunarian.core.logs import ONE, log_float
from lunarian.core.trig import dot, mix, separation, unit_vector

if TYPE_CHECKING:
    from lunarian.almanac.sky import Place, Sky

_SIN_HP_AT_1_AU = 8794.143 / MAS_PER_RADIAN
_SUN_AT_1_AU = -26.74  # its magnitude

# The magnitude at 1 au from both Sun and Earth, in rising powers of the phase angle in degrees.
_PHASE_CURVES = {
    "moon": (0.21, 0.026, 0, 0, 4e-9),
    "mercury": (-0.613, 6.328e-2, -1.6336e-3, 3.3644e-5, -3.4265e-7, 1.6893e-9, -3.0334e-12),
    "venus": (-4.384, -1.044e-3, 3.687e-4, -2.814e-6, 8.938e-9),
    "mars": (-1.601, 2.267e-2, -1.302e-4),
    "jupiter": (-9.395, -3.7e-4, 6.16e-4),
    "saturn": (-8.914, 0.026),
}
# The thinnest crescent of Venus brightens again, as its air scatters light forwards.
_THIN_VENUS_DEG = const(163.7)
_THIN_VENUS_CURVE = (236.05828, -2.81914, 8.39034e-3)

_RINGS_FACE_ON = -1.825  # what they would add to Saturn's magnitude
_SATURN_POLE_RA = const(146_120_000)  # 40.59°
_SATURN_POLE_DEC = const(300_730_000)  # 83.54°


def magnitude(sky: "Sky", place: "Place") -> float:
    """Returns a body's visual magnitude. `place` must come from `sky`."""
    if not place.sin_hp:
        return place.magnitude_tenths / 10
    from_earth_au = _SIN_HP_AT_1_AU / place.sin_hp
    if place.name == "sun":
        return _SUN_AT_1_AU + _dimming(from_earth_au)
    sun = sky.place("sun")
    from_sun = mix(place.vector, from_earth_au, sun.vector, -_SIN_HP_AT_1_AU / sun.sin_hp)
    phase_deg = separation(from_sun, place.vector) / DEGREE
    total = _magnitude_at_1_au(place.name, phase_deg)
    total += _dimming(from_earth_au * sqrt(dot(from_sun, from_sun)))
    if place.name == "saturn":
        pole = unit_vector(_SATURN_POLE_DEC, _SATURN_POLE_RA - sky.aries_gha)
        total += _RINGS_FACE_ON * abs(dot(pole, place.vector))
    return total


def _dimming(distance_au: float) -> float:
    """Returns the magnitudes lost by being that far away rather than at 1 au."""
    return log_float(distance_au) / ONE * 5


def _magnitude_at_1_au(name: str, phase_deg: float) -> float:
    is_thin_venus = name == "venus" and phase_deg > _THIN_VENUS_DEG
    total = 0.0
    for term in reversed(_THIN_VENUS_CURVE if is_thin_venus else _PHASE_CURVES[name]):
        total = total * phase_deg + term
    return total
