"""A run of distances and altitudes, each reduced at its own time and place.

One trustworthy distance, the pilot, is solved as a single lunar, with the position fitted to
all the altitudes. The other distances then move the time to their mean.
"""

from math import sqrt

from lunarian.almanac.sky import Sky
from lunarian.core.angles import MINUTE
from lunarian.core.compat import TYPE_CHECKING, const
from lunarian.navigation.altitude import View
from lunarian.navigation.clearing import Clearing
from lunarian.navigation.fix import ALTITUDE_SIGMA, Fit, Line
from lunarian.navigation.lunar import Lunar
from lunarian.navigation.search import DISTANCE_SIGMA, Trial

if TYPE_CHECKING:
    from collections.abc import Iterable

    from lunarian.almanac.sky import Almanac
    from lunarian.navigation.altitude import Altitude, Conditions
    from lunarian.navigation.position import Site

    # Each reading: its number, watch time and value; an altitude also has 0 (Moon) or 1 (body).
    Distance = tuple[int, int, int]
    Height = tuple[int, int, Altitude, int]

_LEAST_SCATTER = const(3000)  # a sextant is not read closer than this
_ALTITUDE_BLUNDER = const(300_000)


def _median(values: "Iterable[float]") -> float:
    ordered = sorted(values)
    return (ordered[len(ordered) // 2] + ordered[(len(ordered) - 1) // 2]) / 2


def blunders(misses: "dict[int, int]", least: int) -> "list[int]":
    """The readings far from the median. Unlike a mean, it is not dragged along by them."""
    if len(misses) < 3:
        return []
    middle = _median(misses.values())
    limit = max(least, 7 * _median([abs(miss - middle) for miss in misses.values()]))
    return [number for number in misses if abs(misses[number] - middle) > limit]


def _trustiest(distances: "list[Distance]") -> "Distance":
    run = sorted(distances, key=lambda each: each[1])
    slopes = [(b[2] - a[2]) / (b[1] - a[1]) for a, b in zip(run, run[1:]) if a[1] != b[1]]
    slope = min(max(_median(slopes or [0]), -0.7), 0.7)
    start = run[0]
    run.sort(key=lambda each: each[2] - start[2] - slope * (each[1] - start[1]))
    return run[len(run) // 2]


def _student_factor(freedom: int) -> float:
    """Student's t over the normal value, both at 95%: within 1% from 3 degrees of freedom."""
    return 1 + (1.21 + (1.44 + 1.6 / freedom) / freedom) / freedom


class Series(Lunar):
    """After `solve`, `residuals` and `rejected` go by reading number."""

    def __init__(
        self,
        almanac: "Almanac",
        conditions: "Conditions",
        dr: "Site",
        body: str,
        far_limb: bool,
        track: "tuple[int, float, int]",
        distances: "list[Distance]",
        heights: "list[Height]",
    ) -> None:
        """`track` is the course, the speed, and the watch time for which the DR holds."""
        self._pilot, watch_ms, reading = _trustiest(distances)
        self.course, self.speed_kn, start_ms = track
        dr = dr.sailed(self.course, self.speed_kn, watch_ms - start_ms)
        measured: list[Altitude | None] = [None, None]
        for _, _, altitude, which in heights:
            measured[which] = altitude
        super().__init__(almanac, conditions, dr, body, far_limb, watch_ms, reading, measured)
        self.distances, self.heights = distances, heights
        self.passes = 1  # the fit to all the altitudes does the rest
        self.residuals: dict[int, int] = {}
        self.rejected: list[int] = []
        self.doubtful: list[int] = []  # two readings that disagree, with nothing to choose by
        self.sigma_ms = 0
        self.scatter: float | None = None

    def site_at(self, site: "Site", watch_ms: int) -> "Site":
        return site.sailed(self.course, self.speed_kn, watch_ms - self.watch_ms)

    def gap(self, trial: Trial) -> int:
        settled = self.rejected + self.doubtful
        return max([0] + [abs(self.residuals[h[0]]) for h in self.heights if h[0] not in settled])

    def attempt(self, utc_ms: int) -> Trial:
        lines, starters, before_ms = [], {}, self.watch_ms
        for number, watch_ms, altitude, which in self.heights:
            sky = Sky(self.almanac, utc_ms + watch_ms - self.watch_ms)
            view = View(sky.place(self.body if which else "moon"), self.conditions)
            kept = number not in self.rejected
            leg = self.course, self.speed_kn, watch_ms - before_ms
            lines.append(Line(view, altitude, leg, kept))
            before_ms = watch_ms
            if kept:
                starters[which] = view, altitude
        site = self.locate(utc_ms, [starters[which] for which in sorted(starters)])
        if lines:
            site = Fit(lines, site, self.altitudes == 1).site
        for height, line in zip(self.heights, lines):
            self.residuals[height[0]] = line.residual
        return self._trial(utc_ms, site, self.reading)

    def _trial(self, utc_ms: int, site: "Site", reading: int) -> Trial:
        sky = Sky(self.almanac, utc_ms)
        moon, body = [view.calculate(site) for view in self.views(sky)]
        return Trial(sky, site, self.other_crossing, Clearing(reading, self.far_limb, moon, body))

    def _solve_without(self, numbers: "list[int]") -> "list[Trial]":
        self.rejected = numbers
        roots = super().solve()
        if len(roots) > 1 or self.altitudes == 1 and roots:
            self.attempt(roots[0].utc_ms)  # leaves the residuals of the chosen root
        return roots

    def _solve_pilot(self) -> "list[Trial]":
        roots = self._solve_without([])
        for which in (0, 1):
            mine = {h[0]: self.residuals[h[0]] for h in self.heights if h[3] == which}
            if wrong := blunders(mine, _ALTITUDE_BLUNDER):
                roots = self._solve_without(self.rejected + wrong)
            elif len(mine) == 2 and max(mine.values()) - min(mine.values()) > _ALTITUDE_BLUNDER:
                # Either of two could be the blunder. Only the DR can tell, and not always.
                agreed, choices = self.rejected, []
                for number in mine:
                    found = self._solve_without(agreed + [number])
                    choices.append((found[0].site.apart(self.dr) if found else 1 << 29, number))
                (near, number), (far, _) = sorted(choices)
                if far > 2 * near + 10 * MINUTE:
                    agreed = agreed + [number]
                else:
                    self.doubtful += sorted(mine)
                roots = self._solve_without(agreed)
        return roots

    def solve(self) -> "list[Trial]":
        roots = self._solve_pilot()
        if not roots:
            return roots
        trial, rate = roots[0], roots[0].rate
        for _ in range(5):
            misses: dict[int, int] = {}
            for number, watch_ms, reading in self.distances:
                if number == self._pilot:
                    misses[number] = trial.miss
                    continue
                utc_ms = trial.utc_ms + watch_ms - self.watch_ms
                site = self.site_at(trial.site, watch_ms)
                misses[number] = self._trial(utc_ms, site, reading).miss
            wrong = blunders(misses, MINUTE)
            kept = [misses[number] for number in sorted(misses) if number not in wrong]
            mean = sum(kept) // len(kept)
            step_ms = round(mean / rate)
            if abs(step_ms) < 2000:
                self.nudge(trial, step_ms)
                break
            trial = self.attempt(trial.utc_ms + step_ms)
            trial.rate = rate
            # With both altitudes the rate is the same for every distance, so one step is exact.
            if abs(step_ms) < 120_000 and self.altitudes == 2:
                break
        self.rejected = sorted(self.rejected + wrong)
        for number in misses:
            self.residuals[number] = misses[number] - mean
        self.at_watch = self.at_watch[0] - self.residuals[self._pilot], self.at_watch[1]
        if len(kept) < 3 and max(kept) - min(kept) > 1.5 * MINUTE:
            self.doubtful += sorted(number for number in misses if number not in wrong)
        self._estimate_error([miss - mean for miss in kept], rate)
        return [trial] + roots[1:]

    def _estimate_error(self, residuals: "list[int]", rate: float) -> None:
        """Sets `sigma_ms` so that 1.96 of it is the 95% interval, however few the distances."""
        freedom = len(residuals) - 1
        sigma = sqrt(sum(float(each) * each for each in residuals) / max(freedom, 1))
        if freedom < 3:
            sigma = max(sigma, float(DISTANCE_SIGMA))
        else:
            self.scatter = sigma
            sigma = max(sigma, _LEAST_SCATTER) * _student_factor(freedom)
        variance = sigma * sigma / len(residuals)
        if self.heights:
            # An altitude's error reaches the distance through the parallax: at most a 57th.
            spread = [abs(self.residuals[h[0]]) for h in self.heights if h[0] not in self.rejected]
            through_parallax = max(spread + [ALTITUDE_SIGMA / 2]) / 57
            variance += through_parallax * through_parallax
        self.sigma_ms = round(sqrt(variance) / abs(rate))
