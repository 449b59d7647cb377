"""A position from altitudes taken under way, by least squares."""

from math import sqrt

from lunarian.core.angles import MINUTE, SECOND
from lunarian.core.compat import TYPE_CHECKING
from lunarian.navigation.position import crossings, site_under

if TYPE_CHECKING:
    from lunarian.navigation.altitude import Altitude, View
    from lunarian.navigation.position import Site

ALTITUDE_SIGMA = MINUTE  # what a sight on a sea horizon is taken to be worth
_DAMPING = 0.001  # keeps nearly parallel lines from throwing the search far along them


class Line:
    """A line of position. `leg` is the course, speed and time from the line before it.

    The first line's leg starts at the fix. Time is negative going back along the track.
    """

    def __init__(
        self, view: "View", measured: "Altitude", leg: "tuple[int, float, int]", weight: float = 1
    ) -> None:
        self.view, self.measured, self.leg, self.weight = view, measured, leg, weight
        self.residual = 0


class Fit:
    """Moves a site until the lines' intercepts are least, and leaves each line its residual."""

    def __init__(self, lines: "list[Line]", site: "Site", hold_latitude: bool = False) -> None:
        for _ in range(15):
            north_north = north_east = east_east = pull_north = pull_east = 0.0
            here = site
            for line in lines:
                here = here.sailed(*line.leg)
                view = line.view.observe(line.measured, here)
                line.residual = view.true - view.calculated
                cosine = 0 if hold_latitude else view.cos_azimuth
                sine, weight = view.sin_azimuth, line.weight
                north_north += weight * cosine * cosine
                north_east += weight * cosine * sine
                east_east += weight * sine * sine
                pull_north += weight * cosine * line.residual
                pull_east += weight * sine * line.residual
            mean, lean = (north_north + east_east) / 2, (north_north - east_east) / 2
            self._weakest = mean - sqrt(lean * lean + north_east * north_east)
            damping = max(_DAMPING - self._weakest, 0)
            north_north += damping
            east_east += damping * (not hold_latitude or east_east < _DAMPING)
            determinant = max(north_north * east_east - north_east * north_east, 1e-9)
            north = (pull_north * east_east - pull_east * north_east) / determinant
            east = (pull_east * north_north - pull_north * north_east) / determinant
            site = site.moved(north, east)
            if abs(north) + abs(east) < 30 * SECOND:
                break
        self.site, self.misfit, self._spare = site, 0.0, len(lines) - 2
        for line in lines:
            line.residual -= round(north * line.view.cos_azimuth + east * line.view.sin_azimuth)
            self.misfit += line.weight * float(line.residual) * line.residual

    def error(self) -> float:
        """The long half-axis of the 95% ellipse, for sights no better than ALTITUDE_SIGMA."""
        sigma = max(sqrt(self.misfit / max(self._spare, 1)), ALTITUDE_SIGMA)
        return 2.45 * sigma / sqrt(max(self._weakest, 1e-6))


def best_cut(lines: "list[Line]") -> "tuple[float, View, View]":
    best = 0.0, lines[0].view, lines[1].view
    for index, line in enumerate(lines):
        for other in lines[:index]:
            cut = abs(line.view.sin_angle_to(other.view))
            if cut > best[0]:
                best = cut, line.view, other.view
    return best


def running_fix(lines: "list[Line]", dr: "Site") -> "tuple[Fit, Site | None]":
    """The fix, and the circles' other crossing if neither the DR nor a third line rules it out."""
    for line in lines:
        line.view.observe(line.measured, dr)
    _, first, second = best_cut(lines)
    starts = crossings(first.place.vector, first.true, second.place.vector, second.true)
    near, far = sorted(
        (Fit(lines, site_under(start)) for start in starts), key=lambda fit: fit.site.apart(dr)
    )
    noise = float(5 * ALTITUDE_SIGMA) * 5 * ALTITUDE_SIGMA
    if near.misfit > 100 * (far.misfit + noise):
        near, far = far, near
    open_question = (
        far.misfit < 4 * near.misfit + noise
        and far.site.apart(dr) < 2 * near.site.apart(dr)
        and far.site.apart(near.site) > 5 * MINUTE
    )
    return Fit(lines, near.site), far.site if open_question else None
