"""A series on flash, as console lines: `begin`, each `obs`, and `end` once it is reduced.

List "reworks" has the mark of each mend that was made in it.
"""

from lunarian.core.compat import TYPE_CHECKING
from lunarian.store.shelf import StoredList
from lunarian.text.line import join_fields, split_line

if TYPE_CHECKING:
    from lunarian.core.doubts import Doubt
    from lunarian.store.line_doubts import LineDoubts


def begin_line(fields: "dict[str, str]") -> str:
    return join_fields("begin", fields)


def obs_line(time: str, kind: str, angle: str) -> str:
    """Returns the line of a reading, from the texts of its time and angle, and the angle's key."""
    return "obs time=%s %s=%s" % (time, kind, angle)


def fields_in(line: str) -> "dict[str, str]":
    """Returns what was typed in one of a series' lines."""
    _, fields = split_line(line)
    return fields


class StoredSeries(StoredList):
    """The last series. Its readings are numbered from 1."""

    name = "series"

    def is_ended(self) -> bool:
        return self.lines()[-1:] == ["end"]

    def is_open(self) -> bool:
        lines = self.lines()
        return bool(lines) and lines[0].startswith("begin") and lines[-1] != "end"

    def obs_lines(self) -> "list[str]":
        """Returns the lines of the readings, which is how the logbook keeps them."""
        return self.lines()[1 : -1 if self.is_ended() else None]

    def line_doubts(self) -> "LineDoubts":
        from lunarian.store.line_doubts import LineDoubts  # which few series need

        return LineDoubts(self.shelf, "reworks")

    def marks(self) -> "list[Doubt]":
        """Returns the marks of the mends that `rework` has made in it."""
        lines = self.obs_lines() if self.shelf.lines("reworks") else []
        return [mark for line in lines for mark in self.line_doubts().of(line)]

    def lacks_seconds(self) -> bool:
        """Says whether the time of any reading was written only to the minute."""
        return any(line.split()[1].count(":") == 1 for line in self.obs_lines())

    def add(self, line: str, replaced: int = 0) -> None:
        """Adds the line of a reading, or puts it in place of the one that has that number."""
        if replaced:
            lines = list(self.lines())
            lines[replaced] = line
            self.restore(lines)
        else:
            self.shelf.add(self.name, line)

    def end(self) -> None:
        self.shelf.add(self.name, "end")

    def reopen(self, without: int = 0) -> None:
        """Leaves the series open, and takes out the reading with that number, if one is given."""
        kept = [line for number, line in enumerate(self.obs_lines(), 1) if number != without]
        self.restore(self.lines()[:1] + kept)


class CancelledSeries(StoredList):
    """The lines of the series that `resume` would bring back."""

    name = "cancelled"
