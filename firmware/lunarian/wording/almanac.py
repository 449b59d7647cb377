"""The words of `almanac` and `distances`."""

from lunarian.almanac.bodies import title
from lunarian.core.angles import HALF_TURN, LATITUDE, MINUTE, decimal, degrees_minutes, rounded
from lunarian.core.compat import TYPE_CHECKING, const
from lunarian.core.times import date_text, time_text

if TYPE_CHECKING:
    from collections.abc import Iterator

    from lunarian.commands.reply import Reply


_TENTH_MAS = const(6000)  # of a minute
SENTENCES = {
    "almanac.leap_second": "This is the leap second that ends the day before.",
    "almanac.date_at_greenwich": "No effect on a date at Greenwich: watch, zone.",
}


def _hour_angle_text(mas: int) -> str:
    """Rounds first, so that the result is never 360°."""
    return degrees_minutes(rounded(mas, _TENTH_MAS) * _TENTH_MAS % (2 * HALF_TURN))


def word_almanac(reply: "Reply") -> "Iterator[str]":
    yield "%s %s~UTC" % (title(reply["body"]), time_text(reply["utc"].ms))
    yield "GHA " + _hour_angle_text(reply["gha_deg"].mas)
    if reply["body"] == "aries":
        return
    yield "Dec " + degrees_minutes(reply["dec_deg"].mas, 1, LATITUDE)
    yield "SHA " + _hour_angle_text(reply["sha_deg"].mas)
    for label, name in (("HP", "hp_arcmin"), ("SD", "sd_arcmin")):
        if reply[name].mas:
            yield "%s %s'" % (label, decimal(reply[name].mas, 2, MINUTE))
    if reply["body"] != "moon":
        yield "From the Moon " + degrees_minutes(reply["dist_deg"].mas, 2)


def word_distances(reply: "Reply") -> "Iterator[str]":
    rows = reply["distances"]
    yield "%s %s" % (title(reply["body"]), date_text(rows[0]["utc"].ms))
    yield "UTC distance P.L."
    for number, row in enumerate(rows):
        distance = degrees_minutes(row["dist_deg"].mas, 2)
        yield "%02dh %s %04d" % (3 * number, distance, row["prop_log"])
