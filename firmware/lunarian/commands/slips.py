"""Says what probably went wrong when no time fits a distance."""

from lunarian.almanac.bodies import PLANETS, star_names
from lunarian.almanac.sky import Sky
from lunarian.core.angles import DEGREE, MINUTE, degrees_minutes
from lunarian.core.compat import TYPE_CHECKING
from lunarian.core.times import DAY_MS
from lunarian.core.trig import separation

if TYPE_CHECKING:
    from lunarian.navigation.lunar import Lunar


def likely_slip(lunar: "Lunar") -> str:
    miss, cleared = lunar.at_watch
    tabulated, ideas = cleared - miss, []
    trial = lunar.attempt(lunar.watch_ms)
    if trial.is_visible() and abs(miss) < 10 * MINUTE:
        return "changes too slowly here to give a time; use another body, or measure both altitudes"
    if not trial.is_visible():
        ideas.append("a wrong DR or zone (a body is below the horizon at that time)")
    for days, name in ((-1, "before"), (1, "after")):
        if (
            abs(lunar.almanac.distance(lunar.body, lunar.watch_ms + days * DAY_MS) - cleared)
            < DEGREE
        ):
            ideas.append("the date (the day %s fits)" % name)
    tens = (miss + 5 * DEGREE) // (10 * DEGREE)
    if tens and abs(miss - tens * 10 * DEGREE) < 20 * MINUTE:
        ideas.append("degrees misread by %d" % abs(tens * 10))
    sky = Sky(lunar.almanac, lunar.watch_ms)
    moon = sky.place("moon").vector
    for name in ["sun"] + list(PLANETS) + star_names():
        vector = sky.place(name).vector
        near = abs(separation(moon, vector) - cleared) < 30 * MINUTE
        if near and name != lunar.body and lunar.dr.look(vector)[0] > 0:
            ideas.append("the body (%s fits)" % name)
    message = "no time within 12 hours of the watch fits: it clears to %s, and the almanac has %s. "
    message %= degrees_minutes(cleared), degrees_minutes(tabulated)
    if ideas:
        message += "Likely slip: %s. " % ", or ".join(ideas[:3])
    return message + "Check the limb, body, date and degrees"
