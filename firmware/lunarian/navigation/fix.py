"""Finds a position from lines of position, by least squares. Angles and distances are in mas."""

from collections import namedtuple
from math import sqrt

from lunarian.core.angles import MINUTE
from lunarian.core.compat import TYPE_CHECKING, const
from lunarian.core.old_names import HasOldNames
from lunarian.core.trig import dot
from lunarian.navigation.position import crossings, site_under

if TYPE_CHECKING:
    from lunarian.navigation.altitude import Altitude, View
    from lunarian.navigation.position import Site


ALTITUDE_SIGMA = MINUTE  # what a sight on a sea horizon is taken to be worth
_DAMPING = const(0.001)  # keeps nearly parallel lines from throwing the search far along them
_MOST_STEPS = const(15)
_FEW_LINES = const(3)
_STEPS_TO_CHOOSE = const(3)
_SETTLED_MAS = const(30_000)  # what a step of 30″ leaves undone is under 0.01″

# Misfits, as sums of squares, that choose between the two crossings of a pair of circles.
_CHANCE_MISFIT = const(9e10)  # 5′, squared
_OVERRULES_THE_DR = const(100)  # a crossing that fits so many times better wins, wherever the DR is
_RULES_OUT = const(4)  # a crossing that fits so many times worse is not reported
_SAME_PLACE_MAS = const(300_000)  # 5 miles

# A symmetric matrix over north and east: the normal equations, or a covariance.
Matrix = namedtuple("Matrix", ("north_north", "north_east", "east_east"))


def principal_values(matrix: Matrix) -> "tuple[float, float]":
    """Returns the eigenvalues, the greater first."""
    mean = (matrix.north_north + matrix.east_east) / 2
    lean = (matrix.north_north - matrix.east_east) / 2
    reach = sqrt(lean * lean + matrix.north_east * matrix.north_east)
    return mean + reach, mean - reach


def solved(matrix: Matrix, north: float, east: float) -> "tuple[float, float]":
    """Returns the vector that the matrix takes to (north, east)."""
    north_north, north_east, east_east = matrix
    determinant = max(north_north * east_east - north_east * north_east, 1e-12)
    return (
        (north * east_east - east * north_east) / determinant,
        (east * north_north - north * north_east) / determinant,
    )


class Line:
    """Holds a line of position. `leg` is the course, knots and ms from the line before it.

    The first line's leg starts at the fix. Time is negative going back along the track. `residual`
    is the intercept left at the fix, positive towards the body. A line of no weight takes no part
    in a fit, but still gets its residual.
    """

    def __init__(
        self, view: "View", measured: "Altitude", leg: "tuple[int, float, int]", weight: float = 1
    ) -> None:
        self.view, self.measured, self.leg, self.weight = view, measured, leg, weight
        self.residual = 0


class Fit(HasOldNames):
    """Moves a site until the lines' intercepts are least, and leaves each line its residual.

    `misfit` is the weighted sum of their squares, and `normals` the last step's equations.
    """

    def __init__(
        self,
        lines: "list[Line]",
        site: "Site",
        hold_latitude: bool = False,
        most_steps: int = _MOST_STEPS,
    ) -> None:
        damping = _DAMPING * min([1] + [line.weight for line in lines if line.weight])
        for _ in range(most_steps):
            _take_intercepts(lines, site)
            normals, pull_north, pull_east = _normal_equations(lines, hold_latitude)
            normals = _damped(normals, damping, hold_latitude)
            north, east = solved(normals, pull_north, pull_east)
            site = site.moved(north, east)
            if abs(north) + abs(east) < _SETTLED_MAS:
                break
        self.site, self.normals, self.misfit = site, normals, 0.0
        self.spare = len(lines) - 2  # the lines beyond the two that a position needs
        for line in lines:
            line.residual -= round(north * line.view.cos_azimuth + east * line.view.sin_azimuth)
            self.misfit += line.weight * float(line.residual) * line.residual


def _take_intercepts(lines: "list[Line]", site: "Site") -> None:
    for line in lines:
        site = site.sailed(*line.leg)
        view = line.view.observe(line.measured, site)
        line.residual = view.true - view.calculated


