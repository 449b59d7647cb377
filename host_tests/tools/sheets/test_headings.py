"""Sheets in navigators' own words and layouts give the same answer as the console's keys."""

import re

import pytest
from hypothesis import given
from hypothesis import strategies as st

from lunarian_tools.errors import UserError
from lunarian_tools.paths import CHECKOUT
from lunarian_tools.sheets.headings import meanings
from lunarian_tools.sheets.rows import KEYS
from sheet_support import LUNAR, answer, as_text, sheet_of, without, worked
from support import lunarian

SIGHT = without(LUNAR, "dist hmoon hbody") | {"alt": "17 01.0 LL"}

# The keys that are taken out of the lunar, and the columns that stand for them.
IN_OTHER_WORDS = [
    *(("ic", {heading: "+0.8"}) for heading in ("Index corr", "I.C.", "IC (')", "IndexCorrection")),
    *(("ic", {heading: "0.8 off"}) for heading in ("Index error", "I.E.", "IE (on/off)")),
    ("ic", {"Index error (off the arc)": "0.8"}),
    ("ic", {"Index error (on +, off -)": "-0.8"}),
    ("ic", {"IE": "0.8", "On/Off": "off"}),
    *(("hmoon", {heading: "70 04.0 LL"}) for heading in ("Hs Moon", "Moon's altitude", "moon_alt")),
    ("hmoon", {"Hs Moon LL": "70 04.0"}),
    ("hmoon", {"Moon alt": "70 04.0", "Limb": "L"}),
    ("hmoon", {"Moon limb": "lower", "Moon Hs °": "70", "Moon Hs '": "04.0"}),
    *(("hbody", {heading: "17 01.0 LL"}) for heading in ("Hs", "Hs Sun", "Body alt", "Hs (star)")),
    ("hbody body", {"Sun LL": "17 01.0"}),
    ("hbody body", {"Body": "Sun LL", "Hs": "17 01.0"}),
    ("hbody body", {"Object": "Sun (lower limb)", "Hs body": "17 01.0"}),
    *(("pressure", {heading: "1013"}) for heading in ("Baro", "Barometer (mb)", "hPa", "Press.")),
    ("pressure", {"Baro (inHg)": "29.914"}),
    *(("eye", {heading: "2.44"}) for heading in ("HoE", "Height of eye", "H.E. (m)", "Eye ht")),
    *(("eye", {heading: "8.005"}) for heading in ("Ht of eye (ft)", "HoE ft", "Eye height [feet]")),
    ("eye", {"HoE": "8.005", "Units": "ft"}),
    ("eye", {"HoE (ft)": "2.44 m"}),
    *(("temp", {heading: "62.6"}) for heading in ("Temp °F", "T (F)", "°F", "Air temp (deg F)")),
    *(("time", {"Date": "18 Aug 2025", each: "11:58:00"}) for each in ("GMT", "U.T.", "Watch")),
    ("time", {"Date": "2025-08-18", "ZT": "06:58:00", "ZD": "+5"}),
    ("time", {"Date": "2025-08-18", "Time": "06:58:00", "ZD": "5"}),
    ("time", {"Date": "2025-08-18", "Local time": "21:58:00", "Zone description": "-10"}),
    ("time", {"Date and time": "2025-08-18 06:58:00", "UTC offset": "-5"}),
    ("time", {"Year": "2025", "Month": "8", "Day": "18", "h": "11", "m": "58", "s": "0"}),
    ("time", {"Date (yy/mm/dd)": "25/08/18", "Time": "11:58:00"}),
    *(("dist", {heading: "59 18.8"}) for heading in ("LD", "Lunar distance", "Sun-Moon dist")),
    ("dist", {"dist": "59", "min": "18.8"}),
    ("dist", {"Dist °": "59", "Dist '": "18.8"}),
    ("dist", {"LD min": "18.8", "LD deg": "59.00"}),
    ("dist", {"LD (°)": "59", "′": "18", "″": "48", "Near/Far": "N"}),
    *(("lon", {heading: "76 58.8W"}) for heading in ("Long", "DR Long.", "λ", "Lon (E/W)")),
    ("lon", {"Long W": "76 58.8"}),
    ("lon", {"Long (west negative)": "-76.98"}),
    ("lon", {"Lon (W+)": "76.98"}),
    ("lon", {"Long deg": "76", "Long min": "58.8", "E/W": "W"}),
    ("lat", {"Lat (+N/-S)": "43 16.1"}),
    ("lat", {"Lat (S+)": "-43 16.1"}),
    ("lat", {"N/S": "N", "Latitude": "43", "Min": "16.1"}),
    ("lat lon", {"DR position": "43°16.1'N, 76°58.8'W"}),
    ("body ic", {"Body": "Ｓｕｎ", "IC": "＋０.８"}),
    ("", {"Artificial horizon": "no"}),
]


@pytest.fixture(scope="module")
def right():
    return answer(sheet_of(LUNAR))


