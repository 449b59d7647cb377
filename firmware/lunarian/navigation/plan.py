"""Which bodies are worth a lunar from a place, and when."""

from collections import namedtuple

from lunarian.almanac.bodies import DISCS
from lunarian.almanac.magnitudes import magnitude
from lunarian.almanac.sky import Sky
from lunarian.core.angles import DEGREE, MINUTE
from lunarian.core.compat import TYPE_CHECKING, const
from lunarian.core.times import HOUR_MS, MINUTE_MS
from lunarian.core.trig import dot, separation, sin_cos, turned
from lunarian.navigation.altitude import UPPER_LIMB, View, unlit_depth
from lunarian.navigation.aspect import lit_limb, seen_distance
from lunarian.navigation.clearing import Clearing
from lunarian.navigation.visibility import PLANETS_SHOW_MAS, STARS_SHOW_MAS

if TYPE_CHECKING:
    from collections.abc import Callable

    from lunarian.almanac.place import Place
    from lunarian.almanac.sky import Almanac
    from lunarian.navigation.altitude import Conditions
    from lunarian.navigation.position import Site


LOOK_AHEAD_DAYS = const(20)
_MOST_CHOICES = const(5)
_STEP_MS = const(600_000)

_LOWEST_MAS = const(36_000_000)  # 10°
_SIN_LOWEST = const(0.1736)
_SIN_LOW = const(0.34)  # 20°, below which a sight is marked down
_SHORTEST_MAS = const(54_000_000)  # 15°
_LONGEST_MAS = const(424_800_000)  # 118°
_COS_SHORTEST = const(0.9659)  # 15°
_MINUS_COS_LONGEST = const(0.4695)  # 118°
_SUN_OUT_OF_REACH_MAS = const(450_000_000)  # 125°: it will not come within 118° today
_THINNEST_MOON_MAS = const(72_000_000)  # 20° from the Sun
_SLOWEST_RATE = const(0.3)  # arcseconds a second
_TENTH_OF_A_MINUTE_MAS = const(6000)

_SEEN_AT_DUSK = const(("venus", "jupiter"))
_FAINTEST_MERCURY = const(1.0)

# The most that things move, in mas for each ms.
_EARTHS_TURNING = const(15)
_MOON_IN_DECLINATION = const(0.4)
_QUICKENING_IN_AN_HOUR = const(0.025)  # of the rate of a distance over 15°

# `cost` is the milliseconds that 0.1′ is worth, raised for a sight that is awkward.
_Candidate = namedtuple("_Candidate", ("cost", "name", "rate"))


class Choice:
    """A body to use, the Moon's lit limbs, and the angle to preset on the sextant."""

    def __init__(self, moon: View, body: View, sun: "Place", site: "Site", rate: float) -> None:
        self.moon, self.body, self.rate = moon, body, rate
        self.far_limb = unlit_depth(moon.place, body.place.vector, sun, False) > 0
        self.upper_limb_lit = lit_limb(moon.place, sun, site) == UPPER_LIMB
        self.preset = _preset(moon, body, self.far_limb)


def _preset(moon: View, body: View, far_limb: bool) -> int:
    """Returns the reading that would clear to the almanac's distance."""
    distance = separation(moon.place.vector, body.place.vector)
    # From so near a start one clearing nearly always does, and they are most of a plan's work.
    discs = body.semidiameter + (-moon.semidiameter if far_limb else moon.semidiameter)
    reading = seen_distance(moon, body) - round(discs) - moon.conditions.index_correction
    for _ in range(3):
        clearing = Clearing(reading, far_limb, moon, body)
        miss = distance - clearing.cleared
        reading += round(miss / clearing.gain())
        if abs(miss) < 3 * MINUTE:
            break
    return reading


def _altitude(site: "Site", place: "Place") -> int:
    altitude, _, _ = site.look(place.vector)
    return altitude


def _names_in_sight(almanac: "Almanac", sun_altitude: int) -> "list[str]":
    """Returns the bodies that a lunar can count on, by the stages of twilight in visibility.py.

    A plan looks weeks ahead, in steps of ten minutes, so it does not weigh each body's magnitude.
    """
    if sun_altitude < STARS_SHOW_MAS:
        return [name for name in almanac.bodies() if name not in DISCS]
    return list(_SEEN_AT_DUSK) if sun_altitude < PLANETS_SHOW_MAS else ["sun"]


def _awkwardness(sin_altitude: float, distance: int, magnitude_tenths: float) -> float:
    """Returns 1, or more for a body below 20°, a distance over 90° or a magnitude over 1."""
    low = max(_SIN_LOW - sin_altitude, 0) * 2.4
    long = max(distance / DEGREE - 90, 0) / 100
    faint = max(magnitude_tenths - 10, 0) / 60
    return 1 + low + long + faint


def _is_usable(sky: Sky, site: "Site", moon: "Place", place: "Place") -> bool:
    if dot(site.zenith, place.vector) <= _SIN_LOWEST:
        return False
    if not -_MINUS_COS_LONGEST < dot(moon.vector, place.vector) < _COS_SHORTEST:
        return False
    return place.name != "mercury" or magnitude(sky, place) < _FAINTEST_MERCURY


