"""Gathers bytes into a line, with the editing that a bare serial terminal lacks."""

from lunarian.core.compat import TYPE_CHECKING
from lunarian.text.line import LONGEST_LINE

if TYPE_CHECKING:
    from collections.abc import Callable


def decoded(data: bytes) -> "str | None":
    """The text, or None if it is not plain UTF-8."""
    try:
        text = data.decode()
    except UnicodeError:
        return None
    if len(text) != len(data):
        # MicroPython lets through overlong forms and surrogates.
        codes = [ord(c) for c in text]
        if any(0xD7FF < code < 0xE000 or code > 0x10FFFF for code in codes):
            return None
        if "".join(chr(code) for code in codes).encode() != data:
            return None
    return text


class LineEditor:
    def __init__(self) -> None:
        self._buffer = bytearray(LONGEST_LINE + 1)
        self.length = 0  # goes on counting past the buffer's end
        self._previous = self._escape = self._character_start = 0

    def feed(self, byte: int, echo: "Callable[[str], object] | None") -> "bytes | None":
        """Returns the line when it ends. One that is too long comes back a byte over the limit."""
        previous, self._previous = self._previous, byte
        if byte in (10, 13):
            if byte == 10 and previous == 13:
                return None
            line = bytes(self._buffer[: self.length])
            self.length = self._escape = 0
            if echo:
                echo("\n")
            return line
        if byte in (8, 127) or byte == 21 and echo:
            self._rub_out(byte == 21, echo)
        elif echo and (byte == 27 or self._escape):
            # Arrow keys and the like: ESC, then [ or O, then up to a letter or ~.
            opening = byte == 27 or previous == 27 and byte in (79, 91)
            self._escape = opening or previous != 27 and byte < 64
        elif byte > 31 or byte == 9 or not echo:
            self._add(32 if byte == 9 else byte, echo)
        return None

    def _add(self, byte: int, echo: "Callable[[str], object] | None") -> None:
        if self.length <= LONGEST_LINE:
            self._buffer[self.length] = byte
            if byte & 0xC0 != 0x80:
                self._character_start = self.length
            if echo:
                echo(decoded(bytes(self._buffer[self._character_start : self.length + 1])) or "")
        self.length += 1

    def _rub_out(self, whole_line: bool, echo: "Callable[[str], object] | None") -> None:
        if whole_line:
            self.length = min(self.length, LONGEST_LINE + 1)
        while self.length:
            self.length -= 1
            if self.length > LONGEST_LINE:
                return
            if self._buffer[self.length] & 0xC0 != 0x80:
                if echo:
                    echo("\b \b")
                if not whole_line:
                    return
