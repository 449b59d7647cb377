"""From a sextant altitude to a true one, and back: dip, refraction, semidiameter, parallax.

The parallax is Jordan's §61, in altitude (15) and in azimuth (21), with nothing dropped.
"""

from math import sqrt

from lunarian.core.angles import HALF_TURN, MAS_PER_RADIAN, RIGHT_ANGLE
from lunarian.core.compat import TYPE_CHECKING, const
from lunarian.core.trig import cosine_of, dot, sin_cos

if TYPE_CHECKING:
    from lunarian.almanac.sky import Place
    from lunarian.core.trig import Vector
    from lunarian.navigation.position import Site
    from lunarian.navigation.refraction import Air

_DIP_PER_ROOT_METRE = const(105_600)  # 1.76′
_DIURNAL_ABERRATION = const(320)
_EARTH_RADIUS_M = const(6_378_137)
_ECCENTRICITY_SQUARED = 669_438 / 100_000_000  # WGS84


class Conditions:
    """The instrument, the air and the observer's height."""

    def __init__(
        self, air: "Air", index_correction: int, eye_m: float, artificial: bool, height_m: float
    ) -> None:
        self.air, self.index_correction, self.artificial = air, index_correction, artificial
        self.dip = 0 if artificial else round(_DIP_PER_ROOT_METRE * sqrt(eye_m))
        self.height_radii = height_m / _EARTH_RADIUS_M


class Altitude:
    """A sextant altitude of a limb (-1 lower, 1 upper), corrected as far as needs no almanac."""

    def __init__(self, reading: int, limb: int, conditions: Conditions) -> None:
        self.reading, self.limb = reading, limb
        corrected = reading + conditions.index_correction
        self.apparent = corrected // 2 if conditions.artificial else corrected - conditions.dip
        self.airless = self.apparent - conditions.air.refraction(self.apparent)


class View:
    """A body's centre as an observer has it.

    `airless` is its altitude freed of refraction and `true` that from the Earth's centre.
    `aside` is the step from the first to the second across the vertical, to the right.
    """

    measured: "Altitude | None" = None
    airless = true = apparent = calculated = 0
    cos_azimuth = sin_azimuth = aside = semidiameter = 0.0
    # The observer's place from the Earth's centre, in radii, and the Earth's turning.
    _figure = 1.0, 0.0, 0.0

    def __init__(self, place: "Place", conditions: Conditions) -> None:
        self.place, self.conditions = place, conditions

    def stand_at(self, site: "Site", turning: bool = True) -> None:
        root = sqrt(1 - _ECCENTRICITY_SQUARED * site.sin_lat * site.sin_lat)
        south = _ECCENTRICITY_SQUARED * site.sin_lat * site.cos_lat / root
        self._figure = root, south, _DIURNAL_ABERRATION * turning * site.cos_lat

    def _face(self, site: "Site") -> None:
        self.stand_at(site)
        self.calculated, self.cos_azimuth, self.sin_azimuth = site.look(self.place.vector)

    def _offsets(self, altitude: int) -> "tuple[float, float, float]":
        """The observer's offset along and across the line of sight, and the aberration."""
        sine, cosine = sin_cos(altitude)
        up, south, aberration = self._figure
        up += self.conditions.height_radii
        sin_hp, tilt = self.place.sin_hp, south * self.cos_azimuth
        self.aside = (
            sin_hp * south * self.sin_azimuth * MAS_PER_RADIAN - aberration * self.cos_azimuth
        )
        return (
            sin_hp * (up * sine - tilt * cosine),
            sin_hp * (up * cosine + tilt * sine),
            aberration * self.sin_azimuth * sine,
        )

    def _augment(self, range_ratio: float) -> None:
        if self.place.name in ("moon", "sun"):
            self.semidiameter = self.place.sin_sd * MAS_PER_RADIAN / range_ratio

    def add_parallax(self, airless: int) -> None:
        along, across, aberration = self._offsets(airless)
        self._augment(1 - across * across / 2 - along)
        self.airless = airless
        arcsine = across * (1 + across * across / 6)
        self.true = airless + round(arcsine * MAS_PER_RADIAN + aberration)

    def observe(self, measured: Altitude, site: "Site | None" = None) -> "View":
        """From a sextant altitude. With no site yet, the Earth is taken as a sphere."""
        if site:
            self._face(site)
        if measured.limb and not self.semidiameter:
            sine = sin_cos(measured.airless - measured.limb * 950_000)[0]
            self._augment(1 - self.place.sin_hp * sine)
        self.measured = measured
        centre = measured.airless - round(measured.limb * self.semidiameter)
        self.add_parallax(min(centre, HALF_TURN - centre))
        return self

    def calculate(self, site: "Site") -> "View":
        """From the true altitude at a site: (15a) and (15b), in one exact step."""
        self._face(site)
        self.true = self.calculated
        along, across, aberration = self._offsets(self.true)
        tangent = across / (1 - along)
        self._augment((1 - along) * (1 + tangent * tangent / 2))
        parallax = tangent * (1 - tangent * tangent / 3) * MAS_PER_RADIAN
        self.airless = self.true - round(parallax + aberration)
        return self

    def refract(self) -> None:
        if not self.apparent:
            self.apparent = min(self.conditions.air.apparent(self.airless), RIGHT_ANGLE - 1000)

    def sin_angle_to(self, other: "View") -> float:
        """The sine of the other body's azimuth less this one's."""
        return other.sin_azimuth * self.cos_azimuth - other.cos_azimuth * self.sin_azimuth


def unlit_depth(moon: "Place", towards: "Vector", sun: "Place", opposite: bool) -> float:
    """How far the light falls short of the Moon's limb on the side facing a direction, in mas."""
    cos_sun, cos_towards = dot(moon.vector, sun.vector), dot(moon.vector, towards)
    facing = cosine_of(
        dot(towards, sun.vector) - cos_sun * cos_towards,
        sqrt(max((1 - cos_sun * cos_sun) * (1 - cos_towards * cos_towards), 0)),
    )
    if (facing < 0) == opposite:
        return 0.0
    # A gibbous Moon ends at an ellipse, and a crescent at its horns.
    roundness = cos_sun * cos_sun if cos_sun < 0 else 0
    return moon.sin_sd * MAS_PER_RADIAN * (1 - sqrt(1 - facing * facing * (1 - roundness)))
