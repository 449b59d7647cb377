"""What each kind of Python value means when it is given to a key."""

from datetime import UTC, date, datetime, time, timedelta, timezone, tzinfo
from decimal import Decimal
from fractions import Fraction

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from lunarian import Navigator, Refusal
from sheet_support import LUNAR

EDT = timezone(timedelta(hours=-4))
NOON = datetime(2025, 8, 18, 12, tzinfo=UTC)
POINTS = [{"reading_deg": 0, "add_arcmin": 0}, {"reading_deg": 60, "add_arcmin": -0.6}]


class SummerTime(tzinfo):
    """Like a ZoneInfo, it has an offset only on a given date."""

    def utcoffset(self, moment):
        return moment and timedelta(hours=1)


@pytest.mark.parametrize(
    ("key", "value", "name", "expected"),
    [
        ("eye", 2.44, "eye_m", 2.44),
        ("eye", 100, "eye_m", 100),
        ("eye", (10, "ft"), "eye_m", 3.048),
        ("eye", " 10 ft\n", "eye_m", 3.048),
        ("eye", None, "eye_m", 0),
        ("eye", np.float32(2.5), "eye_m", 2.5),
        ("eye", np.int64(3), "eye_m", 3),
        ("eye", Decimal("2.5"), "eye_m", 2.5),
        ("eye", Fraction(5, 2), "eye_m", 2.5),
        ("ic", -0.8, "ic_arcmin", -0.8),
        ("ic", 1e-07, "ic_arcmin", 0),
        ("ie", (1.2, "on"), "ic_arcmin", -1.2),
        ("ie", -0.0, "ic_arcmin", 0),
        ("temp", -5, "temp_c", -5),
        ("pressure", 760, "pressure_hpa", 760),
        ("pressure", (100, "kPa"), "pressure_hpa", 1000),
        ("lat", -0.5, "lat_deg", -0.5),
        ("lat", (12.5, "S"), "lat_deg", -12.5),
        ("lon", 1e-05, "lon_deg", 1e-05),
        ("zone", 5, "zone_h", 5),
        ("zone", 0, "zone_h", 0),
        ("zone", -3.5, "zone_h", -3.5),
        ("zone", 5.75, "zone_h", 5.75),
        ("zone", timedelta(hours=-5), "zone_h", -5),
        ("zone", EDT, "zone_h", -4),
        ("watch", -83.8, "watch_s", -83.8),
        ("watch", timedelta(minutes=-2), "watch_s", -120),
        ("watch", np.timedelta64(2 * 10**9, "ns"), "watch_s", 2),
        ("leap", 37.0, "leap_s", 37),
        ("phase", True, "phase", "on"),
        ("phase", np.False_, "phase", "off"),
        ("arc", [(0, 0), (60, -0.6)], "arc", POINTS),
        ("arc", {0: 0, 60: -0.6}, "arc", POINTS),
        ("arc", np.array([[0, 0], [60, -0.6]]), "arc", POINTS),
        ("arc", POINTS, "arc", POINTS),
        ("arc", [], "arc", []),
        ("screen", "Night", "screen", "night"),
    ],
)
def test_a_setting_takes_a_python_value(key, value, name, expected):
    assert Navigator(**{key: value}).set()[name] == expected


@pytest.mark.parametrize(
    ("key", "value", "words"),
    [
        ("dist", float("nan"), "not a finite number"),
        ("dist", -np.inf, "not a finite number"),
        ("dist", Decimal("sNaN"), "not a finite number"),
        ("dist", 1e300, "out of range"),
        pytest.param("dist", 10**5000, "not a finite number", id="a vast int"),
        ("dist", 200, "out of range"),
        ("dist", True, "expected degrees, or text"),
        ("dist", np.True_, "expected degrees"),
        ("dist", 59j, "expected degrees"),
        ("dist", b"59", "expected degrees"),
        ("dist", (59, 18.8), "expected degrees"),
        ("dist", (59, "18.8"), "expected degrees"),
        ("dist", timedelta(59), "expected degrees"),
        ("dist", "59 18.8 ic=5", "cannot be read"),
        pytest.param("dist", "9" * 5000, "too long", id="a long text"),
        ("dist", "59\ud800", "Unicode"),
        ("hmoon", 70.07, "LL or UL"),
        ("body", 3, "expected text"),
        ("ie", 0.8, "0.8 on"),
        ("zone", 1000, "within 14"),
        ("zone", 5.1, "quarter hours"),
        ("zone", SummerTime(), "no fixed offset"),
        ("arc", 0.6, "pairs"),
        ("arc", [(60, 0.6, 1)], "pairs"),
        ("work", 1, "a bool"),
        ("time", 115800, "a datetime"),
        ("time", date(2025, 8, 18), "no time of day"),
        ("time", np.datetime64("NaT", "s"), "not a time"),
        ("time", datetime.max, "out of range"),
        ("time", time(11, 58, tzinfo=SummerTime()), "needs a date"),
    ],
)
def test_a_value_that_does_not_fit_is_refused_by_its_key(key, value, words):
    with pytest.raises(Refusal) as caught:
        Navigator().lunar(**LUNAR | {"ic": None, key: value})
    assert caught.value.field == key and words in str(caught.value)


