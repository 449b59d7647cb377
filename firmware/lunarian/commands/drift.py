"""Carries the watch error on by the `rate` setting. It is loaded only if there is a rate."""

from lunarian.core.compat import TYPE_CHECKING
from lunarian.core.errors import Refusal
from lunarian.core.times import DAY_MS
from lunarian.store.findings import StoredTrust

if TYPE_CHECKING:
    from lunarian.commands.reply import Reply
    from lunarian.commands.request import Request
    from lunarian.commands.state import State


def drift_ms(session: "State", rate_ms: int, watch_ms: int) -> int:
    """Returns what a watch that gains `rate_ms` a day has gained since its error was set."""
    error_ms = session.settings.get("watch", 0)
    trust = StoredTrust(session.shelf).in_force(error_ms, watch_ms - error_ms)
    return rate_ms * (watch_ms - error_ms - trust.since_ms) // DAY_MS


def follow_rate(request: "Request", reply: "Reply") -> None:
    """Gives a request the drift up to its own time.

    A `watch` that is given is the error at that time already. Only `fix` takes the setting's own
    figure to mean the setting, since that is how it is told to use that for every sight.
    """
    session = request.session
    is_the_setting = request.get("watch") == session.settings.get("watch", 0)
    if "watch" in request.values and not (request.command == "fix" and is_the_setting):
        if "rate" in request.values:
            reply.note("input.rate_unused")
        return
    # An error typed with the clock unset dates from its first reading, and not from a plan.
    has_reading = "alt" in request.values or "dist" in request.values
    is_dated = has_reading or StoredTrust(session.shelf).read(session.settings.get("watch", 0))
    if is_dated and (watch_ms := _watch_time_ms(request)) is not None:
        request.drift_ms = drift_ms(session, request.get("rate"), watch_ms)


def _watch_time_ms(request: "Request") -> "int | None":
    """Returns about when a command is for, or None if it will itself refuse for want of a time."""
    day, _, _ = request.values.get("date") or request.values.get("time") or (None, None, None)
    if request.command == "fix":
        from lunarian.store.sights import StoredSights

        sights = StoredSights(request.session.shelf).latest(1)
        return sights[-1].watch_ms() if sights else None
    if day is None or "date" not in request.values:
        try:
            return request.with_values({}).time_ms()  # on a copy, as this fills in the date
        except Refusal:
            pass
    if day is not None:
        return day * DAY_MS + DAY_MS // 2
    from lunarian.store.track import StoredTrack

    for leg in StoredTrack(request.session.shelf).read():  # by which `dr` dates a time of day
        return leg.utc_ms
    return None
