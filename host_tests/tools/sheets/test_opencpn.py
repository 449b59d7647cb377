"""`reduce` on OpenCPN's Sights.xml."""

from datetime import datetime
from xml.sax.saxutils import quoteattr

import pytest

from lunarian_tools.errors import UserError
from lunarian_tools.measure.sights import Scene
from lunarian_tools.reference.atmosphere import Air
from lunarian_tools.reference.sextant import Observer
from sheet_support import EXAMPLES, LUNAR, answer, sheet_of, without, worked
from support import lunarian, miles_from

CONDITIONS = {
    "Body": "Sun",
    "Date": "2025-08-18",
    "Time": "11:58:00",
    "EyeHeight": "2.44",
    "Temperature": "17",
    "Pressure": "1013",
    "IndexError": "-0.8",
    "DRLat": "43.2683333",
    "DRLon": "-76.98",
    "ColourName": "RED",
}
AS_LUNAR = CONDITIONS | {
    "Type": "2",
    "BodyLimb": "0",
    "Measurement": "59.3133333",
    "LunarMoonAltitude": "70.0666667",
    "LunarMoonLimb": "0",
    "LunarBodyAltitude": "17.0166667",
    "LunarBodyLimb": "0",
}
AS_SIGHT = CONDITIONS | {"Type": "0", "BodyLimb": "0", "Measurement": "17.0166667"}
SIGHT = without(LUNAR, "dist hmoon hbody") | {"alt": "17 01.0 LL"}


def xml(*sights, seconds=0):
    elements = [
        "<Sight " + " ".join(f"{name}={quoteattr(text)}" for name, text in each.items()) + "/>"
        for each in sights
    ]
    root = "OpenCPNCelestialNavigation"
    lines = ['<?xml version="1.0"?>', f"<{root}>", f'<ClockError Seconds="{seconds}"/>', *elements]
    return "\n".join([*lines, f"</{root}>"])


def test_a_lunar_and_the_sign_of_its_index_error():
    assert answer(xml(AS_LUNAR))["watch_error_s"] == pytest.approx(83.8, abs=0.2)
    far = answer(xml(AS_LUNAR | {"BodyLimb": "1", "Measurement": "59.8"}))
    right = answer(sheet_of(LUNAR | {"limb": "far", "dist": "59.8"}))
    assert far["watch_error_s"] == pytest.approx(right["watch_error_s"], abs=0.02)


def test_the_clock_error_is_added_to_each_time():
    assert answer(xml(AS_SIGHT, seconds=-84))["utc"] == "2025-08-18T11:56:36.00Z"


@pytest.mark.parametrize(
    ("attributes", "keys"),
    [
        ({}, {}),
        ({"BodyLimb": "2"}, {"alt": "17 01.0 UL"}),
        ({"BodyLimb": "1"}, {"alt": "17 01.0 centre"}),
        ({"Body": "Al Na'ir"}, {"body": "alnair", "alt": "17 01.0"}),
        ({"Body": "Rigil"}, {"body": "rigilkent", "alt": "17 01.0"}),
        ({"Body": "Mercury"}, {"body": "mercury", "alt": "17 01.0"}),
        ({"Time": "6:00:00 PM"}, {"time": "2025-08-18 18:00:00"}),
        ({"Milliseconds": "50"}, {"time": "2025-08-18 11:58:00.05"}),
        ({"Measurement": "17,0166667"}, {}),
        ({"Measurement": "162.9"}, {"alt": "162.9 LL back"}),
        ({"DipShort": "1", "DipShortDistance": "0.5"}, {"shore": "0.5"}),
        ({"DipShort": "0", "DipShortDistance": "0.5"}, {}),
        (
            {"ArtificialHorizon": "1", "Measurement": "34"},
            {"horizon": "artificial", "alt": "34 LL"},
        ),
        (
            {"EyeHeight": "", "Temperature": "", "Pressure": "", "IndexError": ""},
            {"eye": "2", "temp": "10", "pressure": "1010", "ic": "0"},
        ),
    ],
    ids=str,
)
def test_an_altitude_is_read_as_the_plugin_means_it(attributes, keys):
    found, right = answer(xml(AS_SIGHT | attributes)), answer(sheet_of(SIGHT | keys))
    assert (found["body"], found["utc"]) == (right["body"], right["utc"])
    assert found["intercept_nm"] == pytest.approx(right["intercept_nm"], abs=0.002)


def test_an_old_file_with_no_dr():
    old = xml(without(AS_SIGHT, "DRLat DRLon"))
    assert "intercept_nm" not in answer(old)
    given = answer(old, defaults={"lat": LUNAR["lat"], "lon": LUNAR["lon"]})
    assert given["intercept_nm"] == answer(sheet_of(SIGHT))["intercept_nm"]


def test_the_example_gives_its_fix():
    results, notices = worked((EXAMPLES / "Sights.xml").read_bytes(), fix=True)
    assert not notices and miles_from(results[-1].reply, 38.9401, -39.3675) < 1.5


MORNING = {"Body": "Sun", "Date": "2026-05-01", "DRLat": "34.8", "DRLon": "-40"}
RUNNING = [
    MORNING | {"Time": "14:37:00", "Measurement": "69.9816667", "ShiftNm": "24"},
    MORNING | {"Time": "18:37:00", "Measurement": "32.9316667"},
]


