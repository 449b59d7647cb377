"""How good a fix is: how well its lines agree, and where their errors may have put it.

A line has three errors: its own, one that all the altitudes share, and that of the run, which is
taken as a steady current. The fix is linear in the intercepts, so each error is followed through.
The watch's error moves the whole fix east or west.
Distances are in miles, whose fourth powers float32 can still hold.
"""

from collections import namedtuple
from math import sqrt

from lunarian.core.angles import HALF_TURN, MINUTE
from lunarian.core.compat import TYPE_CHECKING, const
from lunarian.core.statistics import ELLIPSE_SIGMAS_95
from lunarian.core.trig import arctan
from lunarian.navigation.altitude import COMMON_SIGMA_NM
from lunarian.navigation.fix import Matrix, principal_values, solved

if TYPE_CHECKING:
    from collections.abc import Iterable

    from lunarian.navigation.fix import Fit, Line

_UNCHECKED_LEVERAGE = const(0.99)  # beyond this, a slip of 30′ stands out no more than chance

# Misfits are sums of squares in standard deviations.
#   misfit         that of the lines, allowing for a common error of the usual size
#   spare          how many lines there are beyond the two that a fix needs
#   common_nm      what all the altitudes seem too high by
#   common_sigma   its standard deviation in miles: large unless the bodies surround the ship
#   misfit_beyond  the misfit that is left when `common_nm` is taken out
#   standouts      for each line, how many standard deviations it lies from the fix of the rest
#   unchecked      the indexes of the lines that the fix would follow wherever they lay
#   common_shift   how far the fix goes north and east for a mile on every altitude
Agreement = namedtuple(
    "Agreement",
    "misfit spare common_nm common_sigma misfit_beyond standouts unchecked common_shift",
)
# The 95% half-axes in mas, and the bearing of the long one, under 180°.
Ellipse = namedtuple("Ellipse", ("major", "minor", "axis"))


def _gain(fit: "Fit", line: "Line") -> "tuple[float, float]":
    """Returns how far the fix goes north and east for each mile on a line's intercept."""
    view, weight = line.view, line.weight
    return solved(fit.normals, weight * view.cos_azimuth, weight * view.sin_azimuth)


def _common_shift(fit: "Fit", lines: "list[Line]") -> "tuple[float, float]":
    """Returns how far the fix goes north and east for a mile on every intercept."""
    north = sum(line.weight * line.view.cos_azimuth for line in lines)
    east = sum(line.weight * line.view.sin_azimuth for line in lines)
    return solved(fit.normals, north, east)


def _towards_body(line: "Line", north: float, east: float) -> float:
    return north * line.view.cos_azimuth + east * line.view.sin_azimuth


def agreement(fit: "Fit", lines: "list[Line]") -> Agreement:
    """Measures how well the lines agree. Each weight must be 1 / variance, in square miles."""
    north, east = _common_shift(fit, lines)
    # What a common error of a mile would leave in each residual.
    shares = [1 - _towards_body(line, north, east) for line in lines]
    strength, pull, spare = 1e-6, 0.0, -2
    for line, share in zip(lines, shares):
        strength += line.weight * share * share
        pull += line.weight * share * (line.residual / MINUTE)
        spare += 1 if line.weight else 0
    likely_common = pull / (strength + 1 / (COMMON_SIGMA_NM * COMMON_SIGMA_NM))
    standouts, unchecked = [], []
    for index, (line, share) in enumerate(zip(lines, shares)):
        leverage = _towards_body(line, *_gain(fit, line))
        if leverage > _UNCHECKED_LEVERAGE:
            unchecked.append(index)
        residual_nm = line.residual / MINUTE - share * likely_common
        standouts.append(abs(residual_nm) * sqrt(line.weight / max(1 - leverage, 0.001)))
    squares = fit.misfit / MINUTE / MINUTE
    misfit, beyond = (
        max(squares - pull * likely_common, 0),
        max(squares - pull * pull / strength, 0),
    )
    return Agreement(
        misfit,
        spare,
        pull / strength,
        1 / sqrt(strength),
        beyond,
        standouts,
        unchecked,
        (north, east),
    )


def covariance(
    fit: "Fit",
    lines: "list[Line]",
    scatters_nm: "Iterable[float]",
    drifts_nm: "list[float]",
    common_nm: float,
    watch_nm: float,
) -> Matrix:
    """Returns the fix's covariance in square miles, from each error's standard deviation.

    A drift is the error of the run to a line, and is negative for a line before the fix.
    """
    total = Matrix(0.0, 0.0, watch_nm * watch_nm)
    north_set = east_set = 0.0, 0.0
    for line, scatter_nm, drift_nm in zip(lines, scatters_nm, drifts_nm):
        gain = _gain(fit, line)
        total = _with_error(total, gain, scatter_nm)
        north_set = _added(north_set, gain, drift_nm * line.view.cos_azimuth)
        east_set = _added(east_set, gain, drift_nm * line.view.sin_azimuth)
    total = _with_error(total, _common_shift(fit, lines), common_nm)
    return _with_error(_with_error(total, north_set, 1), east_set, 1)


def _added(
    total: "tuple[float, float]", step: "tuple[float, float]", times: float
) -> "tuple[float, float]":
    (north, east), (step_north, step_east) = total, step
    return north + times * step_north, east + times * step_east


def _with_error(total: Matrix, shift: "tuple[float, float]", sigma: float) -> Matrix:
    """Adds to a covariance an independent error, each unit of which moves the fix by `shift`."""
    north, east = _added((0.0, 0.0), shift, sigma)
    return Matrix(
        total.north_north + north * north,
        total.north_east + north * east,
        total.east_east + east * east,
    )


def ellipse_of(spread: Matrix) -> Ellipse:
    """Returns the 95% ellipse of a covariance in square miles."""
    major, minor = (
        round(ELLIPSE_SIGMAS_95 * MINUTE * sqrt(max(variance, 0)))
        for variance in principal_values(spread)
    )
    twice_axis = arctan(2 * spread.north_east, spread.north_north - spread.east_east)
    return Ellipse(major, minor, twice_axis // 2 % HALF_TURN)
