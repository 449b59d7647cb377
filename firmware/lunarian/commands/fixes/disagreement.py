"""Says how the sights of a fix disagree, and leaves out any that are surely blunders."""

from collections import namedtuple

from lunarian.core.angles import MINUTE
from lunarian.core.compat import TYPE_CHECKING, const
from lunarian.judging.blunders import LEAST_TO_LEAVE_OUT, blame, dr_sides_with, thinned
from lunarian.judging.explanations import explanations, share_of
from lunarian.judging.fix import bears_out, hints_at_a_setting, is_common_error_large, lines_agree
from lunarian.judging.round_evidence import evidence_from, evidence_of
from lunarian.judging.weighing import ALL_ALIKE, BLUNDER
from lunarian.navigation.reckoning import site_of

if TYPE_CHECKING:
    from lunarian.commands.reply import Reply
    from lunarian.judging.explanations import Explanation
    from lunarian.navigation.round import Fix, Round

# The parts of the whole chance that a blunder needs: to be offered for forgetting, and to be left
# out of three lines.
_CLEAR_SHARE = const(0.6)
_SURE_SHARE = const(0.9)
_WELL_MEASURED_NM = const(3)  # the sigma of a common error that the lines alone can give

# What is needed to look for a slip.
#   round, fix         enough of the sights, and their fix without any that is blamed alone
#   blamed             the numbers of the sights that may each be the blunder
#   is_common          whether all the altitudes seem to share an error
#   suspects           the keys to check, should no slip be found
#   without_slip       the explanations that need no slip, the likeliest first
#   is_rest_sound      whether a sight is blamed, and the rest agree with the DR
#   is_blunder_clear   whether a sight is blamed, and that is likelier than any plain explanation
Doubted = namedtuple(
    "Doubted", "round fix blamed is_common suspects without_slip is_rest_sound is_blunder_clear"
)


def explain(reply: "Reply", round_: "Round", whole: "Fix") -> "tuple[Fix, Doubted]":
    """Warns of what is wrong with a fix, and returns the fix to give with what is doubted.

    A sight that is surely a blunder is left out if enough others remain, or if the DR bears out
    the others and not the whole.
    """
    fix, either = (whole, []) if lines_agree(whole) else blame(round_, whole)
    sample = thinned(round_, list(fix.left_out) or either)
    without_slip = _weighed(sample, whole if sample is round_ else sample.fix((), whole.site), fix)
    if len(round_.sights) == 3 and not lines_agree(whole):
        fix = _without_one_of_three(round_, whole, without_slip)
    blamed, given = list(fix.left_out) or either, whole
    is_common = without_slip[0].kind == ALL_ALIKE and not fix.left_out
    suspects: tuple[str, ...] = ("alt", "time", "body")

    if fix.left_out:
        given = _blame(reply, round_, whole, fix)
    elif is_common and (is_common_error_large(whole) or not lines_agree(whole)):
        agreed, suspects = whole.agreement, ("ic", "eye")
        is_measured = agreed.common_sigma < _WELL_MEASURED_NM
        common_nm = agreed.common_nm if is_measured else without_slip[0].figure
        reply.doubt("fix.common_error", round(abs(common_nm) * MINUTE), common_nm > 0)
    elif either:
        reply.doubt("fix.one_of_these", tuple(either))
    elif not lines_agree(whole) or is_common_error_large(whole):
        reply.doubt("fix.sights_disagree")
    elif whole.agreement.spare:
        suspects = "lat", "lon", "time"
    is_astray = not bears_out(fix, round_.drs) or hints_at_a_setting(round_, fix)
    if round_.dr and lines_agree(fix) and is_astray:
        reply.doubt("fix.far_from_dr", given.site.apart(site_of(round_.dr)))

    is_rest_sound = bool(fix.left_out) and not is_astray
    blunders = [each for each in without_slip if each.kind == BLUNDER]
    is_blunder_clear = bool(fix.left_out) and share_of(blunders, without_slip) > _CLEAR_SHARE
    if sample is not round_:
        fix = sample.fix(fix.left_out, fix.site)
    return given, Doubted(
        sample, fix, blamed, is_common, suspects, without_slip, is_rest_sound, is_blunder_clear
    )


def _weighed(round_: "Round", whole: "Fix", without_blunders: "Fix") -> "list[Explanation]":
    is_sound = without_blunders.left_out or not round_.dr
    site = without_blunders.site if is_sound else site_of(round_.drs[0])
    return explanations(evidence_of(round_, whole), evidence_from(round_, site))


def _without_one_of_three(
    round_: "Round", whole: "Fix", without_slip: "list[Explanation]"
) -> "Fix":
    """Returns the fix of two lines, if the DR makes it sure that the third is a blunder.

    Otherwise it returns the `whole`, since any two lines cross.
    """
    likeliest = without_slip[0]
    if (
        round_.dr
        and likeliest.kind == BLUNDER
        and share_of([likeliest], without_slip) > _SURE_SHARE
    ):
        rest = round_.fix([round_.sights[likeliest.figure].number], site_of(round_.dr))
        if dr_sides_with(round_, whole, rest):
            return rest
    return whole


def _blame(reply: "Reply", round_: "Round", whole: "Fix", rest: "Fix") -> "Fix":
    """Names the sights that the `rest` leave out, and returns the fix to give."""
    blamed = tuple(rest.left_out)
    has_enough = len(round_.sights) - len(blamed) >= LEAST_TO_LEAVE_OUT
    if not has_enough and dr_sides_with(round_, whole, rest):
        (sight,) = [each for each in round_.sights if each.number in blamed]
        reply.doubt("fix.sight_against_dr", blamed, sight.view.place.name)
        return rest
    reply.doubt("fix.odd_sight", blamed, len(blamed) > 1, has_enough)
    return rest if has_enough else whole
