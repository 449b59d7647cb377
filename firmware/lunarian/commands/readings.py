"""`begin`, `obs`, `undo` and `cancel`: collects a series, on flash as it goes.

The series is kept as console lines: `begin`, each `obs`, and `end` once it has been reduced.
"""

from lunarian.almanac.bodies import title
from lunarian.core.angles import degrees_minutes, position_text
from lunarian.core.compat import TYPE_CHECKING, const
from lunarian.core.errors import Refusal
from lunarian.core.times import DAY_MS, HOUR_MS, iso_text, time_text
from lunarian.text.line import join_fields, split_line
from lunarian.text.reply import Reply, altitude_text, limb_text, quote

if TYPE_CHECKING:
    from lunarian.commands.request import Request
    from lunarian.commands.session import Session

_MOST_READINGS = const(40)
_LONGEST_HOURS = const(6)
_KINDS = ("dist", "hmoon", "hbody")


def _shelve_unfinished(session: "Session", reply: Reply) -> bool:
    """Moves the readings of a series that was never reduced to the logbook."""
    lines = session.shelf.lines("series")
    if len(lines) < 2 or lines[-1] == "end":
        return True
    entry = Reply()
    entry.put("unfinished", "true")
    entry.lines.append("Unfinished, %d readings" % (len(lines) - 1))
    if not session.log("end", split_line(lines[0])[1], entry, lines[1:]):
        return False
    reply.warnings.append("The unfinished series went to the logbook unreduced.")
    return True


def run_begin(request: "Request", reply: Reply) -> None:
    body, limb = request.lunar_body(), limb_text(request.far_limb())
    position = position_text(request.need("lat"), request.need("lon"))
    if request.get("date", (0,))[0] is None:
        raise Refusal("date", "has no date; expected one like 2025-08-18")
    request.course_and_speed()
    if not _shelve_unfinished(request.session, reply):
        raise Refusal("command", "the open series cannot be saved; end it or cancel it first")
    request.session.shelf.keep("series", [join_fields("begin", request.inputs())])
    reply.put("body", quote(body))
    reply.put("limb", quote(limb))
    reply.put("readings", "0")
    reply.lines += ("Series: %s to the Moon's %s~limb" % (title(body), limb), "DR " + position)


def run_obs(request: "Request", reply: Reply) -> None:
    session = request.session
    begin, readings = session.series()
    if len(readings) >= _MOST_READINGS:
        raise Refusal("obs", "a series holds %d readings; end it" % _MOST_READINGS)
    kinds = [kind for kind in _KINDS if kind in request.values]
    if len(kinds) != 1:
        raise Refusal(kinds[-1] if kinds else "dist", "give just one of dist, hmoon and hbody")
    for key in request.typed:
        if key not in _KINDS + ("time", "zone", "format"):
            raise Refusal(key, "holds for the whole series; give it on begin")
    kind, near_ms, request.settings = kinds[0], None, begin.values
    if readings:
        near_ms = readings[-1][0]
    elif "date" in begin.values:
        near_ms = begin.values["date"][0] * DAY_MS + DAY_MS // 2 - request.get("zone")
    watch_ms = request.time_ms(near_ms)
    if readings and abs(watch_ms - readings[0][0]) > _LONGEST_HOURS * HOUR_MS:
        raise Refusal("time", "is over %d hours from the first reading" % _LONGEST_HOURS)
    if kind == "dist":
        reading, far_limb = request.need("dist")
        if far_limb not in (None, begin.far_limb()):
            raise Refusal("dist", "names another limb than begin did")
        text = "Distance " + degrees_minutes(reading, 2)
    else:
        name = "moon" if kind == "hmoon" else begin.need("body")
        text = title(name) + " " + altitude_text(*request.altitude(kind, name))
    line = "obs time=%s %s=%s" % (iso_text(watch_ms, 3), kind, request.typed[kind])
    readings.append(request.reading(watch_ms))
    session.shelf.add("series", line)
    reply.put("obs", str(len(readings)))
    reply.put("time", quote(iso_text(watch_ms)))
    reply.lines.append("%d~%s %s" % (len(readings), time_text(watch_ms)[11:], text))


def run_undo(request: "Request", reply: Reply) -> None:
    shelf = request.session.shelf
    lines = list(shelf.lines("series"))
    reopened = lines[-1:] == ["end"]
    if reopened:
        lines.pop()
        reply.lines.append("The series is open again")
    if not reopened or "obs" in request.values:
        number = request.get("obs", len(lines) - 1)
        if not 0 < number < len(lines):
            raise Refusal("obs", "the series has %d readings" % max(len(lines) - 1, 0))
        reply.put("removed", quote(lines.pop(number)))
        reply.lines.append("Reading %d removed" % number)
    shelf.keep("series", lines)
    reply.put("readings", str(len(lines) - 1))
    reply.lines.append("%d readings" % (len(lines) - 1))


def run_cancel(request: "Request", reply: Reply) -> None:
    request.session.open_series()
    _shelve_unfinished(request.session, reply)
    request.session.shelf.keep("series", [])
    reply.put("readings", "0")
    reply.lines.append("Series cancelled")
