"""One almanac file: finds it for a date, and evaluates its Chebyshev series."""

from struct import unpack_from

from lunarian.core.compat import const
from lunarian.core.errors import Refusal
from lunarian.core.tablefile import Table, table_names
from lunarian.core.times import DAY_MS, calendar_date

STEP_MS = const(512_000)  # over this the Moon keeps within 0.012″ of a straight line
_opened: "list[Span]" = []


class Series:
    """Quantities tabulated in equal segments of time, which is counted in steps of STEP_MS.

    The segment last used is kept, and so are the last few results.
    """

    def __init__(self, table: Table, name: str, start_step: int) -> None:
        self._table, self._start_step = table, start_step
        self._offset = table.locate(name)[0]
        self._half, *self._units = unpack_from("<I4H", table.read(self._offset, 12))
        self._row = -1
        self.whole: bytes | memoryview = b""  # the section itself, while many rows are wanted
        self._quantities: list[tuple[list[int], int, int, int]] = []
        self._recent: dict[int, list[int]] = {}

    def _load(self, row: int) -> None:
        if self.whole:
            start, end = unpack_from("<HH", self.whole, 12 + 2 * row)
            record = self.whole[start:end]
        else:
            record = self._table.read(self._offset, 0, 12 + 2 * row)
        self._row, self._quantities, self._recent = -1, [], {}
        wanted = value = shift = 0
        terms: list[int] = []
        for byte in record:
            if not wanted:
                wanted, terms = byte, []
            elif byte > 127:
                value |= byte - 128 << shift
                shift += 7
            else:
                value |= byte << shift
                terms.append(value >> 1 ^ -(value & 1))
                value = shift = 0
                wanted -= 1
                if not wanted:
                    # Terms come highest first. The last two are too large for a float.
                    unit = self._units[len(self._quantities)]
                    self._quantities.append((terms, unit, terms.pop() * unit, terms.pop() * unit))
        self._row = row

    def at(self, step: int, row: "int | None" = None) -> "list[int]":
        """Each quantity at a step. The stars' series has a row for each star, not each segment."""
        half = self._half
        step -= self._start_step
        if row is None:
            row = step // (2 * half)
        if row != self._row:
            self._load(row)
        if step not in self._recent:
            if len(self._recent) > 5:
                self._recent.clear()
            since = step % (2 * half) - half
            x = since / half
            self._recent[step] = [
                middle
                + slope // half * since
                + slope % half * since // half
                + (round(_curve(terms, x) * unit) if terms else 0)
                for terms, unit, middle, slope in self._quantities
            ]
        return self._recent[step]


def _curve(terms: "list[int]", x: float) -> float:
    """Clenshaw's sum of the terms of degree two and above."""
    twice_x = x + x
    newer = older = 0.0
    for term in terms:
        newer, older = twice_x * newer - older + term, newer
    return x * (twice_x * newer - older) - newer


class Span:
    def __init__(self, name: str, first_year: int, last_year: int) -> None:
        self.years = first_year, last_year
        self._table = Table(name)
        days = self._table.section("days")
        numbers = unpack_from("<%di" % (len(days) // 4), days)
        self._start_step, self._end_step, self.ut1_known_day = numbers[:3]
        self._leaps = numbers[3:]
        self._series: dict[str, Series] = {}

    def leap_seconds(self, day: int) -> int:
        index = len(self._leaps) - 2
        while self._leaps[index] > day:
            index -= 2
        return self._leaps[index + 1]

    def at(self, name: str, step: int, row: "int | None" = None) -> "list[int]":
        if not self._start_step <= step < self._end_step:
            raise self._table.fault("does not reach this time")
        return (self._series.get(name) or self._open(name)).at(step, row)

    def _open(self, name: str) -> Series:
        self._series[name] = Series(self._table, name, self._start_step)
        return self._series[name]

    def hold_stars(self, wanted: bool) -> None:
        """Reads all the stars at once, which spares opening the file for each."""
        if not wanted:
            self._series.pop("stars", None)
            return
        try:
            self._open("stars").whole = self._table.section("stars")
        except MemoryError:
            pass  # one at a time will do


def spans() -> "list[tuple[str, int, int]]":
    """Each almanac file's name, first year and last year."""
    return [
        (name, int(name[8:12]), int(name[13:17]))
        for name in table_names()
        if name.startswith("almanac-") and (name[8:12] + name[13:-4]).isdigit() and len(name) == 21
    ]


def coverage_text() -> str:
    runs: list[list[int]] = []
    for _, first, last in spans():
        if runs and first <= runs[-1][1] + 1:
            runs[-1][1] = max(last, runs[-1][1])
        else:
            runs.append([first, last])
    return ", ".join("%d-%d" % tuple(run) for run in runs) or "no years"


def span_for(utc_ms: int) -> Span:
    """The file for a date. It reaches two days past each end, so that a search can use it alone."""
    year = calendar_date(utc_ms // DAY_MS)[0]
    if _opened and _opened[0].years[0] <= year <= _opened[0].years[1]:
        return _opened[0]
    _opened.clear()
    for name, first, last in spans():
        if first <= year <= last:
            _opened.append(Span(name, first, last))
            return _opened[0]
    message = "no almanac for %d; the tables cover %s" % (year, coverage_text())
    if 1972 <= year <= 2080:
        first = min(year, 2079) // 10 * 10
        last = first + 9 + (first == 2070)
        message += "; table almanac-%d-%d.bin is missing" % (max(first, 1972), last)
    raise Refusal("time", message)
