"""`accept`: makes settings of what has been found."""

from lunarian.commands.request import Request
from lunarian.commands.upkeep.settings import keep
from lunarian.core.angles import decimal
from lunarian.core.compat import TYPE_CHECKING, const
from lunarian.core.errors import Refusal
from lunarian.core.statistics import SIGMAS_95
from lunarian.store.findings import StoredFindings, StoredTrust, interval_at
from lunarian.text.keys import KEYS
from lunarian.text.values import Number, Seconds

if TYPE_CHECKING:
    from lunarian.commands.reply import Reply
    from lunarian.commands.state import State
    from lunarian.store.findings import Finding

_CLEARLY_BETTER = const(0.9)  # as a part of the other interval
_LARGE_RATE_MS = const(10_000)  # a day


def run_accept(request: Request, reply: "Reply") -> None:
    use = reply.details["use"] = request.get("use")
    if "last" in request.values and use != "practice":
        raise Refusal("last", "counts lunars of practice; give it with use=practice")
    if use == "practice":
        from lunarian.commands.lunars.practice import accept_practice

        accept_practice(request, reply)
    elif use == "best":
        _accept_best(request.session, reply)
    else:
        _accept_last(request.session, reply)


def last_finding(session: "State", reply: "Reply") -> "Finding":
    """Returns the last finding, and adds its doubts to the reply.

    It also warns if the watch error now in use has a clearly narrower interval than the finding.
    """
    stored = StoredFindings(session.shelf)
    found = stored.read()
    if not found:
        raise Refusal("command", "no lunar has found a watch error yet")
    latest = found[-1]
    reply.add(*stored.doubts_of(latest))
    error_ms = session.settings.get("watch", 0)
    trust = StoredTrust(session.shelf).read(error_ms)
    if trust and (error_ms or trust.growth_ms is not None):
        interval_ms = interval_at(trust, latest.utc_ms)
        if interval_ms < _CLEARLY_BETTER * SIGMAS_95 * latest.sigma_ms:
            in_use_ms = session.watch_error_ms(latest.utc_ms + latest.error_ms)
            reply.doubt("watch.better_replaced", in_use_ms, interval_ms)
    return latest


def _setting(session: "State", error_ms: int, fields: "dict[str, str]") -> Request:
    """Returns the request that sets a watch error, or refuses one that is too large for that."""
    _, most_ms = KEYS["watch"].limits
    if abs(error_ms) > most_ms:
        text = "the watch is over 13 hours out; "
        refusal = Refusal("command", text + "correct the clock with clock~from=lunar")
        raise refusal.on_keypad(text + "set the clock from the lunar")
    return Request(session, "set", dict(fields, watch=decimal(error_ms, 2, 1000)))


def _accept_last(session: "State", reply: "Reply") -> None:
    latest = last_finding(session, reply)
    setting, interval = _setting(session, latest.error_ms, {}), Seconds(SIGMAS_95 * latest.sigma_ms)
    StoredTrust(session.shelf).keep(setting.get("watch"), interval.ms, latest.utc_ms)
    keep(setting, reply)
    reply["watch_error_s"], reply["interval_s"] = Seconds(latest.error_ms), interval
    reply.details["found_ms"] = latest.utc_ms


def _accept_best(session: "State", reply: "Reply") -> None:
    from lunarian.commands.upkeep.best import best_of, trust_in

    best = best_of(session, reply)
    if not best:
        raise Refusal("use", "there is no undoubted finding; take a lunar or a time sight")
    _, most_ms = KEYS["rate"].limits
    if abs(best.rate_ms) > most_ms:
        raise Refusal("use", "the findings need a rate of over 2 minutes a day; use the last")
    rate = {"rate": decimal(best.rate_ms, 3, 1000, "+")} if best.is_rate_found else {}
    setting, trust = _setting(session, best.error_ms, rate), trust_in(best)
    StoredTrust(session.shelf).keep_fitted(setting.get("watch"), trust)
    keep(setting, reply)
    reply["watch_error_s"] = Seconds(best.error_ms)
    reply["interval_s"] = Seconds(interval_at(trust, best.utc_ms))
    reply["rate_s_per_day"] = Number(best.rate_ms, 2, 1000)
    reply["rate_interval_s_per_day"] = Number(trust.growth_ms, 2, 1000)
    reply.details["found_ms"] = best.utc_ms
    if not best.is_rate_found:
        reply.note("watch.rate_kept")
    elif reply["findings"] < 3 and abs(best.rate_ms) > _LARGE_RATE_MS:
        reply.doubt("watch.large_rate")
