"""A 4×4 matrix keypad, a second MARK button and a buzzer, watched from a timer.

The callbacks run on top of whatever the firmware is doing, so they keep nothing on the heap and
call only one level deep. A garbage collection holds up the timer, and can outlast a press. So the
rows stay low between scans, and a key's own edge raises an interrupt that reads it. Erasing flash
holds up even that: an edge in MARK's column that no key then explains is taken as MARK.
"""

from collections import namedtuple

from lunarian.core.compat import TYPE_CHECKING, const, ticks_diff, ticks_ms

if TYPE_CHECKING:
    from machine import Pin, Timer

KEYS = "123A456B789C*0#D"
Press = namedtuple("Press", ("key", "ticks"))  # the ticks of first contact

# A set of switches is a number, with a bit for each of KEYS and then one for the button.
_MARK_COLUMN = const(3)
_MARK_KEY = const(1 << _MARK_COLUMN)
_BUTTON = const(1 << 16)
_MARKS = const(_MARK_KEY | _BUTTON)
_COLUMN_OF_MARK = const(0x1111 << _MARK_COLUMN)

_PERIOD_MS = const(10)
_LATE_MS = const(15)  # after a longer gap, a short press may be seen only once
_STALLED_MS = const(30)  # after a longer gap, the timer is started again
_BOUNCE_MS = const(20)
_THUMB_MS = const(60)  # a second key so soon after a first is the same thumb
_STUCK_MS = const(2000)
_BEEP_MS = const(80)
_QUEUE_LENGTH = const(32)
_KEPT_FOR_MARKS = const(8)  # places in the queue that no other key may take


