"""Input as people write it, on the device and on the desktop."""

import json

import pytest
from hypothesis import given
from hypothesis import strategies as st

from lunarian.core.errors import Refusal
from lunarian.text.line import parse
from lunarian_tools.measure.simulator import console_text
from support import SODUS_BAY, with_fields

SAME = {
    (
        "dist",
        "41.28",
    ): """41 16.8|41° 16.8’|41d 16.8'|41deg 16.8min|41*16.8|41º16.8′|41-16.8|41°16,8'|41,28
        |41° 16'.8|41°16'8|41-16-48|41°16'48"|41:16:48|41 16 48|41°16′48″|41d16m48s|41°.28|041 16.80
        |41 degrees 16.8 minutes|41°16'48''|41˚16.8´|41\u00a016.8|41° 16' 48|41 16'.8|41:16.8""",
    (
        "lat",
        "28 41.2",
    ): "N28°41.2'|28 41.2N|n 28 41.2|28°41.2' north|+28 41.2|28d41.2mN|28-41-12 N|28°41'.2N",
    ("lat", "-0.5"): "-0 30.0|−0 30.0|0 30S|S0°30'|–0°30′|0 30 00 s|- 0 30|-.5",
    ("lon", "-82.305"): "W 082° 18.3'|82 18.3W|082-18.3w|82°18'18\"W|82,305 West",
    ("time", "2018-10-19 18:46:47"): """2018-10-19T18:46:47|19 Oct 2018 18:46:47|19-Oct-18 18h46m47s
        |Oct 19, 2018 184647|19.10.2018 18:46:47|19/10/2018 18:46:47|10/19/2018 6:46:47 PM
        |2018/10/19 18-46-47|20181019T184647|19th October 2018, 18 46 47|18:46:47 19 Oct 2018
        |2018 Oct 19 18h 46m 47s|19OCT2018 18.46.47|2018-10-19 18:46:47.000|18:46:47 2018-10-19""",
    (
        "time",
        "2018-10-19 18:46:00",
    ): "2018-10-19 18:46|19 Oct 2018 1846|19.10.2018 18h46|2018-10-19 6:46 p.m.",
    (
        "time",
        "2018-10-19 18:46:47+00:00",
    ): "2018-10-19T18:46:47Z|2018-10-19 18:46:47 UTC|2018-10-19 184647 gmt",
    (
        "time",
        "2018-10-19 18:46:47-05:00",
    ): "2018-10-19T18:46:47-0500|2018-10-19 18:46:47 UTC-5|20181019T184647−05",
    ("time", "18:46:47"): "18h46m47s|184647|18 46 47|18-46-47",
    ("eye", "2.438m"): "8 ft|8ft|8'|8 feet|2,438 m|2.438",
    ("temp", "15C"): "59°F|59 f|15 °C|15|+15c|15℃",
    ("temp", "-10C"): "14F|−10 °C",
    ("pressure", "1013.2hPa"): "1013,2 mb|1013.2 mbar|101.32kPa|1013.2",
    ("pressure", "1013.208hPa"): '29.92 inHg|29,92"',
    ("pressure", "1013.25hPa"): "760 mmHg",
    ("hmoon", "30 00.0 LL"): "30 lower|30°LL|LL 30|30 00.0 lower limb|30ll",
    ("hmoon", "30 00.0 UL"): "30 upper|30°00.0' ul",
    ("course", "67.5"): "ENE|ene|067.5°T|67 30 true",
    ("azimuth", "0"): "N|000",
    ("limb", "near"): "NL|Near|near limb",
    ("limb", "far"): "FL|FAR",
    ("ie", "1.2 on"): "1.2' on the arc|on 1,2|1'.2 ON",
    ("body", "rigilkent"): "Rigil Kentaurus|Rigil Kent.|Rigil",
    ("body", "alnair"): "Al Na'ir|AL NA’IR",
    ("watch", "83.8"): "83.8 s fast|83.8 fast|+83,8s|1m 23.8s fast",
    ("watch", "-70"): "1m 10s slow|1 min 10 sec slow|70 s slow|0h 01m 10s slow",
    ("alt", "50 35.1 UL"): "50◦35.1 U.L.|50 35.1 u.l|50°35.1' upper limb",
    ("time", "17:07:18.5"): "17h07m18s5|17h 07m 18.5s",
    ("time", "04:15"): "0415 ZT|04:15 Z.T.",
    ("time", "2003-12-19 04:15"): "12/19/03 04:15",
    ("pressure", "30.1 inHg"): "30.1 inches|30.1 in",
    ("zone", "-05:00"): "UTC-5|5W|ZD+5|-5|-0500",
}
FORMS = [
    (key, clean, form.strip()) for (key, clean), forms in SAME.items() for form in forms.split("|")
]


