"""What `reduce` and `log` write: doubts travel, a held DR is no position, and text stays text."""

import csv
import io
import json
import shutil
import zipfile

import gpxpy
import pytest
from python_calamine import CalamineWorkbook

from lunarian_tools.board.logbook import export_logbook
from lunarian_tools.desk import use_tables
from lunarian_tools.errors import UserError
from lunarian_tools.sheets.command import reduce_file
from sheet_support import LUNAR, sheet_of, without, worked
from support import CASES, SODUS_BAY, ask, with_fields

FORMS = ("csv", "xlsx", "json", "gpx")
WRONG_LIMB = {"hbody": "17 01.0 UL", "drerror": "10"}


@pytest.fixture(autouse=True)
def tables():
    use_tables(None)


def read_back(path):
    """A dictionary for each row, entry or waypoint."""
    if path.suffix == ".xlsx":
        headings, *rows = CalamineWorkbook.from_path(str(path)).get_sheet_by_index(0).to_python()
        return [dict(zip(headings, row, strict=True)) for row in rows]
    text = path.read_text(encoding="utf-8-sig")
    if path.suffix == ".gpx":
        return [
            {"name": each.name, "lat_deg": each.latitude, "text": each.description}
            for each in gpxpy.parse(text).waypoints
        ]
    return json.loads(text) if path.suffix == ".json" else list(csv.DictReader(io.StringIO(text)))


def reduced(folder, form, *rows):
    (folder / "in.csv").write_text(sheet_of(*rows))
    reduce_file(folder / "in.csv", None, folder / f"out.{form}", None, False, None)
    return folder / f"out.{form}"


def exported(flash, form):
    assert export_logbook("auto", flash, None, flash / f"log.{form}") == 0
    return flash / f"log.{form}"


@pytest.mark.parametrize("form", FORMS)
def test_a_doubt_is_in_every_export(tmp_path, form):
    (typed,) = ask([with_fields(SODUS_BAY, **WRONG_LIMB)], flash=tmp_path)
    assert typed["warnings"] and "hbody" in typed["suspects"]
    for path in (reduced(tmp_path, form, LUNAR | WRONG_LIMB), exported(tmp_path, form)):
        (record,) = read_back(path)
        text = " ".join(str(value) for key, value in record.items() if "hbody" not in key)
        assert typed["warnings"][0] in text and "hbody" in text


def test_a_doubt_is_in_the_table_and_in_a_gpx_file_with_no_waypoint_for_it(tmp_path):
    assert "suspects: hbody" in reduced(tmp_path, "txt", LUNAR | WRONG_LIMB).read_text()
    sight = without(LUNAR, "dist hmoon hbody") | {"alt": "19 01.0 LL"}
    assert "disagrees" in gpxpy.parse(reduced(tmp_path, "gpx", sight).read_text()).description


@pytest.mark.parametrize("form", FORMS)
def test_a_held_dr_is_not_given_as_found(tmp_path, form):
    track = {"command": "dr", "time": LUNAR["time"], "lat": "43", "lon": "-77", "speed": "0"}
    rows = [LUNAR, without(LUNAR, "hmoon"), without(LUNAR, "hmoon hbody"), track]
    lines = [with_fields(row.get("command", "lunar"), **without(row, "command")) for row in rows]
    ask(lines, flash=tmp_path)
    for path, prefix in (
        (reduced(tmp_path, form, *rows), ""),
        (exported(tmp_path, form), "found_"),
    ):
        records = read_back(path)
        if form == "gpx":
            assert [each["lat_deg"] for each in records] == [pytest.approx(43.314, abs=0.001)]
            continue
        prefix = "" if form == "json" else prefix
        sources = [each[f"{prefix}position_from"] for each in records]
        assert sources == ["altitudes", "latitude held", "dr", "dr"]
        if form != "json":
            found = [
                [bool(each[prefix + key]) for each in records] for key in ("lat_deg", "lon_deg")
            ]
            assert found == [[True, False, False, False], [True, True, False, False]]


@pytest.mark.parametrize(
    "name", ["=1+1", "@SUM(A1)", "-2+3", "<a>&\"é'", "http://a.invalid/", "007"]
)
def test_a_name_stays_text(tmp_path, name):
    for form in ("xlsx", "json", "gpx"):
        assert read_back(reduced(tmp_path, form, LUNAR | {"name": name}))[0]["name"] == name
    sheet = zipfile.ZipFile(tmp_path / "out.xlsx").read("xl/worksheets/sheet1.xml")
    assert b"<f>" not in sheet and b"hyperlink" not in sheet
    in_csv = read_back(reduced(tmp_path, "csv", LUNAR | {"name": name}))[0]["name"]
    assert in_csv == (f"'{name}" if name[0] in "=@-" else name)


def test_an_ending_that_cannot_be_written_is_refused(tmp_path):
    with pytest.raises(UserError, match="ods cannot be written; expected one of .csv, .xlsx"):
        reduced(tmp_path, "ods", LUNAR)
    assert not (tmp_path / "out.ods").exists()


