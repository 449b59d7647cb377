"""The date, the time and the place from one series, with no DR and the date in doubt."""

import json
from dataclasses import replace
from datetime import datetime, timedelta
from random import Random

import pytest

from lunarian.commands.reckoned import Reckoned
from lunarian.core.angles import DEGREE, MINUTE
from lunarian.judging.lost import DR, NOTHING, READINGS, Fitting, choose
from lunarian.navigation.position import Site
from lunarian_tools.measure import timekeeping
from lunarian_tools.measure.day import FROM_NOTHING
from lunarian_tools.measure.lunar_doubts import Outcome
from lunarian_tools.measure.noisy_lunars import last_replies, random_occasion, taken
from lunarian_tools.measure.sights import random_scene
from lunarian_tools.reference.ephemeris import instant
from lunarian_tools.reference.sextant import Disc
from support import CASES, SODUS_BAY, ask, check_case, miles_from, one, seconds_between, with_fields

NO_DR = with_fields(SODUS_BAY, lat=None, lon=None)
BEGIN, *READINGS_TAKEN, END = FROM_NOTHING


@pytest.mark.parametrize(
    "case", json.loads((CASES / "time.json").read_text()), ids=lambda case: case["kind"]
)
def test_case(case):
    check_case(case)


@pytest.fixture(scope="module")
def occasions():
    random = Random(20)
    return [random_occasion(random) for _ in range(40)]


def test_noisy_series_give_the_date_and_crossing_or_warn(occasions):
    found = timekeeping.from_nothing(Random(1), occasions)
    assert all(timekeeping.is_right(each) or timekeeping.may_be_other(each) for each in found)
    assert sum(not timekeeping.may_be_other(each) for each in found) >= 34
    assert sum(each.seconds_out <= each.reply["interval_s"] for each in found) >= 35


def test_one_blunder_in_any_reading_never_gives_another_date_or_place_unwarned(occasions):
    random, scripts, sights = Random(2), [], []
    for occasion in occasions:
        sight = taken(random, occasion, True, ("hmoon", "hbody"), 0)
        readings, at = list(sight.readings), random.randrange(len(sight.readings))
        readings[at] = replace(readings[at], degrees=readings[at].degrees + 10 / 60)
        sights.append(replace(sight, readings=readings, fast_s=random.randint(-(10**6), 10**6)))
        scripts.append(timekeeping.knowing_nothing(sights[-1]))
    for sight, reply in zip(sights, last_replies(scripts), strict=True):
        found = Outcome(sight, reply)
        assert found.is_warned and (timekeeping.is_right(found) or timekeeping.may_be_other(found))


@pytest.mark.parametrize("seed", range(8))
def test_side_picks_the_crossing_of_one_lunar_as_the_observer_saw_it(seed):
    scene = random_scene(Random(seed), least_cut=0.5)
    moon, body = (Disc(each, instant(scene.utc), scene.observer) for each in ("moon", scene.body))
    side = "left" if (body.azimuth_deg - moon.azimuth_deg) % 360 < 180 else "right"
    line = with_fields(scene.lunar_line(100, scene.observer), lat=None, lon=None)
    told, untold = ask([f"{line} side={side}", line])
    ship = scene.observer.lat_deg, scene.observer.lon_deg
    assert miles_from(told, *ship) < 0.2 and told["crossing_from"] == "side"
    assert told["note_codes"][0] == "lost.crossing_chosen" and told["checked"] is False
    other = {"lat_deg": untold["other_lat_deg"], "lon_deg": untold["other_lon_deg"]}
    assert min(miles_from(each, *ship) for each in (untold, other)) < 0.2
    assert "lost.second_crossing" in untold["warning_codes"]
    assert abs(untold["watch_error_s"] - 100) < untold["interval_s"]


def test_side_overrules_the_dr_which_then_disagrees():
    wrong = one(f"{SODUS_BAY} side=left")
    assert "lunar.far_from_dr" in wrong["warning_codes"] and wrong["suspects"][0] == "side"
    assert "warnings" not in one(f"{SODUS_BAY} side=right")
    assert "lunar.side_unused" in one(with_fields(SODUS_BAY, hmoon=None, side="left"))["note_codes"]


def test_one_distance_fits_two_dates_and_says_so_unless_the_dr_can_tell():
    late = {"time": "2025-08-21 03:00:00", "days": "13"}
    unsure, placed = ask([with_fields(NO_DR, side="right", **late), with_fields(SODUS_BAY, **late)])
    assert "lost.second_date" in unsure["warning_codes"] and unsure["date_from"] == "guess"
    assert "2025-08-18T11:56:36" in (unsure["utc"][:19], unsure["other_utc"][:19])
    assert placed["utc"].startswith("2025-08-18T11:56:36") and placed["date_from"] == "dr"
    assert "warnings" not in placed and "lost.date_chosen" in placed["note_codes"]


