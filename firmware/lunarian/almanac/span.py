"""Finds the almanac file for a date, and evaluates its Chebyshev series.

The layout is in tables/README.md.
"""

from struct import unpack_from

from lunarian.almanac.bodies import ALL_PLANETS
from lunarian.core.compat import const
from lunarian.core.errors import Refusal
from lunarian.core.old_names import HasOldNames
from lunarian.core.tablefile import Table, kept_open, table_names
from lunarian.core.times import DAY_MS, calendar_date

STEP_MS = const(512_000)  # over this the Moon keeps within 0.012″ of a straight line

_SERIES_HEADER = const("<I4H")  # half a segment in steps, and each quantity's unit
_SERIES_HEADER_BYTES = const(12)
_OFFSET_BYTES = const(2)
_MORE_FOLLOWS = const(0x80)  # in a byte of a LEB128 integer
_LEB128_BITS = const(7)  # of the value, in such a byte
_RESULTS_KEPT = const(6)

_DAYS_HEADER = const("<3i")  # the first step, the end step, and the day when UT1 stops being known
_DAYS_HEADER_BYTES = const(12)
_LEAP = const("<ii")  # a day, and TAI - UTC in seconds from then on
_LEAP_BYTES = const(8)

_NAME_START = const("almanac-")
_NAME_END = const(".bin")
_YEAR_DIGITS = const(4)
_FIRST_SHIPPED_YEAR = const(1972)
_LAST_SHIPPED_YEAR = const(2080)
_LAST_SHIPPED_DECADE = const(2070)

_opened: "list[Span]" = []  # the file last used, if any


class Series:
    """Holds quantities tabulated in equal segments of time, counted in steps of STEP_MS.

    The segment last used is kept, and so are the last few results.
    """

    def __init__(self, table: Table, name: str, start_step: int) -> None:
        self._table, self._start_step = table, start_step
        self._offset, _ = table.locate(name)
        header = table.read(self._offset, _SERIES_HEADER_BYTES)
        self._half_steps, *self._units = unpack_from(_SERIES_HEADER, header)
        self._row: int | None = None
        self._quantities: list[tuple[list[int], int, int, int]] = []
        self._recent: dict[int, list[int]] = {}

    def _load(self, row: int, record: "bytes | memoryview") -> None:
        # Terms come highest first. The last two are too large for a float, so they are kept apart.
        quantities = []
        for (*terms, slope, middle), unit in zip(_coefficients(record), self._units):
            quantities.append((terms, unit, middle * unit, slope * unit))
        self._quantities, self._row, self._recent = quantities, row, {}

    def at(self, step: int, row: "int | None" = None) -> "list[int]":
        """Returns each quantity at a step. `row` picks a star, as their rows are not segments."""
        half = self._half_steps
        step -= self._start_step
        if row is None:
            row = step // (2 * half)
        if row != self._row:
            index_at = _SERIES_HEADER_BYTES + row * _OFFSET_BYTES
            self._load(row, self._table.read(self._offset, 0, index_at))
        if step not in self._recent:
            if len(self._recent) == _RESULTS_KEPT:
                self._recent.clear()
            past_middle = step % (2 * half) - half
            x = past_middle / half
            values = []
            for terms, unit, middle, slope in self._quantities:
                # The slope is divided in two parts, so that no product becomes a long integer.
                linear = middle + slope // half * past_middle + slope % half * past_middle // half
                values.append(linear + round(_curve(terms, x) * unit) if terms else linear)
            self._recent[step] = values
        return self._recent[step]


def _coefficients(record: "bytes | memoryview") -> "list[list[int]]":
    """Decodes each quantity's terms: a count, then that many zigzag LEB128 integers."""
    quantities: list[list[int]] = []
    wanted = zigzag = shift = 0
    for byte in record:
        if not wanted:
            wanted = byte
            terms: list[int] = []
            quantities.append(terms)
        elif byte >= _MORE_FOLLOWS:
            zigzag |= (byte - _MORE_FOLLOWS) << shift
            shift += _LEB128_BITS
        else:
            zigzag |= byte << shift
            terms.append(~(zigzag >> 1) if zigzag & 1 else zigzag >> 1)
            zigzag = shift = 0
            wanted -= 1
    return quantities


