"""Says what most likely went wrong when no mend has won, and widens the answer to allow for it."""

from lunarian.core.angles import MINUTE
from lunarian.core.compat import TYPE_CHECKING, const
from lunarian.judging.explanations import plain_ones
from lunarian.judging.weighing import ALL_ALIKE, FOUND_BEFORE, ROUGH, WORSE_DR, WRONG_WATCH

if TYPE_CHECKING:
    from collections.abc import Iterable

    from lunarian.commands.reply import Reply
    from lunarian.judging.explanations import Explanation
    from lunarian.judging.search import Verdict


_OFFERS = const(("slip.would_agree", "slip.would_agree_with_track", "slip.in_the_track_too"))
_WINNING_SHARE = const(0.6)  # of the whole chance, that the plain explanations must have


def conclude(
    reply: "Reply", without_slip: "list[Explanation]", verdict: "Verdict | None"
) -> "list[Explanation]":
    """Names the suspects and, if no mend won, says what most likely went wrong.

    There is no `verdict` if no search could be made. It returns the plain explanations that the
    answer's 95% figures should allow for.
    """
    keys = [slip.key for slip in verdict.likely] if verdict else []
    if any(doubt.code in _OFFERS for doubt in reply.doubts):
        reply.suspect(*keys)
        return []
    plain, slip_odds = plain_ones(without_slip), verdict.odds if verdict else 0
    if sum(share for share, _ in plain) / (1 + slip_odds) > _WINNING_SHARE:
        reply.suspect(*_first_few(keys)[:2])
        _say(reply, plain[0][1])
    elif keys:
        reply.doubt("slip.unclear", " ".join(_first_few(keys)))
    elif verdict:
        reply.note("slip.none_found")
    reply.suspect(*keys)
    return [each for _, each in plain]


def _first_few(keys: "Iterable[str]") -> "list[str]":
    few: list[str] = []
    for key in keys:
        if key not in few and len(few) < 3:
            few.append(key)
    return few


def _say(reply: "Reply", likeliest: "Explanation") -> None:
    """Warns of the plain explanation that has won."""
    kind, figure = likeliest.kind, likeliest.figure
    if kind == ROUGH:
        reply.doubt("slip.rough_sights", figure)
    elif kind == ALL_ALIKE and not any(each.code == "fix.common_error" for each in reply.doubts):
        reply.doubt("slip.common_error", round(abs(figure) * MINUTE), figure > 0, suspects=("ic",))
    elif kind == WORSE_DR:
        reply.doubt("slip.worse_dr", suspects=("drerror",))
    elif kind == WRONG_WATCH:
        reply.doubt("slip.wrong_watch", suspects=("watch",))
    elif kind == FOUND_BEFORE:
        reply.doubt("slip.watch_found_before", suspects=("watch",))


def widened(reply: "Reply", stated: float, reaches: "Iterable[float]") -> float:
    """Returns the widest of a 95% figure and some others, and notes it if that is a change."""
    widest = max([stated] + list(reaches))
    if widest > stated:
        reply.note("slip.widened")
    return widest


def line_reaches(allowed: "list[Explanation]", from_dr: float, joint: float) -> "list[float]":
    """Returns how far one line may be out, in mas, under each explanation that blames the sight.

    It lies `from_dr` mas from the DR, and `joint` is the 95% figure of the two together.
    """
    return [abs(from_dr) + joint for each in allowed if each.kind != WORSE_DR]
