"""Compares a lunar's answer with the watch error in force, and with the DR."""

from collections import namedtuple

from lunarian.core.angles import MINUTE
from lunarian.core.compat import TYPE_CHECKING, const
from lunarian.core.statistics import ELLIPSE_SIGMAS_95, SIGMAS_95, hypotenuse
from lunarian.judging.slips import DOUBTED_FROM
from lunarian.navigation.lunar import intercept
from lunarian.navigation.position import TURNING_RATE, Site

if TYPE_CHECKING:
    from collections.abc import Sequence

    from lunarian.navigation.lunar import Solution

_LARGE_ERROR_MS = const(900_000)  # a watch whose error is not known is doubted beyond this
UNKNOWN_INTERVAL_MS = round(_LARGE_ERROR_MS / DOUBTED_FROM)
ALTITUDES_MISS = 5 * MINUTE  # the most that an altitude may differ from that at the place found

# What is known before the sight. `dr_error` (mas) and the interval are 95% figures. The watch error
# is fast positive, and zero means unknown.
Known = namedtuple("Known", ("dr_error", "watch_error_ms", "watch_interval_ms"))
# Each disagreement is 1 at its 95% limit. `from_dr` is the altitudes' distance from the DR, in mas.
Comparison = namedtuple("Comparison", ("with_watch", "with_dr", "from_dr"))


def misfit(rows: "Sequence[tuple[float, Sequence[float]]]") -> float:
    """Returns how many standard deviations some residuals come to, together.

    A row is a residual, and what a standard deviation of each independent error would add to it.
    """
    done: list[tuple[float, list[float]]] = []
    for residual, effects in rows:
        # What the earlier residuals explain is taken out (Gram and Schmidt).
        for earlier, direction in done:
            share = sum(effect * part for effect, part in zip(effects, direction))
            effects = [effect - share * part for effect, part in zip(effects, direction)]
            residual -= share * earlier
        size = hypotenuse(*effects)
        done.append((residual / size, [effect / size for effect in effects]))
    return hypotenuse(*[scaled for scaled, _ in done])


def compared(solution: "Solution", sigma_ms: int, known: Known) -> Comparison:
    with_dr, from_dr = _against_dr(solution, solution.error_ms, sigma_ms, known.dr_error)
    if not known.watch_error_ms:
        return Comparison(abs(solution.error_ms) / UNKNOWN_INTERVAL_MS, with_dr, from_dr)
    joint_ms = hypotenuse(SIGMAS_95 * sigma_ms, known.watch_interval_ms)
    with_watch = abs(solution.error_ms - known.watch_error_ms) / joint_ms
    watch_sigma_ms = known.watch_interval_ms / SIGMAS_95
    by_watch = _against_dr(solution, known.watch_error_ms, watch_sigma_ms, known.dr_error)
    # Where the two times differ, the altitudes are in doubt only if they suit neither.
    with_dr, from_dr = min(by_watch, (with_dr, from_dr)) if with_watch > DOUBTED_FROM else by_watch
    return Comparison(with_watch, with_dr, from_dr)


def disagrees(solution: "Solution", comparison: Comparison, limit: float = DOUBTED_FROM) -> bool:
    worst = max(comparison.with_watch, comparison.with_dr)
    return worst > limit or solution.standing.gap > ALTITUDES_MISS


def _against_dr(
    solution: "Solution", error_ms: int, sigma_ms: float, dr_error: int
) -> "tuple[float, int]":
    """Returns the altitudes' disagreement with the DR and distance from it, for a watch error."""
    standing, lunar, views = solution.standing, solution.lunar, solution.standing.measured
    if not views:
        return 0.0, 0
    # The views were worked for the sky's time, so the DR is moved in longitude to match.
    later_ms = lunar.watch_ms - error_ms - solution.trial.sky.utc_ms
    dr = Site(lunar.dr.lat, lunar.dr.lon + TURNING_RATE * later_ms)
    north_sigma = dr_error / ELLIPSE_SIGMAS_95
    east_sigma = hypotenuse(north_sigma, TURNING_RATE * dr.cos_lat * sigma_ms)
    intercepts, rows = [intercept(view, dr) for view in views], []
    for view, residual in zip(views, intercepts):
        own = [MINUTE if other is view else 0.0 for other in views]
        shared = [north_sigma * view.cos_azimuth, east_sigma * view.sin_azimuth]
        rows.append((float(residual), shared + own))
    apart = max(map(abs, intercepts)) if standing.latitude_held else standing.site.apart(dr)
    return misfit(rows) / (SIGMAS_95 if len(views) == 1 else ELLIPSE_SIGMAS_95), apart
