"""The words of `fix`."""

from lunarian.almanac.bodies import title
from lunarian.core.angles import MINUTE, bearing_text, decimal, position_text
from lunarian.core.compat import TYPE_CHECKING
from lunarian.core.times import clock_text, time_text

if TYPE_CHECKING:
    from collections.abc import Iterator

    from lunarian.commands.reply import Reply


_SOURCES = {
    "track": "along the track",
    "course and speed": "by course and speed",
    "drs": "from the DRs",
}


def run_text(reply: "Reply") -> str:
    if reply["run_from"] not in _SOURCES:
        return "No run assumed: no speed is set"
    source, run = _SOURCES[reply["run_from"]], reply["run_nm"].mas
    if not run:
        return "No run, " + source
    return "Run %s~nm~%s %s" % (
        decimal(run, 1, MINUTE),
        bearing_text(reply.details["run_course"]),
        source,
    )


def word_fix(reply: "Reply") -> "Iterator[str]":
    yield "Fix " + position_text(reply["lat_deg"].mas, reply["lon_deg"].mas)
    yield "95%% within %s~nm" % decimal(reply["error_nm"].mas, 1, MINUTE)
    yield "at %s~UTC" % time_text(reply["utc"].ms)
    yield run_text(reply)
    for index, number in enumerate(reply["sights"]):
        when, name = (
            clock_text(reply["times"][index].ms)[: len("00:00")],
            title(reply["bodies"][index]),
        )
        residual = decimal(reply["residuals_nm"][index].mas, 1, MINUTE, "+")
        ending = ", left out" if number in reply["rejected"] else ""
        yield "%d %s %s %s~nm%s" % (number, when, name, residual, ending)
    if "common_error_arcmin" in reply:
        yield "Common to all altitudes: %s'" % decimal(
            reply["common_error_arcmin"].mas, 1, MINUTE, "+"
        )
