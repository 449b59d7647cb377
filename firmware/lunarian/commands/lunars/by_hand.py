"""`clear` and `gmt`: the two halves of a lunar, for use with a printed almanac."""

from lunarian.commands.cautions import check_barometer
from lunarian.commands.observing import conditions_of
from lunarian.commands.reply import show_work
from lunarian.core.angles import DEGREE, MINUTE, RIGHT_ANGLE, decimal, degrees_minutes, rounded
from lunarian.core.compat import TYPE_CHECKING, const
from lunarian.core.errors import Refusal
from lunarian.navigation.altitude import ON_A_SPHERE
from lunarian.navigation.by_hand import stances_of, view_of
from lunarian.navigation.clearing import side_parallax
from lunarian.navigation.interpolation import Interpolation, intervals_holding
from lunarian.navigation.triangle import Triangle, triangle_gap
from lunarian.text.values import Degrees, Instant, Number
from lunarian.wording.working import triangle_rows

if TYPE_CHECKING:
    from lunarian.commands.reply import Reply
    from lunarian.commands.request import Request
    from lunarian.navigation.altitude import View


_APPARENT_KEYS = const(("hmoon", "hbody"))
_TRUE_KEYS = const(("truemoon", "truebody"))
_TABULATED_KEYS = const(("d1", "d2", "d3", "d4"))
_MS_IN_A_MILLI_HOUR = const(3600)
_TENTH_MAS = const(6000)  # 0.1′
# In seconds of arc a second. The Moon goes 27′ to 40′ an hour, and less towards a body that is
# far off its path.
_FASTEST_RATE = const(0.73)
_SLOWEST_RATE = const(0.26)


def _distance(request: "Request", key: str) -> int:
    mas, far_limb = request.need(key)
    if far_limb is not None:
        raise Refusal(key, "has a limb; %s takes centres" % request.command)
    return mas


def _altitude(request: "Request", key: str) -> int:
    mas, limb = request.need(key)
    if limb or request.is_back(key):
        raise Refusal(key, "has a limb or a word; %s takes centres" % request.command)
    if mas > RIGHT_ANGLE:
        raise Refusal(key, "is over 90°; expected -1° to 90°")
    return mas


def _views(request: "Request", distance: int, apparent: "list[int]") -> "list[View]":
    """Returns the Moon's view and the body's. The Earth is a sphere unless a place is given."""
    conditions, parallaxes = conditions_of(request), (request.need("hp"), request.get("hpbody"))
    stances = ON_A_SPHERE, ON_A_SPHERE
    if any(key in request.values for key in ("lat", "azimuth", "side")):
        lat, azimuth, side = map(request.need, ("lat", "azimuth", "side"))
        stances = stances_of(distance, apparent, lat, azimuth, side == "left")
    return [view_of(conditions, *each) for each in zip(apparent, parallaxes, stances)]


def _given_true_altitudes(request: "Request", apparent: "list[int]", reply: "Reply") -> "list[int]":
    """Returns `truemoon` and `truebody` in mas, and refuses the keys that they replace."""
    for key in ("hp", "hpbody", "azimuth", "side"):
        if key in request.values:
            raise Refusal(key, "is not used with true altitudes; give truemoon or hp")
    idle = [key for key in ("height", "lat", "pressure", "temp") if key in request.values]
    if idle:
        reply.note("by_hand.unused_keys", " ".join(idle))
    true = [_altitude(request, key) for key in _TRUE_KEYS]
    for key, before, after in zip(_TRUE_KEYS, apparent, true):
        if abs(after - before) > 3 * DEGREE // 2:
            raise Refusal(key, "is over 1°30' from the apparent altitude")
    return true


def run_clear(request: "Request", reply: "Reply") -> None:
    distance = _distance(request, "dist")
    moon, body = apparent = [_altitude(request, key) for key in _APPARENT_KEYS]
    gap = triangle_gap(distance, moon, body)
    if gap > 30 * MINUTE:
        raise Refusal(
            "dist", "makes no triangle with these altitudes: %s out" % degrees_minutes(gap)
        )
    if gap > 5 * MINUTE:
        reply.doubt("by_hand.altitudes_miss", gap, suspects=("hmoon", "hbody", "dist"))
    views = []
    if any(key in request.values for key in _TRUE_KEYS):
        true = _given_true_altitudes(request, apparent, reply)
    else:
        check_barometer(request, reply)
        views = _views(request, distance, apparent)
        true = [view.true for view in views]
    for key, before, after in zip(_APPARENT_KEYS, apparent, true):
        if RIGHT_ANGLE - before < max(gap, 1) and after != before:
            raise Refusal(key, "is at the zenith, where a correction has no direction")
    true_moon, true_body = true
    triangle = Triangle(distance, moon, body, true_moon, true_body)
    cleared = triangle.cleared
    if views:
        moon_view, body_view = views
        cleared += round(side_parallax(moon_view, body_view, cleared))
    reply["cleared_deg"] = Degrees(cleared)
    reply.details.update(distance=distance, apparent=apparent, true=true)
    if request.get("work") == "on":
        show_work(reply, lambda: triangle_rows(triangle))


def _tabulated(request: "Request", step_ms: int, reply: "Reply") -> "list[int]":
    """Returns the printed distances in mas, once their changes are seen to suit the `step`."""
    count = 4 if "d4" in request.values else 3 if "d3" in request.values else 2
    distances = [_distance(request, key) for key in _TABULATED_KEYS[:count]]
    rates = [abs(after - before) / step_ms for before, after in zip(distances, distances[1:])]
    hours = decimal(request.get("step"), 2, 1000).rstrip("0").rstrip(".")
    for key, rate in zip(_TABULATED_KEYS[1:], rates):
        if rate > _FASTEST_RATE:
            reply.suspect(key, "step")
            raise Refusal(key, "is further from the last than the Moon goes in %s h" % hours)
    if max(rates) < _SLOWEST_RATE:
        reply.doubt("by_hand.slow_distances", hours, suspects=("step",))
    return distances


def run_gmt(request: "Request", reply: "Reply") -> None:
    distance, step_ms = _distance(request, "dist"), request.get("step") * _MS_IN_A_MILLI_HOUR
    tabulated = _tabulated(request, step_ms, reply)
    request.need("time")
    request.values.setdefault("zone", 0)  # a printed almanac keeps Greenwich time
    start_ms = request.time_ms()
    intervals = intervals_holding(distance, tabulated)
    if len(intervals) != 1:
        where = "twice among" if intervals else "outside"
        raise Refusal("dist", "falls %s the tabulated distances; give the two around it" % where)
    found = Interpolation(distance, tabulated, intervals[0], step_ms)
    _, by_second_ms, by_third_ms, _ = found.parts_ms
    if abs(by_second_ms) > 120_000 or abs(by_third_ms) > 1000:
        reply.doubt("by_hand.uneven_differences", suspects=("d2", "d3"))
    _, change_log = found.logs
    reply["utc"] = Instant(start_ms + found.elapsed_ms)
    reply["prop_log"] = rounded(change_log, 1000)
    reply["seconds_per_tenth"] = Number(_TENTH_MAS * step_ms // 1000, 1, abs(found.change))
    reply.details.update(distance=distance, interpolation=found, count=len(tabulated))
