"""Fits one watch error and one rate to many findings, each by its own weight.

Findings share some of their errors, such as the sextant's index error, and those do not average
away. So this is generalised least squares: each finding is first cleared of what the earlier ones
say about its error (Cholesky's method), and a straight line is fitted to what is left.

Times are in ms outside this module. Inside it they are in seconds and days, which float32 holds.
"""

from collections import namedtuple
from math import sqrt

from lunarian.core.compat import TYPE_CHECKING, const
from lunarian.core.statistics import hypotenuse
from lunarian.core.times import DAY_MS

if TYPE_CHECKING:
    from collections.abc import Sequence

_LEAST_SIGMA_S = const(0.5)
_WANDER_S_A_DAY = const(0.2)  # the sigma of what warmth and age do to a rate
_CLEAR_SIGMAS = const(3)
_WORST_WATCH_S_A_DAY = const(60)  # findings that need a greater rate disagree
_LASTING_SHARE = const(0.5)  # of the variance of a DR's error; the rest changes in about a day

# One finding. `shared_ms` has what a standard deviation of each shared error would add to it, and
# is not part of `sigma_ms`. `dr_ms` has the signed parts of `sigma_ms` that come of the DR.
Found = namedtuple("Found", ("utc_ms", "error_ms", "sigma_ms", "shared_ms", "dr_ms"))
# The error is for `utc_ms`, the time of the latest finding. It is best known at `pivot_ms`, where
# it has `sigma_ms`. The rate and its sigma are in ms a day. `excess` is how many times further the
# findings lie from the line than they should, or 1. The sigmas already allow for it.
Best = namedtuple(
    "Best", "utc_ms error_ms rate_ms pivot_ms sigma_ms rate_sigma_ms is_rate_found excess"
)


def _dot(a: "Sequence[float]", b: "Sequence[float]") -> float:
    return sum(float(x) * y for x, y in zip(a, b))


def _days(elapsed_ms: int) -> float:
    return elapsed_ms // 1000 / 86_400


def _covariance(a: Found, b: Found) -> float:
    """Returns it in seconds squared."""
    if a is b:
        own = float(a.sigma_ms) * a.sigma_ms
    else:
        days = _days(a.utc_ms - b.utc_ms)
        own = (_LASTING_SHARE + (1 - _LASTING_SHARE) / (1 + days * days)) * _dot(a.dr_ms, b.dr_ms)
    return (own + _dot(a.shared_ms, b.shared_ms)) / 1e6


def _made_independent(found: "list[Found]", columns: "list[list[float]]") -> None:
    """Changes each column, which has a figure for each finding, to have independent unit errors."""
    rows: list[list[float]] = []
    for at, each in enumerate(found):
        row: list[float] = []
        for earlier, its_row in zip(found, rows):
            row.append((_covariance(each, earlier) - _dot(row, its_row)) / its_row[-1])
        own = sqrt(max(_covariance(each, each) - _dot(row, row), _LEAST_SIGMA_S * _LEAST_SIGMA_S))
        for column in columns:
            column[at] = (column[at] - _dot(row, column)) / own
        rows.append(row + [own])


def fit_line(found: "list[Found]", rate_ms: int, rate_sigma_ms: float) -> Best:
    """Fits the findings, given the rate that is believed already and its sigma, in ms a day.

    That rate is kept unless the findings tell it better, or clearly say that it is wrong.
    """
    last = max(found)
    ones, days = [1.0] * len(found), [_days(each.utc_ms - last.utc_ms) for each in found]
    errors = [
        (each.error_ms - last.error_ms - rate_ms * day) / 1000 for each, day in zip(found, days)
    ]
    _made_independent(found, [ones, days, errors])
    weight = _dot(ones, ones)
    pivot, mean = _dot(ones, days) / weight, _dot(ones, errors) / weight
    days = [day - pivot * one for day, one in zip(days, ones)]
    errors = [error - mean * one for error, one in zip(errors, ones)]
    spread, lean, sigma = max(_dot(days, days), 1e-12), _dot(days, errors), rate_sigma_ms / 1000
    change, its_sigma = lean / spread, 1 / sqrt(spread)
    is_clear = _CLEAR_SIGMAS * hypotenuse(its_sigma, sigma) < abs(change) < _WORST_WATCH_S_A_DAY
    is_found = its_sigma <= sigma or is_clear
    explained = lean * lean / (spread if is_found else spread + 1 / (sigma * sigma))
    excess = _excess(_dot(errors, errors) - explained, len(found) - 1 - is_found)
    change, sigma = (change, excess * its_sigma) if is_found else (0, sigma)
    return Best(
        last.utc_ms,
        last.error_ms + round(1000 * (mean - change * pivot)),
        rate_ms + round(1000 * change),
        last.utc_ms + round(pivot * 1440) * 60_000,
        round(1000 * excess / sqrt(weight)),
        round(1000 * hypotenuse(sigma, _WANDER_S_A_DAY if is_found else 0)),
        is_found,
        excess,
    )


def _excess(misfit: float, freedom: int) -> float:
    """Returns 1 if chance explains a chi-square, which it fails to do once in about 500 times."""
    if freedom < 1 or misfit < freedom + _CLEAR_SIGMAS * sqrt(2 * freedom) + 4:
        return 1
    return sqrt(misfit / freedom)


def error_at(best: Best, utc_ms: int) -> int:
    return best.error_ms + best.rate_ms * (utc_ms - best.utc_ms) // DAY_MS


def best_line(
    found: "list[Found]", rate_ms: int, rate_sigma_ms: float
) -> "tuple[Best, list[Found]]":
    """Returns `fit_line`, and the findings that were left out so that the rest would agree."""
    kept, left_out = list(found), []
    best = fit_line(kept, rate_ms, rate_sigma_ms)
    while best.excess > 1 and len(kept) > 2:
        misses = [
            abs(each.error_ms - error_at(best, each.utc_ms)) / sqrt(_covariance(each, each))
            for each in kept
        ]
        left_out.append(kept.pop(misses.index(max(misses))))
        best = fit_line(kept, rate_ms, rate_sigma_ms)
    return best, left_out
