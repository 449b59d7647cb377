"""The words of `plan`."""

from lunarian.almanac.bodies import title
from lunarian.core.angles import DEGREE, bearing_text, decimal, degrees_minutes
from lunarian.core.compat import TYPE_CHECKING
from lunarian.core.times import minute_text, time_text
from lunarian.wording.daily import dr_text

if TYPE_CHECKING:
    from collections.abc import Iterator
    from typing import Any

    from lunarian.commands.reply import Reply


SENTENCES = {"plan.almanac_ends": "The almanac ends before those days do."}


def _where(choice: "dict[str, Any]", which: str) -> str:
    altitude, azimuth = choice[which + "_alt_deg"].mas, choice[which + "_azimuth_deg"].mas
    return "alt~%s° az~%s" % (decimal(altitude, 0, DEGREE), bearing_text(azimuth))


def _outlook(reply: "Reply") -> str:
    if reply["next_utc"]:
        when = minute_text(reply["next_utc"].ms)
        return "Next chance %s~UTC with %s" % (when, title(reply["next_body"]))
    if "days_searched" in reply.details:
        return "None here in the next %d days." % reply.details["days_searched"]
    return "None before the almanac ends."


def word_plan(reply: "Reply") -> "Iterator[str]":
    yield "Plan for %s~UTC" % time_text(reply["utc"].ms, 0)
    yield dr_text(reply)
    for number, choice in enumerate(reply["bodies"], 1):
        if number == 1:
            yield "Moon %s use~its~%s" % (_where(choice, "moon"), reply["moon_limb"])
        distance = degrees_minutes(choice["dist_deg"].mas)
        yield "%d~%s %s~%s" % (number, title(choice["body"]), choice["limb"], distance)
        trend = "growing" if choice["rate_arcsec_per_s"].value > 0 else "closing"
        seconds = decimal(choice["seconds_per_tenth"].value, 0)
        yield "  %s %s 0.1'~=~%s~s" % (_where(choice, "body"), trend, seconds)
    if not reply["bodies"]:
        only = reply.details["only"]
        yield (title(only) + " is not" if only else "No body is") + " worth using now."
        yield _outlook(reply)
        yield "Until then: twilight and sky for a star fix, and noon for the latitude."

    if "chances" in reply:
        yield "Chances in %d days, UTC:%s" % (
            reply.details["days"],
            "" if reply["chances"] else " none",
        )
        for each in reply["chances"]:
            lasting = "%d~h" % each["hours"] if each["hours"] else "<1~h"
            yield "%s %s %s" % (minute_text(each["utc"].ms), lasting, title(each["body"]))
