"""`almanac` and `distances`: the pages of a printed almanac."""

from lunarian.almanac.sky import Sky
from lunarian.commands.observing import almanac_for
from lunarian.core.angles import HALF_TURN, MAS_PER_RADIAN, rounded
from lunarian.core.compat import TYPE_CHECKING, const
from lunarian.core.errors import Refusal
from lunarian.core.times import DAY_MS
from lunarian.core.trig import lat_lon, separation
from lunarian.navigation.interpolation import INTERVAL_MS, proportional_log
from lunarian.text.values import Degrees, Instant, Minutes

if TYPE_CHECKING:
    from lunarian.commands.reply import Reply
    from lunarian.commands.request import Request


_ROWS = const(9)  # from midnight to midnight


def _hour_angle(mas: int) -> Degrees:
    return Degrees(mas % (2 * HALF_TURN))


def _small_angle(sine: float) -> Minutes:
    """Returns the arcsine of a parallax or a semidiameter, by the first two terms of its series."""
    return Minutes(sine * (1 + sine * sine / 6) * MAS_PER_RADIAN, 4)


def run_almanac(request: "Request", reply: "Reply") -> None:
    name, utc_ms = request.need("body"), request.utc_ms(reply)
    sky = Sky(almanac_for(request, utc_ms), utc_ms)
    reply["body"], reply["utc"] = name, Instant(utc_ms)
    if request.is_leap_second():
        reply.note("almanac.leap_second")
    if name == "aries":
        reply["gha_deg"], reply["dec_deg"] = _hour_angle(sky.aries_gha), Degrees(0)
        return
    place = sky.place(name)
    declination, east = lat_lon(place.vector)
    reply["gha_deg"], reply["dec_deg"] = _hour_angle(-east), Degrees(declination)
    reply["sha_deg"] = _hour_angle(-east - sky.aries_gha)
    reply["hp_arcmin"], reply["sd_arcmin"] = _small_angle(place.sin_hp), _small_angle(place.sin_sd)
    reply["dist_deg"] = Degrees(separation(sky.place("moon").vector, place.vector))


def _day_wanted(request: "Request", reply: "Reply") -> int:
    """Returns the number of the Greenwich day that `date` or `time` gives, or else the clock."""
    for key in ("date", "time"):
        if key in request.values:
            day, of_day_ms, _ = request.values[key]
            if day is None:
                raise Refusal("date", "has no date; expected one like 2025-08-18")
            if key == "date" or of_day_ms is None:
                if "zone" in request.values or "watch" in request.values:
                    reply.note("almanac.date_at_greenwich")
                return day
    return request.utc_ms(reply) // DAY_MS


def run_distances(request: "Request", reply: "Reply") -> None:
    name, start_ms = request.lunar_body(), _day_wanted(request, reply) * DAY_MS
    almanac = almanac_for(request, start_ms)
    times_ms = [start_ms + number * INTERVAL_MS for number in range(_ROWS + 1)]
    table = [almanac.distance(name, utc_ms) for utc_ms in times_ms]
    reply["body"] = name
    reply["distances"] = [
        {
            "utc": Instant(utc_ms),
            "dist_deg": Degrees(distance),
            "prop_log": rounded(proportional_log(following - distance), 1000),
        }
        for utc_ms, distance, following in zip(times_ms, table, table[1:])
    ]
