"""The DS3231 clock's registers. A bus fault, or a missing chip, raises OSError."""

from lunarian.core.compat import TYPE_CHECKING, const
from lunarian.core.times import DAY_MS, calendar_date, day_number, is_date

if TYPE_CHECKING:
    from machine import I2C

_ADDRESS = const(0x68)
_CONTROL = const(0x0E)
_STATUS = const(0x0F)
_STOPPED = const(0x80)  # OSF, in the status register
_STOP_ON_BATTERY = const(0x80)  # EOSC, in the control register
_TWELVE_HOUR = const(0x40)
_CENTURY = const(0x80)


def _from_bcd(byte: int) -> int:
    return (byte >> 4) * 10 + (byte & 15) if byte & 15 < 10 else 999


class DS3231:
    def __init__(self, bus: "I2C") -> None:
        self._bus = bus
        self._registers = bytearray(_STATUS + 1)

    def read_ms(self) -> "int | None":
        """The time, to the whole second; None if the oscillator has stopped since it was set."""
        # One transfer: the chip holds a copy of the time from its start, so nothing rolls over.
        registers = self._registers
        self._bus.readfrom_mem_into(_ADDRESS, 0, registers)
        second, minute, hour, _, day, month, year = [_from_bcd(byte) for byte in registers[:7]]
        if registers[2] & _TWELVE_HOUR:
            hour = _from_bcd(registers[2] & 0x1F) % 12 + (12 if registers[2] & 0x20 else 0)
        if registers[_STATUS] & _STOPPED or registers[5] & _CENTURY:
            return None
        if (
            max(second, minute) > 59
            or hour > 23
            or year > 99
            or not is_date(2000 + year, month, day)
        ):
            return None
        return (
            day_number(2000 + year, month, day) * DAY_MS
            + ((hour * 60 + minute) * 60 + second) * 1000
        )

    def write_ms(self, time_ms: int) -> None:
        """Writing the seconds restarts the chip's second, so call this on a whole second."""
        number, ms = divmod(time_ms, DAY_MS)
        year, month, day = calendar_date(number)
        weekday = (number + 5) % 7 + 1
        values = (
            ms // 1000 % 60,
            ms // 60_000 % 60,
            ms // 3_600_000,
            weekday,
            day,
            month,
            year % 100,
        )
        self._bus.writeto_mem(_ADDRESS, 0, bytes(value // 10 << 4 | value % 10 for value in values))
        # The flag is cleared last: a write that fails part of the way leaves it saying so.
        for register, bit in ((_CONTROL, _STOP_ON_BATTERY), (_STATUS, _STOPPED)):
            value = self._bus.readfrom_mem(_ADDRESS, register, 1)[0]
            self._bus.writeto_mem(_ADDRESS, register, bytes([value & ~bit]))
