"""Writes values as JSON, in pieces, so that no long string is ever needed."""

from lunarian.core.angles import DEGREE, MINUTE, decimal
from lunarian.core.compat import TYPE_CHECKING, const
from lunarian.core.times import iso_text
from lunarian.text.values import Degrees, Instant, Minutes, Number, Seconds

if TYPE_CHECKING:
    from collections.abc import Iterable, Iterator
    from typing import Any

_DEGREE_PLACES = const(7)
_SPACE = const(0x20)
_DELETE = const(0x7F)
_LAST_SINGLE_CODE = const(0xFFFF)  # later ones are escaped as a pair of surrogates


class Written:
    """Wraps JSON that is text already, such as a logbook entry."""

    def __init__(self, pieces: "Iterable[str]") -> None:
        self.pieces = pieces


def quote(text: str) -> str:
    """Returns a JSON string, in ASCII."""
    text = text.replace("\\", "\\\\").replace('"', '\\"').replace("°", "\\u00b0")
    data = text.encode()
    if data and (min(data) < _SPACE or max(data) >= _DELETE):
        text = "".join(c if _SPACE <= ord(c) < _DELETE else _escaped(ord(c)) for c in text)
    return '"%s"' % text


def _escaped(code: int) -> str:
    if code > _LAST_SINGLE_CODE:
        high, low = divmod(code - _LAST_SINGLE_CODE - 1, 0x400)
        return _escaped(0xD800 + high) + _escaped(0xDC00 + low)
    return "\\u%04x" % code


def degrees(mas: int) -> str:
    return decimal(mas, _DEGREE_PLACES, DEGREE)


def _single(value: "Any") -> "str | None":
    """Returns the JSON of a simple value; None for a list, a dictionary or a Written."""
    kind = type(value)
    if kind is str:
        return quote(value)
    if kind is Degrees:
        return degrees(value.mas)
    if kind is Minutes:
        return decimal(value.mas, value.places, MINUTE)
    if kind is Seconds:
        return decimal(value.ms, value.places, 1000)
    if kind is Number:
        return decimal(value.value, value.places, value.unit)
    if kind is Instant:
        return '"%s"' % iso_text(value.ms)
    if kind is bool:
        return "true" if value else "false"
    if kind is int:
        return str(value)
    return "null" if value is None else None


def member_pieces(
    members: "Iterable[tuple[str, Any]]", opening: str = "{", closing: str = "}"
) -> "Iterator[str]":
    """Yields an object's JSON; or a part of it, with no `closing` or a comma for `opening`."""
    before = opening
    for name, value in members:
        text = _single(value)
        yield '%s"%s": %s' % (before, name, text or "")
        if text is None:
            yield from _compound_pieces(value)
        before = ", "
    yield "{" + closing if before == "{" else closing


def _compound_pieces(value: "Any") -> "Iterator[str]":
    if isinstance(value, Written):
        yield from value.pieces
    elif isinstance(value, dict):
        # MicroPython's dictionaries keep no order.
        yield from member_pieces((name, value[name]) for name in sorted(value))
    else:
        before = "["
        for item in value:
            text = _single(item)
            yield before + (text or "")
            if text is None:
                yield from _compound_pieces(item)
            before = ", "
        yield "[]" if before == "[" else "]"
