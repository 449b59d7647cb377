"""Risings, settings and twilights.

The almanac and the DR are taken every two hours, and in a straight line between, which holds the
Moon to 5″. The altitude is then searched through the day. The usual formula for the hour angle
would fail where a body skims the horizon, and near the poles, where it may rise in the afternoon.
"""

from collections import namedtuple

from lunarian.almanac.sky import Sky
from lunarian.core.angles import wrap
from lunarian.core.compat import TYPE_CHECKING, const
from lunarian.core.old_names import keep_old_names
from lunarian.core.trig import lat_lon, sin_cos

if TYPE_CHECKING:
    from lunarian.almanac.sky import Almanac, Place
    from lunarian.navigation.local_day import SiteAt
    from lunarian.navigation.position import Site

# Altitudes without air: of the Sun's centre, and of the Moon's upper limb.
_NAUTICAL = const(-43_200_000)  # -12°
_CIVIL = const(-21_600_000)  # -6°
_SUNRISE = const(-3_000_000)  # -50′
_MOONRISE = const(-2_040_000)  # -34′
_FLATTENING = const(0.003353)

# Times here are seconds from local mean noon, which stay small integers.
_NODE_S = const(7200)
_SAMPLE_S = const(3600)
_NODES_REACH_S = const(50_400)
_SAMPLES_REACH_S = const(46_800)  # 13 h, since the Sun's own midnight is not the clock's
_HALF_DAY_S = const(43_200)
_QUARTER_DAY_S = const(21_600)

# The UTC of each, or None; and, for a day with neither, on which side the body stays.
RiseAndSet = namedtuple("RiseAndSet", ("rising_ms", "setting_ms", "stays_above"))
Twilight = namedtuple("Twilight", ("nautical", "civil", "sun", "moon"))

# `drop` is the parallax less the limb's radius, as sines, to be taken off the true altitude.
_Node = namedtuple("_Node", ("hour_angle", "declination", "lat", "drop"))


def twilight(almanac: "Almanac", site_at: "SiteAt", noon_ms: int) -> Twilight:
    """Works the day around a local mean noon. Each dusk goes with its own evening, however late."""
    sun_nodes, moon_nodes = [], []
    for seconds in range(-_NODES_REACH_S, _NODES_REACH_S + 1, _NODE_S):
        utc_ms = noon_ms + seconds * 1000
        sky, site = Sky(almanac, utc_ms), site_at(utc_ms)
        sun, moon = sky.place("sun"), sky.place("moon")
        sun_nodes.append(_node(sun, site, 0))
        moon_nodes.append(_node(moon, site, moon.sin_sd))
    suns_path, moons_path = _Path(sun_nodes, noon_ms, True), _Path(moon_nodes, noon_ms, False)
    return Twilight(
        suns_path.passage(_NAUTICAL),
        suns_path.passage(_CIVIL),
        suns_path.passage(_SUNRISE),
        moons_path.passage(_MOONRISE),
    )


def _node(place: "Place", site: "Site", sin_radius: float) -> _Node:
    declination, lon = lat_lon(place.vector)
    parallax = place.sin_hp * (1 - _FLATTENING * site.sin_lat * site.sin_lat)
    return _Node(wrap(site.lon - lon), declination, site.lat, parallax - sin_radius)


def _first(times_ms: "list[int]") -> "int | None":
    return times_ms[0] if times_ms else None


class _Path:
    """Follows a body across the ship's sky. The Sun's day runs between its own lower transits."""

    def __init__(self, nodes: "list[_Node]", noon_ms: int, is_sun: bool) -> None:
        self._nodes, self._noon_ms, self._is_sun = nodes, noon_ms, is_sun
        self._samples = self._sampled()

    def passage(self, altitude: int) -> RiseAndSet:
        level, _ = sin_cos(altitude)
        risings: list[int] = []
        settings: list[int] = []
        for (start_s, start), (end_s, end) in zip(self._samples, self._samples[1:]):
            if (start < level) != (end < level):
                seconds = self._crossing(start_s, end_s, level, start < end)
                if self._is_today(seconds):
                    (risings if start < end else settings).append(self._noon_ms + seconds * 1000)
        # Where there are two, the Sun's first rising and last setting bound the light.
        if self._is_sun:
            settings.reverse()
        if risings or settings:
            return RiseAndSet(_first(risings), _first(settings), None)
        return RiseAndSet(None, None, self._sin_altitude(0) >= level)

    def _at(self, seconds: int) -> _Node:
        index, rest_s = divmod(seconds + _NODES_REACH_S, _NODE_S)
        before, after, part = self._nodes[index], self._nodes[index + 1], rest_s / _NODE_S
        return _Node(
            before.hour_angle + round(wrap(after.hour_angle - before.hour_angle) * part),
            before.declination + round((after.declination - before.declination) * part),
            before.lat + round((after.lat - before.lat) * part),
            before.drop + (after.drop - before.drop) * part,
        )

    def _sin_altitude(self, seconds: int) -> float:
        """Returns the sine of the airless altitude. It is accurate only near the horizon."""
        hour_angle, declination, lat, drop = self._at(seconds)
        sin_dec, cos_dec = sin_cos(declination)
        sin_lat, cos_lat = sin_cos(lat)
        _, cos_hour_angle = sin_cos(hour_angle)
        return sin_lat * sin_dec + cos_lat * cos_dec * cos_hour_angle - drop

    def _sampled(self) -> "list[tuple[int, float]]":
        """Samples each hour and each turning point, so that between two it only rises or falls."""
        times_s = range(-_SAMPLES_REACH_S, _SAMPLES_REACH_S + 1, _SAMPLE_S)
        sines = [self._sin_altitude(seconds) for seconds in times_s]
        samples = list(zip(times_s, sines))
        for (seconds, here), before, after in zip(samples[1:], sines, sines[2:]):
            if (here - before) * (after - here) < 0:
                vertex = (before - after) / ((before - here) + (after - here)) / 2
                turn_s = seconds + round(vertex * _SAMPLE_S)
                samples.append((turn_s, self._sin_altitude(turn_s)))
        return sorted(samples)

    def _crossing(self, start_s: int, end_s: int, level: float, is_rising: bool) -> int:
        """Finds the second of a crossing by bisection, which holds even where the body grazes."""
        while end_s - start_s > 1:
            middle_s = (start_s + end_s) // 2
            if (self._sin_altitude(middle_s) < level) == is_rising:
                start_s = middle_s
            else:
                end_s = middle_s
        return end_s

    def _is_today(self, seconds: int) -> bool:
        if not self._is_sun:
            return -_HALF_DAY_S <= seconds < _HALF_DAY_S
        is_west = wrap(self._at(seconds).hour_angle) > 0
        return abs(seconds) < _QUARTER_DAY_S or is_west == (seconds > 0)


keep_old_names(globals(), "navigation.twilight")
