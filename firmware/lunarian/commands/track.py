"""Keeps the track on flash, and in step with the settings."""

from lunarian.commands.reckoned import (
    LEG_VERSION,
    dr_on_track,
    legs_of,
    position_fields,
    watch_change_ms,
)
from lunarian.core.compat import TYPE_CHECKING, const
from lunarian.navigation.reckoning import Track
from lunarian.text.line import parse

if TYPE_CHECKING:
    from lunarian.commands.request import Request
    from lunarian.navigation.reckoning import Leg
    from lunarian.store.shelf import Shelf
    from lunarian.text.reply import Reply


_MOST_LEGS = const(40)


def _line(leg: "Leg") -> str:
    numbers = (leg.utc_ms, leg.course, round(leg.speed_kn * 1000)) + tuple(leg.start)
    return LEG_VERSION + "%d %d %d %d %d %d" % numbers


def keep_legs(shelf: "Shelf", legs: "list[Leg]") -> None:
    shelf.keep("track", [_line(leg) for leg in legs[-_MOST_LEGS:]])


def follow_settings(request: "Request", reply: "Reply") -> None:
    """To be called before a request's fields become the settings."""
    shelf, given = request.session.shelf, request.values
    legs = legs_of(shelf)
    if not legs:
        return
    if "lat" in given or "lon" in given:
        _complete_position(request, reply, legs[-1])
        keep_legs(shelf, [])
        reply.notes.append("The track has ended: the DR now stands still.")
        return
    if watch_change_ms(request):
        # The legs were timed by the same watch as the sights to come.
        keep_legs(shelf, Track(legs).later_by(-watch_change_ms(request)).legs)
    unused = [key for key in ("course", "speed", "drerror") if key in given]
    if unused:
        reply.warn("The track keeps its own %s: use dr." % " and ".join(unused), *unused)
    elif not given:
        reply.notes.append("A track runs: dr gives the DR, course and speed.")


def _complete_position(request: "Request", reply: "Reply", last: "Leg") -> None:
    """Half a position takes its other half from the track, since the setting is older."""
    session = request.session
    now_ms = session.clock.now(session.started, False)
    reckoned = now_ms and dr_on_track(session.shelf, now_ms - request.get("watch"))
    place = reckoned.site if reckoned else last.start
    for key, text in position_fields(place.lat, place.lon).items():
        if key not in request.values:
            request.typed[key], request.values[key] = text, parse(key, text)
            when = "now" if reckoned else "at the start of its last leg"
            reply.notes.append("%s is the track's, %s." % (key, when))
