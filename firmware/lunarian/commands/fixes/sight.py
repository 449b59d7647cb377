"""`sight` and `forget`: ordinary altitude sights."""

from lunarian.commands.cautions import check_sight, check_time, check_watch_in_use
from lunarian.commands.fixes.altitude import sighted, watch_doubt_ms
from lunarian.commands.reckoned import ROUND_HOURS, dr_if_any, inputs_with_dr
from lunarian.commands.reply import Reply
from lunarian.core.angles import RIGHT_ANGLE
from lunarian.core.compat import TYPE_CHECKING
from lunarian.core.doubts import doubt_of
from lunarian.core.errors import Refusal
from lunarian.core.statistics import hypotenuse
from lunarian.core.times import HOUR_MS
from lunarian.judging.slips import DOUBTED_FROM
from lunarian.navigation.line import (
    line_error,
    meridian_crossing,
    parallel_crossing,
    sigma_nm_of,
    turn_in,
)
from lunarian.store.sights import MOST_SIGHTS, StoredSight, StoredSights, sight_line
from lunarian.store.track import StoredTrack
from lunarian.text.values import Degrees, Instant, Minutes

if TYPE_CHECKING:
    from lunarian.commands.reckoned import Reckoned
    from lunarian.commands.request import Request
    from lunarian.core.doubts import Doubt
    from lunarian.navigation.altitude import Altitude, View
    from lunarian.navigation.position import Site


def run_sight(request: "Request", reply: Reply) -> None:
    watch_ms = request.time_ms()
    utc_ms = request.corrected(watch_ms, reply)
    dr = dr_if_any(request, utc_ms)
    _check_run(request, reply)
    reading, _ = request.need("alt")
    if reading > RIGHT_ANGLE and request.get("horizon") == "sea" and not request.is_back("alt"):
        reply.suspect("horizon")
    view, measured, sky = sighted(request, utc_ms)
    view.observe(measured, dr.site if dr else None)
    reply["ho_deg"] = Degrees(view.true)
    reply["utc"], reply["body"] = Instant(utc_ms), view.place.name

    doubts, is_far = _clock_doubts(request, reply, watch_ms), False
    check_watch_in_use(request, reply, utc_ms)
    error = line_error(sigma_nm_of(measured, request.get("horizon"), request.lacks_seconds()))
    if dr:
        watch_share = turn_in(watch_doubt_ms(request, utc_ms), dr.site) * view.sin_azimuth
        error = hypotenuse(error, watch_share)
        intercept, joint = _put_line(reply, view, measured, dr.site), hypotenuse(error, dr.error)
        if abs(intercept) > DOUBTED_FROM * joint:
            reply.doubt("sight.far_from_dr", abs(intercept))
            _look_for_slip(request, reply, view, dr, joint)
            is_far = True
    else:
        reply.note("sight.without_dr")
    check_sight(request, reply, view, sky, dr.site if dr else None)
    if is_far:
        doubts.append(doubt_of("sight.disagrees_with_dr", suspects=reply.suspects))
    reply.details.update(reading=measured.reading, limb=measured.limb, error=round(error))
    _keep(request, reply, watch_ms, doubts)


def _look_for_slip(
    request: "Request", reply: Reply, view: "View", dr: "Reckoned", joint: float
) -> None:
    if request.session.may_search(reply):
        from lunarian.commands.fixes.sight_slips import mend_sight

        mend_sight(request, reply, view, dr, joint, sights_before(request))
    else:
        reply.suspect("time", "body", "alt")


def _check_run(request: "Request", reply: Reply) -> None:
    """Refuses a speed that has no course, or notes that neither counts while a track runs."""
    if not StoredTrack(request.session.shelf).is_running():
        request.course_and_speed()
    elif "course" in request.values or "speed" in request.values:
        reply.note("sight.run_unused")


def _clock_doubts(request: "Request", reply: Reply, watch_ms: int) -> "list[Doubt]":
    """Warns of a doubtful time, and returns those doubts, which a fix could not find again."""
    own = Reply()
    check_time(request, own, watch_ms)
    reply.add(*own.doubts)
    return own.doubts


def _put_line(reply: Reply, view: "View", measured: "Altitude", dr: "Site") -> int:
    """Puts the line of position, and returns its intercept in mas."""
    intercept = view.true - view.calculated
    reply["hc_deg"], reply["azimuth_deg"] = Degrees(view.calculated), Degrees(view.azimuth())
    reply["intercept_nm"] = Minutes(intercept)
    reply["dr_lat_deg"], reply["dr_lon_deg"] = Degrees(dr.lat), Degrees(dr.lon)
    if crossing := meridian_crossing(view, measured, dr):
        reply["line_lat_deg"] = Degrees(crossing.lat)
    if crossing := parallel_crossing(view, measured, dr):
        reply["line_lon_deg"] = Degrees(crossing.lon)
    return intercept


def _keep(request: "Request", reply: Reply, watch_ms: int, doubts: "list[Doubt]") -> None:
    """Logs the sight, and keeps it with its `doubts` for a fix."""
    stored, inputs = StoredSights(request.session.shelf), inputs_with_dr(request, reply["utc"].ms)
    earlier = stored.lines()
    if len(earlier) >= MOST_SIGHTS:
        if abs(watch_ms - StoredSight(1, earlier[0]).watch_ms()) <= ROUND_HOURS * HOUR_MS:
            reply.doubt("sight.oldest_dropped", MOST_SIGHTS)
        else:
            reply.note("sight.oldest_dropped", MOST_SIGHTS)
    reply.details["number"] = min(len(earlier) + 1, MOST_SIGHTS)
    request.session.log("sight", inputs, reply, [])
    inputs["time"] = request.time_as_written(watch_ms)
    line = sight_line(inputs)
    stored.keep_doubts(earlier, line, doubts)
    stored.add(earlier, line)


def run_forget(request: "Request", reply: Reply) -> None:
    stored = StoredSights(request.session.shelf)
    lines, number = list(stored.lines()), request.get("sight")
    if number > len(lines):
        expected = "expected 1 to %d" % len(lines) if lines else "none is kept"
        raise Refusal("sight", "there are %d sights; %s" % (len(lines), expected))
    if number:
        lines.pop(number - 1)
        if number <= len(lines):
            reply.note("sight.renumbered")
    else:
        lines.clear()
    stored.restore(lines)
    reply["sights"] = len(lines)


def sights_before(request: "Request") -> "list[str | int]":
    """Lists the sights that are kept now, so that `rework` can restore them.

    Each is given by the index that it will have once the new sight is kept. If the list is full,
    the oldest will be dropped by then, so that one is given as its whole line.
    """
    lines = StoredSights(request.session.shelf).lines()
    pushed_out = lines[: 1 - MOST_SIGHTS]
    return pushed_out + list(range(len(lines) - len(pushed_out)))
