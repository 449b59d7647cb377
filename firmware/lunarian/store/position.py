"""The last position found, on flash: `P2 utc lat lon error|doubt`.

Version P1 has a sentence in place of the doubt.
"""

from collections import namedtuple

from lunarian.core.compat import TYPE_CHECKING, const
from lunarian.store.doubts import doubt_in, doubt_text
from lunarian.store.shelf import StoredList

if TYPE_CHECKING:
    from lunarian.core.doubts import Doubt
    from lunarian.navigation.position import Site


POSITION_VERSION = "P2 "
_WITH_SENTENCE = const("P1 ")  # the earlier version, which is still read

# Angles and the 95% `error` are in mas. `doubt` is the first that its answer had, or None.
Position = namedtuple("Position", ("utc_ms", "lat", "lon", "error", "doubt"))


def position_line(position: Position) -> str:
    utc_ms, lat, lon, error, doubt = position
    numbers = "%d %d %d %d|" % (utc_ms, lat, lon, round(error))
    return POSITION_VERSION + numbers + (doubt_text(doubt) if doubt else "")


class StoredPosition(StoredList):
    name = "position"

    def read(self) -> "Position | None":
        for line in self.lines():
            is_old = line.startswith(_WITH_SENTENCE)
            if is_old or line.startswith(POSITION_VERSION):
                numbers, _, text = line[len(POSITION_VERSION) :].partition("|")
                utc_ms, lat, lon, error = map(int, numbers.split())
                return Position(
                    utc_ms, lat, lon, error, doubt_in(text, (), is_old) if text else None
                )
        return None

    def keep(self, position: Position) -> None:
        self.restore([position_line(position)])


def position_found(
    utc_ms: int, site: "Site", error: "int | float", doubts: "list[Doubt]"
) -> Position:
    """Returns what is kept of an answer that gave a site, with its 95% error in mas."""
    return Position(utc_ms, site.lat, site.lon, error, doubts[0] if doubts else None)
