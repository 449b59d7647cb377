"""The doubts that go with stored lines, and cannot be told from those lines again.

Each is kept by its line's CRC-32: `D2 crc|suspects|doubt`. Version D1 has a sentence in place of
the doubt.
"""

from binascii import crc32

from lunarian.core.compat import TYPE_CHECKING, const
from lunarian.core.doubts import doubt_of
from lunarian.store.doubts import doubt_in, doubt_text

if TYPE_CHECKING:
    from collections.abc import Iterable, Iterator

    from lunarian.core.doubts import Doubt
    from lunarian.store.shelf import Shelf


_VERSION = const("D2")
_WITH_SENTENCE = const("D1")  # the earlier version, which is still read
_OLD_FAR_FROM_DR = const("The altitude disagrees with the DR")  # how that sentence of D1 starts


def _key_of(line: str) -> str:
    """Returns what follows the version in the doubts of a line."""
    return " %08x|" % crc32(line.encode())


class LineDoubts:
    def __init__(self, shelf: "Shelf", name: str) -> None:
        self._shelf, self._name = shelf, name

    def of(self, line: str) -> "Iterator[Doubt]":
        records = self._shelf.lines(self._name)
        key = _key_of(line) if records else ""
        for each in records:
            is_old = each.startswith(_WITH_SENTENCE + key)
            if is_old or each.startswith(_VERSION + key):
                _, suspects, text = each.split("|", 2)
                if is_old and text.startswith(_OLD_FAR_FROM_DR):
                    yield doubt_of("sight.disagrees_with_dr", suspects=suspects.split())
                else:
                    yield doubt_in(text, suspects.split(), is_old)

    def keep(self, lines: "Iterable[str]", new: "list[tuple[str, Doubt]]") -> None:
        """Adds doubts, each after its line, and drops the older ones of any but these `lines`."""
        before = self._shelf.lines(self._name)
        if not (before or new):
            return
        wanted = [_key_of(each) for each in lines]
        kept = [each for each in before if each[len(_VERSION) : each.find("|") + 1] in wanted]
        for line, doubt in new:
            suspects = " ".join(doubt.suspects)
            kept.append(_VERSION + _key_of(line) + suspects + "|" + doubt_text(doubt))
        if kept != before:
            self._shelf.keep(self._name, kept)
