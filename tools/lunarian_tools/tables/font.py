"""font.bin: the glyphs drawn in font.txt, five columns to each, the top row in the lowest bit."""

from pathlib import Path

from lunarian_tools.tables.container import pack_table


def font_table() -> bytes:
    columns = bytearray(5)  # the space
    for block in Path(__file__).with_name("font.txt").read_text("utf-8").strip().split("\n\n"):
        rows = [row.replace(" ", "") for row in block.splitlines()[1:]]
        for column in zip(*rows, strict=True):
            columns.append(sum(1 << bit for bit, dot in enumerate(column) if dot == "#"))
    return pack_table({"glyphs": bytes(columns)})
