"""`noon`."""

from dataclasses import replace
from datetime import date

import pytest

from lunarian_tools.measure.day_accuracy import altitude_text, observer_text
from lunarian_tools.measure.sights import angle_text
from lunarian_tools.measure.simulator import ask, console_text
from lunarian_tools.reference import events
from lunarian_tools.reference.ephemeris import instant
from lunarian_tools.reference.sextant import Disc, Observer
from support import is_only_unconfirmed, one, seconds_between, warned, with_fields

TENTH_DEG = 0.1 / 60
DAY = date(2027, 3, 14)
SHIP = Observer(38.4, -41.5, eye_m=3, ic_arcmin=-1.2)


def on_meridian(observer, day=DAY, body="sun", below_pole=False):
    utc = events.transit(body, day, observer, below_pole)
    return utc, Disc(body, instant(utc, 0), observer)


def noon_line(observer=SHIP, day=DAY, body="sun", limb=-1, below_pole=False):
    _, disc = on_meridian(observer, day, body, below_pole)
    return f"noon body={body} date={day} alt={altitude_text(disc, limb)} {observer_text(observer)}"


@pytest.mark.parametrize(
    ("body", "day", "limb"), [("sun", DAY, "LL"), ("moon", DAY, "LL"), ("sirius", DAY, None)]
)
def test_the_preset_is_what_the_sextant_will_read(body, day, limb):
    _, disc = on_meridian(SHIP, day, body)
    reply = one(f"noon body={body} date={day} {observer_text(SHIP)}")
    side = {"LL": -1, "UL": 1, None: 0}[reply["limb"]]
    assert (reply["limb"] is None) == (limb is None) and reply["bears"] == "south"
    assert reply["alt_deg"] == pytest.approx(disc.altitude_reading_deg(side), abs=TENTH_DEG)
    assert "lat_deg" not in reply and "entry" not in reply
    again = one(
        f"noon body={body} date={day} alt={reply['alt_deg']} {reply['limb'] or ''} "
        + observer_text(SHIP)
    )
    assert "warnings" not in again  # so the Moon's limb is the lit one


@pytest.mark.parametrize("lon_deg", [179.9, -179.9, 180])
def test_the_date_line(lon_deg):
    ship = replace(SHIP, lon_deg=lon_deg)
    utc, _ = on_meridian(ship)
    reply = one(noon_line(ship))
    assert abs(seconds_between(reply["transit_utc"], utc)) < 1
    assert reply["lat_deg"] == pytest.approx(38.4, abs=TENTH_DEG)


def test_near_the_zenith_the_side_is_asked_for():
    ship = replace(SHIP, lat_deg=-2.75)  # 17′ south of the Sun
    line = with_fields(noon_line(ship), lat="2 25S")
    doubted, reworked, told = ask([line, "rework", line + " bears=north"])
    assert doubted["suspects"] == ["bears"] and doubted["bears"] == "south"
    for reply in (reworked, told):
        assert reply["lat_deg"] == pytest.approx(-2.75, abs=TENTH_DEG) and "warnings" not in reply
    assert "warnings" not in one(noon_line(ship) + " drerror=5")


def test_a_limb_short_of_the_zenith_with_the_centre_beyond_it():
    line = f"noon date={DAY} lat=2 30S lon=41 30W horizon=bubble bears=south alt="
    by_limb, by_centre = ask([line + "89 54 LL", line + "90"])
    assert (by_centre["lat_deg"] - by_limb["lat_deg"]) * 60 == pytest.approx(10.1, abs=0.1)


@pytest.mark.parametrize(
    ("lat_deg", "day", "body", "limb"),
    [(78, date(2027, 6, 1), "sun", -1), (-55, DAY, "acrux", 0)],
)
def test_below_the_pole(lat_deg, day, body, limb):
    ship = replace(SHIP, lat_deg=lat_deg)
    utc, _ = on_meridian(ship, day, body, True)
    unsaid, reworked = ask([noon_line(ship, day, body, limb, True), "rework"])
    assert unsaid["suspects"][0] == "transit"
    assert reworked["lat_deg"] == pytest.approx(lat_deg, abs=TENTH_DEG)
    assert abs(seconds_between(reworked["transit_utc"], utc)) < 1 and is_only_unconfirmed(reworked)
    assert "transit=lower" in one(f"noon body={body} date={day} lat={lat_deg} lon=0")["notes"][0]


@pytest.mark.parametrize("transit", ["upper", "lower"])
def test_polaris_is_timed_as_it_is_seen(transit):
    utc, _ = on_meridian(SHIP, date(2075, 3, 14), "polaris", transit == "lower")
    reply = one(f"noon body=polaris date=2075-03-14 transit={transit} {observer_text(SHIP)}")
    assert abs(seconds_between(reply["transit_utc"], utc)) < 0.7


def test_the_moons_latitude_is_only_as_good_as_the_longitude():
    line = noon_line(day=date(2027, 3, 8), body="moon") + " drerror=300"  # crossing the equator
    reply = one(with_fields(line, lon=SHIP.sailed(90, 290).lon_deg))
    assert 3 < abs(reply["lat_deg"] - 38.4) * 60 < reply["error_nm"] < 9
    assert one(noon_line() + " drerror=300")["error_nm"] == 2.8


