"""`almanac` and `distances`: the pages of a printed almanac."""

from lunarian.almanac.bodies import title
from lunarian.almanac.sky import Sky
from lunarian.commands.observing import almanac_for
from lunarian.core.angles import (
    HALF_TURN,
    LATITUDE,
    MAS_PER_RADIAN,
    MINUTE,
    decimal,
    degrees_minutes,
    rounded,
)
from lunarian.core.compat import TYPE_CHECKING
from lunarian.core.errors import Refusal
from lunarian.core.times import DAY_MS, iso_text, time_text
from lunarian.core.trig import lat_lon, separation
from lunarian.navigation.interpolation import INTERVAL_MS, proportional_log
from lunarian.text.reply import degrees, quote, record

if TYPE_CHECKING:
    from lunarian.commands.request import Request
    from lunarian.text.reply import Reply


def _put_hour_angle(reply: "Reply", name: str, mas: int) -> None:
    reply.put(name.lower() + "_deg", degrees(mas % (2 * HALF_TURN)))
    tenths = rounded(mas, 6000) % 216_000  # so that it never shows as 360°
    reply.lines.append(name + " " + degrees_minutes(tenths * 6000))


def run_almanac(request: "Request", reply: "Reply") -> None:
    name, utc_ms = request.need("body"), request.utc_ms(reply)
    sky = Sky(almanac_for(request, utc_ms), utc_ms)
    reply.put("body", quote(name))
    reply.put("utc", quote(iso_text(utc_ms)))
    reply.lines.append("%s %s~UTC" % (title(name), time_text(utc_ms)))
    if name == "aries":
        _put_hour_angle(reply, "GHA", sky.aries_gha)
        reply.put("dec_deg", degrees(0))
        return
    place = sky.place(name)
    declination, east = lat_lon(place.vector)
    _put_hour_angle(reply, "GHA", -east)
    reply.put("dec_deg", degrees(declination))
    reply.lines.append("Dec " + degrees_minutes(declination, 1, LATITUDE))
    _put_hour_angle(reply, "SHA", -east - sky.aries_gha)
    for label, sine in (("HP", place.sin_hp), ("SD", place.sin_sd)):
        mas = round(sine * (1 + sine * sine / 6) * MAS_PER_RADIAN)
        reply.put(label.lower() + "_arcmin", decimal(mas, 4, MINUTE))
        if mas:
            reply.lines.append("%s %s'" % (label, decimal(mas, 2, MINUTE)))
    distance = separation(sky.place("moon").vector, place.vector)
    reply.put("dist_deg", degrees(distance))
    if name != "moon":
        reply.lines.append("From the Moon " + degrees_minutes(distance, 2))


def run_distances(request: "Request", reply: "Reply") -> None:
    name = request.lunar_body()
    day = request.get("date", None) or request.get("time", None)
    if day and day[0] is None:
        raise Refusal("date", "has no date; expected one like 2025-08-18")
    dated = day and day[1] is None
    start_ms = (
        day[0] if dated or "date" in request.values else request.utc_ms(reply) // DAY_MS
    ) * DAY_MS
    almanac = almanac_for(request, start_ms)
    table = [almanac.distance(name, start_ms + n * INTERVAL_MS) for n in range(10)]
    reply.lines += ("%s %s" % (title(name), time_text(start_ms)[:10]), "UTC distance P.L.")
    rows = []
    for number in range(9):
        prop_log = rounded(proportional_log(table[number + 1] - table[number]), 1000)
        utc = quote(iso_text(start_ms + number * INTERVAL_MS))
        members = ("utc", utc), ("dist_deg", degrees(table[number])), ("prop_log", str(prop_log))
        rows.append(record(members))
        reply.lines.append(
            "%02dh %s %04d" % (3 * number, degrees_minutes(table[number], 2), prop_log)
        )
    reply.put("body", quote(name))
    reply.put("distances", rows)
