"""Finds which sights of a round are to blame when its lines do not agree."""

from collections import namedtuple

from lunarian.core.compat import TYPE_CHECKING, const
from lunarian.core.old_names import keep_old_names
from lunarian.core.statistics import DOUBTED_FROM, hypotenuse
from lunarian.judging.fix import MOST_DR_MISFIT, bears_out, dr_misfit, is_error_common, lines_agree
from lunarian.navigation.ellipse import ellipse_of
from lunarian.navigation.position import WEAK_CUT
from lunarian.navigation.reckoning import site_of
from lunarian.navigation.round import LEAST_CUT, Round

if TYPE_CHECKING:
    from lunarian.navigation.round import Fix

_LEAST_TO_NAME = const(4)  # lines, for one to be blamed: of three, any two cross
LEAST_TO_LEAVE_OUT = const(4)  # lines that must remain, for one to be left out unasked
_LEAST_TO_GO_ON = const(6)  # lines, for the search to go on to a second blunder
_MOST_BLUNDERS = const(3)
_WORTH_GOING_ON = const(0.8)  # leaving a line out must bring the misfit below this fraction
_FEW_LINES = const(5)  # up to so many are each tried; of more, only those that stand out most
_TRIED_OF_MANY = const(2)
_RIVALS_THE_WORST = const(0.7)  # the second is tried if it stands out by this fraction of the first
_CLEARLY_BETTER = const(4.0)  # in misfit: about seven times as likely
_ENOUGH_TO_TRY = const(6)  # sights of a long round, to try a slip on

# `fix` leaves out the sights that are surely wrong. `either` has the numbers of those that would
# each explain it, where the lines cannot tell which.
Blame = namedtuple("Blame", ("fix", "either"))


def blame(round_: Round, whole: "Fix") -> Blame:
    """Leaves out up to three sights, one by one, until the rest agree. `whole` uses them all."""
    fix, count = whole, len(round_.sights)
    while count - len(fix.left_out) >= _LEAST_TO_NAME:
        trials = _without_each(round_, fix)
        if not trials:
            break
        best = trials[0]
        if lines_agree(best):
            enough = _misfit(round_, best) + _CLEARLY_BETTER
            rivals = [each for each in trials if _misfit(round_, each) < enough]
            if len(rivals) == 1 and _misfit_if_common(round_, fix) >= enough:
                return Blame(best, [])
            return Blame(fix, sorted(each.left_out[-1] for each in rivals))
        is_short = count - len(fix.left_out) < _LEAST_TO_GO_ON
        is_little_better = best.agreement.misfit > _WORTH_GOING_ON * fix.agreement.misfit
        if is_short or is_little_better or len(best.left_out) >= _MOST_BLUNDERS:
            break
        fix = best
    return Blame(whole, [])


def _without_each(round_: Round, fix: "Fix") -> "list[Fix]":
    """Returns the fixes that leave out one more sight, the best first."""
    suspects = sorted(
        (-standout, sight.number)
        for sight, standout in zip(round_.sights, fix.agreement.standouts)
        if sight.number not in fix.left_out
    )
    trials = []
    is_many = len(suspects) > _FEW_LINES
    if is_many:
        worst, _ = suspects[0]
        suspects = [
            each for each in suspects[:_TRIED_OF_MANY] if each[0] <= _RIVALS_THE_WORST * worst
        ]
    near = fix.site if is_many else round_.dr and site_of(round_.dr)
    for _, number in suspects:
        trial = round_.fix(list(fix.left_out) + [number], near)
        if trial.cut >= LEAST_CUT:
            trials.append((_misfit(round_, trial), number, trial))
    return [trial for _, _, trial in sorted(trials)]


def _misfit(round_: Round, fix: "Fix") -> float:
    """Adds the DR's misfit to the lines', up to a limit, since the DR may be wrong itself."""
    return fix.agreement.misfit + min(dr_misfit(fix, round_.drs), MOST_DR_MISFIT)


def _misfit_if_common(round_: Round, fix: "Fix") -> float:
    if not is_error_common(fix):
        return float("inf")
    return _misfit(round_, fix) - fix.agreement.misfit + fix.agreement.misfit_beyond


def thinned(round_: Round, blamed: "list[int]") -> Round:
    """Cuts a long round to a few sights to try a slip on: both ends, each body, and the blamed."""
    sights = round_.sights
    if len(sights) <= _ENOUGH_TO_TRY:
        return round_
    sound = [sight for sight in sights if sight.number not in blamed]
    of_each_body = list({sight.view.place.name: sight for sight in sound}.values())
    chosen = [sights[0], sights[-1]] + of_each_body + sound[len(sound) // 4 :: len(sound) // 4 or 1]
    numbers: list[int] = []
    for sight in chosen:
        if sight.number not in numbers and len(numbers) < _ENOUGH_TO_TRY:
            numbers.append(sight.number)
    return round_.with_only(numbers + blamed)


def dr_sides_with(round_: Round, whole: "Fix", rest: "Fix") -> bool:
    """Says whether the DR bears out the `rest` of the sights, and is far from the `whole` fix."""
    if not round_.dr or rest.cut < WEAK_CUT or not bears_out(rest, round_.drs):
        return False
    reach = hypotenuse(round_.dr_reach(), ellipse_of(rest.spread).major)
    return whole.site.apart(site_of(round_.dr)) > DOUBTED_FROM * reach


keep_old_names(globals(), "judging.blunders")
