"""Lays out the PDF."""

import io
from collections.abc import Iterator, Sequence
from datetime import date, timedelta
from pathlib import Path
from typing import Any

from reportlab.lib import colors, pagesizes
from reportlab.lib.styles import ParagraphStyle
from reportlab.pdfgen.canvas import Canvas
from reportlab.platypus import (
    Flowable,
    KeepTogether,
    PageBreak,
    Paragraph,
    SimpleDocTemplate,
    Table,
)
from tqdm import tqdm

from lunarian.core.angles import DEGREE, degrees_minutes
from lunarian_tools.errors import UserError
from lunarian_tools.paper.almanac_pages import Day, almanac_day
from lunarian_tools.paper.form import Form, Sight
from lunarian_tools.paper.tables import Grid, Printed, printed_tables

MOST_DAYS, MOST_BODIES = 366, 12
_WIDTH = 520  # points; fits A4 and Letter
_MOST_ROWS, _MOST_COLUMNS = 61, 13
_TITLE = ParagraphStyle("title", fontName="Helvetica-Bold", fontSize=15, leading=20, spaceAfter=6)
_HEADING = ParagraphStyle(
    "heading", fontName="Helvetica-Bold", fontSize=10, leading=13, spaceBefore=9
)
_TEXT = ParagraphStyle("text", fontName="Helvetica", fontSize=10, leading=13.5, spaceAfter=7)
_NOTE = ParagraphStyle("note", fontName="Helvetica", fontSize=8, leading=10, spaceAfter=3)
_SHADE = colors.Color(0.92, 0.92, 0.92)

# The Sun sight at Sodus Bay, from the manual of OpenCPN's celestial navigation plugin.
_EXAMPLE = Sight(
    distance=59 + 18.8 / 60,
    far_limb=False,
    altitudes=(70 + 4 / 60, 17 + 1 / 60),
    limbs=(-1, -1),
    ic=0.8,
    eye_m=2.44,
    temp_c=17,
    pressure_hpa=1013,
    lat=43.3,
    moon_azimuth=134,
    moon_on_left=False,
    parallaxes=(58.79, 0.14),
    body_semidiameter=15.80,
)
_EXAMPLE_ALMANAC = 9, 61 + 41.88 / 60, (2658, 2662, 2668)
_EXAMPLE_TEXT = (
    "2025-08-18, watch 11:58:00, 43° N. Sun to the Moon's near limb; both lower limbs; index "
    "correction +0.8'; eye 2.44 m; 17 °C, 1013 hPa. The Moon bears 134° and is right of the Sun. "
    "From the almanac: HP 58.79' and 0.14', Sun's SD 15.80'; P.L.s 2658, 2662, 2668. "
    "The sight is from the manual of OpenCPN's celestial navigation plugin."
)
_INSTRUCTIONS = (
    "These pages give Greenwich time from a lunar distance with a pencil, if the batteries fail.",
    "<b>Take the sight.</b> Bring the body to the Moon's bright limb, and note the watch. Take "
    "both altitudes before and after, and proportion them to that moment. Note the Moon's true "
    "bearing, to 10°, and whether it stands left or right of the body. Keep both above 10° if "
    "you can.",
    "<b>Work the form</b> from top to bottom. Letters in brackets name the tables. Read between "
    "entries by simple proportion. Write a logarithm below zero with 10 added, and drop tens from "
    "a sum. Take the logarithm of a negative number as if it were positive, and keep the sign "
    "apart. A star has no parallax and no semidiameter; a planet is taken at its centre.",
    "<b>Find the time.</b> In the distances, find the two that the cleared distance lies between. "
    "Under each is the proportional logarithm (P.L.) for the three hours that follow it.",
    "The working is good to 0.1', and 0.1' is about 12 seconds of time, or 3' of longitude. "
    "Times are UTC, with no leap second beyond those known when the tables were built. "
    "Tables E to K follow W. Jordan's chapter on lunar distances, recomputed for WGS84.",
)
_BLANKS = (
    "Date ____________ Watch __________ Body __________ near / far &nbsp; Latitude ________<br/>"
    "Eye ______ m &nbsp; ______ °C &nbsp; ______ hPa &nbsp; Moon bears ______ and is left / right"
)


def _table(
    rows: Sequence[Sequence[str]], widths: Sequence[float], height: float, *extra: Any
) -> Table:
    style = [
        ("FONT", (0, 0), (-1, -1), "Helvetica", 8.3),
        ("ALIGN", (1, 0), (-1, -1), "RIGHT"),
        ("VALIGN", (0, 0), (-1, -1), "MIDDLE"),
        *((side, (0, 0), (-1, -1), 2) for side in ("LEFTPADDING", "RIGHTPADDING")),
        *((side, (0, 0), (-1, -1), 0) for side in ("TOPPADDING", "BOTTOMPADDING")),
        *extra,
    ]
    return Table(rows, widths, height, style=style, hAlign="LEFT")


def _bold(first: tuple[int, int], last: tuple[int, int]) -> tuple[object, ...]:
    return "FONT", first, last, "Helvetica-Bold", 8.3


