"""The entries of the logbook.

A line has three parts, with tabs between: the entry's number, its command and summary joined by
`|`, and its JSON. A line is handled in short pieces, since the heap may have no long gap.
"""

from collections import namedtuple

from lunarian.core.compat import TYPE_CHECKING, const

if TYPE_CHECKING:
    from collections.abc import Iterator

    from lunarian.store.shelf import Shelf


_OVERLAP_BYTES = const(48)  # enough for any text that is looked for, and a body's name
_ROOM_FOR_DAMAGE = const(8)  # lines, in looking back for an entry by its number
# Entries of the first release call any position "Pos", even where the method held the DR.
_HELD_DR = const(b'"method": "no altitudes"')

# `summary` is the entry's few lines for people. `json` is the whole entry, in pieces of bytes.
Entry = namedtuple("Entry", ("number", "command", "summary", "json"))


def _after(pieces: "list[bytes]", text: bytes) -> "bytes | None":
    """Returns a little of what follows some text among the pieces, or None if it is not there."""
    for at, piece in enumerate(pieces):
        with_next = piece + b"".join(pieces[at + 1 : at + 2])[:_OVERLAP_BYTES]
        found = with_next.find(text)
        if 0 <= found < len(piece):
            return with_next[found + len(text) :]
    return None


def is_doubted(entry: Entry) -> bool:
    return _after(entry.json, b'"warnings": [') is not None


def body_in(entry: Entry) -> str:
    """Returns the body of a sight's answer, which follows its UTC. Empty if it has none."""
    return (_after(entry.json, b'Z", "body": "') or b"").partition(b'"')[0].decode()


def _entry(pieces: "list[bytes]") -> Entry:
    count = 1 if pieces[0].count(b"\t") > 1 else 2  # of the pieces that hold the summary
    number, text, json = b"".join(pieces[:count]).split(b"\t")
    command, *summary = text.decode().split("|")
    whole = [json] + pieces[count:]
    if _after(whole, _HELD_DR) is not None:
        summary = [line.replace("Pos ", "DR held ") for line in summary]
    return Entry(int(number), command, summary, whole)


class Logbook:
    def __init__(self, shelf: "Shelf") -> None:
        self.shelf = shelf

    def read(self, last: int = 0, number: int = 0) -> "Iterator[Entry | None]":
        """Yields all entries, the `last` so many, or one by `number`. A damaged line is None."""
        if number:
            last = self.shelf.entries() - number + _ROOM_FOR_DAMAGE
        for line in self.shelf.logbook.records(last):
            if line is None:
                yield None
            elif not number or line[0].startswith(b"%d\t" % number):
                yield _entry(line)
                if number:
                    return
