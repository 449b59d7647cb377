"""`selftest`: checks every table, then works sights whose answers are known."""

import sys

from lunarian import VERSION
from lunarian.almanac.sky import Almanac
from lunarian.almanac.span import coverage_text, span_for, spans
from lunarian.core.angles import DEGREE
from lunarian.core.compat import TYPE_CHECKING
from lunarian.core.errors import Refusal
from lunarian.core.tablefile import Table, table_names
from lunarian.core.times import DAY_MS, day_number
from lunarian.navigation.altitude import Altitude, Conditions
from lunarian.navigation.lunar import Lunar
from lunarian.navigation.position import Site
from lunarian.navigation.refraction import Air
from lunarian.navigation.triangle import Triangle
from lunarian.text.reply import array, quote

if TYPE_CHECKING:
    from lunarian.commands.request import Request
    from lunarian.text.reply import Reply


def _check(passed: "list[str]", name: str, found: int, expected: int, within: int) -> None:
    if abs(found - expected) > within:
        raise Refusal("selftest", "%s gave %d, not %d; flash it again" % (name, found, expected))
    passed.append(name)


def _sodus_bay_error_ms() -> int:
    """A real sight of 2025-08-18, from the manual of OpenCPN's celestial navigation plugin."""
    watch_ms = day_number(2025, 8, 18) * DAY_MS + 43_080_000
    conditions = Conditions(Air(17, 1013), 48_000, 2.44, False, 0)
    altitudes: list[Altitude | None] = [
        Altitude(h, -1, conditions) for h in (252_240_000, 61_260_000)
    ]
    dr = Site(155_766_000, -277_128_000)
    lunar = Lunar(Almanac(watch_ms), conditions, dr, "sun", False, watch_ms, 213_528_000, altitudes)
    roots = lunar.solve()
    return watch_ms - roots[0].utc_ms if roots else 0


def run_selftest(request: "Request", reply: "Reply") -> None:
    for name in sorted(set(table_names() + ["logs.bin", "refraction.bin", "font.bin"])):
        Table(name)
    passed = ["checksums"]
    # Mendoza y Ríos (1797), example V; and a ray traced to 10°.
    triangle = Triangle(391_322_999, 195_117_001, 23_253_998, 197_019_000, 22_801_000)
    _check(passed, "clearing", triangle.cleared, 390_451_662, 50)
    _check(passed, "refraction", Air(10, 1010).refraction(10 * DEGREE), 317_665, 30)
    files = spans()
    modern = [year for _, first, last in files if last > 1971 for year in (first, last)]
    if not files:
        modern = [2025]
    for year in range(min(modern + [2081]), max(modern + [0]) + 1, 8):
        if year <= 2080:
            span_for(day_number(year, 7, 1) * DAY_MS)  # refuses, naming any file missing between
    if any(first <= 2025 <= last for _, first, last in files):
        _check(passed, "lunar", _sodus_bay_error_ms(), 83_900, 500)

    precision = "single" if float(0x1000001) == 0x1000000 * 1.0 else "double"
    coverage = coverage_text()
    reply.put("ok", "true")
    reply.put("passed", array(quote(name) for name in passed))
    reply.put("version", quote(VERSION))
    reply.put("almanac", quote(coverage))
    reply.put("precision", quote(precision))
    reply.put("python", quote(sys.implementation.name))
    reply.lines += (
        "Self-test passed: " + ", ".join(passed),
        "Lunarian %s, %s precision" % (VERSION, precision),
        "Almanac " + coverage,
    )
