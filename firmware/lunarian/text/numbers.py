"""Reads angles and quantities as navigators write them. An ambiguous form is refused.

The work is done in bytes: MicroPython searches all its names whenever it makes a string.
"""

from collections import namedtuple

from lunarian.core.angles import DEGREE, MINUTE, SECOND, rounded
from lunarian.core.compat import TYPE_CHECKING, const
from lunarian.core.old_names import keep_old_names

if TYPE_CHECKING:
    from collections.abc import Sequence

# In each group, the first character stands for the others.
_LOOKALIKES = const("*°º˚◦∘|'′’‘´ʼ|\"″”“|-−–—‐‑| \xa0\u202f\u2009|c℃|f℉")
_MARKS = const(
    (
        b" * d deg degs degree degrees ",
        b" ' m min mins minute minutes ",
        b" \" '' s sec secs second seconds ",
    )
)
_UNITS = (DEGREE, MINUTE, SECOND)
_NO_UNIT = const(3)
_DIGIT_0 = const(0x30)
_DIGIT_9 = const(0x39)
_LETTER_A = const(0x61)
_LETTER_Z = const(0x7A)
_LAST_ASCII = const(0x7F)

# The digits either side of a point, and the mark or the gap that follows them.
_Number = namedtuple("_Number", ("whole", "fraction", "after"))


class Unreadable(Exception):
    """A value cannot be read. With no message, the field's usual form is the explanation."""


def plain(text: str) -> bytes:
    """Returns lower-case ASCII, with one sign each for degree (*), minute, second, minus, space."""
    data = text.encode()
    if len(data) != len(text):
        for group in _LOOKALIKES.encode().split(b"|"):
            for sign in group[1:].decode():
                data = data.replace(sign.encode(), group[:1])
        if max(data) > _LAST_ASCII:
            raise Unreadable()
    return b" ".join(data.lower().replace(b"`", b"'").split())


def pieces(data: bytes) -> "tuple[list[bytes], list[bytes]]":
    """Returns the gaps before, between and after the runs of digits, and the runs."""
    gaps: list[bytes] = []
    runs: list[bytes] = []
    start = index = 0
    in_run = False
    for byte in data:
        if (_DIGIT_0 <= byte <= _DIGIT_9) is not in_run:
            (runs if in_run else gaps).append(data[start:index])
            start, in_run = index, not in_run
        index += 1
    if in_run:
        runs.append(data[start:])
    gaps.append(b"" if in_run else data[start:])
    return gaps, runs


def scaled(whole: bytes, fraction: bytes, unit: int) -> int:
    """Returns whole.fraction times `unit`, from the digits either side of the point."""
    return int(whole) * unit + rounded(int(fraction or 0) * unit, 10 ** len(fraction))


def take_word(data: bytes, meanings: "Sequence[bytes]") -> "tuple[bytes, int]":
    """Takes a word off either end, and returns the rest and its meaning's index, or -1.

    Each meaning lists its spellings, with spaces round them.
    """
    start, end = 0, len(data)
    while end and _LETTER_A <= data[end - 1] <= _LETTER_Z:
        end -= 1
    while start < end and _LETTER_A <= data[start] <= _LETTER_Z:
        start += 1
    for word, rest in ((data[end:], data[:end]), (data[:start], data[start:])):
        if word:
            word = b" " + word + b" "
            for meaning, spellings in enumerate(meanings):
                if word in spellings:
                    return rest.strip(b" ,"), meaning
    return data, -1


def _numbers(data: bytes) -> "tuple[bool, list[_Number]]":
    """Returns whether there is a minus, and each number."""
    gaps, runs = pieces(data)
    if runs and gaps[0][-1:] in (b".", b","):
        gaps[:1], runs = [gaps[0][:-1], b"."], [b"0"] + runs
    sign, numbers, index = gaps[0].strip(), [], 0
    if not runs or sign not in (b"", b"+", b"-"):
        raise Unreadable()
    while index < len(runs):
        whole, fraction, after = runs[index], b"", gaps[index + 1]
        index += 1
        is_point = after[-1:] in (b".", b",") and b" " not in after
        if is_point and index < len(runs):
            # The mark may stand before the point, as in 16'.8.
            fraction, after = runs[index], after[:-1] + gaps[index + 1]
            index += 1
        numbers.append(_Number(whole, fraction, after))
    return sign == b"-", numbers


