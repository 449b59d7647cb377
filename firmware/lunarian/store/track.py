"""The track on flash, a line for the start of each leg: `K1 utc course speed lat lon error`."""

from collections import namedtuple

from lunarian.core.compat import TYPE_CHECKING, const
from lunarian.store.shelf import StoredList

if TYPE_CHECKING:
    from collections.abc import Iterable, Iterator


LEG_VERSION = "K1 "
_MOST_LEGS = const(40)

# Angles, and the 95% `error` of the place, are in mas.
StoredLeg = namedtuple("StoredLeg", ("utc_ms", "course", "speed_kn", "lat", "lon", "error"))


class StoredTrack(StoredList):
    name = "track"

    def is_running(self) -> bool:
        return any(line.startswith(LEG_VERSION) for line in self.lines())

    def read(self) -> "Iterator[StoredLeg]":
        """Yields the legs, the latest first."""
        for line in reversed(self.lines()):
            if line.startswith(LEG_VERSION):
                utc_ms, course, speed, lat, lon, error = map(int, line[len(LEG_VERSION) :].split())
                yield StoredLeg(utc_ms, course, speed / 1000, lat, lon, error)

    def keep(self, legs: "Iterable[StoredLeg]") -> None:
        """Replaces the track with the last of these legs, which are in order of time."""
        lines = [
            LEG_VERSION
            + "%d %d %d %d %d %d" % (utc_ms, course, round(speed_kn * 1000), lat, lon, error)
            for utc_ms, course, speed_kn, lat, lon, error in legs
        ]
        self.restore(lines[-_MOST_LEGS:])
