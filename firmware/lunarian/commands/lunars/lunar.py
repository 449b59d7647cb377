"""The `lunar` command."""

from lunarian.commands.lunars.case import Case, answered
from lunarian.commands.request import merged
from lunarian.core.compat import TYPE_CHECKING
from lunarian.navigation.altitude import Altitude
from lunarian.navigation.lunar import Lunar
from lunarian.navigation.reading import Reading

if TYPE_CHECKING:
    from lunarian.almanac.sky import Almanac
    from lunarian.commands.lunars.case import Fields
    from lunarian.commands.reply import Reply
    from lunarian.commands.request import Request
    from lunarian.navigation.altitude import Conditions


class _SingleCase(Case):
    command = "lunar"
    most_solvings = 3

    def problem(self, almanac: "Almanac", conditions: "Conditions") -> Lunar:
        distance, *heights = self.readings
        measured = {
            each.kind: Altitude(each.angle, each.limb, conditions, each.back) for each in heights
        }
        return Lunar(
            almanac,
            conditions,
            self.dr.site,
            self.request.lunar_body(),
            self.request.far_limb(),
            distance.watch_ms,
            distance.angle,
            [measured.get("hmoon"), measured.get("hbody")],
        )

    def retyped(self, fields: "Fields", readings: "list[Fields]") -> "tuple[Fields, None]":
        typed = merged(self.request.typed, fields)
        for reading in readings:
            typed.update(reading)
        return typed, None


def _readings(request: "Request") -> "list[Reading]":
    body, _, watch_ms = request.lunar_body(), request.far_limb(), request.time_ms()
    request.check_body_limb()
    distance, _ = request.need("dist")
    readings = [Reading(watch_ms, "dist", distance, 0, False)]
    for key, name in (("hmoon", "moon"), ("hbody", body)):
        if key in request.values:
            angle, limb = request.altitude(key, name)
            readings.append(Reading(watch_ms, key, angle, limb, request.is_back(key)))
    return readings


def _check_time(request: "Request", reply: "Reply") -> None:
    from lunarian.commands.cautions import check_time

    check_time(request, reply)


def run_lunar(request: "Request", reply: "Reply") -> None:
    case = _SingleCase(request, _readings(request))
    answer = answered(case, reply, lambda: _check_time(request, reply))
    from lunarian.commands.lunars.answer import record

    record(case, answer, reply, [])
    if request.get("work") == "on":
        from lunarian.commands.lunars.worksheet import attach

        attach(reply, case.lunar, answer.solution.trial)
