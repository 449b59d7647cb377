"""`check` and the arc; and the horizons, back sights and a planet's limb on every reading."""

import re
from dataclasses import replace
from datetime import datetime, timedelta
from random import Random

import pytest

from lunarian_tools.measure.day_accuracy import ARC, altitude_text, observer_text
from lunarian_tools.measure.sights import LIMB_WORDS, SERIES_PLAN, angle_text, random_scene
from lunarian_tools.measure.simulator import ask, console_text
from lunarian_tools.reference.ephemeris import instant
from lunarian_tools.reference.sextant import Disc, Observer, distance_reading_deg
from lunarian_tools.reference.solve import Lunar
from support import is_only_unconfirmed, miles_from, one, warned, with_fields

NIGHT = datetime(2025, 8, 19, 2)
SHIP = Observer(43.27, -76.98, eye_m=3, ic_arcmin=0.8)
WORN = replace(SHIP, arc=ARC)
PAIRS = ("vega", "altair"), ("vega", "arcturus"), ("antares", "deneb"), ("arcturus", "markab")


def check_line(first, second, sextant=SHIP, more_arcmin=0, utc=NIGHT):
    """As read on one sextant, and typed as if it were the ship's."""
    discs = [Disc(name, instant(utc, 0), sextant) for name in (first, second)]
    dist = angle_text(distance_reading_deg(*discs, False) + more_arcmin / 60)
    line = f"check body={first} body2={second} time={utc} dist={dist} {observer_text(SHIP)}"
    return with_fields(line, eye=None, drerror="2")


def test_checks_across_the_arc_give_a_line_that_corrects_it(tmp_path):
    lines = [check_line(*pair, WORN) for pair in PAIRS]
    before = [one(line, flash=tmp_path) for line in lines]  # with a restart between each
    assert before[0]["arc"] is None and before[-1]["checks"] == 4
    assert before[1]["error_arcmin"] == pytest.approx(-0.59, abs=0.01)
    text = console_text(f"{lines[-1]}\n".encode(), tmp_path)
    typed = " ".join(text[text.index("set arc=") :].split())
    assert typed == "set arc=" + before[-1]["arc"]
    _, *after = ask([typed, *lines], flash=tmp_path)
    assert all(abs(reply["error_arcmin"]) <= 0.06 for reply in after)
    assert after[-1]["arc"] == before[-1]["arc"] and after[-1]["checks"] == 4


def test_a_large_error_enters_the_arc_only_when_it_is_found_again():
    later = NIGHT + timedelta(minutes=3)
    _, _, once, twice = ask(
        [
            check_line(*PAIRS[0]),
            check_line(*PAIRS[1]),
            check_line(*PAIRS[2], more_arcmin=4),
            check_line(*PAIRS[2], more_arcmin=4.2, utc=later),
        ]
    )
    assert warned(once, "large error") and once["checks"] == 2
    assert twice["arc"].endswith(" -4.1") and twice["checks"] == 4


def test_two_checks_that_differ_ask_for_a_third_which_decides():
    times = [NIGHT + timedelta(minutes=n) for n in range(3)]
    lines = [
        check_line(*PAIRS[1], SHIP, e, utc) for e, utc in zip((0.3, 2.3, 0.3), times, strict=True)
    ]
    _, _, second, third = ask([check_line(*PAIRS[0]), *lines])
    assert warned(second, "take a third") and "warnings" not in third
    assert third["arc"].endswith("59 -0.3")


def test_checks_are_forgotten_when_asked_or_after_a_year():
    first, second = (check_line(*pair) for pair in PAIRS[:2])
    assert ask([first, second + " checks=new"])[-1]["checks"] == 1
    assert ask([first, with_fields(first, dist=None, checks="new"), second])[-1]["checks"] == 1
    assert [each["checks"] for each in ask([first, "check checks=new", second])] == [1, 0, 1]
    assert ask([first, "check checks=new body=vega", second])[-1]["checks"] == 2  # refused
    assert ask([first, check_line(*PAIRS[1], utc=NIGHT.replace(year=2027))])[-1]["checks"] == 1


@pytest.mark.parametrize(
    ("more_arcmin", "changes", "suspect"),
    [
        (60, {}, "dist"),
        (-10, {}, "dist"),
        (0, {"body2": "alphecca"}, "body2"),
        (0, {"body": "deneb"}, "body"),
        (-1.2, {"ic": "-2"}, "ic"),
    ],
)
def test_a_wild_check_names_its_slip(more_arcmin, changes, suspect):
    line = with_fields(check_line(*PAIRS[1], more_arcmin=more_arcmin), **changes)
    wild, reworked = ask([line, "rework"])
    assert wild["suspects"][0] == suspect and abs(wild["error_arcmin"]) > 3
    assert abs(reworked["error_arcmin"]) < 0.01 and is_only_unconfirmed(reworked)


def test_a_low_star_with_a_poor_dr_is_doubted_and_not_kept():
    reply = one(with_fields(check_line("vega", "kausaustralis"), drerror="90"))
    assert warned(reply, "refraction") and "checks" not in reply


def test_with_no_reading_it_gives_the_angle_to_look_for():
    line = check_line("saturn", "altair", utc=NIGHT + timedelta(hours=3))
    taken, foretold = ask([line, with_fields(line, dist=None)])
    assert abs(taken["error_arcmin"]) < 0.01 and foretold["expected_deg"] == taken["expected_deg"]
    assert not {"error_arcmin", "entry"} & foretold.keys()


WAYS = {
    "shore": {"shore_nm": 0.4},
    "a shore beyond the horizon": {"shore_nm": 25},
    "bubble": {"bubble": True},
    "back": {},
    "arc": {"arc": ((0, 0), (30, 2), (120, -2))},
    "near": {"body_limb": 1},
    "far": {"body_limb": -1},
}


