"""`log` and `erase`. Entries pass through one at a time, however many there are."""

from collections import namedtuple

from lunarian.core.compat import TYPE_CHECKING, const
from lunarian.core.errors import Refusal
from lunarian.text.json import Written

if TYPE_CHECKING:
    from collections.abc import Iterator

    from lunarian.commands.reply import Reply
    from lunarian.commands.request import Request


_SHOWN_AS_TEXT = const(5)
_ROOM_FOR_DAMAGE = const(8)  # lines, in looking back for an entry by its number
# Entries of the first release call any position "Pos", even where the method held the DR.
_RELEASED_HELD_DR = const(b'"method": "no altitudes"')

# `summary` is the entry's few lines for people; `json` is the whole, in pieces of bytes.
Entry = namedtuple("Entry", ("number", "command", "summary", "json"))


def _holds(pieces: "list[bytes]", text: bytes) -> bool:
    """Without joining them, which would need a long gap in the heap."""
    before = b""
    for piece in pieces:
        if text in piece or text in before[-len(text) :] + piece[: len(text)]:
            return True
        before = piece
    return False


def _entry(pieces: "list[bytes]") -> Entry:
    count = 1 if pieces[0].count(b"\t") > 1 else 2  # of those that hold the summary
    number, text, json = b"".join(pieces[:count]).split(b"\t")
    command, *summary = text.decode().split("|")
    whole = [json] + pieces[count:]
    if _holds(whole, _RELEASED_HELD_DR):
        summary = [line.replace("Pos ", "DR held ") for line in summary]
    return Entry(int(number), command, summary, whole)


def _entries(request: "Request", reply: "Reply", last: int) -> "Iterator[Entry]":
    """Warnings follow the entries, so they can come late."""
    shelf, wanted, unreadable = request.session.shelf, request.get("entry"), 0
    try:
        if wanted:
            last = shelf.entries() - wanted + _ROOM_FOR_DAMAGE
        for line in shelf.logbook.records(last):
            if line is None:
                unreadable += 1
            elif not wanted or line[0].startswith(b"%d\t" % wanted):
                yield _entry(line)
                if wanted:
                    return
    except OSError:
        reply.warn("The flash failed while the logbook was being read.")
    if unreadable:
        reply.warn("%d logbook lines are damaged or of a later format." % unreadable)


def _count(request: "Request") -> int:
    try:
        return request.session.shelf.entries()
    except OSError:
        raise Refusal("log", "the flash cannot be read")


def run_log(request: "Request", reply: "Reply") -> None:
    count = _count(request)
    if request.get("entry") > count:
        raise Refusal("entry", "the logbook has %d entries" % count)
    reply["count"] = count
    wanted = _entries(request, reply, request.get("last"))
    reply["entries"] = (Written(map(bytes.decode, entry.json)) for entry in wanted)
    reply.details["entries"] = _entries(request, reply, request.get("last", _SHOWN_AS_TEXT))
    reply.details["single"] = "entry" in request.values


def run_erase(request: "Request", reply: "Reply") -> None:
    count = _count(request)
    if request.get("entries") != count:
        raise Refusal(
            "entries", "to erase the logbook for good, give its count: entries=%d" % count
        )
    try:
        request.session.shelf.erase_logbook()
    except OSError:
        raise Refusal("log", "the flash failed; the logbook is not erased")
    reply["erased"] = count
