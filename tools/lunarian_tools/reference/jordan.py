"""W. Jordan's formulas for lunar distances (§60 to §62), as printed and by his numbers.

Angles are in degrees and small corrections in arcseconds. Azimuths run from south through
west. Three misprints are mended: p is H - H', (10) has cos H', and (9) of §61 follows suit.
"""

import math

BESSEL_E2 = 10 ** (7.82441 - 10)
WGS84_E2 = 0.00669437999014
RHO_ARCSEC = 180 * 3600 / math.pi


def _sin(degrees: float) -> float:
    return math.sin(math.radians(degrees))


def _cos(degrees: float) -> float:
    return math.cos(math.radians(degrees))


def contraction_terms(radius: float, flattening: float, angle_deg: float) -> tuple[float, float]:
    """§60 (9): the two terms by which the semidiameter along the distance shrinks."""
    first = flattening * _cos(angle_deg) ** 2
    return first, -first * flattening / (2 * radius) * _sin(angle_deg) ** 2


def latitude_reduction_deg(lat_deg: float, e2: float = BESSEL_E2) -> float:
    """§61 (3): geographic less geocentric latitude."""
    return math.degrees(e2 / 2 * _sin(2 * lat_deg))


def parallax_reduction(hp: float, lat_deg: float, e2: float = BESSEL_E2) -> float:
    """§61 (16): what the Earth's smaller radius takes off the horizontal parallax."""
    return e2 / 2 * hp * _sin(lat_deg) ** 2


def dropped_term_factor(hp: float) -> float:
    """§61 (12): the factor of the term that is left out."""
    return hp**3 / (6 * RHO_ARCSEC**2)


def parallax_in_altitude(
    hp: float, altitude_deg: float, lat_deg: float, azimuth_deg: float, e2: float = BESSEL_E2
) -> float:
    """§61 (15), from the apparent altitude freed of refraction."""
    tilt_deg = latitude_reduction_deg(lat_deg, e2) * _cos(azimuth_deg)
    return (hp - parallax_reduction(hp, lat_deg, e2)) * _cos(altitude_deg + tilt_deg)


def parallax_from_true_altitude(
    hp: float, true_deg: float, lat_deg: float, azimuth_deg: float, e2: float = BESSEL_E2
) -> float:
    """§61 (15a) and (15b), then (15)."""
    apparent_deg = true_deg - hp * _cos(true_deg) / 3600
    return parallax_in_altitude(hp, apparent_deg, lat_deg, azimuth_deg, e2)


def side_parallax(
    hp: float,
    lat_deg: float,
    azimuth_deg: float,
    angle_deg: float,
    moon_on_left: bool,
    e2: float = BESSEL_E2,
) -> float:
    """§61 (25): what the parallax in azimuth adds to the cleared distance."""
    size = e2 / 2 * hp * _sin(azimuth_deg) * _sin(angle_deg) * _sin(2 * lat_deg)
    return size if moon_on_left else -size


def proportional_log(change: float) -> int:
    """§62 (3), in units of the fourth place, for a change in three hours."""
    return round(1e4 * math.log10(10800 / abs(change)))


def interval_s(gone: float, change: float) -> float:
    """§62 (2): the time since the tabulated distance, by simple proportion."""
    return gone * 10800 / change
