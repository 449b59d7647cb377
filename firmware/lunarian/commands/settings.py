"""`set` and `accept`."""

from lunarian.commands.history import findings
from lunarian.commands.request import Request
from lunarian.core.angles import LATITUDE, LONGITUDE, MINUTE, bearing_text, decimal, degrees_minutes
from lunarian.core.compat import TYPE_CHECKING
from lunarian.core.errors import Refusal
from lunarian.core.times import HOUR_MS, MINUTE_MS, time_text
from lunarian.text.reply import degrees, quote, watch_text

if TYPE_CHECKING:
    from lunarian.text.reply import Reply

# Each numeric setting: its key, the JSON name's ending, how it is held, places, and the unit shown.
_NUMBERS = (
    ("eye", "m", 1000, 2, "~m"),
    ("ic", "arcmin", MINUTE, 2, "'"),
    ("temp", "c", 1000, 1, "~C"),
    ("pressure", "hpa", 1000, 1, "~hPa"),
    ("speed", "kn", 1000, 1, "~kn"),
    ("height", "m", 1000, 0, "~m"),
    ("dut1", "s", 1000, 3, "~s"),
    ("leap", "s", 1000, 0, "~s"),
    ("watch", "s", 1000, 1, "~s"),
)


def run_set(request: Request, reply: "Reply") -> None:
    session = request.session
    if "format" in request.values:
        session.json = request.values["format"] == "json"
    session.change(request)
    request.settings = session.settings
    texts = {}
    for key, ending, held, places, unit in _NUMBERS:
        value = request.get(key, None if key in ("dut1", "leap") else 0)
        reply.put(key + "_" + ending, "null" if value is None else decimal(value, 4, held))
        sign = "+" * (key in ("ic", "watch"))
        texts[key] = "auto" if value is None else decimal(value, places, held, sign) + unit
    for key, names in (("lat", LATITUDE), ("lon", LONGITUDE), ("course", ())):
        value = request.get(key, None if names else 0)
        reply.put(key + "_deg", "null" if value is None else degrees(value))
        texts[key] = "unset" if value is None else degrees_minutes(value, 1, names)
    texts["course"] = bearing_text(request.get("course"))
    zone_ms = request.get("zone")
    reply.put("zone_h", decimal(zone_ms, 2, HOUR_MS))
    texts["zone"] = "UTC%s%02d:%02d" % (
        ("+-"[zone_ms < 0],) + divmod(abs(zone_ms) // MINUTE_MS, 60)
    )
    if zone_ms:
        texts["zone"] += " (ZD~%s)" % decimal(-zone_ms, 2 * bool(zone_ms % HOUR_MS), HOUR_MS, "+")
    for key in ("horizon", "phase", "screen", "format"):
        texts[key] = ("text", "json")[session.json] if key == "format" else request.get(key)
        reply.put(key, quote(texts[key]))
    changed = [key for key in texts if key in request.values]
    reply.lines += [key + " " + texts[key] for key in sorted(changed or texts)]


def run_accept(request: Request, reply: "Reply") -> None:
    session = request.session
    found = findings(session.shelf)
    if not found:
        raise Refusal("command", "no lunar has found a watch error yet")
    utc_ms, error_ms = found[-1][:2]
    session.change(Request(session, "set", {"watch": decimal(error_ms, 2, 1000)}))
    reply.put("watch_error_s", decimal(error_ms, 2, 1000))
    reply.lines += (
        "Accepted: watch " + watch_text(error_ms),
        "found %s~UTC" % time_text(utc_ms)[:16],
        "Later sights are corrected for it",
    )
