"""`reduce --check`: the firmware's answer less the reference's."""

from dataclasses import replace
from datetime import datetime, timedelta

from lunarian.commands.request import Request
from lunarian.core.angles import DEGREE, MINUTE
from lunarian_tools.desk import request_for
from lunarian_tools.reference.atmosphere import Air
from lunarian_tools.reference.ephemeris import EPOCH, instant
from lunarian_tools.reference.sextant import Disc, Observer, miles_apart
from lunarian_tools.reference.solve import Lunar, Reading, solve
from lunarian_tools.sheets.reading import READINGS
from lunarian_tools.sheets.reducing import Result


def _observer(request: Request) -> Observer:
    return Observer(
        request.get("lat") / DEGREE,
        request.get("lon") / DEGREE,
        Air(request.get("temp") / 1000, request.get("pressure") / 1000),
        eye_m=request.get("eye") / 1000,
        ic_arcmin=request.get("ic") / MINUTE,
        height_m=request.get("height") / 1000,
        artificial_horizon=request.get("horizon") == "artificial",
        phase=request.get("phase") == "on",
    )


def _overrides(request: Request) -> tuple[float | None, int | None]:
    dut1_ms, leap_ms = request.get("dut1", None), request.get("leap", None)
    return None if dut1_ms is None else dut1_ms / 1000, None if leap_ms is None else leap_ms // 1000


def _readings(request: Request) -> list[Reading]:
    watch = EPOCH + timedelta(milliseconds=request.time_ms())
    values = {kind: request.values[kind] for kind in READINGS if kind in request.values}
    return [Reading(kind, watch, mas / DEGREE, limb or 0) for kind, (mas, limb) in values.items()]


def _check_sight(result: Result) -> dict[str, float]:
    """On the firmware's line of position, a perfect sextant should give the reading back."""
    request, reply = request_for("sight", result.fields), result.reply
    there = _observer(request).sailed(reply["azimuth_deg"], reply["intercept_nm"])
    time = instant(datetime.fromisoformat(reply["utc"][:-1]), *_overrides(request))
    mas, limb = request.values["alt"]
    limb = limb or {"lower": -1, "upper": 1}.get(request.get("limb"), 0)
    miss_deg = Disc(reply["body"], time, there).altitude_reading_deg(limb) - mas / DEGREE
    return {"check_position_nm": round(60 * miss_deg / (1 + there.artificial_horizon), 3)}


def differences(result: Result) -> dict[str, float]:
    reply = result.reply
    if result.command == "sight":
        return _check_sight(result)
    if result.command not in ("lunar", "end"):
        return {}
    request = request_for("lunar" if result.command == "lunar" else "begin", result.fields)
    readings = [each for obs in result.obs for each in _readings(request_for("obs", obs))]
    readings = readings or _readings(request)
    # A blunder still marks where the series starts or ends, but has no say in the answer.
    readings = [
        replace(each, left_out=number in reply.get("rejected", ()))
        for number, each in enumerate(readings, 1)
    ]
    course, speed_kn = request.course_and_speed()
    start = _observer(request)
    if reply["method"] != "no altitudes":
        hours = (readings[-1].watch - readings[0].watch) / timedelta(hours=1)
        found = replace(start, lat_deg=reply["lat_deg"], lon_deg=reply["lon_deg"])
        start = found.sailed(course / DEGREE, -speed_kn * hours)
    lunar = Lunar(
        reply["body"],
        request.far_limb(),
        start,
        readings,
        course / DEGREE,
        speed_kn,
        *_overrides(request),
    )
    answer = solve(lunar, reply["watch_error_s"])
    miles = miles_apart(answer.lat_deg, answer.lon_deg, reply["lat_deg"], reply["lon_deg"])
    return {
        "check_time_s": round(answer.watch_error_s - reply["watch_error_s"], 2),
        "check_cleared_arcsec": round((reply["cleared_deg"] - answer.cleared_deg) * 3600, 3),
        "check_position_nm": round(miles, 3),
    }
