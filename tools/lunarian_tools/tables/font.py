"""font.bin: the glyphs drawn in font.txt, font_text.txt and font_large.txt.

The layout is in tables/README.md.
"""

from pathlib import Path

from lunarian.handheld.draw.font_making import pack_font, trimmed
from lunarian.handheld.draw.glyphs import CODES, FIRST_CODE, codes_of
from lunarian_tools.tables.container import pack_table

Glyphs = dict[int, list[int]]  # by code, the columns, each with its top row in the lowest bit


def read_glyphs(name: str) -> Glyphs:
    """A block of the file is a line of characters, with the picture of each below it."""
    glyphs: Glyphs = {}
    for block in Path(__file__).with_name(name).read_text("utf-8").strip().split("\n\n"):
        characters, *rows = (line.split() for line in block.splitlines())
        for character, *picture in zip(characters, *rows, strict=True):
            glyphs[codes_of(character)[0]] = [
                sum(1 << bit for bit, dot in enumerate(column) if dot == "#")
                for column in zip(*picture, strict=True)
            ]
    return glyphs


def font_table() -> bytes:
    fixed = {FIRST_CODE: [0] * 5} | read_glyphs("font.txt")
    codes = range(FIRST_CODE, FIRST_CODE + CODES)
    small = {code: trimmed(columns) for code, columns in fixed.items()}
    return pack_table(
        {
            "glyphs": bytes(column for code in codes for column in fixed[code]),
            "small": pack_font(small, height=8, gap=1, space=3),
            "text": pack_font(read_glyphs("font_text.txt"), height=11, gap=1, space=3),
            "large": pack_font(read_glyphs("font_large.txt"), height=16, gap=2, space=4),
        }
    )
