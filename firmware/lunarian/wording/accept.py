"""The words of `accept`."""

from lunarian.core.angles import MINUTE, decimal
from lunarian.core.compat import TYPE_CHECKING
from lunarian.core.times import minute_text
from lunarian.text.phrases import watch_text

if TYPE_CHECKING:
    from collections.abc import Iterator

    from lunarian.commands.reply import Reply


def word_accept(reply: "Reply") -> "Iterator[str]":
    if reply.details["use"] == "practice":
        from lunarian.wording.practice import skill_lines

        yield "Accepted, from %d distances of practice" % reply["distances"]
        yield from skill_lines(reply)
        if reply["index_arcmin"]:
            yield "So ic is now %s'" % decimal(reply["ic_arcmin"].mas, 2, MINUTE, "+")
        return
    yield "Accepted: watch " + watch_text(reply["watch_error_s"].ms)
    yield "95%% within %s~s" % decimal(reply["interval_s"].ms, 0, 1000)
    when = minute_text(reply.details["found_ms"])
    if reply.details["use"] == "best":
        yield "The best of %d, for %s~UTC" % (reply["findings"], when)
        rate_ms, within_ms = reply["rate_s_per_day"].value, reply["rate_interval_s_per_day"].value
        figures = decimal(rate_ms, 2, 1000, "+"), decimal(within_ms, 1, 1000)
        yield "Rate %s~s a~day, 95%% within %s" % figures
    else:
        yield "Found %s~UTC" % when
    yield "Later sights are corrected for it"
