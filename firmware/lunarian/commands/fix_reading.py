"""Chooses the kept sights that a fix uses, and reads them. Of the others it reads only the time."""

from collections import namedtuple

from lunarian.commands.sight_lines import ROUND_HOURS, Reader, doubts_of, text_under, watch_time_ms
from lunarian.core.compat import TYPE_CHECKING
from lunarian.core.times import DAY_MS, HOUR_MS
from lunarian.navigation.reckoning import LONGEST_LEG_DAYS
from lunarian.text.fields import value_of

if TYPE_CHECKING:
    from lunarian.commands.request import Request


# A sight's place in the list, from 1; its fields as they were typed; and the doubts kept with it.
KeptSight = namedtuple("KeptSight", ("number", "request", "doubts"))


def chosen_sights(request: "Request") -> "tuple[list[KeptSight], list[int]]":
    """Those near in time to the last one taken, or all that `last` names, the latest last.

    It also returns the numbers of the sights that are too old to use.
    """
    used, too_old = _lines_to_use(request)
    reader, shelf, sights = Reader(request.session), request.session.shelf, []
    while used:
        number, line = used.pop(0)
        sights.append(KeptSight(number, reader.request_for(line), tuple(doubts_of(shelf, line))))
    return sights, too_old


def _lines_to_use(request: "Request") -> "tuple[list[tuple[int, str]], list[int]]":
    lines, given = request.session.shelf.lines("sights"), request.values
    reach_ms = LONGEST_LEG_DAYS * DAY_MS if "last" in given else ROUND_HOURS * HOUR_MS
    watch_errors_ms = {b"": 0}  # by their text, of which the sights have few between them

    def utc_ms(line: str) -> int:
        watch = text_under(b"watch", line)
        if watch not in watch_errors_ms:
            watch_errors_ms[watch] = value_of("watch", watch.decode())
        return watch_time_ms(line) - given.get("watch", watch_errors_ms[watch])

    latest_ms = utc_ms(lines[-1]) if lines else 0
    used, too_old = [], []
    for number, line in list(enumerate(lines, 1))[-request.get("last", len(lines)) :]:
        if abs(utc_ms(line) - latest_ms) > reach_ms:
            too_old.append(number)
        else:
            used.append((number, line))
    return used, too_old
