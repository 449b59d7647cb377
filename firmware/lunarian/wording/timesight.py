"""The words of `timesight`."""

from lunarian.almanac.bodies import title
from lunarian.core.angles import bearing_text, decimal
from lunarian.core.compat import TYPE_CHECKING
from lunarian.core.times import time_text
from lunarian.text.phrases import watch_text
from lunarian.wording.daily import dr_text, sextant_text

if TYPE_CHECKING:
    from collections.abc import Iterator

    from lunarian.commands.reply import Reply


SENTENCES = {
    "timesight.interval_limits": "The interval leaves out index error and a false dip.",
    "timesight.loose_dr": (
        "It counts a DR error of {miles}~miles. At a known place, give drerror=0.",
        "It counts a DR error of {miles}~miles.",
    ),
    "timesight.disagrees_with_watch": "This disagrees with the watch error in use, {watch}.",
    "timesight.large_watch_error": (
        "Large watch error: the body may have been on the other side of the meridian."
    ),
}


def word_timesight(reply: "Reply") -> "Iterator[str]":
    interval = decimal(reply["interval_s"].ms, 0, 1000)
    yield "Watch %s, 95%%~within~%s~s" % (watch_text(reply["watch_error_s"].ms), interval)
    yield "UTC " + time_text(reply["utc"].ms)
    yield "%s az~%s" % (title(reply["body"]), bearing_text(reply["azimuth_deg"].mas))
    yield sextant_text(reply.details["measured"])
    yield dr_text(reply)
