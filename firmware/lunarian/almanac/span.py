"""One almanac file: finds it for a date, and evaluates its Chebyshev series."""

from struct import unpack_from

from lunarian.core.errors import Refusal
from lunarian.core.tablefile import Table, table_names
from lunarian.core.times import DAY_MS, calendar_date

_opened: "list[Span]" = []


class Series:
    """Quantities tabulated in equal segments of time. The segment last used is kept."""

    def __init__(self, table: Table, name: str, start_ms: int) -> None:
        self._table, self._start_ms = table, start_ms
        self._offset = table.locate(name)[0]
        self._half_s, *self._units = unpack_from("<I4H", table.read(self._offset, 12))
        self._row = -1
        self._terms: list[list[int]] = []

    def _load(self, row: int) -> None:
        start, end = unpack_from("<HH", self._table.read(self._offset + 12 + 2 * row, 4))
        self._row, self._terms = -1, []
        wanted = value = shift = 0
        terms: list[int] = []
        for byte in self._table.read(self._offset + start, end - start):
            if len(terms) == wanted:
                wanted, terms = byte, []
                self._terms.append(terms)
            elif byte > 127:
                value |= byte - 128 << shift
                shift += 7
            else:
                value |= byte << shift
                terms.append(value >> 1 ^ -(value & 1))
                value = shift = 0
        self._row = row

    def at(self, tt_ms: int, row: "int | None" = None) -> "list[int]":
        """Each quantity at a time. The stars' series has a row for each star, not each segment."""
        half_ms = self._half_s * 1000
        segment, since_ms = divmod(tt_ms - self._start_ms, 2 * half_ms)
        row = segment if row is None else row
        if row != self._row:
            self._load(row)
        since_ms -= half_ms
        x = ((since_ms << 24) // half_ms) / 0x1000000  # exact, whatever the size of a word
        twice_x = x + x
        values = []
        for terms, unit in zip(self._terms, self._units):
            # Terms come highest first. Clenshaw's sum takes all but the last two, which are
            # too large for a float.
            newer = older = 0.0
            for term in terms[:-2]:
                newer, older = term + twice_x * newer - older, newer
            curve = x * (twice_x * newer - older) - newer
            line = terms[-1] * unit + terms[-2] * unit * since_ms // half_ms
            values.append(line + round(curve * unit))
        return values


class Span:
    def __init__(self, name: str, first_year: int, last_year: int) -> None:
        self.years = first_year, last_year
        self._table = Table(name)
        days = self._table.section("days")
        start_day, end_day, self.ut1_known_day, *self.leaps = unpack_from(
            "<%di" % (len(days) // 4), days
        )
        self.start_ms, self.end_ms = start_day * DAY_MS, end_day * DAY_MS
        self._series: dict[str, Series] = {}

    def at(self, name: str, tt_ms: int, row: "int | None" = None) -> "list[int]":
        if not self.start_ms <= tt_ms < self.end_ms:
            raise self._table.fault("does not reach this time")
        if name not in self._series:
            self._series[name] = Series(self._table, name, self.start_ms)
        return self._series[name].at(tt_ms, row)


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
