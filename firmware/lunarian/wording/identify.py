"""The words of `identify`."""

from lunarian.almanac.bodies import title
from lunarian.core.angles import DEGREE, bearing_text, decimal
from lunarian.core.compat import TYPE_CHECKING
from lunarian.core.times import time_text
from lunarian.wording.daily import dr_text, sextant_text

if TYPE_CHECKING:
    from collections.abc import Iterator

    from lunarian.commands.reply import Reply


SENTENCES = {
    "identify.none_fits": (
        "No body of the almanac fits. It may be a lesser star; and is the bearing true?"
    ),
    "identify.several_fit": "It may be {body}: the bearing must decide.",
}


def word_identify(reply: "Reply") -> "Iterator[str]":
    for number, match in enumerate(reply["bodies"]):
        if match["fits"]:
            verdict = "or " if number else "It was "
        else:
            verdict = "Not "
        higher, right = match["higher_deg"].mas, match["right_deg"].mas
        yield "%s%s: %s°~%s, %s°~%s" % (
            verdict,
            title(match["body"]),
            decimal(abs(higher), 1, DEGREE),
            "lower" if higher < 0 else "higher",
            decimal(abs(right), 0, DEGREE),
            "left" if right < 0 else "right",
        )
    details = reply.details
    yield "%s az~%s" % (sextant_text(details["measured"]), bearing_text(details["azimuth"]))
    yield "%s~UTC" % time_text(reply["utc"].ms, 0)
    yield dr_text(reply)
