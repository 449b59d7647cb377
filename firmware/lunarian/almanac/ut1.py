"""How far the tables know the Earth's rotation. A lunar does not load this."""

from collections import namedtuple
from struct import unpack

from lunarian.almanac.span import Span, spans

# How far UT1 is observed and predicted, and leap seconds are known, in days from 2000-01-01.
# Older files hold only `predicted_day`, and give None for the others.
Known = namedtuple("Known", ("observed_day", "predicted_day", "leaps_day"))


def _known_in(span: Span) -> Known:
    if not span.has("iers"):
        return Known(None, span.ut1_known_day, None)
    observed_day, leaps_day = unpack("<ii", span.section("iers"))
    return Known(observed_day, span.ut1_known_day, leaps_day)


def rotation_known() -> "Known | None":
    """Reads the file with the newest data, since a folder may hold files of several builds."""
    newest = None
    for name, first_year, last_year in spans():
        known = _known_in(Span(name, first_year, last_year))
        if newest is None or known.predicted_day > newest.predicted_day:
            newest = known
    return newest
