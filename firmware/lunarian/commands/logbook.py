"""`log` and `erase`. Entries pass through one at a time, however many there are."""

from lunarian.core.compat import TYPE_CHECKING, const
from lunarian.core.errors import Refusal

if TYPE_CHECKING:
    from collections.abc import Iterator

    from lunarian.commands.request import Request
    from lunarian.text.reply import Reply

_SHOWN_AS_TEXT = const(5)


def _entries(request: "Request", reply: "Reply", last: int) -> "Iterator[tuple[str, list[bytes]]]":
    """Each entry's text and JSON. Warnings follow the entries, so they can come late."""
    shelf, wanted, unreadable = request.session.shelf, request.get("entry"), 0
    try:
        for line in shelf.logbook.records(shelf.entries() - wanted + 8 if wanted else last):
            if line is None:
                unreadable += 1
            elif not wanted or line[0].startswith(b"%d\t" % wanted):
                number, text, json = b"".join(line[:2]).split(b"\t")
                yield (b"#" + number + b" " + text).decode(), [json] + line[2:]
                if wanted:
                    return
    except OSError:
        reply.warnings.append("The flash failed while the logbook was being read.")
    if unreadable:
        reply.warnings.append("%d logbook lines are damaged or of a later format." % unreadable)


def _text(request: "Request", reply: "Reply") -> "Iterator[str]":
    for text, _ in _entries(request, reply, request.get("last", _SHOWN_AS_TEXT)):
        yield from text.replace("|", " ", 1).split("|")


def _count(request: "Request") -> int:
    try:
        return request.session.shelf.entries()
    except OSError:
        raise Refusal("log", "the flash cannot be read")


def run_log(request: "Request", reply: "Reply") -> None:
    count = _count(request)
    if request.get("entry") > count:
        raise Refusal("entry", "the logbook has %d entries" % count)
    reply.put("count", str(count))
    reply.put(
        "entries",
        (map(bytes.decode, json) for _, json in _entries(request, reply, request.get("last"))),
    )
    if "entry" not in request.values:
        reply.lines.append("The logbook has %d entries" % count)
    reply.more_lines = _text(request, reply)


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
    reply.put("erased", str(count))
    reply.lines.append("%d entries erased" % count)
