"""Finds what a misspelt word was meant to be."""

from lunarian.core.compat import TYPE_CHECKING, const
from lunarian.core.old_names import keep_old_names

if TYPE_CHECKING:
    from collections.abc import Sequence


# Real stars that the almanac lacks, and that would pass for misspellings of bodies that it has.
_OTHER_STARS = const(
    b" adhafera alderamin alhena alnasl alnitak alniyat alpherg altais arkab chara chertan "
    b"ginan hadir marfak marfik markeb menkib merak miram mirzam nekkar phecda polis scheat "
    b"situla "
)
_MOST_EDITS = const(3)


def _edits(word: bytes, choice: bytes) -> int:
    """Returns the Levenshtein distance."""
    row = list(range(len(choice) + 1))
    for letter in word:
        corner, row[0] = row[0], row[0] + 1
        for j, other in enumerate(choice):
            cost = min(row[j] + 1, row[j + 1] + 1, corner + (letter != other))
            corner, row[j + 1] = row[j + 1], cost
    return row[-1]


def _is_close(typed: bytes, known: bytes) -> bool:
    """Says whether what was typed is an abbreviation or an anagram."""
    return len(typed) > 2 and known.startswith(typed) or sorted(typed) == sorted(known)


def nearest(word: str, choices: "Sequence[str]") -> str:
    """Returns the choice that is fewest edits away. An abbreviation or an anagram comes first."""
    typed = word.encode()[:16]

    def remoteness(choice: str) -> "tuple[int, int, str]":
        known = choice.encode()
        edits = _edits(typed, known)
        return 0 if _is_close(typed, known) else edits, edits, choice

    return min(choices, key=remoteness) if choices else ""


def misspelt(word: str, choices: "Sequence[str]") -> str:
    """Returns the choice that a word is likely to be a misspelling of, or nothing.

    The longer the choice, the more may be wrong. A short word with another first letter, such as
    rate for date, is taken to be another word.
    """
    choice = nearest(word, choices)
    typed, known = word.encode()[:16], choice.encode()
    most_edits = min(len(known) // 2 - 1, _MOST_EDITS) or 1
    if len(typed) < 3 or len(known) < 6 and typed[:1] != known[:1]:
        most_edits = 0
    return choice if _is_close(typed, known) or _edits(typed, known) <= most_edits else ""


def is_other_star(name: str) -> bool:
    return b" " + name.encode() + b" " in _OTHER_STARS


keep_old_names(globals(), "text.hints")
