"""Finds the nearest thing to a misspelt word."""

from lunarian.core.compat import TYPE_CHECKING
from lunarian.core.old_names import keep_old_names

if TYPE_CHECKING:
    from collections.abc import Sequence


def _edits(word: bytes, choice: bytes) -> int:
    """Returns the Levenshtein distance."""
    row = list(range(len(choice) + 1))
    for letter in word:
        corner, row[0] = row[0], row[0] + 1
        for j, other in enumerate(choice):
            cost = min(row[j] + 1, row[j + 1] + 1, corner + (letter != other))
            corner, row[j + 1] = row[j + 1], cost
    return row[-1]


def nearest(word: str, choices: "Sequence[str]") -> str:
    """Returns the choice that is fewest edits away. An abbreviation or an anagram comes first."""
    typed = word.encode()[:16]

    def remoteness(choice: str) -> "tuple[int, int, str]":
        known = choice.encode()
        edits = _edits(typed, known)
        is_shortened = len(typed) > 2 and known.startswith(typed)
        is_close = is_shortened or sorted(typed) == sorted(known)
        return 0 if is_close else edits, edits, choice

    return min(choices, key=remoteness) if choices else ""


keep_old_names(globals(), "text.hints")
