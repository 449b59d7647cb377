"""Reads dates, times of day and zones as people write them.

A text is split into `runs` of digits, and the `gaps` before, between and after them.
"""

from collections import namedtuple

from lunarian.core.compat import const
from lunarian.core.times import HOUR_MS, MINUTE_MS, calendar_date, day_number, is_date
from lunarian.text.numbers import Unreadable, pieces, scaled, take_word

_MONTHS = const(
    b" january february march april may june july august september october november december"
)
_PUNCTUATION = const(b" ,.-/_")
_ZONE_WORDS = const((b" e east ", b" w west ", b" zd ", b" utc gmt ut "))
_EAST = const(0)
_WEST = const(1)
_DESCRIPTION = const(2)
_WIDEST_ZONE_MS = const(50_400_000)
_SCALE_WORDS = const((b" utc gmt ut z ", b" zt "))
_GREENWICH = const(0)
_ZONE_TIME = const(1)

# `ms` from midnight may reach into a leap second. `offset_ms` is zone time less UTC, if written.
TimeOfDay = namedtuple("TimeOfDay", ("ms", "offset_ms", "has_seconds", "is_leap", "is_zone_time"))


def _is_month(run: bytes) -> bool:
    return run.startswith(b"m")


def _name_months(gaps: "list[bytes]", runs: "list[bytes]") -> bool:
    """Turns a month's name into a run, like m10 for October, and says whether there was one."""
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
        raise Unreadable()
    if len(digits) == 2 and 72 <= year <= 80:
        raise Unreadable("may be 19%d or 20%d; write the year in full" % (year, year))
    return year if len(digits) == 4 else year + (2000 if year < 72 else 1900)


def _in_words(number: int, with_year: bool) -> str:
    year, month, day = calendar_date(number)
    name = _MONTHS.split()[month - 1].decode()
    text = "%d %s" % (day, name[0].upper() + name[1:])
    return "%s %d" % (text, year) if with_year else text


def _orders(runs: "list[bytes]", separator: bytes) -> "list[tuple[bytes, bytes, bytes]]":
    """Lists each way in which the runs might be a year, a month and a day."""
    if len(runs) == 1:
        return [(runs[0][:4], runs[0][4:6], runs[0][6:])]
    first, second, last = runs
    year_first, day_first, month_first = (
        (first, second, last),
        (last, second, first),
        (last, first, second),
    )
    if _is_month(last):
        raise Unreadable()
    if _is_month(first):
        return [month_first]
    if len(first) == 4:
        return [year_first]
    if _is_month(second) or separator == b".":
        return [day_first]
    if len(last) == 4 or len(first) == 1:
        return [day_first, month_first]
    return [day_first, month_first, year_first] if len(last) == 2 else [year_first]


def _date(runs: "list[bytes]", separator: bytes) -> int:
    days: list[int] = []
    for year, month, day in _orders(runs, separator):
        month_number = int(month.lstrip(b"m"))
        if len(day) > 2 or not is_date(2000, month_number, int(day)):
            continue
        date = _year(year), month_number, int(day)
        if is_date(*date) and day_number(*date) not in days:
            days.append(day_number(*date))
    if not days:
        raise Unreadable("is not a date in the calendar")
    if len(days) > 1:
        readings = [_in_words(each, len(runs[-1]) < 4) for each in days]
        raise Unreadable("may be %s; write one" % " or ".join(readings))
    return days[0]


def zone_offset(data: bytes) -> int:
    """Reads zone time less UTC, in ms. A zone description (ZD) has the opposite sign."""
    if b" " + data + b" " in b" z ut utc gmt 0 ":
        return 0
    if data.endswith(b")"):  # as `set` shows it: UTC-05:00 (ZD +5)
        first, _, second = data[:-1].partition(b"(")
        if b")" in data[:-1] or zone_offset(first.strip()) != zone_offset(second.strip()):
            raise Unreadable("names two zones")
        return zone_offset(first.strip())
    data, word = take_word(data, _ZONE_WORDS)
    gaps, runs = pieces(data)
    sign = gaps[0].strip()
    signs = (b"",) if word in (_EAST, _WEST) else (b"+", b"-")
    if sign not in signs or gaps[-1] not in b"h":
        raise Unreadable("needs a side; write UTC-5, or 5W, or ZD+5")
    if len(runs) == 1 and len(runs[0]) == 4:
        gaps, runs = [b"", b":"], [runs[0][:2], runs[0][2:]]
    between = gaps[1] if len(runs) == 2 else None
    if between == b":" and int(runs[1]) < 60:
        size_ms = int(runs[0]) * HOUR_MS + int(runs[1]) * MINUTE_MS
    elif len(runs) == 1 or between in (b".", b","):
        size_ms = scaled(runs[0], b"".join(runs[1:]), HOUR_MS)
    else:
        raise Unreadable()
    if size_ms > _WIDEST_ZONE_MS or size_ms % (15 * MINUTE_MS):
        raise Unreadable("needs a zone in quarter hours, within 14 of UTC")
    if sign == b"-" or word == _WEST:
        size_ms = -size_ms
    return -size_ms if word == _DESCRIPTION else size_ms