def assert_same(reply, right):
    assert reply["watch_error_s"] == pytest.approx(right["watch_error_s"], abs=0.02)
    for key in ("lat_deg", "lon_deg"):
        assert reply[key] == pytest.approx(right[key], abs=1e-4)
    assert reply.get("warnings") == right.get("warnings")


@pytest.mark.parametrize(("keys", "columns"), IN_OTHER_WORDS, ids=str)
def test_a_lunar_in_other_words(right, keys, columns):
    assert right["watch_error_s"] == pytest.approx(83.8, abs=0.2)
    assert_same(answer(sheet_of(without(LUNAR, keys) | columns)), right)


@pytest.mark.parametrize(
    ("keys", "columns"),
    [
        ("alt", {"Hs": "17 01.0", "Limb": "LL"}),
        ("alt", {"Sextant altitude": "17", "min": "01.0", "LL/UL": "L"}),
        ("alt body", {"Body": "Sun LL", "Hs": "17 01.0"}),
        ("alt body", {"Hs Sun": "17 01.0 LL"}),
        ("time", {"Time": "2025-08-18 11:58:10", "Watch fast": "10"}),
        ("time", {"Time": "2025-08-18 11:57:50", "Watch error (fast +)": "-10"}),
        ("time", {"Time": "2025-08-18 11:57:50", "WE": "10", "F/S": "S"}),
        ("time", {"Time": "2025-08-18 11:57:50", "Chron corr": "+10"}),
    ],
    ids=str,
)
def test_a_sight_in_other_words(keys, columns):
    reply = answer(sheet_of(without(SIGHT, keys) | columns))
    assert reply["intercept_nm"] == answer(sheet_of(SIGHT))["intercept_nm"]


def test_headings_in_two_lines_with_merged_cells(right):
    rest = without(LUNAR, "dist hmoon lon")
    upper = ["Lunar distance", "", "Moon altitude", "", "", "Long", "", "", *rest]
    lower = ["deg", "min", "°", "'", "limb", "deg", "min", "E/W"]
    values = ["59", "18.8", "70", "4.0", "LL", "76", "58.8", "W", *rest.values()]
    assert_same(answer(as_text([upper, lower, values])), right)


def test_a_line_of_units_and_a_line_of_groups(right):
    plain = LUNAR | {"eye": "8.005", "temp": "62.6", "pressure": "1013"}
    units = {"eye": "ft", "temp": "°F", "pressure": "-", "time": "hh:mm:ss", "body": "(which)"}
    rows = [list(plain), [units.get(key, "") for key in plain], list(plain.values())]
    (result,), notices = worked(as_text(rows))
    assert_same(result.reply, right)
    assert notices == "line 1: column 'body (which)' is read as plain body"
    groups = [{"body": "The sight", "temp": "Weather"}.get(key, "") for key in LUNAR]
    assert_same(answer(as_text([groups, list(LUNAR), list(LUNAR.values())])), right)


def test_a_minus_before_no_degrees_is_kept():
    columns = {"Lat deg": "-0", "Lat min": "30"}
    split, whole = without(SIGHT, "lat") | columns, SIGHT | {"lat": "0 30S"}
    assert answer(sheet_of(split))["hc_deg"] == answer(sheet_of(whole))["hc_deg"]


@pytest.mark.parametrize(
    ("keys", "heading", "both"),
    [
        ("ic", "Index", "ic or ie"),
        ("ic", "IC/IE", "ic or ie"),
        ("dist", "Sextant angle", "alt or dist"),
        ("dist hmoon", "Moon", "hmoon or dist"),
        ("", "Correction", "ic or watch"),
    ],
)
def test_a_heading_with_two_meanings_is_refused_with_both(keys, heading, both):
    with pytest.raises(UserError, match=f"'{heading}' may be {both}.*--column"):
        worked(sheet_of(without(LUNAR, keys) | {heading: "1"}))


@pytest.mark.parametrize(
    ("keys", "columns", "message"),
    [
        ("ic", {"Index error": "-0.8"}, "column Index error (ie): '-0.8' may be 0.8 on"),
        ("", {"Watch error": "12"}, "'12' may be fast or slow"),
        ("dist", {"LD": "59", "min": ""}, "has no minutes"),
        ("dist", {"LD": "", "min": "18.8"}, "is empty, but its minutes"),
        ("lon", {"Long W": "-76 58.8"}, "column Long W (lon)"),
        ("hmoon hbody", {"Hs": "17 01.0 LL"}, "may be hmoon or hbody"),
        ("hbody", {"Hs Venus": "17 01.0"}, "is 'sun', but a heading says venus"),
    ],
    ids=str,
)
def test_a_cell_that_could_be_misread_is_refused(keys, columns, message):
    (result,), _ = worked(sheet_of(without(LUNAR, keys) | columns))
    assert message in result.error


