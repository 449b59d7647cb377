"""The altitude sights on flash.

List "sights" has a console line for each, with the settings that it had. List "doubts" has what
cannot be told from that line again.
"""

from lunarian.core.compat import TYPE_CHECKING, const
from lunarian.core.times import DAY_MS, HOUR_MS, MINUTE_MS, day_number
from lunarian.store.line_doubts import LineDoubts
from lunarian.store.shelf import StoredList
from lunarian.text.line import join_fields, split_line

if TYPE_CHECKING:
    from collections.abc import Container, Iterator

    from lunarian.core.doubts import Doubt


MOST_SIGHTS = const(40)


def sight_line(fields: "dict[str, str]") -> str:
    return join_fields("sight", fields)


class StoredSight:
    """One sight, and its place in the list, from 1. It is parsed only as far as it is asked."""

    def __init__(self, number: int, line: str) -> None:
        self.number, self.line = number, line

    def fields(self) -> "dict[str, str]":
        _, fields = split_line(self.line)
        return fields

    def text_of(self, key: str) -> bytes:
        """Returns one field, or nothing. It is in bytes, which MicroPython cuts up far faster."""
        _, _, rest = self.line.encode().partition(b" " + key.encode() + b"=")
        text, has_next, _ = rest.partition(b"=")
        return text.rpartition(b" ")[0] if has_next else text

    def lacks_seconds(self) -> bool:
        return self.text_of("time").count(b":") == 1

    def watch_ms(self) -> int:
        """Returns its time by the watch, which is always kept like 2025-08-18T11:58Z, or finer."""
        date, _, of_day = self.text_of("time").rstrip(b"Z").partition(b"T")
        hours, minutes, *seconds = of_day.split(b":")
        of_day_ms = int(hours) * HOUR_MS + int(minutes) * MINUTE_MS
        if seconds:
            whole, _, fraction = seconds[0].partition(b".")
            of_day_ms += int(whole + (fraction + b"000")[:3])
        return day_number(*map(int, date.split(b"-"))) * DAY_MS + of_day_ms


class StoredSights(StoredList):
    name = "sights"

    def read(self, only: "Container[int] | None" = None) -> "list[StoredSight]":
        """Returns every sight, or `only` those with these numbers. The oldest is first."""
        numbered = enumerate(self.shelf.lines(self.name, only), 1)
        return [StoredSight(n, line) for n, line in numbered if only is None or n in only]

    def count(self) -> int:
        return len(self.shelf.lines(self.name, ()))

    def latest(self, most: int) -> "list[StoredSight]":
        """Returns the last so many sights. A full list, read whole, takes 10 KB of heap."""
        count = self.count()
        return self.read(range(count - most + 1, count + 1))

    def add(self, line: str, doubts: "list[Doubt]") -> None:
        """Adds a line with its doubts. If the list is full, the oldest goes."""
        self.keep_doubts(self.lines(), line, doubts)
        self.shelf.add(self.name, line, MOST_SIGHTS)

    def line_doubts(self) -> LineDoubts:
        return LineDoubts(self.shelf, "doubts")

    def doubts_of(self, line: str) -> "Iterator[Doubt]":
        return self.line_doubts().of(line)

    def keep_doubts(self, earlier: "list[str]", line: str, doubts: "list[Doubt]") -> None:
        """Keeps the doubts of a new sight, and drops those of any that are not among `earlier`."""
        others = (each for each in earlier if each != line)
        self.line_doubts().keep(others, [(line, doubt) for doubt in doubts])