@pytest.mark.parametrize("altitudes", [{"hmoon": None}, {"hmoon": None, "hbody": None}])
def test_with_a_dr_the_date_needs_no_second_altitude(altitudes):
    near = one(with_fields(SODUS_BAY, **altitudes))
    far = one(with_fields(SODUS_BAY, time="2025-08-16 01:00:00", days="3", **altitudes))
    assert abs(seconds_between(far["utc"], near["utc"])) < 0.3


def test_a_series_says_that_the_guess_chose_the_month_and_heeds_its_altitudes_over_side():
    plain, told = (ask([BEGIN, *READINGS_TAKEN, end])[-1] for end in (END, "end side=right"))
    assert (plain["date_from"], plain["crossing_from"]) == ("readings", "readings")
    assert "lost.month_guessed" in plain["note_codes"] and "warnings" not in plain
    assert told["warning_codes"] == ["lost.other_side"] and told["lat_deg"] == plain["lat_deg"]


@pytest.mark.parametrize("day", ["2029-12-27", "2030-01-02", "1972-01-05", "2080-12-28"])
def test_the_search_crosses_almanac_files_and_stops_at_their_ends(day):
    start = datetime.fromisoformat(day)
    occasion = random_occasion(Random(3), 0.5, between=(start, start + timedelta(days=2)))
    is_early = day.startswith(("1972", "2029"))
    sight = taken(Random(3), occasion, True, ("hmoon", "hbody"), 0)
    sight = replace(sight, fast_s=9 * 86_400 * (1 if is_early else -1))
    reply = ask(timekeeping.knowing_nothing(sight))[-1]
    assert timekeeping.is_right(Outcome(sight, reply))


@pytest.mark.parametrize(
    ("clock", "typed", "error_s", "days"),
    [
        ([], "2025-08-23 11:58:00", 83.8, None),
        (["clock time=2025-08-23 12:00:00"], "2025-08-23 11:58:00", 5 * 86_400 + 83.8, "13"),
        ([], "2025-08-15 07:58:00", -76 * 3600 + 83.8, "13"),
    ],
)
def test_without_days_another_date_is_offered_as_a_slip(clock, typed, error_s, days):
    *_, refused, mended, log = ask([*clock, with_fields(SODUS_BAY, time=typed), "rework", "log"])
    assert refused["suspects"][0] == "time" and "the date" in refused["mends"][0]["change"]
    assert mended["watch_error_s"] == pytest.approx(error_s, abs=0.2) and mended["reworked"]
    assert log["entries"][-1]["inputs"].get("days") == days


def test_a_date_that_the_dr_contradicts_is_not_offered():
    assert "mends" not in one(with_fields(SODUS_BAY, time="2025-08-23 11:58:00", lon="20 00E"))


@pytest.mark.parametrize(
    ("lines", "field"),
    [
        ([f"{SODUS_BAY} days=14"], "days"),
        ([f"{SODUS_BAY} days=1.5"], "days"),
        ([f"{SODUS_BAY} days=-1"], "days"),
        ([f"{SODUS_BAY} side=up"], "side"),
        ([f"{SODUS_BAY} days=3 practice=on"], "days"),
        ([with_fields(NO_DR, hmoon=None, days="3")], "lat"),
        ([with_fields(SODUS_BAY, time="2025-08-23 11:58:00", days="2")], "dist"),
        ([BEGIN, *READINGS_TAKEN[:1], *READINGS_TAKEN[2:7], END], "lat"),
        ([*FROM_NOTHING, "accept"], "command"),
        ([*FROM_NOTHING, "accept use=best"], "command"),
    ],
)
def test_bad_input_names_its_field(lines, field):
    assert ask(lines)[-1]["field"] == field


def fitting(day, side, lat_deg, misfit):
    return Fitting(day * 86_400_000, side, Site(lat_deg * DEGREE, 0), misfit, False, False)


def test_the_readings_choose_before_the_dr_and_rough_ones_need_a_greater_lead():
    dr = Reckoned(Site(-30 * DEGREE, 0), 30 * MINUTE)
    clear = choose([fitting(0, 1, 30, 2), fitting(0, -1, -30, 20)], 0, 0, dr)
    assert (clear.fitting.side, clear.crossing_by) == (1, READINGS)
    rough = [fitting(0, 1, 30, 20), fitting(0, -1, -30, 38)]
    assert choose(rough, 0, 0, None).crossing_by == NOTHING
    assert (choose(rough, 0, 0, dr).fitting.side, choose(rough, 0, 0, dr).crossing_by) == (-1, DR)
