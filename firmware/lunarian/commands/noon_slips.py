"""The slips that would explain a noon latitude far from the DR's. A good sight never loads this."""

from lunarian.almanac.bodies import DISCS
from lunarian.commands.noon import Passage, bears_north, latitude_of, misfit_of, passage_of
from lunarian.commands.reckoned import Reckoned
from lunarian.commands.weighing import MOST_MISFIT, Outcome, Suspicion, misreadings, offer_likeliest
from lunarian.core.angles import LATITUDE, LONGITUDE, MINUTE, decimal, degrees_minutes
from lunarian.core.compat import TYPE_CHECKING
from lunarian.core.errors import Refusal
from lunarian.core.times import DAY_MS, date_text
from lunarian.judging.slips import ALTITUDE_SLIPS, COMMON, OCCASIONAL, RARE
from lunarian.navigation.aspect import limb_word
from lunarian.navigation.position import Site
from lunarian.text.reply import Reply

if TYPE_CHECKING:
    from collections.abc import Iterator

    from lunarian.commands.request import Request


def _suspicions(request: "Request", passage: Passage) -> "Iterator[Suspicion]":
    (reading, limb), name = request.need("alt"), passage.place.name
    back = " back" if request.is_back("alt") else ""

    def altitude_text(mas: int, limb: "int | None" = limb) -> str:
        return ("%s %s" % (degrees_minutes(mas, 3), limb_word(limb or 0) or "")).strip() + back

    if limb:
        change = "its~%s" % limb_word(-limb)
        yield Suspicion("alt", change, {"alt": altitude_text(reading, -limb)}, COMMON)
    yield from misreadings("alt", reading, altitude_text, ALTITUDE_SLIPS)
    side = "south" if bears_north(request, passage) else "north"
    yield Suspicion("bears", "it bearing " + side, {"bears": side}, OCCASIONAL)
    # A wrong longitude gives a wrong time, and so a wrong declination.
    for key, letters in (("lat", LATITUDE), ("lon", LONGITUDE)):
        angle = getattr(passage.dr.site, key)
        if request.get(key, None) == angle:  # one from the track was not typed
            text = degrees_minutes(-angle, 1, letters)
            yield Suspicion(key, "the DR at " + text, {key: text}, COMMON)
    horizon = "sea" if request.get("horizon") == "artificial" else "artificial"
    yield Suspicion("horizon", "the %s horizon" % horizon, {"horizon": horizon}, OCCASIONAL)
    other = "upper" if passage.below_pole else "lower"
    yield Suspicion("transit", "its %s transit" % other, {"transit": other}, OCCASIONAL)
    if "date" in request.values and name in DISCS:
        day, _, _ = request.values["date"]
        for date in (date_text((day - 1) * DAY_MS), date_text((day + 1) * DAY_MS)):
            yield Suspicion("date", "the date " + date, {"date": date}, RARE)


def _with_dr_of(mended: "Request", passage: Passage) -> Passage:
    sky, place, (site, error), below_pole = passage
    dr = Reckoned(Site(mended.values.get("lat", site.lat), site.lon), error)
    return Passage(sky, place, dr, below_pole)


def explain(request: "Request", reply: Reply, passage: Passage, lat: "int | None") -> None:
    """`lat` is the latitude that was found, if any was."""
    name, dr, outcomes = passage.place.name, passage.dr, []
    if lat is not None:
        miles = decimal(abs(lat - dr.site.lat), 0, MINUTE)
        reply.warn("The latitude is %s~miles from the DR's." % miles)
    for suspicion in () if dr.error is None else _suspicions(request, passage):
        try:
            mended = request.changed(suspicion.fields)
            # The other slips leave the transit as it was, which spares finding it again.
            is_moved = suspicion.suspect in ("date", "transit", "lon")
            found = passage_of(mended, Reply(), name) if is_moved else _with_dr_of(mended, passage)
            mended_lat = latitude_of(mended, found, bears_north(mended, found)) if found else None
        except Refusal:
            continue
        if found and mended_lat is not None:
            misfit = misfit_of(mended, found, mended_lat)
            if misfit < MOST_MISFIT:
                words = degrees_minutes(mended_lat, 1, LATITUDE)
                outcomes.append(Outcome(suspicion, mended, misfit, words))
    offer_likeliest(reply, outcomes)
    reply.suspect("alt", "lat", "date" if name in DISCS else "body")
