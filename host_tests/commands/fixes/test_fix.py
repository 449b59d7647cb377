"""`sight`, `fix`, `accept`, and the watch's rate."""

import math
from dataclasses import replace
from datetime import datetime, timedelta
from random import Random

import numpy as np
import pytest

from lunarian.almanac.bodies import star_names
from lunarian_tools.measure.sights import Scene, angle_text
from lunarian_tools.measure.simulator import ask, console_text
from lunarian_tools.reference.ephemeris import instant, place
from lunarian_tools.reference.sextant import Disc, Observer
from shots import DUSK, SHIP, STARS, off_ship, sight, stars
from support import SODUS_BAY, miles_from, warned, with_fields


def test_every_body_gives_its_intercept_and_azimuth():
    names, lines, azimuths = (
        ["sun", "moon", "venus", "mars", "jupiter", "saturn", *star_names()],
        [],
        [],
    )
    for name in names:
        under = place(name, instant(DUSK))
        there = Observer(under.dec_deg, -under.gha_deg).sailed(
            200 if under.dec_deg > 0 else 20, 2700
        )
        lines.append(sight(name, there=there))
        azimuths.append(Disc(name, instant(DUSK), there.sailed(200, 15)).azimuth_deg)
    for reply, azimuth in zip(ask(lines), azimuths, strict=True):
        assert reply["azimuth_deg"] == pytest.approx(azimuth, abs=0.02)
        assert reply["intercept_nm"] == pytest.approx(
            15 * math.cos(math.radians(azimuth - 20)), abs=0.06
        )
        assert reply["intercept_nm"] == pytest.approx(
            60 * (reply["ho_deg"] - reply["hc_deg"]), abs=0.001
        )


def test_a_running_fix_over_two_legs_and_carried_to_other_times():
    morning = datetime(2025, 8, 18, 13)
    noon_ship = SHIP.sailed(80, 3 * 9)
    late_ship = noon_ship.sailed(170, 4 * 6)
    lines = [
        "set course=80 speed=9",
        sight("sun", morning),
        sight("sun", morning + timedelta(hours=3), noon_ship),
    ]
    lines += ["set course=170 speed=6", sight("sun", morning + timedelta(hours=7), late_ship)]
    last, before, after = ask([*lines, "fix", "fix time=14:00", "fix time=2025-08-18 22:00"])[-3:]
    assert off_ship(last, late_ship) < 0.05 and last["utc"] == "2025-08-18T20:00:00.00Z"
    assert off_ship(before, SHIP.sailed(80, 9)) < 0.05
    assert off_ship(after, late_ship.sailed(170, 12)) < 0.05
    assert max(map(abs, last["residuals_nm"])) < 0.05 and "warnings" not in last


def test_the_track_may_be_given_afterwards():
    later = SHIP.sailed(300, 21)
    sights = [sight("vega"), sight("vega", DUSK + timedelta(hours=3), later)]
    for ending in (["fix course=300 speed=7"], ["set course=300 speed=7", "fix"]):
        assert off_ship(ask(sights + ending)[-1], later) < 0.05


def test_the_error_estimate_covers_noisy_sights():
    random, lines = Random(8), []
    for _ in range(40):
        lines += [
            "forget",
            *(
                sight(body, off_arcmin=random.gauss(0, 1))
                for body in ("arcturus", "altair", "polaris")
            ),
            "fix",
        ]
    fixes = ask(lines)[4::5]
    assert sum(off_ship(fix) <= fix["error_nm"] for fix in fixes) >= 37
    assert all(fix["error_nm"] < 8 for fix in fixes)


def test_a_blunder_shows_and_can_be_forgotten():
    lines = [sight("arcturus"), sight("altair"), sight("polaris", off_arcmin=20), sight("antares")]
    spoilt, _, mended = ask([*lines, "fix", "forget sight=3", "fix"])[-3:]
    assert warned(spoilt, "disagree") and spoilt["error_nm"] > 10
    assert off_ship(mended) < 0.05


