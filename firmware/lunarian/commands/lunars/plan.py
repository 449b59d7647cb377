"""`plan`: the bodies worth a lunar now, or the next chance of one."""

from lunarian.almanac.sky import Sky
from lunarian.commands.day.shared import put_dr
from lunarian.commands.observing import almanac_for, conditions_of
from lunarian.commands.reckoned import dr_at
from lunarian.core.compat import TYPE_CHECKING, const
from lunarian.core.errors import Refusal
from lunarian.navigation.altitude import View
from lunarian.navigation.aspect import direction_to, moons_look
from lunarian.navigation.plan import LOOK_AHEAD_DAYS, choices, next_chance
from lunarian.text.phrases import limb_text
from lunarian.text.values import Degrees, Instant, Number

if TYPE_CHECKING:
    from typing import Any

    from lunarian.commands.reply import Reply
    from lunarian.commands.request import Request
    from lunarian.navigation.plan import Choice
    from lunarian.navigation.position import Site


_TENTH_IN_SECONDS = const(6)  # of arc


def _record(choice: "Choice") -> "dict[str, Any]":
    return {
        "body": choice.body.place.name,
        "limb": limb_text(choice.far_limb),
        "dist_deg": Degrees(choice.preset),
        "seconds_per_tenth": Number(_TENTH_IN_SECONDS / abs(choice.rate), 1),
        "rate_arcsec_per_s": Number(choice.rate, 4),
        "moon_alt_deg": Degrees(choice.moon.apparent),
        "moon_azimuth_deg": Degrees(choice.moon.azimuth()),
        "body_alt_deg": Degrees(choice.body.apparent),
        "body_azimuth_deg": Degrees(choice.body.azimuth()),
    }


def _put_next_chance(request: "Request", reply: "Reply", site: "Site", utc_ms: int) -> None:
    only, reply["next_utc"] = request.get("body", ""), None
    try:
        chance = next_chance(lambda near_ms: almanac_for(request, near_ms), site, utc_ms, only)
    except Refusal as refusal:
        field, _ = refusal.args
        if field != "time":
            raise
        return  # the almanac ends first
    reply.details["days_searched"] = LOOK_AHEAD_DAYS
    if chance:
        next_ms, reply["next_body"] = chance
        reply["next_utc"] = Instant(next_ms)


def _put_chances(request: "Request", reply: "Reply", site: "Site", utc_ms: int) -> None:
    from lunarian.navigation.outlook import spells

    days, only, reply["chances"] = request.get("days"), request.get("body", ""), []
    reply.details["days"] = days
    try:
        for start_ms, hours, body in spells(
            lambda near_ms: almanac_for(request, near_ms), site, utc_ms, days, only
        ):
            reply["chances"].append({"utc": Instant(start_ms), "hours": hours, "body": body})
    except Refusal as refusal:
        if refusal.field != "time":
            raise
        reply.note("plan.almanac_ends")


def run_plan(request: "Request", reply: "Reply") -> None:
    utc_ms = request.utc_ms(reply)
    site, conditions = dr_at(request, utc_ms).site, conditions_of(request)
    almanac = almanac_for(request, utc_ms)
    only = reply.details["only"] = request.lunar_body() if "body" in request.values else ""
    found, sky = choices(almanac, conditions, site, utc_ms, only), Sky(almanac, utc_ms)
    moon, sun = (View(sky.place(name), conditions).calculate(site) for name in ("moon", "sun"))
    reply.details.update(moons_look(moon, sun, site))
    reply.details["direction"] = [direction_to(moon, choice.body) for choice in found]
    reply["utc"], reply["bodies"] = Instant(utc_ms), [_record(choice) for choice in found]
    if found:
        reply["moon_limb"] = reply.details["moon_limb"]
    else:
        _put_next_chance(request, reply, site, utc_ms)
    if request.get("days"):
        _put_chances(request, reply, site, utc_ms)
    put_dr(reply, site)
