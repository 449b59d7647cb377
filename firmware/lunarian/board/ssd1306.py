"""A 128×64 SSD1306 as 8 rows of 16 characters.

A row of text is one page of the chip's memory, so no frame buffer is needed.
"""

from lunarian.core.compat import TYPE_CHECKING, const
from lunarian.core.tablefile import Table

if TYPE_CHECKING:
    from machine import I2C

COLUMNS = const(16)
ROWS = const(8)
INVERSE = "\x01"  # at the start of a row

_COMMANDS = b"\x00"  # the control byte; 0x40 announces data
_SET_UP = (
    b"\xae"  # dark while it is set up
    b"\xd5\x80\xa8\x3f\xd3\x00\x40"  # the usual clock; 64 rows from the first
    b"\xad\x30\x8d\x14"  # the internal current reference, which some modules need; charge pump on
    b"\x20\x00"  # horizontal addressing
    b"\xa1\xc8\xda\x12"  # the way the common module is wired
    b"\xa4\xa6"  # show the memory, not inverted
)
_DAY = b"\x81\xff\xd9\xf1\xdb\x30"  # contrast, pre-charge, VCOMH
_NIGHT = b"\x81\x01\xd9\x22\xdb\x00"


class Screen:
    def __init__(self, bus: "I2C", address: int) -> None:
        self._bus, self._address = bus, address
        self._font = Table("font.bin").section("glyphs")
        self._page = bytearray(b"\x40" + bytes(8 * COLUMNS))
        self._shown: list[str | None] = []  # empty until the chip is set up

    def _draw(self, number: int, text: str) -> None:
        ink = 0xFF * text.startswith(INVERSE)
        # The degree sign has the glyph after the tilde.
        codes = (text.lstrip(INVERSE).replace("°", "\x7f") + " " * COLUMNS).encode()
        page, font = self._page, self._font
        for column in range(COLUMNS):
            glyph = 5 * ((codes[column] if 31 < codes[column] < 128 else 63) - 32)
            at = 8 * column + 1
            page[at] = page[at + 6] = page[at + 7] = ink
            for stroke in range(5):
                page[at + 1 + stroke] = font[glyph + stroke] ^ ink
        self._bus.writeto(self._address, _COMMANDS + bytes([0x21, 0, 127, 0x22, number, number]))
        self._bus.writeto(self._address, page)

    def show(self, rows: "list[str]", night: bool) -> bool:
        """Sends the rows that changed. After a bus fault it says False, and starts anew."""
        try:
            if not self._shown:
                self._bus.writeto(self._address, _COMMANDS + _SET_UP)
                self._shown = [None] * ROWS
            for number in range(ROWS):
                text = rows[number] if number < len(rows) else ""
                if text != self._shown[number]:
                    self._draw(number, text)
                    self._shown[number] = text
            # Sent every time, so that a screen that has come loose is noticed.
            self._bus.writeto(self._address, _COMMANDS + (_NIGHT if night else _DAY) + b"\xaf")
        except OSError:
            self._shown = []
        return bool(self._shown)

    def sleep(self) -> None:
        self._shown = []
        try:
            self._bus.writeto(self._address, _COMMANDS + b"\xae\x8d\x10")
        except OSError:
            pass
