"""Keeps the time to a hundredth of a second, from a chip that shows only whole ones.

The processor's ticks are tied to the moment at which the chip's second changes. With no chip
they are tied to a time that the user gives, which lasts until power-off.
"""

from lunarian.core.compat import TYPE_CHECKING, const, sleep_ms, ticks_diff, ticks_ms

if TYPE_CHECKING:
    from lunarian.board.ds3231 import DS3231

_RENEW_MS = const(60_000)  # the ticks are tied to the chip again after this
_TRUSTED_MS = const(600_000)  # a Pico's crystal drifts 0.02 s in this time
_SHARP_EDGE_MS = const(30)  # the most between the two reads that bracket a change of second
_RETRY_MS = const(2000)
_PATIENCE_MS = const(2200)  # for the chip's second to change


class Clock:
    def __init__(self, chip: "DS3231 | None" = None) -> None:
        self._chip = chip
        self.source = "no chip"  # or what else keeps the time, or what went wrong, in words
        self._anchor: tuple[int, int] | None = None  # a time, and the ticks at that time
        self._by_hand = False
        self._seen: tuple[int | None, int] | None = None  # the last reading, and its ticks
        self._started = ticks_ms()
        self._count: tuple[int, int] | None = None  # as `_anchor`, but from a guess at the date

    def is_starting(self) -> bool:
        """Says whether it is watching for the chip's first second, which long work would hide."""
        is_early = 0 <= ticks_diff(ticks_ms(), self._started) < _PATIENCE_MS
        return is_early and self.source == "DS3231" and not self._anchor

    def _age_ms(self) -> int:
        return ticks_diff(ticks_ms(), self._anchor[1]) if self._anchor else _TRUSTED_MS

    def _look(self) -> bool:
        """Reads the chip once, ties the ticks if its second has changed, and says if it runs."""
        before, ticks, time_ms = self._seen, ticks_ms(), None
        try:
            if self._chip:
                time_ms = self._chip.read_ms()
                self.source = "DS3231" if time_ms is not None else "the DS3231 had stopped"
                if time_ms is None:
                    self._anchor = None
        except OSError:
            self.source = "the DS3231 does not answer"
        self._seen = time_ms, ticks
        if time_ms is not None and before and before[0] == time_ms - 1000:
            gap_ms = ticks_diff(ticks, before[1])
            if gap_ms <= _SHARP_EDGE_MS:
                self._anchor, self._seen = (time_ms + gap_ms // 2, ticks), None
        return time_ms is not None

    def keep(self) -> None:
        """Keeps the ticks tied to the chip, without ever waiting. It must be called often."""
        if self._count and ticks_diff(ticks := ticks_ms(), self._count[1]) > _RENEW_MS:
            self._count = self._count[0] + ticks_diff(ticks, self._count[1]), ticks
        age_ms = self._age_ms()
        if 0 <= age_ms < _RENEW_MS:
            return
        if self._by_hand and self._anchor:
            ticks = ticks_ms()  # moved on long before the ticks wrap round
            self._anchor = self._anchor[0] + ticks_diff(ticks, self._anchor[1]), ticks
            return
        if not 0 <= age_ms < _TRUSTED_MS:
            self._anchor = None
        seen = self._seen
        if not seen or seen[0] is not None or ticks_diff(ticks_ms(), seen[1]) > _RETRY_MS:
            self._look()

    def now(self, ticks: "int | None" = None, wait: bool = True) -> "int | None":
        """Returns the time in ms, now or at some recent ticks; None if the clock is unset.

        With `wait`, it waits up to 2.2 s for the chip's second to change, if it must.
        """
        if not self._by_hand and not 0 <= self._age_ms() < _TRUSTED_MS:
            self._anchor, start = None, ticks_ms()
            while wait and self._look() and not self._anchor:
                if ticks_diff(ticks_ms(), start) > _PATIENCE_MS:
                    self.source = "the DS3231 is not ticking"
                    break
                sleep_ms(2)
        if not self._anchor:
            return None
        return self._anchor[0] + ticks_diff(ticks_ms() if ticks is None else ticks, self._anchor[1])

    def count_from(self, guess_ms: int, ticks: int) -> None:
        """Times a lunar's readings from a guess. The clock stays unset, and the chip as it is."""
        self._count = guess_ms, ticks

    def counted(self, ticks: int) -> "int | None":
        """Returns the time by that guess, or None if there is none."""
        return self._count[0] + ticks_diff(ticks, self._count[1]) if self._count else None

    def set(self, time_ms: int, ticks: int) -> bool:
        """Sets the time to `time_ms` at those ticks. Returns False if no chip took it."""
        self._anchor, self._by_hand, self.source = (time_ms, ticks), True, "until power-off"
        self._count = None
        if self._chip:
            now_ms = time_ms + ticks_diff(ticks_ms(), ticks)
            sleep_ms(-now_ms % 1000)
            try:
                self._chip.write_ms(now_ms + -now_ms % 1000)
                self._by_hand, self.source, self._seen = False, "DS3231", None
            except OSError:
                pass
        return not self._by_hand
