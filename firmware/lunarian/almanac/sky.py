"""Apparent geocentric places at an instant.

The tables hold ecliptic places, mean of date. Places leave here as unit vectors fixed in the
Earth (x to Greenwich, y to 90° E), so each points at its body's geographical position.
"""

from math import sqrt

from lunarian.almanac.bodies import ALL_PLANETS, star_names, star_row
from lunarian.almanac.place import EARTH_RADII
from lunarian.almanac.place import Place as Place
from lunarian.almanac.span import STEP_MS, span_for
from lunarian.core.angles import MAS_PER_RADIAN, wrap
from lunarian.core.compat import TYPE_CHECKING, const
from lunarian.core.times import DAY_MS
from lunarian.core.trig import dot, mix, separation, sin_cos, turned, unit_vector

if TYPE_CHECKING:
    from lunarian.core.trig import Vector

_TT_MINUS_TAI_MS = const(32_184)
_FIRST_DAY_OF_UTC = const(-10_227)  # 1972-01-01, when whole leap seconds began
_NOON_MS = const(43_200_000)
_STEPS_IN_A_BLOCK = const(8)  # about an hour, in which nutation moves 0.004″ from its middle

# The Earth's rotation angle, by IERS Conventions (5.15). It is exact in long integers.
_ROTATION_AT_FIRST_NOON = const(1_009_658_226)  # mas, on 2000-01-01
_ROTATION_IN_A_MILLION_DAYS = const(3_548_204_237_115)  # mas, beyond whole turns
_SOLAR_RATE = const(15)  # mas for each ms
_SIDEREAL_GAIN = 4_106_718 / 100_000_000  # mas for each ms, beyond that

# These four are in radians.
_ABERRATION = 20_496 / MAS_PER_RADIAN
_ECCENTRIC_ABERRATION_X = 334 / MAS_PER_RADIAN  # the steady part, from the orbit's eccentricity
_ECCENTRIC_ABERRATION_Y = 77 / MAS_PER_RADIAN
_SUN_BENDS_LIGHT = 4.07 / MAS_PER_RADIAN  # at 90° from the Sun
_COS_BENDING_ENDS = const(0.7)  # 45° from the Sun, where it is 0.01″
_VERSINE_OF_SUNS_LIMB = 1 / 92_000
_HALF_DISC_CENTROID = const(0.4244)  # 4/3π of the radius