def test_a_third_line_overrules_a_dr_on_the_wrong_side():
    south = Observer(-20, 30, eye_m=3)
    lines = [sight(body, there=south) for body in ("achernar", "altair", "hamal")]
    assert off_ship(ask([*lines[:2], "fix"])[-1], south) < 0.05
    reply = ask([*lines, "fix lat=18N lon=80W"])[-1]
    assert off_ship(reply, south) < 0.05 and warned(reply, "disagrees with the DR")


def test_what_makes_no_fix():
    yesterday = sight("altair", DUSK - timedelta(days=1))
    assert "two sights" in ask([yesterday, sight("arcturus"), "fix"])[-1]["error"]
    assert (
        "cut"
        in ask([sight("arcturus"), sight("arcturus", DUSK + timedelta(minutes=2)), "fix"])[-1][
            "error"
        ]
    )
    assert warned(
        ask([sight("arcturus"), sight("arcturus", DUSK + timedelta(minutes=70)), "fix"])[-1], "Weak"
    )


def test_a_line_that_the_others_cannot_check_is_named():
    again = sight("arcturus", DUSK + timedelta(seconds=40))
    lines = [sight("arcturus"), sight("polaris", off_arcmin=20), again, "fix"]
    reply = ask(lines)[-1]
    assert max(map(abs, reply["residuals_nm"])) < 0.1
    assert any("nothing checks sight 2 but the DR" in note for note in reply["notes"])
    assert "notes" not in ask([*stars(3), "fix drerror=20"])[-1]


def test_a_course_with_no_speed_is_said_to_have_no_effect():
    alone, with_speed = ask(
        ["set drerror=20", *stars(3), "fix course=90", "fix course=90 speed=5"]
    )[-2:]
    assert alone["notes"] == ["No effect without a speed: course."] and "notes" not in with_speed


NOON_AND_AFTERNOON = [
    "set eye=2",
    "sight body=sun time=2026-05-01 14:37:00 alt=69 58.9 LL lat=35 lon=-40",
    "sight body=sun time=2026-05-01 18:37:00 alt=32 55.9 LL lat=34.6 lon=-40",
]


def test_with_no_speed_the_run_comes_from_the_drs():
    reply = ask([*NOON_AND_AFTERNOON, "fix"])[-1]
    assert miles_from(reply, 34.6, -40) < 0.1 and "warnings" not in reply
    assert (reply["run_from"], reply["run_nm"]) == ("drs", 24)
    text = " ".join(console_text("\n".join([*NOON_AND_AFTERNOON, "fix"]).encode()).split())
    assert "Run 24.0 nm 180° from the DRs" in text and "nothing checks this fix" in text


@pytest.mark.parametrize("lat", ["35", "31"], ids=["standing still", "too far for a boat"])
def test_an_unknown_run_is_warned_of_and_counted(lat):
    settings, first, second = NOON_AND_AFTERNOON
    reply = ask([settings, first, with_fields(second, lat=lat), "fix"])[-1]
    assert reply["run_from"] == "none" and warned(reply, "No run is known for 4h 00m")
    assert miles_from(reply, 34.6, -40) < reply["error_nm"]


def test_a_speed_of_nothing_is_doubted_if_the_dr_moved():
    assert "speed" in ask(["set speed=0", *NOON_AND_AFTERNOON, "fix"])[-1]["suspects"]


def test_a_dr_that_was_not_brought_up_may_be_right_for_either_sight():
    morning, later = datetime(2025, 8, 18, 13), SHIP.sailed(170, 50)
    sights = [sight("sun", morning), sight("sun", morning + timedelta(hours=5), later)]
    for dr in (SHIP, later):
        lines = [with_fields(line, lat=dr.lat_deg, lon=dr.lon_deg) for line in sights]
        reply = ask(["set course=170 speed=10 drerror=5", *lines, "fix"])[-1]
        assert off_ship(reply, later) < 0.05 and "warnings" not in reply


