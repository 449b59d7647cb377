"""Honest intervals, slips that are caught and named, and doubts that travel with their answers."""

import json
import re
from dataclasses import replace
from datetime import datetime
from random import Random

import pytest

from lunarian_tools.measure import lunar_doubts, noisy_lunars
from lunarian_tools.measure.sights import Scene
from lunarian_tools.measure.simulator import ask, console_text
from lunarian_tools.paths import CHECKOUT
from lunarian_tools.reference.sextant import Observer
from support import CASES, SODUS_BAY, check_case, is_only_unconfirmed, one, warned, with_fields

WALK = re.findall(r"^> (.*)", (CHECKOUT / "docs/walkthrough.md").read_text(), re.M)
WALK_SET = WALK[0]
WALK_OBS = [line for line in WALK if line.startswith("obs") and "65.9" not in line]
WALK_SERIES = [WALK_SET, "begin body=sun", *WALK_OBS]
SODUS_SCENE = Scene("sun", False, datetime(2025, 8, 18), Observer(43.3, -77), (1, -1), 0, 0, 0)
KNOWN = SODUS_BAY + " drerror=15 watch=80"


@pytest.mark.parametrize(
    "case", json.loads((CASES / "doubts.json").read_text()), ids=lambda case: case["kind"]
)
def test_case(case):
    check_case(case)


@pytest.fixture(scope="module")
def occasions():
    random = Random(9)
    return [noisy_lunars.random_occasion(random) for _ in range(25)]


@pytest.mark.parametrize("method", noisy_lunars.METHODS)
@pytest.mark.parametrize("is_series", [False, True], ids=lunar_doubts.FORMS)
def test_the_stated_intervals_hold_the_truth_95_times_in_100(occasions, is_series, method):
    """So few sights give the share to 3% only. `make accuracy` holds it to 92 to 98%."""
    found = lunar_doubts.with_honest_drs(Random(1), occasions * 6, is_series, method)
    assert len(found) > 140
    assert 91 <= lunar_doubts.times_held(found) < 100
    assert lunar_doubts.positions_held(found) >= 92
    assert all(
        each.reply["interval_s"] == pytest.approx(1.96 * each.reply["sigma_s"], abs=0.02)
        for each in found
    )
    assert sum(bool(each.reply.get("rejected")) for each in found) <= len(found) / 50


@pytest.mark.parametrize("is_series", [False, True], ids=lunar_doubts.FORMS)
def test_slips_are_caught_and_named_and_good_sights_left_alone(occasions, is_series):
    random, found = Random(2), []
    for name in noisy_lunars.SLIPS:
        found += lunar_doubts.slipped(random, occasions, is_series, name, 8)
    assert lunar_doubts.share([each.is_unwarned_and_wrong for each in found]) <= 1
    assert lunar_doubts.share([each.is_named for each in found]) >= 80
    good = lunar_doubts.good_sights(random, occasions * 10, is_series)
    assert len(good) > 100 and lunar_doubts.share([each.is_warned for each in good]) <= 3


@pytest.mark.parametrize(
    ("slip", "suspect", "words"),
    [
        ({"hbody": "17 01.0 UL"}, "hbody", "the Sun's LL"),
        ({"hmoon": "71 04.0 LL"}, "hmoon", "the Moon's altitude 1° less"),
        ({"hmoon": "17 01.0 LL", "hbody": "70 04.0 LL"}, "hmoon", "the altitudes swapped"),
        ({"dist": "59 18.8 far"}, "limb", "the Moon's near limb"),
        ({"dist": "59 08.8"}, "dist", "the distance 10' more"),
        ({"time": "2025-08-18 23:58:00"}, "time", "the time 12 hours earlier"),
        ({"time": "2025-08-18 08:58:00", "zone": "UTC-4"}, "time", "the time an hour earlier"),
        ({"ic": None, "ie": "0.8 on"}, "ic", "the index correction reversed"),
        ({"lon": "76 58.8E"}, "lon", "the longitude west"),
        ({"horizon": "artificial"}, "horizon", "the sea horizon"),
    ],
)
def test_a_slip_is_offered_and_only_rework_changes_it(slip, suspect, words):
    doubted, again = ask([with_fields(KNOWN, **slip), "rework"])
    assert doubted["suspects"][0] == suspect
    assert f"With {words} it agrees: 83.8 s fast" in str(doubted)
    assert doubted.get("watch_error_s") != again["watch_error_s"] or suspect == "lon"
    assert again["watch_error_s"] == one(KNOWN)["watch_error_s"] and is_only_unconfirmed(again)


def test_a_slip_is_still_named_when_the_dr_is_somewhat_worse_than_it_was_thought():
    reply = one(with_fields(KNOWN, drerror="10", limb="far"))
    assert [mend["suspect"] for mend in reply["mends"]] == ["limb"]


def test_with_no_altitudes_the_wrong_hemisphere_is_suspected():
    reply = one(with_fields(SODUS_BAY, hmoon=None, hbody=None, lat="43 18.8S"))
    assert "lat" in reply["suspects"]


def test_a_doubled_altitude_suspects_the_horizon():
    assert one(with_fields(SODUS_BAY, hmoon="140 08.0 LL"))["suspects"] == ["hmoon", "horizon"]


