"""Dates, times of day and zones as people write them."""

from lunarian.core.times import HOUR_MS, MINUTE_MS, day_number, is_date
from lunarian.text.numbers import Slip, pieces, scaled, take_word

_MONTHS = " january february march april may june july august september october november december"
_FILLERS = ("", "t", "st", "nd", "rd", "th", "at", "of")


def _items(text: str) -> "tuple[list[str], list[str]]":
    """As `pieces`, but a month's name is a run too, written like m10."""
    gaps, runs = pieces(text)
    for index, gap in enumerate(gaps):
        for word in gap.replace("-", " ").replace("/", " ").replace(",", " ").replace(".", " ").split():
            if len(word) > 2 and " " + word in _MONTHS:
                runs.insert(index, "m%d" % (_MONTHS.partition(" " + word)[0].count(" ") + 1))
                gaps[index : index + 1] = gap.split(word, 1)
                return gaps, runs
    return gaps, runs


def _year(digits: str) -> int:
    if len(digits) == 4:
        return int(digits)
    if len(digits) != 2:
        raise Slip()
    if "72" <= digits <= "80":
        raise Slip("may be 19%s or 20%s; write the year in full" % (digits, digits))
    return int(digits) + (2000 if digits < "72" else 1900)


def _date(runs: "list[str]", separator: str) -> int:
    if len(runs) == 1:
        runs = [runs[0][:4], runs[0][4:6], runs[0][6:]]
    first, second, last = runs
    if last[0] == "m":
        raise Slip()
    if first[0] == "m":
        year, month, day = last, first[1:], second
    elif len(first) == 4:
        year, month, day = first, second.lstrip("m"), last
    else:
        year, month, day = last, second.lstrip("m"), first
        if second[0] != "m" and separator != ".":
            if len(last) != 4:
                raise Slip("needs the year in full, as in 2025-08-18")
            if int(second) > 12:
                month, day = day, month
            elif 0 < int(first) <= 12 and int(first) != int(second) > 0:
                names = [_MONTHS.split()[int(each) - 1][:3] for each in (second, first)]
                names = [name[0].upper() + name[1:] for name in names]
                raise Slip("may be %s %s or %s %s; write one" % (first, names[0], second, names[1]))
    if len(month) > 2 or len(day) > 2 or not is_date(_year(year), int(month), int(day)):
        raise Slip("is not a date in the calendar")
    return day_number(_year(year), int(month), int(day))


def zone_offset(text: str) -> int:
    """Zone time less UTC, in ms. A zone description (ZD) has the opposite sign."""
    if text in ("z", "ut", "utc", "gmt", "0"):
        return 0
    text, side = take_word(text, ("east e", "west w", "zd", "utc gmt ut"))
    gaps, runs = pieces(text)
    sign = gaps[0].strip()
    if sign not in (("",) if side in (0, 1) else ("+", "-")) or gaps[-1] not in ("", "h"):
        raise Slip("needs a side: UTC-5, or 5W, or ZD+5")
    if len(runs) == 1 and len(runs[0]) == 4:
        gaps, runs = ["", ":"], [runs[0][:2], runs[0][2:]]
    if len(runs) == 2 and gaps[1] == ":" and int(runs[1]) < 60:
        size = int(runs[0]) * HOUR_MS + int(runs[1]) * MINUTE_MS
    elif len(runs) == 1 or len(runs) == 2 and gaps[1] in (".", ","):
        size = scaled(runs[0], "".join(runs[1:]), HOUR_MS)
    else:
        raise Slip()
    if size > 14 * HOUR_MS or size % (15 * MINUTE_MS):
        raise Slip("needs a zone in quarter hours, within 14 of UTC")
    return -size if (sign == "-" or side == 1) != (side == 2) else size


def _time_of_day(text: str) -> "tuple[int, int | None]":
    gaps, runs = pieces(text)
    offset_ms = None
    dashed = len(runs[0]) < 3 and gaps[1] == "-"
    for index in range(1, len(runs)):
        if gaps[index][-1] == "+" or gaps[index][-1] == "-" and (index > 2 or not dashed):
            offset_ms = zone_offset(gaps[index][-1] + _joined(gaps, runs, index, len(runs)))
            gaps, runs = gaps[:index] + [gaps[index][:-1]], runs[:index]
            break
    ending, named = take_word(gaps[-1].strip(), ("utc ut1 gmt ut z",))
    if named == 0 and offset_ms is None:
        offset_ms = 0
    ending, half = take_word(ending, ("a.m. am", "p.m. pm"))
    between = [gap.strip() for gap in gaps[1:-1]]
    if len(runs[0]) in (4, 6):
        runs[:1] = [runs[0][at : at + 2] for at in range(0, len(runs[0]), 2)]
        between = [":"] * (len(runs) - len(between) - 1) + between
    fraction = ""
    if len(runs) == 4 and between[2] in (".", ",", "s."):
        fraction = runs.pop()
        between.pop()
    if len(runs) == 3 and between[1] == "." != between[0] or len(runs) == 2 and between[0] == ".":
        raise Slip("has decimal hours or minutes; write hours:minutes:seconds")
    if not 1 < len(runs) < 4 or any(len(run) > 2 for run in runs) or ending not in ("", "m", "s", "h"):
        raise Slip()
    if any(gap not in ("", ":", "-", ".", "h", "m", "min") for gap in between):
        raise Slip()
    hour, minute, second = [int(run) for run in (runs + ["0"])[:3]]
    if hour > 23 or minute > 59 or second > 59 or half >= 0 and not 0 < hour < 13:
        raise Slip("needs hours under 24, and minutes and seconds under 60")
    if half >= 0:
        hour = hour % 12 + 12 * half
    return hour * HOUR_MS + minute * MINUTE_MS + scaled(str(second), fraction, 1000), offset_ms


def _joined(gaps: "list[str]", runs: "list[str]", start: int, end: int) -> str:
    return "".join(runs[index] + gaps[index + 1] for index in range(start, end))


def moment(text: str) -> "tuple[int | None, int | None, int | None]":
    """The day number, the time of day and the zone's offset: each None if it was left out."""
    gaps, runs = _items(text)
    count = len(runs)
    if not runs or gaps[0].strip():
        raise Slip()
    time_first = gaps[1].strip() in (":", "h") or len(runs[0]) == 6
    named = any(run[0] == "m" for run in runs)
    if len(runs[0]) == 8:
        start, end = 0, 1
    elif time_first and (named or count > 4 and 4 in (len(runs[-1]), len(runs[-3])) and gaps[-2] == gaps[-3]):
        start, end = count - 3, count
    elif time_first or count < 3 or count == 3 and not named and len(runs[0] + runs[2]) < 5 and gaps[1] in " -":
        return (None,) + _time_of_day(text)
    else:
        start, end = 0, 3
    if start < 0 or any(run[0] == "m" for run in runs[:start] + runs[end:]):
        raise Slip()
    if any(gap.strip(" ,.-/_") not in _FILLERS for gap in gaps[start + 1 : end + 1]):
        raise Slip()
    day = _date(runs[start:end], gaps[start + 1].strip())
    rest = _joined(gaps, runs, 0, start).rstrip(" ,") if start else _joined(gaps, runs, end, count)
    return (day,) + _time_of_day(rest) if rest else (day, None, None)