DAY = [
    "set eye=3 ie=0.6 on arc=0 0; 90 +0.2 drerror=15",
    "dr time=2027-03-15 08:00:00 lat=38 52N lon=39 30W course=75 speed=6",
    "check body=vega body2=arcturus time=2027-03-15 08:20:00 dist=59 07.5",
    "identify time=2027-03-15 08:20:00 alt=73 40 azimuth=85",
    "compass body=sun time=2027-03-15 09:10:00 bearing=109",
    "sight body=sun time=2027-03-15 11:31:12 alt=29 17.2 LL",
    "dr time=2027-03-15 13:00:00 course=120 speed=5.5",
    "noon date=2027-03-15 alt=48 45.1 LL",
    "sight body=sun time=2027-03-15 17:20:44 alt=35 04.6 LL",
    "fix",
    "dr from=fix",
]


def assert_reduces_to_its_own_answers(flash, form):
    entries = read_back(exported(flash, "json"))
    results, notices = worked(exported(flash, form).read_bytes())
    assert not notices and not any(each.error or each.unused or each.notice for each in results)
    for entry, result in zip(entries, results, strict=True):
        assert entry["command"] == result.command
        for key in ("lat_deg", "lon_deg", "intercept_nm", "error_deg", "watch_error_s"):
            within = 0.002 if key.startswith("l") else 0.15
            assert result.reply.get(key, 0) == pytest.approx(entry.get(key, 0), abs=within)


@pytest.mark.parametrize("form", ["csv", "xlsx"])
def test_a_day_in_the_logbook_is_reduced_again(tmp_path, form):
    assert not any("error" in reply for reply in ask(DAY, flash=tmp_path))
    assert_reduces_to_its_own_answers(tmp_path, form)


def test_a_series_on_a_track_in_zone_time_is_reduced_again(tmp_path):
    lines = [
        "set eye=3 zone=UTC-3",
        "dr time=2027-03-14 14:00:00 lat=38 24N lon=41 35W course=75 speed=6",
        "begin body=sun date=2027-03-14",
        "obs time=14:42:23 hbody=33 52.4 LL",
        "obs time=14:43:33 hmoon=59 47.3 UL",
        "obs time=14:44:53 dist=77 35.1",
        "obs time=14:47:23 dist=77 35.9",
        "obs time=14:54:03 hmoon=61 45.6 UL",
        "obs time=14:55:23 hbody=31 48.0 LL",
        "end ic=-0.6",
    ]
    assert ask(lines, flash=tmp_path)[-1]["watch_error_s"] == pytest.approx(143, abs=25)
    assert_reduces_to_its_own_answers(tmp_path, "csv")


def test_an_answer_that_is_not_the_logged_one_is_pointed_out(tmp_path):
    ask([SODUS_BAY], flash=tmp_path)
    edited = exported(tmp_path, "csv").read_text(encoding="utf-8-sig").replace("+0.8", "0")
    assert "nm from the one that was logged" in worked(edited)[0][0].notice


@pytest.fixture
def released(tmp_path):
    """A logbook that the first release wrote: lunars with 2, 1 and 0 altitudes, a fix, a series."""
    shutil.copy(CASES / "sheets/logbook.txt", tmp_path)
    return tmp_path


def test_a_released_logbook_is_exported_whole(released):
    rows = [row for row in read_back(exported(released, "csv")) if row["found_utc"]]
    assert [row["found_position_from"] for row in rows] == [
        *("altitudes", "latitude held", "dr", "", "", "", "altitudes")
    ]
    assert rows[2]["found_lat_deg"] == "" != rows[2]["found_dr_lat_deg"]
    lunar, fix, series = read_back(exported(released, "gpx"))
    assert fix["lat_deg"] == pytest.approx(34.6, abs=0.01) and "blunders" in series["text"]
    assert_reduces_to_its_own_answers(released, "csv")


def test_a_sheet_that_the_first_release_exported_is_reduced_as_then():
    results, notices = worked((CASES / "sheets/logbook.csv").read_bytes())
    assert len(results) == 7
    assert not notices and not any(each.error or each.unused or each.notice for each in results)


def test_the_codes_in_json_run_parallel_to_the_warnings(tmp_path):
    bad_dr = {"command": "dr", "time": "yesterday"}
    doubted = without(LUNAR, "lon") | WRONG_LIMB
    series = [{"series": "a"} | LUNAR | WRONG_LIMB, {"series": "a", "time": "11:59", "dist": "x"}]
    good_dr = {
        "command": "dr",
        "time": LUNAR["time"],
        "lat": "43 16N",
        "lon": "76 59W",
        "speed": "0",
    }
    _, _, lunar, end, _ = read_back(reduced(tmp_path, "json", good_dr, bad_dr, doubted, *series))
    for record, code in ((lunar, "sheet.rests_on_bad_row"), (end, "sheet.reading_left_out")):
        assert len(record["warning_codes"]) == len(record["warnings"]) > 1
        assert record["warning_codes"][-1] == code and record["warnings"][-1].startswith("Line")


@pytest.mark.parametrize("form", ["csv", "xlsx"])
def test_codes_make_no_columns(tmp_path, form):
    ask([with_fields(SODUS_BAY, **WRONG_LIMB)], flash=tmp_path)
    rows = LUNAR | WRONG_LIMB, LUNAR | {"dist": "x"}, {"command": "accept"}
    for path in (reduced(tmp_path, form, *rows), exported(tmp_path, form)):
        headings = " ".join(read_back(path)[0])
        assert "warnings" in headings and "codes" not in headings