def _curve(terms: "list[int]", x: float) -> float:
    """Sums the Chebyshev terms of degree two and above, by Clenshaw's method."""
    twice_x = x + x
    newer = older = 0.0
    for term in terms:
        newer, older = twice_x * newer - older + term, newer
    return x * (twice_x * newer - older) - newer


class Span(HasOldNames):
    """Reads one almanac file, which covers a span of years."""

    def __init__(self, name: str, first_year: int, last_year: int) -> None:
        self.years = first_year, last_year
        self._table = kept_open(name)
        self._days = self._table.section("days")
        self._start_step, self._end_step, self.ut1_known_day = unpack_from(_DAYS_HEADER, self._days)
        self._series: dict[str, Series] = {}

    def leap_seconds(self, day: int) -> int:
        """Returns TAI - UTC in seconds, for a day of 1972 or later."""
        for at in range(len(self._days) - _LEAP_BYTES, _DAYS_HEADER_BYTES - 1, -_LEAP_BYTES):
            since_day, seconds = unpack_from(_LEAP, self._days, at)
            if since_day <= day:
                return seconds
        raise self._table.fault("does not reach this time")

    def has(self, name: str) -> bool:
        return self._table.has(name)

    def section(self, name: str) -> "bytes | memoryview":
        return self._table.section(name)

    def at(self, name: str, step: int, row: "int | None" = None) -> "list[int]":
        """Returns a series' quantities at a step of TT, in the units of tables/README.md."""
        if not self._start_step <= step < self._end_step:
            raise self._table.fault("does not reach this time")
        if name not in self._series:
            if name == "mercury" and not self.has(name):
                message = "table %s lacks Mercury; use another body, or build the tables again"
                raise Refusal("body", message % self._table.name)
            if name in ALL_PLANETS:
                self.forget()
            self._series[name] = Series(self._table, name, self._start_step)
        return self._series[name].at(step, row)

    def forget(self) -> None:
        """Lets go of any planet's segment. One is kept at a time, as most work needs no more."""
        self._series = {name: s for name, s in self._series.items() if name not in ALL_PLANETS}


def _is_year(text: str) -> bool:
    return len(text) == _YEAR_DIGITS and text.isdigit()


def spans() -> "list[tuple[str, int, int]]":
    """Lists each almanac file's name, first year and last year."""
    found = []
    for name in table_names():
        if name.startswith(_NAME_START):
            first, _, last = name[len(_NAME_START) : -len(_NAME_END)].partition("-")
            if _is_year(first) and _is_year(last):
                found.append((name, int(first), int(last)))
    return found


def coverage_text() -> str:
    """Words the years that the files cover, like "1769-1780, 1972-2080"."""
    runs: list[tuple[int, int]] = []
    for _, first, last in spans():
        if runs:
            run_first, run_last = runs[-1]
            if first <= run_last + 1:
                runs[-1] = run_first, max(last, run_last)
                continue
        runs.append((first, last))
    return ", ".join("%d-%d" % run for run in runs) or "no years"


def _shipped_name(year: int) -> str:
    """Names the file of the standard set that holds a year."""
    decade = min(year // 10 * 10, _LAST_SHIPPED_DECADE)
    last = _LAST_SHIPPED_YEAR if decade == _LAST_SHIPPED_DECADE else decade + 9
    return "%s%d-%d%s" % (_NAME_START, max(decade, _FIRST_SHIPPED_YEAR), last, _NAME_END)


def span_for(utc_ms: int) -> Span:
    """Opens the file for a date. It reaches two days past each end, so a search needs no other."""
    year, _, _ = calendar_date(utc_ms // DAY_MS)
    for span in _opened:
        first, last = span.years
        if first <= year <= last:
            return span
    _opened.clear()
    for name, first, last in spans():
        if first <= year <= last:
            kept_open(name)  # opened here, as it takes too much stack for a deeper call
            span = Span(name, first, last)
            _opened.append(span)
            return span
    message = "no almanac for %d; the tables cover %s" % (year, coverage_text())
    if _FIRST_SHIPPED_YEAR <= year <= _LAST_SHIPPED_YEAR:
        message += "; table %s is missing" % _shipped_name(year)
    raise Refusal("time", message)
