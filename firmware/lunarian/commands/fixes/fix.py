"""The `fix` command: a running fix from the sights that `sight` kept.

Each step imports its own code, since a Pico cannot hold that of all four with a long round.
"""

from collections import namedtuple

from lunarian.commands.reckoned import remember_position
from lunarian.commands.reply import Reply
from lunarian.commands.sight_lines import ROUND_HOURS, Reader, doubts_of, text_under, watch_time_ms
from lunarian.commands.state import FEW_SIGHTS
from lunarian.core.compat import TYPE_CHECKING
from lunarian.core.times import DAY_MS, HOUR_MS, iso_text
from lunarian.navigation.position import Site
from lunarian.navigation.reckoning import LONGEST_LEG_DAYS
from lunarian.navigation.run import FROM_SPEED
from lunarian.text.line import parse

if TYPE_CHECKING:
    from lunarian.commands.fixes.fit import Doubted
    from lunarian.commands.fixes.round import Gathered, RunAndDr
    from lunarian.commands.request import Request


# A sight's place in the list, from 1; its fields as they were typed; and the doubts kept with it.
KeptSight = namedtuple("KeptSight", ("number", "request", "doubts"))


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
    for warning in lesser.warnings:
        reply.warn(warning, *lesser.suspects)
    request.session.log("fix", _inputs(request, reply), reply, [])
    site = Site(reply["lat_deg"].mas, reply["lon_deg"].mas)
    remember_position(request, reply, reply["utc"].ms, site, reply["error_nm"].mas)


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
        lines = request.session.shelf.lines("sights", only=reply["sights"])
        if not any(" speed=" in lines[number - 1] for number in reply["sights"]):
            used += ["course", "speed"]
    inputs = {key: text for key, text in request.inputs().items() if key in used}
    if "time" in inputs:
        inputs["time"] = iso_text(reply["utc"].ms + request.values.get("watch", 0), 3)
    return inputs


def chosen_sights(request: "Request") -> "tuple[list[KeptSight], list[int]]":
    """Those near in time to the last one taken, or all that `last` names, the latest last.

    It also returns the numbers of the sights that are too old to use.
    """
    used, too_old = _lines_to_use(request)
    reader, shelf, sights = Reader(request.session), request.session.shelf, []
    while used:
        number, line = used.pop(0)
        sights.append(KeptSight(number, reader.request_for(line), tuple(doubts_of(shelf, line))))
    return sights, too_old


def _lines_to_use(request: "Request") -> "tuple[list[tuple[int, str]], list[int]]":
    lines, given = request.session.shelf.lines("sights"), request.values
    reach_ms = LONGEST_LEG_DAYS * DAY_MS if "last" in given else ROUND_HOURS * HOUR_MS
    watch_errors_ms = {b"": 0}  # by their text, of which the sights have few between them

    def utc_ms(line: str) -> int:
        watch = text_under(b"watch", line)
        if watch not in watch_errors_ms:
            watch_errors_ms[watch] = parse("watch", watch.decode())
        return watch_time_ms(line) - given.get("watch", watch_errors_ms[watch])

    latest_ms = utc_ms(lines[-1]) if lines else 0
    used, too_old = [], []
    for number, line in list(enumerate(lines, 1))[-request.get("last", len(lines)) :]:
        if abs(utc_ms(line) - latest_ms) > reach_ms:
            too_old.append(number)
        else:
            used.append((number, line))
    return used, too_old
