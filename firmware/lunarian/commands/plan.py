"""The `plan` command."""

from lunarian.almanac.bodies import title
from lunarian.commands.observing import almanac_for, conditions_of, reckoning
from lunarian.core.angles import (
    DEGREE,
    HALF_TURN,
    bearing_text,
    decimal,
    degrees_minutes,
    position_text,
)
from lunarian.core.compat import TYPE_CHECKING
from lunarian.core.errors import Refusal
from lunarian.core.times import iso_text, time_text
from lunarian.core.trig import arctan
from lunarian.navigation.plan import LOOK_AHEAD_DAYS, choices, next_chance
from lunarian.text.reply import degrees, limb_text, quote, record

if TYPE_CHECKING:
    from lunarian.commands.request import Request
    from lunarian.navigation.altitude import View
    from lunarian.text.reply import Reply


def _bearing(view: "View", prefix: str) -> "tuple[str, list[tuple[str, str]]]":
    azimuth = arctan(view.sin_azimuth, view.cos_azimuth) % (2 * HALF_TURN)
    text = "alt~%s° az~%s" % (decimal(view.apparent, 0, DEGREE), bearing_text(azimuth))
    return text, [
        (prefix + "alt_deg", degrees(view.apparent)),
        (prefix + "azimuth_deg", degrees(azimuth)),
    ]


def run_plan(request: "Request", reply: "Reply") -> None:
    utc_ms, site = request.utc_ms(reply), reckoning(request)
    found = choices(almanac_for(request, utc_ms), conditions_of(request), site, utc_ms)
    reply.lines += (
        "Plan for %s~UTC" % time_text(utc_ms, 0),
        "DR " + position_text(site.lat, site.lon),
    )
    bodies: list[str] = []
    for choice in found:
        name, limb = choice.body.place.name, limb_text(choice.far_limb)
        moon_text, moon_members = _bearing(choice.moon, "moon_")
        body_text, body_members = _bearing(choice.body, "body_")
        seconds = 6 / abs(choice.rate)
        members = [
            ("body", quote(name)),
            ("limb", quote(limb)),
            ("dist_deg", degrees(choice.preset)),
            ("seconds_per_tenth", decimal(seconds)),
            ("rate_arcsec_per_s", decimal(choice.rate, 4)),
        ]
        if not bodies:
            lit = ("LL", "UL")[choice.upper_limb_lit]
            reply.put("moon_limb", quote(lit))
            reply.lines.append("Moon %s use~its~%s" % (moon_text, lit))
        bodies.append(record(members + moon_members + body_members))
        trend = "growing" if choice.rate > 0 else "closing"
        reply.lines += (
            "%d~%s %s~%s" % (len(bodies), title(name), limb, degrees_minutes(choice.preset)),
            "  %s %s 0.1'~=~%s~s" % (body_text, trend, decimal(seconds, 0)),
        )
    reply.put("utc", quote(iso_text(utc_ms)))
    reply.put("bodies", bodies)
    if not bodies:
        try:
            chance = next_chance(lambda near_ms: almanac_for(request, near_ms), site, utc_ms)
            outlook = "None here in the next %d days." % LOOK_AHEAD_DAYS
        except Refusal as refusal:
            if refusal.args[0] != "time":
                raise
            chance, outlook = None, "None before the almanac ends."
        reply.put("next_utc", quote(iso_text(chance[0])) if chance else "null")
        if chance:
            reply.put("next_body", quote(chance[1]))
            outlook = "Next chance %s~UTC with %s" % (time_text(chance[0])[:16], title(chance[1]))
        reply.lines += ("No body is worth using now.", outlook)
