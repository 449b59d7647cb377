"""The handheld on models of its parts: run_handheld.py TABLES FLASH UTC|unset [OPTION...]

The options are terminal, no-screen, no-clock, and words, which leaves the dots out.

The firmware scans the model keypad and draws on the model screen, and the dots shown here are that
screen's. From a pipe, time is virtual, and each key prints the screen and the words on it.
There `@hh:mm:ss` waits until the clock reads that, and `+ss` until so long after the last MARK.
`?` prints the screen and `p` its memory.
"""

import select
import sys

import virtual_ticks
from lunarian.core import compat

OPTIONS = sys.argv[4:]
TERMINAL = "terminal" in OPTIONS
if not TERMINAL:  # before the rest of the firmware takes these names
    compat.ticks_ms, compat.ticks_diff = virtual_ticks.ticks_ms, virtual_ticks.ticks_diff
    compat.sleep_ms = virtual_ticks.sleep_ms

from glass import Glass, Proofreader  # noqa: E402
from lunarian.console.console import Console  # noqa: E402
from lunarian.core import tablefile  # noqa: E402
from lunarian.core.times import DAY_MS  # noqa: E402
from lunarian.start import assemble  # noqa: E402
from machine import world  # type: ignore[attr-defined]  # noqa: E402

if compat.TYPE_CHECKING:
    from collections.abc import Callable

KEYS = "123A456B789C*0#DM"  # M is the second MARK button
ALIASES = {"\r": "#", "\x7f": "*", "\b": "*", " ": "A"}
LEGEND = (
    "A MARK (space)   B up, change   C down, confirm   D home",
    "* back (backspace)   # OK (enter)   M the second MARK button",
    "At home: 1 Plan  2 Lunar  3 Series  4 Sight  5 Fix",
    "         6 Logbook  7 Setup  8 Clock  9 Sky  0 DR",
    "> a console line   p large dots   w wait a second   q quit",
)
_LOOP_MS = 10
_HOLD_MS, _BETWEEN_KEYS_MS = 100, 10
_SETTLING_MS = 1500  # in which the firmware finds the clock chip's second


class Bench:
    def __init__(self) -> None:
        _, tablefile.folder, flash, clock = sys.argv[:4]
        if clock != "unset":
            world.clock.set(clock)
        for option, address in (("no-screen", 0x3C), ("no-clock", 0x68)):
            if option in OPTIONS:
                del world.on_bus[address]
        session, device = assemble(flash)
        if not device:
            from lunarian.wording.doubts import sentence

            sys.exit(sentence(session.shelf.doubts[-1]))
        self.device, self.proofreader = device, Proofreader(device.canvas)
        self.console = Console(session, sys.stdout.write, False)
        self.glass, self.shown, self.large = Glass(world.screen), b"", False
        self._mark_ticks = compat.ticks_ms()

    def wait(self, ms: int) -> None:
        start = compat.ticks_ms()
        while compat.ticks_diff(compat.ticks_ms(), start) < ms:
            self.device.poll()
            self.device.session.idle()
            compat.sleep_ms(_LOOP_MS)
            world.run_interrupts()

    def wait_until(self, of_day: bytes) -> None:
        """Skips ahead, so that the next key is pressed as the clock reads hh:mm:ss."""
        hours, minutes, seconds = map(int, of_day.decode().split(":"))
        then_ms = ((hours * 60 + minutes) * 60 + seconds) * 1000 - _BETWEEN_KEYS_MS
        ahead_ms = (then_ms - (self.device.session.clock.now() or 0)) % DAY_MS
        self._skip(ahead_ms)

    def wait_since_mark(self, seconds: bytes) -> None:
        """Skips ahead, so that the next key is pressed so many seconds after the last MARK."""
        gone_ms = compat.ticks_diff(compat.ticks_ms(), self._mark_ticks) + _BETWEEN_KEYS_MS
        self._skip(1000 * int(seconds) - gone_ms)

    def _skip(self, ahead_ms: int) -> None:
        interrupts, virtual_ticks.each_ms = virtual_ticks.each_ms, None
        virtual_ticks.sleep_ms(max(ahead_ms - _SETTLING_MS, 0))
        virtual_ticks.each_ms = interrupts
        self.wait(min(ahead_ms, _SETTLING_MS))

    def show(self) -> None:
        if TERMINAL:
            now = bytes(world.screen.memory) if world.screen.is_lit() else b"dark"
            if now != self.shown:
                rows = self.glass.blocks() if self.large else self.glass.dots()
                print("\x1b[H\x1b[J" + "\n".join(rows + ["", self._words()] + list(LEGEND)))
                self.shown = now
            return
        if "words" not in OPTIONS:
            print("\n".join(self.glass.dots()))
        for fault in self.proofreader.faults():
            print("misprint: " + fault)
        print("screen: " + self._words())

    def _words(self) -> str:
        return " | ".join(self.device.frame) if world.screen.is_lit() else ""

    def type_line(self, read: "Callable[[], bytes]") -> None:
        console = (
            Console(self.console.session, sys.stdout.write, True) if TERMINAL else self.console
        )
        console.prompt()
        while (data := read()) and data not in b"\r\n":
            console.feed(data[0])
        console.feed(ord("\n"))
        if not console.is_idle():
            console.cancel()  # it has no way to answer questions here
        if TERMINAL:
            print("\rAny key returns to the screen.")
            read()
            self.shown = b""

    def act(self, key: str, read: "Callable[[], bytes]") -> None:
        if key == ">":
            self.type_line(read)
        elif key == "P" and TERMINAL:
            self.large, self.shown = not self.large, b""
        elif key == "P":
            memory = world.screen.memory
            print(
                "pixels", *("%02x" * 64 % tuple(memory[at : at + 64]) for at in range(0, 1024, 64))
            )
        elif key == "@" and not TERMINAL:
            self.wait_until(b"".join(read() for _ in "hh:mm:ss"))
        elif key == "+" and not TERMINAL:
            self.wait_since_mark(read() + read())
        elif key == "?":
            self.show()
        elif key == "W":
            self.wait(1000)
            self.show()
        elif key in KEYS:
            self.wait(_BETWEEN_KEYS_MS)
            if key in "AM":
                self._mark_ticks = compat.ticks_ms()
            world.keypad.press(key)
            self.wait(_HOLD_MS)
            self.show()


def main() -> None:
    bench = Bench()
    stream = sys.stdin.buffer if TERMINAL else open(0, "rb")
    poller = select.poll()
    poller.register(sys.stdin, select.POLLIN)
    if not TERMINAL and "words" not in OPTIONS:
        print("\n".join(LEGEND))
    bench.wait(_SETTLING_MS)
    bench.show()
    while True:
        if TERMINAL and not poller.poll(0):
            bench.wait(50)
            bench.show()
            continue
        data = stream.read(1)
        if data in (b"", b"q", b"\x04"):
            return
        key = chr(data[0]).upper()
        if TERMINAL:
            key = ALIASES.get(key, key)
        bench.act(key, lambda: stream.read(1))


try:
    main()
except KeyboardInterrupt:
    pass
