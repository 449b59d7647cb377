"""A doubt as part of a stored line: `code;sights;figure;figure…`.

A figure is a whole number, or text after a `'`, or whole numbers with a comma after each.
"""

from lunarian.core.compat import TYPE_CHECKING, const
from lunarian.core.doubts import SENTENCE, Doubt, doubt_of

if TYPE_CHECKING:
    from collections.abc import Iterable
    from typing import Any


_ESCAPES = const((("%", "%25"), (";", "%3B"), ("|", "%7C"), ("\t", "%09")))


def _text_of(figure: "Any") -> str:
    if isinstance(figure, tuple):
        return "".join("%d," % number for number in figure)
    if not isinstance(figure, str):
        return "%d" % figure
    for sign, escape in _ESCAPES:
        figure = figure.replace(sign, escape)
    return "'" + figure


def _figure_in(text: str) -> "Any":
    if text.startswith("'"):
        for sign, escape in reversed(_ESCAPES):
            text = text.replace(escape, sign)
        return text[1:]
    return tuple(map(int, text.split(",")[:-1])) if text[-1:] in "," else int(text)


def doubt_text(doubt: Doubt) -> str:
    """Returns a doubt as stored text. Its suspects are left out, as a line keeps them apart."""
    return ";".join([doubt.code] + [_text_of(each) for each in (doubt.sights,) + doubt.figures])


def doubt_in(text: str, suspects: "Iterable[str]", is_sentence: bool) -> Doubt:
    """Reads `doubt_text` back, or the sentence that the first version of a record has instead."""
    if is_sentence:
        return doubt_of(SENTENCE, text, suspects=suspects)
    code, *parts = text.split(";")
    sights, *figures = map(_figure_in, parts)
    return Doubt(code, tuple(figures), tuple(suspects), sights)
