"""Chooses among the dates and the crossings that fit a lunar, and notes what made each choice."""

from collections import namedtuple

from lunarian.core.angles import MINUTE
from lunarian.core.compat import TYPE_CHECKING, const
from lunarian.core.statistics import DOUBTED_FROM, median
from lunarian.core.times import DAY_MS

if TYPE_CHECKING:
    from collections.abc import Iterable

    from lunarian.commands.reckoned import Reckoned

# What can choose. The first three are trusted, and the rest only say which answer to give first.
READINGS, SIDE, DR, MOONS_LIGHT, DAYLIGHT, NOTHING = 0, 1, 2, 3, 4, 5

_CLEAR_LEAD = const(8)  # in chi-square: the wrong one of two leads by so much once in 400 times
_BLUNDER_MISFIT = const(25)  # the most that one reading can add
_DISTANCE_ALLOWANCE = const(1.5)  # on its sigma, since the others are set against their median
_DR_MISFIT = const(6)  # the chi-square of a place at the edge of the DR's 95% circle
_MISFIT_A_DAY = const(0.25)  # from the watch's date, which is only a guess
_SAME_DATE_MS = const(1_200_000)
_SAME_PLACE_MAS = const(600_000)  # 10 miles
_LUNARS_OWN_MAS = const(3_600_000)  # 60 miles, by which a lunar's position may miss a perfect DR

# A time and a place that fit the pilot distance. `misfit` is how badly the other readings fit, as a
# chi-square. `is_dark` is of the limb that was named, and `is_daylight` of a star or a planet.
Fitting = namedtuple("Fitting", ("utc_ms", "side", "site", "misfit", "is_dark", "is_daylight"))
# `other_date` and `other_crossing` are fittings that nothing trusted has ruled out, or None.
Choice = namedtuple(
    "Choice", "fitting date_by crossing_by other_date other_crossing is_side_contradicted"
)


def misfit_of(distances: "list[int]", altitudes: "Iterable[int]", distance_sigma: float) -> float:
    """Returns the chi-square of a series' misses, in which a blunder counts for little."""
    middle, sigma = median(distances), _DISTANCE_ALLOWANCE * distance_sigma
    sizes = [(miss - middle) / sigma for miss in distances] + [miss / MINUTE for miss in altitudes]
    return sum(min(size * size, _BLUNDER_MISFIT) for size in sizes)


def suits_dr(fitting: Fitting, dr: "Reckoned") -> bool:
    return fitting.site.apart(dr.site) <= DOUBTED_FROM * dr.error + _LUNARS_OWN_MAS


def _is_other_date(one: Fitting, other: Fitting) -> bool:
    return abs(one.utc_ms - other.utc_ms) > _SAME_DATE_MS


def _is_other_crossing(one: Fitting, other: Fitting) -> bool:
    return not _is_other_date(one, other) and one.site.apart(other.site) > _SAME_PLACE_MAS


def _near_dr(fittings: "list[Fitting]", dr: "Reckoned") -> "list[Fitting]":
    """Leaves out those that the DR does not suit, and that are also far beyond the nearest."""
    reach = 2 * min(each.site.apart(dr.site) for each in fittings)
    return [each for each in fittings if suits_dr(each, dr) or each.site.apart(dr.site) <= reach]


def choose(fittings: "list[Fitting]", watch_ms: int, side: int, dr: "Reckoned | None") -> Choice:
    """Narrows the fittings by the readings, then by any `side`, and then by any DR."""
    # Readings that fit none of them well are rough, and then need a greater lead.
    most_misfit = 2 * min(each.misfit for each in fittings) + _CLEAR_LEAD
    by_readings = [each for each in fittings if each.misfit <= most_misfit]
    on_side = [each for each in by_readings if side in (0, each.side)]
    by_side = on_side or by_readings
    by_dr = _near_dr(by_side, dr) if dr else by_side

    def rank(each: Fitting) -> "tuple[bool, bool, float]":
        """Puts first what could have been seen, and then what has the least chi-square in all."""
        days = abs(each.utc_ms - watch_ms) // DAY_MS
        from_dr = each.site.apart(dr.site) / max(dr.error, _LUNARS_OWN_MAS) if dr else 0
        return (
            each.is_dark,
            each.is_daylight,
            each.misfit + _DR_MISFIT * from_dr * from_dr + days * _MISFIT_A_DAY,
        )

    best, *rest = sorted(by_dr, key=rank)
    stages = by_readings, by_side, by_dr
    other_date, *_ = [each for each in rest if _is_other_date(best, each)] + [None]
    other_crossing, *_ = [each for each in rest if _is_other_crossing(best, each)] + [None]
    # The number of stages that a rival lasts through is that of the chooser that rules it out.
    date_by = sum(any(_is_other_date(best, each) for each in left) for left in stages)
    crossing_by = sum(any(_is_other_crossing(best, each) for each in left) for left in stages)
    if other_date and other_date.is_dark == best.is_dark:
        date_by = NOTHING if other_date.is_daylight == best.is_daylight else DAYLIGHT
    crossing_by = NOTHING if other_crossing else crossing_by
    return Choice(best, date_by, crossing_by, other_date, other_crossing, not on_side)
