"""Warnings, refusals and the slips that would explain them, as pages."""

from lunarian.core.compat import TYPE_CHECKING, const
from lunarian.handheld.controls import draw_message
from lunarian.handheld.flow import CONFIRM, KEY, Call, Deed, Go
from lunarian.handheld.pages import TEXT_ROWS, show, text_pages
from lunarian.handheld.steps import answer_screen

if TYPE_CHECKING:
    from collections.abc import Sequence

    from lunarian.commands.reply import Mend, Reply
    from lunarian.handheld.device import Handheld
    from lunarian.handheld.flow import Flow, Page


# Words of a warning, what C then does, and its screen.
_CURES = const(
    (
        ("is not in use", "see it", ("accepting.last",)),
        ("No height of eye", "set it", ("setup.change", "eye")),
    )
)
_NOT_FIELDS = const(("command", "firmware", "memory"))


def doubt_pages(device: "Handheld", reply: "Reply") -> "list[Page]":
    pages: list[Page] = []
    for number, mend in enumerate(reply.mends):
        rework = Deed(CONFIRM, "rework so", Go("doubts.rework", reply.mends, number))
        text = "With %s: %s" % (mend.change, mend.outcome)
        pages += text_pages(device, "Was it a slip?", text, True, [rework])
    others = [
        warning
        for warning in reply.warnings
        if not any(mend.change in warning and mend.outcome in warning for mend in reply.mends)
    ]
    for number, warning in enumerate(others, 1):
        deeds = [Deed(CONFIRM, label, Go(*go)) for words, label, go in _CURES if words in warning]
        heading = "Warning\t%d of %d" % (number, len(others)) if len(others) > 1 else "Warning"
        pages += text_pages(device, heading, warning, True, deeds)
    return pages


def with_doubts(device: "Handheld", reply: "Reply", pages: "list[Page]") -> "list[Page]":
    """The first page says if the answer is doubted, and the next ones why. Other notes go last."""
    first, caveats = pages[0], doubt_pages(device, reply)
    name, _, aside = first.title.partition("\t")
    for note in reply.notes:
        if "nothing checks" in note:
            first.title = "Unchecked\t%s" % (aside or name)
            caveats += text_pages(device, "Note", note)
        else:
            pages += text_pages(device, "Note", note)
    if reply.warnings and reply.details.get("doubted", True):
        for page in pages:
            page.alarm = bool(page.figures)
            if page.title.endswith("nm"):  # a position must not be copied down without it
                page.title = "DOUBTED\t" + page.title.partition("\t")[2]
        first.title = "DOUBTED\t" + (aside or name)
    elif reply.warnings:
        first.title = name + "\twith a warning"
    first.alarm, first.onward = bool(reply.warnings), "why" if caveats else "more"
    return [first] + caveats + pages[1:]


def present(device: "Handheld", reply: "Reply", pages: "list[Page]") -> "Flow[None]":
    """Shows an answer with its doubts and notes, and keeps it to be seen again."""
    device.marks.remove(device.in_hand)
    device.last_answer = with_doubts(device, reply, pages)
    yield Go("pages.show", device.last_answer)


def refusal(device: "Handheld", reply: "Reply") -> "Flow[None]":
    field, message = reply.refused_field or "", reply.refusal.partition("; expected ")[0]
    if field not in _NOT_FIELDS and message.split()[0] in ("is", "has", "needs", "disagrees"):
        message = "the %s %s" % (field, message)
    elif field in ("firmware", "memory"):
        message = field + " " + message
    pages = text_pages(device, "No answer", message, True)
    yield from show(device, pages + doubt_pages(device, reply))


def rework(device: "Handheld", mends: "list[Mend]", number: int) -> "Flow[None]":
    if device.session.mends is not mends:
        yield from read_warnings(device, ["Other sights have been worked since."])
        return
    yield Go("steps.work", "rework", {"slip": str(number + 1)})


def outcome(device: "Handheld", reply: "Reply", fields: "dict[str, str]") -> "Flow[None]":
    command = reply.details.get("command", "")
    if not reply.refused_field:
        yield Go(answer_screen(command), reply, fields)
    yield from refusal(device, reply)
    if command in ("end", "fix"):
        yield Go("series.series" if command == "end" else "fixes.kept_sights")


def read_warnings(device: "Handheld", warnings: "Sequence[str]" = ()) -> "Flow[None]":
    """Only C moves on. One that a MARK or D cuts short comes up again at home."""
    unread = device.unread
    unread += [warning for warning in warnings if warning not in unread]
    while unread:
        rows = yield Call("prose.rows", unread[0])
        for top in range(0, len(rows), TEXT_ROWS):
            hint = "C next page" if top + TEXT_ROWS < len(rows) else "C I have read it"
            key = ""
            while key != CONFIRM:
                draw_message(device.canvas, "Warning", rows[top : top + TEXT_ROWS], [hint], True)
                key = yield KEY
        unread.pop(0)


def heed(device: "Handheld", reply: "Reply") -> "Flow[bool]":
    """For a command with no answer to show. Says whether it was carried out."""
    if reply.refused_field:
        yield from refusal(device, reply)
        return False
    yield from read_warnings(device, reply.warnings)
    return True
