"""Compares a lunar's answer with the watch error in force and the DR, and says what they check."""

from collections import namedtuple

from lunarian.core.angles import MINUTE
from lunarian.core.compat import TYPE_CHECKING, const
from lunarian.core.statistics import DOUBTED_FROM, ELLIPSE_SIGMAS_95, SIGMAS_95, hypotenuse
from lunarian.core.times import DAY_MS
from lunarian.judging.evidence import (
    LEAST_ALTITUDE_SLIP_ARCMIN,
    TURN_ARCMIN_PER_S,
    UNKNOWN_INTERVAL_MS,
    Estimate,
    Row,
    altitude_row,
    evidence_at,
)
from lunarian.navigation.altitude import is_unlit, unlit_depth
from lunarian.navigation.lunar import intercept
from lunarian.navigation.position import TURNING_RATE, Site
from lunarian.navigation.spread import altitude_pulls

if TYPE_CHECKING:
    from collections.abc import Sequence

    from lunarian.almanac.place import Place
    from lunarian.judging.evidence import Evidence
    from lunarian.navigation.altitude import View
    from lunarian.navigation.lunar import Solution

_LEAST_DISTANCE_SLIP_ARCMIN = const(2)  # that a checked answer would have shown
DARK_ENOUGH_MAS = const(3000)  # a limb that falls short by 3″
ALTITUDES_MISS = 5 * MINUTE  # the most that an altitude may differ from that at the place found

# What is known before the sight. `dr_error` (mas) and the interval are 95% figures. The watch error
# is fast positive, and zero means unknown. An interval of a day means that the date is in doubt.
Known = namedtuple("Known", ("dr_error", "watch_error_ms", "watch_interval_ms"))
# Each disagreement is 1 at its 95% limit. `from_dr` is the altitudes' distance from the DR, in mas.
Comparison = namedtuple("Comparison", ("with_watch", "with_dr", "from_dr"))


def misfit(rows: "Sequence[tuple[float, Sequence[float]]]") -> float:
    """Returns how many standard deviations some residuals come to, together.

    A row is a residual, and what a standard deviation of each independent error would add to it.
    """
    done: list[tuple[float, list[float]]] = []
    for residual, effects in rows:
        # What the earlier residuals explain is taken out (Gram and Schmidt).
        for earlier, direction in done:
            share = sum(effect * part for effect, part in zip(effects, direction))
            effects = [effect - share * part for effect, part in zip(effects, direction)]
            residual -= share * earlier
        size = hypotenuse(*effects)
        done.append((residual / size, [effect / size for effect in effects]))
    return hypotenuse(*[scaled for scaled, _ in done])


def compared(solution: "Solution", sigma_ms: int, known: Known) -> Comparison:
    with_dr, from_dr = _against_dr(solution, solution.error_ms, sigma_ms, known.dr_error)
    if known.watch_interval_ms >= DAY_MS:
        return Comparison(0, with_dr, from_dr)
    if not known.watch_error_ms:
        return Comparison(abs(solution.error_ms) / UNKNOWN_INTERVAL_MS, with_dr, from_dr)
    joint_ms = hypotenuse(SIGMAS_95 * sigma_ms, known.watch_interval_ms)
    with_watch = abs(solution.error_ms - known.watch_error_ms) / joint_ms
    watch_sigma_ms = known.watch_interval_ms / SIGMAS_95
    by_watch = _against_dr(solution, known.watch_error_ms, watch_sigma_ms, known.dr_error)
    # Where the two times differ, the altitudes are in doubt only if they suit neither.
    with_dr, from_dr = min(by_watch, (with_dr, from_dr)) if with_watch > DOUBTED_FROM else by_watch
    return Comparison(with_watch, with_dr, from_dr)


def disagrees(solution: "Solution", comparison: Comparison, limit: float = DOUBTED_FROM) -> bool:
    worst = max(comparison.with_watch, comparison.with_dr)
    return worst > limit or solution.standing.gap > ALTITUDES_MISS


def _against_dr(
    solution: "Solution", error_ms: int, sigma_ms: float, dr_error: int
) -> "tuple[float, int]":
    """Returns the altitudes' disagreement with the DR and distance from it, for a watch error."""
    standing, lunar, views = solution.standing, solution.lunar, solution.standing.measured
    if not views:
        return 0.0, 0
    # The views were worked for the sky's time, so the DR is moved in longitude to match.
    later_ms = lunar.watch_ms - error_ms - solution.trial.sky.utc_ms
    dr = Site(lunar.dr.lat, lunar.dr.lon + TURNING_RATE * later_ms)
    north_sigma = dr_error / ELLIPSE_SIGMAS_95
    east_sigma = hypotenuse(north_sigma, TURNING_RATE * dr.cos_lat * sigma_ms)
    intercepts, rows = [intercept(view, dr) for view in views], []
    for view, residual in zip(views, intercepts):
        own = [MINUTE if other is view else 0.0 for other in views]
        shared = [north_sigma * view.cos_azimuth, east_sigma * view.sin_azimuth]
        rows.append((float(residual), shared + own))
    apart = max(map(abs, intercepts)) if standing.latitude_held else standing.site.apart(dr)
    disagreement = misfit(rows) / (SIGMAS_95 if len(views) == 1 else ELLIPSE_SIGMAS_95)
    if lunar.side:  # the DR may suit both altitudes, and yet be at their other crossing
        reach = ELLIPSE_SIGMAS_95 * hypotenuse(
            east_sigma, 2 * MINUTE / max(standing.strength, 0.02)
        )
        disagreement = max(disagreement, apart / reach)
    return disagreement, apart


