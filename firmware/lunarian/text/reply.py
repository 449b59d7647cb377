"""A command's answer, as JSON members and as lines for a person.

A tilde in a line is a space at which the line is not broken, so that one text suits both the
console's 40 columns and the screen's 16.
"""

from lunarian.core.angles import DEGREE, decimal, degrees_minutes
from lunarian.core.compat import TYPE_CHECKING

if TYPE_CHECKING:
    from collections.abc import Iterable, Iterator

    # JSON text; or a list's items, so that no long string is needed; an item may come in pieces.
    Json = str | Iterable[str | Iterable[str]]


def quote(text: str) -> str:
    """A JSON string, in ASCII."""
    text = text.replace("\\", "\\\\").replace('"', '\\"').replace("°", "\\u00b0")
    data = text.encode()
    if data and not (min(data) > 31 and max(data) < 127):
        text = "".join(c if " " <= c < "\x7f" else _escaped(ord(c)) for c in text)
    return '"%s"' % text


def _escaped(code: int) -> str:
    if code > 0xFFFF:
        return _escaped(0xD7C0 + (code >> 10)) + _escaped(0xDC00 + (code & 1023))
    return "\\u%04x" % code


def degrees(mas: int) -> str:
    return decimal(mas, 7, DEGREE)


def altitude_text(reading: int, limb: int) -> str:
    return degrees_minutes(reading) + ("", "~UL", "~LL")[limb]


def limb_text(far_limb: bool) -> str:
    return "far" if far_limb else "near"


def watch_text(error_ms: int) -> str:
    size = decimal(abs(error_ms), 1, 1000) + "~s"
    if abs(error_ms) >= 600_000:
        minutes, seconds = divmod((abs(error_ms) + 500) // 1000, 60)
        size = "%dh~%02dm~%02ds" % (minutes // 60, minutes % 60, seconds)
    return size + ("~slow" if error_ms < 0 else "~fast")


def array(items: "Iterable[str]") -> str:
    return "[" + ", ".join(items) + "]"


def record(members: "Iterable[tuple[str, str]]") -> str:
    return "{" + ", ".join('"%s": %s' % member for member in members) + "}"


def wrapped(line: str, width: int) -> "Iterator[str]":
    if len(line) <= width:
        yield line.replace("~", " ")
        return
    row = ""
    for word in line.split():
        for part in word.split("~") if len(word) > width else (word.replace("~", " "),):
            if row and len(row) + len(part) >= width:
                yield row
                row = ""
            row += " " + part if row else part
            while len(row) > width:
                yield row[:width]
                row = row[width:]
    yield row


class Reply:
    def __init__(self) -> None:
        self.members: list[tuple[str, Json]] = []
        self.lines: list[str] = []
        self.more_lines: Iterable[str] = ()
        self.notes: list[str] = []
        self.warnings: list[str] = []
        self.refused_field: str | None = None

    def put(self, key: str, json: "Json") -> None:
        self.members.append((key, json))

    def json_pieces(self, opening: str = "{") -> "Iterator[str]":
        for key, value in self.members:
            if isinstance(value, str):
                yield '%s"%s": %s' % (opening, key, value)
            else:
                yield '%s"%s": [' % (opening, key)
                for index, item in enumerate(value):
                    if index:
                        yield ", "
                    yield from (item,) if isinstance(item, str) else item
                yield "]"
            opening = ", "
        for key, texts in (("notes", self.notes), ("warnings", self.warnings)):
            if texts:
                yield ', "%s": %s' % (key, array(quote(text.replace("~", " ")) for text in texts))
        yield "}"

    def rows(self, width: int) -> "Iterator[str]":
        for lines in (self.lines, self.notes, self.more_lines):
            for line in lines:
                yield from wrapped(line, width)