def on_desktop(key, text):
    try:
        return parse(key, text)
    except Refusal as refusal:
        return ("refused", *refusal.args)


def test_every_form_gives_the_clean_forms_value(float32):
    for key, clean, form in FORMS:
        expected = parse(key, clean)
        assert float32(f"parse({key!r}, {form!r})") == expected, form
        assert on_desktop(key, form) == expected, form


def test_the_clean_forms_mean_what_they_say():
    assert parse("dist", "41.28") == (148_608_000, None)
    assert parse("lat", "-0.5") == -1_800_000
    assert parse("time", "2018-10-19 18:46:47-05:00") == (6866, 67_607_000, -18_000_000)
    assert (parse("ie", "1.2 on"), parse("ie", "1.2 off")) == (-72_000, 72_000)


def test_a_whole_line_in_other_forms(console):
    line = (
        "LUNAR Body=Sun TIME=18 Aug 2025 07h58m00s zone=4W dist=59°18'.8 NL hmoon = 70-04-00 lower "
        "hbody=17º01,0′ LL ie=0.8 off eye=2,44 m temp=62.6°F pressure=1013 mb "
        "lat=N43°16.1' lon=W 076° 58.8’"
    )
    clean, other = console(SODUS_BAY), console(line)
    assert other | {"entry": 0} == clean | {"entry": 0}
    assert (
        console(with_fields(SODUS_BAY, dist="59 18.8 FL"))["utc"]
        == console(SODUS_BAY + " limb=far")["utc"]
        != clean["utc"]
    )


@pytest.mark.parametrize(
    ("key", "text", "readings"),
    [
        ("time", "5/11/2014 12:00", ("5 November", "11 May")),
        ("time", "05-11-2014 12:00", ("5 November", "11 May")),
        ("time", "19-Oct-75 12:00", ("1975", "2075")),
        ("ie", "-0.8", ("0.8 on", "0.8 off")),
        ("ie", "0.8", ("0.8 on", "0.8 off")),
        ("lat", "-43 16N", ("43 16N", "43 16S")),
        ("lon", "W -70 30", ("70 30E", "70 30W")),
        ("lat", "41d16m48s", ("seconds", "south")),
        ("dist", "41°16'48", ("16.48'", "16'48\"")),
        ("pressure", "760", ("hPa", "mmHg")),
        ("zone", "5", ("UTC-5", "ZD+5")),
    ],
)
def test_a_form_with_two_readings_is_refused_with_both(float32, key, text, readings):
    refused, field, message = float32(f"parse({key!r}, {text!r})")
    assert (refused, field) == ("refused", key) and all(each in message for each in readings)


def test_a_leap_second_is_a_time_only_where_there_was_one(console):
    times = "2016-12-31 23:59:59", "2016-12-31 23:59:60", "2017-01-01 00:00:00"
    before, leap, after = (console(f"almanac body=sun time={each}")["gha_deg"] for each in times)
    assert (leap - before, after - leap) == pytest.approx((15 / 3600, 15 / 3600), abs=0.2 / 3600)
    for never in ("2017-12-31 23:59:60", "2016-12-30 23:59:60", "2016-12-31 12:00:60"):
        assert console(f"almanac body=sun time={never}")["field"] == "time"


def test_zone_time_needs_the_zone(console):
    assert console("almanac body=sun time=2025-08-18 0415 ZT")["field"] == "zone"
    assert "T09:15" in console("almanac body=sun time=2025-08-18 0415 ZT zone=ZD+5")["utc"]


@pytest.mark.parametrize("word", ["quit", "exit"])
def test_quit_leaves(word):
    assert console_text(f"set eye=2\n{word}\nset eye=3\n".encode()) == "eye 2.00 m\n"


def test_an_angle_is_shown_back_in_degrees_and_minutes():
    assert "53°06.0'N" in console_text(b"set lat=53.10N\n")
    assert "DR 43°06.0'N" in console_text(with_fields(SODUS_BAY, lat="43.10N").encode())


PIECES = "0 1 7 16 48 59 60 184647 2018 20181019 . , : - / + ° ' \" ′ −".split()
PIECES += "d m s h t z n w e oct pm utc ll on ft c é".split()
KEYS = "dist hmoon lat lon time ic ie eye temp pressure zone limb body course last".split()


@given(
    st.sampled_from(KEYS),
    st.lists(st.lists(st.sampled_from([*PIECES, " ", " "]), max_size=12), min_size=10, max_size=10),
)
def test_any_text_is_read_or_refused_alike_on_both(float32, key, texts):
    for text in map("".join, texts):
        assert float32(f"parse({key!r}, {text!r})") == on_desktop(key, text)


@given(st.text(st.characters(exclude_categories=["Cs"])))
def test_any_text_stays_text_in_json(float32, text):
    assert json.loads(float32(f"quote({ascii(text)})")) == text