def distance_effects(
    moon: "View", body: "View", distance: int, site: Site, rate: float
) -> "tuple[float, float, float, float]":
    """Returns the `effects` of a distance's row. `rate` is the almanac's, in mas for each ms."""
    moon_pull, body_pull = altitude_pulls(moon, body, distance)
    north = -moon_pull * moon.cos_azimuth - body_pull * body.cos_azimuth
    east = -moon_pull * moon.sin_azimuth - body_pull * body.sin_azimuth
    return north, east, rate * 1000 / MINUTE + east * site.cos_lat * TURN_ARCMIN_PER_S, 0.0


def evidence_with(
    rows: "list[Row]", site: Site, dr: Site, known: Known, later_ms: int
) -> "Evidence":
    """Returns a lunar's rows as evidence. `later_ms` is as for `evidence_at`."""
    interval_ms = known.watch_interval_ms if known.watch_error_ms else UNKNOWN_INTERVAL_MS
    return evidence_at(rows, site, dr, known.dr_error, interval_ms, later_ms)


def evidence_of(solution: "Solution", known: Known) -> "Evidence":
    """Returns the evidence of a solved lunar: the distance's row, and then the altitudes'."""
    lunar, trial, site = solution.lunar, solution.trial, solution.standing.site
    moon, body = views = trial.clearing.moon, trial.clearing.body
    rate = trial.rate
    if lunar.altitudes < 2:  # it then includes the changing parallax
        rate = lunar.almanac.distance_rate(lunar.body, trial.sky.utc_ms, trial.tabulated)
    effects = distance_effects(moon, body, trial.tabulated, site, rate)
    rows = [Row(0.0, solution.distance_sigma / MINUTE, effects)]
    for view, sigma in zip(views, solution.altitude_sigmas):
        if view in solution.standing.measured:
            residual = view.true - view.calculated
            rows.append(
                altitude_row(residual, sigma / MINUTE, view.cos_azimuth, view.sin_azimuth, site)
            )
    return evidence_with(rows, site, lunar.dr, known, solution.error_ms - known.watch_error_ms)


def unchecked_readings(solution: "Solution", known: Known) -> "tuple[bool, bool]":
    """Says whether a slip would have passed in the distance, and whether one would in an altitude.

    The Moon moves 12° in a day, and a wrong limb is 30′, so 2′ is the hardest test of a distance.
    """
    estimate = Estimate(evidence_of(solution, known))
    by_dr = (0, SIGMAS_95, ELLIPSE_SIGMAS_95)[solution.lunar.altitudes]
    most_misfit = DOUBTED_FROM * DOUBTED_FROM * (SIGMAS_95 * SIGMAS_95 + by_dr * by_dr)
    in_altitude = LEAST_ALTITUDE_SLIP_ARCMIN / (2 if solution.lunar.conditions.artificial else 1)
    distance, *altitudes = estimate.rows
    return (
        min(estimate.misfits_with([(distance, _LEAST_DISTANCE_SLIP_ARCMIN)])) <= most_misfit,
        any(min(estimate.misfits_with([(row, in_altitude)])) <= most_misfit for row in altitudes),
    )


def sun_of(solution: "Solution") -> "Place":
    trial = solution.trial
    return trial.clearing.body.place if solution.lunar.body == "sun" else trial.sky.place("sun")


def is_limb_dark(solution: "Solution", far_limb: "bool | None" = None) -> bool:
    """Says whether the Sun leaves a limb of the Moon dark: by default, the distance's own."""
    clearing = solution.trial.clearing
    far_limb = solution.lunar.far_limb if far_limb is None else far_limb
    towards = clearing.body.place.vector
    return unlit_depth(clearing.moon.place, towards, sun_of(solution), far_limb) > DARK_ENOUGH_MAS


def is_moons_limb_unlit(solution: "Solution", limb: int) -> bool:
    """Says whether the Moon's lower limb (-1) or its upper one (1) was too dark for an altitude."""
    trial = solution.trial
    return is_unlit(limb, trial.clearing.moon.place, sun_of(solution), trial.site)
