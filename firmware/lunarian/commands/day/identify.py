"""`identify`: which body stood at an altitude and a bearing."""

from lunarian.almanac.sky import Sky
from lunarian.commands.cautions import check_watch_in_use
from lunarian.commands.day.shared import log_reading, put_dr, reading_utc_ms
from lunarian.commands.observing import almanac_for, altitude_of, conditions_of
from lunarian.commands.reckoned import dr_at
from lunarian.core.compat import TYPE_CHECKING, const
from lunarian.core.statistics import DOUBTED_FROM
from lunarian.navigation.aspect import places_above
from lunarian.navigation.identify import matches
from lunarian.text.values import Degrees, Instant

if TYPE_CHECKING:
    from lunarian.commands.reply import Reply
    from lunarian.commands.request import Request


_MOST_NAMED = const(3)


def run_identify(request: "Request", reply: "Reply") -> None:
    _, limb = request.need("alt")
    azimuth, conditions = request.need("azimuth"), conditions_of(request)
    # The body is not known, so a limb is neither needed nor refused.
    measured = altitude_of(request, "alt", "sun" if limb else "a star", conditions)
    utc_ms = reading_utc_ms(request, reply)
    dr, almanac = dr_at(request, utc_ms), almanac_for(request, utc_ms)
    places = places_above(almanac, Sky(almanac, utc_ms), dr.site)
    found = matches(places, conditions, dr.site, dr.error, measured, azimuth)[:_MOST_NAMED]
    reply["utc"] = Instant(utc_ms)
    reply["bodies"] = [
        {
            "body": match.name,
            "off_deg": Degrees(match.off),
            "higher_deg": Degrees(match.higher),
            "right_deg": Degrees(match.to_the_right),
            "fits": match.misfit < DOUBTED_FROM,
        }
        for match in found
    ]
    put_dr(reply, dr.site)
    reply.details.update(measured=measured, azimuth=azimuth)
    fitting = [match.name for match in found if match.misfit < DOUBTED_FROM]
    if not fitting:
        reply.doubt("identify.none_fits", suspects=("azimuth", "time", "alt"))
    elif len(fitting) > 1:
        reply.doubt("identify.several_fit", " ".join(fitting), suspects=("azimuth",))
    check_watch_in_use(request, reply, utc_ms)
    log_reading(request, reply, utc_ms)
