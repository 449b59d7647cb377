"""Apparent geocentric places at an instant.

The tables hold ecliptic places, mean of date. Places leave here as unit vectors fixed in the
Earth (x to Greenwich, y to 90° E), so each points at its body's geographical position.
"""

from math import sqrt

from lunarian.almanac.bodies import PLANETS, star_row
from lunarian.almanac.span import STEP_MS, span_for
from lunarian.core.angles import MAS_PER_RADIAN, wrap
from lunarian.core.compat import TYPE_CHECKING, const
from lunarian.core.times import DAY_MS
from lunarian.core.trig import dot, mix, separation, sin_cos, turned, unit_vector

if TYPE_CHECKING:
    from lunarian.core.trig import Vector

_TT_MINUS_TAI_MS = const(32_184)
_FIRST_DAY_OF_UTC = const(-10_227)  # 1972-01-01
_NOON_MS = const(43_200_000)

_SIDEREAL_GAIN = 4_106_718 / 100_000_000  # mas for each ms, beyond 15
_ABERRATION = 20_496 / MAS_PER_RADIAN
_PERIHELION_PULL = 334 / MAS_PER_RADIAN, 77 / MAS_PER_RADIAN  # the orbit's eccentricity
_SUN_BENDS_LIGHT = 4.07 / MAS_PER_RADIAN
_EARTH_RADII = {
    "moon": 2_725_076 / 10_000_000,
    "sun": 696_000 / 6_378_137 * 1000,
    "venus": 0.9488,
    "mars": 0.5325,
    "jupiter": 11.209,
    "saturn": 9.449,
}


class Place:
    def __init__(self, name: str, vector: "Vector", sin_hp: float, magnitude: int = 0) -> None:
        self.name, self.vector, self.sin_hp = name, vector, sin_hp
        self.sin_sd = sin_hp * _EARTH_RADII.get(name, 0)
        self.magnitude_tenths = magnitude


