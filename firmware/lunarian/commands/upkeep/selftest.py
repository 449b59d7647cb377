"""`selftest`: checks every table, then works sights whose answers are known."""

import sys

from lunarian import VERSION
from lunarian.almanac.sky import Almanac
from lunarian.almanac.span import coverage_text, span_for, spans
from lunarian.almanac.ut1 import rotation_known
from lunarian.core.angles import DEGREE
from lunarian.core.compat import TYPE_CHECKING, const
from lunarian.core.errors import Refusal
from lunarian.core.tablefile import Table, table_names
from lunarian.core.times import DAY_MS, date_text, day_number
from lunarian.navigation.altitude import Altitude, Conditions
from lunarian.navigation.lunar import Lunar
from lunarian.navigation.position import Site
from lunarian.navigation.refraction import Air
from lunarian.navigation.triangle import Triangle

if TYPE_CHECKING:
    from lunarian.commands.reply import Reply
    from lunarian.commands.request import Request


_LEAST_HEAP_KIB = const(215)
_SODUS_BAY_YEAR = const(2025)
_FIRST_SHIPPED_YEAR = const(1972)
_LAST_SHIPPED_YEAR = const(2080)
_SHORTEST_FILE_YEARS = const(8)


def _check(passed: "list[str]", name: str, found: int, expected: int, within: int) -> None:
    """Adds `name` to those `passed`, or refuses if the figure found is too far out."""
    if abs(found - expected) > within:
        raise Refusal("selftest", "%s gave %d, not %d; flash it again" % (name, found, expected))
    passed.append(name)


def _sodus_bay_error_ms() -> int:
    """Works a real lunar of 2025-08-18, from the manual of OpenCPN's celestial plugin."""
    watch_ms = day_number(_SODUS_BAY_YEAR, 8, 18) * DAY_MS + 43_080_000
    conditions = Conditions(Air(17, 1013), 48_000, 2.44, False, 0)
    altitudes: list[Altitude | None] = [
        Altitude(h, -1, conditions) for h in (252_240_000, 61_260_000)
    ]
    dr = Site(155_766_000, -277_128_000)
    lunar = Lunar(Almanac(watch_ms), conditions, dr, "sun", False, watch_ms, 213_528_000, altitudes)
    roots = lunar.roots()
    return watch_ms - roots[0].utc_ms if roots else 0


def _check_no_file_is_missing(files: "list[tuple[str, int, int]]") -> None:
    """Refuses, naming the file, if there is a gap among the shipped almanacs."""
    years = [] if files else [_SODUS_BAY_YEAR]
    for _, first, last in files:
        if last >= _FIRST_SHIPPED_YEAR:
            years += first, last
    if years:
        for year in range(
            min(years), min(max(years), _LAST_SHIPPED_YEAR) + 1, _SHORTEST_FILE_YEARS
        ):
            span_for(day_number(year, 7, 1) * DAY_MS)


def run_selftest(request: "Request", reply: "Reply") -> None:
    for name in sorted(set(table_names() + ["logs.bin", "refraction.bin", "font.bin"])):
        Table(name)
    passed = ["checksums"]
    # Mendoza y Ríos (1797), example V; and a ray traced to 10°.
    triangle = Triangle(391_322_999, 195_117_001, 23_253_998, 197_019_000, 22_801_000)
    _check(passed, "clearing", triangle.cleared, 390_451_662, 50)
    _check(passed, "refraction", Air(10, 1010).refraction(10 * DEGREE), 317_665, 30)
    files = spans()
    _check_no_file_is_missing(files)
    if any(first <= _SODUS_BAY_YEAR <= last for _, first, last in files):
        _check(passed, "lunar", _sodus_bay_error_ms(), 83_900, 500)

    reply["ok"], reply["passed"], reply["version"] = True, passed, VERSION
    reply["almanac"] = coverage_text()
    known = rotation_known()
    names = "ut1_observed_until", "ut1_predicted_until", "leaps_known_until"
    for name, day in zip(names, known or ()):
        reply[name] = None if day is None else date_text(day * DAY_MS)
    reply["precision"] = "single" if float(0x1000001) == 0x1000000 * 1.0 else "double"
    reply["python"] = sys.implementation.name
    if request.session.parts:
        reply["parts"] = request.session.parts.report()
        reply["board"] = getattr(sys.implementation, "_machine", "unknown")
    heap_kib = (request.session.heap_bytes or 0) // 1024
    if 0 < heap_kib < _LEAST_HEAP_KIB:
        reply.doubt("selftest.small_heap", heap_kib)
