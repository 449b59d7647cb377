"""Which bodies are worth a lunar from a place, and when."""

from lunarian.almanac.bodies import PLANETS, star_names
from lunarian.almanac.sky import Sky
from lunarian.core.angles import DEGREE, MINUTE
from lunarian.core.compat import TYPE_CHECKING, const
from lunarian.core.times import DAY_MS, MINUTE_MS
from lunarian.core.trig import dot, separation, sin_cos, turned
from lunarian.navigation.altitude import View, unlit_depth
from lunarian.navigation.clearing import Clearing

if TYPE_CHECKING:
    from collections.abc import Callable

    from lunarian.almanac.sky import Almanac, Place
    from lunarian.navigation.altitude import Conditions
    from lunarian.navigation.position import Site

LOOK_AHEAD_DAYS = const(20)
_MOST_CHOICES = const(5)
_LOWEST = const(36_000_000)  # 10°
_SIN_LOWEST = 0.1736
_COS_SHORTEST, _COS_LONGEST = 0.9659, -0.4695  # 15° and 118°
_THINNEST_MOON = const(72_000_000)  # 20° from the Sun
_STEP_MS = const(600_000)


class Choice:
    """A body to use, the Moon's lit limbs, and the angle to preset on the sextant."""

    def __init__(self, moon: View, body: View, sun: "Place", site: "Site", rate: float) -> None:
        self.moon, self.body, self.rate = moon, body, rate
        far_limb = self.far_limb = unlit_depth(moon.place, body.place.vector, sun, False) > 0
        self.upper_limb_lit = unlit_depth(moon.place, site.zenith, sun, True) > 0
        distance = separation(moon.place.vector, body.place.vector)
        self.preset = distance
        for _ in range(3):
            clearing = Clearing(self.preset, far_limb, moon, body)
            self.preset += round((distance - clearing.cleared) / clearing.gain())
            if abs(distance - clearing.cleared) < 3 * MINUTE:
                break


def _candidates(almanac: "Almanac", site: "Site", utc_ms: int) -> "list[tuple[int, str, float]]":
    """Each usable body, best first, with its cost and rate.

    The cost is the milliseconds that 0.1′ is worth, raised for a sight that is awkward.
    """
    sky, later = Sky(almanac, utc_ms), Sky(almanac, utc_ms + _STEP_MS)
    moon, moon_later = sky.place("moon").vector, later.place("moon").vector
    sun_altitude = site.look(sky.place("sun").vector)[0]
    turn, names = sin_cos(later.aries_gha - sky.aries_gha), ["sun"]
    if sun_altitude < -6 * DEGREE:
        names = list(PLANETS) + star_names()
    elif sun_altitude < -3 * DEGREE:
        names = ["venus", "jupiter"]
    almanac.span.hold_stars(len(names) > 2)
    found = []
    for name in names:
        place = sky.place(name)
        sin_altitude = dot(site.zenith, place.vector)
        if sin_altitude > _SIN_LOWEST and _COS_LONGEST < dot(moon, place.vector) < _COS_SHORTEST:
            distance = separation(moon, place.vector)
            # A star only turns with the sky, so the Moon's own step is all that counts.
            after = later.place(name).vector if place.sin_hp else turned(place.vector, turn)
            rate = (separation(moon_later, after) - distance) / _STEP_MS
            if abs(rate) > 0.3:
                low = max(0.34 - sin_altitude, 0) * 2.4  # from 20° down
                long = max(distance / DEGREE - 90, 0) / 100
                faint = max(place.magnitude_tenths - 10, 0) / 60
                found.append((round(6000 / abs(rate) * (1 + low + long + faint)), name, rate))
    almanac.span.hold_stars(False)
    return sorted(found)


def _wait_ms(almanac: "Almanac", site: "Site", utc_ms: int) -> int:
    """The least time before the Moon can be both high enough and clear of the Sun."""
    sky = Sky(almanac, utc_ms)
    moon = sky.place("moon").vector
    thin = _THINNEST_MOON - separation(moon, sky.place("sun").vector)
    low = _LOWEST + DEGREE - site.look(moon)[0]  # parallax takes off the degree
    return max(thin * 3 // 2, round(low / (15 * site.cos_lat + 0.4)), 0)


def choices(
    almanac: "Almanac", conditions: "Conditions", site: "Site", utc_ms: int
) -> "list[Choice]":
    """The bodies worth using, best first."""
    if _wait_ms(almanac, site, utc_ms):
        return []
    sky = Sky(almanac, utc_ms)
    moon, found = View(sky.place("moon"), conditions).calculate(site), []
    sun = sky.place("sun")
    for _, name, rate in _candidates(almanac, site, utc_ms)[:_MOST_CHOICES]:
        body = View(sky.place(name), conditions).calculate(site)
        found.append(Choice(moon, body, sun, site, rate))
    return found


def next_chance(
    almanac_for: "Callable[[int], Almanac]", site: "Site", utc_ms: int
) -> "tuple[int, str] | None":
    """The next ten-minute mark with a body worth using from the same place, and that body."""
    end_ms, wait_ms = utc_ms + LOOK_AHEAD_DAYS * DAY_MS, 0
    while utc_ms < end_ms:
        utc_ms = (utc_ms + wait_ms) // _STEP_MS * _STEP_MS + _STEP_MS
        almanac = almanac_for(utc_ms)
        wait_ms = _wait_ms(almanac, site, utc_ms)
        if not wait_ms:
            for _, name, _ in _candidates(almanac, site, utc_ms):
                return utc_ms, name
            # By day only the Sun will do; until it nears the horizon nothing else changes fast.
            sky = Sky(almanac, utc_ms)
            sun = sky.place("sun").vector
            if separation(sky.place("moon").vector, sun) > 125 * DEGREE:
                wait_ms = max(site.look(sun)[0] // 15 - 10 * MINUTE_MS, 0)
    return None
