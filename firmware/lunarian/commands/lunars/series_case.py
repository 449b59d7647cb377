"""Works the series that `obs` collected, and puts its answer in the reply."""

from lunarian.commands.lunars.case import Case, answered
from lunarian.commands.lunars.stored import series_of, stored_request
from lunarian.commands.reckoned import track_of
from lunarian.commands.request import merged
from lunarian.core.angles import MINUTE
from lunarian.core.compat import TYPE_CHECKING, const
from lunarian.core.errors import Refusal
from lunarian.navigation.altitude import Altitude
from lunarian.navigation.series import Distance, Height, Series, trustiest
from lunarian.store.series import StoredSeries, begin_line, fields_in, obs_line
from lunarian.text.values import Degrees, Minutes, Number

if TYPE_CHECKING:
    from lunarian.almanac.sky import Almanac
    from lunarian.commands.lunars.case import Fields
    from lunarian.commands.lunars.keeping import ToKeep
    from lunarian.commands.reply import Reply
    from lunarian.commands.request import Request
    from lunarian.navigation.altitude import Conditions
    from lunarian.navigation.lunar import Solution
    from lunarian.navigation.reading import Reading
    from lunarian.navigation.series import MadeGood


_WIDE_SCATTERS = const(2)  # times the observer's usual scatter


class _SeriesCase(Case):
    command = "end"
    most_solvings = 1  # each takes as long as the answer did

    def problem(self, almanac: "Almanac", conditions: "Conditions") -> Series:
        begin, heights = self.request, []
        for number, (watch_ms, kind, angle, limb, back) in enumerate(self.readings, 1):
            if kind != "dist":
                altitude = Altitude(angle, limb, conditions, back)
                heights.append(Height(number, watch_ms, altitude, kind == "hbody"))
        course, speed_kn = begin.course_and_speed()
        return Series(
            almanac,
            conditions,
            self.dr.site,
            begin.need("body"),
            begin.far_limb(),
            (course, speed_kn, self.readings[0].watch_ms),
            self._distances(),
            heights,
            _run_on_track(begin),
        )

    def _distances(self) -> "list[Distance]":
        return [
            Distance(number, reading.watch_ms, reading.angle)
            for number, reading in enumerate(self.readings, 1)
            if reading.kind == "dist"
        ]

    def typical_readings(self) -> "dict[str, Reading]":
        """Returns one of each kind, with the distance that best agrees with the others."""
        typical = super().typical_readings()
        typical["dist"] = self.readings[trustiest(self._distances()).number - 1]
        return typical

    def retyped(self, fields: "Fields", readings: "list[Fields]") -> "tuple[Fields, list[str]]":
        lines = [begin_line(merged(self.request.typed, fields))]
        for line, changed in zip(StoredSeries(self.request.session.shelf).obs_lines(), readings):
            typed = fields_in(line)
            time = changed.get("time") or typed["time"]
            ((kind, angle),) = _angle_of(changed) or _angle_of(typed)
            lines.append(obs_line(time, kind, angle))
        return {}, lines


def _angle_of(fields: "Fields") -> "list[tuple[str, str]]":
    return [item for item in fields.items() if item[0] != "time"]


def _run_on_track(begin: "Request") -> "MadeGood | None":
    """Returns the run along the track, or None if there is none or the series has its own speed."""
    track, error_ms = track_of(begin), begin.get("watch")
    if not track or "speed" in begin.values:
        return None
    return lambda from_ms, to_ms: track.made_good(from_ms - error_ms, to_ms - error_ms)


def work_series(request: "Request", reply: "Reply") -> "ToKeep":
    session = request.session
    begin, readings = series_of(session)
    if not any(reading.kind == "dist" for reading in readings):
        raise Refusal("dist", "the series has no distance yet; add one with obs")
    stored = StoredSeries(session.shelf)
    case = _SeriesCase(_as_ended(begin, request, readings), readings)
    _check_altitudes(case.request, request, stored.obs_lines())
    for mark in stored.marks():
        from lunarian.commands.assurance import put_mark

        put_mark(reply, mark)
    answer = answered(case, reply, lambda: _check_times(request, reply, readings))
    _put_agreement(reply, answer.solution, readings)
    _put_settings(reply, case.request)
    from lunarian.commands.lunars.answer import to_keep

    return to_keep(case, answer, reply)


def _as_ended(begin: "Request", end: "Request", readings: "list[Reading]") -> "Request":
    """Returns `begin` with the fields of `end`, and with the watch's drift up to the series."""
    both, session = begin.overridden(end), end.session
    is_the_setting = both.get("watch") == session.settings.get("watch", 0)
    if both.get("rate") and is_the_setting and "watch" not in end.values:
        from lunarian.commands.drift import drift_ms

        both.drift_ms = drift_ms(session, both.get("rate"), readings[0].watch_ms)
    return both


def _check_altitudes(begin: "Request", end: "Request", lines: "list[str]") -> None:
    """Checks the altitudes again if `end` names another horizon than the series began with."""
    for line in lines if "horizon" in end.values else ():
        obs = stored_request(end.session, line)
        obs.settings = begin.values
        for key, body in (("hmoon", "moon"), ("hbody", begin.need("body"))):
            if key in obs.values:
                obs.altitude(key, body)


def _check_times(request: "Request", reply: "Reply", readings: "list[Reading]") -> None:
    from lunarian.commands.cautions import check_day, warn_of_no_seconds

    if StoredSeries(request.session.shelf).lacks_seconds():
        warn_of_no_seconds(reply)
    check_day(request.session, reply, readings[0].watch_ms)


def _put_agreement(reply: "Reply", solution: "Solution", readings: "list[Reading]") -> None:
    """Puts how far each reading lies from the answer, and warns of any that lie too far."""
    rejected, disputed = solution.rejected, solution.disputed
    reply["rejected"] = rejected
    reply["residuals_arcmin"] = [Minutes(miss) for _, miss in sorted(solution.residuals.items())]
    if solution.scatter is None:
        reply.note("series.few_distances")
    elif solution.scatter > max(MINUTE, _WIDE_SCATTERS * solution.lunar.conditions.scatter):
        reply.doubt("series.wide_scatter", round(solution.scatter), suspects=("dist",))
    if disputed:
        kinds = [readings[number - 1].kind for number in disputed]
        reply.doubt("series.readings_disagree", tuple(disputed), suspects=kinds + ["time"])
    reply.details["doubted"] = bool(reply.suspects)  # what was left out does the answer no harm
    if rejected:
        kinds = [readings[number - 1].kind for number in rejected]
        reply.doubt("series.readings_left_out", tuple(rejected), suspects=kinds + ["time"])


def _put_settings(reply: "Reply", begin: "Request") -> None:
    """Puts the settings that were used, since a series keeps those that it began with."""
    reply["ic_arcmin"] = Minutes(begin.get("ic"))
    for key, name in (("eye", "eye_m"), ("temp", "temp_c"), ("pressure", "pressure_hpa")):
        reply[name] = Number(begin.get(key), 2, 1000)
    reply["run_from"] = "track" if _run_on_track(begin) else "course and speed"
    if reply["run_from"] != "track":
        course, speed_kn = begin.course_and_speed()
        reply["course_deg"], reply["speed_kn"] = Degrees(course), Number(speed_kn, 2)
