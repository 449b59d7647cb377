"""`begin`, `obs`, `undo`, `end` and `combine`."""

import json
from dataclasses import replace
from datetime import datetime, timedelta
from random import Random

import pytest

from lunarian_tools.measure.sights import SERIES_PLAN, Scene, random_scene
from lunarian_tools.measure.simulator import ask
from lunarian_tools.reference.sextant import Observer
from support import CASES, miles_from, warned

CASE = json.loads((CASES / "series.json").read_text())[0]
LINES = CASE["lines"]


def answer(lines, **where):
    reply = ask(lines, **where)[-1]
    reply.pop("entry", None)
    return reply


def shifted(readings, arcmin_by_index):
    return [
        replace(each, degrees=each.degrees + arcmin_by_index.get(n, 0) / 60)
        for n, each in enumerate(readings)
    ]


@pytest.fixture(scope="module")
def scene():
    return random_scene(Random(4), lowest_deg=20, least_cut=0.7)


def test_a_bad_line_loses_nothing():
    bad = [
        "obs time=16:57:00 dist=60 75.0",
        "obs time=16:57:00",
        "obs time=16:57:00 dist=60 45 hmoon=48 UL",
        "obs time=16:57:00 hmoon=48",
        "obs time=16:57:00 dist=60 45 far",
        "obs time=2074-07-19 16:57:00 dist=60 45",
        "obs time=16:57:00 dist=60 45 ic=3",
        "begin body=sirus",
    ]
    replies = ask(LINES[:5] + bad + LINES[5:])
    assert [r["field"] for r in replies[5:13]] == [
        "dist",
        "dist",
        "hmoon",
        "hmoon",
        "dist",
        "time",
        "ic",
        "body",
    ]
    assert replies[-1] == ask(LINES)[-1]


def test_undo_takes_back_the_last_reading_or_any_and_reopens():
    extra = "obs time=17:07:00 dist=61 00.0"
    assert answer([*LINES[:-1], extra, "undo", "end"]) == answer(LINES)
    assert answer([*LINES, "undo", "end"]) == answer(LINES)
    assert answer([*LINES, "undo obs=3", "end"])["rejected"] == []
    assert answer([LINES[0], "undo"])["field"] == "obs"
    assert answer([*LINES, "end"])["field"] == "command"


def test_the_time_of_day_alone_crosses_midnight():
    scene = Scene(
        "sun", False, datetime(2025, 8, 18, 23, 55), Observer(20, 150, eye_m=3), (-1, -1), 0, 0, 0
    )
    lines = scene.series_lines(scene.readings(SERIES_PLAN), 30, scene.observer)
    short = [line.replace("2025-08-18 ", "").replace("2025-08-19 ", "") for line in lines]
    expected = answer(lines)
    assert expected["utc"].startswith("2025-08-19T00:0") and expected[
        "watch_error_s"
    ] == pytest.approx(30, abs=0.5)
    assert answer(lines[:2] + short[2:]) == expected
    assert answer([short[0] + " date=2025-08-18", *short[1:]]) == expected
    assert ask(short)[1]["field"] == "time"


def test_forty_readings_and_no_more(scene):
    plan = [(("hmoon", "hbody", "dist", "dist")[n % 4], 30.0 * n) for n in range(41)]
    *_, refusal, end = ask(
        scene.series_lines(scene.readings(plan, 10, 12), -50, scene.observer, "course=10 speed=12")
    )
    assert "40" in refusal["error"] and len(end["residuals_arcmin"]) == 40
    assert end["watch_error_s"] == pytest.approx(-50, abs=0.5)


@pytest.mark.parametrize(
    "blunders", [{2: 60}, {5: -600}, {3: 5, 4: 5}, {2: -3, 8: 10}, {1: 60}, {10: -120}], ids=str
)
def test_blunders_are_left_out_and_named(scene, blunders):
    readings = shifted(scene.readings(SERIES_PLAN), blunders)
    reply = answer(scene.series_lines(readings, 100, scene.dr(Random(1), 5)))
    assert reply["rejected"] == [index + 1 for index in blunders] and warned(reply, "blunders")
    assert reply["watch_error_s"] == pytest.approx(100, abs=1)
    assert miles_from(reply, scene.observer.lat_deg, scene.observer.lon_deg) < 0.5


def test_two_readings_that_disagree_with_nothing_to_choose_by(scene):
    for plan, wrong in ((SERIES_PLAN, {1: 7}), (SERIES_PLAN[:4], {2: 5})):
        reply = answer(scene.series_lines(shifted(scene.readings(plan), wrong), 0, scene.observer))
        assert reply["rejected"] == [] and warned(reply, "disagree")


@pytest.mark.parametrize(
    ("left_out", "method"), [(("hmoon",), "one altitude"), (("hmoon", "hbody"), "no altitudes")]
)
def test_a_series_with_fewer_altitudes(scene, left_out, method):
    plan = [step for step in SERIES_PLAN if step[0] not in left_out]
    plan = [(kind, seconds - plan[0][1]) for kind, seconds in plan]
    readings = shifted(scene.readings(plan, 45, 8), {3: 5})
    reply = answer(scene.series_lines(readings, 300, scene.observer, "course=45 speed=8"))
    assert (reply["method"], reply["rejected"]) == (method, [4])
    assert reply["watch_error_s"] == pytest.approx(300, abs=1)


def test_a_series_far_from_the_watch_and_the_dr(scene):
    reply = answer(
        scene.series_lines(scene.readings(SERIES_PLAN), 20_000, scene.observer.sailed(40, 60))
    )
    assert reply["watch_error_s"] == pytest.approx(20_000, abs=1)


def test_a_series_needs_a_distance_and_a_course_for_its_speed():
    assert answer([*LINES[:3], "end"])["field"] == "dist"
    assert answer([LINES[0].replace("course=252", "")])["field"] == "course"


def test_a_series_outlives_a_restart_and_is_never_dropped_silently(tmp_path):
    ask(LINES[:6], flash=tmp_path)
    assert answer(LINES[6:], flash=tmp_path) == answer(LINES)
    again, log = ask([*LINES[:4], LINES[0], "log last=1"], flash=tmp_path)[-2:]
    assert warned(again, "unfinished") and len(log["entries"][0]["obs"]) == 3


def test_two_series_on_opposite_sides_cancel_the_index_error():
    lines, start = [], datetime(2025, 8, 16, 8)
    for minutes, body, far_limb in ((0, "saturn", True), (20, "aldebaran", False)):
        scene = Scene(
            body,
            far_limb,
            start + timedelta(minutes=minutes),
            Observer(43, -77, eye_m=3),
            (-1, 0),
            0,
            0,
            0,
        )
        readings = shifted(scene.readings(SERIES_PLAN), dict.fromkeys(range(11), 0.8))
        lines += scene.series_lines(readings, 45, scene.observer)
    replies = ask([*lines, "combine", "accept"])
    first, second, combined, accepted = replies[12], *replies[-3:]
    assert abs(first["watch_error_s"] - second["watch_error_s"]) > 100
    assert combined["watch_error_s"] == pytest.approx(45, abs=3) == accepted["watch_error_s"]
    assert combined["index_error_arcmin"] == pytest.approx(0.8, abs=0.03)
    assert "two series" in answer([*lines[:13], "combine"])["error"]
    later = [line.replace("08:", "09:") for line in lines[:13]]
    assert "east" in answer([*lines[:13], *later, "combine"])["error"]
