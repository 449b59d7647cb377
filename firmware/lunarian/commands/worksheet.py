"""The worksheet of a lunar: every correction and logarithm, to follow with a pencil."""

from lunarian.almanac.bodies import title
from lunarian.commands.working import angle_row, row, show_work, step_row, time_rows, triangle_rows
from lunarian.core.angles import MAS_PER_RADIAN, bearing_text, decimal
from lunarian.core.compat import TYPE_CHECKING
from lunarian.core.times import time_text
from lunarian.core.trig import arctan
from lunarian.navigation.interpolation import INTERVAL_MS, Interpolation, intervals_holding

if TYPE_CHECKING:
    from collections.abc import Iterator

    from lunarian.navigation.altitude import View
    from lunarian.navigation.lunar import Lunar
    from lunarian.navigation.search import Trial
    from lunarian.text.reply import Reply


def _altitude_rows(view: "View", letter: str) -> "Iterator[str]":
    measured, conditions = view.measured, view.conditions
    yield "%s, %s" % (title(view.place.name).upper(), "measured" if measured else "calculated")
    yield row("Azimuth", bearing_text(arctan(view.sin_azimuth, view.cos_azimuth)))
    yield step_row("Horizontal parallax", view.place.sin_hp * MAS_PER_RADIAN)
    if measured:
        yield angle_row("Sextant", measured.reading)
        yield step_row("Index correction", conditions.index_correction)
        if conditions.artificial:
            yield angle_row("Halved", measured.apparent)
        else:
            yield step_row("Dip", -conditions.dip)
        yield step_row("Refraction", measured.airless - measured.apparent)
        yield step_row("Semidiameter, augmented", view.airless - measured.airless)
    yield angle_row("Centre, without air", view.airless)
    yield step_row("Refraction of the centre", view.apparent - view.airless)
    yield angle_row("Apparent %s' (centre + that)" % letter, view.apparent)
    yield step_row("Parallax, flattened Earth", view.true - view.airless)
    yield angle_row("True %s (centre + that)" % letter, view.true)


def _rows(lunar: "Lunar", trial: "Trial") -> "Iterator[str]":
    clearing, side = trial.clearing, -1 if lunar.far_limb else 1
    moon, body = clearing.moon, clearing.body
    yield from _altitude_rows(moon, "H")
    yield from _altitude_rows(body, "h")
    yield "DISTANCE"
    yield angle_row("Sextant", lunar.reading)
    yield step_row("Index correction", lunar.conditions.index_correction)
    geocentric = moon.place.sin_sd * MAS_PER_RADIAN
    yield step_row("Moon's semidiameter", side * geocentric)
    yield step_row("its augmentation", side * (moon.semidiameter - geocentric))
    yield step_row("its flattening", -side * clearing.moon_contraction)
    if body.semidiameter:
        yield step_row("Sun's semidiameter", body.semidiameter)
        yield step_row("its flattening", -clearing.body_contraction)
    yield angle_row("Apparent D'", clearing.centres)
    if clearing.gap:
        yield step_row("Altitudes moved to close by", clearing.gap)
    yield from triangle_rows(clearing.triangle)
    yield step_row("Parallax in azimuth", clearing.side_parallax)
    yield angle_row("Cleared distance", clearing.cleared)

    start_ms = (trial.utc_ms // INTERVAL_MS - 1) * INTERVAL_MS
    table = [lunar.almanac.distance(lunar.body, start_ms + n * INTERVAL_MS) for n in range(4)]
    yield "TIME"
    for number, distance in enumerate(table):
        yield angle_row("Almanac at " + time_text(start_ms + number * INTERVAL_MS)[11:16], distance)
    if 1 in intervals_holding(clearing.cleared, table):
        yield row("From", time_text(start_ms + INTERVAL_MS, 0))
        yield from time_rows(Interpolation(clearing.cleared, table, 1))
    yield row("UTC", time_text(trial.utc_ms))
    tt_ahead_ms, dut1_ms, _ = lunar.almanac.offsets(trial.utc_ms)
    yield row("with TT-UTC", decimal(tt_ahead_ms, 2, 1000) + " s")
    yield row("and UT1-UTC", decimal(dut1_ms, 2, 1000) + " s")


def attach(reply: "Reply", lunar: "Lunar", trial: "Trial") -> None:
    show_work(reply, lambda: _rows(lunar, trial))
