"""The words of `lunar`, and those that `end` shares."""

from lunarian.almanac.bodies import title
from lunarian.core.angles import MINUTE, decimal, degrees_minutes, position_text
from lunarian.core.compat import TYPE_CHECKING
from lunarian.core.times import time_text
from lunarian.text.phrases import altitude_text, limb_text, watch_text

if TYPE_CHECKING:
    from collections.abc import Iterator

    from lunarian.commands.reply import Reply


SENTENCES = {
    "lunar.interval_limits": "The interval leaves out index error and any habit with the limb.",
    "lunar.short_distance": "Short distance: under 10° the time is poor.",
    "lunar.slow_distance": "The distance changes slowly, so the time is poor.",
    "lunar.side_unused": "The Moon's side has no effect without both altitudes.",
    "lunar.weak_cut": "Weak fix: the altitudes cut at under 30°.",
    "lunar.large_watch_error": (
        "Large watch error: a wrong limb makes 1~h of it, a misread degree 2~h."
    ),
    "lunar.dark_limb": "The Moon's {near|far} limb is dark: check near or far.",
    "lunar.dark_planet_limb": "The {near|far} limb of {body} is dark: check near or far.",
    "lunar.second_time": "The distance also fits {time}~UTC.",
    "lunar.second_crossing": "The altitudes also cross at {place}.",
    "lunar.near_meridian": (
        "Weak fix: the altitude is near the meridian, so the longitude {is|and the time are} poor."
    ),
    "lunar.dr_held": (
        "Weak fix: the altitudes cut too finely. The DR {latitude is|latitude and longitude "
        "are} kept."
    ),
    "lunar.altitudes_miss": "The altitudes miss the other figures by {}'.",
    "lunar.disagrees_with_watch": "This disagrees with the watch error in use, {watch}.",
    "lunar.far_from_dr": "The altitudes disagree with the DR by {}~miles.",
}


def _too_much_text(error: int) -> str:
    return "%s'~too~%s" % (decimal(abs(error), 1, MINUTE), "small" if error < 0 else "large")


def _practice_lines(reply: "Reply") -> "Iterator[str]":
    error = reply["practice_error_arcmin"].mas
    yield "Practice: the distance was " + _too_much_text(error)
    yield "%s to the Moon's %s~limb" % (title(reply["body"]), reply["limb"])
    cost_ms = abs(error) * 10 * reply["seconds_per_tenth"].ms // MINUTE
    yield "At sea that would be %s~s of time" % decimal(cost_ms, 0, 1000)


def answer_lines(reply: "Reply") -> "Iterator[str]":
    if reply.get("practice"):
        yield from _practice_lines(reply)
        return
    interval = decimal(reply["interval_s"].ms, 0, 1000)
    yield "Watch %s, 95%%~within~%s~s" % (watch_text(reply["watch_error_s"].ms), interval)
    yield "UTC " + time_text(reply["utc"].ms)
    place = position_text(reply["lat_deg"].mas, reply["lon_deg"].mas)
    if reply["position_from"] == "dr":
        yield "No position: DR~held, " + place
    else:
        held = "" if reply["position_from"] == "altitudes" else ", DR~latitude held"
        yield "Pos %s within~%s~nm%s" % (place, decimal(reply["error_nm"].mas, 0, MINUTE), held)
    yield "%s to the Moon's %s~limb" % (title(reply["body"]), limb_text(reply.details["far_limb"]))
    yield "0.1' of sextant error is %s~s" % decimal(reply["seconds_per_tenth"].ms, 0, 1000)
    if reply.details["may_be_practice"]:
        error = reply.details["sight_error"].mas
        yield "If the watch is right, the distance was " + _too_much_text(error)


def word_lunar(reply: "Reply") -> "Iterator[str]":
    yield from answer_lines(reply)
    distance, *heights = reply.details["readings"]
    cleared = degrees_minutes(reply["cleared_deg"].mas, 2)
    yield "Distance %s cleared~%s" % (degrees_minutes(distance.angle, 2), cleared)
    for height in heights:
        name = "Moon" if height.kind == "hmoon" else title(reply["body"])
        ending = "~back" if height.back else ""
        yield "%s %s%s" % (name, altitude_text(height.angle, height.limb), ending)
    if reply["position_from"] != "dr" and reply.details["dr"]:
        yield "DR " + position_text(*reply.details["dr"])
