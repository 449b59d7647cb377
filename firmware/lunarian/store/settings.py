"""The settings on flash: a `key=text` line for each, as it was typed."""

from lunarian.core.compat import TYPE_CHECKING
from lunarian.store.shelf import StoredList

if TYPE_CHECKING:
    from collections.abc import Iterator


class StoredSettings(StoredList):
    name = "settings"

    def read(self) -> "Iterator[tuple[str, str]]":
        """Yields each key with its text."""
        for line in self.lines():
            key, _, text = line.partition("=")
            yield key, text

    def keep(self, typed: "dict[str, str]") -> None:
        self.restore(["%s=%s" % item for item in sorted(typed.items())])