def test_a_sight_of_the_day_before_is_accounted_for():
    times = datetime(2025, 8, 18, 12, 21), datetime(2025, 8, 18, 16, 51), datetime(2025, 8, 17, 20)
    first, second, older = (sight("sun", utc) for utc in times)
    refused, whole = ask(["set speed=0", first, second, older, "fix", "fix last=3"])[-2:]
    assert "no other is within 12 hours of sight 3" in refused["error"]
    assert whole["sights"] == [1, 2, 3] and off_ship(whole) < 0.05 and "warnings" not in whole
    passed_over = ask(["set speed=0", older, first, second, "fix"])[-1]
    assert passed_over["sights"] == [2, 3] and "sight 1" in passed_over["notes"][0]
    assert "warnings" not in passed_over
    assert warned(ask(["set speed=0", first, older, second, "fix"])[-1], "time of sight 2")


def test_forty_sights_are_kept_and_the_next_says_what_went():
    *_, fortieth, one_more, fix = ask([*stars(41), "fix"])
    assert "warnings" not in fortieth and warned(one_more, "the oldest has gone")
    assert fix["sights"] == list(range(1, 41)) and fix["bodies"][0] == STARS[1]
    assert off_ship(fix) < 0.05


@pytest.mark.parametrize(
    ("wrong", "right"),
    [
        ({"eye": "30m"}, "eye=3m"),
        ({"ic": "+9"}, "ie=1.0 on"),
        ({"horizon": "artificial"}, "horizon=sea"),
        ({"watch": "140.5"}, "watch=0"),
        ({"shore": "0.5"}, "shore=0"),
        ({"arc": "0 +5; 90 +5"}, "arc=none"),
        ({"dut1": "20"}, "dut1=auto"),
        ({"temp": "50C", "pressure": "600hPa"}, "temp=10C pressure=1010"),
    ],
)
def test_a_setting_on_fix_applies_to_every_sight_and_to_that_fix_alone(wrong, right):
    lines = [with_fields(line, **wrong) for line in stars(2)]
    before, mended, after = ask([*lines, "fix", f"fix {right}", "fix"])[-3:]
    assert off_ship(mended) < 0.05 < 0.3 < off_ship(before) == off_ship(after)


def test_a_fixs_logged_inputs_give_it_again_whatever_is_set_since():
    lines = [*stars(3), "set eye=20m zone=UTC-4", "fix time=21:00"]
    fix, log = ask([*lines, "log last=1"])[-2:]
    again = ask([*stars(3), with_fields("fix", **log["entries"][0]["inputs"])])[-1]
    assert [again[key] for key in ("utc", "lat_deg")] == [fix["utc"], fix["lat_deg"]]


def test_three_sights_need_no_dr_but_two_do():
    lines = [with_fields(line, lat=None, lon=None) for line in stars(3)]
    first, _, of_two, _, of_three = ask([*lines[:2], "fix", lines[2], "fix"])
    assert "ho_deg" in first and not {"intercept_nm", "warnings"} & first.keys()
    assert of_two["field"] == "lat" and "43°18.0'N 76°36.0'W" in of_two["error"]
    assert off_ship(of_three) < 0.05 and not {"dr_lat_deg", "warnings"} & of_three.keys()
    assert off_ship(ask([*lines[:2], "fix lat=43N lon=76W"])[-1]) < 0.05


def test_latitude_and_longitude_come_from_the_circle_where_it_cuts_well():
    random, lines, expected = Random(10), [], []
    while len(lines) < 40:
        there = Observer(random.uniform(-60, 60), random.uniform(-180, 180), eye_m=3)
        body = random.choice(["sun", "moon", "polaris", "vega", "sirius"])
        disc = Disc(body, instant(DUSK), there)
        north, east = (abs(part(math.radians(disc.azimuth_deg))) for part in (math.cos, math.sin))
        if 10 < disc.altitude_deg < 75 and not 0.45 < min(north, east) < 0.55:
            off = random.uniform(-0.5, 0.5)
            by_latitude = north > east
            dr = there.lat_deg + off * by_latitude, there.lon_deg + off * (not by_latitude)
            lines.append(
                with_fields(sight(body, there=there), lat=f"{dr[0]:.7f}", lon=f"{dr[1]:.7f}")
            )
            expected.append((there, by_latitude, min(north, east) > 0.5))
    for reply, (there, by_latitude, has_both) in zip(ask(lines), expected, strict=True):
        key, truth = (
            ("line_lat_deg", there.lat_deg) if by_latitude else ("line_lon_deg", there.lon_deg)
        )
        assert reply[key] == pytest.approx(truth, abs=0.1 / 60)
        assert ("line_lat_deg" in reply and "line_lon_deg" in reply) == has_both


