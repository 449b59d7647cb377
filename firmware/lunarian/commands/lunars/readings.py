"""`begin`, `obs`, `undo`, `cancel` and `resume`: collects a series, on flash as it goes."""

from lunarian.commands.cautions import check_barometer, check_time
from lunarian.commands.lunars.stored import series_of
from lunarian.commands.reckoned import dr_at, dr_if_any, inputs_with_dr
from lunarian.commands.reply import Reply
from lunarian.core.compat import TYPE_CHECKING, const
from lunarian.core.errors import Refusal
from lunarian.core.times import DAY_MS, HOUR_MS, iso_text
from lunarian.navigation.reading import READING_KINDS
from lunarian.store.series import CancelledSeries, StoredSeries, begin_line, fields_in, obs_line
from lunarian.store.track import StoredTrack
from lunarian.text.phrases import limb_text
from lunarian.text.values import Instant

if TYPE_CHECKING:
    from lunarian.commands.request import Request
    from lunarian.commands.state import State
    from lunarian.navigation.reading import Reading


_MOST_READINGS = const(40)
_LONGEST_HOURS = const(6)


def _put_aside_unfinished(session: "State", reply: Reply) -> bool:
    """Logs a series that was never reduced, and keeps it for `resume`. False if logging fails."""
    series = StoredSeries(session.shelf)
    lines, obs = series.lines(), series.obs_lines()
    if not obs or series.is_ended():
        return True
    entry = Reply()
    entry["unfinished"] = True
    entry.lines = ["Unfinished, %d readings" % len(obs)]
    logged = session.log("end", fields_in(lines[0]), entry, obs)
    CancelledSeries(session.shelf).restore(list(lines))
    if logged:
        reply.doubt("series.put_aside")
    return logged


def _make_way(session: "State", reply: Reply) -> None:
    """Puts any unfinished series aside, or refuses if it could not be logged."""
    if not _put_aside_unfinished(session, reply):
        text = "the open series cannot be saved; %s it or cancel it first"
        raise Refusal("command", text % "end").on_keypad(text % "finish")


def run_begin(request: "Request", reply: Reply) -> None:
    body, limb = request.lunar_body(), limb_text(request.far_limb())
    request.check_body_limb()
    # On a track, the DR is for the first reading, whose time is not yet known.
    is_given = "lat" in request.values and "lon" in request.values
    on_track = StoredTrack(request.session.shelf).is_running() and not is_given
    reply.details.update(dr=None if on_track else dr_if_any(request, 0), on_track=on_track)
    day, _, _ = request.get("date", (0, None, None))
    if day is None:
        raise Refusal("date", "has no date; expected one like 2025-08-18")
    request.course_and_speed()
    if request.is_practice() and not on_track:
        dr_at(request, 0)  # which refuses now if there is none, and not after the readings
    _make_way(request.session, reply)
    StoredSeries(request.session.shelf).restore([begin_line(inputs_with_dr(request, None))])
    reply["body"], reply["limb"], reply["readings"] = body, limb, 0
    check_barometer(request, reply)


def _kind_of(request: "Request") -> str:
    kinds = [kind for kind in READING_KINDS if kind in request.values]
    if len(kinds) != 1:
        raise Refusal(kinds[-1] if kinds else "dist", "give just one of dist, hmoon and hbody")
    for key in request.typed:
        if key not in READING_KINDS + ("time", "zone", "format", "replace"):
            raise Refusal(key, "holds for the whole series; give it on begin")
    return kinds[0]


def _watch_time_ms(request: "Request", begin: "Request", readings: "list[Reading]") -> int:
    """Returns a reading's time. A time of day is dated from another reading, or from `begin`."""
    replaced, near_ms = request.get("replace"), None
    if replaced and "time" not in request.values:
        return readings[replaced - 1].watch_ms
    if readings:
        near_ms = readings[replaced - 1].watch_ms
    elif "date" in begin.values:
        day, _, _ = begin.values["date"]
        near_ms = day * DAY_MS + DAY_MS // 2 - request.get("zone")
    watch_ms = request.time_ms(near_ms)
    others = [each for number, each in enumerate(readings, 1) if number != replaced]
    if others and abs(watch_ms - others[0].watch_ms) > _LONGEST_HOURS * HOUR_MS:
        raise Refusal("time", "is over %d hours from the first reading" % _LONGEST_HOURS)
    return watch_ms


def run_obs(request: "Request", reply: Reply) -> None:
    session, replaced = request.session, request.get("replace")
    begin, readings = series_of(session)
    if replaced > len(readings):
        raise Refusal("replace", "the series has %d readings" % len(readings))
    if len(readings) >= _MOST_READINGS and not replaced:
        full = "a series holds %d readings; " % _MOST_READINGS
        raise Refusal("obs", full + "end it").on_keypad(full + "finish it")
    kind, request.settings = _kind_of(request), begin.values
    watch_ms = _watch_time_ms(request, begin, readings)
    name = "moon" if kind == "hmoon" else begin.need("body")
    if kind == "dist":
        _, far_limb = request.need("dist")
        if far_limb not in (None, begin.far_limb()):
            raise Refusal("dist", "names another limb than begin did")
    else:
        request.altitude(kind, name)
    time = request.time_as_written(watch_ms) if "time" in request.values else iso_text(watch_ms, 3)
    reading = request.reading(watch_ms)
    if not replaced:
        readings.append(reading)  # to the parsed series, so that it need not be parsed again
    StoredSeries(session.shelf).add(obs_line(time, kind, request.typed[kind]), replaced)
    reply["obs"], reply["time"] = replaced or len(readings), Instant(watch_ms)
    reply.details.update(reading=reading, body=name)
    check_time(request, reply, watch_ms)


def run_undo(request: "Request", reply: Reply) -> None:
    series, number = StoredSeries(request.session.shelf), 0
    obs, reopened = series.obs_lines(), series.is_ended()
    if not reopened or "obs" in request.values:
        number = request.get("obs", len(obs))
        if not 0 < number <= len(obs):
            raise Refusal("obs", "the series has %d readings" % len(obs))
        reply["removed"], reply.details["number"] = obs.pop(number - 1), number
    series.reopen(number)
    reply["readings"], reply.details["reopened"] = len(obs), reopened


def run_cancel(request: "Request", reply: Reply) -> None:
    request.session.open_series()
    _put_aside_unfinished(request.session, reply)
    StoredSeries(request.session.shelf).restore([])
    request.session.parsed_series = None
    reply["readings"] = 0


def run_resume(request: "Request", reply: Reply) -> None:
    session, cancelled = request.session, CancelledSeries(request.session.shelf)
    lines = cancelled.lines()
    if not lines:
        raise Refusal("command", "no series has been cancelled or left unfinished")
    _make_way(session, reply)
    StoredSeries(session.shelf).restore(lines)
    if cancelled.lines() == lines:  # and not those of a series that has just made way
        cancelled.restore([])
    begin, readings = series_of(session)
    reply["body"], reply["limb"] = begin.need("body"), limb_text(begin.far_limb())
    reply["readings"] = len(readings)
