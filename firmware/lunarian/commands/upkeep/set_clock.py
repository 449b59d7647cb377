"""Sets the clock: to a time, by the last finding, or only to count from a guess at the date."""

from lunarian.commands.reply import Reply
from lunarian.commands.request import Request
from lunarian.core.compat import TYPE_CHECKING, const
from lunarian.core.errors import Refusal
from lunarian.core.statistics import SIGMAS_95
from lunarian.core.times import DAY_MS, HOUR_MS, calendar_date
from lunarian.store.findings import (
    TYPED_INTERVAL_MS,
    USUAL_GROWTH_MS,
    StoredFindings,
    StoredTrust,
    Trust,
)
from lunarian.store.series import CancelledSeries, StoredSeries
from lunarian.text.phrases import watch_text
from lunarian.text.values import Seconds

if TYPE_CHECKING:
    from lunarian.commands.state import State

# An unset clock that is only counting is not set by a lunar that is older than this.
_LONGEST_COUNT_DAYS = const(2)


def change_clock(request: Request, reply: "Reply") -> None:
    given = [key for key in ("time", "from", "date") if key in request.values]
    if len(given) > 1:
        raise Refusal(given[1], "cannot go with %s; give one or the other" % given[0])
    if "time" in given:
        _set_to_time(request, reply)
    elif "from" in given:
        _correct_by_finding(request, reply)
    else:
        _count_from_date(request, reply)
    request.settings, request.drift_ms = request.session.settings, 0


def _check_year(key: str, time_ms: int) -> None:
    year, _, _ = calendar_date(time_ms // DAY_MS)
    if not 2000 <= year <= 2099:
        raise Refusal(key, "is outside the clock's years; expected 2000 to 2099")


def _set(session: "State", reply: "Reply", key: str, time_ms: int) -> None:
    _check_year(key, time_ms)
    if not session.clock.set(time_ms, session.started):
        reply.doubt("watch.no_clock_chip", bool(session.parts))


def _clear_watch_error(session: "State") -> None:
    Request(session, "set", {"watch": "0"}).keep_as_settings()


def _forget_findings(session: "State", reply: "Reply") -> None:
    if StoredFindings(session.shelf).lines() or session.settings.get("watch"):
        StoredFindings(session.shelf).clear()
        _clear_watch_error(session)
        reply.doubt("watch.errors_cleared")


def _set_to_time(request: Request, reply: "Reply") -> None:
    session, time_ms = request.session, request.time_ms()
    _, counted_ms = session.note_clock()
    _set(session, reply, "time", time_ms)
    if counted_ms is not None:
        from lunarian.commands.upkeep.retiming import move_lunars

        move_lunars(session, time_ms - counted_ms)
    _forget_findings(session, reply)
    StoredTrust(session.shelf).keep(0, TYPED_INTERVAL_MS, time_ms)  # any rate counts from now


def _count_from_date(request: Request, reply: "Reply") -> None:
    """Starts the count at noon on that date. A later guess moves it, and its series, by days."""
    session, (day, of_day_ms, _) = request.session, request.values["date"]
    now_ms, counted_ms = session.note_clock()
    if day is None or of_day_ms:
        raise Refusal("date", "is not a date alone; expected one like 2025-08-18")
    if now_ms is not None:
        raise Refusal("date", "is for a clock that is unset; give time, or give days on begin")
    _check_year("date", day * DAY_MS)
    if counted_ms is not None:
        from lunarian.commands.upkeep.retiming import move_lunars

        step_ms = (day - counted_ms // DAY_MS) * DAY_MS
        session.clock.count_from(counted_ms + step_ms, session.started)
        move_lunars(session, step_ms)
        return
    if session.has_open_series():
        text = "the open series was timed otherwise; %s it or cancel it first"
        raise Refusal("command", text % "end").on_keypad(text % "finish")
    session.clock.count_from(day * DAY_MS + DAY_MS // 2, session.started)
    # Nothing that was timed by an earlier count may set the clock. The logbook has it all.
    _forget_findings(session, reply)
    StoredSeries(session.shelf).restore([])
    CancelledSeries(session.shelf).restore([])


def _correct_by_finding(request: Request, reply: "Reply") -> None:
    from lunarian.commands.upkeep.accept import last_finding
    from lunarian.commands.upkeep.retiming import move_lunars, move_reckoning

    session = request.session
    if request.get("from") != "lunar":
        raise Refusal("from", "expected " + request.hint("from"))
    latest, (now_ms, counted_ms) = last_finding(session, reply), session.note_clock()
    was_ms = counted_ms if now_ms is None else now_ms
    if was_ms is None:
        raise Refusal("from", "the clock is unset, so it did not time that sight; give time")
    since_ms = was_ms - latest.error_ms - latest.utc_ms
    if since_ms < -HOUR_MS or now_ms is None and since_ms > _LONGEST_COUNT_DAYS * DAY_MS:
        raise Refusal("from", "the last sight was not timed by this clock; give time")
    rate_ms = 0 if now_ms is None else request.get("rate")
    error_ms = latest.error_ms + rate_ms * since_ms // DAY_MS
    utc_ms = was_ms - error_ms
    in_use_ms = session.settings.get("watch", 0) + request.drift_ms
    _set(session, reply, "from", utc_ms)
    move_lunars(session, -error_ms)
    if now_ms is not None:  # a count times nothing but lunars
        move_reckoning(session, -error_ms, in_use_ms, utc_ms)
    _clear_watch_error(session)
    trust = Trust(round(SIGMAS_95 * latest.sigma_ms), utc_ms, USUAL_GROWTH_MS, latest.utc_ms)
    StoredTrust(session.shelf).keep_fitted(0, trust)
    session.mends = []
    reply["corrected_s"], reply["interval_s"] = Seconds(-error_ms), Seconds(trust.interval_ms)
    if now_ms is not None:
        session.log("clock", {"from": "lunar"}, _entry(reply), [])


def _entry(reply: "Reply") -> "Reply":
    """Returns the logbook's entry for a correction of the clock.

    The desktop's `reduce` reads it, and moves the times of the earlier sights as the device did.
    """
    entry = Reply()
    entry["corrected_s"], entry["interval_s"] = reply["corrected_s"], reply["interval_s"]
    entry.lines = ["Corrected; it was " + watch_text(-reply["corrected_s"].ms)]
    return entry
