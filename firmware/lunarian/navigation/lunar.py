"""One lunar distance with both altitudes, one or none, and how far its answer can be trusted."""

from lunarian.almanac.sky import Sky
from lunarian.core.compat import TYPE_CHECKING
from lunarian.navigation.altitude import View
from lunarian.navigation.clearing import Clearing
from lunarian.navigation.position import NO_CUT, on_parallel
from lunarian.navigation.search import Search, Trial

if TYPE_CHECKING:
    from lunarian.almanac.sky import Almanac
    from lunarian.navigation.altitude import Altitude, Conditions
    from lunarian.navigation.position import Site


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
        """`measured` is the Moon's altitude and the body's."""
        super().__init__(almanac, body, watch_ms, dr, 2 - measured.count(None))
        self.conditions, self.far_limb = conditions, far_limb
        self.reading, self.measured = reading, measured

    def views(self, sky: Sky) -> "list[View]":
        return [View(sky.place(name), self.conditions) for name in ("moon", self.body)]

    def gap(self, trial: Trial) -> int:
        return max(abs(v.true - v.calculated) for v in (trial.clearing.moon, trial.clearing.body))

    def attempt(self, utc_ms: int) -> Trial:
        sky = Sky(self.almanac, utc_ms)
        views = self.views(sky)
        site = self.locate(utc_ms, [(v, m) for v, m in zip(views, self.measured) if m])
        for view in views:
            if not view.measured:
                view.calculate(site)
        return Trial(
            sky,
            site,
            self.other_crossing,
            Clearing(self.reading, self.far_limb, views[0], views[1]),
        )


class Standing:
    """The position to report for a solved lunar.

    `strength` is the sine of the cut, or with one altitude the sine of its azimuth. `from_dr`
    is how far the altitudes put the observer from the DR, leaving out what they cannot tell.
    `gap` is the most by which an altitude differs from that at the place found.
    """

    def __init__(self, lunar: Lunar, trial: Trial) -> None:
        moon, body, dr = trial.clearing.moon, trial.clearing.body, lunar.dr
        views = [view for view, measured in zip((moon, body), lunar.measured) if measured]
        self.site, self.strength = trial.site, 1.0
        self.latitude_held, self.longitude_held = len(views) < 2, not views
        self.from_dr = self.site.apart(dr)
        self.gap = lunar.gap(trial)
        if len(views) == 1:
            self.strength = abs(views[0].sin_azimuth)
        elif views:
            self.strength = abs(moon.sin_angle_to(body))
            if self.strength < NO_CUT:
                self.latitude_held = True
                self.from_dr = max(abs(v.true - dr.look(v.place.vector)[0]) for v in views)
                best = moon if abs(moon.sin_azimuth) > abs(body.sin_azimuth) else body
                self.site = on_parallel(best.place.vector, best.true, dr, best.sin_azimuth > 0)
                sin_azimuth = self.site.look(best.place.vector)[2]
                if min(abs(sin_azimuth), abs(best.sin_azimuth)) < NO_CUT:
                    self.site, self.longitude_held = dr, True