class Keypad:
    """Rows are open-drain, so that two keys at once short nothing. Columns are pulled up."""

    def __init__(
        self,
        rows: "list[Pin]",
        columns: "list[Pin]",
        button: "Pin | None" = None,
        buzzer: "Pin | None" = None,
    ) -> None:
        self._rows, self._columns = rows, columns
        self._button, self._buzzer = button, buzzer
        self._pins = columns + ([button] if button else [])
        self._timer: Timer | None = None
        self._edge_ticks: int | None = None
        self._unexplained_ticks: int | None = None  # of an edge that may have been MARK
        self._beep_ticks: int | None = None
        self._interrupted = self._reading = False
        self._caught = 0  # down at an edge, since the last scan
        # `_down` is the last scan. `_held` has been counted as pressed, and not yet let go; so has
        # whatever is down at power-on.
        self._down = self._held = self._read_keys() | (_BUTTON if button and not button() else 0)
        self._held_long = self._held
        self._touched = 0  # seen once, and perhaps only a glitch
        self._looked_ticks = self._changed_ticks = self._touched_ticks = ticks_ms()
        self._last_press_ticks = self._looked_ticks
        self._queued_switches, self._queued_ticks = [0] * _QUEUE_LENGTH, [0] * _QUEUE_LENGTH
        self._next_in = self._next_out = 0
        self.contact: int | None = None  # the ticks of the last press that was handed out

    def start(self, timer: "Timer") -> None:
        """Starts to watch the keys. Until then, they are scanned only when a press is asked for."""
        self._timer = timer
        for pin in self._pins:
            pin.irq(self._note_edge, pin.IRQ_FALLING, hard=True)
        timer.init(period=_PERIOD_MS, callback=self._look)

    def is_watched(self) -> bool:
        return self._timer is not None

    def stop(self) -> None:
        if self._timer:
            self._timer.deinit()
            self._timer = None
            for pin in self._pins:
                pin.irq(None)
        if self._buzzer:
            self._buzzer(0)

    def _note_edge(self, pin: "Pin") -> None:
        if self._reading:  # a scan makes edges too
            return
        if pin is self._button or pin is self._columns[_MARK_COLUMN]:
            self._edge_ticks = ticks_ms()
        if not self._caught:
            self._caught = self._read_keys()

    def _look(self, _timer: "Timer | None" = None) -> None:
        try:
            edge_ticks, self._edge_ticks = self._edge_ticks, None
            caught, self._caught = self._caught, 0
            first, second, third, fourth = self._columns
            down = 0 if first() and second() and third() and fourth() else self._read_keys()
            if self._button and not self._button():
                down |= _BUTTON
            now = ticks_ms()  # only now, since a call can set off a collection
            unsettled = down != self._held or down != self._down or self._touched
            if unsettled or caught or edge_ticks is not None or self._unexplained_ticks is not None:
                pressed = self._follow(down, caught, now, edge_ticks)
                if pressed:
                    self._enqueue(pressed, now)
            if self._buzzer and self._beep_ticks is not None:
                beeping = ticks_diff(now, self._beep_ticks) < _BEEP_MS
                self._buzzer(beeping)
                self._beep_ticks = self._beep_ticks if beeping else None
            self._looked_ticks = now
            return  # leaving by the end of `try` would give Ctrl-C one more place to land
        except KeyboardInterrupt:
            self._reading = False
            self._interrupted = True  # MicroPython would print it and go on

    def _read_keys(self) -> int:
        down, bit, self._reading = 0, 1, True
        for row in self._rows:
            row(1)
        for row in self._rows:
            row(0)
            for column in self._columns:
                if not column():
                    down |= bit
                bit <<= 1
            row(1)
        for row in self._rows:
            row(0)
        self._reading = False
        return down

    def _follow(self, down: int, caught: int, now: int, edge_ticks: "int | None") -> int:
        """Debounces a scan, and returns the new presses: seen twice, or once after a late scan."""
        late = ticks_diff(now, self._looked_ticks) > _LATE_MS
        fresh = (down | caught if late else down) & ~self._held
        if (fresh | self._held) & _COLUMN_OF_MARK or (fresh | self._held & ~down) & _BUTTON:
            self._unexplained_ticks = None
        elif self._unexplained_ticks is None:
            self._unexplained_ticks = edge_ticks if late else None
        elif ticks_diff(now, self._unexplained_ticks) >= _BOUNCE_MS:  # so no key was bouncing
            self._touched_ticks, self._unexplained_ticks = self._unexplained_ticks, None
            return _MARK_KEY
        if down != self._down or caught & ~down:  # the second may be bouncing still
            if ticks_diff(now, self._changed_ticks) >= _STUCK_MS:
                self._held_long = self._down
            self._held_long &= down
            self._down, self._changed_ticks = down, now
        elif ticks_diff(now, self._changed_ticks) >= _BOUNCE_MS:
            self._held &= down
            if not late:
                self._touched &= down
        # A scan can fall between bounces, and the next be held up until the key is let go.
        glimpsed = fresh | caught & ~self._held
        if glimpsed and not self._touched:
            self._touched_ticks = now if edge_ticks is None else edge_ticks
        if late or fresh & self._touched:
            pressed, self._touched = fresh | self._touched, 0
            self._held |= pressed
            return pressed
        self._touched |= glimpsed
        return 0

    def _enqueue(self, pressed: int, now: int) -> None:
        room = (self._next_out - self._next_in - 1) % _QUEUE_LENGTH
        if pressed & _MARKS:
            if not room:
                return
            pressed, self._beep_ticks = _MARK_KEY, now
        else:
            # A thumb across two keys must not type both, but a stuck key silences no other.
            several = pressed & (pressed - 1)
            beside = self._down & ~pressed & ~_BUTTON
            rolled = beside and 0 <= ticks_diff(now, self._last_press_ticks) < _THUMB_MS
            if several or rolled or room <= _KEPT_FOR_MARKS:
                return
        self._last_press_ticks = now
        self._queued_switches[self._next_in] = pressed
        self._queued_ticks[self._next_in] = self._touched_ticks
        self._next_in = (self._next_in + 1) % _QUEUE_LENGTH

    def next_press(self) -> "Press | None":
        """Returns the oldest press that has not been handed out."""
        if not self._timer:
            self._look()
        elif ticks_diff(ticks_ms(), self._looked_ticks) > _STALLED_MS:
            # A race in MicroPython 1.24's SDK can stop a timer for 71 minutes (pico-sdk #1953).
            self._timer.deinit()
            self._look()
            self._timer.init(period=_PERIOD_MS, callback=self._look)
        if self._interrupted:
            self._interrupted = False
            raise KeyboardInterrupt
        at = self._next_out
        if at == self._next_in:
            return None
        press = Press(_keys_in(self._queued_switches[at]), self._queued_ticks[at])
        self._next_out, self.contact = (at + 1) % _QUEUE_LENGTH, press.ticks
        return press

    def has_press_coming(self) -> bool:
        """Says whether a press waits to be handed out, or a key is still settling."""
        return bool(self._caught or self._touched or self._next_out != self._next_in)

    def scan(self) -> str:
        """Returns the key of the next press, or "" if there is none."""
        press = self.next_press()
        return press.key if press else ""

    def held_keys(self) -> str:
        return _keys_in(self._held)

    def stuck(self) -> "list[str]":
        """Names whatever has been down for longer than a finger would stay."""
        just_used = 0 <= ticks_diff(ticks_ms(), self._changed_ticks) < _STUCK_MS
        switches = self._held_long if just_used else self._down
        return list(_keys_in(switches)) + (["MARK button"] if switches & _BUTTON else [])


def _keys_in(switches: int) -> str:
    return "".join(key for number, key in enumerate(KEYS) if switches >> number & 1)
