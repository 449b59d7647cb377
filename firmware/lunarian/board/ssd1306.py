"""Drives a 128×64 screen with an SSD1306, or with its relatives the SH1106 and the SSD1309."""

from binascii import crc32

from lunarian.core.compat import TYPE_CHECKING, const, sleep_ms

if TYPE_CHECKING:
    from lunarian.board.bus import Bus
    from lunarian.board.text_rows import TextRows
    from machine import Pin

WIDTH = const(128)
PAGES = const(8)  # strips of eight pixel rows; a byte is one column of a strip, top in bit 0
# For `Screen.show`:
COLUMNS = const(16)
ROWS = const(8)
INVERSE = "\x01"  # at the start of a row

_ADDRESSES = const((0x3C, 0x3D))
_COMMANDS = const(b"\x00")  # the control byte that starts a transfer
_DATA = const(b"\x40")
_DARK = const(b"\xae")
_LIT = const(b"\xaf")
_COLUMN_RANGE = const(0x21)
_PAGE_RANGE = const(0x22)
_SH1106_PAGE = const(0xB0)
_SH1106_FIRST_COLUMN = const(b"\x02\x10")  # its memory is 132 wide, with the glass in the middle
_STATUS_ID = const(0x0F)
_SH1106_ID = const(0x08)
_STATUS_DARK = const(0x40)
_RESET_MS = const(2)  # for the pulse, and again after it; the chips ask for microseconds

_SET_UP = const(
    b"\xd5\x80\xa8\x3f\xd3\x00\x40"  # the usual clock; 64 rows from the first
    b"\xa1\xc8\xda\x12"  # the way the common modules are wired
    b"\xa4\xa6"  # show the memory, not inverted
)
_CHIP_SET_UP = {
    # Horizontal addressing; VCOMH; the internal current reference; charge pump on.
    "SSD1306": b"\x20\x00\xdb\x30\xad\x30\x8d\x14",
    "SSD1309": b"\x20\x00\xdb\x34",  # the module makes its own high voltage
    "SH1106": b"\xdb\x35\xad\x8b",  # VCOMH; converter on
}
_PUMP_OFF = const(b"\x8d\x10")
# Contrast and pre-charge. Night leaves VCOMH alone: lowering it blacks some panels out.
_DAY = const(b"\x81\xff\xd9\xf1")
_NIGHT = const(b"\x81\x08\xd9\x22")


class Screen:
    def __init__(
        self, bus: "Bus", address: int, chip: "str | None" = None, reset: "Pin | None" = None
    ) -> None:
        """Without `chip`, an SH1106 is known by its status byte. An SSD1309 passes as SSD1306.

        Some modules cannot acknowledge, so a named chip `is_silent`, and is written to blind,
        until it first answers.
        """
        if chip and chip not in _CHIP_SET_UP:
            raise ValueError(chip)
        self._bus, self._named_chip, self._reset = bus, chip, reset
        self.address, self.chip = address, chip or "SSD1306"
        self.may_dim = True
        self.is_silent = bool(chip)
        self._write = bus.write_blind if chip else bus.writeto
        self._page = bytearray(_DATA + bytes(WIDTH))
        self._checksums: list[int | None] = []  # of each page shown; empty until it is set up
        self._text: TextRows | None = None

    def _command(self, commands: bytes) -> None:
        self._write(self.address, _COMMANDS + commands)

    def find(self) -> bool:
        """Says whether a screen answers, at the last address or a usual one, and notes which.

        An empty `_checksums` means that the screen is still to be set up. Only then may this reset
        it or ask for its chip, since both darken it. A silent one that answers is set up anew.
        """
        if self._reset and not self._checksums:
            for level in (0, 1):
                self._reset(level)
                sleep_ms(_RESET_MS)
        for address in (self.address,) + _ADDRESSES:
            try:
                self._bus.writeto(address, _COMMANDS)
                self.address = address
                if self.is_silent:  # it may have missed all that was sent so far
                    self.is_silent, self._write, self._checksums = False, self._bus.writeto, []
                if not (self._named_chip or self._checksums):
                    self.chip = self._chip_by_status()
            except OSError:
                continue
            return True
        return False

    def _chip_by_status(self) -> str:
        """Darkens the screen and reads its ID. An ID of 0 is an SH1106's if the dark bit shows."""
        self._command(_DARK)
        try:
            status = self._bus.readfrom_mem(self.address, 0, 1)[0]
        except OSError:
            return "SSD1306"  # which need not answer a read
        chip_id = status & _STATUS_ID
        is_sh1106 = chip_id == _SH1106_ID or not chip_id and status & _STATUS_DARK
        return "SH1106" if is_sh1106 else "SSD1306"

    def _send_page(self, number: int, strip: memoryview) -> None:
        if self.chip == "SH1106":
            self._command(bytes((_SH1106_PAGE + number,)) + _SH1106_FIRST_COLUMN)
        else:
            self._command(bytes((_COLUMN_RANGE, 0, WIDTH - 1, _PAGE_RANGE, number, number)))
        self._page[1:] = strip
        self._write(self.address, self._page)

    def paint(self, pixels: bytearray, night: bool) -> bool:
        """Sends the pages that changed. A bus fault gives False, and the next call starts anew."""
        try:
            if self.is_silent:
                self.find()
            elif not (self._checksums or self.find()):
                return False
            if not self._checksums:
                self._command(_DARK + _SET_UP + _CHIP_SET_UP[self.chip])
                self._checksums = [None] * PAGES
            whole = memoryview(pixels)
            for number in range(PAGES):
                strip = whole[number * WIDTH : (number + 1) * WIDTH]
                checksum = crc32(strip)
                if checksum != self._checksums[number]:
                    self._send_page(number, strip)
                    self._checksums[number] = checksum
            # Sent every time, so that a screen that has come loose is noticed.
            self._command((_NIGHT if night and self.may_dim else _DAY) + _LIT)
        except OSError:
            self._checksums = []
        return bool(self._checksums)

    def show(self, rows: "list[str]", night: bool) -> bool:
        """Paints 8 rows of 16 characters. The code and the font are loaded only if it is used."""
        if not self._text:
            from lunarian.board.text_rows import TextRows

            self._text = TextRows()
        return self.paint(self._text.pixels(rows), night)

    def sleep(self) -> None:
        self._checksums = []
        try:
            self._command(_DARK + _PUMP_OFF if self.chip == "SSD1306" else _DARK)
        except OSError:
            pass
