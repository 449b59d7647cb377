"""Looks for a slip in one altitude sight, and gives the words and the fields that would mend it."""

from lunarian.almanac.bodies import title
from lunarian.commands.fixes.altitude import altitude_and_limb, sighted
from lunarian.commands.observing import almanac_for, conditions_of
from lunarian.commands.reckoned import position_fields, track_of
from lunarian.commands.reply import Mend
from lunarian.commands.request import merged
from lunarian.core.angles import DEGREE, MINUTE, decimal, degrees_minutes
from lunarian.core.compat import TYPE_CHECKING
from lunarian.core.errors import Refusal
from lunarian.core.times import DAY_MS, iso_text
from lunarian.judging.altitudes import SuspectSight, likeliest, slips_in, wrong_stars
from lunarian.navigation.position import Site
from lunarian.store.findings import StoredFindings
from lunarian.text.phrases import watch_text

if TYPE_CHECKING:
    from typing import Any

    from lunarian.commands.reckoned import Reckoned
    from lunarian.commands.reply import Reply
    from lunarian.commands.request import Request
    from lunarian.judging.altitudes import AltitudeSlip
    from lunarian.navigation.altitude import View
    from lunarian.navigation.reckoning import Track


_LIMB_WORDS = {-1: " LL", 0: " C", 1: " UL", None: ""}


def case_of(
    sight: "Request", view: "View", site: Site, reach: float, track: "Track | None"
) -> SuspectSight:
    """Returns a sight to be searched. `reach` is the 95% figure of `site`, in mas."""
    error_ms = sight.get("watch")
    utc_ms = sight.time_ms() - error_ms
    try:
        other_horizon = sight.with_values({"horizon": _other_horizon(sight)})
        _, otherwise, _ = sighted(other_horizon, utc_ms, conditions_of(other_horizon))
    except Refusal:
        otherwise = None
    in_force = [each.error_ms for each in StoredFindings(sight.session.shelf).read()[-1:]]
    in_force.append(sight.session.settings.get("watch", 0))
    watches_ms = [each - error_ms for each in set(in_force) if each != error_ms]
    almanac = almanac_for(sight, utc_ms)
    return SuspectSight(view, utc_ms, almanac, site, reach, track, otherwise, watches_ms)


def _other_horizon(sight: "Request") -> str:
    return "sea" if sight.get("horizon") == "artificial" else "artificial"


def mending_values(sight: "Request", slip: "AltitudeSlip") -> "dict[str, Any]":
    """Returns the values that the sight would have had without the slip."""
    key, amount = slip.key, slip.amount
    if key in ("alt", "limb"):
        reading, limb = altitude_and_limb(sight)
        altitude = (reading + amount, limb) if key == "alt" else (reading, -(limb or 0))
        return {"alt": altitude, "limb": None}
    if key == "time":
        return {key: divmod(sight.time_ms() + amount, DAY_MS) + (0,)}
    if key == "watch":
        return {key: sight.get(key) + amount}
    if key == "eye":
        return {key: round(sight.get(key) * amount)}
    if key == "horizon":
        return {key: _other_horizon(sight)}
    return {key: amount if key == "body" else -sight.need(key)}


def mending_fields(sight: "Request", slip: "AltitudeSlip") -> "dict[str, str]":
    """Returns the fields that would have been typed without the slip."""
    key = "alt" if slip.key == "limb" else slip.key
    value = mending_values(sight, slip)[key]
    if key == "alt":
        reading, limb = value
        ending = _LIMB_WORDS[limb] + (" back" if sight.is_back("alt") else "")
        return {"alt": degrees_minutes(reading, 4) + ending, "limb": ""}
    if key == "time":
        time_ms = sight.time_ms() + slip.amount
        value = sight.time_as_written(time_ms) if sight.lacks_seconds() else iso_text(time_ms, 3)
    elif key == "watch":
        value = decimal(value, 3, 1000)
    elif key == "ic":
        value = decimal(value, 3, MINUTE, "+")
    elif key == "eye":
        value = decimal(value, 3, 1000) + "m"
    elif key in ("lat", "lon"):
        value = position_fields(value, value)[key]
    return {key: value}


def mended(typed: "dict[str, str]", changes: "dict[str, str]") -> "dict[str, str]":
    """Returns typed fields with some changed. A field that is changed to nothing is left out."""
    return {key: text for key, text in merged(typed, changes).items() if text}


def change_text(sight: "Request", slip: "AltitudeSlip") -> str:
    """Returns the mend in words, such as "the Sun's UL", to follow "With"."""
    key, amount = slip.key, slip.amount
    if key == "alt":
        return "the altitude %s %s" % (slip.words, "more" if amount > 0 else "less")
    if key == "limb":
        _, limb = altitude_and_limb(sight)
        return "the %s's %s" % (title(sight.need("body")), "UL" if limb == -1 else "LL")
    if key == "time":
        return "the time %s %s" % (slip.words, "later" if amount > 0 else "earlier")
    if key == "watch":
        return "the watch " + watch_text(sight.get(key) + amount)
    if key == "ic":
        return "ic~" + decimal(-sight.get(key), 1, MINUTE, "+")
    if key == "eye":
        return "the height of eye in " + slip.words
    if key == "horizon":
        return "the %s horizon" % _other_horizon(sight)
    if key == "body":
        return "%s for %s" % (title(amount), title(sight.need("body")))
    return "the DR " + slip.words


def suspect_of(slip: "AltitudeSlip") -> str:
    return "alt" if slip.key == "limb" else slip.key


def mend_sight(
    request: "Request",
    reply: "Reply",
    view: "View",
    dr: "Reckoned",
    joint: float,
    before: "list[str | int]",
) -> None:
    """Offers the slips that would bring a sight to within about `joint` mas of its DR.

    `before` is the stored sights without this one, as the `lines` of a mend.
    """
    is_given = "lat" in request.values or "lon" in request.values
    track = None if is_given else track_of(request)
    case = case_of(request, view, dr.site, joint, track)
    slips = slips_in(case) + wrong_stars([case])[0]
    offered: list[tuple[str, Any]] = []
    for slip in likeliest(slips):
        if slip.with_track:
            if (slip.key, slip.amount) not in offered:
                change = change_text(request, slip)
                reply.doubt("slip.in_the_track_too", change, suspects=[suspect_of(slip)])
            continue
        offered.append((slip.key, slip.amount))
        way = "away" if slip.intercept < 0 else "toward"
        outcome = "%s~nm~%s" % (decimal(abs(slip.intercept), 1, MINUTE), way)
        fields = mended(request.typed, mending_fields(request, slip))
        reply.offer(
            Mend(suspect_of(slip), change_text(request, slip), outcome, "sight", fields, before)
        )
    reply.suspect(*(suspect_of(slip) for slip in sorted(slips)))
    if not slips:
        reply.doubt("slip.none_found")
        is_gross = abs(view.true - view.calculated) > 2 * DEGREE
        reply.suspect(*(("time", "body", "alt") if is_gross else ("lat", "lon", "alt")))
