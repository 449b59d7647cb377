"""The main loop: feeds the console, and between bytes gives the handheld its turn."""

import sys

from lunarian.core.compat import TYPE_CHECKING, const, ticks_diff, ticks_ms
from lunarian.core.loader import drop_idle

if TYPE_CHECKING:
    from collections.abc import Callable
    from typing import Any

    from lunarian.console.console import Console

_POLL_MS = const(5)
_MACHINE_SPEED_MS = const(50)


def serve(
    console: "Console", stream: "Any", between: "Callable[[], None] | None", on_board: bool
) -> None:
    """Runs until input ends, or until Ctrl-C is pressed with nothing to cancel."""
    if between:
        import select

        poller = select.poll()
        poller.register(sys.stdin, select.POLLIN)
    # mpremote sends a return and Ctrl-C together, and must get through even to a question.
    return_ticks, warned = None, False
    while True:
        waiting = True
        try:
            if between:
                between()
                if not poller.poll(_POLL_MS):
                    continue
            data = stream.read(1)
            if not data or data == b"\x04" and console.terminal and not on_board:
                if not (data or console.is_idle()):
                    console.feed(10)  # the last line had no ending
                return
            if data == b"\x03" and console.terminal:
                raise KeyboardInterrupt
            waiting = warned = False
            console.feed(data[0])
            return_ticks = ticks_ms() if data == b"\r" else None
        except KeyboardInterrupt:
            idle = waiting and console.is_idle()
            hasty = return_ticks and ticks_diff(ticks_ms(), return_ticks) < _MACHINE_SPEED_MS
            if warned or on_board and (idle or hasty or not waiting) or not console.is_talking():
                return
            console.cancel()
            if idle:
                console.say("Ctrl-C again, or Ctrl-D, leaves.")
                warned = True
            console.prompt()
        except MemoryError:
            drop_idle()
            if not waiting:
                console.give_up()
