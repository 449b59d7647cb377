"""logs.bin and refraction.bin. Each column has two spare rows, for the second differences."""

import itertools
import math

import numpy as np

from lunarian_tools.reference.atmosphere import Air
from lunarian_tools.tables.container import integers, pack_table

ONE = 10**7
MAS_PER_DEGREE = 3_600_000
RADIANS_PER_MAS = math.radians(1 / MAS_PER_DEGREE)


def logs_table() -> bytes:
    steps_rad = np.arange(157) * 2**21 * RADIANS_PER_MAS
    return pack_table(
        {
            "log": integers(ONE * np.log10(1 + np.arange(258) / 256)),
            "antilog": integers(2**23 * 10 ** (np.arange(186) * 2**14 / ONE)),
            "logsine": integers(ONE * np.log10(np.sinc(steps_rad / np.pi) * RADIANS_PER_MAS)),
            "sine": integers(2**29 * np.sin(np.radians(np.arange(181) / 2))),
            "proplog": integers(ONE * np.log10(10_800_000 / ((256 + np.arange(258)) * 2**14))),
        }
    )


def _weather_factors(air: Air) -> list[float]:
    beta = math.log10(air.pressure_hpa / 1010)
    gamma = math.log10(283.15 / (273.15 + air.temp_c))
    damp = 10 ** ((0.7859 + 0.03477 * air.temp_c) / (1 + 0.00412 * air.temp_c)) / air.pressure_hpa
    dry = [beta * beta, beta * gamma, gamma * gamma]
    return [1, beta, gamma, damp, *dry, damp * beta, damp * gamma, damp * damp]


def refraction_table() -> bytes:
    """For each altitude, a least-squares fit of log(R / cos h) over all allowed weather."""
    altitudes_deg = 2 * 10 ** (np.arange(66) * 2**18 / ONE) - 3
    mirrored_deg = 90 - np.abs(90 - altitudes_deg)  # the spare rows lie past the zenith
    grid = itertools.product(range(-40, 51, 5), range(500, 1101, 25))
    weathers = [Air(temp_c, pressure_hpa) for temp_c, pressure_hpa in grid]
    at_sea = [-15 <= air.temp_c <= 40 and 950 <= air.pressure_hpa <= 1050 for air in weathers]
    weights = np.where(at_sea, 30, 1)[:, None]
    refraction_mas = np.array([air.refraction_deg(mirrored_deg) for air in weathers]) * 3.6e6
    logs = np.log10(refraction_mas / np.cos(np.radians(mirrored_deg)))
    factors = np.array([_weather_factors(air) for air in weathers])
    terms = np.linalg.lstsq(factors * weights, logs * weights, rcond=None)[0]
    return pack_table({"bessel": integers((ONE * terms.T).ravel())})
