"""The words of `dr`."""

from lunarian.core.angles import MINUTE, bearing_text, decimal, position_text
from lunarian.core.compat import TYPE_CHECKING
from lunarian.core.times import minute_text, time_text

if TYPE_CHECKING:
    from collections.abc import Iterator

    from lunarian.commands.reply import Reply


def word_dr(reply: "Reply") -> "Iterator[str]":
    yield "DR " + position_text(reply["lat_deg"].mas, reply["lon_deg"].mas)
    yield "95%% within %s~nm" % decimal(reply["drerror_nm"].mas, 1, MINUTE)
    yield "at %s~UTC" % time_text(reply["utc"].ms, 0)
    if "speed_kn" in reply:
        course, speed_kn = reply["course_deg"], reply["speed_kn"].value
        yield (
            "Course %s at %s~kn" % (bearing_text(course.mas), decimal(speed_kn))
            if speed_kn
            else "Stopped"
        )
    if "made_good_kn" in reply:
        yield "The last leg made %s~kn" % decimal(reply["made_good_kn"].value)
    if "found_ms" in reply.details:
        yield "From the position of " + minute_text(reply.details["found_ms"])
