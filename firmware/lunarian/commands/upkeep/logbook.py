"""`log` and `erase`. Entries pass through one at a time, however many there are."""

from lunarian.core.compat import TYPE_CHECKING, const
from lunarian.core.errors import Refusal
from lunarian.store.logbook import Logbook
from lunarian.text.json import Written

if TYPE_CHECKING:
    from collections.abc import Iterator

    from lunarian.commands.reply import Reply
    from lunarian.commands.request import Request
    from lunarian.store.logbook import Entry


_SHOWN_AS_TEXT = const(5)


def _entries(request: "Request", reply: "Reply", last: int) -> "Iterator[Entry]":
    """Yields the entries wanted. It can still warn, since a reply's warnings follow its values."""
    unreadable = 0
    try:
        for entry in Logbook(request.session.shelf).read(last, request.get("entry")):
            if entry:
                yield entry
            else:
                unreadable += 1
    except OSError:
        reply.doubt("logbook.flash_failed")
    if unreadable:
        reply.doubt("logbook.lines_unreadable", unreadable)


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
