"""Slips in sights and fixes: caught, named, mended on request, and remembered."""

from datetime import datetime, timedelta
from random import Random

import pytest

from lunarian.text.line import split_line
from lunarian_tools.measure import fix_doubts
from lunarian_tools.measure.simulator import ask
from shots import DUSK, SHIP, off_ship, sight, stars
from support import SODUS_BAY, is_only_unconfirmed, warned, with_fields

MORNING = datetime(2025, 8, 18, 13)
TRUE_DR = {"lat": "43 18N", "lon": "76 36W", "drerror": "5"}


def day_round():
    bodies = ("sun", 0), ("moon", 1), ("venus", 2)
    lines = [sight(body, MORNING + timedelta(minutes=minutes)) for body, minutes in bodies]
    return [with_fields(line, **TRUE_DR) for line in lines]


def retyped(line, key, old, new):
    text = split_line(line)[1][key]
    assert old in text
    return with_fields(line, **{key: text.replace(old, new, 1)})


IN_ONE = {
    "limb": ("alt", lambda line: retyped(line, "alt", "LL", "UL")),
    "degree": ("alt", lambda line: retyped(line, "alt", "28 ", "29 ")),
    "hour": ("time", lambda line: retyped(line, "time", " 13:", " 14:")),
}
IN_ALL = {
    "day": ("time", lambda line: retyped(line, "time", "-18 ", "-17 ")),
    "am for pm": ("time", lambda line: retyped(line, "time", " 13:", " 01:")),
    "north": ("lat", lambda line: retyped(line, "lat", "N", "S")),
    "west": ("lon", lambda line: retyped(line, "lon", "W", "E")),
    "horizon": ("horizon", lambda line: with_fields(line, horizon="artificial")),
}


def test_a_day_moves_the_suns_line_too_little_for_one_sight_to_be_sure_of_it():
    _, slip = IN_ALL["day"]
    (doubted,) = ask([slip(day_round()[0])])
    assert "time" in doubted["suspects"] and "mends" not in doubted


@pytest.mark.parametrize("name", [name for name in IN_ONE | IN_ALL if name != "day"])
def test_a_sights_slip_is_named_and_rework_replaces_the_sight(name):
    suspect, slip = (IN_ONE | IN_ALL)[name]
    sun, moon, venus = day_round()
    doubted, mended, *_, fix = ask([slip(sun), "rework", moon, venus, "fix"])
    assert suspect in doubted["suspects"] and abs(doubted["intercept_nm"]) > 7
    assert abs(mended["intercept_nm"]) < 0.05 and is_only_unconfirmed(mended)
    assert fix["sights"] == [1, 2, 3] and off_ship(fix) < 0.05 and "warnings" not in fix


@pytest.mark.parametrize("name", IN_ONE | IN_ALL)
def test_a_fixs_slip_is_named_and_changed_only_by_rework(name):
    suspect, slip = (IN_ONE | IN_ALL)[name]
    lines = [slip(line) if name in IN_ALL or "=sun" in line else line for line in day_round()]
    doubted, again, mended = ask(["set speed=0", *lines, "fix", "fix", "rework"])[-3:]
    assert doubted["suspects"][0] == suspect and again["lat_deg"] == doubted["lat_deg"]
    assert doubted["mends"][0]["outcome"] == "43°18.0'N 76°36.0'W"
    assert off_ship(mended) < 0.05 and not warned(mended, "disagree")


def test_the_wrong_star_is_put_right_with_or_without_a_dr():
    lines = stars(5)
    lines[1] = with_fields(lines[1], body="vega")
    no_dr = [with_fields(line, lat=None, lon=None) for line in lines]
    for round_ in (lines[:3], no_dr):
        doubted, mended = ask([*round_, "fix", "rework"])[-2:]
        assert doubted["mends"][0]["change"] == "Altair for Vega in sight 2"
        assert off_ship(mended) < 0.05 and is_only_unconfirmed(mended)


@pytest.mark.parametrize("change", ["forget sight=1", sight("vega")])
def test_a_mend_is_withdrawn_when_the_sights_change_under_it(change):
    lines = stars(3)
    lines[1] = with_fields(lines[1], body="vega")
    doubted, _, refused = ask([*lines, "fix", change, "rework"])[-3:]
    assert doubted["mends"] and "no slip has been suggested" in refused["error"]


