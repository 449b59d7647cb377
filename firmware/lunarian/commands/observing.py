"""Turns a request into what the navigation code takes, and words what several commands share."""

from lunarian.almanac.bodies import title
from lunarian.almanac.sky import Almanac
from lunarian.core.angles import DEGREE, decimal, position_text
from lunarian.core.compat import TYPE_CHECKING
from lunarian.navigation.altitude import Conditions, unlit_depth
from lunarian.navigation.position import Site
from lunarian.navigation.refraction import Air
from lunarian.text.reply import degrees

if TYPE_CHECKING:
    from lunarian.almanac.sky import Place
    from lunarian.commands.request import Request
    from lunarian.navigation.altitude import View
    from lunarian.text.reply import Reply


def almanac_for(request: "Request", near_ms: int) -> Almanac:
    leap = request.get("leap", None)
    return Almanac(
        near_ms, request.get("dut1", None), leap and leap // 1000, request.get("phase") == "on"
    )


def conditions_of(request: "Request") -> Conditions:
    return Conditions(
        Air(request.get("temp") / 1000, request.get("pressure") / 1000),
        request.get("ic"),
        request.get("eye") / 1000,
        request.get("horizon") == "artificial",
        request.get("height") / 1000,
    )


def reckoning(request: "Request") -> Site:
    return Site(request.need("lat"), request.need("lon"))


def put_position(reply: "Reply", site: Site) -> str:
    reply.put("lat_deg", degrees(site.lat))
    reply.put("lon_deg", degrees(site.lon))
    return position_text(site.lat, site.lon)


def warn_of_altitude(reply: "Reply", view: "View", lowest_deg: int) -> None:
    if view.airless < lowest_deg * DEGREE:
        low = "%s is low (%s°): refraction there is uncertain."
        reply.warnings.append(low % (title(view.place.name), decimal(view.airless, 0, DEGREE)))


def note_unlit_limb(reply: "Reply", moon: "View", limb: int, site: Site, sun: "Place") -> None:
    if limb and unlit_depth(moon.place, site.zenith, sun, limb < 0) > 60_000:
        side = "lower" if limb < 0 else "upper"
        reply.notes.append("The Moon's %s limb is not fully lit: check LL or UL." % side)


def warn_of_dip(reply: "Reply", request: "Request") -> None:
    if request.get("eye", None) is None and request.get("horizon") == "sea":
        reply.warnings.append("No height of eye is set, so no dip was applied.")
