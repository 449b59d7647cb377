"""Dates, times of day and zones as people write them."""

from lunarian.core.times import HOUR_MS, MINUTE_MS, day_number, is_date
from lunarian.text.numbers import Slip, pieces, scaled, take_word

_MONTHS = b" january february march april may june july august september october november december"
_PUNCTUATION = b" ,.-/_"


def _is_month(run: bytes) -> bool:
    return run[0] == 109


def _name_months(gaps: "list[bytes]", runs: "list[bytes]") -> bool:
    """Makes a month's name a run too, written like m10."""
    for index, gap in enumerate(gaps):
        for word in gap.replace(b"-", b" ").replace(b"/", b" ").split() if len(gap) > 2 else ():
            word = word.strip(_PUNCTUATION)
            found = _MONTHS.find(b" " + word)
            if len(word) > 2 and found >= 0:
                runs.insert(index, b"m%d" % (_MONTHS.count(b" ", 0, found) + 1))
                gaps[index : index + 1] = gap.split(word, 1)
                return True
    return False


def _year(digits: bytes) -> int:
    year = int(digits)
    if len(digits) not in (2, 4):
        raise Slip()
    if len(digits) == 2 and 72 <= year <= 80:
        raise Slip("may be 19%d or 20%d; write the year in full" % (year, year))
    return year if len(digits) == 4 else year + (2000 if year < 72 else 1900)


def _date(runs: "list[bytes]", separator: bytes) -> int:
    first, second, last = runs if len(runs) == 3 else (runs[0][:4], runs[0][4:6], runs[0][6:])
    if _is_month(last):
        raise Slip()
    if _is_month(first):
        year, month, day = last, first, second
    elif len(first) == 4:
        year, month, day = first, second, last
    else:
        year, month, day = last, second, first
        if not _is_month(second) and separator != b".":
            one, other = int(first), int(second)
            if len(last) != 4:
                raise Slip("needs the year in full, as in 2025-08-18")
            if other > 12:
                month, day = day, month
            elif 0 < one <= 12 and one != other > 0:
                names = [_MONTHS.split()[each - 1].decode() for each in (other, one)]
                names = [name[0].upper() + name[1:] for name in names]
                raise Slip("may be %d %s or %d %s; write one" % (one, names[0], other, names[1]))
    date = _year(year), int(month.lstrip(b"m")), int(day)
    if len(day) > 2 or not is_date(*date):
        raise Slip("is not a date in the calendar")
    return day_number(*date)


def zone_offset(data: bytes) -> int:
    """Zone time less UTC, in ms. A zone description (ZD) has the opposite sign."""
    if b" " + data + b" " in b" z ut utc gmt 0 ":
        return 0
    data, side = take_word(data, (b" e east ", b" w west ", b" zd ", b" utc gmt ut "))
    gaps, runs = pieces(data)
    sign = gaps[0].strip()
    if sign not in ((b"",) if side in (0, 1) else (b"+", b"-")) or gaps[-1] not in b"h":
        raise Slip("needs a side; write UTC-5, or 5W, or ZD+5")
    if len(runs) == 1 and len(runs[0]) == 4:
        gaps, runs = [b"", b":"], [runs[0][:2], runs[0][2:]]
    if len(runs) == 2 and gaps[1] == b":" and int(runs[1]) < 60:
        size = int(runs[0]) * HOUR_MS + int(runs[1]) * MINUTE_MS
    elif len(runs) == 1 or len(runs) == 2 and gaps[1] in (b".", b","):
        size = scaled(runs[0], b"".join(runs[1:]), HOUR_MS)
    else:
        raise Slip()
    if size > 14 * HOUR_MS or size % (15 * MINUTE_MS):
        raise Slip("needs a zone in quarter hours, within 14 of UTC")
    return -size if (sign == b"-" or side == 1) != (side == 2) else size


def _time_of_day(runs: "list[bytes]", afters: "list[bytes]") -> "tuple[int, int | None]":
    """`afters` holds the gap that follows each run."""
    offset_ms = None
    dashed = len(runs[0]) < 3 and afters[0] == b"-"
    for index in range(len(runs) - 1):
        sign = afters[index][-1:]
        if sign == b"+" or sign == b"-" and (index > 1 or not dashed):
            zone = [runs[n] + afters[n] for n in range(index + 1, len(runs))]
            offset_ms = zone_offset(sign + b"".join(zone))
            runs, afters = runs[: index + 1], afters[:index] + [afters[index][:-1]]
            break
    ending, named = take_word(afters.pop().strip(b" ,").replace(b".", b""), (b" utc gmt ut z ",))
    if named == 0 and offset_ms is None:
        offset_ms = 0
    ending, half = take_word(ending, (b" am ", b" pm "))
    if len(runs[0]) in (4, 6):
        runs[:1] = [runs[0][at : at + 2] for at in range(0, len(runs[0]), 2)]
        afters = [b":"] * (len(runs) - len(afters) - 1) + afters
    fraction = b""
    if len(runs) == 4 and afters[2] in (b".", b",", b"s."):
        fraction, _ = runs.pop(), afters.pop()
    if afters[-1:] == [b"."] and afters != [b".", b"."]:
        raise Slip("has decimal hours or minutes; write hours:minutes:seconds")
    if not 1 < len(runs) < 4 or max(map(len, runs)) > 2 or ending not in (b"", b"m", b"s", b"h"):
        raise Slip()
    for gap in afters:
        if gap != b":" and b" " + gap.strip() + b" " not in b"  : - . h m min ":
            raise Slip()
    hour, minute, ms = int(runs[0]), int(runs[1]), scaled((runs + [b"0"])[2], fraction, 1000)
    if hour > 23 or minute > 59 or ms >= MINUTE_MS or half >= 0 and not 0 < hour < 13:
        raise Slip("needs hours under 24, and minutes and seconds under 60")
    if half >= 0:
        hour = hour % 12 + 12 * half
    return hour * HOUR_MS + minute * MINUTE_MS + ms, offset_ms


def _date_span(gaps: "list[bytes]", runs: "list[bytes]", named: bool) -> "tuple[int, int]":
    """Which of the runs make the date."""
    count = len(runs)
    if len(runs[0]) == 8:
        return 0, 1
    if gaps[1].strip() in (b":", b"h") or len(runs[0]) == 6:
        dated = count > 4 and 4 in (len(runs[-1]), len(runs[-3])) and gaps[-2] == gaps[-3]
        return (count - 3, count) if named or dated else (0, 0)
    if count < 3 or count == 3 and not named and len(runs[0] + runs[2]) < 5 and gaps[1] in b" -":
        return 0, 0
    return 0, 3


def moment(data: bytes) -> "tuple[int | None, int | None, int | None]":
    """The day number, the time of day and the zone's offset: each None if it was left out."""
    gaps, runs = pieces(data)
    named = _name_months(gaps, runs)
    if not runs or gaps[0].strip():
        raise Slip()
    if len(runs[0]) == 5:
        raise Slip("looks like a spreadsheet's count of days")
    start, end = _date_span(gaps, runs, named)
    rest, afters = runs[:start] + runs[end:], gaps[1 : start + 1] + gaps[end + 1 :]
    if start < 0 or named and any(map(_is_month, rest)):
        raise Slip()
    for gap in gaps[start + 1 : end + 1]:
        if b" " + gap.strip(_PUNCTUATION) + b" " not in b"  t st nd rd th at of ":
            raise Slip()
    day = _date(runs[start:end], gaps[start + 1].strip()) if end else None
    return (day,) + _time_of_day(rest, afters) if rest else (day, None, None)