def test_a_limb_under_its_own_key_survives_the_mend_of_its_altitude():
    """That is how the keypad gives it."""
    sun, moon, venus = day_round()
    slipped = retyped(retyped(sun, "alt", "28 ", "29 "), "alt", " LL", "") + " limb=lower"
    doubted, mended = ask(["set speed=0", slipped, moon, venus, "fix", "rework"])[-2:]
    assert doubted["suspects"][0] == "alt" and off_ship(mended) < 0.05


def test_a_doubled_altitude_suspects_the_horizon():
    assert "horizon" in ask([with_fields(sight("vega"), alt="150 20.0")])[0]["suspects"]


def test_a_blunder_among_four_is_named_and_forgotten_on_request():
    doubted, mended = ask([*stars(4, {2: 17}), "fix last=4", "rework"])[-2:]
    assert warned(doubted, "Sight 2 disagrees") and doubted["rejected"] == []
    assert mended["bodies"] == ["arcturus", "polaris", "antares"] and off_ship(mended) < 0.05


@pytest.mark.parametrize(
    ("count", "blunders"), [(5, {3: -14}), (12, {1: 45, 7: -20}), (40, {5: 600, 20: 9, 40: -30})]
)
def test_blunders_among_more_are_left_out_and_said_to_be(count, blunders):
    reply = ask([*stars(count, blunders), "fix"])[-1]
    assert reply["rejected"] == list(blunders) and warned(reply, "left out")
    assert off_ship(reply) < 0.05 and reply["error_nm"] < 4
    for number, off_arcmin in blunders.items():
        assert reply["residuals_nm"][number - 1] == pytest.approx(off_arcmin, abs=1)


def test_an_error_common_to_all_is_measured_where_they_surround_the_ship():
    small, large = (ask([*stars(5), f"fix ic={ic}"])[-1] for ic in ("-0.2", "+6"))
    assert small["common_error_arcmin"] == pytest.approx(0.8, abs=0.05) and "warnings" not in small
    assert large["common_error_arcmin"] == pytest.approx(7, abs=0.05)
    assert warned(large, "7.0' too high") and "ic" in large["suspects"] and not large["rejected"]
    one_sided = [sight(body) for body in ("arcturus", "antares", "altair")]
    assert "common_error_arcmin" not in ask([*one_sided, "fix"])[-1]


@pytest.mark.parametrize(
    ("before", "change", "words", "suspect"),
    [
        ("clock time=2025-08-18 00:45:00", {}, "a day after the clock's", "time"),
        ("set", {"time": "2025-08-19 00:40"}, "no seconds", "time"),
        ("set", {"eye": None}, "No height of eye", "eye"),
        ("set", {"height": "900m", "pressure": "1018"}, "sea level's", "pressure"),
    ],
)
def test_a_sights_doubt_outlives_a_restart_and_reaches_the_fix_and_the_logbook(
    tmp_path, before, change, words, suspect
):
    first, *rest = stars(3)
    assert warned(ask([before, with_fields(first, **change)], flash=tmp_path)[-1], words)
    *_, fix, log, _, clear = ask([*rest, "fix", "log", "forget sight=1", "fix"], flash=tmp_path)
    assert warned(fix, words) and warned(fix, "Sight 1: ") and suspect in fix["suspects"]
    assert warned(log["entries"][0], words) and warned(log["entries"][-1], words)
    assert "warnings" not in clear


def test_a_watch_error_found_and_not_in_use_is_offered():
    found, *_, doubted, mended = ask(
        [
            SODUS_BAY,
            "set drerror=5",
            *(with_fields(line, **TRUE_DR) for line in stars(3, fast_s=83.85)),
            "fix",
            "rework",
        ]
    )
    assert warned(doubted, "not in use") and doubted["suspects"][0] == "watch"
    assert mended["watch_applied_s"] == pytest.approx(found["watch_error_s"], abs=0.01)
    assert off_ship(mended) < 0.1 < 10 < off_ship(doubted) and "warnings" not in mended


def test_a_track_begun_on_the_wrong_side_is_named_but_not_for_rework():
    lines = [with_fields(line, lat=None, lon=None) for line in stars(3)]
    start = f"dr time={DUSK} lat={-SHIP.lat_deg} lon={SHIP.lon_deg} speed=0"
    for reply in ask([start, *lines, "fix"])[-2:]:
        assert (
            warned(reply, "With the latitude north, on the track too")
            and "lat" in reply["suspects"]
        )


