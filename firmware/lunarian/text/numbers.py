"""Angles and quantities as navigators write them. A form with two readings is refused."""

from lunarian.core.angles import DEGREE, MINUTE, SECOND, rounded
from lunarian.core.compat import TYPE_CHECKING

if TYPE_CHECKING:
    from collections.abc import Sequence

_LOOKALIKES = ("°º˚*", "°"), ("′’‘´`ʼ", "'"), ("″”“", '"'), ("−–—‐‑", "-"), ("\xa0\u202f\u2009", " ")
_MARKS = (
    " ° d deg degs degree degrees ",
    " ' m min mins minute minutes ",
    " \" '' s sec secs second seconds ",
)
_UNITS = (DEGREE, MINUTE, SECOND)


class Slip(Exception):
    """A value cannot be read. With no message, the field's usual form is the explanation."""


def plain(text: str) -> str:
    """Lower case, with one sign for each of degree, minute, second, minus and space."""
    text = text.lower().replace("*", "°").replace("`", "'")
    if len(text.encode()) != len(text):
        for signs, meaning in _LOOKALIKES:
            for sign in signs:
                text = text.replace(sign, meaning)
        text = text.replace("℃", "c").replace("℉", "f")
    return " ".join(text.split())


def pieces(text: str) -> "tuple[list[str], list[str]]":
    """The runs of digits, and the gaps before, between and after them."""
    gaps, runs, data = [], [], text.encode()
    start, in_run = 0, False
    for index, byte in enumerate(data):
        if (47 < byte < 58) != in_run:
            (runs if in_run else gaps).append(data[start:index].decode())
            start, in_run = index, not in_run
    if in_run:
        runs.append(data[start:].decode())
    gaps.append("" if in_run else data[start:].decode())
    return gaps, runs


def scaled(whole: str, fraction: str, unit: int) -> int:
    return int(whole) * unit + (rounded(int(fraction) * unit, 10 ** len(fraction)) if fraction else 0)


def take_word(text: str, words: "Sequence[str]") -> "tuple[str, int]":
    """Takes a word off either end. Each of `words` lists one meaning's spellings, longest first."""
    for meaning, spellings in enumerate(words):
        for word in spellings.split():
            if text.endswith(word) and not text[-len(word) - 1 : -len(word)].isalpha():
                return text[: -len(word)].rstrip(" ,"), meaning
            if text.startswith(word) and not text[len(word) : len(word) + 1].isalpha():
                return text[len(word) :].lstrip(), meaning
    return text, -1


def _numbers(text: str) -> "tuple[str, list[list[str]]]":
    """The sign, and each number as [whole, fraction, the mark or gap after it]."""
    gaps, runs = pieces(text)
    if runs and gaps[0][-1:] in (".", ","):
        gaps[:1], runs = [gaps[0][:-1], "."], ["0"] + runs
    sign, numbers, index = gaps[0].strip(), [], 0
    if not runs or sign not in ("", "+", "-"):
        raise Slip()
    while index < len(runs):
        whole, fraction, after = runs[index], "", gaps[index + 1]
        index += 1
        if index < len(runs) and after[-1] in ".," and " " not in after:
            # The mark may stand before the point, as in 16'.8.
            fraction, after = runs[index], after[:-1] + gaps[index + 1]
            index += 1
        numbers.append([whole, fraction, after])
    return sign, numbers


def angle(text: str, bare_unit: int = 0) -> int:
    """In mas. One number with no mark is in degrees, or in minutes if `bare_unit` is 1."""
    sign, numbers = _numbers(text)
    if len(numbers) > 1 and not numbers[-1][2] and numbers[-2][2].strip() == "'":
        # 16'8 is 16.8'. After a space, one digit could be that or seconds; without, two could.
        before, last = numbers[-2:]
        joined = not before[2].endswith(" ")
        if not (last[1] or before[1]):
            if len(last[0]) == (2 if joined else 1) and int(last[0]) < 60:
                raise Slip("may be %s.%s' or %s'%s\"; write one" % ((before[0], last[0]) * 2))
            if joined:
                before[1] = numbers.pop()[0]
    total, unit = 0, bare_unit - 1 if len(numbers) == 1 else -1
    for index, (whole, fraction, after) in enumerate(numbers):
        last_one = index == len(numbers) - 1
        if after.endswith(" -") or fraction and not last_one:
            raise Slip()
        mark = after.rstrip(" ." if last_one else " .,:-").lstrip()
        marked = [u for u in range(3) if " " + mark + " " in _MARKS[u]] if mark else [unit + 1]
        if not marked or marked[0] > 2 or index and marked[0] <= unit or after.count("-") > 1:
            raise Slip()
        unit = marked[0]
        if index and int(whole) > 59:
            raise Slip("needs %s under 60" % ("minutes" if unit == 1 else "seconds"))
        total += scaled(whole, fraction, _UNITS[unit])
    return -total if sign == "-" else total


def coordinate(text: str, hemispheres: "Sequence[str]") -> int:
    """A latitude or longitude, signed or named."""
    rest, side = take_word(text, hemispheres)
    if side < 0 and text[-1:] in (hemispheres[0][-1], hemispheres[1][-1]) and text[-2:-1] in "dm":
        rest, side = text[:-1], int(text[-1] == hemispheres[1][-1])
    mas = angle(rest)
    if side >= 0 and rest[0] == "-":
        names = [(rest[1:] + each[-1]).upper() for each in hemispheres]
        raise Slip("has a minus and a name: is it %s or %s?" % tuple(names))
    if side == 1 and text[-1] == "s" and text[-2].isdigit() and "m" in text:
        if rest.rpartition("m")[2].strip("in ").replace(".", "").isdigit():
            raise Slip("ends in s: seconds or south? Put N or S first")
    return -mas if side == 1 else mas


def quantity(text: str) -> "tuple[int, str]":
    """A number in thousandths, and its unit."""
    sign, numbers = _numbers(text)
    if len(numbers) > 1:
        raise Slip()
    whole, fraction, unit = numbers[0]
    size = scaled(whole, fraction, 1000)
    return -size if sign == "-" else size, unit.replace("°", "").replace(" ", "").rstrip(".")


def nearest(word: str, choices: "Sequence[str]") -> str:
    """The choice that takes the fewest edits to reach from a misspelt word."""
    word, best = word[:16], (99.0, "")
    for choice in choices:
        row = list(range(len(choice) + 1))
        for letter in word:
            corner, row[0] = row[0], row[0] + 1
            for j, other in enumerate(choice):
                cost = min(row[j] + 1, row[j + 1] + 1, corner + (letter != other))
                corner, row[j + 1] = row[j + 1], cost
        shortened = choice.startswith(word) or word.startswith(choice)
        shuffled = sorted(word) == sorted(choice)
        best = min(best, (0.5 if shortened or shuffled else row[-1], choice))
    return best[1]
