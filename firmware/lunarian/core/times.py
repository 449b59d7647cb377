"""Times are whole milliseconds since 2000-01-01 00:00, every day having 86,400 seconds."""

from lunarian.core.compat import const

MINUTE_MS = const(60_000)
HOUR_MS = const(3_600_000)
DAY_MS = const(86_400_000)
_MARCH_OF_YEAR_0 = const(-730_425)  # the day number of its first day
_last_date: "dict[int, tuple[int, int, int]]" = {}  # nearly every call is for the same day


def day_number(year: int, month: int, day: int) -> int:
    """Returns the days since 2000-01-01, in the Gregorian calendar."""
    # Counting years from March puts the leap day last.
    if month < 3:
        year -= 1
    leap_days = year // 4 - year // 100 + year // 400
    return _MARCH_OF_YEAR_0 + 365 * year + leap_days + (153 * ((month + 9) % 12) + 2) // 5 + day - 1


def calendar_date(number: int) -> "tuple[int, int, int]":
    """Returns the year, month and day of a day number."""
    if number not in _last_date:
        year = (number - _MARCH_OF_YEAR_0) * 400 // 146_097 + 1
        while (days := number - day_number(year, 3, 1)) < 0:
            year -= 1
        months = (5 * days + 2) // 153
        _last_date.clear()
        _last_date[number] = (
            year + 1 if months > 9 else year,
            (months + 2) % 12 + 1,
            days - (153 * months + 2) // 5 + 1,
        )
    return _last_date[number]


def is_date(year: int, month: int, day: int) -> bool:
    next_month = day_number(year + month // 12, month % 12 + 1, 1)
    return 1 <= month <= 12 and day >= 1 and day_number(year, month, day) < next_month


def time_text(time_ms: int, places: int = 1, between: str = " ", after: str = "") -> str:
    """Writes a time like 2025-08-18 11:56:36.1, rounded once to so many places."""
    unit = 1000 // 10**places
    day, ms = divmod(time_ms + unit // 2, DAY_MS)
    parts = calendar_date(day) + (between, ms // HOUR_MS, ms // MINUTE_MS % 60, ms // 1000 % 60)
    if not places:
        return "%04d-%02d-%02d%s%02d:%02d:%02d%s" % (parts + (after,))
    return "%04d-%02d-%02d%s%02d:%02d:%02d.%0*d%s" % (parts + (places, ms % 1000 // unit, after))


def iso_text(time_ms: int, places: int = 2) -> str:
    return time_text(time_ms, places, "T", "Z")


def date_text(time_ms: int) -> str:
    return "%04d-%02d-%02d" % calendar_date(time_ms // DAY_MS)


def clock_text(time_ms: int, places: int = 0) -> str:
    """Writes the time of day alone, like 11:56:36."""
    _, _, of_day = time_text(time_ms, places).partition(" ")
    return of_day


def minute_text(time_ms: int) -> str:
    """Writes a time like 2025-08-18 11:56, with the seconds dropped."""
    return time_text(time_ms - time_ms % MINUTE_MS, 0)[: -len(":00")]
