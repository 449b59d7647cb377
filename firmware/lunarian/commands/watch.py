"""`clock` and `combine`."""

from lunarian.commands.history import add_finding, findings
from lunarian.commands.request import Request
from lunarian.core.angles import MINUTE, decimal
from lunarian.core.compat import TYPE_CHECKING
from lunarian.core.errors import Refusal
from lunarian.core.times import DAY_MS, calendar_date, iso_text, time_text
from lunarian.navigation.watch import cancel_index_error, watch_rate
from lunarian.text.reply import quote, record, watch_text

if TYPE_CHECKING:
    from lunarian.text.reply import Reply


def _set_clock(request: Request, reply: "Reply") -> None:
    session, time_ms = request.session, request.time_ms()
    if not 2000 <= calendar_date(time_ms // DAY_MS)[0] <= 2099:
        raise Refusal("time", "is outside the clock's years; expected 2000 to 2099")
    if not session.clock.set(time_ms, session.started):
        reply.warnings.append("No clock chip took the time: it lasts only until power-off.")
    if session.shelf.lines("watch") or request.get("watch"):
        session.shelf.keep("watch", [])
        session.change(Request(session, "set", {"watch": "0"}))
        request.settings = session.settings
        reply.warnings.append("Earlier watch errors no longer apply. They stay in the logbook.")


def run_clock(request: Request, reply: "Reply") -> None:
    session = request.session
    if "time" in request.values:
        _set_clock(request, reply)
    now_ms = session.clock.now()
    reply.put("set", "false" if now_ms is None else "true")
    reply.put("time", "null" if now_ms is None else quote(iso_text(now_ms)))
    reply.put("source", quote(session.clock.source))
    if now_ms is None:
        reply.lines.append("The clock is unset (%s)" % session.clock.source)
        reply.warnings.append("The clock is unset: give each time, or set it with clock time=...")
    else:
        reply.lines.append("Clock %s (%s)" % (time_text(now_ms), session.clock.source))
        utc_ms = request.corrected(now_ms, reply)
        reply.put("utc", quote(iso_text(utc_ms)))
        if utc_ms != now_ms:
            reply.lines.append("UTC " + time_text(utc_ms))

    found = [finding for finding in findings(session.shelf) if finding[3]]
    history = []
    for utc_ms, error_ms, sigma_ms, _ in found:
        error, sigma = decimal(error_ms, 2, 1000), decimal(sigma_ms, 2, 1000)
        history.append(
            record((("utc", quote(iso_text(utc_ms))), ("watch_error_s", error), ("sigma_s", sigma)))
        )
    reply.put("history", history)
    reply.lines += [time_text(each[0])[:16] + " " + watch_text(each[1]) for each in found[-5:]]
    rate = watch_rate(found)
    reply.put("rate_s_per_day", decimal(rate[0], 2) if rate else "null")
    if rate:
        reply.put("rate_sigma_s_per_day", decimal(rate[1], 2))
        way = "loses" if rate[0] < 0 else "gains"
        text = "Watch %s %s~s a~day, 95%% within %s, from %d lunars"
        reply.lines.append(text % (way, decimal(abs(rate[0])), decimal(1.96 * rate[1]), rate[2]))


def run_combine(request: Request, reply: "Reply") -> None:
    session = request.session
    pair = [finding for finding in findings(session.shelf) if finding[3]][-2:]
    if len(pair) < 2 or abs(pair[0][0] - pair[1][0]) > DAY_MS // 2:
        raise Refusal("command", "needs two series or lunars within 12 hours")
    if (pair[0][3] < 0) == (pair[1][3] < 0):
        raise Refusal(
            "command", "needs one body east of the Moon and one west; the last two were not"
        )
    error_ms, sigma_ms, excess, excess_sigma = cancel_index_error(pair[0], pair[1])
    reply.put("watch_error_s", decimal(error_ms, 2, 1000))
    reply.put("sigma_s", decimal(sigma_ms, 2, 1000))
    reply.put("index_error_arcmin", decimal(excess, 3, MINUTE))
    reply.put("index_sigma_arcmin", decimal(excess_sigma, 3, MINUTE))
    reply.lines += (
        "Watch " + watch_text(error_ms),
        "95%% within %s~s" % decimal(sigma_ms * 196, 0, 100_000),
        "Index error: add %s' to~ic" % decimal(-excess, 2, MINUTE, "+"),
        "95%% within %s'" % decimal(excess_sigma * 196 // 100, 2, MINUTE),
    )
    if abs(excess) > 2 * MINUTE:
        reply.warnings.append("That is large for an index error: one of the two may be wrong.")
    session.log("combine", {}, reply, [])
    add_finding(session.shelf, (pair[1][0], error_ms, sigma_ms, 0))
