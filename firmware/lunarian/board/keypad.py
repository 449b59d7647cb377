"""A 4×4 matrix keypad, scanned one row at a time."""

from lunarian.core.compat import TYPE_CHECKING, const, ticks_diff, ticks_ms

if TYPE_CHECKING:
    from machine import Pin

KEYS = "123A456B789C*0#D"
_STEADY_MS = const(20)
_BLIND_MS = const(80)


class Keypad:
    """Rows are open-drain, so that two keys at once short nothing. Columns are pulled up."""

    def __init__(self, rows: "list[Pin]", columns: "list[Pin]") -> None:
        self._rows, self._columns = rows, columns
        self._raw = self._held = ""
        self._scanned = self._changed = ticks_ms()
        self._touched = False
        # The ticks at a key's first contact; None if the processor was busy and cannot know.
        self.contact: int | None = None

    def _read(self) -> str:
        down = ""
        for row_number, row in enumerate(self._rows):
            row.value(0)
            for column_number, column in enumerate(self._columns):
                if not column.value():
                    down += KEYS[4 * row_number + column_number]
            row.value(1)
        return down

    def scan(self) -> str:
        """A key, once for each press, when it has stopped bouncing; otherwise nothing."""
        raw, now = self._read(), ticks_ms()
        if raw and not self._touched:
            self._touched = True
            self.contact = now if ticks_diff(now, self._scanned) <= _BLIND_MS else None
        self._scanned = now
        if raw != self._raw:
            self._raw, self._changed = raw, now
        elif ticks_diff(now, self._changed) >= _STEADY_MS:
            if not raw:
                self._held, self._touched = "", False
            elif not self._held:
                self._held = raw
                return raw if len(raw) == 1 else ""
        return ""
