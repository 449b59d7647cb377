"""Weighs the slips that might explain a doubted noon sight or star check, and offers the best."""

from collections import namedtuple

from lunarian.commands.reply import Mend
from lunarian.core.compat import TYPE_CHECKING, const
from lunarian.core.statistics import SIGMAS_95

if TYPE_CHECKING:
    from collections.abc import Callable, Iterable, Iterator

    from lunarian.commands.reply import Reply


_MOST_OFFERED = const(2)
MOST_MISFIT = const(1.0)  # in 95% figures: a mend that leaves more is not offered

# `fields` are the keys as they would have been typed without the slip.
Suspicion = namedtuple("Suspicion", ("suspect", "change", "fields", "rarity"))
# The request without the slip, the misfit that is left, in 95% figures, and its answer in words.
Outcome = namedtuple("Outcome", ("suspicion", "mended", "misfit", "words"))


def misreadings(
    key: str,
    reading: int,
    text_of: "Callable[[int], str]",
    slips: "Iterable[tuple[int, str, float]]",
) -> "Iterator[Suspicion]":
    """Yields a suspicion that a `reading` in mas was too large or too small by each of `slips`."""
    for size, words, rarity in slips:
        for step, way in ((size, "more"), (-size, "less")):
            change = "a reading %s~%s" % (words, way)
            yield Suspicion(key, change, {key: text_of(reading + step)}, rarity)


def offer_likeliest(reply: "Reply", outcomes: "list[Outcome]") -> None:
    """Offers the best of the outcomes that fit, by their misfit and the rarity of their slips."""
    fitting = [each for each in outcomes if each.misfit < MOST_MISFIT]
    fitting.sort(key=lambda each: (SIGMAS_95 * each.misfit) ** 2 / 2 + each.suspicion.rarity)
    for (suspect, change, _, _), mended, _, words in fitting[:_MOST_OFFERED]:
        reply.offer(Mend(suspect, change, words, mended.command, mended.typed, None))
