"""Makes a round of the kept sights, with whatever `fix` was given applied to each."""

from collections import namedtuple

from lunarian.commands.kept_sights import (
    ROUND_HOURS,
    Reader,
    check_sight,
    doubts_of,
    sighted,
)
from lunarian.commands.observing import almanac_for
from lunarian.commands.reckoned import set_error
from lunarian.commands.request import Request, merged
from lunarian.core.compat import TYPE_CHECKING, const
from lunarian.core.errors import Refusal
from lunarian.core.heap import tidy
from lunarian.core.times import DAY_MS, HOUR_MS
from lunarian.judging.slips import DISAGREES
from lunarian.navigation.altitude import View
from lunarian.navigation.line import Sight, sigma_nm_of
from lunarian.navigation.position import Site
from lunarian.navigation.reckoning import LONGEST_LEG_DAYS, Dr
from lunarian.navigation.run import Heading
from lunarian.text.reply import Reply

if TYPE_CHECKING:
    from typing import Any


# Fields of the fix itself, which no sight takes over.
_OF_THE_FIX = const(("time", "zone", "last", "lat", "lon", "format"))
_OF_CONDITIONS = const(("temp", "pressure", "height", "ic", "arc", "eye", "horizon", "shore"))
_TIDY_EVERY = const(4)  # sights. Left among garbage, forty would leave no gap in the heap

#   too_old   the numbers of the sights passed over
#   watches   the watch error that each was worked with, by number
#   cautions  the numbers of the sights that raise each warning, and its suspects
Gathered = namedtuple("Gathered", ("sights", "too_old", "watches", "cautions"))


class Gatherer:
    """Reads sights for one `fix`. Each shares what it can with the one before, to spare heap."""

    def __init__(self, request: Request) -> None:
        self.request = request
        self.reader = Reader(request.session)
        self._last: Sight | None = None
        self._conditions_from: list[Any] = []

    def request_for(self, line: str) -> Request:
        return self.applied_to(self.reader.request_for(line))

    def applied_to(self, kept: Request) -> Request:
        fix = self.request
        if all(key in _OF_THE_FIX for key in fix.values):
            return kept
        sight = kept.overridden(Request(fix.session, "sight", {}))
        given = {key: text for key, text in fix.typed.items() if key not in _OF_THE_FIX}
        sight.typed = merged(kept.typed, given)
        sight.values.update({key: fix.values[key] for key in fix.values if key not in _OF_THE_FIX})
        return sight

    def sight(self, number: int, request: Request, cautions: "Reply | None" = None) -> Sight:
        utc_ms, last = _utc_ms(request), self._last
        conditions_from = [request.get(key) for key in _OF_CONDITIONS]
        shared = last.view.conditions if last and conditions_from == self._conditions_from else None
        try:
            if not last:
                almanac_for(request, utc_ms)  # opens its file from higher in the stack
            view, measured, sky = sighted(request, utc_ms, shared)
        except Refusal as refusal:
            field, message = refusal.args
            raise Refusal(field, "in sight %d, %s" % (number, message))
        lat, lon = request.get("lat", None), request.get("lon", None)
        dr = None if lat is None or lon is None else Dr(lat, lon, set_error(request))
        if cautions:
            site = Site(lat, lon) if dr and view.place.name == "moon" else None
            seen = View(view.place, view.conditions)  # the sight's own stays small until the fit
            check_sight(request, cautions, seen.observe(measured), sky, site)
        heading = self._heading(request)
        if last:
            heading = last.heading if heading == last.heading else heading
            dr = last.dr if dr == last.dr else dr
        sigma_nm = sigma_nm_of(measured, request.get("horizon"), request.lacks_seconds())
        sight = Sight(number, utc_ms, view, measured, sigma_nm, heading, dr)
        self._last, self._conditions_from = sight, conditions_from
        return sight

    def _heading(self, sight: Request) -> "Heading | None":
        """The course and speed up to a sight: as given to `fix`, or kept with it, or set now."""
        if "speed" not in sight.values:
            return heading_of(self.request)
        speed_kn, course = sight.get("speed") / 1000, sight.get("course", None)
        if not speed_kn:
            return Heading(0, 0)
        return Heading(self.request.need("course") if course is None else course, speed_kn)


def heading_of(request: Request) -> "Heading | None":
    return None if request.get("speed", None) is None else Heading(*request.course_and_speed())


def _utc_ms(sight: Request) -> int:
    return sight.time_ms() - sight.get("watch")


def gather(request: Request) -> Gathered:
    """The sights for a fix: those near in time to the last one taken, or all that `last` names."""
    gatherer, shelf = Gatherer(request), request.session.shelf
    lines, is_counted = list(shelf.lines("sights")), "last" in request.values
    shelf.forget()  # so that each line is let go once it is read
    sights: list[Sight] = []
    too_old: list[int] = []
    watches: dict[int, int] = {}
    cautions: dict[str, tuple[list[int], list[str]]] = {}
    reach_ms = LONGEST_LEG_DAYS * DAY_MS if is_counted else ROUND_HOURS * HOUR_MS
    for number in range(len(lines), max(len(lines) - request.get("last", len(lines)), 0), -1):
        if len(sights) % _TIDY_EVERY == _TIDY_EVERY - 1:
            tidy()
        line = lines.pop()
        sight = gatherer.request_for(line)
        if sights and abs(_utc_ms(sight) - sights[0].utc_ms) > reach_ms:
            too_old.insert(0, number)
            continue
        own = Reply()
        sights.append(gatherer.sight(number, sight, own))
        watches[number] = sight.get("watch")
        doubts = [(warning, own.suspects) for warning in own.warnings]
        for warning, suspects in doubts + list(doubts_of(shelf, line)):
            warning = DISAGREES + "." if warning.startswith(DISAGREES) else warning
            numbers, _ = cautions.setdefault(warning, ([], suspects))
            numbers.append(number)
    return Gathered(sights, too_old, watches, cautions)
