"""The measure of agreement that every kind of sight shares.

Each reading is compared with what it should have been at some place and time. Besides its own
error, it then shares up to four with the other readings: the ship may be north of that place, or
east of it, the time may be later, and all the altitudes may read too high. Those four always come
in that order. The time is in seconds, and the rest are in minutes of arc, which are miles.
"""

from collections import namedtuple

from lunarian.core.angles import MINUTE, RIGHT_ANGLE
from lunarian.core.compat import TYPE_CHECKING, const
from lunarian.core.statistics import DOUBTED_FROM, ELLIPSE_SIGMAS_95, SIGMAS_95, hypotenuse
from lunarian.navigation.altitude import COMMON_SIGMA_NM

if TYPE_CHECKING:
    from collections.abc import Iterable, Sequence

    from lunarian.navigation.position import Site

NORTH, EAST, LATER, COMMON = 0, 1, 2, 3
TURN_ARCMIN_PER_S = 0.25
# The least slip in an altitude that a checked answer would have shown: the Moon's least diameter.
LEAST_ALTITUDE_SLIP_ARCMIN = 29
_NO_DR_SIGMA_NM = const(1000.0)
_LARGE_ERROR_MS = const(900_000)  # a watch whose error is not known is doubted beyond this
UNKNOWN_INTERVAL_MS = round(_LARGE_ERROR_MS / DOUBTED_FROM)

# `residual` is the reading less what it should have been, and `sigma` its own standard deviation.
# `effects` are what a unit of each shared error adds to the reading.
Row = namedtuple("Row", ("residual", "sigma", "effects"))
# `expected` has what the DR and the watch make each shared error, and `sigmas` how surely.
Evidence = namedtuple("Evidence", ("rows", "expected", "sigmas"))


def altitude_row(
    residual: float, sigma_arcmin: float, cos_azimuth: float, sin_azimuth: float, site: "Site"
) -> Row:
    """Returns the row of an altitude, whose `residual` is in mas."""
    by_time = sin_azimuth * site.cos_lat * TURN_ARCMIN_PER_S
    return Row(residual / MINUTE, sigma_arcmin, (cos_azimuth, sin_azimuth, by_time, 1.0))


def lone_reading(residual: float, sigma: float) -> Evidence:
    """Returns the evidence of one reading that shares no error. Its arguments are in mas."""
    nothing = 0.0, 0.0, 0.0, 0.0
    return Evidence([Row(residual / MINUTE, sigma / MINUTE, nothing)], nothing, nothing)


def evidence_at(
    rows: "list[Row]",
    site: "Site",
    dr: "Site | None",
    dr_error: float,
    watch_interval_ms: float,
    later_ms: int = 0,
) -> Evidence:
    """Returns the evidence of rows that were worked for a site.

    The DR is within `dr_error` mas of the ship 95% of the time. By the corrected watch, which has
    that 95% interval, the time is `later_ms` later than the rows were worked for.
    """
    north = east = 0.0
    dr_sigma = dr_error / MINUTE / ELLIPSE_SIGMAS_95 if dr else _NO_DR_SIGMA_NM
    if dr and dr is not site:
        altitude, cos_bearing, sin_bearing = site.look(dr.zenith)
        apart_nm = (RIGHT_ANGLE - altitude) / MINUTE
        north, east = apart_nm * cos_bearing, apart_nm * sin_bearing
    sigmas = dr_sigma, dr_sigma, watch_interval_ms / 1000 / SIGMAS_95, COMMON_SIGMA_NM
    return Evidence(rows, (north, east, later_ms / 1000, 0.0), sigmas)


def without_dr(evidence: Evidence) -> Evidence:
    _, _, later, common = evidence.sigmas
    sigmas = _NO_DR_SIGMA_NM, _NO_DR_SIGMA_NM, later, common
    return Evidence(evidence.rows, (0.0, 0.0) + evidence.expected[LATER:], sigmas)


def _dot(a: "Sequence[float]", b: "Sequence[float]") -> float:
    return a[0] * b[0] + a[1] * b[1] + a[2] * b[2] + a[3] * b[3]


def _added(a: "Sequence[float]", b: "Sequence[float]", times: float) -> "Sequence[float]":
    return a[0] + times * b[0], a[1] + times * b[1], a[2] + times * b[2], a[3] + times * b[3]


class Estimate:
    """Fits the four shared errors to some evidence, one row at a time.

    `errors` are their likeliest values, and `misfit` is the chi-square that is left. `sizes` has
    how far each row was expected to miss, given those before it.

    This is Potter's form of the Kalman filter. It keeps a square root of the covariance, since
    float32 could not subtract the square of a mile from that of a thousand miles.
    """

    def __init__(self, evidence: Evidence) -> None:
        self.rows, self.errors, (north, east, later, common) = evidence
        # Each of these is how the four errors move together for one independent cause.
        self._causes: list[Sequence[float]] = [
            (north, 0.0, 0.0, 0.0),
            (0.0, east, 0.0, 0.0),
            (0.0, 0.0, later, 0.0),
            (0.0, 0.0, 0.0, common),
        ]
        self.misfit = 0.0
        self.sizes: list[float] = []
        for row in self.rows:
            self._take(row)

    def _take(self, row: Row) -> None:
        shares = [_dot(row.effects, cause) for cause in self._causes]
        size = hypotenuse(row.sigma, *shares)
        miss = (row.residual - _dot(row.effects, self.errors)) / size
        gain: Sequence[float] = 0.0, 0.0, 0.0, 0.0
        for cause, share in zip(self._causes, shares):
            gain = _added(gain, cause, share / size)
        self.errors = _added(self.errors, gain, miss)
        self._causes = [
            _added(cause, gain, -share / (size + row.sigma))
            for cause, share in zip(self._causes, shares)
        ]
        self.misfit += miss * miss
        self.sizes.append(size)

    def reach(self, *which: int) -> float:
        """Returns the 95% bound on one of the errors, or on the length of NORTH and EAST."""
        sigma = hypotenuse(*[cause[each] for cause in self._causes for each in which])
        return hypotenuse(*[self.errors[each] for each in which]) + SIGMAS_95 * sigma

    def misfits_with(self, slips: "Iterable[tuple[Row, float]]") -> "tuple[float, float]":
        """Returns the misfit if some rows had each read more by an amount, and if each less."""
        along = size = 0.0
        pull: Sequence[float] = 0.0, 0.0, 0.0, 0.0
        for (residual, sigma, effects), amount in slips:
            weighted = amount / (sigma * sigma)
            along += weighted * (residual - _dot(effects, self.errors))
            size += weighted * amount
            pull = _added(pull, effects, weighted)
        absorbed = hypotenuse(*[_dot(pull, cause) for cause in self._causes])
        mean = self.misfit + size - absorbed * absorbed
        return mean + 2 * along, mean - 2 * along
