"""Released methods of the almanac and the navigation code, which the firmware no longer uses."""

from math import sqrt

from lunarian.core.compat import TYPE_CHECKING
from lunarian.core.statistics import ELLIPSE_SIGMAS_95
from lunarian.navigation.altitude import ON_A_SPHERE, stance_at

if TYPE_CHECKING:
    from typing import Any


_PASSES = 2


def hold_stars(self: "Any", wanted: bool) -> None:
    """Does nothing. Reading the stars from the open file is as quick as holding them was."""


def stand_at(self: "Any", site: "Any", turning: bool = True) -> None:
    self._released_stance = stance_at(site, self.cos_azimuth, self.sin_azimuth, turning)


def add_parallax(self: "Any", airless: int) -> None:
    self.from_airless(airless, getattr(self, "_released_stance", ON_A_SPHERE))


def refract(self: "Any") -> int:
    return self.apparent


def locate(self: "Any", utc_ms: int, sights: "list[Any]") -> "Any":
    site, _ = self.cross(utc_ms, sights, False, _PASSES)
    return site


def fit_error(self: "Any") -> float:
    """Returns a fit's 95% long half-axis in mas, from its lines' scatter, taken as 1′ at least."""
    from lunarian.navigation.fix import ALTITUDE_SIGMA, principal_values

    sigma = max(sqrt(self.misfit / max(self.spare, 1)), ALTITUDE_SIGMA)
    _, weakest = principal_values(self.normals)
    return ELLIPSE_SIGMAS_95 * sigma / sqrt(max(weakest, 1e-6))


def solve(self: "Any") -> "list[Any]":
    return self.roots()


def solve_series(self: "Any") -> "list[Any]":
    """Reduces a series, and leaves what that found on it."""
    solution = self.reduce()
    if not solution:
        return []
    self.residuals, self.rejected = solution.residuals, solution.rejected
    self.doubtful, self.scatter = solution.disputed, solution.scatter
    self.left_out, self.disputed = solution.rejected, solution.disputed
    self.sigma_ms = round(solution.distance_sigma / abs(solution.trial.rate))
    return [solution.trial] + solution.other_roots