class Almanac:
    """Holds the tables for the two days either side of a time, and the user's overrides.

    `dut1_ms` is UT1 - UTC and `leap_s` is TAI - UTC; None takes the tables' value. With `phase`, a
    planet's place is the centre of its lit part.
    """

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

    def bodies(self) -> "list[str]":
        """Names the Sun, the planets that this file has, and the stars, but not the Moon."""
        return ["sun"] + [name for name in ALL_PLANETS if self.span.has(name)] + star_names()

    def offsets(self, utc_ms: int) -> "tuple[int, int, int]":
        """Returns TT - UTC and UT1 - UTC in ms, and the Earth's rotation angle in mas, at noon.

        Before 1972 the time given is UT1.
        """
        day = utc_ms // DAY_MS
        if day not in self._offsets:
            tt_ahead_ms, dut1_ms = self._time_scales(day)
            rotation = _ROTATION_AT_FIRST_NOON + day * _ROTATION_IN_A_MILLION_DAYS // 1_000_000
            self._offsets[day] = tt_ahead_ms, dut1_ms, wrap(rotation)
        return self._offsets[day]

    def _time_scales(self, day: int) -> "tuple[int, int]":
        """Returns TT - UTC and UT1 - UTC in ms."""
        is_tabulated = self.dut1_ms is None and day < self.span.ut1_known_day
        delta_t_ms = 0  # TT - UT1 at noon
        if is_tabulated or day < _FIRST_DAY_OF_UTC:
            (delta_t_ms,) = self.span.at("deltat", (day * DAY_MS + _NOON_MS) // STEP_MS)
        if day < _FIRST_DAY_OF_UTC:
            return delta_t_ms, 0
        tabulated_leap_s, dut1_ms = self.span.leap_seconds(day), self.dut1_ms or 0
        if is_tabulated:
            dut1_ms = tabulated_leap_s * 1000 + _TT_MINUS_TAI_MS - delta_t_ms
        leap_s = tabulated_leap_s if self.leap_s is None else self.leap_s
        return leap_s * 1000 + _TT_MINUS_TAI_MS, dut1_ms

    def distance(self, body: str, utc_ms: int) -> int:
        """Returns the lunar distance in mas: between centres, as seen from the Earth's centre."""
        sky = Sky(self, utc_ms)
        return separation(sky.place("moon").vector, sky.place(body).vector)

    def distance_rate(self, body: str, utc_ms: int, distance_now: int) -> float:
        """Returns how fast the lunar distance grows, in mas a ms, which is arcseconds a second."""
        # It is measured to the farther end of the same step, whose series are already summed.
        tt_ahead_ms, _, _ = self.offsets(utc_ms)
        into_ms = (utc_ms + tt_ahead_ms) % STEP_MS
        later_ms = -into_ms if into_ms > STEP_MS // 2 else STEP_MS - 1 - into_ms
        return (self.distance(body, utc_ms + later_ms) - distance_now) / later_ms


class Sky:
    """Gives the places of the bodies at one instant. `aries_gha` is in mas, within ±180°."""

    def __init__(self, almanac: Almanac, utc_ms: int) -> None:
        self._span, self._phase, self.utc_ms = almanac.span, almanac.phase, utc_ms
        tt_ahead_ms, dut1_ms, rotation_at_noon = almanac.offsets(utc_ms)
        self._step, rest_ms = divmod(utc_ms + tt_ahead_ms, STEP_MS)
        self._part_of_step = rest_ms / STEP_MS
        # What moves slowly is taken at the middle of a block of steps, and so is summed less often.
        self._slow_step = self._step - self._step % _STEPS_IN_A_BLOCK + _STEPS_IN_A_BLOCK // 2
        self._nutation, obliquity_nutation = self._span.at("nutation", self._slow_step)
        obliquity, precession = self._span.at("frame", self._slow_step)
        self._sin_tilt, self._cos_tilt = sin_cos(obliquity + obliquity_nutation)
        since_noon_ms = utc_ms % DAY_MS - _NOON_MS + dut1_ms
        correction = precession + round(self._nutation * self._cos_tilt)
        correction += round(since_noon_ms * _SIDEREAL_GAIN)
        self.aries_gha = wrap(wrap(rotation_at_noon + correction) + since_noon_ms * _SOLAR_RATE)
        self._turn = sin_cos(self.aries_gha)
        self._sun: tuple[Vector, float] | None = None

    def place(self, name: str) -> Place:
        magnitude_tenths = 0
        if name == "moon":
            vector, sin_hp = self._tabulated(name)
        else:
            sun, sun_sin_hp = self._sun = self._sun or self._tabulated("sun")
            if name == "sun":
                vector, sin_hp = sun, sun_sin_hp
            elif name in ALL_PLANETS:
                vector, sin_hp = self._planet(name, sun, sun_sin_hp)
            else:
                vector, magnitude_tenths = self._star(name, sun)
                sin_hp = 0.0
        x, y, z = vector
        y, z = y * self._cos_tilt - z * self._sin_tilt, y * self._sin_tilt + z * self._cos_tilt
        return Place(name, turned((x, y, z), self._turn), sin_hp, magnitude_tenths)

    def _tabulated(self, name: str) -> "tuple[Vector, float]":
        """Returns the ecliptic direction of the Moon, Sun or a planet, and its parallax's sine."""
        lon, lat, parallax = self._span.at(name, self._step)
        next_lon, next_lat, next_parallax = self._span.at(name, self._step + 1)
        part = self._part_of_step
        lon += round(wrap(next_lon - lon) * part) + self._nutation
        lat += round((next_lat - lat) * part)
        sin_hp = (parallax + (next_parallax - parallax) * part) / MAS_PER_RADIAN
        # Only the Moon's parallax is tabulated in mas: the rest are in µas.
        return unit_vector(lat, lon), sin_hp if name == "moon" else sin_hp / 1000

    def _planet(self, name: str, sun: "Vector", sun_sin_hp: float) -> "tuple[Vector, float]":
        vector, sin_hp = self._tabulated(name)
        sun_distance = sin_hp / sun_sin_hp  # in units of the planet's
        if self._phase:
            vector = _centre_of_light(name, vector, sun_distance, sin_hp, sun)
        return _deflected(vector, sun, max(1 - sun_distance, 0)), sin_hp

    def _star(self, name: str, sun: "Vector") -> "tuple[Vector, int]":
        """Returns a star's ecliptic direction, and its magnitude in tenths."""
        lon, lat, parallax, tenths = self._span.at("stars", self._slow_step, star_row(name))
        vector = _from_moving_earth(unit_vector(lat, lon + self._nutation), parallax, sun)
        return _deflected(vector, sun, 1), tenths


def _nudged(vector: "Vector", towards: "Vector", amount: float) -> "Vector":
    """Turns a unit vector towards a direction, by `amount` radians times the sine between them."""
    return mix(vector, 1 - amount * dot(vector, towards), towards, amount)


def _from_moving_earth(star: "Vector", parallax: int, sun: "Vector") -> "Vector":
    """Applies annual aberration and parallax (mas), which both act in the ecliptic's plane."""
    (x, y, z), (sun_x, sun_y, _) = star, sun
    shift = parallax / MAS_PER_RADIAN
    shift_x = sun_y * _ABERRATION + sun_x * shift - _ECCENTRIC_ABERRATION_X
    shift_y = sun_y * shift - sun_x * _ABERRATION - _ECCENTRIC_ABERRATION_Y
    scale = 1 - shift_x * x - shift_y * y  # keeps it a unit vector
    return x * scale + shift_x, y * scale + shift_y, z * scale


def _deflected(vector: "Vector", sun: "Vector", beyond_sun: float) -> "Vector":
    """Applies the Sun's bending of light. `beyond_sun` is the fraction of the path beyond it."""
    cos_elongation = dot(vector, sun)
    if cos_elongation < _COS_BENDING_ENDS:
        return vector
    versine = max(1 - cos_elongation, _VERSINE_OF_SUNS_LIMB)
    return _nudged(vector, sun, -_SUN_BENDS_LIGHT * beyond_sun / versine)


def _centre_of_light(
    name: str, planet: "Vector", sun_distance: float, sin_hp: float, sun: "Vector"
) -> "Vector":
    """Returns the centroid of a planet's lit part. `sun_distance` is in units of the planet's."""
    to_sun = mix(sun, sun_distance, planet, -1)
    length = sqrt(dot(to_sun, to_sun))
    cos_phase = -dot(to_sun, planet) / length
    # The shift is a half disc's, times 1 - cos i; the nudge itself supplies a factor sin i.
    half_tangent = sqrt(max(1 - cos_phase, 0) / max(1 + cos_phase, 1e-6))
    shift = _HALF_DISC_CENTROID * sin_hp * EARTH_RADII[name] * half_tangent
    return _nudged(planet, to_sun, shift / length)
