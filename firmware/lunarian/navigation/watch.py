"""What several lunars say together about the watch and the sextant.

Each finding is (UTC in ms, watch error in ms, its sigma in ms, the distance's rate in µas/ms).
The rate is zero for one that combines two others.
"""

from math import sqrt

from lunarian.core.compat import TYPE_CHECKING, const
from lunarian.core.times import DAY_MS

if TYPE_CHECKING:
    Finding = tuple[int, ...]

_RATE_MEMORY_DAYS = const(120)


def cancel_index_error(first: "Finding", second: "Finding") -> "tuple[int, int, int, int]":
    """Watch error, its sigma, the sextant's excess (mas) and its sigma, from opposite rates.

    A sextant that reads too much makes a growing distance late and a shrinking one early.
    """
    rate, other_rate = first[3] / 1000, second[3] / 1000
    share = rate / (rate - other_rate)
    apart_ms = second[1] - first[1]
    sigma_ms = _hypotenuse(share * first[2], (1 - share) * second[2])
    gain = -share * other_rate
    excess_sigma = abs(gain) * _hypotenuse(first[2], second[2])
    error_ms = second[1] - round(share * apart_ms)
    return error_ms, round(sigma_ms), round(gain * apart_ms), round(excess_sigma)


def _hypotenuse(a: float, b: float) -> float:
    return sqrt(float(a) * a + float(b) * b)


def watch_rate(findings: "list[Finding]") -> "tuple[float, float, int] | None":
    """Seconds gained a day, its sigma, and the findings used; None if they span under a day."""
    points = [
        (((utc_ms - findings[-1][0]) // 1000) / 86_400, error_ms / 1000, max(sigma_ms, 1000) / 1000)
        for utc_ms, error_ms, sigma_ms, _ in findings
        if abs(utc_ms - findings[-1][0]) < _RATE_MEMORY_DAYS * DAY_MS
    ]
    while points and max(points)[0] - min(points)[0] > 0.9:
        weight = sum(1 / (s * s) for _, _, s in points)
        mean_day = sum(day / (s * s) for day, _, s in points) / weight
        mean_s = sum(error / (s * s) for _, error, s in points) / weight
        scaled = [((day - mean_day) / s, (error - mean_s) / s) for day, error, s in points]
        spread = sum(x * x for x, _ in scaled)
        rate = sum(x * y for x, y in scaled) / spread
        misses = [abs(y - rate * x) for x, y in scaled]
        if len(points) > 3 and max(misses) > 4:
            points.pop(misses.index(max(misses)))
            continue
        excess = sum(miss * miss for miss in misses) / max(len(points) - 2, 1)
        return rate, sqrt(max(excess, 1) / spread), len(points)
    return None
