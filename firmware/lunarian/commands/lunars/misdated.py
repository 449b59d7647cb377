"""Tries whether another date would explain a lunar or a series that no other slip does."""

from lunarian.commands.lunars.lost import likeliest
from lunarian.commands.mending import BY_THE_CLOCK, LONGEST_WORKING_MS, mark_for
from lunarian.commands.reply import Mend
from lunarian.core.angles import rounded
from lunarian.core.compat import TYPE_CHECKING, const
from lunarian.core.times import DAY_MS, HOUR_MS, iso_text
from lunarian.judging.lost import suits_dr
from lunarian.text.phrases import watch_text

if TYPE_CHECKING:
    from lunarian.commands.lunars.case import Case

_MOST_DAYS = const(13)
# A date is not offered if the readings fit it worse than this, as `misfit_of` measures the fit.
_MOST_MISFIT = const(30)
# If the watch is out by whole days to within this, then only the date is taken to be wrong.
_RIGHT_TIME_OF_DAY_MS = const(900_000)


def mends_of_date(case: "Case") -> "list[Mend]":
    """Returns the mend for the one date within 13 days that fits all that is known, if one does."""
    choice, lunar = likeliest(case, _MOST_DAYS), case.lunar
    if not choice or choice.other_date:
        return []
    fitting = choice.fitting
    error_ms = lunar.watch_ms - fitting.utc_ms
    days = rounded(error_ms, DAY_MS)
    rest_ms = error_ms - days * DAY_MS
    is_whole_days = abs(rest_ms - case.request.get("watch")) < _RIGHT_TIME_OF_DAY_MS
    if fitting.is_dark or fitting.misfit > _MOST_MISFIT or abs(error_ms) < 12 * HOUR_MS:
        return []
    # With no altitude any distance fits some date, so the time of day must speak for it.
    if lunar.has_dr and not (suits_dr(fitting, case.dr) and (lunar.altitudes or is_whole_days)):
        return []
    size = "a day" if abs(days) == 1 else "%d days" % abs(days)
    words = "the date %s %s" % (size, "earlier" if days > 0 else "later")
    # If the times were read from the clock then it is wrong too, and needs the whole of the error.
    if is_whole_days and not _is_just_past(case, lunar.watch_ms):
        times = [{"time": iso_text(each.watch_ms - days * DAY_MS, 3)} for each in case.readings]
        fields, lines = case.retyped({}, times)
        witness = BY_THE_CLOCK if _is_just_past(case, lunar.watch_ms - days * DAY_MS) else None
    else:
        fields, lines = case.retyped({"days": str(_MOST_DAYS)}, [{}] * len(case.readings))
        witness, rest_ms = None, error_ms
    mark = mark_for(words, "time", witness)
    return [Mend("time", words, watch_text(rest_ms), case.command, fields, lines, mark)]


def _is_just_past(case: "Case", watch_ms: int) -> bool:
    """Says whether the device's clock showed that time lately, and so may have timed the sight."""
    session = case.request.session
    now_ms = session.clock.now(session.started, False) or session.clock.counted(session.started)
    return now_ms is not None and -HOUR_MS < now_ms - watch_ms < LONGEST_WORKING_MS