def taken(way, plan):
    """A lunar's scene, its keys, and each reading's time and text."""
    scene = random_scene(Random(3), lowest_deg=15, least_cut=0.6, body="jupiter", **WAYS[way])
    blank = [replace(r, back=way == "back" and r.kind != "dist") for r in scene.readings(plan)]
    lunar = Lunar(scene.body, scene.far_limb, scene.observer, blank, dut1_s=0)
    texts = [
        (r.watch, f"{r.kind}={angle_text(degrees)}{LIMB_WORDS[r.limb]}{' back' * r.back}")
        for r, degrees in zip(blank, lunar.perfect_readings_deg(0), strict=True)
    ]
    keys = (
        f"body=jupiter limb={'far' if scene.far_limb else 'near'} {observer_text(scene.observer)}"
    )
    return scene, keys + (f" bodylimb={way}" if way in ("near", "far") else ""), texts


def lunar_line(way):
    scene, keys, texts = taken(way, [("dist", 0), ("hmoon", 0), ("hbody", 0)])
    return scene, f"lunar {keys} time={scene.utc} " + " ".join(text for _, text in texts)


def assert_is_right(reply, scene):
    assert abs(reply["watch_error_s"]) < 1 and "warnings" not in reply
    assert miles_from(reply, scene.observer.lat_deg, scene.observer.lon_deg) < 0.3


@pytest.mark.parametrize("way", WAYS)
def test_a_lunar(way):
    scene, line = lunar_line(way)
    assert_is_right(one(line), scene)


@pytest.mark.parametrize("way", WAYS)
def test_a_series_across_a_restart(way, tmp_path):
    scene, keys, texts = taken(way, SERIES_PLAN)
    ask([f"begin {keys}", *(f"obs time={watch} {text}" for watch, text in texts)], tmp_path)
    assert_is_right(one("end", flash=tmp_path), scene)


@pytest.mark.parametrize("way", [way for way in WAYS if way not in ("near", "far")])
def test_a_fix_across_a_restart(way, tmp_path):
    ship = replace(SHIP, **WAYS[way])
    lines = ["set " + observer_text(ship.sailed(40, 12))]
    for name in ("altair", "arcturus", "schedar"):
        altitude = altitude_text(Disc(name, instant(NIGHT, 0), ship), 0, way == "back")
        lines.append(f"sight body={name} time={NIGHT} alt={altitude}")
    ask(lines, tmp_path)
    reply = one("fix", flash=tmp_path)
    assert miles_from(reply, ship.lat_deg, ship.lon_deg) < 0.03
    assert max(map(abs, reply["residuals_nm"])) < 0.02


def test_a_horizon_that_is_not_the_seas_is_named_in_the_reply():
    line = f"sight body=altair time={NIGHT} alt=52 {observer_text(SHIP)} "
    ways = "", "shore=1.1", "shore=25", "horizon=bubble shore=1.1"
    sea, near, far, bubble = ask(line + way for way in ways)
    assert near["notes"][0] == "The shore at 1.10 nm gives a dip of 5.5'."
    assert "beyond the horizon" in far["notes"][0] and far["ho_deg"] == sea["ho_deg"]
    assert "no dip" in bubble["notes"][0] and "dip" not in str(sea.get("notes"))
    assert one(line + "shore=0.01")["field"] == "shore"


def crescent_venus(body_limb):
    ship, utc = Observer(20, 0, body_limb=body_limb), datetime(2025, 3, 6, 17)
    moon, venus = (Disc(name, instant(utc, 0), ship) for name in ("moon", "venus"))
    dist = angle_text(distance_reading_deg(moon, venus, False))
    return f"lunar body=venus limb=near time={utc} dist={dist} drerror=0 {observer_text(ship)}"


def test_a_planets_limb_is_not_moved_to_its_centre_of_light():
    reply = one(crescent_venus(-1) + " bodylimb=far phase=on")
    assert abs(reply["watch_error_s"]) < 1 and "warnings" not in reply


def test_a_planets_dark_limb():
    assert "bodylimb" in one(crescent_venus(1) + " bodylimb=near")["suspects"]


def minutes_of(row):
    degrees, minutes = re.search(r"(?:(\d+)°)?([-+]?[\d.]+)'$", row).groups()
    return 60 * int(degrees or 0) + float(minutes)


@pytest.mark.parametrize(
    ("way", "label", "count"),
    [("arc", "Arc correction", 3), ("back", "Back sight", 2), ("far", "Jupiter's semi", 1)],
)
def test_the_worksheet_shows_it_and_still_adds_up(way, label, count):
    _, line = lunar_line(way)
    rows = one(line + " work=on")["worksheet"]
    assert sum(row.startswith(label) for row in rows) == count
    starts = [number for number, row in enumerate(rows) if row.startswith("Sextant")]
    assert len(starts) == 3
    for start in starts:
        total = 0
        for row in rows[start:]:
            if row.startswith("Back sight"):
                total = 180 * 60 - total
            if row.startswith(("Over the", "Back sight", "Centre", "Apparent")):
                assert total == pytest.approx(minutes_of(row), abs=0.004), row
                if row.startswith(("Centre", "Apparent")):
                    break
            else:
                total += minutes_of(row)


def test_the_plans_preset_allows_for_the_arc():
    line = "plan time=2025-08-18 08:00 lat=43N lon=77W"
    plain, worn = (one(each)["bodies"][0] for each in (line, line + " arc=0 +2"))
    assert (plain["dist_deg"] - worn["dist_deg"]) * 60 == pytest.approx(2, abs=0.01)
