"""Refraction in Bessel's logarithmic form, fitted to a ray trace.

    log R = log cos h + log α(h) + A(h) log β + λ(h) log γ + smaller terms

β is the barometer's factor and γ the thermometer's. Above 5° it is within 0.02″ of the trace.
"""

from struct import unpack_from

from lunarian.core.angles import DEGREE, RIGHT_ANGLE, SECOND
from lunarian.core.compat import const
from lunarian.core.logs import ONE, antilog, log, log_float, log_sin
from lunarian.core.tablefile import Table

LOWEST = const(-3_599_000)  # below -1° the refraction is held at that of -1°
_ROW_SHIFT = const(18)  # rows are 2**18 apart in log(h + 3°)
_FIRST_ROW = const(68_573_325)  # log 2°, in mas
_ROWS = Table("refraction.bin").pieces("bessel", 440)  # eleven rows to each


class Air:
    def __init__(self, temp_c: float, pressure_hpa: float) -> None:
        beta = log_float(pressure_hpa / 1010) / ONE
        gamma = log_float(283.15 / (273.15 + temp_c)) / ONE
        saturation = (0.7859 + 0.03477 * temp_c) / (1 + 0.00412 * temp_c)
        damp = antilog(round(saturation * ONE)) / pressure_hpa
        dry = (beta * beta, beta * gamma, gamma * gamma)
        self._factors = (beta, gamma, damp) + dry + (damp * beta, damp * gamma, damp * damp)
        self._rows: dict[int, int] = {}

    def _row(self, number: int) -> int:
        if number not in self._rows:
            row = unpack_from("<10i", _ROWS[number // 11], number % 11 * 40)
            weather = 0.0
            for factor, term in zip(self._factors, row[1:]):
                weather += factor * term
            self._rows[number] = row[0] + round(weather)
        return self._rows[number]

    def refraction(self, apparent: int) -> int:
        if not LOWEST < apparent < RIGHT_ANGLE:
            apparent = LOWEST if apparent < 0 else RIGHT_ANGLE
        position = log(apparent + 3 * DEGREE) - _FIRST_ROW
        number = position >> _ROW_SHIFT
        part = position >> _ROW_SHIFT - 11 & 2047
        first, second, third = self._row(number), self._row(number + 1), self._row(number + 2)
        slope = second - first + ((part - 2048) * (third - 2 * second + first) >> 12)
        rise = part * slope + ((position & 127) * slope >> 7) >> 11
        return round(antilog(log_sin(RIGHT_ANGLE - apparent) + first + rise))

    def apparent(self, airless: int) -> int:
        """The altitude at which a body is seen, by the secant method."""
        before, lift_before = airless, self.refraction(airless)
        apparent = airless + lift_before
        for _ in range(5):
            if apparent == before:
                break
            lift = self.refraction(apparent)
            slope = (lift - lift_before) / (apparent - before)
            before, lift_before = apparent, lift
            apparent += round((airless + lift - apparent) / (1 - slope))
            if abs(apparent - before) < 20 * SECOND:
                break
        return apparent
