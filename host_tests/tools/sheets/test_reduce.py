"""`lunarian reduce`."""

import csv
import io
import json

import gpxpy
import pytest
from PIL import Image

from sheet_support import EXAMPLES, as_text
from support import CASES, SODUS_BAY, case_rows, lunarian, one, seconds_between

EXAMPLE = EXAMPLES / "sights.csv"
ROWS = list(csv.reader(io.StringIO(EXAMPLE.read_text())))


def reduced(tmp_path, content, *options):
    path = tmp_path / "sights.csv"
    path.write_bytes(content if isinstance(content, bytes) else content.encode())
    return lunarian("reduce", path, *(options or ("--format", "json")))


def answers(done):
    return [{k: v for k, v in each.items() if "line" not in k} for each in json.loads(done.stdout)]


def changed(row, column, text):
    rows = [list(each) for each in ROWS]
    rows[row][ROWS[0].index(column)] = text
    return rows


@pytest.fixture(scope="module")
def clean():
    return answers(lunarian("reduce", EXAMPLE, "--format", "json"))


def test_the_example(clean):
    assert clean[0]["watch_error_s"] == pytest.approx(one(SODUS_BAY)["watch_error_s"], abs=0.15)
    assert (
        clean[2]["rejected"] == [6]
        and abs(clean[2]["watch_error_s"] - 143) < clean[2]["interval_s"]
    )
    table = lunarian("reduce", EXAMPLE)
    assert table.returncode == 0 and "43°18.8'N" in table.stdout and "blunders" in table.stdout


def test_the_cases_file_as_it_stands():
    done = lunarian("reduce", CASES / "lunars.csv", "--format", "csv")
    assert done.returncode == 0 and done.stderr.count("\n") == 1
    assert all(f"'{key}'" in done.stderr for key in case_rows("lunars.csv")[0] if "true_" in key)
    for row, found in zip(
        case_rows("lunars.csv"), csv.DictReader(io.StringIO(done.stdout)), strict=True
    ):
        assert abs(seconds_between(found["utc"], row["true_utc"])) < 0.5


SIGNED = [
    [
        cell.replace(" ", "°") + "’" if n == 4 and cell[:1].isdigit() else cell
        for n, cell in enumerate(row)
    ]
    for row in ROWS
]
COMMAS = [[cell.replace(".", ",") for cell in row] for row in ROWS]
DATED = [
    [*row[:3], *(row[3].split() if n else ["Date", "Time"]), *row[4:]] for n, row in enumerate(ROWS)
]
SAVED = {
    "byte-order mark": as_text(SIGNED).encode("utf-8-sig"),
    "UTF-16 with tabs": as_text(SIGNED, delimiter="\t").encode("utf-16"),
    "UTF-16 unmarked": as_text(SIGNED).encode("utf-16-be"),
    "Windows-1252": as_text(SIGNED).encode("cp1252"),
    "Windows-1251": ("Журнал\r\n" + as_text(SIGNED)).encode("cp1251"),
    "semicolons": "sep=;\n" + as_text(COMMAS, delimiter=";"),
    "quoted commas": as_text(COMMAS, quoting=csv.QUOTE_ALL),
    "capitals": as_text(
        [[row[0] if n else "NAME", *map(str.upper, row[1:])] for n, row in enumerate(ROWS)]
    ),
    "title": "Lunars, by time and body,,\n\n" + as_text(ROWS),
    "empty rows": as_text(
        [each for row in ROWS for each in (row, [], [""] * 15)], lineterminator="\r"
    ),
    "extra columns": as_text([["", "weather", *row[::-1], "x\ny"] for row in ROWS]),
    "pasted": f"```csv\n{as_text(ROWS)}```\n",
    "spaces": as_text([[f" {cell} " for cell in row] for row in ROWS]),
    "stray byte": as_text([[*row, "?"] for row in ROWS]).encode("utf-8-sig").replace(b"?", b"\xeb"),
    "scientific": as_text(changed(3, "course", "7.5E+01")),
    "date apart": as_text(DATED),
    "unit in the heading": as_text(changed(0, "eye", "Eye (m)")).replace("2.44m", "2.44"),
}


