"""Finds the days on which a lunar distance had about some value."""

from lunarian.core.compat import TYPE_CHECKING, const
from lunarian.core.errors import Refusal
from lunarian.core.times import DAY_MS

if TYPE_CHECKING:
    from collections.abc import Callable

    from lunarian.almanac.sky import Almanac

_MARGIN_MS = const(57_600_000)  # 12 hours, and 4 for the distance not being cleared yet
_NEAR_TURN_MAS = const(25_200_000)  # 7°, which is half a day of the Moon


def _miss(
    almanac_for: "Callable[[int], Almanac]", body: str, reading: int, utc_ms: int
) -> "int | None":
    """Returns the almanac's distance less the reading, or None beyond the almanac's years."""
    try:
        return almanac_for(utc_ms).distance(body, utc_ms) - reading
    except Refusal as refusal:
        if refusal.field != "time":
            raise
    return None


def likely_times(
    almanac_for: "Callable[[int], Almanac]", body: str, reading: int, watch_ms: int, days: int
) -> "list[int]":
    """Lists the times, within so many days of the watch, near which the reading would fit.

    The almanac is looked at once a day. A distance that turns round between two such looks may
    have had the value too, so the day on which it comes nearest is also listed.
    """
    first_ms = watch_ms - (days + 1) * DAY_MS
    misses = [
        _miss(almanac_for, body, reading, first_ms + day * DAY_MS) for day in range(2 * days + 3)
    ]
    found = []
    for day, (before, miss, after) in enumerate(zip([None] + misses, misses, misses[1:] + [None])):
        day_ms = first_ms + day * DAY_MS
        if miss is None:
            continue
        others = [each for each in (before, after) if each is not None]
        if after is not None and (miss < 0) != (after < 0):
            found.append(day_ms + DAY_MS * miss // (miss - after))
        elif abs(miss) < _NEAR_TURN_MAS and all(each / (miss or 1) > 1 for each in others):
            # The days on either side miss by more, and in the same direction.
            found.append(day_ms)
    return [each for each in found if abs(each - watch_ms) <= days * DAY_MS + _MARGIN_MS]
