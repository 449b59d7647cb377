"""The `fix` command: a running fix from the sights that `sight` kept.

Each step imports its own code, since a Pico cannot hold that of all four with a long round.
"""

from lunarian.commands.fixes.kept import chosen_sights
from lunarian.commands.reckoned import position_found
from lunarian.commands.reply import Reply
from lunarian.commands.state import FEW_SIGHTS
from lunarian.core.compat import TYPE_CHECKING
from lunarian.core.times import iso_text
from lunarian.navigation.position import Site
from lunarian.navigation.run import FROM_SPEED
from lunarian.store.position import StoredPosition
from lunarian.store.sights import StoredSights

if TYPE_CHECKING:
    from lunarian.commands.fixes.fit import Doubted
    from lunarian.commands.fixes.kept import KeptSight
    from lunarian.commands.fixes.round import Gathered, RunAndDr
    from lunarian.commands.request import Request


def run_fix(request: "Request", reply: Reply) -> None:
    chosen, too_old = chosen_sights(request)
    is_few = len(chosen) <= FEW_SIGHTS
    as_typed = {each.number: each.request for each in chosen if is_few}  # to try slips on
    lesser = Reply()  # for the doubts that come after the mends
    doubted = _fit(request, reply, lesser, *_work_each(request, reply, chosen, too_old))
    if doubted and request.session.may_search(reply, len(reply["sights"])):
        from lunarian.commands.fixes.fix_slips import offer_mends

        offer_mends(request, reply, doubted, as_typed)
    if doubted and (doubted.is_common or not reply.suspects):
        reply.suspect(*doubted.suspects)
    reply.add(*lesser.doubts)
    request.session.log("fix", _inputs(request, reply), reply, [])
    site = Site(reply["lat_deg"].mas, reply["lon_deg"].mas)
    StoredPosition(request.session.shelf).keep(position_found(reply, site, reply["error_nm"].mas))


def _work_each(
    request: "Request", reply: Reply, chosen: "list[KeptSight]", too_old: "list[int]"
) -> "tuple[Gathered, RunAndDr]":
    from lunarian.commands.fixes.round import checked_run_and_dr, gather_from

    gathered = gather_from(request, chosen, too_old)
    return gathered, checked_run_and_dr(request, reply, gathered)


def _fit(
    request: "Request", reply: Reply, lesser: Reply, gathered: "Gathered", reckoning: "RunAndDr"
) -> "Doubted | None":
    from lunarian.commands.fixes.fit import answer

    return answer(request, gathered, reckoning, reply, lesser)


def _inputs(request: "Request", reply: Reply) -> "dict[str, str]":
    """Few of the settings, since those on a fix would replace the ones that each sight had."""
    used = list(request.typed)
    if reply["run_from"] == FROM_SPEED:
        sights = StoredSights(request.session.shelf).read(reply["sights"])
        if not any(sight.text_of("speed") for sight in sights):
            used += ["course", "speed"]
    inputs = {key: text for key, text in request.inputs().items() if key in used}
    if "time" in inputs:
        inputs["time"] = iso_text(reply["utc"].ms + request.values.get("watch", 0), 3)
    return inputs
