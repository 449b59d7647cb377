"""The words of `check`."""

from lunarian.almanac.bodies import title
from lunarian.core.angles import DEGREE, MINUTE, bearing_text, decimal, degrees_minutes
from lunarian.core.compat import TYPE_CHECKING
from lunarian.core.times import time_text
from lunarian.wording.daily import dr_text

if TYPE_CHECKING:
    from collections.abc import Iterator

    from lunarian.commands.reply import Reply


SENTENCES = {
    "check.earlier_forgotten": "The earlier checks are forgotten.",
    "check.two_differ": "The two checks near {degrees}° differ by {minutes}': take a third.",
    "check.refraction_uncertain": (
        "The DR leaves the refraction {minutes}' in doubt: take higher stars."
    ),
    "check.large_error": "{minutes}' is a large error for a sextant: take it again.",
}


def word_check(reply: "Reply") -> "Iterator[str]":
    if "expected_deg" not in reply:
        return
    if "error_arcmin" in reply:
        error = reply["error_arcmin"].mas
        way = "low" if error < 0 else "high"
        yield "Corrected, the sextant reads %s'~%s" % (decimal(abs(error), 2, MINUTE), way)
    yield "%s to %s" % (title(reply["body"]), title(reply["body2"]))
    yield "Expected " + degrees_minutes(reply["expected_deg"].mas, 2)
    if "error_arcmin" in reply:
        yield "Sextant " + degrees_minutes(reply.details["reading"], 2)
    for view in reply.details["views"]:
        altitude, azimuth = decimal(view.apparent, 0, DEGREE), bearing_text(view.azimuth())
        yield "%s alt~%s° az~%s" % (title(view.place.name), altitude, azimuth)
    yield "%s~UTC" % time_text(reply["utc"].ms, 0)
    yield dr_text(reply)
    if reply.get("arc"):
        yield "From %d checks, type:" % reply["checks"]
        yield "set arc=" + reply["arc"].replace(" ", "~").replace(";~", "; ")
    elif "arc" in reply:
        yield "Check other parts of the arc, to get its corrections."
