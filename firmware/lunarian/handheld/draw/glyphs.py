"""Which glyph of a font stands for a character. The layout is in tables/README.md."""

from lunarian.core.compat import const

FIRST_CODE = const(32)
CODES = const(96)
FONT_HEADER = "<BB"  # the height, and the blank columns that end each glyph
FONT_HEADER_BYTES = const(2)


def codes_of(text: str) -> bytes:
    """Returns the glyphs of a text: ASCII, with ° after the tilde and ± for the grave accent."""
    return text.encode().replace(b"\xc2\xb0", b"\x7f").replace(b"\xc2\xb1", b"`")
