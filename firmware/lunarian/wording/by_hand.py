"""The words of `clear` and `gmt`."""

from lunarian.core.angles import degrees_minutes
from lunarian.core.compat import TYPE_CHECKING
from lunarian.core.times import time_text
from lunarian.wording.working import time_part_rows

if TYPE_CHECKING:
    from collections.abc import Iterator

    from lunarian.commands.reply import Reply


SENTENCES = {
    "by_hand.uneven_differences": (
        "The differences are uneven: a misread figure, or a short distance."
    ),
    "by_hand.unused_keys": "No effect with true altitudes: {keys}.",
    "by_hand.altitudes_miss": "The altitudes miss the distance by {angle}.",
    "by_hand.slow_distances": (
        "The Moon goes further than that in {}~h: are the distances closer in time?"
    ),
}


def word_clear(reply: "Reply") -> "Iterator[str]":
    details = reply.details
    yield "Cleared " + degrees_minutes(reply["cleared_deg"].mas, 3)
    yield "from " + degrees_minutes(details["distance"], 3)
    for name, before, after in zip(("Moon", "Body"), details["apparent"], details["true"]):
        yield "%s %s true~%s" % (name, degrees_minutes(before, 2), degrees_minutes(after, 2))


def word_gmt(reply: "Reply") -> "Iterator[str]":
    details = reply.details
    yield "UTC " + time_text(reply["utc"].ms)
    yield "Distance %s P.L.~%04d" % (degrees_minutes(details["distance"], 2), reply["prop_log"])
    by_proportion, *by_differences = time_part_rows(details["interpolation"])
    yield by_proportion
    if details["count"] > 2:
        yield from by_differences