def test_a_shift_advances_its_line_in_a_fix_and_is_otherwise_reported():
    first, second = RUNNING[0] | {"ShiftBearing": "180"}, RUNNING[1]
    hidden = second | {"Visible": "0", "Measurement": "33.3"}
    results, notices = worked(xml(first, second, hidden), fix=True)
    assert miles_from(results[-1].reply, 34.6, -40) < 0.5 and "line 6: the sight is hid" in notices
    assert "ShiftNm, 24 nm" in worked(xml(first))[0][0].reply["warnings"][0]
    magnetic = xml(first | {"MagneticShiftBearing": "1"}, second)
    assert "is magnetic" in worked(magnetic, fix=True)[0][-1].error


def test_a_lunar_with_no_dr_has_its_time_and_both_crossings():
    reply = answer(xml(AS_LUNAR | {"DRLat": "0", "DRLon": "0"}))
    other = {"lat_deg": reply["other_lat_deg"], "lon_deg": reply["other_lon_deg"]}
    assert min(miles_from(each, 43.314, -76.621) for each in (reply, other)) < 0.5
    assert abs(reply["watch_error_s"] - 83.8) < reply["interval_s"] / 2
    assert reply["warning_codes"] == ["lost.second_crossing"]


@pytest.mark.parametrize("speed_kn", [0, 20])
@pytest.mark.parametrize(("suns_limb", "code"), [(1, "0"), (0, "1"), (-1, "2")])
def test_altitudes_with_their_own_times_make_a_series(speed_kn, suns_limb, code):
    utc = datetime(2025, 8, 18, 11, 56, 30)
    ship = Observer(43.3, -76.6, Air(17, 1013), 2.44, 0.8, suns_limb=suns_limb)
    scene = Scene("sun", False, utc, ship, (-1, -1), 0, 0, 0)
    dist, moon, sun = scene.readings([("dist", 0), ("hmoon", -200), ("hbody", 300)], 135, speed_kn)
    own_times = {
        "Measurement": str(dist.degrees),
        "LunarBodyDistanceLimb": code,
        "LunarMoonAltitude": str(moon.degrees),
        "LunarBodyAltitude": str(sun.degrees),
        "LunarSeparateTimes": "1",
        "LunarMoonTimeOffsetSeconds": "-200",
        "LunarBodyTimeOffsetSeconds": "300",
        "LunarMovingObserver": "1" if speed_kn else "0",
        "LunarCourseTrue": "135",
        "LunarSpeedKnots": "20",
    }
    reply = answer(xml(AS_LUNAR | own_times))
    assert reply["watch_error_s"] == pytest.approx(90, abs=0.3) and "warnings" not in reply
    assert miles_from(reply, 43.3, -76.6) < 0.1


def test_what_is_not_used_is_reported():
    assert worked(xml(AS_SIGHT | {"WaveHeight": "2"}))[1] == "ignored: WaveHeight"


@pytest.mark.parametrize(
    ("attributes", "message"),
    [
        ({"Type": "1"}, "Type: 1 is an azimuth"),
        (AS_LUNAR | {"LunarBodyDistanceLimb": "7"}, "LunarBodyDistanceLimb: '7' is unknown"),
        (
            AS_LUNAR | {"LunarSeparateTimes": "1", "LunarBodyTimeOffsetSeconds": "1e9"},
            "LunarBodyTimeOffsetSeconds: is out of range",
        ),
        ({"Type": "3"}, "a rising or setting"),
        ({"Measurement": "nan"}, "Measurement: 'nan' cannot be read"),
        ({"Body": "Vulcan"}, "body: 'Vulcan' is not in the almanac"),
        ({"BodyLimb": "7"}, "BodyLimb: '7' is unknown"),
        ({"IndexError": "99"}, "IndexError (ic)"),
        ({"Date": ""}, "Date: is missing"),
    ],
    ids=str,
)
def test_a_bad_sight_is_named_and_the_rest_are_reduced(attributes, message):
    (bad, good), _ = worked(xml(AS_SIGHT | attributes, AS_SIGHT))
    assert bad.error.startswith("line 4") and message in bad.error and not good.error


@pytest.mark.parametrize(
    ("text", "message"),
    [
        (xml(AS_SIGHT)[:-40], "line 4: bad XML"),
        ("<gpx/>", "expected OpenCPN's Sights.xml"),
        ('<!DOCTYPE a [<!ENTITY b "c">]><a>&b;</a>', "DOCTYPE"),
        (xml(AS_SIGHT, seconds="soon"), "line 3: ClockError"),
    ],
    ids=range(4),
)
def test_xml_that_cannot_be_used(text, message):
    with pytest.raises(UserError, match=message):
        worked(text)


def test_a_file_past_the_limit_is_refused(tmp_path):
    path = tmp_path / "Sights.xml"
    with path.open("w") as file:
        file.write(xml(AS_SIGHT))
        file.truncate(51 * 10**6)
    done = lunarian("reduce", path)
    assert done.returncode == 2 and "expected up to 50 MB" in done.stderr