@pytest.mark.parametrize(
    "observer",
    [SHIP, replace(SHIP, bubble=True), replace(SHIP, lat_deg=85)],
    ids=["sea", "bubble", "low"],
)
def test_a_latitude_is_worth_what_the_same_altitude_is_in_a_sight(observer):
    utc, disc = on_meridian(observer)
    sight = f"sight body=sun time={utc} alt={altitude_text(disc, -1)} {observer_text(observer)}"
    stated = f"95% within {one(noon_line(observer))['error_nm']} nm"
    assert stated in console_text(f"{sight}\n".encode())


def test_a_bubbles_scatter_is_not_doubted_at_a_known_place():
    bubble = replace(SHIP, bubble=True)
    line = with_fields(noon_line(bubble), lat=SHIP.lat_deg + 5 / 60, drerror=0)
    assert "warnings" not in one(line)


def test_east_for_west_is_named_by_the_declination_that_it_gives():
    line = with_fields(noon_line(replace(SHIP, lon_deg=-150)), lon="150E", drerror=5)
    assert "lon" in one(line)["suspects"][:2]


def test_a_wrong_date_is_named_but_moves_the_latitude_too_little_to_be_offered():
    reply = one(with_fields(noon_line(), date="2027-03-15", drerror="3"))
    assert reply["suspects"][0] == "date" and "mends" not in reply


def test_polar_night():
    line = "noon date=2027-12-21 lat=78N lon=15E"
    reply = one(line)
    assert reply["transit_utc"].startswith("2027-12-21T10:5") and not reply["above_horizon"]
    text = console_text(f"{line}\n".encode())
    assert "below the horizon" in text and "Preset" not in text


def test_the_day_on_which_the_moon_does_not_cross():
    day = date(2027, 3, 22)
    assert events.transit("moon", day, SHIP) is None
    line = f"noon body=moon date={day} {observer_text(SHIP)}"
    assert one(line)["transit_utc"] is None
    assert one(line + " alt=45 LL")["field"] == "date"


def test_a_sight_worked_after_midnight_is_of_the_transit_just_gone():
    day = date(2027, 3, 21)
    line = with_fields(noon_line(day=day, body="moon"), date=None)
    _, reply, log = ask(["clock time=2027-03-22 03:30:00", line, "log"])
    assert one(with_fields("noon", **log["entries"][-1]["inputs"]))["lat_deg"] == pytest.approx(
        38.4, abs=TENTH_DEG
    )
    assert reply["date"] == str(day) and reply["lat_deg"] == pytest.approx(38.4, abs=TENTH_DEG)


def test_a_longitude_and_the_side_will_do_for_a_dr():
    reply = one(with_fields(noon_line(), lat=None, bears="south"))
    assert reply["lat_deg"] == pytest.approx(38.4, abs=TENTH_DEG)
    assert "nothing checks it" in reply["notes"][0]


def misread(step_deg):
    _, disc = on_meridian(SHIP)
    return {"alt": angle_text(disc.altitude_reading_deg(-1) + step_deg) + " LL"}


@pytest.mark.parametrize(
    ("changes", "suspect"),
    [
        (lambda: {"alt": misread(0)["alt"].replace("LL", "UL")}, "alt"),
        (lambda: misread(1), "alt"),
        (lambda: misread(-10), "alt"),
        (lambda: {"lat": "38 24S"}, "lat"),
        (lambda: {"bears": "north"}, "bears"),
        (lambda: {"horizon": "artificial"}, "horizon"),
    ],
)
def test_a_slip_is_named_and_mended_only_when_asked(changes, suspect):
    slipped, reworked = ask([with_fields(noon_line() + " drerror=10", **changes()), "rework"])
    assert slipped["suspects"][0] == suspect and abs(slipped["lat_deg"] - 38.4) > 0.3
    assert reworked["lat_deg"] == pytest.approx(38.4, abs=TENTH_DEG) and is_only_unconfirmed(
        reworked
    )


def test_a_latitude_that_no_slip_explains_is_still_doubted():
    reply = one(with_fields(noon_line(), lat="41 20N"))
    assert warned(reply, "176 miles") and "mends" not in reply and "lat" in reply["suspects"]


def test_a_sight_timed_off_the_meridian():
    utc, _ = on_meridian(SHIP)
    line = with_fields(noon_line(), date=None)
    assert "warnings" not in one(f"{line} time={utc:%Y-%m-%d %H:%M}")
    assert one(f"{line} time=2027-03-14 14:30")["suspects"][0] == "time"


@pytest.mark.parametrize(
    ("now", "is_doubted"),
    [("03-14 15:05", False), ("03-14 23:00", False), ("03-13 15:05", True), ("03-15 15:05", True)],
)
def test_a_date_that_the_clock_gainsays(now, is_doubted):
    _, reply = ask([f"clock time=2027-{now}:00", noon_line()])
    assert ("date" in reply.get("suspects", ())) == is_doubted


def test_the_cautions_of_any_altitude():
    assert one(with_fields(noon_line(), eye=None))["suspects"] == ["eye"]
    assert warned(one(noon_line(replace(SHIP, lat_deg=84))), "is low")
    assert "pressure" in one(noon_line() + " height=2000m")["suspects"]
    lit, dark = (one(noon_line(day=date(2027, 3, 11), body="moon", limb=n)) for n in (-1, 1))
    assert warned(dark, "not fully lit") and "warnings" not in lit
