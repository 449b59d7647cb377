"""Solves a lunar or a series whose date is in doubt, or that has no DR to choose its crossing.

Each likely date is tried at both crossings. The one that is chosen is then solved as any lunar is.
"""

from lunarian.commands.lunars.case import HOPELESS_GAP_MAS
from lunarian.commands.observing import almanac_for
from lunarian.commands.reckoned import Reckoned
from lunarian.core.compat import TYPE_CHECKING, const
from lunarian.core.statistics import hypotenuse
from lunarian.core.times import DAY_MS
from lunarian.judging.lost import (
    DR,
    MOONS_LIGHT,
    NOTHING,
    READINGS,
    Choice,
    Fitting,
    choose,
    misfit_of,
)
from lunarian.judging.lunar import DARK_ENOUGH_MAS, Known
from lunarian.navigation.altitude import unlit_depth
from lunarian.navigation.dates import likely_times
from lunarian.navigation.search import DISTANCE_SIGMA, LEFT, RIGHT
from lunarian.navigation.spread import Spread
from lunarian.text.values import Degrees, Instant

if TYPE_CHECKING:
    from typing import Any

    from lunarian.commands.lunars.case import Case
    from lunarian.commands.reply import Reply
    from lunarian.navigation.search import Trial

# A long series is thinned to this many distances while the dates and crossings are tried.
_MOST_DISTANCES = const(5)
# These are in the order of the constants in judging/lost.py.
_CHOOSERS = const(("readings", "side", "dr", "moonlight", "daylight", "guess"))


def likeliest(case: "Case", days: int) -> "Choice | None":
    """Chooses among all that fits within so many days of the watch. It is None if nothing does."""
    request, typed = case.request, case.lunar
    lunar: Any = case.problem(typed.almanac, typed.conditions)  # a copy, to be changed freely
    if case.command == "end":
        lunar.distances = lunar.distances[:: 1 + (len(lunar.distances) - 1) // _MOST_DISTANCES]
    times_ms = [lunar.watch_ms]
    if days:
        times_ms = likely_times(
            lambda ms: almanac_for(request, ms), lunar.body, lunar.reading, lunar.watch_ms, days
        )
    fittings = []
    for near_ms in times_ms:
        lunar.almanac, lunar.near_ms = almanac_for(request, near_ms), near_ms
        for side in (LEFT, RIGHT) if lunar.altitudes == 2 else (0,):
            lunar.side = side
            # One altitude fits on both sides of the meridian, and the first root is the DR's.
            for root in lunar.roots()[: 1 if lunar.altitudes == 1 else None]:
                if lunar.altitudes == 2 or lunar.gap(root) < HOPELESS_GAP_MAS:
                    fittings.append(_fitting(lunar, root, case.command == "end"))
    if not fittings:
        return None
    choice = choose(fittings, lunar.watch_ms, typed.side, case.dr if typed.has_dr else None)
    if lunar.altitudes < 2 and len(times_ms) > len(fittings) and choice.date_by == READINGS:
        # The other dates gave no fit when worked from the DR, so the DR had a part in the choice.
        return Choice(choice.fitting, DR, *choice[2:])
    return choice


def _fitting(lunar: "Any", root: "Trial", is_series: bool) -> Fitting:
    moon, body, sun = root.clearing.moon.place, root.clearing.body.place, root.sky.place("sun")
    misses = list(lunar.misses(root).values()) if is_series else [0]
    misfit = misfit_of(
        misses, root.residuals.values(), max(lunar.conditions.scatter, DISTANCE_SIGMA)
    )
    sun_altitude, _, _ = root.site.look(sun.vector)
    is_dark = unlit_depth(moon, body.vector, sun, lunar.far_limb) > DARK_ENOUGH_MAS
    is_daylight = sun_altitude > 0 and body.name not in ("sun", "venus")
    return Fitting(root.utc_ms, lunar.side, root.site, misfit, is_dark, is_daylight)


def aim(case: "Case", choice: Choice, reply: "Reply") -> None:
    """Points the case at the date and the crossing that were chosen."""
    lunar, fitting = case.lunar, choice.fitting
    lunar.almanac = almanac_for(case.request, fitting.utc_ms)
    lunar.near_ms, lunar.side = fitting.utc_ms, fitting.side
    if not lunar.has_dr:
        lunar.dr, case.dr = fitting.site, Reckoned(fitting.site, case.dr.error)
    if case.days:
        # An interval of a day says that the date is in doubt. An error of 0 would mean unknown.
        case.known = Known(case.dr.error, lunar.watch_ms - fitting.utc_ms or 1, DAY_MS)
    reply.details["choice"] = choice


def put_choice(case: "Case", spread: Spread, reply: "Reply") -> Spread:
    """Says what chose the date and the crossing, and gives any other that may be the true one.

    The Earth's flattening makes the time a little different at the other crossing. It returns the
    answer's spread, widened for that.
    """
    choice, lunar, last_ms = reply.details.pop("choice"), case.lunar, case.readings[-1].watch_ms
    if case.days:
        reply["date_from"] = _CHOOSERS[choice.date_by]
    if case.days and not lunar.has_dr:
        reply.note("lost.month_guessed", case.days)
    if lunar.altitudes == 2:
        reply["crossing_from"] = _CHOOSERS[choice.crossing_by]
    if choice.other_date:
        other_ms = choice.other_date.utc_ms + last_ms - lunar.watch_ms
        reply["other_utc"] = Instant(other_ms)
        reply.doubt("lost.second_date", other_ms, choice.date_by - MOONS_LIGHT, suspects=("time",))
    elif choice.date_by != READINGS:
        reply.note("lost.date_chosen", choice.date_by == DR)
    if choice.crossing_by == NOTHING:
        other = lunar.site_at(choice.other_crossing.site, last_ms)
        reply["other_lat_deg"], reply["other_lon_deg"] = Degrees(other.lat), Degrees(other.lon)
        reply.doubt("lost.second_crossing", (other.lat, other.lon), choice.fitting.side == RIGHT)
        apart_ms = choice.other_crossing.utc_ms - choice.fitting.utc_ms
        spread = Spread(round(hypotenuse(spread.sigma_ms, apart_ms / 2)), *spread[1:])
    elif choice.crossing_by != READINGS:
        reply.note("lost.crossing_chosen", choice.crossing_by == DR)
    if choice.is_side_contradicted:
        reply.doubt("lost.other_side", choice.fitting.side == RIGHT, suspects=("side",))
    return spread
