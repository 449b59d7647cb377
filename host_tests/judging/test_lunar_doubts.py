"""Warnings, refusals, and the faults that users of other calculators have reported."""

from dataclasses import replace
from datetime import datetime, timedelta
from random import Random

import pytest

from lunarian_tools.measure.sights import Scene, angle_text, random_scene
from lunarian_tools.measure.simulator import ask, console_text
from lunarian_tools.reference.ephemeris import instant, lunar_distance_deg, place
from lunarian_tools.reference.sextant import Disc, Observer
from support import SODUS_BAY, miles_from, one, seconds_between, warned, with_fields

NO_ALTITUDES = with_fields(SODUS_BAY, hmoon=None, hbody=None)


def staged(body, utc, lat, lon, far_limb=False):
    limbs = -1, -(body == "sun")
    return Scene(body, far_limb, utc, Observer(lat, lon, eye_m=3), limbs, 0, 0, 0)


def near_moon(utc, course, miles):
    moon = place("moon", instant(utc))
    there = Observer(moon.dec_deg, -moon.gha_deg).sailed(course, miles)
    return there.lat_deg, there.lon_deg


@pytest.mark.parametrize("body", ["sun", "jupiter", "spica"])
def test_near_and_far_both_count_and_the_dark_one_is_named(body):
    scene = random_scene(Random(21), body=body)
    while abs(lunar_distance_deg("sun", instant(scene.utc)) - 90) > 50:
        scene = random_scene(Random(scene.utc.toordinal()), body=body)
    dark = replace(scene, far_limb=not scene.far_limb)
    lit_reply, dark_reply = ask(each.lunar_line(30, scene.observer) for each in (scene, dark))
    assert (lit_reply["watch_error_s"], dark_reply["watch_error_s"]) == pytest.approx(
        (30, 30), abs=0.5
    )
    assert warned(dark_reply, "limb is dark") and not warned(lit_reply, "dark")


def test_an_unlit_limb_for_the_altitude_is_warned_of():
    reply = one(with_fields(SODUS_BAY, hmoon="70 36.6 UL"))
    assert warned(reply, "upper limb is not fully lit") and reply["suspects"] == ["hmoon"]
    assert "warnings" not in one(SODUS_BAY)


@pytest.mark.parametrize(
    ("slip", "hint"),
    [
        ({"dist": "69 18.8"}, "With the distance 10° less"),
        ({"time": "2025-08-19 11:58:00"}, "a day earlier"),
        ({"time": "2025-08-17 11:58:00"}, "a day later"),
        ({"dist": "27 08.0"}, "With Pollux for Sun"),
        ({"time": "1995-08-18 11:58:00"}, "Check the limb, body, date"),
        ({"dist": "170 00.0"}, "Check the limb, body, date"),
    ],
)
def test_a_distance_that_no_time_fits_is_refused_with_the_likely_slip(slip, hint):
    reply = one(with_fields(NO_ALTITUDES, **slip))
    assert reply["field"] == "dist" and hint in reply["error"]


def test_a_distance_whose_triangle_passes_180_degrees_is_refused():
    lines = [with_fields(NO_ALTITUDES, dist="179 00", lon=lon) for lon in range(-170, 180, 20)]
    assert {reply["field"] for reply in ask(lines)} == {"dist"}


def test_no_answer_is_ever_more_than_12_hours_from_the_watch():
    lines = [with_fields(SODUS_BAY, dist=f"{degrees} 18.8") for degrees in range(2, 179, 2)]
    replies = ask(lines)
    answered = [reply for reply in replies if "error" not in reply]
    assert 3 <= len(answered) <= 7
    assert all(abs(reply["watch_error_s"]) <= 43_200 for reply in answered)
    assert all(
        warned(reply, "Large watch error") and warned(reply, "disagree with the DR")
        for reply in answered
    )
    assert {reply.get("field") for reply in replies} <= {None, "dist", "hbody"}


def test_the_dr_picks_the_crossing_in_either_hemisphere():
    random = Random(20)
    for _ in range(25):
        scene = random_scene(random, least_cut=0.5)
        fast_s = random.randint(-10_000, 10_000)
        dr = scene.dr(random, 60)
        worked_with_that_watch = replace(dr, lon_deg=(dr.lon_deg - fast_s / 240 + 180) % 360 - 180)
        for reply in ask(scene.lunar_line(fast_s, each) for each in (dr, worked_with_that_watch)):
            assert miles_from(reply, scene.observer.lat_deg, scene.observer.lon_deg) < 1


def test_a_dr_half_way_between_the_crossings_brings_a_warning():
    assert warned(one(with_fields(SODUS_BAY, lat="28N", lon="80W")), "also cross")


