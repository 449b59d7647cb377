"""Angles and quantities as navigators write them. A form with two readings is refused.

The work is done in bytes: MicroPython searches all its names whenever it makes a string.
"""

from lunarian.core.angles import DEGREE, MINUTE, SECOND, rounded
from lunarian.core.compat import TYPE_CHECKING

if TYPE_CHECKING:
    from collections.abc import Sequence

# In each group, the first character stands for the others.
_LOOKALIKES = "*°º˚|'′’‘´ʼ|\"″”“|-−–—‐‑| \xa0\u202f\u2009|c℃|f℉"
_MARKS = (
    b" * d deg degs degree degrees ",
    b" ' m min mins minute minutes ",
    b" \" '' s sec secs second seconds ",
)
_UNITS = (DEGREE, MINUTE, SECOND)


class Slip(Exception):
    """A value cannot be read. With no message, the field's usual form is the explanation."""


def plain(text: str) -> bytes:
    """Lower case, with one ASCII sign for each of degree (*), minute, second, minus and space."""
    data = text.encode()
    if len(data) != len(text):
        for group in _LOOKALIKES.encode().split(b"|"):
            for sign in group[1:].decode():
                data = data.replace(sign.encode(), group[:1])
        if max(data) > 127:
            raise Slip()
    return b" ".join(data.lower().replace(b"`", b"'").split())


def pieces(data: bytes) -> "tuple[list[bytes], list[bytes]]":
    """The gaps before, between and after the runs of digits, and the runs."""
    gaps: list[bytes] = []
    runs: list[bytes] = []
    start = index = 0
    in_run = False
    for byte in data:
        if (47 < byte < 58) is not in_run:
            (runs if in_run else gaps).append(data[start:index])
            start, in_run = index, not in_run
        index += 1
    if in_run:
        runs.append(data[start:])
    gaps.append(b"" if in_run else data[start:])
    return gaps, runs


def scaled(whole: bytes, fraction: bytes, unit: int) -> int:
    return int(whole) * unit + rounded(int(fraction or 0) * unit, 10 ** len(fraction))


def take_word(data: bytes, meanings: "Sequence[bytes]") -> "tuple[bytes, int]":
    """Takes a word off either end. Each meaning lists its spellings, with spaces round them."""
    start, end = 0, len(data)
    while end and 96 < data[end - 1] < 123:
        end -= 1
    while start < end and 96 < data[start] < 123:
        start += 1
    for word, rest in ((data[end:], data[:end]), (data[:start], data[start:])):
        if word:
            word = b" " + word + b" "
            for meaning, spellings in enumerate(meanings):
                if word in spellings:
                    return rest.strip(b" ,"), meaning
    return data, -1


def _numbers(data: bytes) -> "tuple[bool, list[list[bytes]]]":
    """Whether there is a minus, and each number as [whole, fraction, the mark or gap after it]."""
    gaps, runs = pieces(data)
    if runs and gaps[0] and gaps[0][-1] in b".,":
        gaps[:1], runs = [gaps[0][:-1], b"."], [b"0"] + runs
    sign, numbers, index = gaps[0].strip(), [], 0
    if not runs or sign not in (b"", b"+", b"-"):
        raise Slip()
    while index < len(runs):
        whole, fraction, after = runs[index], b"", gaps[index + 1]
        index += 1
        if index < len(runs) and after[-1] in b".," and b" " not in after:
            # The mark may stand before the point, as in 16'.8.
            fraction, after = runs[index], after[:-1] + gaps[index + 1]
            index += 1
        numbers.append([whole, fraction, after])
    return sign == b"-", numbers


def _settle_minute_mark(numbers: "list[list[bytes]]") -> None:
    """16'8 is 16.8'. But 16'48 and 16' 8 could each be tenths or seconds."""
    before, last = numbers[-2:]
    if before[2].strip() == b"'" and not (last[1] or last[2] or before[1]):
        joined = before[2][-1] != 32
        if len(last[0]) == (2 if joined else 1) and int(last[0]) < 60:
            both = (before[0].decode(), last[0].decode()) * 2
            raise Slip("may be %s.%s' or %s'%s\"; write one" % both)
        if joined:
            before[1] = numbers.pop()[0]


def angle(data: bytes, bare_unit: int = 0) -> int:
    """In mas. One number with no mark is in degrees, or in minutes if `bare_unit` is 1."""
    negative, numbers = _numbers(data)
    if len(numbers) > 1:
        _settle_minute_mark(numbers)
    total, unit = 0, bare_unit if len(numbers) == 1 else 0
    for number in numbers:
        whole, fraction, after = number
        last = number is numbers[-1]
        if after and after != b" ":
            mark = after.rstrip(b" ." if last else b" .,:-").lstrip()
            marked = [u for u in range(3) if b" " + mark + b" " in _MARKS[u]] if mark else [unit]
            if not marked or after.endswith(b" -") or after.count(b"-") > 1:
                raise Slip()
            unit = marked[0] if number is numbers[0] or marked[0] >= unit else 3
        if unit > 2 or fraction and not last:
            raise Slip()
        if number is not numbers[0] and int(whole) > 59:
            raise Slip("needs %s under 60" % ("minutes" if unit == 1 else "seconds"))
        total += scaled(whole, fraction, _UNITS[unit])
        unit += 1
    return -total if negative else total


def coordinate(data: bytes, hemispheres: "Sequence[bytes]") -> int:
    """A latitude or longitude, signed or named. A hemisphere's spellings start with its letter."""
    rest, side = take_word(data, hemispheres)
    if side < 0 and data[-2:-1] in (b"d", b"m"):
        rest, side = take_word(data[:-1] + b" " + data[-1:], hemispheres)
    mas = angle(rest)
    if side >= 0 and rest[0] == 45:
        names = tuple(
            (rest[1:] + each[1:2]).upper().decode().replace("*", "°") for each in hemispheres
        )
        raise Slip("has a minus and a name: is it %s or %s?" % names)
    if side == 1 and data[-1] == 115 and data[-2:-1].isdigit() and b"m" in data:
        raise Slip("ends in s: seconds or south? Put N or S first")
    return -mas if side == 1 else mas


def quantity(data: bytes) -> "tuple[int, bytes]":
    """A number in thousandths, and its unit."""
    negative, numbers = _numbers(data)
    if len(numbers) > 1:
        raise Slip()
    whole, fraction, unit = numbers[0]
    size = scaled(whole, fraction, 1000)
    return -size if negative else size, unit.replace(b"*", b"").replace(b" ", b"").rstrip(b".")
