"""Reduces a run of distances and altitudes, each at its own time and place.

One trustworthy distance, the pilot, is solved as a single lunar, with the position fitted to
all the altitudes. The other distances then move the time to their mean.
"""

from collections import namedtuple
from math import sqrt

from lunarian.almanac.sky import Sky
from lunarian.core.angles import HALF_TURN
from lunarian.core.compat import TYPE_CHECKING, const
from lunarian.core.statistics import hypotenuse, median, student_factor
from lunarian.navigation.altitude import View
from lunarian.navigation.clearing import Clearing
from lunarian.navigation.fix import ALTITUDE_SIGMA, Fit, Line
from lunarian.navigation.lunar import Lunar, Solution
from lunarian.navigation.search import DISTANCE_SIGMA, Trial

if TYPE_CHECKING:
    from collections.abc import Callable, Sequence
    from typing import Any

    from lunarian.almanac.sky import Almanac
    from lunarian.core.trig import Vector
    from lunarian.navigation.altitude import Altitude, Conditions
    from lunarian.navigation.position import Site

    # From two watch times to the course, the knots and the ms between them.
    MadeGood = Callable[[int, int], tuple[int, float, int]]


Distance = namedtuple("Distance", ("number", "watch_ms", "reading"))
# An Altitude of the other body if `of_body`, and otherwise of the Moon.
Height = namedtuple("Height", ("number", "watch_ms", "altitude", "of_body"))

_LEAST_SCATTER_MAS = const(3000)  # a sextant is not read closer than this
_LEAST_FOR_SCATTER = const(4)  # distances
_DISTANCE_BLUNDER_SIGMAS = const(5)
_DISTANCES_DISPUTED_SIGMAS = const(7.5)
_ALTITUDE_BLUNDER_MAS = const(300_000)
_BLUNDER_DEVIATIONS = const(7)  # median deviations, which come to 4.7 standard ones
_DR_DECIDES_MAS = const(600_000)  # the worse of two must be twice as far off, and 10 miles more
_FASTEST_RATE = const(0.7)  # of a lunar distance, in arcseconds a second
_MOST_STEPS = const(5)
_NUDGE_MS = const(2000)
_EVEN_STEP_MS = const(120_000)


def blunders(misses: "dict[int, int]", least: int) -> "list[int]":
    """Lists the numbers of the readings that lie far from the median, and over `least` mas."""
    if len(misses) < 3:
        return []
    middle = median(misses.values())
    deviation = median([abs(miss - middle) for miss in misses.values()])
    limit = max(least, _BLUNDER_DEVIATIONS * deviation)
    return [number for number in misses if abs(misses[number] - middle) > limit]