@pytest.mark.parametrize(
    "share", [-0.4, 0.5, 1.4], ids=["beyond the Moon", "between", "beyond the Sun"]
)
@pytest.mark.parametrize("error_arcmin", [-4, 0, 4])
def test_two_bodies_on_one_vertical_circle(share, error_arcmin):
    utc = datetime(2025, 8, 20, 12)
    moon, sun = (Disc(name, instant(utc), Observer(90, 0)) for name in ("moon", "sun"))
    zenith = moon.centre * (1 - share) + sun.centre * share  # from the pole, azimuth is hour angle
    moon.centre = zenith
    scene = staged("sun", utc, moon.altitude_deg, 180 - moon.azimuth_deg)
    high = scene.readings([("hbody", 0)])[0].degrees + error_arcmin / 60
    dr = scene.observer.sailed(0, 3)
    reply = one(with_fields(scene.lunar_line(60, dr), hbody=f"{angle_text(high)} LL"))
    assert reply["watch_error_s"] == pytest.approx(60, abs=15 if error_arcmin else 0.5)
    assert reply["lat_deg"] == pytest.approx(dr.lat_deg, abs=1e-5)
    assert warned(reply, "DR latitude")


def test_altitudes_that_make_no_triangle_are_refused():
    assert one(with_fields(SODUS_BAY, hbody="7 01.0 LL"))["field"] == "hbody"
    assert one("clear dist=10 hmoon=80 hbody=60 hp=58")["field"] == "dist"
    assert "cleared_deg" in one("clear dist=10 hmoon=80 03.0 hbody=70 hp=58")


def test_a_star_close_to_the_moon_and_a_distance_that_turns_round():
    closest = min(
        (datetime(2030, 3, 1) + timedelta(hours=3 * n) for n in range(224)),
        key=lambda t: lunar_distance_deg("pollux", instant(t)),
    )
    utc = closest + timedelta(hours=5)
    scene = staged("pollux", utc, *near_moon(utc, 250, 2400))
    reply = one(scene.lunar_line(40, scene.observer))
    assert warned(reply, "also fits") and warned(reply, "slowly")
    assert warned(reply, "Short distance") == (reply["cleared_deg"] < 10)
    assert reply["watch_error_s"] == pytest.approx(40, abs=2)


def test_a_short_distance_brings_a_warning():
    utc = datetime(2025, 8, 20, 0)
    scene = staged("venus", utc, *near_moon(utc, 200, 2400))
    reply = one(scene.lunar_line(0, scene.observer))
    assert reply["cleared_deg"] < 10 and warned(reply, "Short distance")


def test_a_star_far_off_the_moons_path_brings_a_warning():
    utc = datetime(2025, 8, 12, 3)
    scene = staged("kochab", utc, *near_moon(utc, 20, 2700))
    assert warned(one(scene.lunar_line(0, scene.observer)), "slowly")


def test_a_low_body_brings_a_warning_and_still_a_good_answer():
    scene = staged("sun", datetime(2025, 8, 18, 10, 35), 43.3, -76.6)
    reply = one(scene.lunar_line(0, scene.observer))
    assert warned(reply, "Sun is low") and abs(reply["watch_error_s"]) < 2


def test_one_altitude_holds_the_latitude_and_says_when_it_is_weak():
    good = one(with_fields(SODUS_BAY, hmoon=None))
    assert good["method"] == "one altitude" and good["lat_deg"] == pytest.approx(43 + 16.1 / 60)
    assert "warnings" not in good
    scene = staged("sun", datetime(2025, 8, 18, 12, 50), 43.3, -76.6)
    assert warned(one(scene.lunar_line(0, scene.observer, "hmoon")), "meridian")
    assert one(with_fields(SODUS_BAY, hbody=None, hmoon="80 00.0 LL"))["field"] == "hmoon"


def test_forgetting_the_height_of_eye_brings_a_warning():
    assert warned(one(with_fields(SODUS_BAY, eye=None)), "height of eye")


def test_negative_angles_print_and_read_properly():
    text = console_text(
        b"sight body=sun time=2025-08-18 10:10 alt=-0 20.0 LL eye=9m lat=43N lon=-76 30.0\n"
    )
    assert "Ho -0°4" in text and "Sextant -0°20.0'" in text
    assert one("set lon=-0 30.0 lat=-0°30'")["lon_deg"] == -0.5


@pytest.mark.parametrize("hours", [-11, -8, -3.5, 0, 5.75, 13])
@pytest.mark.parametrize("local", ["2025-12-31 21:30:00", "2024-03-01 01:10:00"])
def test_zone_time_lands_on_the_right_utc_day(hours, local):
    offset = f"{'-' if hours < 0 else '+'}{int(abs(hours)):02}:{int(abs(hours) % 1 * 60):02}"
    forms = [
        f"time={local} zone={offset}",
        f"time={local}{offset}",
        f"time={local} zone=ZD{-hours:+}",
    ]
    for reply in ask(f"almanac body=sun {form}" for form in forms):
        assert seconds_between(local, reply["utc"]) == hours * 3600


def test_an_answer_that_falls_in_a_leap_second_still_comes():
    utc = datetime(2016, 12, 31, 23, 59, 59, 900_000)
    scene = staged("mars", utc, *near_moon(utc, 100, 1800), far_limb=True)
    line = scene.lunar_line(0, scene.observer, "")
    for step in range(-6, 7):
        reply = one(with_fields(line, ic=f"{step / 1000:+.3f}"))
        assert abs(reply["watch_error_s"]) < 2.5


def test_printed_distances_are_by_greenwich_time_whatever_the_zone():
    line = "gmt time=2000-01-01 00:00 d1=84 35.2 d2=82 56.8 dist=83 00.0"
    assert ask(["set zone=-5", line])[1] == one(line)
