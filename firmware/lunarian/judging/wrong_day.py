"""Finds whether a fix would have shown the wrong date on all its sights."""

from lunarian.almanac.later import place_later
from lunarian.almanac.sky import Almanac
from lunarian.core.angles import MINUTE
from lunarian.core.times import DAY_MS
from lunarian.core.trig import lat_lon, unit_vector
from lunarian.judging.unchecked import Trials
from lunarian.navigation.round import Round


def hides_a_day(round_: Round, trials: Trials) -> bool:
    """Tries how much higher each body would stand a day later. Each is looked up only once."""
    almanac, slips = Almanac(round_.utc_ms), []
    moves: dict[str, tuple[int, int]] = {}  # of the point under each body, north and east
    for sight, row in zip(trials.sights, trials.rows):
        place = sight.view.place
        lat, lon = lat_lon(place.vector)
        if place.name not in moves:
            then_lat, then_lon = lat_lon(place_later(almanac, place, sight.utc_ms, DAY_MS).vector)
            moves[place.name] = then_lat - lat, then_lon - lon
        north, east = moves[place.name]
        then, _, _ = trials.site.look(unit_vector(lat + north, lon + east))
        now, _, _ = trials.site.look(place.vector)
        slips.append((row, (then - now) / MINUTE))
    return trials.would_pass(slips)
