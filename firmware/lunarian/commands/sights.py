"""`sight` and `forget`: ordinary altitude sights. They are kept as console lines."""

from lunarian.almanac.bodies import title
from lunarian.almanac.sky import Sky
from lunarian.commands.observing import (
    almanac_for,
    conditions_of,
    note_unlit_limb,
    reckoning,
    warn_of_altitude,
    warn_of_dip,
)
from lunarian.core.angles import (
    DEGREE,
    HALF_TURN,
    MINUTE,
    bearing_text,
    decimal,
    degrees_minutes,
    position_text,
)
from lunarian.core.compat import TYPE_CHECKING, const
from lunarian.core.errors import Refusal
from lunarian.core.times import iso_text, time_text
from lunarian.core.trig import arctan
from lunarian.navigation.altitude import Altitude, View
from lunarian.text.line import join_fields
from lunarian.text.reply import altitude_text, degrees, quote

if TYPE_CHECKING:
    from lunarian.commands.request import Request
    from lunarian.text.reply import Reply

MOST_SIGHTS = const(12)


def sighted(request: "Request", utc_ms: int) -> "tuple[View, Altitude, Sky]":
    name, conditions = request.need("body"), conditions_of(request)
    if name == "aries":
        raise Refusal("body", "Aries cannot be sighted; expected the Sun, Moon, a planet or a star")
    if "limb" in request.values:
        reading, written = request.need("alt")
        limb = {"lower": -1, "centre": 0, "upper": 1}.get(request.values["limb"])
        if limb is None or written not in (None, limb):
            raise Refusal("limb", "expected lower or upper, as after the altitude")
        request.values["alt"] = reading, limb
    reading, limb = request.altitude("alt", name)
    sky = Sky(almanac_for(request, utc_ms), utc_ms)
    return View(sky.place(name), conditions), Altitude(reading, limb, conditions), sky


def run_sight(request: "Request", reply: "Reply") -> None:
    watch_ms, dr = request.time_ms(), reckoning(request)
    utc_ms = request.corrected(watch_ms, reply)
    view, measured, sky = sighted(request, utc_ms)
    request.course_and_speed()
    view.observe(measured, dr)
    intercept, name = view.true - view.calculated, view.place.name
    azimuth = arctan(view.sin_azimuth, view.cos_azimuth) % (2 * HALF_TURN)
    reply.put("ho_deg", degrees(view.true))
    reply.put("hc_deg", degrees(view.calculated))
    reply.put("azimuth_deg", degrees(azimuth))
    reply.put("intercept_nm", decimal(intercept, 3, MINUTE))
    reply.put("utc", quote(iso_text(utc_ms)))
    reply.put("body", quote(name))
    way = "away" if intercept < 0 else "toward"
    reply.lines += (
        "%s %s~UTC" % (title(name), time_text(utc_ms)),
        "Intercept %s~nm~%s az~%s"
        % (decimal(abs(intercept), 1, MINUTE), way, bearing_text(azimuth)),
        "Ho~%s Hc~%s" % (degrees_minutes(view.true), degrees_minutes(view.calculated)),
        "Sextant " + altitude_text(measured.reading, measured.limb),
        "DR " + position_text(dr.lat, dr.lon),
    )
    warn_of_altitude(reply, view, 5)
    warn_of_dip(reply, request)
    if name == "moon":
        note_unlit_limb(reply, view, measured.limb, dr, sky.place("sun"))
    if abs(intercept) > DEGREE:
        reply.warnings.append("The altitude disagrees with the DR. Check the body, time and zone.")

    session, inputs = request.session, request.inputs()
    session.log("sight", inputs, reply, [])
    inputs["time"] = iso_text(watch_ms, 3)
    session.shelf.add("sights", join_fields("sight", inputs), MOST_SIGHTS)


def run_forget(request: "Request", reply: "Reply") -> None:
    lines = list(request.session.shelf.lines("sights"))
    if request.get("sight") > len(lines):
        raise Refusal("sight", "there are %d sights" % len(lines))
    if "sight" in request.values:
        lines.pop(request.get("sight") - 1)
    else:
        lines.clear()
    request.session.shelf.keep("sights", lines)
    reply.put("sights", str(len(lines)))
    reply.lines.append("%d sights are left for a fix" % len(lines))
