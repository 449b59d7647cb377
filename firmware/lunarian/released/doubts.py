"""Warnings and notes as the sentences that they were, before they became values with codes."""

from collections import namedtuple

from lunarian.core.compat import TYPE_CHECKING
from lunarian.core.doubts import SENTENCE, doubt_of
from lunarian.text.json import Written
from lunarian.wording.doubts import sentence

if TYPE_CHECKING:
    from collections.abc import Iterable
    from typing import Any

DISAGREES = "The altitude disagrees with the DR"
Doubt = namedtuple("Doubt", ("warning", "suspects"))
Circumstances = namedtuple(
    "Circumstances",
    ("index_correction", "far_limb", "north_ms", "east_ms", "suspects", "warnings"),
)


class _Sentences(list):
    """The sentences of a list of doubts. What is added to it, or cleared, reaches that list too."""

    def __init__(self, doubts: "list[Any]") -> None:
        super().__init__([sentence(doubt) for doubt in doubts])
        self._doubts = doubts

    def append(self, text: str) -> None:
        super().append(text)
        self._doubts.append(doubt_of(SENTENCE, text))

    def extend(self, texts: "Iterable[str]") -> None:
        for text in texts:
            self.append(text)

    def __iadd__(self, texts: "Iterable[str]") -> "_Sentences":  # type: ignore[misc, override]
        self.extend(texts)
        return self

    def clear(self) -> None:
        super().clear()
        self._doubts.clear()


def warnings(self: "Any") -> "list[str]":
    """Serves a reply's `warnings`, and the shelf's `notices`."""
    return _Sentences(self.doubts)


def notes(self: "Any") -> "list[str]":
    return _Sentences(self.remarks)


def warn(self: "Any", text: str, *suspects: str) -> None:
    self.doubt(SENTENCE, text, suspects=suspects)


def put(self: "Any", key: str, json: "Any") -> None:
    """Adds a value to a reply, or a list of them, that is JSON text already."""
    self[key] = Written((json,)) if isinstance(json, str) else (Written(each) for each in json)
