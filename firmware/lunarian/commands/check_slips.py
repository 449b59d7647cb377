"""The slips that would explain a wild star check. A good one never loads this."""

from lunarian.almanac.bodies import DISCS, title
from lunarian.commands.check import STAR_KEYS, error_of, views_of
from lunarian.commands.weighing import MOST_MISFIT, Outcome, Suspicion, misreadings, offer_likeliest
from lunarian.core.angles import DEGREE, MINUTE, decimal, degrees_minutes
from lunarian.core.compat import TYPE_CHECKING
from lunarian.core.errors import Refusal
from lunarian.core.trig import separation
from lunarian.judging.slips import COMMON, DISTANCE_SLIPS, OCCASIONAL
from lunarian.navigation.aspect import places_above
from lunarian.navigation.star_check import LARGE_ERROR

if TYPE_CHECKING:
    from collections.abc import Iterator

    from lunarian.almanac.place import Place
    from lunarian.almanac.sky import Almanac, Sky
    from lunarian.commands.request import Request
    from lunarian.navigation.position import Site
    from lunarian.text.reply import Reply


def _suspicions(request: "Request", sky: "Sky", places: "list[Place]") -> "Iterator[Suspicion]":
    reading, _ = request.need("dist")
    # A slip no larger than an ordinary error of the arc cannot be told from one.
    slips = [(size, words, rarity) for size, words, rarity in DISTANCE_SLIPS if size > LARGE_ERROR]
    yield from misreadings("dist", reading, lambda mas: degrees_minutes(mas, 3), slips)
    reversed_ic = decimal(-request.get("ic"), 2, MINUTE, "+")
    yield Suspicion("ic", "ic=" + reversed_ic, {"ic": reversed_ic}, COMMON)
    for key, other_key in zip(STAR_KEYS, reversed(STAR_KEYS)):
        other = sky.place(request.need(other_key))
        for place in places:
            if abs(separation(place.vector, other.vector) - reading) < DEGREE:
                change = "%s for %s" % (title(place.name), title(request.need(key)))
                yield Suspicion(key, change, {key: place.name}, OCCASIONAL)


def explain(
    request: "Request", reply: "Reply", almanac: "Almanac", sky: "Sky", site: "Site"
) -> None:
    places = [each for each in places_above(almanac, sky, site) if each.name not in DISCS]
    outcomes = []
    for suspicion in _suspicions(request, sky, places):
        try:
            mended = request.changed(suspicion.fields)
            error = error_of(mended, *views_of(mended, sky, site))
        except Refusal:
            continue
        misfit = abs(error) / LARGE_ERROR
        if misfit < MOST_MISFIT:
            words = "an error of %s'" % decimal(error, 1, MINUTE, "+")
            outcomes.append(Outcome(suspicion, mended, misfit, words))
    offer_likeliest(reply, outcomes)
    reply.suspect("dist", "body", "body2")
