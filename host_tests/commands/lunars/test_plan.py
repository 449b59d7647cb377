"""`plan`."""

import math
from datetime import datetime, timedelta
from random import Random

import numpy as np
import pytest

from lunarian.board.clock import Clock
from lunarian.commands.session import Session
from lunarian.core.angles import DEGREE
from lunarian_tools.desk import NoShelf, use_tables
from lunarian_tools.measure.sights import random_scene, settings_text
from lunarian_tools.measure.simulator import ask, console_text
from lunarian_tools.reference.ephemeris import instant
from lunarian_tools.reference.sextant import Disc, Observer, distance_reading_deg
from support import one, warned


def test_what_is_planned_can_be_seen_and_taken_as_preset():
    random, count = Random(6), 0
    for _ in range(30):
        scene = random_scene(random, lowest_deg=12)
        time, settings = instant(scene.utc), settings_text(scene.observer)
        moon, sun = (Disc(name, time, scene.observer) for name in ("moon", "sun"))
        for choice in one(f"plan time={scene.utc} {settings}")["bodies"]:
            count += 1
            body = Disc(choice["body"], time, scene.observer)
            assert choice["body"] == "sun" or sun.altitude_deg < -3
            reading = distance_reading_deg(moon, body, choice["limb"] == "far")
            assert choice["dist_deg"] == pytest.approx(reading, abs=0.05 / 60)
            for prefix, disc in (("moon", moon), ("body", body)):
                assert (
                    choice[f"{prefix}_alt_deg"] == pytest.approx(disc.altitude_deg, abs=0.11)
                    and disc.altitude_deg > 9.5
                )
                assert choice[f"{prefix}_azimuth_deg"] == pytest.approx(disc.azimuth_deg, abs=0.1)
            taken = one(
                f"lunar body={choice['body']} limb={choice['limb']} time={scene.utc} "
                f"dist={reading:.7f} {settings}"
            )
            assert not warned(taken, "dark") and not warned(taken, "Short")
            assert 9 < choice["seconds_per_tenth"] < 20
    assert count > 25


def test_the_best_comes_first():
    bodies = one("plan time=2025-08-18 08:00 lat=43N lon=77W")["bodies"]
    assert bodies[0]["body"] == "saturn"
    assert one("plan time=2025-08-18 12:00 lat=43N lon=77W")["moon_limb"] == "LL"
    assert one("plan time=2025-08-18 18:00 lat=43N lon=77W")["moon_limb"] == "UL"
    assert bodies[0]["seconds_per_tenth"] == pytest.approx(
        min(each["seconds_per_tenth"] for each in bodies), abs=0.5
    )


@pytest.mark.parametrize(
    ("utc", "where"),
    [
        ("2025-08-22 08:00", "lat=43N lon=77W"),
        ("2025-08-09 16:00", "lat=43N lon=77W"),
        ("2025-12-18 00:00", "lat=75N lon=0"),
    ],
    ids=["new Moon", "Moon down", "polar"],
)
def test_with_no_body_it_gives_the_first_chance(utc, where):
    reply = one(f"plan time={utc} {where}")
    assert reply["bodies"] == []
    start, chance = datetime.fromisoformat(utc), datetime.fromisoformat(reply["next_utc"][:-1])
    earlier = [
        chance - timedelta(minutes=10 + 30 * n)
        for n in range((chance - start) // timedelta(minutes=30))
    ]
    first, *others = ask(f"plan time={time} {where}" for time in [chance, *earlier[:40]])
    assert first["bodies"][0]["body"] == reply["next_body"]
    assert not any(other["bodies"] for other in others)


def test_the_search_stops_at_the_end_of_the_almanac():
    assert one("plan time=2080-12-31 23:55 lat=0 lon=90E")["next_utc"] is None


def test_with_no_lunar_it_points_to_the_days_other_sights():
    text = console_text(b"plan time=2025-08-22 08:00 lat=43N lon=77W\n")
    assert {"twilight", "sky", "noon"} <= set(text.split())


def test_the_details_for_a_picture_of_the_moon():
    use_tables(None)
    ship, utc = Observer(43, -77), datetime(2025, 8, 18, 8)
    reply = Session(NoShelf(), Clock()).run("plan", {"time": str(utc), "lat": "43", "lon": "-77"})
    moon, sun = (Disc(name, instant(utc), ship) for name in ("moon", "sun"))

    def way_deg(other):
        up = np.array([0, 0, 1]) - moon.centre[2] * moon.centre
        right = np.cross(up, moon.centre)  # the axes north, east and up are left-handed
        return math.degrees(math.atan2(other.centre @ right, other.centre @ up)) % 360

    details = reply.details
    assert details["lit_part"] == pytest.approx((1 - moon.centre @ sun.centre) / 2, abs=0.01)
    assert details["bright_limb_angle"] / DEGREE == pytest.approx(way_deg(sun), abs=0.1)
    assert 180 < way_deg(sun) < 270 and details["moon_limb"] == "LL"  # low, and to the left
    for choice, direction in zip(reply["bodies"], details["direction"], strict=True):
        body = Disc(choice["body"], instant(utc), ship)
        assert direction / DEGREE == pytest.approx(way_deg(body), abs=0.1)


AT_SEA = "lat=38 25N lon=41 30W"


@pytest.mark.parametrize("body", ["sun", "regulus", "venus", "vega", "polaris"])
def test_a_plan_for_one_body_finds_its_first_chance(body):
    start = datetime(2027, 3, 10, 12)
    times = [start + timedelta(minutes=50 * step) for step in range(200)]
    replies = ask([f"plan body={body} time={time} {AT_SEA}" for time in times[::8]])
    every = ask([f"plan time={time} {AT_SEA}" for time in times])
    listed = [
        t for t, r in zip(times, every, strict=True) if any(b["body"] == body for b in r["bodies"])
    ]
    for time, reply in zip(times[::8], replies, strict=True):
        assert [each["body"] for each in reply["bodies"]] in ([], [body])
        later = [each for each in listed if each >= time]
        if later and not reply["bodies"]:
            assert reply["next_body"] == body and reply["next_utc"] <= later[0].isoformat() + ".00Z"
    assert listed or body not in ("sun", "regulus")


def test_each_chance_of_the_week_can_be_taken_at_its_start_and_its_end():
    chances = one(f"plan time=2027-03-14 17:40 days=7 {AT_SEA}")["chances"]
    assert len({each["utc"][:10] for each in chances}) == 7
    for each in chances:
        start = datetime.fromisoformat(each["utc"][:-1])
        ends = start, start + timedelta(hours=each["hours"])
        replies = ask([f"plan body={each['body']} time={time} {AT_SEA}" for time in ends])
        assert all(reply["bodies"] for reply in replies)
    assert one(f"plan time=2080-12-29 12:00 days=7 {AT_SEA}")["note_codes"] == ["plan.almanac_ends"]
    assert one(f"plan body=moon time=2027-03-14 17:40 {AT_SEA}")["field"] == "body"
