"""Factors from standard deviations to 95% figures, and a few statistics of readings."""

from math import sqrt

from lunarian.core.compat import TYPE_CHECKING

if TYPE_CHECKING:
    from collections.abc import Iterable

SIGMAS_95 = 1.96  # standard deviations in the 95% figure of one quantity
ELLIPSE_SIGMAS_95 = 2.45  # the same for a position: an ellipse's half-axis, or a circle's radius
# Disagreement is counted in joint 95% figures. Good sights pass this about once in a hundred.
DOUBTED_FROM = 1.3


def hypotenuse(*sides: float) -> float:
    """Returns the root of the sum of squares, which is how independent errors add."""
    return sqrt(sum(float(side) * side for side in sides))


def median(values: "Iterable[float]") -> float:
    ordered = sorted(values)
    return (ordered[len(ordered) // 2] + ordered[(len(ordered) - 1) // 2]) / 2


def student_factor(freedom: int) -> float:
    """Returns Student's t over 1.96, both at 95%. It is within 1% from 3 degrees of freedom."""
    return 1 + (1.21 + (1.44 + 1.6 / freedom) / freedom) / freedom
