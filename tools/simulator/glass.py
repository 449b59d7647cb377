"""Reads the model screen's pixels back as text or as dots."""

from lunarian.core.tablefile import Table

TYPE_CHECKING = False
if TYPE_CHECKING:
    from chips import SSD1306

_BRAILLE_DOTS = ((0, 0), (0, 1), (0, 2), (1, 0), (1, 1), (1, 2), (0, 3), (1, 3))


class Glass:
    def __init__(self, screen: "SSD1306") -> None:
        self._screen = screen
        font = bytes(Table("font.bin").section("glyphs"))
        self._characters = {font[5 * n : 5 * n + 5]: chr(32 + n) for n in range(96)}

    def rows(self) -> "list[tuple[bool, str]]":
        """For each row, whether it is inverse, and its text."""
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

    def _cell(self, x: int, y: int) -> str:
        lit = [self._screen.pixel(x + across, y + down) for across, down in _BRAILLE_DOTS]
        return chr(0x2800 + sum(dot << bit for bit, dot in enumerate(lit)))
