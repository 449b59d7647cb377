"""Starts the firmware as main.py does, plays script.txt, and prints what each line cost.

A line is a console command, or `keys ...` for the keypad, or `free` to report the heap.
After each comes `@ ticks ticks-in-the-logbook`.
"""

import gc
import sys
from time import sleep_ms, ticks_cpu, ticks_diff

from machine import pressed  # type: ignore[attr-defined]

from lunarian.console.console import Console
from lunarian.core.loader import rest
from lunarian.start import assemble

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any


def main() -> None:
    session, device = assemble("flash")
    assert device
    console = Console(session, sys.stdout.write, False)
    print("@", ticks_cpu(), 0)
    add_entry, in_logbook = session.shelf.add_entry, [0]

    def timed_entry(pieces_for: "Any") -> "int | None":
        start = ticks_cpu()
        number = add_entry(pieces_for)
        in_logbook[0] = ticks_diff(ticks_cpu(), start)
        return number

    session.shelf.add_entry = timed_entry  # type: ignore[method-assign]
    with open("script.txt", "rb") as script:
        for line in script:
            start, in_logbook[0] = ticks_cpu(), 0
            if line == b"free\n":
                gc.collect()
                print("free", gc.mem_free())
            elif line.startswith(b"keys "):
                for key in line[5:-1]:
                    for down in (-1, b"123A456B789C*0#D".find(bytes([key]))):
                        for _ in range(3):
                            device.poll()
                            pressed[0] = down
                            sleep_ms(25)
                        print(*device.frame, sep="|")
            else:
                console.take(line[:-1])
            print("@", ticks_diff(ticks_cpu(), start), in_logbook[0])
            rest()  # as the console does after its prompt
