"""Reads the model screen's pixels back as text or as dots, and checks what is written there."""

from lunarian.core.tablefile import Table

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any

    from chips import SSD1306
    from lunarian.handheld.draw.canvas import Canvas, Font

_BRAILLE_DOTS = ((0, 0), (0, 1), (0, 2), (1, 0), (1, 1), (1, 2), (0, 3), (1, 3))
_BLOCKS = " ", "▀", "▄", "█"


class Glass:
    def __init__(self, screen: "SSD1306") -> None:
        self._screen = screen
        font = bytes(Table("font.bin").section("glyphs"))
        self._characters = {font[5 * n : 5 * n + 5]: chr(32 + n) for n in range(96)}

    def rows(self) -> "list[tuple[bool, str]]":
        """For each row that `Screen.show` drew, whether it is inverse, and its text."""
        rows = []
        for page in range(8):
            strip = (
                self._screen.memory[128 * page : 128 * page + 128]
                if self._screen.is_lit()
                else bytes(128)
            )
            plain = bytes(byte ^ strip[0] for byte in strip)
            text = "".join(self._characters.get(plain[at : at + 5], "?") for at in range(1, 128, 8))
            rows.append((bool(strip[0]), text.replace("\x7f", "°")))
        return rows

    def dots(self) -> "list[str]":
        return ["".join(self._cell(x, y) for x in range(0, 128, 2)) for y in range(0, 64, 4)]

    def blocks(self) -> "list[str]":
        """Twice the size of `dots`, and solid."""
        pixel = self._screen.pixel
        return [
            "".join(_BLOCKS[pixel(x, y) + 2 * pixel(x, y + 1)] for x in range(128))
            for y in range(0, 64, 2)
        ]

    def _cell(self, x: int, y: int) -> str:
        lit = [self._screen.pixel(x + across, y + down) for across, down in _BRAILLE_DOTS]
        return chr(0x2800 + sum(dot << bit for bit, dot in enumerate(lit)))


class Proofreader:
    """Notes the box of all that a canvas writes, to find what is cut off or written over."""

    def __init__(self, canvas: "Canvas") -> None:
        self._canvas, self._write = canvas, canvas.write
        self._boxes: dict[str, tuple[int, int, int, int, Font]] = {}
        canvas.write = self._noting  # type: ignore[method-assign, assignment]

    def _noting(self, text: str, x: int, y: int, font: "Font | None" = None, *more: "Any") -> int:
        font = font or self._canvas.text
        if not self._canvas.words:
            self._boxes = {}
        if text.strip():
            self._boxes[text] = x, y, x + font.width(text), y + font.height, font
        return self._write(text, x, y, font, *more)

    def faults(self) -> "list[str]":
        found, boxes = [], list(self._boxes.items())
        for at, (text, (left, top, right, bottom, font)) in enumerate(boxes):
            if left < 0 or top < 0 or right > 128 or bottom > 64:
                found.append("'%s' is cut off" % text)
            if not all(font.width(character) > 0 for character in text):
                found.append("'%s' has a character that its font lacks" % text)
            for other, (its_left, its_top, its_right, its_bottom, _) in boxes[at + 1 :]:
                if (
                    left <= its_right
                    and its_left <= right
                    and top < its_bottom
                    and its_top < bottom
                ):
                    found.append("'%s' touches '%s'" % (text, other))
        return found
