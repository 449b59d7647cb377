"""The slips of a lunar, of noon and of a star check in their released forms, from today's table."""

from collections import namedtuple

from lunarian.commands.reply import Mend
from lunarian.core.angles import DEGREE, MINUTE
from lunarian.core.compat import TYPE_CHECKING
from lunarian.core.errors import Refusal
from lunarian.core.statistics import SIGMAS_95
from lunarian.core.times import DAY_MS, HOUR_MS
from lunarian.judging import weighing
from lunarian.judging.evidence import Estimate
from lunarian.judging.lunar_inquiry import LunarInquiry, figures_of, slips_of_lunar
from lunarian.judging.mended_reading import mended
from lunarian.judging.slips import slips_in
from lunarian.navigation.reading import READING_KINDS

if TYPE_CHECKING:
    from collections.abc import Callable, Iterable, Iterator
    from typing import Any

COMMON, OCCASIONAL, RARE = 0.0, 1.0, 2.0
DISTANCE_SLIPS = (
    (2 * MINUTE, "2'", OCCASIONAL),
    (10 * MINUTE, "10'", OCCASIONAL),
    (DEGREE, "1°", COMMON),
    (10 * DEGREE, "10°", RARE),
)
ALTITUDE_SLIPS = ((30 * MINUTE, "30'", RARE),) + DISTANCE_SLIPS[2:]
TIME_SLIPS = (
    (HOUR_MS, "an hour", COMMON),
    (12 * HOUR_MS, "12 hours", COMMON),
    (DAY_MS, "a day", COMMON),
)
MOST_MISFIT = 1.0
_WRONG_LIMBS_CHANCE = 0.02
_WORST_MISFIT = 25

LunarSlip = namedtuple("LunarSlip", ("suspect", "words", "rarity", "changes", "mend"))
Suspicion = namedtuple("Suspicion", ("suspect", "change", "fields", "rarity"))
Outcome = namedtuple("Outcome", ("suspicion", "mended", "misfit", "words"))


def rarity_of(slip: "Any") -> float:
    """Returns minus the logarithm of how often a slip is made, against a wrong limb."""
    return max(weighing.rarity(slip.chance / _WRONG_LIMBS_CHANCE), 0.0)


def _lunar_slip(slip: "Any", figures: "dict[str, Any]") -> LunarSlip:
    of_readings = READING_KINDS + ("time",)
    changes = {key: value for key, value in slip.changes.items() if key not in of_readings}
    mend = (lambda reading: mended(reading, figures, slip)) if changes != slip.changes else None
    return LunarSlip(slip.key, slip.words, rarity_of(slip), changes, mend)


def slips_of(figures: "dict[str, Any]", readings: "dict[str, Any]") -> "Iterator[LunarSlip]":
    figures = figures_of(dict(figures, zone=0, bodies={}), readings)
    return (_lunar_slip(slip, figures) for slip in slips_of_lunar(figures))


def wrong_body(name: str, named: str) -> LunarSlip:
    figures = {"body": named, "bodies": {"body": [(name, True)]}, "hbody": (0, -1), "time": 0}
    (slip,) = slips_in(figures, ["body"])
    return _lunar_slip(slip, figures)


def likely_slips(
    lunar: "Any", known: "Any", figures: "dict[str, Any]", readings: "dict[str, Any]"
) -> "list[tuple[float, LunarSlip]]":
    inquiry, found = LunarInquiry(lunar, known, dict(figures, zone=0), readings), []
    for slip in inquiry.slips():
        try:
            evidence = inquiry.evidence(slip)
        except Refusal:
            continue
        if evidence and (misfit := Estimate(evidence).misfit) < _WORST_MISFIT:
            found.append((misfit / 2 + rarity_of(slip), _lunar_slip(slip, inquiry.figures)))
    return sorted(found, key=lambda each: each[0])


def misreadings(
    key: str, reading: int, text_of: "Callable[[int], str]", slips: "Iterable[Any]"
) -> "Iterator[Suspicion]":
    for size, words, rarity in slips:
        for step, way in ((size, "more"), (-size, "less")):
            change = "a reading %s~%s" % (words, way)
            yield Suspicion(key, change, {key: text_of(reading + step)}, rarity)


def offer_likeliest(reply: "Any", outcomes: "list[Outcome]") -> None:
    fitting = [each for each in outcomes if each.misfit < MOST_MISFIT]
    fitting.sort(key=lambda each: (SIGMAS_95 * each.misfit) ** 2 / 2 + each.suspicion.rarity)
    for (suspect, change, _, _), request, _, words in fitting[:2]:
        reply.offer(Mend(suspect, change, words, request.command, request.typed, None))
