"""The rows of a lunar's worksheet. Each figure follows from those above it."""

from lunarian.almanac.bodies import title
from lunarian.core.angles import HALF_TURN, MAS_PER_RADIAN, bearing_text, decimal
from lunarian.core.compat import TYPE_CHECKING
from lunarian.core.times import minute_text, time_text
from lunarian.wording.working import angle_row, row, step_row, time_rows, triangle_rows

if TYPE_CHECKING:
    from collections.abc import Iterator
    from typing import Any

    from lunarian.commands.lunars.worksheet import Worksheet


def _sextant_rows(reading: int, conditions: "Any") -> "Iterator[str]":
    yield angle_row("Sextant", reading)
    yield step_row("Index correction", conditions.index_correction)
    if conditions.arc:
        yield step_row("Arc correction", conditions.arc_correction(reading))


def _measured_rows(view: "Any") -> "Iterator[str]":
    measured, conditions = view.measured, view.conditions
    yield from _sextant_rows(measured.reading, conditions)
    if conditions.artificial:
        yield angle_row("Halved", measured.apparent)
    else:
        yield step_row("Dip", -conditions.dip)
    if measured.back:
        yield angle_row("Over the zenith", HALF_TURN - measured.apparent)
        yield angle_row("Back sight: from 180°", measured.apparent)
    yield step_row("Refraction", measured.airless - measured.apparent)
    yield step_row("Semidiameter, augmented", view.airless - measured.airless)


def _altitude_rows(view: "Any", letter: str) -> "Iterator[str]":
    source = "measured" if view.measured else "calculated"
    yield "%s, %s" % (title(view.place.name).upper(), source)
    yield row("Azimuth", bearing_text(view.azimuth()))
    yield step_row("Horizontal parallax", view.place.sin_hp * MAS_PER_RADIAN)
    if view.measured:
        yield from _measured_rows(view)
    yield angle_row("Centre, without air", view.airless)
    yield step_row("Refraction of the centre", view.apparent - view.airless)
    yield angle_row("Apparent %s' (centre + that)" % letter, view.apparent)
    yield step_row("Parallax, flattened Earth", view.true - view.airless)
    yield angle_row("True %s (centre + that)" % letter, view.true)


def _distance_rows(sheet: "Worksheet") -> "Iterator[str]":
    clearing, moon_side = sheet.clearing, -1 if sheet.far_limb else 1
    moon, body_side = clearing.moon, clearing.body_side
    yield "DISTANCE"
    yield from _sextant_rows(sheet.reading, moon.conditions)
    if moon.conditions.habit:
        yield step_row("Habit with the limb", -moon_side * moon.conditions.habit)
    geocentric = moon.place.sin_sd * MAS_PER_RADIAN
    yield step_row("Moon's semidiameter", moon_side * geocentric)
    yield step_row("its augmentation", moon_side * (moon.semidiameter - geocentric))
    yield step_row("its flattening", -moon_side * clearing.moon_contraction)
    if clearing.body_radius:
        label = title(clearing.body.place.name) + "'s semidiameter"
        yield step_row(label, body_side * clearing.body_radius)
        yield step_row("its flattening", -body_side * clearing.body_contraction)
    yield angle_row("Apparent D'", clearing.centres)
    if clearing.gap:
        yield step_row("Altitudes moved to close by", clearing.gap)


def _time_rows(sheet: "Worksheet") -> "Iterator[str]":
    yield "TIME"
    for utc_ms, distance in sheet.table:
        _, _, of_day = minute_text(utc_ms).partition(" ")
        yield angle_row("Almanac at " + of_day, distance)
    if sheet.interpolation:
        _, (from_ms, _), _, _ = sheet.table
        yield row("From", time_text(from_ms, 0))
        yield from time_rows(sheet.interpolation)
    yield row("UTC", time_text(sheet.utc_ms))
    yield row("with TT-UTC", decimal(sheet.tt_ahead_ms, 2, 1000) + " s")
    yield row("and UT1-UTC", decimal(sheet.dut1_ms, 2, 1000) + " s")


def worksheet_rows(sheet: "Worksheet") -> "Iterator[str]":
    clearing = sheet.clearing
    yield from _altitude_rows(clearing.moon, "H")
    yield from _altitude_rows(clearing.body, "h")
    yield from _distance_rows(sheet)
    yield from triangle_rows(clearing.triangle)
    yield step_row("Parallax in azimuth", clearing.side_parallax)
    yield angle_row("Cleared distance", clearing.cleared)
    yield from _time_rows(sheet)
