"""The MARKs that still wait for their readings."""

from binascii import crc32
from collections import namedtuple

from lunarian.core.compat import TYPE_CHECKING, const
from lunarian.core.old_names import HasOldNames, keep_old_names
from lunarian.core.times import iso_text
from lunarian.store.marks import StoredMarks, mark_in, mark_line

if TYPE_CHECKING:
    from lunarian.commands.session import Session


_MOST = const(20)
_MOST_IN_HEAP = const(3)  # so few may wait for the keys to rest, since writing holds the keys up

# What stays in the heap of a MARK that waits on flash. `checksum` is the CRC-32 of its line.
_OnFlash = namedtuple("_OnFlash", ("checksum", "is_put_off"))


class Mark(HasOldNames):
    """The time of a reading, with its kind and its fields as far as they have been given."""

    ticks: "int | None" = None  # its moment, while the clock is unset: any time is then a guess

    def __init__(self, watch_ms: "int | None", kind: str, fields: "dict[str, str]") -> None:
        self.watch_ms, self.kind = watch_ms, kind  # there is no time if the clock was unset
        self.fields = fields  # what has been typed for it so far
        self.is_fresh = True  # so that digits may be taken as its reading, unasked
        self.is_put_off = False
        self.lit_limb = ""  # the Moon's at that time, once it is known


class Marks:
    """The waiting MARKs, from 0, the latest last. Only those in use are whole in the heap."""

    def __init__(self, session: "Session") -> None:
        self.shelf, self.removed = session.shelf, False
        self._marks: list[Mark | _OnFlash] = []
        self._in_use: Mark | None = None  # the last one handed out
        for line in StoredMarks(self.shelf).lines():
            try:
                mark_in(line)
                self._marks.append(_OnFlash(crc32(line.encode()), False))
            except ValueError:
                self.shelf.doubt("device.mark_unreadable")
        self._has_saved = bool(self._marks)
        session.marks = self

    def count(self) -> int:
        return len(self._marks)

    @property
    def waiting(self) -> "list[Mark]":
        """All of the MARKs, read into the heap. Changes to them are saved by the next `keep`."""
        if len(self._in_heap()) < len(self._marks):
            lines = {crc32(line.encode()): line for line in StoredMarks(self.shelf).lines()}
            # The shelf has warned of any line that has been damaged since.
            found = (m for m in self._marks if isinstance(m, Mark) or m.checksum in lines)
            self._marks = [m if isinstance(m, Mark) else _woken(m, lines) for m in found]
        return self._in_heap()

    def _in_heap(self) -> "list[Mark]":
        return [mark for mark in self._marks if isinstance(mark, Mark)]

    def take_up(self, number: int) -> Mark:
        """Returns a MARK, and holds it in the heap to be changed. -1 is the latest."""
        self._in_use = self.waiting[number]
        return self._in_use

    def is_latest_put_off(self) -> bool:
        return self._marks[-1].is_put_off

    def add(
        self, watch_ms: "int | None", kind: str = "", fields: "dict[str, str] | None" = None
    ) -> Mark:
        self.age()
        if len(self._marks) >= _MOST:
            bare = [mark for mark in self.waiting if not mark.fields]
            self.remove((bare or self.waiting)[0])
            self.shelf.doubt("device.mark_dropped", _MOST)
        self._in_use = Mark(watch_ms, kind, dict(fields or {}))
        self._marks.append(self._in_use)
        return self._in_use

    def follow_clock(self, session: "Session") -> None:
        """Times the MARKs by the clock as a command has just left it."""
        clock, (was_ms, _) = session.clock, session.note_clock()
        now_ms, marks = clock.now(session.started), self.waiting
        for mark in marks:
            if mark.ticks is not None:
                mark.watch_ms = clock.now(mark.ticks) or clock.counted(mark.ticks)
                mark.ticks = mark.ticks if now_ms is None else None
            elif mark.watch_ms and was_ms and now_ms:
                mark.watch_ms += now_ms - was_ms
            if mark.watch_ms and "time" in mark.fields:
                mark.fields["time"] = iso_text(mark.watch_ms, 1)
        session.clock_before = now_ms, None  # so that a second call moves nothing
        if marks:
            self.keep()

    def age(self) -> None:
        """Makes none of them fresh, so that stray digits are not taken for their readings."""
        for mark in self._in_heap():
            mark.is_fresh = False

    def remove(self, mark: "Mark | None") -> None:
        if mark and mark in self._marks:
            self._marks.remove(mark)
            self.removed = True

    def save_removals(self) -> None:
        """Saves at once if a restart could bring back a used MARK, or if many are in the heap."""
        if self.removed and self._has_saved or len(self._in_heap()) > _MOST_IN_HEAP:
            self.keep()
        self.removed = False

    def keep(self) -> None:
        """Saves those that have a true time, and leaves all but the one in use on flash."""
        timed = [mark for mark in self.waiting if mark.watch_ms is not None and mark.ticks is None]
        lines = [mark_line(mark.watch_ms, mark.kind, mark.fields) for mark in timed]
        if lines != StoredMarks(self.shelf).lines():
            StoredMarks(self.shelf).restore(lines)
        self._has_saved = bool(lines)
        for mark, line in zip(timed, lines):
            if mark is not self._in_use:
                place = self._marks.index(mark)
                self._marks[place] = _OnFlash(crc32(line.encode()), mark.is_put_off)


def _woken(saved: _OnFlash, lines: "dict[int, str]") -> Mark:
    mark = Mark(*mark_in(lines[saved.checksum]))
    mark.is_fresh, mark.is_put_off = False, saved.is_put_off
    return mark


keep_old_names(globals(), "handheld.marks")