def candidates(almanac: "Almanac", site: "Site", utc_ms: int, only: str = "") -> "list[_Candidate]":
    """Returns each usable body, the best first; or `only` one, if that is usable."""
    sky, later = Sky(almanac, utc_ms), Sky(almanac, utc_ms + _STEP_MS)
    moon, moon_later = sky.place("moon"), later.place("moon")
    turn = sin_cos(later.aries_gha - sky.aries_gha)
    sun_altitude = _altitude(site, sky.place("sun"))
    found = []
    for name in _names_in_sight(almanac, sun_altitude):
        if only and name != only:
            continue
        place = sky.place(name)
        if not _is_usable(sky, site, moon, place):
            continue
        distance = separation(moon.vector, place.vector)
        # A star only turns with the sky, so the Moon's own step is all that counts.
        after = later.place(name).vector if place.sin_hp else turned(place.vector, turn)
        rate = (separation(moon_later.vector, after) - distance) / _STEP_MS
        if abs(rate) > _SLOWEST_RATE:
            sin_altitude = dot(site.zenith, place.vector)
            awkwardness = _awkwardness(sin_altitude, distance, place.magnitude_tenths)
            cost = round(_TENTH_OF_A_MINUTE_MAS / abs(rate) * awkwardness)
            found.append(_Candidate(cost, name, rate))
    return sorted(found)


def wait_for_moon_ms(sky: Sky, site: "Site") -> int:
    """Returns the least time before the Moon can be high enough and clear of the Sun."""
    moon = sky.place("moon")
    too_thin = _THINNEST_MOON_MAS - separation(moon.vector, sky.place("sun").vector)
    too_low = _LOWEST_MAS + DEGREE - _altitude(site, moon)  # parallax takes off the degree
    fastest_rise = _EARTHS_TURNING * site.cos_lat + _MOON_IN_DECLINATION
    # It draws away from the Sun by no more than 2 mas in 3 ms.
    return max(too_thin * 3 // 2, round(too_low / fastest_rise), 0)


def _wait_for_dusk_ms(sky: Sky, site: "Site") -> int:
    """Returns the least time to sunset if the Sun is too far from the Moon to use, or else 0."""
    sun = sky.place("sun")
    if separation(sky.place("moon").vector, sun.vector) <= _SUN_OUT_OF_REACH_MAS:
        return 0
    return max(_altitude(site, sun) // _EARTHS_TURNING - 10 * MINUTE_MS, 0)


def _wait_for_body_ms(almanac: "Almanac", sky: Sky, site: "Site", name: str) -> int:
    """Returns the least time before one body can be high enough, in sight, and well placed."""
    place, moon = sky.place(name), sky.place("moon")
    distance = separation(moon.vector, place.vector)
    out_of_reach = max(_SHORTEST_MAS - distance, distance - _LONGEST_MAS)
    too_slow = _SLOWEST_RATE - abs(almanac.distance_rate(name, sky.utc_ms, distance))
    too_light = 0
    if name != "sun":
        shows = PLANETS_SHOW_MAS if name in _SEEN_AT_DUSK else STARS_SHOW_MAS
        too_light = _altitude(site, sky.place("sun")) - shows
    to_turn = max(_LOWEST_MAS - _altitude(site, place), too_light)
    waits_ms = (
        out_of_reach * 4 // 3,  # a distance changes by under 3 mas in 4 ms
        round(too_slow / _QUICKENING_IN_AN_HOUR * HOUR_MS),
        round(to_turn / (_EARTHS_TURNING * site.cos_lat + _MOON_IN_DECLINATION)),
    )
    return max(max(waits_ms), 0)


def choices(
    almanac: "Almanac", conditions: "Conditions", site: "Site", utc_ms: int, only: str = ""
) -> "list[Choice]":
    """Returns the bodies that are worth using, the best first."""
    sky = Sky(almanac, utc_ms)
    if wait_for_moon_ms(sky, site):
        return []
    moon, sun = View(sky.place("moon"), conditions).calculate(site), sky.place("sun")
    found = []
    for candidate in candidates(almanac, site, utc_ms, only)[:_MOST_CHOICES]:
        body = View(sky.place(candidate.name), conditions).calculate(site)
        found.append(Choice(moon, body, sun, site, candidate.rate))
    return found


def next_chance(
    almanac_for: "Callable[[int], Almanac]",
    site: "Site",
    utc_ms: int,
    only: str = "",
    days: float = LOOK_AHEAD_DAYS,
) -> "tuple[int, str] | None":
    """Returns the next ten-minute mark at which a body is worth using from here, and that body."""
    end_ms, wait_ms = utc_ms + round(days * 24) * HOUR_MS, 0
    while utc_ms < end_ms:
        utc_ms = (utc_ms + wait_ms) // _STEP_MS * _STEP_MS + _STEP_MS
        almanac = almanac_for(utc_ms)
        sky = Sky(almanac, utc_ms)
        wait_ms = wait_for_moon_ms(sky, site)
        if only and not wait_ms:
            wait_ms = _wait_for_body_ms(almanac, sky, site, only)
        if wait_ms:
            continue
        for candidate in candidates(almanac, site, utc_ms, only):
            return utc_ms, candidate.name
        wait_ms = _wait_for_dusk_ms(sky, site)
    return None
