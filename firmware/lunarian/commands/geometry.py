"""Warnings that come of where the Moon and the body stood."""

from lunarian.commands.cautions import check_moon_limb
from lunarian.commands.observing import warn_of_altitude, warn_of_planets_limb
from lunarian.core.angles import DEGREE, position_text
from lunarian.core.compat import TYPE_CHECKING, const
from lunarian.core.times import MINUTE_MS, time_text
from lunarian.navigation.altitude import unlit_depth
from lunarian.navigation.position import NO_CUT, WEAK_CUT, site_under
from lunarian.text.reply import limb_text

if TYPE_CHECKING:
    from lunarian.almanac.place import Place
    from lunarian.navigation.lunar import Solution
    from lunarian.text.reply import Reply


_LOWEST_DEG = const(5)
_DARK_ENOUGH = const(3000)
_SLOW_RATE = const(0.3)
_SLOW_OBSERVED_RATE = const(0.22)  # parallax alone can halve the rate of a good sight


def _sun(solution: "Solution") -> "Place":
    trial = solution.trial
    return trial.clearing.body.place if solution.lunar.body == "sun" else trial.sky.place("sun")


def is_limb_dark(solution: "Solution") -> bool:
    """That of the distance."""
    clearing, far_limb = solution.trial.clearing, solution.lunar.far_limb
    towards = clearing.body.place.vector
    return unlit_depth(clearing.moon.place, towards, _sun(solution), far_limb) > _DARK_ENOUGH


def warn_of_geometry(solution: "Solution", reply: "Reply") -> None:
    lunar, trial = solution.lunar, solution.trial
    moon, moon_altitude = trial.clearing.moon, lunar.measured[0]
    if is_limb_dark(solution):
        text = "The Moon's %s limb is dark: check near or far." % limb_text(lunar.far_limb)
        reply.warn(text, "limb")
    if moon_altitude:
        check_moon_limb(reply, "hmoon", moon_altitude.limb, moon.place, _sun(solution), trial.site)
    warn_of_planets_limb(reply, trial.clearing.body, moon.place, _sun(solution))
    _warn_of_time(solution, reply)
    for view in (moon, trial.clearing.body):
        warn_of_altitude(reply, view, _LOWEST_DEG)
    _warn_of_position(solution, reply)


def _warn_of_time(solution: "Solution", reply: "Reply") -> None:
    lunar, trial = solution.lunar, solution.trial
    for other in solution.other_roots[:1]:
        # One altitude always fits on the other side of the meridian too.
        reach = 2 * solution.standing.from_dr + 5 * DEGREE
        is_possible = lunar.altitudes != 1 or other.site.apart(lunar.dr) < reach
        if is_possible and abs(other.utc_ms - trial.utc_ms) > MINUTE_MS:
            reply.warn("The distance also fits %s~UTC." % time_text(other.utc_ms, 0))
    if trial.tabulated < 10 * DEGREE:
        reply.warn("Short distance: under 10° the time is poor.")
    if abs(trial.rate) < (_SLOW_RATE if lunar.altitudes == 2 else _SLOW_OBSERVED_RATE):
        reply.warn("The distance changes slowly, so the time is poor.")


def _warn_of_position(solution: "Solution", reply: "Reply") -> None:
    lunar, standing = solution.lunar, solution.standing
    if lunar.altitudes == 1 and standing.strength < WEAK_CUT:
        poor = "and the time are" if standing.strength < NO_CUT else "is"
        reply.warn("Weak fix: the altitude is near the meridian, so the longitude %s poor." % poor)
    elif lunar.altitudes == 2 and standing.latitude_held:
        kept = "latitude and longitude are" if standing.longitude_held else "latitude is"
        reply.warn("Weak fix: the altitudes cut too finely. The DR %s kept." % kept)
    elif standing.strength < WEAK_CUT:
        reply.warn("Weak fix: the altitudes cut at under 30°.")
    other = site_under(solution.trial.other_crossing)
    is_open = not (standing.latitude_held or reply.mends)
    if is_open and other.apart(lunar.dr) < 2 * standing.from_dr:
        reply.warn("The altitudes also cross at %s." % position_text(other.lat, other.lon))
