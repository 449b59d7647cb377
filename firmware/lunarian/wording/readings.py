"""The words of the commands that collect a series."""

from lunarian.almanac.bodies import title
from lunarian.core.angles import degrees_minutes, position_text
from lunarian.core.compat import TYPE_CHECKING
from lunarian.core.times import clock_text
from lunarian.text.phrases import altitude_text

if TYPE_CHECKING:
    from collections.abc import Iterator

    from lunarian.commands.reply import Reply


def _series_text(reply: "Reply") -> str:
    return "Series: %s to the Moon's %s~limb" % (title(reply["body"]), reply["limb"])


def word_begin(reply: "Reply") -> "Iterator[str]":
    yield _series_text(reply)
    dr = reply.details["dr"]
    if dr or reply.details["on_track"]:
        yield "DR " + (position_text(dr.site.lat, dr.site.lon) if dr else "from the track")
    else:
        yield "No DR: take both altitudes, before and after the distances"


def word_obs(reply: "Reply") -> "Iterator[str]":
    reading = reply.details["reading"]
    if reading.kind == "dist":
        text = "Distance " + degrees_minutes(reading.angle, 2)
    else:
        text = title(reply.details["body"]) + " " + altitude_text(reading.angle, reading.limb)
    ending = "~back" if reading.back else ""
    yield "%d~%s %s%s" % (reply["obs"], clock_text(reading.watch_ms, 1), text, ending)


def word_undo(reply: "Reply") -> "Iterator[str]":
    if reply.details["reopened"]:
        yield "The series is open again"
    if "removed" in reply:
        yield "Reading %d removed" % reply.details["number"]
    yield "%d readings" % reply["readings"]


def word_cancel(reply: "Reply") -> "Iterator[str]":
    yield "Series cancelled"


def word_resume(reply: "Reply") -> "Iterator[str]":
    yield _series_text(reply)
    yield "Open again, with %d readings" % reply["readings"]