@pytest.mark.parametrize("method", fix_doubts.METHODS)
def test_good_fixes_are_held_and_seldom_warned_of(method):
    fixes = fix_doubts.good_fixes(method, 25, Random(4))
    assert sum(each.is_held for each in fixes) >= 23
    assert sum(each.is_warned for each in fixes) <= 1


def test_the_report_meets_its_targets_on_a_few_of_each_slip():
    *_, last = fix_doubts.report(24, seed=2)
    name, count, unwarned, _, named, _ = (
        cell.split("%")[0].strip() for cell in last.strip("|").split("|")
    )
    assert (name, count) == ("all", "72") and float(unwarned) < 2 and float(named) >= 80


def test_the_report_marks_each_miss(monkeypatch):
    monkeypatch.setattr(fix_doubts, "LEAST_HELD", 1.1)
    monkeypatch.setattr(fix_doubts, "LEAST_NAMED", 1.1)
    missed = [line.split("|")[1].strip() for line in fix_doubts.report(1, 3) if "MISSED" in line]
    assert missed == [*fix_doubts.METHODS, "all"]


def test_forty_sights_a_day_out_are_all_mended():
    lines = [with_fields(line, **TRUE_DR) for line in stars(40)]
    slipped = [retyped(line, "time", "-19 ", "-20 ") for line in lines]
    doubted, mended = ask(["set speed=0", *slipped, "fix", "rework"])[-2:]
    assert [mend["change"] for mend in doubted["mends"]] == [
        "the time a day earlier in every sight"
    ]
    assert len(mended["sights"]) == 40 and off_ship(mended) < 0.05 and is_only_unconfirmed(mended)


def test_a_dr_that_no_sight_has_is_mended_too():
    lines = [with_fields(line, lat="unset", lon="unset") for line in stars(3)]
    for dr in (["set lat=43.3 lon=76.6", "fix"], ["fix lat=43.3S lon=76.6W"]):
        mended = ask([*lines, *dr, "rework"])[-1]
        assert (mended["dr_lat_deg"], mended["dr_lon_deg"]) == (43.3, -76.6)


ODD_FIELDS = {
    "lat": ["43.3", "-43.3", "90", "0", "unset"],
    "lon": ["-76.6", "76.6", "180", "unset"],
    "drerror": ["0", "3000"],
    "course": ["0", "200", "360"],
    "speed": ["0", "0.001", "6", "60"],
    "watch": ["0", "-46800", "83"],
    "eye": ["0", "200m"],
    "ic": ["30", "-4"],
    "horizon": ["sea", "artificial", "bubble"],
    "time": ["00:41", "2025-08-19 12:40:00", "2025-08-18 00:40:00", "2025-09-10 00:00:00"],
}


def muddle(random, count):
    """Good sights among every sort of muddle."""
    sights = stars(10) + day_round()
    sights += [with_fields(line, lat=None, lon=None) for line in sights]
    others = ["fix", "fix", "fix last=4", "rework", "rework", "rework slip=2", "forget sight=1"]
    others += ["dr from=fix", f"dr time={DUSK} lat=43 lon=-76 course=9 speed=5", "dr run=3", "set"]
    for _ in range(count):
        line = random.choice(sights if random.random() < 0.45 else others)
        keys = random.sample(sorted(ODD_FIELDS), random.choice((0, 0, 1, 2)))
        yield with_fields(line, **{key: random.choice(ODD_FIELDS[key]) for key in keys})
        if random.random() < 0.07:
            yield "forget"


def test_no_muddle_breaks_the_firmware():
    lines = list(muddle(Random(1), 600))
    replies = ask(lines)
    assert sum("mends" in reply for reply in replies) > 5
    for line, reply in zip(lines, replies, strict=True):
        assert reply.get("field") not in ("firmware", "memory"), (line, reply)


def test_a_wrong_star_of_the_same_altitude_is_suspected_and_no_stray_date_is_offered():
    *_, menkar, fix = ask(
        [
            "set eye=3m ic=-0.6 temp=18C pressure=1018hPa watch=140.5",
            "dr time=2027-03-14 17:40:00 lat=38 25N lon=41 30W course=75 speed=6",
            "sight body=sirius time=2027-03-14 21:34:23 alt=34 18.1",
            "sight body=capella time=2027-03-14 21:37:23 alt=76 26.3",
            "sight body=menkar time=2027-03-14 21:40:23 alt=33 27.2",
            "fix",
        ]
    )
    assert "warnings" not in menkar
    assert warned(fix, "The sights disagree") and "body" in fix["suspects"] and "mends" not in fix
