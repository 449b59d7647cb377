"""Refraction in Bessel's logarithmic form, fitted to a ray trace.

    log R = log cos h + log α(h) + A(h) log β + λ(h) log γ + smaller terms

β is the barometer's factor and γ the thermometer's. Above 5° it is within 0.02″ of the trace.
"""

from struct import unpack_from

from lunarian.core.angles import DEGREE, RIGHT_ANGLE
from lunarian.core.compat import const
from lunarian.core.logs import ONE, antilog, log, log_float, log_sin
from lunarian.core.tablefile import Table

_LOWEST_MAS = const(-3_599_000)  # below -1° the refraction is held at that of -1°

_STANDARD_HPA = const(1010)
_STANDARD_KELVIN = const(283.15)
_FREEZING_KELVIN = const(273.15)

# Rows are evenly spaced in log(h + 3°). Each has log α, then a term for each factor of the weather.
_FIRST_ROW = const(68_573_325)  # log 2°, in mas
_ROW_BITS = const(18)  # rows are 2**18 apart
_ROW = const("<10i")
_ROW_BYTES = const(40)
_ROWS_IN_A_PIECE = const(11)
with Table("refraction.bin").open() as _TABLE:
    _PIECES = _TABLE.pieces("bessel", _ROWS_IN_A_PIECE * _ROW_BYTES)

# A place between rows is taken in two parts, so that no product becomes a long integer.
_COARSE_BITS = const(11)
_FINE_BITS = const(7)
_COARSE_STEPS = const(1 << _COARSE_BITS)
_FINE_STEPS = const(1 << _FINE_BITS)

_MOST_ROUNDS = const(5)
_SETTLED_MAS = const(20_000)  # after a step as short as 20″, the next would be lost in rounding
_SCALE_HEIGHT_M = const(8400)  # over which the air thins by a factor of e


def _between(first: int, second: int, third: int, position: int) -> int:
    """Interpolates between the first two of three rows, with second differences."""
    coarse, fine = (position >> _FINE_BITS) % _COARSE_STEPS, position % _FINE_STEPS
    bend = (coarse - _COARSE_STEPS) * (third - 2 * second + first) >> (_COARSE_BITS + 1)
    slope = second - first + bend
    return first + ((coarse * slope + (fine * slope >> _FINE_BITS)) >> _COARSE_BITS)


class Air:
    """Gives the refraction in one weather. Altitudes and answers are in mas."""

    def __init__(self, temp_c: float, pressure_hpa: float) -> None:
        beta = log_float(pressure_hpa / _STANDARD_HPA) / ONE
        gamma = log_float(_STANDARD_KELVIN / (_FREEZING_KELVIN + temp_c)) / ONE
        log_saturation_hpa = (0.7859 + 0.03477 * temp_c) / (1 + 0.00412 * temp_c)
        damp = antilog(round(log_saturation_hpa * ONE)) / pressure_hpa
        dry = (beta * beta, beta * gamma, gamma * gamma)
        self._factors = (beta, gamma, damp) + dry + (damp * beta, damp * gamma, damp * damp)
        self._rows: dict[int, int] = {}

    def _row(self, number: int) -> int:
        """Returns a row's log (R / cos h) in this weather."""
        if number not in self._rows:
            piece, row = divmod(number, _ROWS_IN_A_PIECE)
            log_alpha, *terms = unpack_from(_ROW, _PIECES[piece], row * _ROW_BYTES)
            weather = 0.0
            for factor, term in zip(self._factors, terms):
                weather += factor * term
            self._rows[number] = log_alpha + round(weather)
        return self._rows[number]

    def refraction(self, apparent: int) -> int:
        """Returns what to subtract from an apparent altitude."""
        if not _LOWEST_MAS < apparent < RIGHT_ANGLE:
            apparent = _LOWEST_MAS if apparent < 0 else RIGHT_ANGLE
        position = log(apparent + 3 * DEGREE) - _FIRST_ROW
        row = position >> _ROW_BITS
        log_factor = _between(self._row(row), self._row(row + 1), self._row(row + 2), position)
        return round(antilog(log_sin(RIGHT_ANGLE - apparent) + log_factor))

    def apparent(self, airless: int) -> int:
        """Finds the altitude at which a body is seen, by the secant method."""
        before, lift_before = airless, self.refraction(airless)
        apparent = airless + lift_before
        for _ in range(_MOST_ROUNDS):
            if apparent == before:
                break
            lift = self.refraction(apparent)
            slope = (lift - lift_before) / (apparent - before)
            before, lift_before = apparent, lift
            apparent += round((airless + lift - apparent) / (1 - slope))
            if abs(apparent - before) < _SETTLED_MAS:
                break
        return apparent


def sea_level_ratio(height_m: float) -> float:
    """Returns the pressure at sea level over the pressure at a height."""
    thinning = max(height_m, 0) / _SCALE_HEIGHT_M
    return 1 + thinning + thinning * thinning / 2
