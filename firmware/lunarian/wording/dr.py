"""The words of `dr`."""

from lunarian.core.angles import MINUTE, bearing_text, decimal, position_text
from lunarian.core.compat import TYPE_CHECKING
from lunarian.core.times import minute_text, time_text

if TYPE_CHECKING:
    from collections.abc import Iterator

    from lunarian.commands.reply import Reply


SENTENCES = {
    "dr.no_track": "No track runs: give course and speed to start one.",
    "dr.worked_back": "Worked back from the start of the track.",
    "dr.error_kept": (
        "The track keeps its own drerror, unless a leg is given with it.",
        "The track keeps its own DR error, unless a leg is given with it.",
    ),
    "dr.starts_from_setting": "The track starts from the DR that was set.",
    "dr.track_ended": "The track has ended: the DR now stands still.",
    "dr.track_running": (
        "A track runs: dr gives the DR, course and speed.",
        "A track runs: the DR menu gives the DR, course and speed.",
    ),
    "dr.legs_dropped": "Later legs are dropped: {}.",
    "dr.position_doubted": "That position was doubted. {doubt}",
    "dr.run_unknown": (
        "No run is known since that position was found. Leave out time to start then.",
        "No run is known since that position was found.",
    ),
    "dr.settings_unused": (
        "The track keeps its own {typed}: use dr.",
        "The track keeps its own {typed}: use the DR menu.",
    ),
    "dr.half_from_track": "{keys} is the track's, {at the start of its last leg|now}.",
}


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
