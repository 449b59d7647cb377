"""The `fix` command: a running fix from the sights that `sight` kept.

It has four steps, each with a file. kept.py chooses the sights, round.py works each one, fit.py
crosses them, and fix_slips.py looks for a slip if they disagree. A Pico cannot hold the code of all
four beside a long round, so each is imported inside the function that needs it.
"""

from lunarian.commands.reckoned import dr_on_track
from lunarian.commands.reply import Reply
from lunarian.commands.state import FEW_SIGHTS
from lunarian.core.angles import MINUTE
from lunarian.core.compat import TYPE_CHECKING, const
from lunarian.core.doubts import Doubt
from lunarian.navigation.reckoning import site_of

if TYPE_CHECKING:
    from collections.abc import Sequence

    from lunarian.commands.fixes.fit import Doubted
    from lunarian.commands.fixes.kept import KeptSight
    from lunarian.commands.fixes.round import Gathered, RunAndDr
    from lunarian.commands.request import Request
    from lunarian.navigation.line import Sight


# The order in which a fix repeats its sights' doubts. Any others come first.
_REPEATED = const(
    "input.low_body input.no_height_of_eye input.dark_limb sight.disagrees_with_dr "
    "input.day_after_clock input.day_before_clock input.pressure_too_high "
    "input.sea_level_pressure input.no_seconds"
)


def run_fix(request: "Request", reply: Reply) -> None:
    chosen, too_old = _choose(request)
    is_few = len(chosen) <= FEW_SIGHTS
    as_typed = {each.number: each.request for each in chosen if is_few}  # to try slips on
    lesser = Reply()  # for the doubts that come after the mends
    doubted = _fit(request, reply, lesser, *_work_each(request, reply, chosen, too_old))
    if doubted and request.session.may_search(reply, len(reply["sights"])):
        from lunarian.commands.fixes.fix_slips import offer_mends

        offer_mends(request, reply, doubted, as_typed)
        del offer_mends, as_typed  # so that they can give way to the last step
    if doubted and (doubted.is_common or not reply.suspects):
        reply.suspect(*doubted.suspects)
    reply.add(*lesser.doubts)
    from lunarian.commands.fixes.kept import keep_fix

    keep_fix(request, reply)


def _choose(request: "Request") -> "tuple[list[KeptSight], list[int]]":
    from lunarian.commands.fixes.kept import chosen_sights

    return chosen_sights(request)


def _work_each(
    request: "Request", reply: Reply, chosen: "list[KeptSight]", too_old: "list[int]"
) -> "tuple[Gathered, RunAndDr]":
    from lunarian.commands.fixes.kept import check_sights_used
    from lunarian.commands.fixes.round import gather_from, run_and_dr

    gathered = gather_from(request, chosen, too_old)
    check_sights_used(request, reply, gathered)
    return gathered, run_and_dr(request, gathered.sights)


def _fit(
    request: "Request", reply: Reply, lesser: Reply, gathered: "Gathered", reckoning: "RunAndDr"
) -> "Doubted | None":
    from lunarian.commands.fixes.fit import answer

    return answer(request, gathered, reckoning, reply, lesser)


def _has_same_dr(request: "Request", sight: "Sight") -> bool:
    """Says whether the track still gives the sight's DR, which a later leg may have moved."""
    now = dr_on_track(request.session.shelf, sight.utc_ms)
    return not now or now.site.apart(site_of(sight.dr)) < MINUTE


def repeat_sights_doubts(
    request: "Request",
    reply: "Reply",
    gathered: "Gathered",
    of_the_dr: bool = True,
    left_out: "Sequence[int]" = (),
) -> None:
    """Gives a fix the warnings of the sights that it uses, and says which, unless it is all.

    That a sight disagreed with its DR is repeated only `of_the_dr`, and if the DR is unchanged.
    """
    for key in sorted(gathered.cautions, key=lambda key: (_REPEATED.find(key[0]), key)):
        (code, figures), (numbers, suspects) = key, gathered.cautions[key]
        used = tuple(
            sight.number
            for sight in gathered.sights
            if sight.number in numbers and sight.number not in left_out
            if code != "sight.disagrees_with_dr" or of_the_dr and _has_same_dr(request, sight)
        )
        if used:
            is_of_all = len(used) == len(gathered.sights) > 1
            reply.add(Doubt(code, figures, suspects, () if is_of_all else used))
