"""A shelf whose files, the logbook among them, last only as long as it does."""

from collections.abc import Iterable, Iterator

from lunarian.store.journal import Journal
from lunarian.store.shelf import Shelf


class _MemoryJournal(Journal):
    def __init__(self, name: str) -> None:
        super().__init__(name)
        self._payloads: list[str] = []

    def size(self) -> int:
        """It takes no room on any flash, so the shelf never finds that nearly full."""
        return 0

    def append(self, pieces: Iterable[str]) -> None:
        self._payloads.append("".join(pieces))

    def replace(self, payloads: Iterable[str]) -> None:
        self._payloads = list(payloads)

    def erase(self) -> None:
        self._payloads = []

    def records(self, last: int = 0) -> Iterator[list[bytes]]:
        return ([payload.encode()] for payload in self._payloads[-last:])


class MemoryShelf(Shelf):
    def __init__(self) -> None:
        self._journals: dict[str, Journal] = {}
        super().__init__("")

    def _journal(self, name: str) -> Journal:
        return self._journals.setdefault(name, _MemoryJournal(name))
