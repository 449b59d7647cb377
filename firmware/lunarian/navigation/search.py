"""Finds the time, within 12 hours of the watch, at which a cleared distance is the almanac's.

Rates are in mas for each ms, which is arcseconds a second.
"""

from lunarian.core.angles import DEGREE
from lunarian.core.compat import TYPE_CHECKING, const
from lunarian.core.old_names import HasOldNames
from lunarian.core.times import HOUR_MS
from lunarian.core.trig import separation
from lunarian.navigation.position import (
    TURNING_RATE,
    Site,
    crossings,
    on_parallel,
    site_under,
    unlikeness,
)

if TYPE_CHECKING:
    from lunarian.almanac.sky import Almanac, Sky
    from lunarian.core.trig import Vector
    from lunarian.navigation.altitude import Altitude, View
    from lunarian.navigation.clearing import Clearing


LEFT, RIGHT = -1, 1
_WINDOW_HOURS = const(12)
WINDOW_MS = _WINDOW_HOURS * HOUR_MS
DISTANCE_SIGMA = const(12_000)  # 0.2′: assumed for a distance, unless a series shows its scatter
_SETTLED_MAS = const(60)  # about what rounding leaves; the last step is taken without a trial
_NEAR_MAS = const(1000)  # enough where the distance changes evenly
_MOST_ROUNDS = const(12)
_PATIENT_ROUNDS = const(7)  # a leap second is a gap in UTC that the steps would jump for ever
_RATE_LIFE_MS = const(60_000)  # a rate is worked again after a longer step than this
_EVEN_RATE_LIFE_MS = const(1_200_000)
_SAME_ROOT_MS = const(1_200_000)
_STALLED_RATE = const(0.005)
_BRISK_RATE = const(0.25)
_BELOW_HORIZON_MAS = const(-7_200_000)  # -2°
_PASSES = const(2)  # the flattened Earth's parallax needs the position, which needs the parallax


class Trial:
    """Holds a distance cleared for a supposed time and place. `miss` is cleared less tabulated.

    With one altitude, `body_east` is the side of the meridian that was supposed. A trial that
    settles the time also has the `rate` at which the miss closes.
    """

    def __init__(
        self,
        sky: "Sky",
        site: Site,
        other_crossing: "Vector",
        clearing: "Clearing",
        body_east: bool = False,
    ) -> None:
        self.sky, self.utc_ms, self.clearing = sky, sky.utc_ms, clearing
        self.site, self.other_crossing, self.body_east = site, other_crossing, body_east
        self.tabulated = separation(clearing.moon.place.vector, clearing.body.place.vector)
        self.miss = clearing.cleared - self.tabulated
        self.rate = 0.0
        self.miss_at_watch = 0  # the miss if the watch were right
        self.residuals: dict[int, int] = {}  # of a series' altitudes, by their numbers

    def is_visible(self) -> bool:
        return min(self.clearing.moon.airless, self.clearing.body.airless) > _BELOW_HORIZON_MAS


def _changes_evenly(trial: Trial, rate: float) -> bool:
    return abs(rate) > _BRISK_RATE and 15 * DEGREE < trial.tabulated < 165 * DEGREE