def _with_minute_mark_settled(numbers: "list[_Number]") -> "list[_Number]":
    """Reads 16'8 as 16.8'. Refuses 16'48 and 16' 8, which could each be tenths or seconds."""
    minutes, last = numbers[-2:]
    last_is_bare = not (last.fraction or last.after)
    if minutes.after.strip() != b"'" or minutes.fraction or not last_is_bare:
        return numbers
    joined = not minutes.after.endswith(b" ")
    if len(last.whole) == (2 if joined else 1) and int(last.whole) < 60:
        both = (minutes.whole.decode(), last.whole.decode()) * 2
        raise Unreadable("may be %s.%s' or %s'%s\"; write one" % both)
    if joined:
        return numbers[:-2] + [_Number(minutes.whole, last.whole, minutes.after)]
    return numbers


def _marked_unit(after: bytes, is_last: bool) -> "int | None":
    """Returns which of _UNITS the text after a number names; None if it only parts two numbers."""
    if after.endswith(b" -") or after.count(b"-") > 1:
        raise Unreadable()
    mark = after.rstrip(b" ." if is_last else b" .,:-").lstrip()
    if not mark:
        return None
    for unit, spellings in enumerate(_MARKS):
        if b" " + mark + b" " in spellings:
            return unit
    raise Unreadable()


def angle(data: bytes, bare_unit: int = 0) -> int:
    """Reads an angle into mas. A lone unmarked number is degrees, or minutes with `bare_unit` 1."""
    negative, numbers = _numbers(data)
    if len(numbers) > 1:
        numbers = _with_minute_mark_settled(numbers)
    total, unit = 0, bare_unit if len(numbers) == 1 else 0
    for number in numbers:
        is_first, is_last = number is numbers[0], number is numbers[-1]
        marked = _marked_unit(number.after, is_last)
        if marked is not None:
            unit = marked if is_first or marked >= unit else _NO_UNIT
        if unit >= _NO_UNIT or number.fraction and not is_last:
            raise Unreadable()
        if not is_first and int(number.whole) > 59:
            raise Unreadable(
                "needs %s under 60" % ("minutes" if _UNITS[unit] == MINUTE else "seconds")
            )
        total += scaled(number.whole, number.fraction, _UNITS[unit])
        unit += 1
    return -total if negative else total


def coordinate(data: bytes, hemispheres: "Sequence[bytes]") -> int:
    """Reads a latitude or longitude, signed or named, into mas.

    `hemispheres` has the spellings of the positive one and the negative, each with its letter
    first.
    """
    rest, side = take_word(data, hemispheres)
    if side < 0 and data[-2:-1] in (b"d", b"m"):
        rest, side = take_word(data[:-1] + b" " + data[-1:], hemispheres)
    mas = angle(rest)
    if side >= 0 and rest.startswith(b"-"):
        names = tuple(
            (rest[1:] + each[1:2]).upper().decode().replace("*", "°") for each in hemispheres
        )
        raise Unreadable("has a minus and a name: is it %s or %s?" % names)
    may_end_in_seconds = data.endswith(b"s") and data[-2:-1].isdigit()
    if may_end_in_seconds and b"m" in data:
        raise Unreadable("ends in s: seconds or south? Put N or S first")
    return -mas if side == 1 else mas


def measures(data: bytes) -> "tuple[bool, list[tuple[int, bytes]]]":
    """Returns whether there is a minus, and each number in thousandths with its unit."""
    negative, numbers = _numbers(data)
    return negative, [
        (scaled(whole, fraction, 1000), after.replace(b"*", b"").replace(b" ", b"").rstrip(b"."))
        for whole, fraction, after in numbers
    ]


def quantity(data: bytes) -> "tuple[int, bytes]":
    """Reads one signed number into thousandths, and returns it with its unit as written."""
    negative, found = measures(data)
    if len(found) > 1:
        raise Unreadable()
    size, unit = found[0]
    return -size if negative else size, unit


keep_old_names(globals(), "text.numbers")
