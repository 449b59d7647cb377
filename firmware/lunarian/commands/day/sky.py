"""`sky`: the bodies that are up, what to preset for each, and the three that fix best."""

from lunarian.almanac.sky import Sky
from lunarian.commands.day.shared import put_dr
from lunarian.commands.observing import almanac_for, conditions_of
from lunarian.commands.reckoned import dr_at
from lunarian.core.compat import TYPE_CHECKING, const
from lunarian.navigation.altitude import View
from lunarian.navigation.aspect import limb_word, moons_look, places_above
from lunarian.navigation.survey import best_three, survey
from lunarian.text.values import Degrees, Instant, Number

if TYPE_CHECKING:
    from lunarian.commands.reply import Reply
    from lunarian.commands.request import Request


_HORIZON_LOST_MAS = const(-43_200_000)  # with the Sun 12° down


def run_sky(request: "Request", reply: "Reply") -> None:
    utc_ms = request.corrected(request.time_ms(), reply)
    site, conditions = dr_at(request, utc_ms).site, conditions_of(request)
    almanac = almanac_for(request, utc_ms)
    sky = Sky(almanac, utc_ms)
    sightings = survey(sky, places_above(almanac, sky, site), conditions, site)
    reply["utc"] = Instant(utc_ms)
    reply["best"] = [each.name for each in best_three(sightings)]
    reply["bodies"] = [
        {
            "body": each.name,
            "alt_deg": Degrees(each.preset),
            "limb": limb_word(each.limb),
            "azimuth_deg": Degrees(each.azimuth),
            "magnitude": Number(each.magnitude, 1),
            "visible": each.visible,
        }
        for each in sightings
    ]
    moon, sun = (View(sky.place(name), conditions).calculate(site) for name in ("moon", "sun"))
    reply["sun_alt_deg"] = Degrees(sun.airless)
    put_dr(reply, site)
    reply.details.update(moons_look(moon, sun, site))
    if sun.airless < _HORIZON_LOST_MAS and request.get("horizon") == "sea":
        reply.note("sky.horizon_lost")
