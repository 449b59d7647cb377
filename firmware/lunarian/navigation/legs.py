"""The sums for changing a track: a new start, a distance by the log, or a position found."""

from lunarian.core.compat import TYPE_CHECKING, const
from lunarian.navigation.reckoning import (
    Leg,
    Track,
    along_leg,
    distance_run,
    reaches,
    reckoned,
    site_of,
)

if TYPE_CHECKING:
    from lunarian.navigation.reckoning import Dr


_SAME_VOYAGE_MAS = const(7_200_000)  # 2°, besides the DR's own error


def leads_to(leg: Leg, start: "Dr", utc_ms: int) -> bool:
    """Says whether a new start is near enough to where a leg has got to be on the same voyage."""
    if not reaches(leg, utc_ms):
        return False
    dr = along_leg(leg, utc_ms)
    return site_of(dr).apart(site_of(start)) < _SAME_VOYAGE_MAS + dr.error


def by_the_log(leg: Leg, run: int, end_ms: int) -> Leg:
    """Returns a leg at the speed that takes it `run` mas by the time that it ends."""
    return Leg(leg.utc_ms, leg.course, run / distance_run(1, end_ms - leg.utc_ms), leg.start)


def from_position(
    legs: "list[Leg]", found_ms: int, found: "Dr", utc_ms: int
) -> "tuple[list[Leg], Dr]":
    """Starts the track again from a position. Returns its legs before `utc_ms`, and the DR then."""
    restarted = Track(legs).restarted(found_ms, found).legs
    earlier = [leg for leg in restarted if leg.utc_ms < utc_ms]
    return earlier, reckoned(found, legs, found_ms, utc_ms)