def _normal_equations(lines: "list[Line]", hold_latitude: bool) -> "tuple[Matrix, float, float]":
    """Returns the matrix, and the intercepts' pull to the north and to the east."""
    north_north = north_east = east_east = pull_north = pull_east = 0.0
    for line in lines:
        cosine = 0 if hold_latitude else line.view.cos_azimuth
        sine, weight = line.view.sin_azimuth, line.weight
        north_north += weight * cosine * cosine
        north_east += weight * cosine * sine
        east_east += weight * sine * sine
        pull_north += weight * cosine * line.residual
        pull_east += weight * sine * line.residual
    return Matrix(north_north, north_east, east_east), pull_north, pull_east


def _damped(normals: Matrix, damping: float, hold_latitude: bool) -> Matrix:
    """Adds to the diagonal of equations that are nearly singular."""
    if hold_latitude:
        lack = damping if normals.east_east < damping else 0
        return Matrix(damping, 0.0, normals.east_east + lack)
    _, weakest = principal_values(normals)
    lack = max(damping - weakest, 0)
    return Matrix(normals.north_north + lack, normals.north_east, normals.east_east + lack)


def best_cut(lines: "list[Line]") -> "tuple[float, View, View]":
    """Returns the sine of a wide angle between two of the lines, and the views that make it.

    It is the widest whenever all lie within 45° of each other, which is when it matters.
    """
    views = [line.view for line in lines if line.weight]
    first = max(views[1:], key=lambda view: abs(view.sin_angle_to(views[0])))
    others = [view for view in views if view is not first]
    second = max(others, key=lambda view: abs(view.sin_angle_to(first)))
    return abs(first.sin_angle_to(second)), first, second


def _squarest_pair(lines: "list[Line]") -> "tuple[View, View]":
    """Picks the first body, and the one nearest to 90° from it. Their circles cross cleanly."""
    first, *rest = [line.view for line in lines if line.weight]
    return first, min(rest, key=lambda view: abs(dot(view.place.vector, first.place.vector)))


def running_fix(
    lines: "list[Line]", dr: "Site | None", dr_reach: int = 0
) -> "tuple[Fit, Site | None]":
    """Returns the fix, and the circles' other crossing unless the DR or a third line rules it out.

    The DR cannot rule out a place within `dr_reach` mas of it.
    """
    for line in lines:
        line.view.observe(line.measured, dr)
    first, second = best_cut(lines)[1:] if dr else _squarest_pair(lines)
    one, other = crossings(first.place.vector, first.true, second.place.vector, second.true)
    # The wrong crossing never settles, and among many lines it soon shows.
    steps = _MOST_STEPS if len(lines) <= _FEW_LINES else _STEPS_TO_CHOOSE
    chosen, rival = (Fit(lines, site_under(start), False, steps) for start in (one, other))
    if _is_likelier(rival, chosen, dr):
        chosen, rival = rival, chosen
    if _is_still_possible(rival, chosen, dr, dr_reach):
        rival = Fit(lines, rival.site)  # it may only be on its way to the same place
    # Fitted last, so that the residuals left on the lines are its own.
    chosen = Fit(lines, chosen.site, False, 2 * steps)
    return chosen, rival.site if _is_still_possible(rival, chosen, dr, dr_reach) else None


def _is_likelier(fit: Fit, other: Fit, dr: "Site | None") -> bool:
    better, worse = sorted((fit.misfit, other.misfit))
    if dr and worse <= _OVERRULES_THE_DR * (better + _CHANCE_MISFIT):
        return fit.site.apart(dr) < other.site.apart(dr)
    return fit.misfit < other.misfit


def _is_still_possible(rival: Fit, chosen: Fit, dr: "Site | None", dr_reach: int) -> bool:
    if rival.misfit >= _RULES_OUT * chosen.misfit + _CHANCE_MISFIT:
        return False
    if dr and rival.site.apart(dr) >= max(2 * chosen.site.apart(dr), dr_reach):
        return False
    return rival.site.apart(chosen.site) > _SAME_PLACE_MAS