def test_a_fix_from_a_back_sight_a_bubble_and_a_shore():
    back = Disc("altair", instant(DUSK), SHIP).altitude_reading_deg(back=True)
    lines = [
        with_fields(sight("altair"), alt=angle_text(back) + " back"),
        sight("arcturus", there=replace(SHIP, bubble=True)),
        sight("polaris", there=replace(SHIP, shore_nm=1.2)),
    ]
    lines[1:] = with_fields(lines[1], horizon="bubble"), with_fields(lines[2], shore="1.2")
    reply = ask([*lines, "fix"])[-1]
    assert off_ship(reply) < 0.05 and max(map(abs, reply["residuals_nm"])) < 0.05


def test_the_error_counts_what_all_altitudes_share_and_the_watchs():
    lines = [sight("vega"), sight("vega", DUSK + timedelta(hours=3))]
    plain, watched = ask(["set speed=0", *lines, "fix", "fix watch=0.001"])[-2:]
    azimuths = np.radians(plain["azimuths_deg"])
    gain = np.linalg.inv(np.transpose([np.cos(azimuths), np.sin(azimuths)]))
    spread = gain @ (np.eye(2) + np.ones((2, 2))) @ gain.T
    minor, major = 2.45 * np.sqrt(np.linalg.eigvalsh(spread))
    assert [plain["ellipse_minor_nm"], plain["error_nm"]] == pytest.approx([minor, major], abs=0.1)
    assert watched["ellipse_minor_nm"] * watched["error_nm"] > 1.1 * minor * major


@pytest.mark.parametrize(
    ("line", "field"),
    [
        ("fix last=1", "last"),
        ("fix time=2025-09-01 00:00", "time"),
        ("fix speed=5", "course"),
        ("forget sight=4", "sight"),
        (with_fields(sight("vega"), lon=None), "bears"),
    ],
)
def test_bad_input_names_its_field_and_loses_no_sight(line, field):
    refused, fix = ask([*stars(3), line, "fix"])[-2:]
    assert refused["field"] == field and fix["sights"] == [1, 2, 3]


def test_an_accepted_watch_error_applies_and_every_reply_says_so(tmp_path):
    assert ask(["accept"])[0]["field"] == "command"
    found, accepted = ask([SODUS_BAY, "accept"], flash=tmp_path)
    error_s = accepted["watch_error_s"]
    assert error_s == found["watch_error_s"]
    lines = [sight(body, fast_s=error_s) for body in ("arcturus", "altair", "polaris")] + ["fix"]
    replies = ask(lines, flash=tmp_path)
    assert all(reply["watch_applied_s"] == error_s for reply in replies)
    assert off_ship(replies[-1]) < 0.05 < 10 < off_ship(ask(lines)[-1])
    assert console_text("\n".join(lines).encode(), tmp_path).count("accepted watch error") == 4
    assert ask([SODUS_BAY], flash=tmp_path)[0]["watch_error_s"] == error_s
    assert warned(ask(["set watch=0", "fix"], flash=tmp_path)[-1], "was worked with")


def test_the_watchs_rate_comes_from_its_history_and_ends_when_the_clock_is_set(tmp_path):
    lines = []
    for day, blunder_s in enumerate((0, 0, 900, 0, 0)):
        scene = Scene("sun", False, datetime(2025, 8, 15 + day, 13), SHIP, (-1, -1), 0, 0, 0)
        lines.append(scene.lunar_line(10 + 3 * day + blunder_s, SHIP))
    assert ask([lines[0], lines[0], "clock"], flash=tmp_path)[-1]["rate_s_per_day"] is None
    ask(lines[1:], flash=tmp_path)
    clock, reset = ask(["clock", "clock time=2025-08-20 00:00"], flash=tmp_path)
    assert len(clock["history"]) == 5 and clock["rate_s_per_day"] == pytest.approx(3, abs=0.2)
    assert reset["history"] == [] and warned(reset, "no longer apply")
