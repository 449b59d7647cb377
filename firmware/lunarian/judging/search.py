"""The one search for a slip. It weighs every slip that applies against there being none."""

from collections import namedtuple

from lunarian.core.compat import TYPE_CHECKING, const
from lunarian.core.errors import Refusal
from lunarian.judging.weighing import everyday_cost, odds, rarity, together
from lunarian.navigation.altitude import Conditions

if TYPE_CHECKING:
    from collections.abc import Iterable

    from lunarian.judging.evidence import Evidence
    from lunarian.judging.explanations import Explanation
    from lunarian.judging.slips import Figures, Slip

# A slip wins clearly if it has these odds against there being no slip, and these against all else.
_ODDS_AGAINST_NONE = const(3)
_ODDS_AGAINST_ALL = const(1.2)
_RUNNER_UP_ODDS = const(0.15)  # against the winner
_LEAST_SAVING = const(1)  # in cost
_MOST_OFFERED = const(3)
_WORTH_NAMING_ODDS = const(0.002)  # against the likeliest of everything

# `winners` are the slips to offer, the likeliest first. `likely` are those worth checking, whether
# or not any wins. `odds` are those on there being a slip at all.
Verdict = namedtuple("Verdict", ("winners", "likely", "odds"))


class Inquiry:
    """What a command gives the search: the slips in its keys, and a measure of agreement."""

    def slips(self) -> "Iterable[Slip]":
        raise NotImplementedError

    def evidence(self, slip: "Slip") -> "Evidence | None":
        """Returns the evidence with a slip mended, or None if the readings plainly rule it out."""
        raise NotImplementedError


def search(inquiry: Inquiry, without_slip: "list[Explanation]") -> Verdict:
    """Weighs each slip by its chance and by how well the readings agree once it is mended.

    Every slip that fits counts against the others. So when many are tried, and several fit by
    chance, none of them wins.
    """
    none = together([each.cost for each in without_slip])
    weighed: list[tuple[float, Slip]] = []
    for slip in inquiry.slips():
        try:
            evidence = inquiry.evidence(slip)
        except Refusal:  # such as a time that the almanac does not reach
            continue
        cost = everyday_cost(evidence) if evidence else None
        # A slip that leaves the readings no likelier than they were explains nothing.
        if cost is not None and cost < none - _LEAST_SAVING:
            weighed.append((rarity(slip.chance) + cost, slip))
    if not weighed:
        return Verdict([], [], 0.0)
    weighed.sort(key=lambda each: each[0])
    least = min(none, weighed[0][0])
    likely = [slip for cost, slip in weighed if odds(cost, least) > _WORTH_NAMING_ODDS]
    any_slip = together([cost for cost, _ in weighed])
    return Verdict(_winners(weighed, none), likely, odds(any_slip, none))


def _winners(weighed: "list[tuple[float, Slip]]", none: float) -> "list[Slip]":
    """Picks the slip that clearly wins, if one does, and those that are nearly as likely."""
    least, best = weighed[0]
    # The same slip may be weighed twice: with the track, and without it.
    rivals = [
        cost for cost, slip in weighed if (slip.words, slip.number) != (best.words, best.number)
    ]
    if best.is_barred or odds(least, none) < _ODDS_AGAINST_NONE:
        return []
    if odds(least, together([none] + rivals)) < _ODDS_AGAINST_ALL:
        return []
    return [
        slip
        for cost, slip in weighed[:_MOST_OFFERED]
        if odds(cost, least) > _RUNNER_UP_ODDS and cost < none and not slip.is_barred
    ]


def conditions_with(usual: Conditions, figures: "Figures") -> Conditions:
    """Returns the conditions of a sight, with its sextant and horizon as the figures have them."""
    horizon = figures["horizon"]
    conditions = Conditions(
        usual.air,
        figures["ic"],
        figures["eye"] / 1000,
        horizon == "artificial",
        0,
        horizon == "bubble",
        figures["shore"] / 1000,
        usual.arc,
    )
    conditions.height_radii = usual.height_radii
    return conditions
