"""Draws plain rows of text as pixels, for `Screen.show`. A row is one page of the screen."""

from lunarian.board.ssd1306 import COLUMNS, INVERSE, ROWS, WIDTH
from lunarian.core.compat import const
from lunarian.core.tablefile import Table

_CELL_WIDTH = const(8)
_GLYPH_WIDTH = const(5)
_FIRST_CODE = const(0x20)
_DEGREE_CODE = const(0x7F)  # its glyph follows the tilde's
_UNKNOWN_CODE = const(0x3F)


class TextRows:
    def __init__(self) -> None:
        self._font = Table("font.bin").section("glyphs")
        self._pixels = bytearray(ROWS * WIDTH)
        self._drawn = [""] * ROWS

    def _draw(self, number: int, text: str) -> None:
        paper = 0xFF if text.startswith(INVERSE) else 0
        pixels, start = self._pixels, number * WIDTH
        pixels[start : start + WIDTH] = bytes((paper,)) * WIDTH
        codes = text.lstrip(INVERSE).replace("°", chr(_DEGREE_CODE)).encode()
        for column, code in enumerate(codes[:COLUMNS]):
            known = code if _FIRST_CODE <= code <= _DEGREE_CODE else _UNKNOWN_CODE
            glyph = _GLYPH_WIDTH * (known - _FIRST_CODE)
            left = start + _CELL_WIDTH * column + 1
            for stroke in range(_GLYPH_WIDTH):
                pixels[left + stroke] = self._font[glyph + stroke] ^ paper

    def pixels(self, rows: "list[str]") -> bytearray:
        for number in range(ROWS):
            text = rows[number] if number < len(rows) else ""
            if text != self._drawn[number]:
                self._draw(number, text)
                self._drawn[number] = text
        return self._pixels