def _without_offset(
    runs: "list[bytes]", afters: "list[bytes]"
) -> "tuple[list[bytes], list[bytes], int | None]":
    """Takes a signed offset from UTC off the end. The dashes of 18-46-47 are not signs."""
    dashed = len(runs[0]) < 3 and afters[0] == b"-"
    for index in range(len(runs) - 1):
        sign = afters[index][-1:]
        is_minus = sign == b"-" and (index > 1 or not dashed)
        if sign == b"+" or is_minus:
            zone = [runs[n] + afters[n] for n in range(index + 1, len(runs))]
            offset_ms = zone_offset(sign + b"".join(zone))
            return runs[: index + 1], afters[:index] + [afters[index][:-1]], offset_ms
    return runs, afters, None


def _clock_figures(runs: "list[bytes]", gaps: "list[bytes]") -> "tuple[int, int, int | None]":
    """Returns the hour, the minute, and the seconds in ms if they were written."""
    if len(runs[0]) in (4, 6):
        runs[:1] = [runs[0][at : at + 2] for at in range(0, len(runs[0]), 2)]
        gaps = [b":"] * (len(runs) - len(gaps) - 1) + gaps
    fraction = b""
    if len(runs) == 4 and gaps[-1] in (b".", b",", b"s.", b"s"):
        fraction, runs, gaps = runs[-1], runs[:-1], gaps[:-1]
    if gaps[-1:] == [b"."] and gaps != [b".", b"."]:
        raise Unreadable("has decimal hours or minutes; write hours:minutes:seconds")
    if len(runs) not in (2, 3) or max(map(len, runs)) > 2:
        raise Unreadable()
    for gap in gaps:
        if gap != b":" and b" " + gap.strip() + b" " not in b"  : - . h m min ":
            raise Unreadable()
    return int(runs[0]), int(runs[1]), scaled(runs[2], fraction, 1000) if runs[2:] else None


def _time_of_day(runs: "list[bytes]", afters: "list[bytes]") -> TimeOfDay:
    """Reads a time of day, with any zone. `afters` holds the gap that follows each run."""
    runs, afters, offset_ms = _without_offset(runs, afters)
    ending, scale = take_word(afters[-1].strip(b" ,").replace(b".", b""), _SCALE_WORDS)
    if scale == _GREENWICH and offset_ms is None:
        offset_ms = 0
    ending, half = take_word(ending, (b" am ", b" pm "))
    hour, minute, seconds_ms = _clock_figures(runs, afters[:-1])
    if ending not in (b"", b"m", b"s", b"h"):
        raise Unreadable()
    ms = seconds_ms or 0
    is_leap = ms // 1000 == 60 and minute % 15 == 14  # in some zone, a UTC day may end here
    hour_fits = 1 <= hour <= 12 if half >= 0 else hour < 24
    if not (hour_fits and minute < 60 and (ms < MINUTE_MS or is_leap)):
        raise Unreadable("needs hours under 24, and minutes and seconds under 60")
    if half >= 0:
        hour = hour % 12 + 12 * half
    ms += hour * HOUR_MS + minute * MINUTE_MS
    return TimeOfDay(ms, offset_ms, seconds_ms is not None, is_leap, scale == _ZONE_TIME)


def _date_span(gaps: "list[bytes]", runs: "list[bytes]", named: bool) -> "tuple[int, int]":
    """Returns the start and end of the runs that make the date. `named` means a named month."""
    count = len(runs)
    if len(runs[0]) == 8:
        return 0, 1
    if gaps[1].strip() in (b":", b"h") or len(runs[0]) == 6:  # the time comes first
        has_year = count > 4 and 4 in (len(runs[-1]), len(runs[-3]))
        dated = has_year and gaps[-2] == gaps[-3]
        return (count - 3, count) if named or dated else (0, 0)
    if count < 3:
        return 0, 0
    is_like_a_time = count == 3 and len(runs[0] + runs[2]) < 5 and gaps[1] in b" -"
    return (0, 0) if is_like_a_time and not named else (0, 3)


def day_and_time(data: bytes) -> "tuple[int | None, TimeOfDay | None]":
    """Reads the day number and the time of day: each None if it was left out."""
    gaps, runs = pieces(data)
    named = _name_months(gaps, runs)
    if not runs or gaps[0].strip():
        raise Unreadable()
    if len(runs[0]) == 5:
        raise Unreadable("looks like a spreadsheet's count of days")
    start, end = _date_span(gaps, runs, named)
    rest, afters = runs[:start] + runs[end:], gaps[1 : start + 1] + gaps[end + 1 :]
    if start < 0 or named and any(map(_is_month, rest)):
        raise Unreadable()
    for gap in gaps[start + 1 : end + 1]:
        if b" " + gap.strip(_PUNCTUATION) + b" " not in b"  t st nd rd th at of ":
            raise Unreadable()
    day = _date(runs[start:end], gaps[start + 1].strip()) if end else None
    return day, _time_of_day(rest, afters) if rest else None


def moment(data: bytes) -> "tuple[int | None, int | None, int | None]":
    """Reads the day number, the ms from midnight and the zone's offset: each None if left out."""
    day, time = day_and_time(data)
    return (day, time.ms, time.offset_ms) if time else (day, None, None)
