"""The `lunar` command."""

from lunarian.almanac.bodies import title
from lunarian.commands.observing import almanac_for, conditions_of, reckoning, warn_of_dip
from lunarian.commands.verdict import put_answer, remember, solved
from lunarian.core.angles import degrees_minutes, position_text
from lunarian.core.compat import TYPE_CHECKING
from lunarian.core.loader import borrow
from lunarian.navigation.altitude import Altitude
from lunarian.navigation.lunar import Lunar
from lunarian.navigation.search import DISTANCE_SIGMA
from lunarian.text.reply import altitude_text

if TYPE_CHECKING:
    from lunarian.commands.request import Request
    from lunarian.text.reply import Reply


def run_lunar(request: "Request", reply: "Reply") -> None:
    body, far_limb, watch_ms = request.lunar_body(), request.far_limb(), request.time_ms()
    reading, conditions = request.need("dist")[0], conditions_of(request)
    measured: list[Altitude | None] = []
    for key, name in (("hmoon", "moon"), ("hbody", body)):
        given = key in request.values
        measured.append(
            Altitude(*request.altitude(key, name), conditions=conditions) if given else None
        )
    almanac, dr = almanac_for(request, watch_ms), reckoning(request)
    lunar = Lunar(almanac, conditions, dr, body, far_limb, watch_ms, reading, measured)
    trial, standing = solved(lunar, reply)
    if lunar.altitudes:
        warn_of_dip(reply, request)

    put_answer(reply, lunar, trial, watch_ms, standing.site, trial.clearing.cleared)
    cleared = degrees_minutes(trial.clearing.cleared, 2)
    reply.lines.append("Distance %s cleared~%s" % (degrees_minutes(reading, 2), cleared))
    for name, altitude in zip(("moon", body), measured):
        if altitude:
            reply.lines.append(title(name) + " " + altitude_text(altitude.reading, altitude.limb))
    reply.lines.append("DR " + position_text(dr.lat, dr.lon))
    request.session.log("lunar", request.inputs(), reply, [])
    remember(request.session, lunar, trial, round(DISTANCE_SIGMA / abs(trial.rate)))
    if request.get("work") == "on":
        borrow("lunarian.commands.worksheet").attach(reply, lunar, trial)
