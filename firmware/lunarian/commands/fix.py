"""The `fix` command: a running fix from the sights that `sight` kept.

Forty sights fill much of the heap, so each stage loads its own code: reading them, the fit, and
the search for a slip.
"""

from lunarian.commands.reckoned import remember_position
from lunarian.core.compat import TYPE_CHECKING, const
from lunarian.core.loader import PARSER, borrow, clear_decks, let_go, load_in_passing, make_room
from lunarian.core.times import iso_text
from lunarian.navigation.position import Site
from lunarian.navigation.run import FROM_SPEED
from lunarian.text.reply import Reply

if TYPE_CHECKING:
    from lunarian.commands.fix_blame import Doubted
    from lunarian.commands.fix_round import Passage
    from lunarian.commands.request import Request
    from lunarian.commands.rounds import Gathered

_PLACE = const("lunarian.almanac.place")  # which the sights hold in any case
_SIGHTS = const("lunarian.commands.rounds")
_KEPT = const("lunarian.commands.kept_sights")
_ROUND = const("lunarian.commands.fix_round")
_FIT = const("lunarian.navigation.round")  # as a doubted fix holds this
_ANSWER = const("lunarian.commands.fix_answer")
_BLAME = const("lunarian.commands.fix_blame")
_MENDS = const("lunarian.commands.fix_mends")
_BYTES_A_SIGHT = const(500)  # to read it
_FIT_BYTES_A_SIGHT = const(1000)  # since what is free by then lies in small pieces
_FEW_SIGHTS = const(12)
_LOGGING_BYTES = const(12_000)


def run_fix(request: "Request", reply: Reply) -> None:
    request.session.mends = []  # those of the last sight hold a copy of all the lines
    lesser = Reply()  # for the doubts that come after the mends
    doubted = _answer(request, reply, lesser)
    if doubted:
        try:
            kept = _read_again(request, doubted)
            mending = borrow(_MENDS)
            clear_decks()
            mending.offer_mends(request, reply, doubted, kept)
        except MemoryError:
            reply.notes.append("There was no room to look for a slip.")
        if doubted.is_common or not reply.suspects:
            reply.suspect(*doubted.suspects)
        kept, mending, doubted = {}, None, None
        let_go(_MENDS, _FIT, _PLACE)
        make_room(_LOGGING_BYTES)
    for warning in lesser.warnings:
        reply.warn(warning, *lesser.suspects)
    request.session.log("fix", _inputs(request, reply), reply, [])
    site = Site(reply["lat_deg"].mas, reply["lon_deg"].mas)
    remember_position(request, reply, reply["utc"].ms, site, reply["error_nm"].mas)


def _read_round(request: "Request", reply: Reply) -> "tuple[Gathered, Passage]":
    shelf, stage = request.session.shelf, borrow(_SIGHTS)
    borrow(PARSER)
    borrow(_PLACE)
    make_room(len(shelf.lines("sights")) * _BYTES_A_SIGHT)
    gathered = stage.gather(request)
    let_go(PARSER)
    passage = borrow(_ROUND).checked_passage(request, reply, gathered)
    shelf.forget()
    let_go(_ROUND, _SIGHTS)
    return gathered, passage


def _answer(request: "Request", reply: Reply, lesser: Reply) -> "Doubted | None":
    """The sights are let go on return, before any slip is looked for."""
    gathered, passage = _read_round(request, reply)
    stage = borrow(_ANSWER)
    if len(gathered.sights) > _FEW_SIGHTS:
        borrow(_BLAME)  # the fit will leave no gap for it
        make_room(len(gathered.sights) * _FIT_BYTES_A_SIGHT)
    else:
        clear_decks()
    doubted = stage.answer(request, gathered, passage, reply, lesser)
    let_go(_ANSWER, _BLAME)
    borrow(_FIT)
    return doubted


def _read_again(request: "Request", doubted: "Doubted") -> "dict[int, Request]":
    """The few sights in which a slip will be looked for, while the parser has room."""
    shelf = request.session.shelf
    lines = {
        sight.number: shelf.lines("sights")[sight.number - 1] for sight in doubted.round.sights
    }
    shelf.forget()
    reader = borrow(_KEPT).Reader(request.session)
    load_in_passing(PARSER)  # from here, since the reader would load it deep in the stack
    let_go(_KEPT)
    return {number: reader.request_for(line) for number, line in lines.items()}


def _inputs(request: "Request", reply: Reply) -> "dict[str, str]":
    """Few of the settings, since those on a fix would replace the ones that each sight had."""
    shelf, used = request.session.shelf, list(request.typed)
    if reply["run_from"] == FROM_SPEED:
        if not any(" speed=" in shelf.lines("sights")[number - 1] for number in reply["sights"]):
            used += ["course", "speed"]
        shelf.forget()  # the logbook needs their room
    inputs = {key: text for key, text in request.inputs().items() if key in used}
    if "time" in inputs:
        inputs["time"] = iso_text(reply["utc"].ms + request.values.get("watch", 0), 3)
    return inputs
