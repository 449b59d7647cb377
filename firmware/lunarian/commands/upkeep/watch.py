"""`clock` and `combine`."""

from lunarian.commands.request import Request
from lunarian.core.angles import MINUTE
from lunarian.core.compat import TYPE_CHECKING
from lunarian.core.errors import Refusal
from lunarian.core.statistics import SIGMAS_95
from lunarian.core.times import DAY_MS
from lunarian.navigation.watch import cancel_index_error, watch_rate
from lunarian.store.findings import Circumstances, Finding, StoredFindings, interval_at, is_lunar
from lunarian.text.values import Instant, Minutes, Number, Seconds

if TYPE_CHECKING:
    from lunarian.commands.reply import Reply
    from lunarian.commands.state import State
    from lunarian.store.shelf import Shelf


def _single_findings(shelf: "Shelf") -> "list[Finding]":
    """Returns the findings, but for those that `combine` made from two others."""
    return [finding for finding in StoredFindings(shelf).read() if finding.rate]


def run_clock(request: Request, reply: "Reply") -> None:
    session = request.session
    if any(key in request.values for key in ("time", "from", "date")):
        from lunarian.commands.upkeep.set_clock import change_clock

        change_clock(request, reply)
    elif "zone" in request.values:
        reply.note("watch.zone_unused")
    now_ms = session.clock.now()
    reply["set"], reply["time"] = now_ms is not None, None if now_ms is None else Instant(now_ms)
    reply["source"] = session.clock.source
    if (counted_ms := session.clock.counted(session.started)) is not None:
        reply["counted"] = Instant(counted_ms)
        reply.note("watch.counting")
    elif now_ms is None:
        reply.doubt("watch.clock_unset", suspects=("time",))
    else:
        reply["utc"] = Instant(request.corrected(now_ms, reply))

    found = _single_findings(session.shelf)
    known = StoredFindings(session.shelf).circumstances(found)
    history = [(finding, bool(each and each.suspects)) for finding, each in zip(found, known)]
    reply["history"] = [
        {
            "utc": Instant(finding.utc_ms),
            "watch_error_s": Seconds(finding.error_ms),
            "sigma_s": Seconds(finding.sigma_ms),
            "doubted": doubted,
        }
        for finding, doubted in history
    ]
    rate = watch_rate([finding for finding, doubted in history if not doubted])
    reply["rate_s_per_day"] = Number(rate.s_per_day, 2) if rate else None
    if rate:
        reply["rate_sigma_s_per_day"], reply.details["rate"] = Number(rate.sigma, 2), rate
    _put_best(session, reply, reply["utc"].ms if reply["set"] else None)


def _put_best(session: "State", reply: "Reply", now_ms: "int | None") -> None:
    """Puts the best error for now, or for the time of the last finding if the clock is unset."""
    from lunarian.commands.upkeep.best import best_of, trust_in
    from lunarian.navigation.best_error import error_at

    reply["best_error_s"] = reply["best_interval_s"] = None
    if best := best_of(session, reply):
        utc_ms = best.utc_ms if now_ms is None else now_ms
        reply["best_error_s"] = Seconds(error_at(best, utc_ms))
        reply["best_interval_s"] = Seconds(interval_at(trust_in(best), utc_ms))


def _opposite_pair(shelf: "Shelf") -> "tuple[Finding, Finding]":
    """Returns the last two findings, which must be of bodies either side of the Moon."""
    pair = list(filter(is_lunar, StoredFindings(shelf).read()))[-2:]
    if len(pair) < 2 or abs(pair[0].utc_ms - pair[1].utc_ms) > DAY_MS // 2:
        raise Refusal("command", "needs two series or lunars within 12 hours")
    first, second = pair
    if (first.rate < 0) == (second.rate < 0):
        raise Refusal(
            "command", "needs one body east of the Moon and one west; the last two were not"
        )
    return first, second


def run_combine(request: Request, reply: "Reply") -> None:
    shelf = request.session.shelf
    first, second = _opposite_pair(shelf)
    for finding in (first, second):
        reply.add(*StoredFindings(shelf).doubts_of(finding))
    earlier, later = StoredFindings(shelf).circumstances([first, second])
    covariance = 0.0
    if earlier and later:
        covariance = (
            float(earlier.north_ms) * later.north_ms + float(earlier.east_ms) * later.east_ms
        )
        change = later.index_correction - earlier.index_correction
        if change:
            error_ms = first.error_ms - change * 1000 // first.rate
            first = Finding(first.utc_ms, error_ms, first.sigma_ms, first.rate)
            reply.note("watch.first_reworked")
        if earlier.far_limb != later.far_limb:
            reply.note("watch.unlike_limbs")
    combined = cancel_index_error(first, second, covariance)
    reply["watch_error_s"] = Seconds(combined.error_ms)
    reply["sigma_s"] = Seconds(combined.sigma_ms)
    reply["interval_s"] = Seconds(SIGMAS_95 * combined.sigma_ms)
    reply["index_error_arcmin"] = Minutes(combined.excess)
    reply["index_sigma_arcmin"] = Minutes(combined.excess_sigma)
    if abs(combined.excess) > 2 * MINUTE:
        reply.doubt("watch.large_index_error", suspects=("dist", "ic"))
    request.session.log("combine", {}, reply, [])
    StoredFindings(shelf).add(
        Finding(second.utc_ms, combined.error_ms, combined.sigma_ms, 0),
        Circumstances(0, False, 0, 0, reply.suspects, reply.doubts),
    )