def test_a_slip_through_a_whole_series_is_reworked_after_a_refusal_or_an_answer():
    right = ask([*WALK_SERIES, "end drerror=15"])[-1]
    for wrong, suspect in ((("UL", "LL"), "hmoon"), (("03-14", "03-15"), "time")):
        lines = [line.replace(*wrong) for line in WALK_SERIES]
        *_, doubted, again = ask([*lines, "end drerror=15 watch=140", "rework"])
        assert doubted["suspects"][0] == suspect
        assert again["watch_error_s"] == right["watch_error_s"] and again["rejected"] == [6]


def test_a_mend_is_not_carried_out_once_another_sight_has_come():
    assert "no slip" in ask([with_fields(KNOWN, limb="far"), KNOWN, "rework"])[-1]["error"]


def test_a_held_dr_counts_in_the_interval_and_is_not_shown_as_found():
    distances = [line for line in WALK_OBS if "dist=" in line]
    distances[0] = distances[0].replace("time=", "time=2027-03-14 ")
    lines = [WALK_SET, "begin body=sun lon=42 00W", *distances]
    loose, exact = (ask([*lines, f"end {extra}"])[-1] for extra in ("", "drerror=0"))
    assert abs(loose["watch_error_s"] - 143) < loose["interval_s"] > 3 * exact["interval_s"]
    assert (loose["position_from"], loose["error_nm"]) == ("dr", 30)
    text = console_text("\n".join([*lines, "end", "log", "dr from=fix"]).encode())
    assert "Pos" not in text and "No position" in text and "Error: from" in text


def test_a_position_says_where_it_came_from():
    lines = [SODUS_BAY, with_fields(SODUS_BAY, hmoon=None)]
    assert [reply["position_from"] for reply in ask(lines)] == ["altitudes", "latitude held"]


def test_a_doubted_lunar_warns_again_when_accepted_and_stays_out_of_the_rate():
    slipped = with_fields(SODUS_BAY, dist="58 18.8")
    _, doubted, accepted, clock, log = ask([SODUS_BAY, slipped, "accept", "clock", "log last=1"])
    assert doubted["warnings"] == accepted["warnings"] == log["entries"][0]["warnings"]
    assert [each["doubted"] for each in clock["history"]] == [True]
    scenes = [replace(SODUS_SCENE, utc=datetime(2025, 8, day, 13)) for day in (15, 16, 17)]
    good = [scene.lunar_line(3 * day, scene.observer) for day, scene in enumerate(scenes)]
    assert ask([*good, slipped, "clock"])[-1]["rate_s_per_day"] == pytest.approx(3, abs=0.2)


def test_trust_in_a_watch_error_fades_by_two_seconds_a_day():
    for set_on, is_warned in (("2025-08-17", True), ("2025-06-17", False)):
        lines = [f"clock time={set_on} 00:00:00", "set watch=-10", SODUS_BAY]
        assert warned(ask(lines)[-1], "watch error in use") == is_warned


def test_combine_keeps_the_drs_error_and_says_what_does_not_cancel():
    lines = [
        "lunar body=jupiter limb=near time=2003-05-12 04:02:00 dist=45 14.0",
        "lunar body=spica limb=far time=2003-05-12 04:22:00 dist=29 03.6",
        "combine",
    ]
    loose, exact = (ask([f"set lat=34N lon=120W drerror={nm}", *lines])[-1] for nm in (30, 0))
    assert "habit with the limb does not cancel" in str(loose["notes"])
    assert loose["interval_s"] > 1.5 * exact["interval_s"]
    lines[1] = lines[1].replace("04:22:00", "04:22")
    assert warned(ask(["set lat=34N lon=120W", *lines])[-1], "no seconds")


def test_a_series_keeps_its_own_settings_says_so_and_shows_them():
    *_, late, end = ask([*WALK_SERIES, "set ic=+2", "end"])
    assert warned(late, "give ic on end") and end["ic_arcmin"] == -0.6
    assert ask([*WALK_SERIES, "end ic=+2"])[-1]["ic_arcmin"] == 2
    assert "Used ic -0.60'" in console_text("\n".join([*WALK_SERIES, "end"]).encode())


def test_a_readings_time_with_no_seconds_is_doubted_again_at_the_end():
    lines = [line.replace("17:43:33", "17:43") for line in WALK_SERIES]
    assert warned(ask([*lines, "end"])[-1], "no seconds")


def test_a_series_follows_the_track():
    track = "dr time=2027-03-14 17:42:23 lat=38 25N lon=41 30W course=75 speed=6"
    still = "set eye=3m ic=-0.6 temp=18C pressure=1018hPa lat=10N lon=10W speed=0"
    on_track, steady = (
        ask([*start, *WALK_SERIES[1:], "end"])[-1] for start in ([still, track], [WALK_SET])
    )
    assert on_track["run_from"] == "track"
    for key in ("watch_error_s", "lat_deg", "lon_deg"):
        assert on_track[key] == pytest.approx(steady[key], abs=0.011)


def test_from_a_known_place_the_text_says_how_far_the_sight_was_out():
    practice = with_fields(SODUS_BAY, hmoon=None, hbody=None, drerror="0")
    exact = f"{practice} watch={one(practice)['watch_error_s']}"
    for reading, words in (("59 19.3", "0.5' too large"), ("59 14.8", "4.0' too small")):
        assert words in console_text(with_fields(exact, dist=reading).encode())
