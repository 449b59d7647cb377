"""`clear` and `gmt`: the two halves of a lunar, for use with a printed almanac."""

from math import sqrt

from lunarian.almanac.sky import Place
from lunarian.commands.observing import conditions_of
from lunarian.commands.working import show_work, time_rows, triangle_rows
from lunarian.core.angles import DEGREE, MINUTE, RIGHT_ANGLE, decimal, degrees_minutes, rounded
from lunarian.core.compat import TYPE_CHECKING
from lunarian.core.errors import Refusal
from lunarian.core.times import iso_text, time_text
from lunarian.core.trig import cosine_of, sin_cos
from lunarian.navigation.altitude import View
from lunarian.navigation.clearing import side_parallax
from lunarian.navigation.interpolation import Interpolation, intervals_holding
from lunarian.navigation.position import Site
from lunarian.navigation.triangle import Triangle, triangle_gap
from lunarian.text.reply import degrees, quote

if TYPE_CHECKING:
    from lunarian.commands.request import Request
    from lunarian.text.reply import Reply


def _centre(request: "Request", key: str) -> int:
    mas, limb = request.need(key)
    if (limb is not None) if key[0] == "d" else limb:
        raise Refusal(key, "has a limb; %s takes centres" % request.command)
    if key[0] != "d" and mas > RIGHT_ANGLE:
        raise Refusal(key, "is over 90°; expected -1° to 90°")
    return mas


def _views(request: "Request", distance: int, apparent: "list[int]") -> "list[View]":
    """Both bodies' true altitudes, from refraction and the horizontal parallax."""
    conditions = conditions_of(request)
    parallaxes = request.need("hp"), request.get("hpbody")
    views = [View(Place("", (0, 0, 0), sin_cos(hp)[0]), conditions) for hp in parallaxes]
    if any(key in request.values for key in ("lat", "azimuth", "side")):
        site = Site(request.need("lat"), 0)
        sine, cosine = sin_cos(request.need("azimuth"))
        (sin_moon, cos_moon), (sin_body, cos_body) = [sin_cos(each) for each in apparent]
        cos_apart = cosine_of(sin_cos(distance)[1] - sin_moon * sin_body, cos_moon * cos_body)
        sin_apart = sqrt(1 - cos_apart * cos_apart) * (1 if request.need("side") == "left" else -1)
        views[0].sin_azimuth, views[0].cos_azimuth = sine, cosine
        views[1].sin_azimuth = sine * cos_apart + cosine * sin_apart
        views[1].cos_azimuth = cosine * cos_apart - sine * sin_apart
        for view in views:
            view.stand_at(site, False)
    for view, altitude in zip(views, apparent):
        view.add_parallax(altitude - conditions.air.refraction(altitude))
    return views


def run_clear(request: "Request", reply: "Reply") -> None:
    distance = _centre(request, "dist")
    moon, body = apparent = [_centre(request, key) for key in ("hmoon", "hbody")]
    gap = triangle_gap(distance, moon, body)
    if gap > 30 * MINUTE:
        raise Refusal(
            "dist", "makes no triangle with these altitudes: %s out" % degrees_minutes(gap)
        )
    if gap > 5 * MINUTE:
        reply.warnings.append("The altitudes miss the distance by %s." % degrees_minutes(gap))
    views = []
    if "truemoon" in request.values or "truebody" in request.values:
        for key in ("hp", "hpbody", "azimuth", "side"):
            if key in request.values:
                raise Refusal(key, "is not used with true altitudes; give truemoon or hp")
        true = [_centre(request, key) for key in ("truemoon", "truebody")]
        for key, before, after in zip(("truemoon", "truebody"), apparent, true):
            if abs(after - before) > 3 * DEGREE // 2:
                raise Refusal(key, "is over 1°30' from the apparent altitude")
    else:
        views = _views(request, distance, apparent)
        true = [view.true for view in views]
    for key, before, after in zip(("hmoon", "hbody"), apparent, true):
        if RIGHT_ANGLE - before < max(gap, 1) and after != before:
            raise Refusal(key, "is at the zenith, where a correction has no direction")
    triangle = Triangle(distance, moon, body, true[0], true[1])
    cleared = triangle.cleared
    if views:
        cleared += round(side_parallax(views[0], views[1], cleared))
    reply.put("cleared_deg", degrees(cleared))
    reply.lines += (
        "Cleared " + degrees_minutes(cleared, 3),
        "from " + degrees_minutes(distance, 3),
    )
    for name, before, after in zip(("Moon", "Body"), apparent, true):
        reply.lines.append(
            "%s %s true~%s" % (name, degrees_minutes(before, 2), degrees_minutes(after, 2))
        )
    if request.get("work") == "on":
        show_work(reply, lambda: triangle_rows(triangle))


def run_gmt(request: "Request", reply: "Reply") -> None:
    distance = _centre(request, "dist")
    count = 4 if "d4" in request.values else 3 if "d3" in request.values else 2
    tabulated = [_centre(request, "d%d" % (number + 1)) for number in range(count)]
    request.need("time")
    request.values.setdefault("zone", 0)  # a printed almanac keeps Greenwich time
    start_ms = request.time_ms()
    for number in range(1, count):
        if abs(tabulated[number] - tabulated[number - 1]) > 130 * MINUTE:
            raise Refusal(
                "d%d" % (number + 1), "is further from the last than the Moon goes in 3 h"
            )
    intervals = intervals_holding(distance, tabulated)
    if len(intervals) != 1:
        where = "twice among" if intervals else "outside"
        raise Refusal("dist", "falls %s the tabulated distances; give the two around it" % where)
    found = Interpolation(distance, tabulated, intervals[0])
    if abs(found.parts_ms[1]) > 120_000 or abs(found.parts_ms[2]) > 1000:
        reply.warnings.append("The differences are uneven: a misread figure, or a short distance.")
    prop_log = rounded(found.logs[1], 1000)
    reply.put("utc", quote(iso_text(start_ms + found.elapsed_ms)))
    reply.put("prop_log", str(prop_log))
    reply.put("seconds_per_tenth", decimal(6000 * 10_800, 1, abs(found.change)))
    reply.lines.append("UTC " + time_text(start_ms + found.elapsed_ms))
    reply.lines.append("Distance %s P.L.~%04d" % (degrees_minutes(distance, 2), prop_log))
    reply.lines += list(time_rows(found))[4 : 5 if count == 2 else 8]
