"""Weighs evidence, allowing for the ordinary ways in which sights are worse than they should be.

A cost is minus the logarithm of an explanation's chance times that of the readings under it. One
that allows more fits more, but spreads its chance more thinly. The cheapest is the likeliest.
"""

from lunarian.core.compat import TYPE_CHECKING, const
from lunarian.core.logs import antilog, log_float
from lunarian.core.statistics import hypotenuse
from lunarian.judging.evidence import LATER, Estimate, Evidence, Row

if TYPE_CHECKING:
    from collections.abc import Sequence


# The kinds of explanation that need no slip. The plain ones are from ROUGH to FOUND_BEFORE.
AS_STATED = 0  # nothing is wrong
ROUGH = 1  # each reading is worse than usual
ALL_ALIKE = 2  # the altitudes share an error
WORSE_DR = 3
WRONG_WATCH = 4
FOUND_BEFORE = 5  # the watch's error is what an earlier lunar found
BLUNDER = 6  # one reading is wrong, in a way that has no name
MUDDLE = 7  # several are

# A row has the kind, its size and its chance. The size of ROUGH is a factor on each reading's own
# error. That of ALL_ALIKE is a standard deviation in minutes, of WORSE_DR a factor, and of
# WRONG_WATCH seconds. A size of zero stands for whatever it takes.
# fmt: off
EVERYDAY = (
    (AS_STATED,   1,   0.8),
    (ROUGH,       3,   0.05),
    (WORSE_DR,    2.5, 0.05),
)
RARER = (
    (ROUGH,       10,  0.005),
    (ALL_ALIKE,   4,   0.01),
    (ALL_ALIKE,   30,  0.04),
    (WORSE_DR,    0,   0.002),
    (WRONG_WATCH, 200, 0.005),
    (WRONG_WATCH, 0,   0.002),
)
# fmt: on
_LEAST_WORSE_DR_SIGMA_NM = const(3)
_HOPELESS_MISFIT = const(25)
_ROUGH_MISFIT_A_ROW = const(6)
_TABLE_UNITS_IN_A_NEPER = const(4_342_945)
_MOST_COST_APART = const(50)  # beyond this, the dearer of two has no chance at all


def rarity(chance: float) -> float:
    """Returns minus the natural logarithm of a chance."""
    return -log_float(chance) / _TABLE_UNITS_IN_A_NEPER


def odds(cost: float, against: float) -> float:
    """Returns how many times as likely one cost is as another."""
    cheaper_by = min(max(against - cost, -_MOST_COST_APART), _MOST_COST_APART)
    return antilog(round(cheaper_by * _TABLE_UNITS_IN_A_NEPER))


def together(costs: "Sequence[float]") -> float:
    """Returns the cost of one or another of several explanations being the true one."""
    least = min(costs)
    return least + rarity(sum(odds(cost, least) for cost in costs))


def cost_of(estimate: Estimate, chance: float) -> float:
    return rarity(chance) + estimate.misfit / 2 - sum(map(rarity, estimate.sizes))


def allowing(evidence: Evidence, kind: int, size: float) -> Evidence:
    """Returns the evidence with one of its errors made larger."""
    rows, expected, (north, east, later, common) = evidence
    if kind == ROUGH:
        rows = [Row(residual, size * sigma, effects) for residual, sigma, effects in rows]
    elif kind == ALL_ALIKE:
        common = size
    elif kind == WORSE_DR:
        # At the DR itself, it is the residuals that say how far out it may be.
        far_nm = hypotenuse(*expected[:LATER]) or max(abs(row.residual) for row in rows)
        north = east = max(
            hypotenuse(size * north if size else far_nm, _LEAST_WORSE_DR_SIGMA_NM), north
        )
    elif kind == WRONG_WATCH:
        later = hypotenuse(later, size or expected[LATER])
    return Evidence(rows, expected, (north, east, later, common))


def everyday_cost(evidence: Evidence) -> "float | None":
    """Returns the cost of some evidence if all is ordinary, or None if that cannot be so."""
    hopeless_misfit = _HOPELESS_MISFIT + _ROUGH_MISFIT_A_ROW * len(evidence.rows)
    costs: list[float] = []
    for kind, size, chance in EVERYDAY:
        estimate = Estimate(allowing(evidence, kind, size))
        if not costs and estimate.misfit > hopeless_misfit:
            return None
        costs.append(cost_of(estimate, chance))
        if estimate.misfit < 2 * len(evidence.rows):
            break  # allowing for more would add little
    return together(costs)
