"""A warning or a note, as a value. wording/doubts.py puts it into words."""

from collections import namedtuple

from lunarian.core.compat import TYPE_CHECKING

if TYPE_CHECKING:
    from collections.abc import Iterable


#   code      says which it is, like "fix.weak_cut". Programs rely on it, so it never changes.
#   figures   the numbers and names that its sentence needs. Angles are in mas, and times in ms.
#   suspects  the keys that would explain it, the likeliest first
#   sights    the numbers of the sights that it concerns, when a fix repeats it for only some
Doubt = namedtuple("Doubt", ("code", "figures", "suspects", "sights"))

# The code of one that has only a sentence, which is its figure. Earlier releases stored those.
SENTENCE = "sentence"


def doubt_of(code: str, *figures: object, suspects: "Iterable[str]" = ()) -> Doubt:
    """Returns a doubt that concerns no particular sights of a fix."""
    return Doubt(code, figures, tuple(suspects), ())
