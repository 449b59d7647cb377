"""What lunars that were taken at a known time and place say of the observer and the sextant.

An index error makes every distance read too much. A habit with the limb adds to a near-limb
distance what it takes from a far-limb one. So the two limbs together tell one from the other.
"""

from collections import namedtuple
from math import sqrt

from lunarian.core.compat import TYPE_CHECKING
from lunarian.core.statistics import SIGMAS_95, student_factor

if TYPE_CHECKING:
    from collections.abc import Sequence

    from lunarian.store.practice import Result

# All but the number of `distances` are in mas, and are None if they cannot be told yet. `interval`
# is the 95% figure of the habit and of the index error, or of the mean if only one limb was used.
Skill = namedtuple("Skill", ("distances", "mean", "scatter", "habit", "index", "interval"))

_T_FACTORS = 6.48, 2.2  # Student's t over 1.96, for 1 and 2 degrees of freedom


def _mean(results: "Sequence[Result]") -> float:
    return sum(each.count * float(each.error) for each in results) / _distances(results)


def _distances(results: "Sequence[Result]") -> int:
    return sum(each.count for each in results)


def skill_in(results: "Sequence[Result]") -> Skill:
    """Returns the figures for one result or more."""
    by_limb = ([each for each in results if each.far_limb == far] for far in (False, True))
    limbs, squares = [alike for alike in by_limb if alike], 0.0
    for alike in limbs:
        mean = _mean(alike)
        for _, _, count, error, scatter in alike:
            squares += count * (error - mean) * (error - mean) + (count - 1.0) * scatter * scatter
    habit = index = usual = interval = None
    if len(limbs) == 2:
        near, far = map(_mean, limbs)
        habit, index = (near - far) / 2, (near + far) / 2
    if freedom := _distances(results) - len(limbs):
        usual = sqrt(squares / freedom)
        factor = _T_FACTORS[freedom - 1] if freedom < 3 else student_factor(freedom)
        share = sqrt(sum(1 / _distances(alike) for alike in limbs)) / len(limbs)
        interval = SIGMAS_95 * factor * usual * share
    return Skill(_distances(results), _mean(results), usual, habit, index, interval)
