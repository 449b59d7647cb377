"""The results of practice on flash, a line for each lunar: `X1 utc far count error scatter`."""

from collections import namedtuple

from lunarian.core.compat import TYPE_CHECKING, const
from lunarian.store.shelf import StoredList

if TYPE_CHECKING:
    from collections.abc import Iterable

_VERSION = const("X1 ")
_MOST_RESULTS = const(40)

# A lunar of `count` distances, which read `error` too much on the mean and had that `scatter` about
# their mean, both in mas. The error is that left by the index correction, with no `habit` applied.
Result = namedtuple("Result", ("utc_ms", "far_limb", "count", "error", "scatter"))


class StoredPractice(StoredList):
    name = "practice"

    def read(self) -> "list[Result]":
        ours = (line[len(_VERSION) :] for line in self.lines() if line.startswith(_VERSION))
        return [Result(*map(int, numbers.split())) for numbers in ours]

    def keep(self, results: "Iterable[Result]") -> None:
        lines = [_VERSION + "%d %d %d %d %d" % tuple(result) for result in results]
        self.restore(lines[-_MOST_RESULTS:])

    def replace(self, utc_ms: int, result: "Result | None") -> None:
        """Removes any earlier working of the lunar of that time, and adds the result if given."""
        others = [each for each in self.read() if each.utc_ms != utc_ms]
        self.keep(others + [result] if result else others)
