"""Finds the slips that a fix could not have shown."""

from lunarian.core.compat import TYPE_CHECKING, const
from lunarian.judging.evidence import (
    LEAST_ALTITUDE_SLIP_ARCMIN,
    Estimate,
    without_dr,
)
from lunarian.judging.fix import MOST_DR_MISFIT, most_misfit
from lunarian.judging.round_evidence import evidence_of

if TYPE_CHECKING:
    from lunarian.judging.evidence import Row
    from lunarian.navigation.round import Fix, Round


_MARGIN = const(1.15)  # on the limits of misfit, since the slips are followed only to first order


class Trials:
    """Tries slips on a fix that agrees, to find any that would have brought no warning."""

    def __init__(self, round_: "Round", fix: "Fix") -> None:
        self.sights = [sight for sight in round_.sights if sight.number not in fix.left_out]
        evidence = evidence_of(round_, fix)
        self.rows, self.site = evidence.rows, fix.site
        self._of_lines, self._with_dr = Estimate(without_dr(evidence)), Estimate(evidence)
        self._most_misfit = most_misfit(fix.agreement.spare)

    def would_pass(self, slips: "list[tuple[Row, float]]") -> bool:
        """Says whether the lines, and then the DR, would agree with a slip one way or the other."""
        return any(
            of_lines <= _MARGIN * self._most_misfit and both - of_lines <= _MARGIN * MOST_DR_MISFIT
            for of_lines, both in zip(
                self._of_lines.misfits_with(slips), self._with_dr.misfits_with(slips)
            )
        )

    def unchecked_sights(self) -> "list[int]":
        """Lists the numbers of the sights in which the wrong limb, or 30′, would have passed."""
        numbers = []
        for sight, row in zip(self.sights, self.rows):
            slip = LEAST_ALTITUDE_SLIP_ARCMIN / (2 if sight.view.conditions.artificial else 1)
            if self.would_pass([(row, slip)]):
                numbers.append(sight.number)
        return sorted(numbers)