@pytest.mark.parametrize(
    ("keys", "columns", "message"),
    [
        ("time", {"Zone time": "2025-08-18 06:58:00"}, "no column gives the zone"),
        ("time", {"WT": "11:58:00", "GMT": "11:56:36"}, "two columns give time"),
        ("dist", {"Dist min": "18.8"}, "no column has the rest"),
        ("dist", {"dist": "59", "": "18.8"}, "may be the minutes of 'dist'"),
    ],
    ids=str,
)
def test_a_header_that_could_be_misread_is_refused(keys, columns, message):
    with pytest.raises(UserError, match=message):
        worked(sheet_of(without(LUNAR, keys) | columns))


def test_whatever_is_not_read_is_named(right):
    extra = {"Weather": "fine", "Dip": "2.7", "GMT": "11:56:36", "": "x", "Position": "foredeck"}
    (result,), notices = worked("Height of eye: 8 ft\n" + sheet_of(LUNAR | extra))
    assert_same(result.reply, right)
    for name in ("'Weather'", "'Dip'", "'GMT'", "column O", "'Position'", "'Height of eye'"):
        assert name in notices


def test_a_zone_does_not_move_greenwich_time(right):
    sheet = sheet_of(without(LUNAR, "time") | {"GMT": LUNAR["time"], "ZD": "+5"})
    (result,), notices = worked(sheet)
    assert_same(result.reply, right)
    assert "'ZD' is ignored" in notices


def test_the_options_that_say_what_a_sheet_does_not(tmp_path):
    columns = {"Index": "0.8", "Tag": "18/08/25", "Zeit": "11:58:00", "Wetter": "gut"}
    path = tmp_path / "sights.csv"
    path.write_text(sheet_of(without(LUNAR, "ic time eye") | columns))
    mapped = ["Index=ic", "tag=date", "K=time", "Wetter=ignore"]
    options = [f"--column={each}" for each in mapped] + ["--dates", "dmy", "--set", "eye=8ft"]
    done = lunarian("reduce", path, *options)
    assert (done.returncode, done.stderr) == (0, "") and "+83.8 s" in done.stdout
    for option, message in (
        ("--column=Nacht=ic", "no column is headed 'Nacht'"),
        ("--column=Tag=dat", "did you mean date?"),
        ("--column=Tag", "expected a heading and a key"),
        ("--set=eye=tall", "--set eye: 'tall' cannot be read"),
    ):
        done = lunarian("reduce", path, option)
        assert done.returncode == 2 and message in done.stderr


def dates_read(*dates, **layout):
    rows = [SIGHT | {"time": f"{date} 16:00:00"} for date in dates]
    results, notices = worked(sheet_of(*rows), **layout)
    return [each.error or each.reply["utc"][:10] for each in results], notices


def test_any_row_settles_the_order_of_dates():
    assert dates_read("3/2/2027", "8/18/2025") == (
        ["2027-03-02", "2025-08-18"],
        "dates are read as month/day/year, as line 3 shows",
    )
    assert dates_read("18-8-2025", "3-2-2027")[0] == ["2025-08-18", "2027-02-03"]
    assert dates_read("3/2/27", dates="mdy") == (["2027-03-02"], "")
    assert dates_read("3.2.2027") == (["2027-02-03"], "")


def test_dates_that_nothing_settles_are_refused():
    assert "3 Feb 2027 or 2 Mar 2027; give --dates dmy or mdy" in dates_read("3/2/2027")[0][0]
    first, second, third = dates_read("8/18/2025", "18/8/2025", "3/2/2027")[0]
    assert first == second == "2025-08-18" and "--dates" in third
    assert "is not day/month/year" in dates_read("8/18/2025", dates="dmy")[0][0]


def test_each_key_is_its_own_heading():
    assert all([each.key for each in meanings(key.upper())] == [key] for key in KEYS)


def test_the_headings_in_the_manual_give_their_keys():
    table = (CHECKOUT / "docs/desktop.md").read_text().split("some of its headings")[1]
    rows = table.split("\n\n")[0].splitlines()[2:]
    assert len(rows) > 5
    for row in rows:
        keys, headings = (re.findall("`(.*?)`", each) for each in row.split("|")[1:3])
        for heading in set(headings) - {"on", "off", "fast", "slow"}:
            (meaning,) = meanings(heading)
            assert meaning.key in (*keys, "date", "zone", "position", ""), heading


WORDS = "Hs|Moon|Sun|LD|lat|Long|N|S|W|+|-|(|)|/|min|°|IE|on|limb|date|dd/mm/yy|GMT|ZD|ft|WE|s"
HEADINGS = st.lists(st.sampled_from(WORDS.split("|")), max_size=4).map(" ".join)
CELLS = st.sampled_from(["", "5", "-0", "17 01.0", "LL", "far", "N", "3/2/27", "11:58:00", "é"])


@given(st.dictionaries(HEADINGS, CELLS, max_size=5), st.sets(st.sampled_from(list(LUNAR))))
def test_any_sheet_gets_an_answer_or_a_reason(columns, keys):
    try:
        results, _ = worked(sheet_of(without(LUNAR, " ".join(keys)) | columns))
    except UserError as error:
        assert "line 1" in str(error) or "line 2" in str(error) or "no header" in str(error)
    else:
        assert not any("firmware" in each.error for each in results)
