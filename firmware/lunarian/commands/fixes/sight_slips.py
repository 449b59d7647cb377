"""Looks for a slip in one altitude sight, and offers its mend.

Each step's code is imported as it comes.
"""

from lunarian.commands.reply import Mend
from lunarian.core.angles import DEGREE, MINUTE, decimal
from lunarian.core.compat import TYPE_CHECKING

if TYPE_CHECKING:
    from lunarian.commands.fixes.lone_sight import LoneSight
    from lunarian.commands.reckoned import Reckoned
    from lunarian.commands.reply import Reply
    from lunarian.commands.request import Request
    from lunarian.judging.explanations import Explanation
    from lunarian.judging.search import Verdict
    from lunarian.judging.slips import Figures, Slip
    from lunarian.navigation.altitude import View


def mend_sight(
    request: "Request", reply: "Reply", view: "View", dr: "Reckoned", joint: float
) -> None:
    """Explains why a sight is further than `joint` mas from its DR, and offers any clear mend."""
    sight, without_slip = _set_out(request, view, dr)
    verdict, intercepts = _search(sight, without_slip)
    for slip, left in zip(verdict.winners, intercepts):
        _offer(request, reply, slip, sight.figures[slip.number], left)
    from lunarian.commands.conclusion import conclude, line_reaches, widened

    intercept = view.true - view.calculated
    reaches = line_reaches(conclude(reply, without_slip, verdict), intercept, joint)
    reply.details["error"] = round(widened(reply, reply.details.get("error", 0), reaches))
    if not reply.mends:
        is_gross = abs(intercept) > 2 * DEGREE
        reply.suspect(*(("time", "body", "alt") if is_gross else ("lat", "lon", "alt")))


def _set_out(
    request: "Request", view: "View", dr: "Reckoned"
) -> "tuple[LoneSight, list[Explanation]]":
    from lunarian.commands.fixes.lone_sight import lone_sight

    return lone_sight(request, view, dr)


def _search(sight: "LoneSight", without_slip: "list[Explanation]") -> "tuple[Verdict, list[int]]":
    """Returns the verdict, and the intercept that each of its winners leaves."""
    from lunarian.judging.round_inquiry import RoundInquiry
    from lunarian.judging.search import search

    inquiry = RoundInquiry(*sight)
    verdict = search(inquiry, without_slip)
    return verdict, [inquiry.intercept_with(slip) for slip in verdict.winners]


def _offer(
    request: "Request", reply: "Reply", slip: "Slip", figures: "Figures", intercept: int
) -> None:
    from lunarian.commands.mending import mark_for, mended_fields, witness_to

    if not slip.with_track:
        way = "away" if intercept < 0 else "toward"
        outcome = "%s~nm~%s" % (decimal(abs(intercept), 1, MINUTE), way)
        fields, before = mended_fields(request, slip), _sights_before(request)
        mark = mark_for(slip.words, slip.key, witness_to(request, slip, figures))
        reply.offer(Mend(slip.key, slip.words, outcome, "sight", fields, before, mark))
    elif not any(mend.change == slip.words for mend in reply.mends):
        reply.doubt("slip.in_the_track_too", slip.words, suspects=[slip.key])


def _sights_before(request: "Request") -> "list[str | int]":
    """Lists the sights that are kept now, so that `rework` can restore them.

    Each is given by the index that it will have once the new sight is kept. If the list is full,
    the oldest will be dropped by then, so that one is given as its whole line.
    """
    from lunarian.store.sights import MOST_SIGHTS, StoredSights

    stored = StoredSights(request.session.shelf)
    count = stored.count()
    pushed_out = stored.read(range(1, count + 2 - MOST_SIGHTS))
    return [sight.line for sight in pushed_out] + list(range(count - len(pushed_out)))
