"""The best watch error and rate that all the undoubted findings give."""

from lunarian.core.compat import TYPE_CHECKING, const
from lunarian.core.statistics import SIGMAS_95
from lunarian.core.times import DAY_MS
from lunarian.navigation.best_error import Found, best_line
from lunarian.store.findings import StoredFindings, StoredTrust, Trust, is_lunar

if TYPE_CHECKING:
    from lunarian.commands.reply import Reply
    from lunarian.commands.state import State
    from lunarian.navigation.best_error import Best
    from lunarian.store.findings import Circumstances, Finding
    from lunarian.store.shelf import Shelf

# These are the assumed standard deviations of errors that findings share. See docs/watch.md.
_INDEX_SIGMA_MAS = const(4200)  # 0.07′, of what is left after the index correction
_HABIT_SIGMA_MAS = const(4200)
_HORIZON_SIGMA_MAS = const(30_000)  # 0.5′, in all the altitudes of time sights
_SET_RATE_SIGMA_MS = const(2000)  # a day
_MEMORY_DAYS = const(120)


def _found(finding: "Finding", known: "Circumstances | None") -> Found:
    utc_ms, error_ms, sigma_ms, rate = finding
    ms_per_mas, side = 1000 / rate, -1 if known and known.far_limb else 1
    habit, horizon = (side * _HABIT_SIGMA_MAS, 0) if is_lunar(finding) else (0, _HORIZON_SIGMA_MAS)
    shared_ms = [ms_per_mas * sigma for sigma in (_INDEX_SIGMA_MAS, habit, horizon)]
    dr_ms = (known.north_ms, known.east_ms) if known else (0, 0)
    return Found(utc_ms, error_ms, sigma_ms, shared_ms, dr_ms)


def _combined(finding: "Finding", first: Found, second: Found) -> Found:
    """Returns what `combine` made of two lunars. It has no index error, but has their habit."""
    utc_ms, error_ms, sigma_ms, _ = finding
    habit_ms = (first.shared_ms[1] + second.shared_ms[1]) / 2
    dr_ms = tuple((one + other) // 2 for one, other in zip(first.dr_ms, second.dr_ms))
    return Found(utc_ms, error_ms, sigma_ms, [0, habit_ms, 0], dr_ms)


def undoubted(shelf: "Shelf") -> "list[Found]":
    """Returns the recent findings that have no suspect. A combination stands for its two lunars."""
    stored = StoredFindings(shelf)
    findings = stored.read()
    found: list[Found] = []
    lunars: list[Found] = []
    for finding, known in zip(findings, stored.circumstances(findings)):
        if known and known.suspects:
            continue
        if finding.rate:
            found.append(_found(finding, known))
            lunars += found[-1:] if is_lunar(finding) else []
        elif len(lunars) > 1:
            # A finding with no rate combines the last two lunars, and takes their place. The later
            # of the two may still be combined with the next lunar.
            pair, lunars = lunars[-2:], lunars[-1:]
            found = [each for each in found if each not in pair] + [_combined(finding, *pair)]
    return [each for each in found if abs(each.utc_ms - found[-1].utc_ms) < _MEMORY_DAYS * DAY_MS]


def best_of(session: "State", reply: "Reply") -> "Best | None":
    """Returns the best line, and warns if the findings disagree. It is None if there are none."""
    found = undoubted(session.shelf)
    if not found:
        return None
    trust = StoredTrust(session.shelf).read(session.settings.get("watch", 0))
    # A rate that an earlier fit gave is no better than that fit made it.
    rate_sigma_ms = max(_SET_RATE_SIGMA_MS, (trust and trust.growth_ms or 0) / SIGMAS_95)
    best, left_out = best_line(found, session.settings.get("rate", 0), rate_sigma_ms)
    for each in left_out:
        reply.doubt("watch.finding_left_out", each.utc_ms, each.error_ms)
    if best.excess > 1:
        reply.doubt("watch.findings_disagree", suspects=("ic", "watch"))
    reply.details["best"], reply["findings"] = best, len(found) - len(left_out)
    return best


def trust_in(best: "Best") -> Trust:
    growth_ms = round(SIGMAS_95 * best.rate_sigma_ms)
    return Trust(round(SIGMAS_95 * best.sigma_ms), best.utc_ms, growth_ms, best.pivot_ms)