@pytest.mark.parametrize("kind", SAVED)
def test_files_as_spreadsheets_save_them(tmp_path, clean, kind):
    done = reduced(tmp_path, SAVED[kind])
    assert done.returncode == 0 and answers(done) == clean


def test_a_unit_in_a_heading_is_used_and_a_misspelt_heading_is_pointed_out(tmp_path, clean):
    in_feet = as_text(changed(0, "eye", "eye [ft]")).replace("2.44m", "8.005")
    assert answers(reduced(tmp_path, in_feet))[0]["utc"] == clean[0]["utc"]
    assert (
        "did you mean pressure?"
        in reduced(tmp_path, as_text(changed(0, "pressure", "presure"))).stderr
    )


@pytest.mark.parametrize(
    ("rows", "message", "answered"),
    [
        (changed(1, "dist", "59 68.8"), "line 2, column dist", 2),
        (changed(2, "time", "5/11/2014 10:00"), "line 3, column time", 2),
        (changed(2, "body", "x" * 5000), "line 3, column body", 2),
        (changed(6, "dist", "lots"), "line 7, column dist", 3),
        (changed(6, "eye", "9m"), "line 7, column eye", 3),
        (changed(3, "lat", ""), "line 4, column lat", 2),
        ([ROWS[0], [*ROWS[1], "0", "0"], *ROWS[2:]], "line 2: has more cells", 2),
    ],
)
def test_a_bad_row_is_named_and_the_rest_are_reduced(tmp_path, rows, message, answered):
    done = reduced(tmp_path, as_text(rows))
    assert done.returncode == 1 and message in done.stderr
    assert sum("utc" in each for each in answers(done)) == answered


@pytest.mark.parametrize(
    ("content", "message"),
    [
        (b"", "no header"),
        (b"PK\x03\x04...", "workbook"),
        (bytes(range(256)) * 9, "no header"),
        (as_text(ROWS[:1]), "no sights"),
        ("dist,time,Dist\n", "two columns"),
    ],
    ids=range(5),
)
def test_a_file_that_cannot_be_used(tmp_path, content, message):
    done = reduced(tmp_path, content)
    assert done.returncode == 2 and message in done.stderr


def test_the_input_is_never_written_over(tmp_path):
    assert reduced(tmp_path, as_text(ROWS), "-o", tmp_path / "sights.csv").returncode == 2
    assert "No such file" in lunarian("reduce", tmp_path / "none.csv").stderr


def test_names_stay_text(tmp_path):
    name = '=SUM(A1) <b>&"é\x07'
    sheet = as_text(changed(1, "name", name))
    assert answers(reduced(tmp_path, sheet))[0]["name"] == name
    row = next(csv.DictReader(io.StringIO(reduced(tmp_path, sheet, "--format", "csv").stdout)))
    assert row["name"].startswith("'=SUM") and row["lon_deg"].startswith("-76.")
    reduced(tmp_path, sheet, "-o", tmp_path / "out.gpx")
    first, second, _ = gpxpy.parse((tmp_path / "out.gpx").read_text()).waypoints
    assert first.name.strip() == name[:-1] and first.latitude == pytest.approx(43.314, abs=0.002)
    assert "Weak fix" in second.description


def test_check_and_plot(tmp_path):
    sight = "sight,,sun,2025-08-18 11:56:36,,,,+0.8,2.44m,,,43 16N,76 58W,,,17 01.0 LL\n"
    sheet = as_text([[*ROWS[0], "alt"], *ROWS[1:]]) + sight
    done = reduced(tmp_path, sheet, "--format", "json", "--check", "--plot", tmp_path / "plot.png")
    *lunars, altitude = answers(done)
    assert all(
        abs(each["check_cleared_arcsec"]) < 0.3 and abs(each["check_time_s"]) < 0.5
        for each in lunars
    )
    assert any(each["check_time_s"] for each in lunars)  # two calculations, not one
    assert all(abs(each["check_position_nm"]) < 0.2 for each in (*lunars, altitude))
    assert Image.open(tmp_path / "plot.png").height > 700  # three panels
