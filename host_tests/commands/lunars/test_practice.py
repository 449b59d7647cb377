"""Practice, and the settings that it gives: `scatter`, `habit` and the index correction."""

from dataclasses import replace
from random import Random

import numpy as np
import pytest

from lunarian_tools.measure.lunar_doubts import outcomes, times_held
from lunarian_tools.measure.noisy_lunars import random_occasion, taken
from support import SODUS_BAY, ask, one, with_fields

HABIT, INDEX, SCATTER = 0.4, -0.7, 0.5
KNOWN = with_fields(SODUS_BAY, time="2025-08-18 11:56:36", lat="43.314", lon="-76.621")


@pytest.fixture(scope="module")
def occasions():
    random = Random(7)
    return [random_occasion(random, ic_arcmin=1.0) for _ in range(24)]


def practised(occasion, is_series, errors_arcmin):
    """The lines of a lunar or a series at a known time and place, with errors in its distances."""
    sight, errors = taken(Random(0), occasion, is_series, (), 0), iter(errors_arcmin)
    perfect = [
        each for each in (occasion.series if is_series else occasion.lunar) if each.kind == "dist"
    ]
    readings = [replace(each, degrees=each.degrees + next(errors) / 60) for each in perfect]
    return replace(sight, readings=readings, fast_s=0, known="practice=on").lines()


@pytest.fixture(scope="module")
def practice(occasions):
    """Some lunars and series, with the limb and the error of each of their distances."""
    random, lines, sides, errors = Random(8), ["set ic=1"], [], []
    for number, occasion in enumerate(occasions):
        side, count = -1 if occasion.scene.far_limb else 1, 7 if number % 6 == 0 else 1
        own = [INDEX + side * HABIT + random.uniform(-SCATTER, SCATTER) for _ in range(count)]
        lines += practised(occasion, count > 1, own)
        sides, errors = sides + [side] * count, errors + own
    return lines, np.array(sides), np.array(errors)


def test_the_figures_are_those_of_the_errors_that_were_made(practice):
    lines, sides, errors = practice
    (index, habit), (squares,), *_ = np.linalg.lstsq(np.column_stack([sides**2, sides]), errors)
    found = ask([*lines, "practice"])[-1]
    assert (found["count"], found["distances"]) == (24, len(errors))
    assert found["index_arcmin"] == pytest.approx(index, abs=0.02)
    assert found["habit_arcmin"] == pytest.approx(habit, abs=0.02)
    assert found["scatter_arcmin"] == pytest.approx((squares / (len(errors) - 2)) ** 0.5, abs=0.02)
    assert abs(found["habit_arcmin"] - HABIT) < found["interval_arcmin"] < 0.2


def test_a_week_of_practice_says_nothing_of_the_watch(practice):
    *_, clock, accepted, moved = ask([*practice[0], "clock", "accept", "dr from=fix speed=0"])
    assert clock["history"] == [] and clock["rate_s_per_day"] is None
    assert "error" in accepted and "error" in moved


def test_accepting_sets_them_once_however_often_it_is_done(practice):
    *_, found, _, _, settings = ask([*practice[0], "practice", *["accept use=practice"] * 2, "set"])
    assert settings["ic_arcmin"] == pytest.approx(1 - found["index_arcmin"], abs=0.011)
    assert settings["habit_arcmin"] == pytest.approx(found["habit_arcmin"], abs=0.006)
    assert settings["scatter_arcmin"] == pytest.approx(found["scatter_arcmin"], abs=0.006)


def test_a_habit_that_is_set_is_allowed_for_and_still_measured():
    *_, lunar, found = ask(
        ["set habit=0.4 practice=on", with_fields(KNOWN, dist="59 19.2"), "practice"]
    )
    assert abs(lunar["practice_error_arcmin"]) < 0.02
    assert found["mean_arcmin"] == pytest.approx(0.4, abs=0.02)
    assert found["habit_arcmin"] is found["index_arcmin"] is found["scatter_arcmin"] is None


def test_a_rough_hand_is_counted_but_a_slip_is_not_and_a_reworking_counts_once():
    rough, slipped = (with_fields(KNOWN, dist=dist) for dist in ("59 21.8", "58 18.8"))
    lines = ["set practice=on", rough, rough, "practice", slipped, "practice", "rework"]
    _, beginner, _, counted, doubted, recounted, mended = ask(lines)
    assert "warnings" not in beginner and counted["count"] == 1
    assert "practice.not_counted" in doubted["note_codes"] and recounted["count"] == 0
    assert mended["practice"] and abs(mended["practice_error_arcmin"]) < 0.02


def test_practice_allows_for_the_watch_error_in_use():
    reply = ask(["set watch=83.8", with_fields(KNOWN, time="2025-08-18 11:58:00", practice="on")])[
        -1
    ]
    assert abs(reply["practice_error_arcmin"]) < 0.02


@pytest.mark.parametrize("is_series", [False, True])
def test_a_scatter_of_a_minute_gets_an_interval_to_match_and_no_doubt(occasions, is_series):
    random, sights = Random(9), []
    for occasion in occasions * 4:
        sight = taken(random, occasion, is_series, ("hmoon", "hbody"), 30, 5)
        readings = [
            replace(each, degrees=each.degrees + random.gauss(0, 0.98) / 60 * (each.kind == "dist"))
            for each in sight.readings
        ]
        sights.append(replace(sight, readings=readings, known=sight.known + " scatter=1"))
    found = outcomes(sights)
    assert times_held(found) >= 90
    assert sum("dist" in each.reply.get("suspects", ()) for each in found) <= 4


@pytest.mark.parametrize(
    ("line", "field"),
    [
        ("set scatter=0", "scatter"),
        ("set habit=4", "habit"),
        ("set practice=maybe", "practice"),
        ("accept use=practice", "use"),
        ("begin body=sun practice=on", "lat"),
        (with_fields(KNOWN, lat=None, lon=None, practice="on"), "lat"),
        (with_fields(KNOWN, body="venus", hbody=None, sunlimb="far"), "sunlimb"),
    ],
)
def test_bad_input_names_its_field(line, field):
    assert one(line)["field"] == field
