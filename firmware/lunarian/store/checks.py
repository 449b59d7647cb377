"""The checks of the sextant on flash, a line for each: `C1 utc body body2 reading correction`."""

from lunarian.core.compat import TYPE_CHECKING, const
from lunarian.store.shelf import StoredList

if TYPE_CHECKING:
    from collections.abc import Iterable, Iterator, Sequence


_VERSION = const("C1 ")
_MOST_CHECKS = const(32)


class StoredChecks(StoredList):
    name = "checks"

    def read(self) -> "Iterator[tuple[int, int, int]]":
        """Yields the UTC of each check, with its reading and its correction in mas."""
        for line in self.lines():
            if line.startswith(_VERSION):
                _, utc_ms, _, _, reading, correction = line.split()
                yield int(utc_ms), int(reading), int(correction)

    def add(
        self, utc_ms: int, bodies: "Iterable[str]", check: "Sequence[int] | None", is_first: bool
    ) -> None:
        """Stores a `check`, which is a reading and its correction, for a time and two bodies.

        Any earlier check of that time and those bodies is removed, and with None nothing takes its
        place. If the check `is_first` of a new set, all the earlier ones are removed.
        """
        heading = "%s%d %s " % (_VERSION, utc_ms, " ".join(sorted(bodies)))
        lines = [] if is_first else [line for line in self.lines() if not line.startswith(heading)]
        if check:
            lines.append(heading + "%d %d" % tuple(check))
        self.restore(lines[-_MOST_CHECKS:])