class Search(HasOldNames):
    """Finds the times that fit. `altitudes` counts the bodies whose altitude was measured.

    It looks within 12 hours of `near_ms`, which is the watch's time unless the date is in doubt.
    Of the two places where the altitudes cross it takes the one nearer the DR, unless `side` says
    that the Moon stood to the LEFT or the RIGHT of the body.
    """

    side = 0
    has_dr = True  # if not, `dr` is only a stand-in, and nothing may rest on it

    def __init__(
        self, almanac: "Almanac", body: str, watch_ms: int, dr: Site, altitudes: int
    ) -> None:
        self.almanac, self.body, self.watch_ms = almanac, body, watch_ms
        self.dr, self.altitudes, self.near_ms = dr, altitudes, watch_ms

    def attempt(self, utc_ms: int, body_east: bool = False, passes: int = _PASSES) -> Trial:
        """Clears the distance for a supposed time. One pass is enough for a first guess."""
        raise NotImplementedError

    def cross(
        self, utc_ms: int, sights: "list[tuple[View, Altitude]]", body_east: bool, passes: int
    ) -> "tuple[Site, Vector]":
        """Returns where the altitudes, one to a body, put the observer; and the other crossing."""
        site, far = self.dr, self.dr.zenith
        views = [view.observe(measured) for view, measured in sights]
        for _ in range(passes if sights else 0):
            first, last = views[0], views[-1]
            if first is last:
                site = on_parallel(first.place.vector, first.true, self.dr, body_east)
            else:
                near, far = crossings(first.place.vector, first.true, last.place.vector, last.true)
                if self.side == LEFT or not self.side and self._is_nearer(far, near, utc_ms):
                    near, far = far, near
                site = site_under(near)
            for view, measured in sights:
                view.observe(measured, site)
        return site, far

    def _is_nearer(self, one: "Vector", other: "Vector", utc_ms: int) -> bool:
        error_ms = self.near_ms - utc_ms
        return unlikeness(one, self.dr, error_ms) < unlikeness(other, self.dr, error_ms)

    def rate(self, trial: Trial) -> float:
        """Returns how fast the miss closes. A calculated altitude adds its changing parallax."""
        if self.altitudes == 2:
            return self.almanac.distance_rate(self.body, trial.utc_ms, trial.tabulated)
        later = self.attempt(trial.utc_ms + _RATE_LIFE_MS, trial.body_east)
        return (trial.miss - later.miss) / _RATE_LIFE_MS

    def nudge(self, trial: Trial, step_ms: int) -> None:
        """Moves a trial by a few seconds, over which only the Earth's turning counts."""
        trial.utc_ms += step_ms
        trial.miss -= round(trial.rate * step_ms)
        if self.altitudes:
            trial.site = Site(trial.site.lat, trial.site.lon - TURNING_RATE * step_ms)

    def settle(self, trial: Trial) -> "Trial | None":
        """Closes the miss by Newton's method. Returns None if that fails within the window."""
        rate, rate_ms = self.rate(trial), trial.utc_ms
        # With both altitudes the clearing hardly moves.
        straight = self.altitudes == 2 and _changes_evenly(trial, rate)
        for round_number in range(_MOST_ROUNDS):
            if abs(rate) < _STALLED_RATE:
                return None
            utc_ms = trial.utc_ms + round(trial.miss / rate)
            if abs(utc_ms - self.near_ms) > WINDOW_MS + HOUR_MS:
                return None
            enough = _NEAR_MAS if straight or round_number > _PATIENT_ROUNDS else _SETTLED_MAS
            if round_number and abs(trial.miss) <= enough:
                trial.rate = rate
                self.nudge(trial, utc_ms - trial.utc_ms)
                return trial if abs(utc_ms - self.near_ms) <= WINDOW_MS else None
            trial = self.attempt(utc_ms, trial.body_east)
            if abs(utc_ms - rate_ms) > (_EVEN_RATE_LIFE_MS if straight else _RATE_LIFE_MS):
                rate, rate_ms = self.rate(trial), utc_ms
        return None

    def _miss_at(self, hours: int, at_watch: Trial) -> int:
        utc_ms = self.near_ms + hours * HOUR_MS
        if self.altitudes == 2:
            return at_watch.clearing.cleared - self.almanac.distance(self.body, utc_ms)
        return self.attempt(utc_ms, at_watch.body_east).miss

    def _roots(self, at_watch: Trial) -> "list[Trial]":
        found = self.settle(at_watch)
        roots = [found] if found and found.is_visible() else []
        if roots and _changes_evenly(roots[0], roots[0].rate):
            return roots

        # A slow or short distance can turn round, and so have the same value twice.
        before = self._miss_at(-_WINDOW_HOURS, at_watch)
        if roots and self.altitudes == 2:
            last = self._miss_at(_WINDOW_HOURS, at_watch)
            if (before < 0) != (last < 0):
                return roots  # seen from the Earth's centre it turns at most once a day
        for hours in range(1 - _WINDOW_HOURS, _WINDOW_HOURS + 1):
            miss = self._miss_at(hours, at_watch)
            if (miss < 0) != (before < 0):
                utc_ms = self.near_ms + hours * HOUR_MS - HOUR_MS * miss // (miss - before)
                if all(abs(root.utc_ms - utc_ms) > _SAME_ROOT_MS for root in roots):
                    found = self.settle(self.attempt(utc_ms, at_watch.body_east))
                    if found and found.is_visible():
                        roots.append(found)
            before = miss
        return roots

    def _unlikeness(self, root: Trial) -> float:
        error_ms = self.near_ms - root.utc_ms
        if self.side or not self.altitudes:
            return abs(error_ms)
        return unlikeness(root.site.zenith, self.dr, error_ms)

    def roots(self) -> "list[Trial]":
        """Returns a trial for every time that fits, the likeliest first."""
        found = []
        for body_east in (True, False) if self.altitudes == 1 else (False,):
            at_watch = self.attempt(self.near_ms, body_east, 1)
            for root in self._roots(at_watch):
                root.miss_at_watch = at_watch.miss - round(
                    root.rate * (self.watch_ms - self.near_ms)
                )
                found.append(root)
        return sorted(found, key=self._unlikeness)
