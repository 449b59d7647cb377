"""`sight`, `fix` and `forget`: ordinary altitude sights. They are kept as console lines."""

from lunarian.almanac.bodies import title
from lunarian.almanac.sky import Sky
from lunarian.commands.observing import (
    almanac_for,
    conditions_of,
    put_position,
    reckoning,
    warn_of_altitude,
    note_unlit_limb,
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
from lunarian.core.times import HOUR_MS, iso_text, time_text
from lunarian.core.trig import arctan
from lunarian.navigation.altitude import Altitude, View
from lunarian.navigation.fix import Line, best_cut, running_fix
from lunarian.navigation.position import WEAK_CUT
from lunarian.text.line import join_fields
from lunarian.text.reply import altitude_text, array, degrees, quote, watch_text

if TYPE_CHECKING:
    from lunarian.commands.request import Request
    from lunarian.text.reply import Reply

_MOST_SIGHTS = const(12)
_OLDEST_HOURS = const(12)


def _sighted(request: "Request", utc_ms: int) -> "tuple[View, Altitude, Sky]":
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
    view, measured, sky = _sighted(request, utc_ms)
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
        "Intercept %s~nm~%s az~%s" % (decimal(abs(intercept), 1, MINUTE), way, bearing_text(azimuth)),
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
    session.shelf.add("sights", join_fields("sight", inputs), _MOST_SIGHTS)


def _recent_sights(request: "Request") -> "list[tuple[int, int, Request]]":
    """The time, number and fields of each sight near in time to the last, latest first."""
    lines, sights = request.session.shelf.lines("sights"), []
    for index in range(max(len(lines) - request.get("last", _MOST_SIGHTS), 0), len(lines)):
        sight = request.session.restored(lines[index])
        sight.typed.clear()  # twelve sights' text would not fit a small heap
        sights.append((sight.time_ms() - sight.get("watch"), index + 1, sight))
    sights = [each for each in sights if abs(each[0] - sights[-1][0]) <= _OLDEST_HOURS * HOUR_MS]
    if len(sights) < 2:
        raise Refusal("sight", "a fix needs two sights within %d hours" % _OLDEST_HOURS)
    return sorted(sights, reverse=True)


def _run_to(sight: "Request", request: "Request") -> "tuple[int, float]":
    """Course and speed up to a sight: those given to `fix`, or kept with the sight, or set now."""
    own = "speed" in sight.values and "speed" not in request.values and "course" not in request.values
    return (sight if own else request).course_and_speed()


def run_fix(request: "Request", reply: "Reply") -> None:
    _reduce(request, reply)
    request.session.log("fix", request.inputs(), reply, [])


def _reduce(request: "Request", reply: "Reply") -> None:
    sights = _recent_sights(request)
    fix_ms, _, latest = sights[0]
    if "time" in request.values:
        fix_ms = request.corrected(request.time_ms(fix_ms), reply)
        if abs(fix_ms - sights[0][0]) > 2 * _OLDEST_HOURS * HOUR_MS:
            raise Refusal("time", "is over a day from the last sight")
    else:
        latest.corrected(fix_ms, reply)

    # The fit is made at the last sight, and then carried along the track.
    lines, after_ms, after = [], sights[0][0], latest
    for utc_ms, _, sight in sights:
        view, measured, _ = _sighted(sight, utc_ms)
        drift = (sights[0][0] - utc_ms) / HOUR_MS / 2  # the run is good to half a mile an hour
        leg = _run_to(after, request) + (utc_ms - after_ms,)
        lines.append(Line(view, measured, leg, 1 / (1 + drift * drift)))
        after_ms, after = utc_ms, sight
    dr = reckoning(request if "lat" in request.values or "lon" in request.values else latest)
    fit, other = running_fix(lines, dr)
    cut = best_cut(lines)[0]
    if cut < 0.087:
        raise Refusal("sight", "the lines cut at under 5°; take a body on another bearing")
    site, here_ms = fit.site, sights[0][0]
    for index, (_, _, sight) in enumerate(sights):
        until_ms = max(fix_ms, sights[index + 1][0]) if index + 1 < len(sights) else fix_ms
        onward = until_ms > here_ms and "speed" in request.settings
        course, speed_kn = _run_to(request if onward else sight, request)
        site, here_ms = site.sailed(course, speed_kn, until_ms - here_ms), until_ms

    error_nm = decimal(fit.error(), 1, MINUTE)
    reply.put("utc", quote(iso_text(fix_ms)))
    reply.lines += (
        "Fix " + put_position(reply, site),
        "at %s~UTC" % time_text(fix_ms),
        "95%% within %s~nm" % error_nm,
    )
    reply.put("error_nm", error_nm)
    _put_residuals(reply, sights, lines)
    if cut < WEAK_CUT:
        reply.warnings.append("Weak fix: the lines cut at under 30°.")
    if other:
        reply.warnings.append("The lines also cross at %s." % position_text(other.lat, other.lon))
    if fit.site.apart(dr) > DEGREE:
        miles = decimal(fit.site.apart(dr), 0, MINUTE)
        reply.warnings.append("The fix disagrees with the DR by %s~miles." % miles)
    for _, number, sight in sights:
        if sight.get("watch") != request.get("watch"):
            then = watch_text(sight.get("watch"))
            reply.warnings.append("Sight %d was worked with the watch %s." % (number, then))
            break


def _put_residuals(reply: "Reply", sights: "list[tuple[int, int, Request]]", lines: "list[Line]") -> None:
    rows = sorted((sight[1], sight[0], line) for sight, line in zip(sights, lines))
    reply.put("sights", array(str(row[0]) for row in rows))
    reply.put("residuals_nm", array(decimal(row[2].residual, 2, MINUTE) for row in rows))
    for number, utc_ms, line in rows:
        residual = decimal(line.residual, 1, MINUTE, "+")
        when, name = time_text(utc_ms)[11:16], title(line.view.place.name)
        reply.lines.append("%d %s %s %s~nm" % (number, when, name, residual))
    if max(abs(line.residual) for line in lines) > 3 * MINUTE:
        reply.warnings.append("The sights disagree: look for a blunder, and forget it.")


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
