"""The words of `twilight`."""

from lunarian.core.compat import TYPE_CHECKING, const
from lunarian.core.times import DAY_MS, MINUTE_MS, minute_text
from lunarian.wording.daily import dr_text

if TYPE_CHECKING:
    from collections.abc import Iterator

    from lunarian.commands.reply import Reply


_EVENTS = const("nautical_dawn civil_dawn sunrise sunset civil_dusk nautical_dusk moonrise moonset")


def _to_the_minute(time_ms: int) -> str:
    return minute_text(time_ms + MINUTE_MS // 2)


def _of_day(time_ms: int, day: int) -> str:
    """Returns a time of day, followed by +1d or -1d if it falls after that day or before it."""
    _, _, text = _to_the_minute(time_ms).partition(" ")
    days = (time_ms + MINUTE_MS // 2) // DAY_MS - day
    return "%s %+dd" % (text, days) if days else text


def _all_day(stays_above: "dict[str, bool | None]") -> "Iterator[str]":
    """Yields a sentence for each rising, setting or twilight that the day lacks."""
    if stays_above["sun"] is not None:
        yield "The Sun does not %s." % ("set" if stays_above["sun"] else "rise")
    if stays_above["civil"]:
        yield "It stays too light for the stars."
    elif stays_above["nautical"]:
        yield "The horizon shows all night."
    elif stays_above["nautical"] is False:
        yield "It stays too dark for the horizon."
    elif stays_above["civil"] is False:
        yield "The stars show all day."
    if stays_above["moon"] is not None:
        yield "The Moon does not %s." % ("set" if stays_above["moon"] else "rise")


def word_twilight(reply: "Reply") -> "Iterator[str]":
    day, ahead_ms = reply.details["day"], reply["watch_ahead_s"].ms
    yield ("%-15s%-11s%s" % (reply["date"], "UTC", "watch" if ahead_ms else "")).rstrip()
    for name in _EVENTS.split():
        event, label = reply[name], name[:1].upper() + name[1:].replace("_", " ")
        utc = _of_day(event.ms, day) if event else "none"
        by_watch = _of_day(event.ms + ahead_ms, day) if event and ahead_ms else ""
        yield ("%-15s%-11s%s" % (label, utc, by_watch)).rstrip()
    yield from _all_day(reply["stays_above"])
    yield dr_text(reply)
    # The stars and the horizon show together from civil to nautical twilight.
    for start, words in (("nautical_dawn", "Morning"), ("civil_dusk", "Evening")):
        if reply[start]:
            yield "%s stars: sky~time=%s" % (words, _to_the_minute(reply[start].ms + ahead_ms))
