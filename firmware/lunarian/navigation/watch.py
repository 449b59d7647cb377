"""What several lunars say together about the watch and the sextant.

Each finding is (UTC in ms, watch error in ms, its sigma in ms, the distance's rate in µas/ms).
The rate is zero for one that combines two others.
"""

from collections import namedtuple
from math import sqrt

from lunarian.core.compat import TYPE_CHECKING, const
from lunarian.core.statistics import hypotenuse
from lunarian.core.times import DAY_MS

if TYPE_CHECKING:
    from collections.abc import Sequence

    Finding = Sequence[int]

_RATE_MEMORY_DAYS = const(120)
_SHORTEST_SPAN_DAYS = const(0.9)
_OUTLYING_SIGMAS = const(4)

# `excess` is what the sextant reads too much, in mas.
Combined = namedtuple("Combined", ("error_ms", "sigma_ms", "excess", "excess_sigma"))
Rate = namedtuple("Rate", ("s_per_day", "sigma", "count"))
_Point = namedtuple("_Point", ("day", "error_s", "sigma_s"))


def cancel_index_error(first: "Finding", second: "Finding", covariance: float = 0) -> Combined:
    """Combines two findings whose distances change in opposite directions.

    A sextant that reads too much makes a growing distance late and a shrinking one early.
    `covariance`, in ms², comes of a DR that both held.
    """
    _, error_ms, sigma_ms, rate = first
    _, other_error_ms, other_sigma_ms, other_rate = second
    share = rate / (rate - other_rate)
    apart_ms = other_error_ms - error_ms
    gain = -share * other_rate / 1000
    mean_sigma_ms = hypotenuse(share * sigma_ms, (1 - share) * other_sigma_ms)
    apart_sigma_ms = hypotenuse(sigma_ms, other_sigma_ms)
    variance = mean_sigma_ms * mean_sigma_ms + 2 * share * (1 - share) * covariance
    apart_variance = apart_sigma_ms * apart_sigma_ms - 2 * covariance
    return Combined(
        other_error_ms - round(share * apart_ms),
        round(sqrt(max(variance, 0))),
        round(gain * apart_ms),
        round(abs(gain) * sqrt(max(apart_variance, 0))),
    )


def _fit_line(points: "list[_Point]") -> "tuple[float, float, list[float]]":
    """Returns the slope, one over its variance, and each point's miss in its own sigmas."""
    weights = [1 / (point.sigma_s * point.sigma_s) for point in points]
    mean_day = sum(w * point.day for w, point in zip(weights, points)) / sum(weights)
    mean_s = sum(w * point.error_s for w, point in zip(weights, points)) / sum(weights)
    scaled = [((day - mean_day) / s, (error_s - mean_s) / s) for day, error_s, s in points]
    spread = sum(x * x for x, _ in scaled)
    slope = sum(x * y for x, y in scaled) / spread
    return slope, spread, [abs(y - slope * x) for x, y in scaled]


def watch_rate(findings: "Sequence[Finding]") -> "Rate | None":
    """Returns the seconds that the watch gains a day, or None if the findings span under a day."""
    if not findings:
        return None
    last_ms, _, _, _ = findings[-1]
    points = [
        _Point(((utc_ms - last_ms) // 1000) / 86_400, error_ms / 1000, max(sigma_ms, 1000) / 1000)
        for utc_ms, error_ms, sigma_ms, _ in findings
        if abs(utc_ms - last_ms) < _RATE_MEMORY_DAYS * DAY_MS
    ]
    while max(points).day - min(points).day > _SHORTEST_SPAN_DAYS:
        slope, spread, misses = _fit_line(points)
        if len(points) > 3 and max(misses) > _OUTLYING_SIGMAS:
            points.pop(misses.index(max(misses)))
            continue
        excess = sum(miss * miss for miss in misses) / max(len(points) - 2, 1)
        return Rate(slope, sqrt(max(excess, 1) / spread), len(points))
    return None
