"""Seven-place common logarithms from the tables, as integers: 1.0 is 10,000,000.

Each look-up uses second differences, which keeps the tables small, and is good to three units.
"""

from array import array
from math import frexp, ldexp

from lunarian.core.angles import HALF_TURN, RIGHT_ANGLE
from lunarian.core.compat import const
from lunarian.core.tablefile import Table

ONE = const(10_000_000)
LOG_2 = const(3_010_300)
LOG_MAS_PER_RADIAN = const(83_144_251)

_TABLE = Table("logs.bin")


def column(name: str) -> "array[int]":
    """Reads a column of logs.bin. They are listed in tables/README.md."""
    return array("i", bytes(_TABLE.section(name)))


with _TABLE.open():
    _LOGS, _ANTILOGS, _LOG_SINES = column("log"), column("antilog"), column("logsine")


def look_up(rows: "array[int]", position: int) -> int:
    """Interpolates a column, at a position counted in 16,384ths of a row."""
    row = position >> 14
    position &= 16383
    first = rows[row]
    slope = rows[row + 1] - first
    slope += (position - 16384) * (rows[row + 2] - first - slope - slope) + 16384 >> 15
    return first + (position * slope + 8192 >> 14)


def log(number: int) -> int:
    """Returns the logarithm of a whole number above zero. The table runs from 2**22 to 2**23."""
    doublings = 22
    while number < 0x400000:
        number <<= 4
        doublings -= 4
    while number >= 0x800000:
        number >>= 1
        doublings += 1
    return look_up(_LOGS, number - 0x400000) + doublings * LOG_2


def log_float(number: float) -> int:
    """Returns log |number|. Zero is taken as 2**-40."""
    fraction, doublings = frexp(abs(number)) if number else (0.5, -39)
    return look_up(_LOGS, int(ldexp(fraction, 23)) - 0x400000) + (doublings - 1) * LOG_2


def antilog(logarithm: int) -> float:
    return ldexp(look_up(_ANTILOGS, logarithm % LOG_2), logarithm // LOG_2 - 23)


def log_sin(mas: int) -> int:
    """Returns log |sin| of any angle. Zero is taken as 1 mas."""
    mas %= HALF_TURN
    if mas > RIGHT_ANGLE:
        mas = HALF_TURN - mas
    # The table holds log (sin x / x), which stays smooth where log sin x does not.
    return log(mas or 1) + look_up(_LOG_SINES, mas >> 7)
