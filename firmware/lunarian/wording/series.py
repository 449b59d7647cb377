"""The words of `end`."""

from lunarian.core.angles import MINUTE, bearing_text, decimal
from lunarian.core.compat import TYPE_CHECKING
from lunarian.core.times import clock_text
from lunarian.wording.lunar import answer_lines

if TYPE_CHECKING:
    from collections.abc import Iterator

    from lunarian.commands.reply import Reply


SENTENCES = {
    "series.put_aside": "The unfinished series went to the logbook unreduced.",
    "series.stays_open": "The series stays open.",
    "series.few_distances": "With under 4 distances, each is taken as no better than usual.",
    "series.wide_scatter": "The distances scatter by {minutes}'.",
    "series.readings_disagree": "Readings {numbers} disagree: one may be a blunder.",
    "series.readings_left_out": "Left out as blunders: reading {numbers}.",
}


def _settings_text(reply: "Reply") -> str:
    run = "along the track"
    if "speed_kn" in reply:
        speed_kn, course = reply["speed_kn"].value, bearing_text(reply["course_deg"].mas)
        run = "%s~at~%s~kn" % (course, decimal(speed_kn)) if speed_kn else "no~run"
    return "Used ic~%s', eye~%s~m, %s~C, %s~hPa, %s" % (
        decimal(reply["ic_arcmin"].mas, 2, MINUTE, "+"),
        decimal(reply["eye_m"].value, 1, 1000),
        decimal(reply["temp_c"].value, 0, 1000),
        decimal(reply["pressure_hpa"].value, 0, 1000),
        run,
    )


def word_end(reply: "Reply") -> "Iterator[str]":
    yield from answer_lines(reply)
    yield _settings_text(reply)
    rows = zip(reply.details["readings"], reply["residuals_arcmin"])
    for number, (reading, residual) in enumerate(rows, 1):
        miss = decimal(residual.mas, 2, MINUTE, "+")
        text = "%2d %s %-5s %s'" % (number, clock_text(reading.watch_ms), reading.kind, miss)
        yield text + " left~out" if number in reply["rejected"] else text
