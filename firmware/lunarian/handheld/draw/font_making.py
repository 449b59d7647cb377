"""Packs glyphs into a font: for `lunarian tables`, and on a board with an older font.bin.

A glyph is a list of columns, each a number with the top row in its lowest bit.
"""

from struct import pack

from lunarian.core.compat import const
from lunarian.handheld.draw.glyphs import CODES, FIRST_CODE, FONT_HEADER, codes_of

_FIXED_WIDTH = const(5)
_PLUS_MINUS = [0x44, 0x44, 0x5F, 0x44, 0x44]
_SLASHED_ZERO = [0x3E, 0x51, 0x49, 0x45, 0x3E]


def pack_font(glyphs: "dict[int, list[int]]", height: int, gap: int, space: int) -> bytes:
    columns, starts = [0] * (space + gap), [0]
    for code in range(FIRST_CODE + 1, FIRST_CODE + CODES):
        starts.append(len(columns))
        if code in glyphs:
            columns += glyphs[code] + [0] * gap
    starts.append(len(columns))
    strips = bytes(column >> top & 0xFF for top in range(0, height, 8) for column in columns)
    return pack(FONT_HEADER, height, gap) + pack("<%dH" % len(starts), *starts) + strips


def trimmed(columns: "list[int]") -> "list[int]":
    """Returns a glyph without the blank columns at its ends."""
    inked = [at for at, column in enumerate(columns) if column]
    return columns[inked[0] : inked[-1] + 1] if inked else []


def _doubled(columns: "list[int]") -> "list[int]":
    tall = [sum(3 << 2 * bit for bit in range(8) if column >> bit & 1) for column in columns]
    return [column for column in tall for _ in range(2)]


def fonts_from_fixed(fixed: bytes) -> "tuple[bytes, bytes, bytes]":
    """Makes the small, text and large fonts from the 5×8 glyphs of an older file."""
    glyphs = {
        FIRST_CODE + number: trimmed(list(fixed[at : at + _FIXED_WIDTH]))
        for number, at in enumerate(range(0, len(fixed), _FIXED_WIDTH))
    }
    glyphs[codes_of("±")[0]], glyphs[ord("0")] = _PLUS_MINUS, _SLASHED_ZERO
    small = pack_font(glyphs, height=8, gap=1, space=2)
    figures = {code: _doubled(glyphs[code]) for code in codes_of("0123456789.:°'+-_NSEW")}
    return small, small, pack_font(figures, height=16, gap=1, space=4)
