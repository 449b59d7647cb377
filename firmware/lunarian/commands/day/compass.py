"""`compass`: its error, from the bearing of a body."""

from lunarian.almanac.sky import Sky
from lunarian.commands.cautions import check_watch_in_use
from lunarian.commands.day.shared import log_reading, put_dr, reading_utc_ms
from lunarian.commands.observing import almanac_for, body_of, conditions_of
from lunarian.commands.reckoned import dr_at
from lunarian.core.angles import HALF_TURN, wrap
from lunarian.core.compat import TYPE_CHECKING, const
from lunarian.navigation.altitude import View
from lunarian.navigation.aspect import azimuth_doubt
from lunarian.text.values import Degrees, Instant

if TYPE_CHECKING:
    from lunarian.commands.reply import Reply
    from lunarian.commands.request import Request


_LOWEST_MAS = const(-7_200_000)  # -2°, which allows for a rising Sun seen from a masthead
_HANDY_BELOW_MAS = const(180_000_000)  # 50°
_MOST_DOUBT_MAS = const(7_200_000)  # 2°
_WILD_ERROR_MAS = const(108_000_000)  # 30°: the variation passes it only in high latitudes
_MINUTES_TURN_MAS = const(900_000)  # 15′: the Earth's, for a time with no seconds


def run_compass(request: "Request", reply: "Reply") -> None:
    name, bearing = body_of(request), request.need("bearing")
    utc_ms = reading_utc_ms(request, reply)
    dr, sky = dr_at(request, utc_ms), Sky(almanac_for(request, utc_ms), utc_ms)
    view = View(sky.place(name), conditions_of(request)).calculate(dr.site)
    azimuth = view.azimuth()
    error = wrap(azimuth - bearing)
    doubt = azimuth_doubt(
        view, dr.site, dr.error, _MINUTES_TURN_MAS if request.lacks_seconds() else 0
    )
    reply["body"], reply["utc"] = name, Instant(utc_ms)
    reply["azimuth_deg"], reply["error_deg"] = Degrees(azimuth), Degrees(error)
    reply["bearing_deg"], reply["interval_deg"] = Degrees(bearing), Degrees(doubt)
    put_dr(reply, dr.site)
    if view.airless < _LOWEST_MAS:
        reply.doubt("compass.below_horizon", name, -view.airless, suspects=("time", "body", "lon"))
    if abs(error) > HALF_TURN - _WILD_ERROR_MAS:
        reply.doubt("compass.opposite_bearing", suspects=("bearing", "time"))
    elif abs(error) > _WILD_ERROR_MAS:
        reply.doubt("compass.large_error", suspects=("time", "body", "bearing"))
    if doubt > _MOST_DOUBT_MAS:
        reply.doubt("compass.bearing_uncertain", doubt, suspects=("lat", "lon", "body"))
    if view.airless > _HANDY_BELOW_MAS:
        reply.note("compass.high_body")
    check_watch_in_use(request, reply, utc_ms)
    log_reading(request, reply, utc_ms)
