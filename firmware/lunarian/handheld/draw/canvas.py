"""The screen's pixels, three sizes of lettering, and the parts that every screen shares."""

from array import array
from struct import unpack_from

from framebuf import MONO_VLSB, FrameBuffer

from lunarian.core.compat import TYPE_CHECKING, const
from lunarian.core.old_names import HasOldNames
from lunarian.core.tablefile import Table
from lunarian.handheld.draw.glyphs import (
    CODES,
    FIRST_CODE,
    FONT_HEADER,
    FONT_HEADER_BYTES,
    codes_of,
)

if TYPE_CHECKING:
    from collections.abc import Sequence


WIDTH = const(128)
HEIGHT = const(64)
TOP = const(15)  # of what lies under the title
LINE = const(12)
FOOTER = const(56)
_BAR = const(12)
_FIGURE_TO_UNIT = const(4)
_LEAST_GAP = const(3)
_OPAQUE = const(-1)


class Font:
    """A size of lettering, whose glyphs stand side by side in one picture. Widths are in pixels."""

    def __init__(self, data: bytes) -> None:
        self.height, self.gap = unpack_from(FONT_HEADER, data)
        strips_at = FONT_HEADER_BYTES + 2 * (CODES + 1)
        self._starts = starts = array("H", data[FONT_HEADER_BYTES:strips_at])
        widths = bytes(starts[number + 1] - starts[number] for number in range(CODES))
        self.widths = bytes(FIRST_CODE) + widths + bytes(256 - FIRST_CODE - CODES)
        self._strip = FrameBuffer(bytearray(data[strips_at:]), starts[-1], self.height, MONO_VLSB)
        # Stock framebuf cannot copy part of a picture, so a glyph goes by way of its own cell.
        cell = bytearray(max(widths) * ((self.height + 7) // 8))
        self._cells = {
            width: FrameBuffer(cell, width, self.height, MONO_VLSB)
            for width in set(widths)
            if width
        }

    def width(self, text: str) -> int:
        total = 0
        for code in codes_of(text):
            total += self.widths[code]
        return total - self.gap if total else 0

    def draw(
        self, picture: FrameBuffer, text: str, x: int, y: int, inks: "FrameBuffer | None"
    ) -> int:
        widths, starts, cells, strip = self.widths, self._starts, self._cells, self._strip
        for code in codes_of(text):
            width = widths[code]
            if width:
                cell = cells[width]
                cell.blit(strip, -starts[code - FIRST_CODE], 0)
                picture.blit(cell, x, y, _OPAQUE, inks)
                x += width
        return x


class Canvas(HasOldNames):
    def __init__(self) -> None:
        self.pixels = bytearray(WIDTH * HEIGHT // 8)
        self.picture = FrameBuffer(self.pixels, WIDTH, HEIGHT, MONO_VLSB)
        self.inverse_inks = FrameBuffer(bytearray((1, 0)), 2, 1, MONO_VLSB)
        self.words: list[str] = []  # all that is written on it
        self.load()

    def load(self) -> None:
        """Reads the fonts."""
        with Table("font.bin").open() as table:
            if table.has("large"):
                fonts = [Font(bytes(table.section(name))) for name in ("small", "text", "large")]
            else:
                from lunarian.handheld.draw.font_making import fonts_from_fixed

                fonts = [Font(each) for each in fonts_from_fixed(bytes(table.section("glyphs")))]
        self.small, self.text, self.large = fonts

    # These two are kept for programs that call them. The fonts now stay loaded.

    def clear(self) -> None:
        self.picture.fill_rect(0, 0, WIDTH, HEIGHT, 0)
        self.words = []

    def write(
        self, text: str, x: int, y: int, font: "Font | None" = None, inverse: bool = False
    ) -> int:
        """Writes text with its top left corner at x and y, and returns the x of the next letter."""
        if not text:
            return x
        self.words.append(text)
        inks = self.inverse_inks if inverse else None
        return (font or self.text).draw(self.picture, text, x, y, inks)

    def write_row(self, row: str, y: int, inverse: bool = False, margin: int = 0) -> None:
        """Writes a row, with what follows a tab at the right. One too long is set smaller."""
        left, _, right = row.partition("\t")
        if inverse:
            self.picture.fill_rect(0, y - 1, WIDTH, _BAR, 1)
        font, right_width = self.text, self.text.width(right)
        needed = font.width(left) + (right_width + _LEAST_GAP if right else 0)
        if needed > WIDTH - 2 * margin:
            font, right_width, y = self.small, self.small.width(right), y + 1
        self.write(left, margin, y, font, inverse)
        self.write(right, WIDTH - margin - right_width, y, font, inverse)

    def page(self, title: str, alarm: bool = False) -> None:
        """Starts a screen. Only a doubt or a question that matters gets a bright title bar."""
        self.clear()
        if alarm:
            self.write_row(title, 1, True, 2)
        else:
            self.write_row(title, 0)
            self.picture.fill_rect(0, _BAR, WIDTH, 1, 1)

    def figure(self, digits: str, unit: str, y: int) -> None:
        """Writes large digits in the middle, with their unit after them in ordinary letters."""
        if unit in ("°", "'"):
            digits, unit = digits + unit, ""
        unit_width = self.text.width(unit) + _FIGURE_TO_UNIT if unit else 0
        font = self.large if self.large.width(digits) + unit_width <= WIDTH else self.text
        width = font.width(digits)
        left = (WIDTH - width - unit_width) // 2
        self.write(digits, left, y, font)
        self.write(unit, left + width + _FIGURE_TO_UNIT, y + 7 if font is self.large else y)

    def centre(self, text: str, y: int) -> None:
        font = self.text if self.text.width(text) <= WIDTH else self.small
        self.write(text, (WIDTH - font.width(text)) // 2, y, font)

    def hints(self, hints: "Sequence[str]") -> None:
        """Writes what the keys do along the foot. Each hint's first word is drawn as a key."""
        small = self.small
        widths = [small.width(hint) + 1 for hint in hints]
        between = (WIDTH - sum(widths)) // max(len(hints) - 1, 1)
        x = 1 if len(hints) > 1 else between + 1
        for hint, width in zip(hints, widths):
            key, _, _ = hint.partition(" ")
            self.write(hint, x, FOOTER, small)
            self.picture.fill_rect(x - 1, FOOTER - 1, 1 + small.width(key) + 1, HEIGHT, 1)
            small.draw(self.picture, key, x, FOOTER, self.inverse_inks)
            x += width + between

    def show_busy(self) -> None:
        """Writes "Working..." at the foot alone, which reaches the display in a few ms."""
        self.picture.fill_rect(0, FOOTER - 5, WIDTH, HEIGHT, 0)
        self.write_row("Working...", FOOTER - 3, True, 38)
