"""Writes the console's output, without waiting on a computer that has stopped reading.

Once its 256 bytes of USB buffer are full, MicroPython waits half a second in every write. If the
bus is suspended as well, versions 1.24 to 1.26 wait for ever, and `select.poll` gives no warning.
The keypad would be dead meanwhile. So the buffer is never allowed to fill: a piece of text goes in
only when the USB controller shows that the computer has taken a packet since the last piece.
"""

import sys

from lunarian.core.compat import TYPE_CHECKING, const, sleep_ms, ticks_diff, ticks_ms

if TYPE_CHECKING:
    from typing import Any

# MicroPython sends the console's output through endpoint 2. Its two registers are at the same
# addresses on the RP2040 and the RP2350. They are only read here.
_ENDPOINT_CONTROL = 0x50100010  # zero until a computer has set the device up
_BUFFER_CONTROL = 0x50100090  # has a bit that flips with each packet
_PACKET_WAITING = const(0x400)  # AVAILABLE, in the buffer control register

_PIECE_BYTES = const(60)  # a full packet of 64 would be followed by an empty one, and flip twice
_PATIENCE_MS = const(500)  # for the computer to take a packet
_PAUSE_MS = const(1000)  # in the output, after which a probe may be sent again
_MOST_PROBES = const(100)  # so many bytes fit in the buffer beside two pieces


class UsbOutput:
    def __init__(self) -> None:
        self._memory: Any = None
        if "rp2" in sys.platform:
            from machine import mem16

            self._memory = mem16
        self._state = -1  # of the buffer control register, at the last look
        # `_room` is the bytes that may be written before the computer takes another packet.
        # `_probes` counts the single bytes sent since the register last changed.
        self._room = self._probes = 0
        # These date the last change or probe, from which patience runs, and the last write.
        self._moved_ticks = self._written_ticks = ticks_ms()

    def write(self, text: str) -> None:
        """Writes text as room allows. After one long wait, it drops text until the computer reads.

        When a suspended bus wakes, nothing moves until something is written. So one byte is sent as
        a probe when room first runs out, and again after each pause, which suggests a new command.
        """
        if not (self._memory and self._memory[_ENDPOINT_CONTROL]):
            sys.stdout.write(text)  # with no computer, MicroPython overwrites the oldest text
            return
        data, sent = text.replace("\n", "\r\n").encode(), 0
        after_pause = not 0 <= ticks_diff(ticks_ms(), self._written_ticks) < _PAUSE_MS
        while sent < len(data):
            state = self._memory[_BUFFER_CONTROL]
            is_idle = not state & _PACKET_WAITING
            may_probe = not self._probes or after_pause and self._probes < _MOST_PROBES
            if state != self._state:  # a packet has been offered or taken
                self._state, self._moved_ticks, self._probes = state, ticks_ms(), 0
                if is_idle:
                    self._room = _PIECE_BYTES
            elif is_idle and may_probe and not self._room:  # the bus may have been suspended
                self._room, self._moved_ticks, after_pause = 1, ticks_ms(), False
                self._probes += 1
            if self._room:
                piece = data[sent : sent + self._room]
                self._room -= len(piece)
                sent += len(piece)
                sys.stdout.buffer.write(piece)
            elif 0 <= ticks_diff(ticks_ms(), self._moved_ticks) < _PATIENCE_MS:
                sleep_ms(1)
            else:
                break
        self._written_ticks = ticks_ms()
