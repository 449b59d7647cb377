"""A stand-in for a Pico's `machine`, wired to the models as docs/handheld.md says."""

import chips
from lunarian.core import compat

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any

_EIO = 5
_ROWS, _COLUMNS = (6, 7, 8, 9), (10, 11, 12, 13)


class World:
    def __init__(self) -> None:
        self._ticks, self._elapsed_ms = compat.ticks_ms(), 0
        self.screen, self.clock = chips.SSD1306(), chips.DS3231(self.now_ms)
        self.keypad = chips.Keypad(self.now_ms)
        self.on_bus: dict[int, Any] = {0x3C: self.screen, 0x68: self.clock}
        self.faults: list[bool] = []  # for each coming transfer, whether it fails
        self.pulled_low: set[int] = set()

    def now_ms(self) -> int:
        ticks = compat.ticks_ms()
        self._elapsed_ms += compat.ticks_diff(ticks, self._ticks)
        self._ticks = ticks
        return self._elapsed_ms


world = World()


class Pin:
    IN, OPEN_DRAIN, PULL_UP = 0, 2, 1

    def __init__(self, number: int, mode: int = -1, pull: int = -1, value: int = 1) -> None:
        if not 0 <= number <= 29:
            raise ValueError("invalid pin")
        self.number, self._mode, self._pull = number, mode, pull

    def value(self, level: "int | None" = None) -> int:
        if level is not None:
            if self._mode != Pin.OPEN_DRAIN:
                raise ValueError("two keys at once would short this pin to another")
            (world.pulled_low.discard if level else world.pulled_low.add)(self.number)
            return level
        column = _COLUMNS.index(self.number)
        joined = any(world.keypad.joins(_ROWS.index(row), column) for row in world.pulled_low)
        return int(self._pull == Pin.PULL_UP and not joined)


class I2C:
    def __init__(self, bus: int, sda: Pin, scl: Pin, freq: int) -> None:
        if sda.number % 4 != 2 * bus or scl.number % 4 != 2 * bus + 1 or freq > 400_000:
            raise ValueError("bad SCL or SDA pin")

    def _chip(self, address: int) -> "Any":
        if address not in world.on_bus or world.faults and world.faults.pop(0):
            raise OSError(_EIO)
        return world.on_bus[address]

    def writeto(self, address: int, data: bytes) -> None:
        self._chip(address).write(bytes(data))

    def writeto_mem(self, address: int, register: int, data: bytes) -> None:
        self.writeto(address, bytes([register]) + data)

    def readfrom_mem(self, address: int, register: int, count: int) -> bytes:
        chip = self._chip(address)
        chip.write(bytes([register]))
        return chip.read(count)

    def readfrom_mem_into(self, address: int, register: int, buffer: bytearray) -> None:
        buffer[:] = self.readfrom_mem(address, register, len(buffer))
