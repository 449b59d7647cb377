"""Lists the spells, in the coming days, during which a lunar can be taken."""

from collections import namedtuple

from lunarian.almanac.sky import Sky
from lunarian.core.compat import TYPE_CHECKING
from lunarian.core.times import DAY_MS, HOUR_MS
from lunarian.navigation.plan import candidates, next_chance, wait_for_moon_ms

if TYPE_CHECKING:
    from collections.abc import Callable, Iterator

    from lunarian.almanac.sky import Almanac
    from lunarian.navigation.position import Site

# `body` can be used from `utc_ms`, and at each of so many whole `hours` after that.
Spell = namedtuple("Spell", ("utc_ms", "hours", "body"))


def spells(
    almanac_for: "Callable[[int], Almanac]", site: "Site", utc_ms: int, days: int, only: str
) -> "Iterator[Spell]":
    """Yields a spell for the best body, and then for whichever is best once that one is lost."""
    end_ms = utc_ms + days * DAY_MS
    while utc_ms < end_ms:
        chance = next_chance(almanac_for, site, utc_ms, only, (end_ms - utc_ms) / DAY_MS)
        if not chance or chance[0] > end_ms:
            return
        (start_ms, body), hours = chance, 0
        utc_ms = start_ms + HOUR_MS
        while utc_ms < end_ms and _is_usable(almanac_for(utc_ms), site, utc_ms, body):
            utc_ms, hours = utc_ms + HOUR_MS, hours + 1
        yield Spell(start_ms, hours, body)


def _is_usable(almanac: "Almanac", site: "Site", utc_ms: int, body: str) -> bool:
    is_moon_up = not wait_for_moon_ms(Sky(almanac, utc_ms), site)
    return is_moon_up and bool(candidates(almanac, site, utc_ms, body))