class Almanac:
    """The tables for the two days either side of a time, and the user's overrides."""

    def __init__(
        self,
        near_ms: int,
        dut1_ms: "int | None" = None,
        leap_s: "int | None" = None,
        phase: bool = False,
    ) -> None:
        self.span = span_for(near_ms)
        self.dut1_ms, self.leap_s, self.phase = dut1_ms, leap_s, phase
        self._offsets: dict[int, tuple[int, int, int]] = {}

    def offsets(self, utc_ms: int) -> "tuple[int, int, int]":
        """TT - UTC and UT1 - UTC in ms, and the Earth's rotation angle, all as at noon.

        Before 1972 the time given is UT1.
        """
        day = utc_ms // DAY_MS
        if day not in self._offsets:
            span, dut1_ms = self.span, self.dut1_ms
            known = day < _FIRST_DAY_OF_UTC or dut1_ms is None and day < span.ut1_known_day
            delta_t_ms = span.at("deltat", (day * DAY_MS + _NOON_MS) // STEP_MS)[0] if known else 0
            # IERS Conventions (5.15), exactly, in long integers.
            rotation = wrap(1_009_658_226 + day * 3_548_204_237_115 // 1_000_000)
            if day < _FIRST_DAY_OF_UTC:
                self._offsets[day] = delta_t_ms, 0, rotation
            else:
                leap_s = span.leap_seconds(day)
                if known:
                    dut1_ms = leap_s * 1000 + _TT_MINUS_TAI_MS - delta_t_ms
                if self.leap_s is not None:
                    leap_s = self.leap_s
                self._offsets[day] = leap_s * 1000 + _TT_MINUS_TAI_MS, dut1_ms or 0, rotation
        return self._offsets[day]

    def distance(self, body: str, utc_ms: int) -> int:
        sky = Sky(self, utc_ms)
        return separation(sky.place("moon").vector, sky.place(body).vector)

    def distance_rate(self, body: str, utc_ms: int, distance_now: int) -> float:
        """How fast the lunar distance grows, in arcseconds a second."""
        # To the farther end of the same step, for which the series are already summed.
        into_ms = (utc_ms + self.offsets(utc_ms)[0]) % STEP_MS
        later_ms = -into_ms if into_ms > STEP_MS // 2 else STEP_MS - 1 - into_ms
        return (self.distance(body, utc_ms + later_ms) - distance_now) / later_ms


class Sky:
    def __init__(self, almanac: Almanac, utc_ms: int) -> None:
        self._almanac, self.utc_ms = almanac, utc_ms
        tt_ahead_ms, dut1_ms, at_noon = almanac.offsets(utc_ms)
        self._step, rest_ms = divmod(utc_ms + tt_ahead_ms, STEP_MS)
        self._part = rest_ms / STEP_MS
        self._hour = self._step & ~7 | 4  # near enough for what moves slowly: 0.004″ of nutation
        self._nutation, in_obliquity = almanac.span.at("nutation", self._hour)
        obliquity, precession = almanac.span.at("frame", self._hour)
        self._sin_tilt, self._cos_tilt = sin_cos(obliquity + in_obliquity)
        lead = precession + round(self._nutation * self._cos_tilt)
        since_noon_ms = utc_ms % DAY_MS - _NOON_MS + dut1_ms
        lead += round(since_noon_ms * _SIDEREAL_GAIN)
        self.aries_gha = wrap(wrap(at_noon + lead) + since_noon_ms * 15)
        self._turn = sin_cos(self.aries_gha)
        self._sun: tuple[Vector, float] | None = None

    def _tabulated(self, name: str) -> "tuple[Vector, float]":
        lon, lat, parallax = self._almanac.span.at(name, self._step)
        later = self._almanac.span.at(name, self._step + 1)
        lon += round(wrap(later[0] - lon) * self._part) + self._nutation
        lat += round((later[1] - lat) * self._part)
        sin_hp = (parallax + (later[2] - parallax) * self._part) / MAS_PER_RADIAN
        return unit_vector(lat, lon), sin_hp if name == "moon" else sin_hp / 1000

    def place(self, name: str) -> Place:
        magnitude = 0
        if name == "moon":
            vector, sin_hp = self._tabulated(name)
        else:
            self._sun = self._sun or self._tabulated("sun")
            sun, sun_sin_hp = vector, sin_hp = self._sun
            if name in PLANETS:
                vector, sin_hp = self._tabulated(name)
                if self._almanac.phase:
                    vector = _centre_of_light(name, vector, sin_hp / sun_sin_hp, sin_hp, sun)
                vector = _deflected(vector, sun, max(1 - sin_hp / sun_sin_hp, 0))
            elif name != "sun":
                row = star_row(name)
                lon, lat, parallax, magnitude = self._almanac.span.at("stars", self._hour, row)
                vector, sin_hp = unit_vector(lat, lon + self._nutation), 0.0
                vector = _deflected(_from_moving_earth(vector, parallax, sun), sun, 1)
        x, y, z = vector
        y, z = y * self._cos_tilt - z * self._sin_tilt, y * self._sin_tilt + z * self._cos_tilt
        return Place(name, turned((x, y, z), self._turn), sin_hp, magnitude)


def _nudged(vector: "Vector", towards: "Vector", amount: float) -> "Vector":
    return mix(vector, 1 - amount * dot(vector, towards), towards, amount)


def _from_moving_earth(star: "Vector", parallax: int, sun: "Vector") -> "Vector":
    """Annual aberration and parallax."""
    shift = parallax / MAS_PER_RADIAN
    x = sun[1] * _ABERRATION + sun[0] * shift - _PERIHELION_PULL[0]
    y = sun[1] * shift - sun[0] * _ABERRATION - _PERIHELION_PULL[1]
    length = 1 - x * star[0] - y * star[1]
    return star[0] * length + x, star[1] * length + y, star[2] * length


def _deflected(vector: "Vector", sun: "Vector", beyond_sun: float) -> "Vector":
    """The Sun's bending of light, which is under 0.01″ past 45° from it."""
    nearness = dot(vector, sun)
    if nearness < 0.7:
        return vector
    return _nudged(vector, sun, -_SUN_BENDS_LIGHT * beyond_sun / max(1 - nearness, 1 / 92_000))


def _centre_of_light(
    name: str, planet: "Vector", sun_distance: float, sin_hp: float, sun: "Vector"
) -> "Vector":
    """The centroid of the lit part of the disc. `sun_distance` is in units of the planet's."""
    to_sun = mix(sun, sun_distance, planet, -1)
    length = sqrt(dot(to_sun, to_sun))
    cos_phase = -dot(to_sun, planet) / length
    # 4/3π of the radius, times 1 - cos i; the nudge itself supplies a factor sin i.
    half_tangent = sqrt(max(1 - cos_phase, 0) / max(1 + cos_phase, 1e-6))
    return _nudged(planet, to_sun, 0.4244 * sin_hp * _EARTH_RADII[name] * half_tangent / length)