def test_a_count_is_a_whole_number():
    assert Navigator().log(last=np.int32(2)).count == 0
    for last in (2.5, True, 0):
        with pytest.raises(Refusal, match="^last: "):
            Navigator().log(last=last)


@given(st.floats(-180, 180))
def test_an_angle_is_kept_to_the_firmwares_milliarcsecond(lon_deg):
    kept = Navigator().set(lon=lon_deg).lon_deg
    assert kept == pytest.approx(lon_deg, abs=0.51 / 3_600_000 + 0.5e-7)  # JSON has seven places


def test_numbers_give_the_answer_that_the_text_does():
    navigator = Navigator(ic=0.8, eye=2.44, temp=17, pressure=1013)
    answer = navigator.lunar(
        body="sun",
        time=datetime(2025, 8, 18, 11, 58),
        dist=59 + 18.8 / 60,
        hmoon=(70 + 4 / 60, "LL"),
        hbody=(17 + 1 / 60, "lower"),
        lat=43 + 16.1 / 60,
        lon=-76 - 58.8 / 60,
    )
    assert answer == Navigator().lunar(**LUNAR) and answer.warnings == []


def test_a_preset_can_be_handed_back_with_its_limb():
    navigator = Navigator(lat=43, lon=-77)
    shown = navigator.sky(time=NOON).bodies
    assert {each.limb is None for each in shown} == {True, False}
    for each in shown:
        line = navigator.sight(body=each.body, time=NOON, alt=(each.alt_deg, each.limb))
        assert abs(line.intercept_nm) < 0.1
    sun = navigator.sight(body="sun", time=NOON, alt=17.5, limb="lower")
    assert sun.ho_deg == navigator.sight(body="sun", time=NOON, alt="17 30 LL").ho_deg


@pytest.mark.parametrize(
    "moment",
    [
        NOON,
        datetime(2025, 8, 18, 8),
        datetime(2025, 8, 18, 7, 59, 59, 999_900),
        datetime(2025, 8, 18, 13, tzinfo=SummerTime()),
        NOON.astimezone(timezone(timedelta(minutes=19, seconds=32))),
        np.datetime64("2025-08-18T08:00", "ns"),
        time(8),
        time(12, tzinfo=UTC),
        time(14, tzinfo=timezone(timedelta(hours=2))),
    ],
    ids=str,
)
def test_a_naive_time_is_in_the_zone_that_is_set_and_an_aware_one_in_its_own(moment):
    navigator = Navigator(zone=-4)
    navigator.clock(time=NOON)
    assert navigator.almanac(body="sun", time=moment).utc == NOON


def test_with_no_zone_a_naive_time_is_utc_and_keeps_its_fraction():
    moment = datetime(2025, 8, 18, 12, 0, 0, 250_000)
    assert Navigator().almanac(body="sun", time=moment).utc == moment.replace(tzinfo=UTC)


@pytest.mark.parametrize(
    "day",
    [
        date(2025, 8, 18),
        datetime(2025, 8, 18),
        datetime(2025, 8, 18, tzinfo=SummerTime()),
        np.datetime64("2025-08-18"),
    ],
    ids=str,
)
def test_a_date_is_taken_as_it_stands(day):
    assert Navigator(lat=43, lon=-77).noon(date=day).date == date(2025, 8, 18)


def test_a_step_may_be_a_timedelta():
    keys = {"dist": 60.1, "d1": 60.8, "d2": 60.07, "time": NOON}
    in_hours = Navigator().gmt(step=1.5, **keys)
    assert in_hours == Navigator().gmt(step=timedelta(minutes=90), **keys)
