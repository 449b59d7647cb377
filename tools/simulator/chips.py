"""Register-level models of the handheld's parts.

They run in MicroPython and in CPython. `now_ms` is the world's clock, not the board's.
"""

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Callable

# How many bytes follow each SSD1306 command that takes any.
_ARGUMENTS = {0x20: 1, 0x21: 2, 0x22: 2, 0x81: 1, 0x8D: 1, 0xA8: 1, 0xD3: 1}
_ARGUMENTS.update({0xAD: 1, 0xD5: 1, 0xD9: 1, 0xDA: 1, 0xDB: 1})
_PLAIN_COMMANDS = (0xA0, 0xA1, 0xA4, 0xA5, 0xA6, 0xA7, 0xAE, 0xAF, 0xC0, 0xC8)


class SSD1306:
    """Starts as after a reset: dark, in page addressing, with noise in its memory."""

    def __init__(self) -> None:
        self.memory = bytearray(index * 37 & 255 for index in range(1024))
        self.registers = {0x20: [2], 0x21: [0, 127], 0x22: [0, 7], 0x81: [0x7F], 0x8D: [0x10]}
        self.switches = {0xA0: 0, 0xA4: 0, 0xA6: 0, 0xAE: 0, 0xC0: 0}
        self._column = self._page = 0

    def write(self, data: bytes) -> None:
        if data[0] == 0x40:
            for byte in data[1:]:
                self._store(byte)
            return
        if data[0] != 0:
            raise ValueError("the model knows only the control bytes 0x00 and 0x40")
        at = 1
        while at < len(data):
            command, count = data[at], _ARGUMENTS.get(data[at], 0)
            if at + count >= len(data):
                raise ValueError("command 0x%02x lacks its arguments" % command)
            self._obey(command, list(data[at + 1 : at + 1 + count]))
            at += 1 + count

    def _obey(self, command: int, arguments: "list[int]") -> None:
        if arguments:
            self.registers[command] = arguments
            if command == 0x21:
                self._column = arguments[0]
            elif command == 0x22:
                self._page = arguments[0]
        elif command in _PLAIN_COMMANDS:
            off = 0xC0 if command >= 0xC0 else command & 0xFE
            self.switches[off] = command - off
        elif command != 0x40:
            raise ValueError("unknown command 0x%02x" % command)

    def _store(self, byte: int) -> None:
        self.memory[128 * self._page + self._column] = byte
        self._column += 1
        if self.registers[0x20] != [0]:
            self._column %= 128
        elif self._column > self.registers[0x21][1]:
            first, last = self.registers[0x22]
            self._column = self.registers[0x21][0]
            self._page = first if self._page == last else self._page + 1

    def is_lit(self) -> bool:
        return bool(self.switches[0xAE]) and self.registers[0x8D] == [0x14]

    def pixel(self, x: int, y: int) -> bool:
        """As seen on the common module, whose glass is wired back to front both ways."""
        x = x if self.switches[0xA0] else 127 - x
        y = y if self.switches[0xC0] else 63 - y
        return self.is_lit() and bool(self.memory[y // 8 * 128 + x] >> y % 8 & 1)


def _bcd(number: int) -> int:
    return number // 10 * 16 + number % 10


class DS3231:
    """Starts as with a new battery: counting from 2000-01-01, with the stopped flag set."""

    def __init__(self, now_ms: "Callable[[], int]") -> None:
        self._now_ms = now_ms
        self.registers = bytearray(b"\0\0\0\x01\x01\x01\0" + bytes(7) + b"\x1c\x88" + bytes(3))
        self._second_began = now_ms()
        self._pointer = 0
        self.ticking = True

    def set(self, text: str, began_ms_ago: int = 0) -> None:
        """As if set long ago, so that it now reads like 2025-08-18T11:58:00."""
        year, month, day, hour, minute, second = [int(text[at : at + 2]) for at in range(2, 18, 3)]
        self.registers[:7] = bytes(map(_bcd, (second, minute, hour, 1, day, month, year)))
        self.registers[0x0F] &= 0x7F
        self._second_began = self._now_ms() - began_ms_ago

    def _count(self, register: int, first: int, last: int, mask: int = 0x7F) -> bool:
        """Adds one to a register, and says whether it rolled over."""
        byte = self.registers[register]
        value = (byte & mask) // 16 * 10 + byte % 16 + 1
        self.registers[register] = byte & ~mask | _bcd(first if value > last else value)
        return value > last

    def _catch_up(self) -> None:
        while self.ticking and self._now_ms() - self._second_began >= 1000:
            self._second_began += 1000
            if self._count(0, 0, 59) and self._count(1, 0, 59) and self._count(2, 0, 23, 0x3F):
                self._count(3, 1, 7)
                month, year = self.registers[5] & 0x1F, self.registers[6]
                days = 30 if month in (4, 6, 9, 0x11) else 31
                if month == 2:
                    days = 28 if (year // 16 * 10 + year % 16) % 4 else 29
                if self._count(4, 1, days) and self._count(5, 1, 12, 0x1F):
                    self.registers[5] ^= 0x80 * self._count(6, 0, 99, 0xFF)

    def write(self, data: bytes) -> None:
        self._catch_up()
        self._pointer = data[0]
        for byte in data[1:]:
            if self._pointer == 0:
                self._second_began = self._now_ms()
            if self._pointer == 0x0F:
                byte &= self.registers[0x0F] | 0x08  # flags can be cleared, never set
            self.registers[self._pointer] = byte
            self._pointer = (self._pointer + 1) % len(self.registers)

    def read(self, count: int) -> bytes:
        self._catch_up()
        return bytes(
            self.registers[(self._pointer + n) % len(self.registers)] for n in range(count)
        )


class Keypad:
    """A matrix of switches whose contacts bounce on closing and on opening."""

    def __init__(self, now_ms: "Callable[[], int]", bounce_ms: int = 8) -> None:
        self._now_ms, self.bounce_ms = now_ms, bounce_ms
        self._presses: dict[int, tuple[int, int]] = {}

    def press(self, key: str, hold_ms: int = 60, after_ms: int = 0) -> None:
        self._presses["123A456B789C*0#D".index(key)] = self._now_ms() + after_ms, hold_ms

    def joins(self, row: int, column: int) -> bool:
        if 4 * row + column not in self._presses:
            return False
        start_ms, hold_ms = self._presses[4 * row + column]
        since_ms = self._now_ms() - start_ms
        if 0 <= since_ms < self.bounce_ms or 0 <= since_ms - hold_ms < self.bounce_ms:
            return since_ms // 3 % 2 == 0
        return 0 <= since_ms < hold_ms
