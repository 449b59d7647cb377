"""The least `machine` that the drivers accept. A Pico's is in C and costs next to nothing."""

from lunarian.core.compat import ticks_ms

pressed = [-1, -1]  # the key that is down, and the row that is pulled low


class Pin:
    IN = OPEN_DRAIN = PULL_UP = 0

    def __init__(self, number: int, mode: int = 0, pull: int = 0, value: int = 1) -> None:
        self.number = number

    def value(self, level: int = 1) -> bool:
        if not level:
            pressed[1] = self.number - 6
        return pressed[0] != 4 * pressed[1] + self.number - 10


class I2C:
    def __init__(self, bus: int, sda: Pin, scl: Pin, freq: int) -> None:
        self.writeto = self.writeto_mem = _ignore

    def readfrom_mem(self, address: int, register: int, count: int) -> bytes:
        return b"\0"

    def readfrom_mem_into(self, address: int, register: int, buffer: bytearray) -> None:
        second = ticks_ms() // 1000 % 60
        buffer[:7] = bytes((second // 10 * 16 + second % 10, 0x58, 0x11, 1, 0x18, 8, 0x25))


def _ignore(*_: object) -> None:
    pass
