"""The waiting MARKs on flash, a line for each: `M1|watch time in ms|kind|key=text…`."""

from lunarian.core.compat import const
from lunarian.store.shelf import StoredList

_VERSION = const("M1")


def mark_line(watch_ms: "int | None", kind: str, fields: "dict[str, str]") -> str:
    typed = ["%s=%s" % field for field in sorted(fields.items())]
    return "|".join([_VERSION, str(watch_ms), kind] + typed)


def mark_in(line: str) -> "tuple[int, str, dict[str, str]]":
    """Returns what `mark_line` was given. It raises ValueError for a line of any other form."""
    version, watch_ms, kind, *typed = line.split("|")
    if version != _VERSION:
        raise ValueError(version)
    return int(watch_ms), kind, dict(field.split("=") for field in typed)


class StoredMarks(StoredList):
    name = "marks"

    def move(self, step_ms: int) -> None:
        """Moves each MARK's time. A line that cannot be read is left as it is."""
        lines = list(self.lines())
        for at, line in enumerate(lines):
            try:
                watch_ms, kind, fields = mark_in(line)
            except ValueError:
                continue
            lines[at] = mark_line(watch_ms + step_ms, kind, fields)
        if lines:
            self.restore(lines)