def _table_pages(letter: str, printed: Printed) -> Iterator[Flowable]:
    grid = printed.grid
    across = len(grid.columns) if len(grid.columns) <= _MOST_COLUMNS else _MOST_COLUMNS - 1
    for left in range(0, len(grid.columns), across):
        for top in range(0, len(grid.rows), _MOST_ROWS):
            rows = [[printed.corner, *(f"{each:g}" for each in grid.columns[left : left + across])]]
            for row, cells in list(zip(grid.rows, grid.cells, strict=True))[top : top + _MOST_ROWS]:
                rows.append([f"{row:g}", *cells[left : left + across]])
            style = (
                _bold((0, 0), (-1, 0)),
                _bold((0, 0), (0, -1)),
                ("LINEBELOW", (0, 0), (-1, 0), 0.6, colors.black),
                ("ROWBACKGROUNDS", (0, 1), (-1, -1), [None, _SHADE]),
            )
            widths = [26, *[(_WIDTH - 26) / across] * (len(rows[0]) - 1)]
            heading = Paragraph(f"Table {letter}. {printed.title}", _HEADING)
            yield KeepTogether(
                [heading, Paragraph(printed.note, _NOTE), _table(rows, widths, 10.4, *style)]
            )


def _form_page(title: str, note: str, form: Form, filled: bool) -> Iterator[Flowable]:
    """The lines run down the left half of the page and then the right."""
    lines = [(*line, "", "")[:3] if filled else (line[0], "", "") for line in form.lines]
    middle = next(n for n, line in enumerate(form.lines) if line == ("Clearing",))
    halves = [range(middle), range(middle, len(lines))]
    rows = [
        [*(lines[half[n]] if n < len(half) else ("", "", "")), ""]
        for half in halves
        for n in range(max(map(len, halves)))
    ]
    height = len(rows) // 2
    style: list[tuple[object, ...]] = []
    for side, half in enumerate(halves):
        for row, number in enumerate(half):
            left, figures = 4 * side, len(form.lines[number]) - 1
            if figures:
                style.append(("GRID", (left + 1, row), (left + figures, row), 0.3, colors.grey))
            else:
                style += [
                    _bold((left, row), (left, row)),
                    ("BACKGROUND", (left, row), (left + 2, row), _SHADE),
                ]
    style.append(("ALIGN", (4, 0), (4, -1), "LEFT"))
    yield from (Paragraph(title, _TITLE), Paragraph(note, _TEXT))
    yield _table(
        [rows[n] + rows[height + n] for n in range(height)], [140, 58, 58, 8] * 2, 18.5, *style
    )
    yield PageBreak()


def _day(day: Day) -> Flowable:
    rows = [
        [day.day.strftime("%Y-%m-%d %a"), *(f"{hour:02} h" for hour in range(0, 24, 3))],
        ["Moon HP", *(f"{each:.2f}'" for each in day.moon_hp_arcmin)],
    ]
    for run in day.runs:
        sizes = f"HP {run.hp_arcmin:.2f}'" * (run.hp_arcmin > 0) + f" SD {run.sd_arcmin:.2f}'" * (
            run.sd_arcmin > 0
        )
        name = f"{run.body.capitalize()}, {'west' if run.growing else 'east'}"
        rows.append(
            [name, *(degrees_minutes(round(each * DEGREE), 2) for each in run.distances_deg)]
        )
        rows.append([f"  {sizes}", *map(str, run.prop_logs)])
    if not day.runs:
        rows.append(["Too near new Moon", *[""] * 8])
    style = (
        _bold((0, 0), (-1, 0)),
        ("LINEABOVE", (0, 0), (-1, 0), 0.6, colors.black),
        ("ROWBACKGROUNDS", (0, 2), (-1, -1), [_SHADE, _SHADE, None, None]),
    )
    table = _table(rows, [88, *[54] * 8], 10, *style)
    table.spaceAfter = 6
    return KeepTogether([table])


def worked_example(grids: dict[str, Grid]) -> Form:
    form = Form(_EXAMPLE, grids)
    form.find_time(*_EXAMPLE_ALMANAC)
    return form


def write_booklet(output: Path, start: date, days: int, bodies: str | None, paper: str) -> int:
    """Returns the number of pages."""
    names = [name.strip() for name in bodies.split(",")] if bodies else None
    if not 1 <= days <= MOST_DAYS or start.year > 9000:
        raise UserError(f"--days: expected 1 to {MOST_DAYS}, within the almanac's years")
    if names and len(names) > MOST_BODIES:
        raise UserError(f"--bodies: expected up to {MOST_BODIES} names")
    dates = [start + timedelta(days=n) for n in range(days)]
    almanac = [
        almanac_day(day, names)
        for day in tqdm(dates, "Distances", unit="day", delay=2, disable=None)
    ]
    tables = printed_tables()
    example = worked_example({letter: printed.grid for letter, printed in tables.items()})

    story: list[Flowable] = [Paragraph(f"Lunars on paper, {dates[0]} to {dates[-1]}", _TITLE)]
    story += [*(Paragraph(text, _TEXT) for text in _INSTRUCTIONS), PageBreak()]
    story += _form_page("Worked example", _EXAMPLE_TEXT, example, True)
    story += _form_page("Work form", _BLANKS, example, False)
    story.append(Paragraph("Lunar distances and proportional logarithms, by UTC", _TITLE))
    story += [*map(_day, almanac), PageBreak()]
    for letter, printed in tables.items():
        story += _table_pages(letter, printed)

    def footer(canvas: Canvas, document: SimpleDocTemplate) -> None:
        canvas.setFont("Helvetica", 7)
        canvas.drawString(42, 20, f"Lunarian, page {document.page}")

    pdf = io.BytesIO()
    size = pagesizes.A4 if paper == "a4" else pagesizes.LETTER
    margins = {"leftMargin": 30, "rightMargin": 25, "topMargin": 28, "bottomMargin": 30}
    document = SimpleDocTemplate(
        pdf, pagesize=size, title="Lunars on paper", author="Lunarian", **margins
    )
    document.build(story, onFirstPage=footer, onLaterPages=footer)
    output.write_bytes(pdf.getvalue())
    return document.page
