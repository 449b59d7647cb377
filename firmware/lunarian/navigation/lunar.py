"""Solves one lunar distance, with two altitudes, one or none, for the time and the position."""

from lunarian.almanac.sky import Sky
from lunarian.core.compat import TYPE_CHECKING, const
from lunarian.navigation.altitude import View
from lunarian.navigation.clearing import Clearing
from lunarian.navigation.position import NO_CUT, on_parallel
from lunarian.navigation.search import DISTANCE_SIGMA, Search, Trial

if TYPE_CHECKING:
    from lunarian.almanac.sky import Almanac
    from lunarian.navigation.altitude import Altitude, Conditions
    from lunarian.navigation.position import Site


_ALTITUDE_SIGMA_MAS = const(60_000.0)  # 1′, as for a fix


class Lunar(Search):
    def __init__(
        self,
        almanac: "Almanac",
        conditions: "Conditions",
        dr: "Site",
        body: str,
        far_limb: bool,
        watch_ms: int,
        reading: int,
        measured: "list[Altitude | None]",
    ) -> None:
        """`reading` is the sextant's distance. `measured` is the Moon's altitude and the body's."""
        super().__init__(almanac, body, watch_ms, dr, 2 - measured.count(None))
        self.conditions, self.far_limb = conditions, far_limb
        self.reading, self.measured = reading, measured

    def views(self, sky: Sky) -> "list[View]":
        moon, body = sky.place("moon"), sky.place(self.body)
        return [View(moon, self.conditions), View(body, self.conditions)]

    def site_at(self, site: "Site", watch_ms: int) -> "Site":
        """Carries a site from the distance's time to another. In a single lunar it stays put."""
        return site

    def gap(self, trial: Trial) -> int:
        """Returns the most by which a measured altitude differs from that at the place found."""
        views = trial.clearing.moon, trial.clearing.body
        return max(abs(view.true - view.calculated) for view in views)

    def attempt(self, utc_ms: int, body_east: bool = False, passes: int = 2) -> Trial:
        sky = Sky(self.almanac, utc_ms)
        moon, body = views = self.views(sky)
        sights = [(view, measured) for view, measured in zip(views, self.measured) if measured]
        site, other_crossing = self.cross(utc_ms, sights, body_east, passes)
        for view in views:
            if not view.measured:
                view.calculate(site)
        clearing = Clearing(self.reading, self.far_limb, moon, body)
        return Trial(sky, site, other_crossing, clearing, body_east)

    def reduce(self) -> "Solution | None":
        """Solves the lunar. Returns None if no time within 12 hours of the watch fits."""
        roots = self.roots()
        return Solution(self, roots) if roots else None


class Solution:
    """Holds the likeliest time, the others that fit, and the errors of the readings.

    `error_ms` is the watch's, fast positive. The sigmas, in mas, are of the mean of each kind of
    reading: the distances, then the Moon's altitudes and the body's. A series adds how its readings
    agree, by their numbers.
    """

    def __init__(self, lunar: Lunar, roots: "list[Trial]") -> None:
        self.lunar, self.trial, self.other_roots = lunar, roots[0], roots[1:]
        self.error_ms = lunar.watch_ms - self.trial.utc_ms
        self.standing = Standing(lunar, self.trial)
        self.distance_sigma = float(lunar.conditions.scatter or DISTANCE_SIGMA)
        self.altitude_sigmas = [_ALTITUDE_SIGMA_MAS, _ALTITUDE_SIGMA_MAS]
        self.scatter: float | None = None
        self.residuals: dict[int, int] = {}
        self.rejected: list[int] = []
        self.disputed: list[int] = []  # readings that disagree, with nothing to choose by


class Standing:
    """Works out the position to report for a solved lunar.

    A latitude or longitude that is held is the DR's. `measured` lists the views whose altitudes
    were measured, and `for_longitude` is the one that gives the longitude if the latitude is held.
    `strength` is the sine of the cut, or with one altitude the sine of its azimuth. `from_dr` is
    how far the altitudes put the observer from the DR, in mas, leaving out what they cannot tell.
    """

    def __init__(self, lunar: Lunar, trial: Trial) -> None:
        moon, body, dr = trial.clearing.moon, trial.clearing.body, lunar.dr
        views = [view for view, measured in zip((moon, body), lunar.measured) if measured]
        self.measured, self.site, self.strength = views, trial.site, 1.0
        self.latitude_held, self.longitude_held = len(views) < 2, not views
        self.from_dr, self.gap = self.site.apart(dr), lunar.gap(trial)
        self.for_longitude = best = max(views or [moon], key=lambda view: abs(view.sin_azimuth))
        if len(views) == 1:
            self.strength = abs(best.sin_azimuth)
        elif views:
            self.strength = abs(moon.sin_angle_to(body))
            if self.strength < NO_CUT and lunar.has_dr:
                self.from_dr = max(abs(intercept(view, dr)) for view in views)
                site = _time_sight(best, dr)
                self.site, self.latitude_held, self.longitude_held = site or dr, True, not site


def intercept(view: View, site: "Site") -> int:
    """Returns the true altitude less that calculated at a site: positive towards the body."""
    calculated, _, _ = site.look(view.place.vector)
    return view.true - calculated


def _time_sight(view: View, dr: "Site") -> "Site | None":
    """Finds the longitude at the DR's latitude; None if the body is too near the meridian."""
    site = on_parallel(view.place.vector, view.true, dr, view.sin_azimuth > 0)
    _, _, sin_azimuth = site.look(view.place.vector)
    return site if min(abs(sin_azimuth), abs(view.sin_azimuth)) >= NO_CUT else None
