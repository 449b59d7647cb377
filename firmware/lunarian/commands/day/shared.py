"""What the day's commands share: a reading's time and logging, and the local date."""

from collections import namedtuple

from lunarian.commands.cautions import check_date
from lunarian.commands.reckoned import inputs_with_dr
from lunarian.core.compat import TYPE_CHECKING
from lunarian.core.errors import Refusal
from lunarian.navigation.local_day import local_date, mean_noon
from lunarian.text.values import Degrees, Seconds

if TYPE_CHECKING:
    from lunarian.commands.reply import Reply
    from lunarian.commands.request import Request
    from lunarian.navigation.local_day import SiteAt
    from lunarian.navigation.position import Site


# `utc_ms` is the time that the date was taken from, or None if it was typed as a date.
LocalDay = namedtuple("LocalDay", ("day", "noon_ms", "utc_ms"))


def reading_utc_ms(request: "Request", reply: "Reply") -> int:
    """Returns the UTC of a reading that gives no position, and so needs no seconds."""
    watch_ms = request.time_ms()
    check_date(request, reply, watch_ms)
    return request.corrected(watch_ms, reply)


def _typed_date(request: "Request") -> "int | None":
    """Returns the number of the day that was typed with no time of day, or None."""
    day, of_day_ms, _ = request.get("time", (None, None, None))
    if "date" not in request.values:
        return day if of_day_ms is None else None
    if "time" in request.values:
        raise Refusal("time", "is another way to give the date; give one of them")
    day, of_day_ms, _ = request.values["date"]
    if day is None or of_day_ms:
        raise Refusal("date", "is not a date alone; expected " + request.hint("date"))
    return day


def local_day(request: "Request", reply: "Reply", site_at: "SiteAt") -> LocalDay:
    """Returns the day that `date` names, or else the ship's own day at `time` or by the clock."""
    day, utc_ms = _typed_date(request), None
    if day is None:
        session = request.session
        if "time" not in request.values and session.clock.now(session.started) is None:
            lack = "is missing and the clock is unset; expected "
            raise Refusal("date", lack + request.hint("date"))
        utc_ms = request.corrected(request.time_ms(), reply)
        day = local_date(utc_ms, site_at(utc_ms).lon)
    return LocalDay(day, mean_noon(day, site_at), utc_ms)


def blamed_on_date(request: "Request", refusal: Refusal) -> Refusal:
    """Turns a refusal of `time` into one of `date`, if the command was given no time."""
    field, message = refusal.args
    return Refusal("date", message) if field == "time" and "time" not in request.values else refusal


def put_dr(reply: "Reply", site: "Site") -> None:
    reply["dr_lat_deg"], reply["dr_lon_deg"] = Degrees(site.lat), Degrees(site.lon)


def put_watch_ahead(request: "Request", reply: "Reply") -> None:
    """Puts what must be added to a predicted UTC to give the time that the watch will show."""
    reply["watch_ahead_s"] = Seconds((request.get("zone") or 0) + request.get("watch"))


def log_reading(request: "Request", reply: "Reply", utc_ms: int) -> None:
    request.session.mends = []  # those of an earlier sight
    request.session.log(request.command, inputs_with_dr(request, utc_ms), reply, [])