def trustiest(distances: "Sequence[Distance]") -> Distance:
    """Picks the distance whose residual is the median, about a straight line through them all."""
    run = sorted(distances, key=lambda each: each.watch_ms)
    slopes = [
        (later.reading - earlier.reading) / (later.watch_ms - earlier.watch_ms)
        for earlier, later in zip(run, run[1:])
        if later.watch_ms != earlier.watch_ms
    ]
    slope, first = min(max(median(slopes or [0]), -_FASTEST_RATE), _FASTEST_RATE), run[0]
    run.sort(key=lambda at: at.reading - first.reading - slope * (at.watch_ms - first.watch_ms))
    return run[len(run) // 2]


class Series(Lunar):
    def __init__(
        self,
        almanac: "Almanac",
        conditions: "Conditions",
        dr: "Site",
        body: str,
        far_limb: bool,
        track: "tuple[int, float, int]",
        distances: "Sequence[Any]",
        heights: "Sequence[Any]",
        run: "MadeGood | None" = None,
        left_out: "Sequence[int]" = (),
        disputed: "Sequence[int]" = (),
    ) -> None:
        """`track` is the course, the speed in knots, and the watch time for which the DR holds.

        `run` replaces that course and speed: it gives them, and the time, between two watch times.
        `left_out` and `disputed` are numbers of heights.
        """
        course, speed_kn, dr_ms = track
        self.run = run or (lambda from_ms, to_ms: (course, speed_kn, to_ms - from_ms))
        self.distances = [Distance(*each) for each in distances]
        self.heights = [Height(*each) for each in heights]
        self.left_out, self.disputed = list(left_out), list(disputed)
        self.pilot = _, watch_ms, reading = trustiest(self.distances)
        measured: list[Altitude | None] = [None, None]
        for height in self.heights:
            measured[height.of_body] = height.altitude
        self._runs_to_heights, before_ms = [], watch_ms  # each from the one before
        for height in self.heights:
            self._runs_to_heights.append(self.run(before_ms, height.watch_ms))
            before_ms = height.watch_ms
        dr = dr.sailed(*self.run(dr_ms, watch_ms))
        super().__init__(almanac, conditions, dr, body, far_limb, watch_ms, reading, measured)

    def site_at(self, site: "Site", watch_ms: int) -> "Site":
        return site.sailed(*self.run(self.watch_ms, watch_ms))

    def gap(self, trial: Trial) -> int:
        known = self.left_out + self.disputed
        sizes = [abs(miss) for number, miss in trial.residuals.items() if number not in known]
        return max([0] + sizes)

    def attempt(self, utc_ms: int, body_east: bool = False, passes: int = 1) -> Trial:
        lines, starters = [], {}
        for (number, watch_ms, altitude, of_body), run in zip(self.heights, self._runs_to_heights):
            sky = Sky(self.almanac, utc_ms + watch_ms - self.watch_ms)
            view = View(sky.place(self.body if of_body else "moon"), self.conditions)
            kept = number not in self.left_out
            lines.append(Line(view, altitude, run, kept))
            if kept:
                starters[of_body] = view, altitude
        sights = [starters[of_body] for of_body in sorted(starters)]
        site, other_crossing = self.cross(utc_ms, sights, body_east, passes)
        if lines:
            site = Fit(lines, site, self.altitudes == 1).site
        trial = self._cleared(utc_ms, site, self.reading, other_crossing)
        trial.body_east = body_east
        for height, line in zip(self.heights, lines):
            trial.residuals[height.number] = line.residual
        return trial

    def reduce(self) -> "Solution | None":
        """Solves the series, having first left out any blundered altitudes."""
        series, roots = self, self.roots()  # for the pilot alone
        for of_body in (False, True):
            numbers = [height.number for height in self.heights if height.of_body == of_body]
            if len(numbers) < 2:
                continue
            residuals = (roots[0] if roots else series.attempt(series.near_ms)).residuals
            misses = {number: residuals[number] for number in numbers}
            apart = max(misses.values()) - min(misses.values())
            if wrong := blunders(misses, _ALTITUDE_BLUNDER_MAS):
                series = series.without(wrong)
                roots = series.roots()
            elif len(numbers) == 2 and apart > _ALTITUDE_BLUNDER_MAS:
                chosen = _one_of_two(series, numbers) if series.has_dr else None
                series, roots = chosen or (series.without([], numbers), roots)
        return _at_mean_distance(series, roots) if roots else None

    def without(self, left_out: "list[int]", disputed: "Sequence[int]" = ()) -> "Series":
        """Returns a copy with more of the heights left out or in dispute."""
        copy = Series(
            self.almanac,
            self.conditions,
            self.dr,
            self.body,
            self.far_limb,
            (0, 0, self.watch_ms),
            self.distances,
            self.heights,
            self.run,
            self.left_out + left_out,
            self.disputed + list(disputed),
        )
        copy.near_ms, copy.side, copy.has_dr = self.near_ms, self.side, self.has_dr
        return copy

    def misses(self, pilot: Trial) -> "dict[int, int]":
        """Returns each distance's miss, by its number, if the pilot's time and place are right."""
        misses = {self.pilot.number: pilot.miss}
        for number, watch_ms, reading in self.distances:
            if number not in misses:
                utc_ms = pilot.utc_ms + watch_ms - self.watch_ms
                site = self.site_at(pilot.site, watch_ms)
                misses[number] = self._cleared(utc_ms, site, reading, site.zenith).miss
        return misses

    def _cleared(self, utc_ms: int, site: "Site", reading: int, other_crossing: "Vector") -> Trial:
        sky = Sky(self.almanac, utc_ms)
        moon, body = [view.calculate(site) for view in self.views(sky)]
        return Trial(sky, site, other_crossing, Clearing(reading, self.far_limb, moon, body))


def _one_of_two(series: Series, numbers: "list[int]") -> "tuple[Series, list[Trial]] | None":
    """Leaves out one of two altitudes that disagree, if the DR clearly favours the other."""

    def from_dr(choice: "tuple[Series, list[Trial]]") -> int:
        _, roots = choice
        return roots[0].site.apart(series.dr) if roots else HALF_TURN

    first, second = [series.without([number]) for number in numbers]
    near, far = sorted([(first, first.roots()), (second, second.roots())], key=from_dr)
    return near if from_dr(far) > 2 * from_dr(near) + _DR_DECIDES_MAS else None


def _at_mean_distance(series: Series, roots: "list[Trial]") -> Solution:
    """Moves the pilot's time until the mean miss of the distances, less any blunders, is zero."""
    trial = pilot = roots[0]
    given = series.conditions.scatter
    usual = max(given, DISTANCE_SIGMA)  # a steady hand is no reason to leave more readings out
    for _ in range(_MOST_STEPS):
        misses = series.misses(trial)
        wrong = blunders(misses, _DISTANCE_BLUNDER_SIGMAS * usual)
        kept = sorted(number for number in misses if number not in wrong)
        mean = sum(misses[number] for number in kept) // len(kept)
        step_ms = round(mean / pilot.rate)
        if abs(step_ms) < _NUDGE_MS:
            series.nudge(trial, step_ms)
            break
        trial = series.attempt(trial.utc_ms + step_ms, pilot.body_east)
        trial.rate = pilot.rate
        # With both altitudes the rate is the same for every distance, so one step is exact.
        if abs(step_ms) < _EVEN_STEP_MS and series.altitudes == 2:
            break
    residuals = {number: miss - mean for number, miss in misses.items()}
    trial.miss_at_watch = pilot.miss_at_watch - residuals[series.pilot.number]
    residuals.update(trial.residuals)

    solution = Solution(series, [trial] + roots[1:])
    solution.residuals, solution.rejected = residuals, sorted(series.left_out + wrong)
    of_distances = [residuals[number] for number in kept]
    apart = max(of_distances) - min(of_distances)
    at_odds = len(kept) < 3 and apart > _DISTANCES_DISPUTED_SIGMAS * usual
    solution.disputed = series.disputed + (kept if at_odds else [])
    solution.distance_sigma, solution.scatter = _distance_sigma(of_distances, given)
    solution.altitude_sigmas = [_altitude_sigma(series, residuals, each) for each in (False, True)]
    return solution


def _scatter(residuals: "list[int]") -> float:
    return hypotenuse(*residuals) / sqrt(max(len(residuals) - 1, 1))


def _distance_sigma(residuals: "list[int]", given: int) -> "tuple[float, float | None]":
    """Returns the sigma of the distances' mean, and their scatter if there are four or more.

    The scatter that the observer has `given`, if any, is the least that is believed.
    """
    count, scatter = len(residuals), _scatter(residuals)
    if count < _LEAST_FOR_SCATTER:
        return max(scatter, given or DISTANCE_SIGMA) / sqrt(count), None
    own = max(scatter, _LEAST_SCATTER_MAS) * student_factor(count - 1)
    return max(own, given) / sqrt(count), scatter


def _altitude_sigma(series: Series, residuals: "dict[int, int]", of_body: bool) -> float:
    kept = [
        residuals[height.number]
        for height in series.heights
        if height.of_body == of_body and height.number not in series.left_out
    ]
    # A few altitudes say little about their own error, unless they scatter beyond chance.
    scatter = _scatter(kept)
    return (scatter if scatter > 2 * ALTITUDE_SIGMA else ALTITUDE_SIGMA) / sqrt(max(len(kept), 1))
