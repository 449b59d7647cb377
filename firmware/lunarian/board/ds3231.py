"""Reads and writes the DS3231 clock. A bus fault, or a missing chip, raises OSError."""

from lunarian.core.compat import TYPE_CHECKING, const
from lunarian.core.times import DAY_MS, calendar_date, day_number, is_date

if TYPE_CHECKING:
    from lunarian.board.bus import Bus

_ADDRESS = const(0x68)
_SECONDS = const(0x00)
_HOURS = const(0x02)
_MONTH = const(0x05)
_YEAR = const(0x06)
_TIME_REGISTERS = const(7)
_CONTROL = const(0x0E)
_STATUS = const(0x0F)
_STOPPED = const(0x80)  # OSF, in the status register
_STOP_ON_BATTERY = const(0x80)  # EOSC, in the control register
_TWELVE_HOUR = const(0x40)
_AFTERNOON = const(0x20)
_HOUR_OF_TWELVE = const(0x1F)
_CENTURY = const(0x80)
_FIRST_YEAR = const(2000)
_DAY_ZERO_AFTER_MONDAY = const(5)  # 2000-01-01 was a Saturday
_NOT_A_NUMBER = const(999)  # past the range of every register
_NO_YEAR = const(b"\xff")  # not a decimal number, so the time reads as unset
_EIO = const(5)


def _from_bcd(byte: int) -> int:
    tens, units = divmod(byte, 16)
    return tens * 10 + units if units < 10 else _NOT_A_NUMBER


def _to_bcd(number: int) -> int:
    tens, units = divmod(number, 10)
    return tens * 16 + units


class DS3231:
    def __init__(self, bus: "Bus") -> None:
        self._bus = bus
        self._registers = bytearray(_STATUS + 1)
        self._before = b""
        self._time_ms: int | None = None

    def read_ms(self) -> "int | None":
        """Returns the time, to the whole second; None if it is unset, or has stopped since."""
        # One transfer: the chip holds a copy of the time from its start, so nothing rolls over.
        self._bus.readfrom_mem_into(_ADDRESS, _SECONDS, self._registers)
        # Decoding makes garbage, and a collection could hide the start of the second.
        if self._registers != self._before:
            self._before, self._time_ms = bytes(self._registers), self._decoded()
        return self._time_ms

    def _decoded(self) -> "int | None":
        registers = self._registers
        if registers[_STATUS] & _STOPPED or registers[_MONTH] & _CENTURY:
            return None
        second, minute, hour, _, day, month, year = map(_from_bcd, registers[:_TIME_REGISTERS])
        if registers[_HOURS] & _TWELVE_HOUR:
            hour = _from_bcd(registers[_HOURS] & _HOUR_OF_TWELVE) % 12
            hour += 12 if registers[_HOURS] & _AFTERNOON else 0
        if max(second, minute) > 59 or hour > 23:
            return None
        if year > 99 or not is_date(_FIRST_YEAR + year, month, day):
            return None
        seconds = (hour * 60 + minute) * 60 + second
        return day_number(_FIRST_YEAR + year, month, day) * DAY_MS + seconds * 1000

    def write_ms(self, time_ms: int) -> None:
        """Sets the time. That restarts the chip's second, so call this on a whole second.

        Unless the time reads back, it raises OSError, and leaves the chip unset if it can.
        """
        day_count, ms = divmod(time_ms, DAY_MS)
        year, month, day = calendar_date(day_count)
        minutes, second = divmod(ms // 1000, 60)
        hour, minute = divmod(minutes, 60)
        weekday = (day_count + _DAY_ZERO_AFTER_MONDAY) % 7 + 1
        values = second, minute, hour, weekday, day, month, year % 100
        bus = self._bus
        try:
            # Only the chip can set its stopped flag, so the year marks a setting in progress. It
            # is the last of the time's registers, so a write that is cut short leaves the mark.
            bus.writeto_mem(_ADDRESS, _YEAR, _NO_YEAR)
            bus.writeto_mem(_ADDRESS, _SECONDS, bytes(map(_to_bcd, values)))
            for register, bit in ((_CONTROL, _STOP_ON_BATTERY), (_STATUS, _STOPPED)):
                value = bus.readfrom_mem(_ADDRESS, register, 1)[0]
                bus.writeto_mem(_ADDRESS, register, bytes([value & ~bit]))
            is_kept = self.read_ms() == time_ms - time_ms % 1000
            if not is_kept or self._registers[_CONTROL] & _STOP_ON_BATTERY:
                raise OSError(_EIO)
        except OSError:
            bus.writeto_mem(_ADDRESS, _YEAR, _NO_YEAR)
            raise
