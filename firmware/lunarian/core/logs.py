"""Seven-place common logarithms from the tables, as integers: 1.0 is 10,000,000.

Each look-up uses second differences, which keeps the tables small, and is good to two units.
"""

from math import frexp, ldexp
from struct import unpack_from

from lunarian.core.angles import HALF_TURN, RIGHT_ANGLE
from lunarian.core.compat import const
from lunarian.core.tablefile import Table

ONE = const(10_000_000)
LOG_2 = const(3_010_300)
LOG_MAS_PER_RADIAN = const(83_144_251)

TABLE = Table("logs.bin")
_LOGS = TABLE.section("log")
_ANTILOGS = TABLE.section("antilog")
_LOG_SINES = TABLE.section("logsine")


def look_up(column: "bytes | memoryview", position: int) -> int:
    """A column's value at a position counted in 16,384ths of a row."""
    first, second, third = unpack_from("<iii", column, position >> 14 << 2)
    part = position & 16383
    slope = second - first
    slope += (part - 16384) * (third - second - slope) + 16384 >> 15
    return first + (part * slope + 8192 >> 14)


def log(number: "int | float") -> int:
    """The logarithm of a number above zero."""
    fraction, doublings = frexp(number)
    return look_up(_LOGS, int(ldexp(fraction, 23)) - 0x400000) + (doublings - 1) * LOG_2


def antilog(logarithm: int) -> float:
    return ldexp(look_up(_ANTILOGS, logarithm % LOG_2), logarithm // LOG_2 - 23)


def log_sin(mas: int) -> int:
    """log |sin|, within 180° of zero. The sine of nothing is taken as that of 1 mas."""
    mas = abs(mas)
    if mas > RIGHT_ANGLE:
        mas = HALF_TURN - mas
    # The table holds log (sin x / x), which stays smooth where log sin x does not.
    return log(mas or 1) + look_up(_LOG_SINES, mas >> 7)


def log_cos(mas: int) -> int:
    return log_sin(RIGHT_ANGLE - mas)
