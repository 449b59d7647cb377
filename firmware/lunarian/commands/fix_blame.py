"""Says what is wrong with a fix that does not agree."""

from collections import namedtuple

from lunarian.almanac.bodies import title
from lunarian.commands.sight_doubts import named
from lunarian.core.angles import MINUTE, decimal
from lunarian.core.compat import TYPE_CHECKING
from lunarian.judging.blunders import LEAST_TO_LEAVE_OUT, blame, thinned
from lunarian.judging.fix import (
    bears_out,
    hints_at_a_setting,
    is_common_error_large,
    is_error_common,
    lines_agree,
    surrounds,
)
from lunarian.navigation.reckoning import site_of

if TYPE_CHECKING:
    from lunarian.navigation.round import Fix, Round
    from lunarian.text.reply import Reply


# What is needed to look for a slip.
#   round, fix   enough of the sights, and their fix without any sure blunder
#   blamed       the numbers of the sights that may each be the blunder
#   is_common    whether all the altitudes seem to share an error
#   suspects     the keys to check, should no slip be found
Doubted = namedtuple("Doubted", ("round", "fix", "blamed", "is_common", "suspects"))


def explain(reply: "Reply", round_: "Round", whole: "Fix") -> "tuple[Fix, Doubted]":
    """The fix to give leaves out a sure blunder only where lines are plenty."""
    fix, either = (whole, []) if lines_agree(whole) else blame(round_, whole)
    blamed = list(fix.left_out) or either
    is_left_out = len(round_.sights) - len(fix.left_out) >= LEAST_TO_LEAVE_OUT
    given = fix if is_left_out else whole
    is_common = is_common_error_large(whole) and is_error_common(whole) and not fix.left_out
    is_common = is_common and (surrounds(whole.azimuths) or lines_agree(whole))
    suspects: tuple[str, ...] = ("alt", "time", "body")

    if fix.left_out:
        verb = "disagrees" if len(blamed) == 1 else "disagree"
        ending = ": left out." if is_left_out else "."
        reply.warn("%s %s with the rest%s" % (title(named(blamed)), verb, ending))
    elif is_common:
        common_nm, suspects = whole.agreement.common_nm, ("ic", "eye")
        figures = decimal(abs(common_nm)), "high" if common_nm > 0 else "low"
        reply.warn("The sights disagree, as if all were %s' too %s." % figures)
    elif either:
        reply.warn("The sights disagree: suspect one of %s." % named(either))
    elif not lines_agree(whole) or is_common_error_large(whole):
        reply.warn("The sights disagree. Another may show which is wrong.")
    elif whole.agreement.spare:
        suspects = "lat", "lon", "time"
    is_astray = not bears_out(fix, round_.drs) or hints_at_a_setting(round_, fix)
    if round_.dr and lines_agree(fix) and is_astray:
        miles = decimal(given.site.apart(site_of(round_.dr)), 0, MINUTE)
        reply.warn("The fix disagrees with the DR by %s~miles." % miles)

    sample = thinned(round_, blamed)
    if sample is not round_:
        fix = sample.fix(fix.left_out, fix.site)
    return given, Doubted(sample, fix, blamed, is_common, suspects)
