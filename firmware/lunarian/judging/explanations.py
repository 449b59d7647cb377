"""Weighs the ways in which sights can disagree with no slip that has a name."""

from collections import namedtuple

from lunarian.core.compat import TYPE_CHECKING, const
from lunarian.core.statistics import hypotenuse
from lunarian.judging.evidence import COMMON, EAST, LATER, NORTH, Estimate, Evidence, Row
from lunarian.judging.weighing import (
    ALL_ALIKE,
    AS_STATED,
    BLUNDER,
    EVERYDAY,
    FOUND_BEFORE,
    MUDDLE,
    RARER,
    ROUGH,
    allowing,
    cost_of,
    odds,
    together,
)

if TYPE_CHECKING:
    from collections.abc import Sequence

_FOUND_BEFORE_CHANCE = const(0.1)
_BLUNDER_CHANCE = const(0.003)  # in each reading; and the same again for several at once
_LEAST_BLUNDER_SIGMAS = const(15)
_WORTH_SAYING_MISFIT = const(2)  # an explanation must take this much off the misfit as stated
_WORTH_ALLOWING_SHARE = const(0.25)

# `figure` is the factor of ROUGH, the minutes of ALL_ALIKE, or the index of the BLUNDER's row. If
# a plain explanation is the true one, the truth is within `reach_nm` and `reach_s` of the answer,
# 95% of the time.
Explanation = namedtuple("Explanation", ("cost", "kind", "figure", "reach_nm", "reach_s"))


def _with_blunders(evidence: Evidence, indexes: "Sequence[int]") -> Evidence:
    """Returns the evidence with some rows as rough as the worst of them needs."""
    rows = list(evidence.rows)
    worst = max(abs(rows[index].residual) for index in indexes)
    for index in indexes:
        residual, sigma, effects = rows[index]
        rows[index] = Row(residual, hypotenuse(_LEAST_BLUNDER_SIGMAS * sigma, worst), effects)
    return Evidence(rows, evidence.expected, evidence.sigmas)


def explanations(
    at_answer: "Evidence | None",
    at_dr: Evidence,
    found_before: "tuple[float, float] | None" = None,
) -> "list[Explanation]":
    """Weighs every explanation that has no slip, and lists them with the likeliest first.

    The readings are given twice. Where the answer is sound, they are best worked for its place. A
    blunder may have put that anywhere, so `at_dr` is worked for the best place without it.
    `found_before` is how many seconds later an earlier lunar makes the time, and its sigma.
    """
    found = _plain(at_answer, found_before) if at_answer else []
    every = range(len(at_dr.rows))
    for index in every:
        cost = cost_of(Estimate(_with_blunders(at_dr, [index])), _BLUNDER_CHANCE)
        found.append(Explanation(cost, BLUNDER, index, 0, 0))
    if len(every) > 1:
        cost = cost_of(Estimate(_with_blunders(at_dr, every)), _BLUNDER_CHANCE)
        found.append(Explanation(cost, MUDDLE, 0, 0, 0))
    return sorted(found)


def _plain(evidence: Evidence, found_before: "tuple[float, float] | None") -> "list[Explanation]":
    # An error in a lone altitude may as well be called a blunder, which has its own chance.
    alike_share = 1 if sum(row.effects[COMMON] for row in evidence.rows) > 1 else 0.5
    trials = [
        (kind, size, chance * (alike_share if kind == ALL_ALIKE else 1), evidence)
        for kind, size, chance in EVERYDAY + RARER
    ]
    if found_before:
        expected, sigmas = list(evidence.expected), list(evidence.sigmas)
        expected[LATER], sigmas[LATER] = found_before
        as_found = Evidence(evidence.rows, expected, sigmas)
        trials.append((FOUND_BEFORE, 0, _FOUND_BEFORE_CHANCE, as_found))
    found, as_stated = [], Estimate(evidence).misfit
    for kind, size, chance, given in trials:
        estimate = Estimate(allowing(given, kind, size))
        figure = estimate.errors[COMMON] if kind == ALL_ALIKE else size
        is_better = estimate.misfit < as_stated - _WORTH_SAYING_MISFIT
        reach_nm, reach_s = estimate.reach(NORTH, EAST), estimate.reach(LATER)
        # One that fits no better still has its weight, but is never given as the reason.
        cost, said = cost_of(estimate, chance), kind if is_better else AS_STATED
        found.append(Explanation(cost, said, figure, reach_nm, reach_s))
    return found


def share_of(some: "Sequence[Explanation]", every: "Sequence[Explanation]") -> float:
    """Returns the part of the whole chance that some of the explanations have."""
    whole = together([each.cost for each in every])
    return sum(odds(each.cost, whole) for each in some)


def plain_ones(every: "list[Explanation]") -> "list[tuple[float, Explanation]]":
    """Picks the plain explanations that a 95% figure should allow for, the likeliest first.

    Each is the likeliest of its kind, and comes after the share of the chance that its kind has.
    """
    rivals, found = [each for each in every if each.kind != AS_STATED], []
    for kind in range(ROUGH, BLUNDER):
        alike = [each for each in rivals if each.kind == kind]
        if alike and (share := share_of(alike, rivals)) > _WORTH_ALLOWING_SHARE:
            found.append((share, alike[0]))
    return sorted(found, reverse=True)
