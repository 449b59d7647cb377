"""Finds the time, within 12 hours of the watch, at which a cleared distance is the almanac's."""

from lunarian.core.angles import DEGREE
from lunarian.core.compat import TYPE_CHECKING, const
from lunarian.core.times import HOUR_MS
from lunarian.core.trig import separation
from lunarian.navigation.clearing import Clearing
from lunarian.navigation.position import Site, crossings, on_parallel, site_under, unlikeness

if TYPE_CHECKING:
    from lunarian.almanac.sky import Almanac, Sky
    from lunarian.core.trig import Vector
    from lunarian.navigation.altitude import Altitude, View

WINDOW_MS = const(43_200_000)
DISTANCE_SIGMA = const(18_000)  # 0.3′: what a distance is taken to be worth, failing a scatter
_SETTLED_MAS = const(60)  # about what rounding leaves; the last step is taken without a trial
_NEAR_MAS = const(1000)  # enough where that last step is sure
_RATE_LIFE_MS = const(60_000)
_BELOW_HORIZON = const(-7_200_000)


class Trial:
    """One distance cleared for a supposed time and place. `miss` is cleared less tabulated."""

    def __init__(
        self, sky: "Sky", site: Site, other_crossing: "Vector", clearing: Clearing
    ) -> None:
        self.sky, self.utc_ms, self.clearing = sky, sky.utc_ms, clearing
        self.site, self.other_crossing = site, other_crossing
        self.tabulated = separation(clearing.moon.place.vector, clearing.body.place.vector)
        self.miss = clearing.cleared - self.tabulated
        self.rate = 0.0  # arcseconds a second

    def is_visible(self) -> bool:
        return min(self.clearing.moon.airless, self.clearing.body.airless) > _BELOW_HORIZON


def _is_long(trial: Trial) -> bool:
    return 15 * DEGREE < trial.tabulated < 165 * DEGREE


class Search:
    """A subclass supplies `attempt`. `altitudes` counts the bodies whose altitude was measured."""

    def __init__(
        self, almanac: "Almanac", body: str, watch_ms: int, dr: Site, altitudes: int
    ) -> None:
        self.almanac, self.body, self.watch_ms = almanac, body, watch_ms
        self.dr, self.altitudes = dr, altitudes
        self.other_crossing = dr.zenith
        self.passes = 2  # through `locate`; one is enough for a first guess
        self.body_east = False  # with one altitude, which side of the meridian is being tried
        self.at_watch = 0, 0  # the miss and the cleared distance, were the watch right

    def attempt(self, utc_ms: int) -> Trial:
        raise NotImplementedError

    def locate(self, utc_ms: int, sights: "list[tuple[View, Altitude]]") -> Site:
        """Where the altitudes, one to a body, put the observer. Sets `other_crossing` too."""
        site = self.dr
        for view, measured in sights:
            view.observe(measured)
        # The flattened Earth's parallax needs the position, which needs the parallax.
        for _ in range(self.passes if sights else 0):
            first, last = sights[0][0], sights[-1][0]
            if first is last:
                site = on_parallel(first.place.vector, first.true, self.dr, self.body_east)
            else:
                near, far = crossings(first.place.vector, first.true, last.place.vector, last.true)
                error_ms = self.watch_ms - utc_ms
                if unlikeness(far, self.dr, error_ms) < unlikeness(near, self.dr, error_ms):
                    near, far = far, near
                site, self.other_crossing = site_under(near), far
            for view, measured in sights:
                view.observe(measured, site)
        return site

    def rate(self, trial: Trial) -> float:
        """How fast the miss closes. A calculated altitude brings in the changing parallax."""
        if self.altitudes == 2:
            return self.almanac.distance_rate(self.body, trial.utc_ms, trial.tabulated)
        return (trial.miss - self.attempt(trial.utc_ms + _RATE_LIFE_MS).miss) / _RATE_LIFE_MS

    def nudge(self, trial: Trial, step_ms: int) -> None:
        """Moves a trial by a few seconds, over which only the Earth's turning counts."""
        trial.utc_ms += step_ms
        trial.miss -= round(trial.rate * step_ms)
        if self.altitudes:
            trial.site = Site(trial.site.lat, trial.site.lon - 15 * step_ms)

    def settle(self, trial: Trial) -> "Trial | None":
        """Newton's method."""
        rate, rate_ms = self.rate(trial), trial.utc_ms
        # With both altitudes the clearing hardly moves, and a long distance changes evenly.
        straight = self.altitudes == 2 and _is_long(trial) and abs(rate) > 0.25
        for round_number in range(12):
            if abs(rate) < 0.005:
                return None
            utc_ms = trial.utc_ms + round(trial.miss / rate)
            if abs(utc_ms - self.watch_ms) > WINDOW_MS + HOUR_MS:
                return None
            # A leap second is a gap in UTC that the steps would jump for ever.
            enough = _NEAR_MAS if straight or round_number > 7 else _SETTLED_MAS
            if round_number and abs(trial.miss) <= enough:
                trial.rate = rate
                self.nudge(trial, utc_ms - trial.utc_ms)
                return trial if abs(utc_ms - self.watch_ms) <= WINDOW_MS else None
            trial = self.attempt(utc_ms)
            if abs(utc_ms - rate_ms) > _RATE_LIFE_MS * (20 if straight else 1):
                rate, rate_ms = self.rate(trial), utc_ms
        return None

    def _roots(self) -> "list[Trial]":
        passes, self.passes = self.passes, 1
        trial = self.attempt(self.watch_ms)
        self.passes = passes
        self.at_watch = trial.miss, trial.clearing.cleared
        found = self.settle(trial)
        roots = [found] if found and found.is_visible() else []
        if roots and abs(roots[0].rate) > 0.25 and _is_long(roots[0]):
            return roots

        # A slow or short distance can turn round, and so have the same value twice.
        def miss_at(hours: int) -> int:
            utc_ms = self.watch_ms + hours * HOUR_MS
            if self.altitudes == 2:
                return self.at_watch[1] - self.almanac.distance(self.body, utc_ms)
            return self.attempt(utc_ms).miss

        before = miss_at(-12)
        if roots and self.altitudes == 2 and (before < 0) != (miss_at(12) < 0):
            return roots  # seen from the Earth's centre it turns at most once a day
        for hours in range(-11, 13):
            miss = miss_at(hours)
            if (miss < 0) != (before < 0):
                utc_ms = self.watch_ms + hours * HOUR_MS - HOUR_MS * miss // (miss - before)
                if all(abs(root.utc_ms - utc_ms) > HOUR_MS // 3 for root in roots):
                    found = self.settle(self.attempt(utc_ms))
                    if found and found.is_visible():
                        roots.append(found)
            before = miss
        return roots

    def solve(self) -> "list[Trial]":
        """Every time that fits, the likeliest first."""
        found: list[tuple[float, int, Trial, bool, tuple[int, int]]] = []
        for east in (True, False) if self.altitudes == 1 else (False,):
            self.body_east = east
            for root in self._roots():
                error_ms = self.watch_ms - root.utc_ms
                rank: float = abs(error_ms)
                if self.altitudes:
                    rank = unlikeness(root.site.zenith, self.dr, error_ms)
                found.append((rank, len(found), root, self.body_east, self.at_watch))
        found.sort()
        if found:
            self.body_east, self.at_watch = found[0][3:]
        return [entry[2] for entry in found]
