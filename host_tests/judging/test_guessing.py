"""The search offers a mend only when it clearly wins, and otherwise says what is likelier.

The sights with dates before 2023 are real ones, from public reports.
"""

from datetime import timedelta
from random import Random

import pytest

from lunarian_tools.measure import guessing
from lunarian_tools.measure.simulator import ask
from shots import DUSK, off_ship, sight, stars
from support import SODUS_BAY, miles_from, one, warned, with_fields

TRUE_DR = {"lat": "43 18N", "lon": "76 36W"}
NO_DR = {"lat": None, "lon": None}


def sights(date, *shots):
    return [f"sight body={body} time={date} {time} alt={alt}" for body, time, alt in shots]


def three(off_arcmin=None, **fields):
    return [with_fields(line, **fields) for line in stars(3, off_arcmin)]


def changes(reply):
    return [mend["change"] for mend in reply.get("mends", ())]


def test_three_rough_stars_are_called_rough_and_get_no_mend():
    shots = ("saturn", "00:32:02", "24 07"), ("schedar", "00:33:24", "39 36.2")
    lines = sights("2022-10-01", *shots, ("altair", "00:34:49", "55 33.8"))
    fix, refused = ask(["set eye=9ft", *lines, "fix", "rework"])[-2:]
    assert "mends" not in fix and "slip.rough_sights" in fix["warning_codes"]
    assert miles_from(fix, 42 + 46.9 / 60, -87 - 45.5 / 60) < 3 < fix["error_nm"]
    assert "no slip" in refused["error"]


def test_the_sign_of_ic_comes_before_a_false_hour():
    shots = ("arcturus", "22:32:46", "49 56.4"), ("gacrux", "22:34:48", "45 14.2")
    lines = sights("2021-02-15", *shots, ("kaus australis", "22:38:14", "41 48.2"))
    fix, reworked = ask(["set eye=7ft ie=2 off", *lines, "fix", "rework"])[-2:]
    assert [mend["suspect"] for mend in fix["mends"]] == ["ic"]
    assert miles_from(reworked, -20 - 17.2 / 60, 97 + 59.8 / 60) < 1


@pytest.mark.parametrize("dr", [TRUE_DR, {}, NO_DR], ids=["true DR", "DR 15 miles out", "no DR"])
def test_three_stars_that_all_read_low_have_a_common_error_and_no_mend(dr):
    fix = ask([*three(dict.fromkeys((1, 2, 3), -30), **dr), "fix"])[-1]
    assert "mends" not in fix and warned(fix, "as if all were 30.0' too low")
    assert off_ship(fix) < fix["error_nm"]


def test_a_common_error_in_bodies_on_one_side_widens_the_fix_to_hold_the_ship():
    lines = [sight(body, off_arcmin=25) for body in ("arcturus", "antares", "altair")]
    fix = ask([*(with_fields(line, **TRUE_DR, drerror=10) for line in lines), "fix"])[-1]
    assert "fix.common_error" in fix["warning_codes"] and "mends" not in fix
    assert 25 < off_ship(fix) < fix["error_nm"] and "slip.widened" in fix["note_codes"]


def test_a_dr_that_is_worse_than_stated_is_said_to_be_and_leaves_the_fix_narrow():
    fix = ask([*three(lat="43 48N", lon="76 36W", drerror=15), "fix"])[-1]
    assert "slip.worse_dr" in fix["warning_codes"] and "mends" not in fix and fix["error_nm"] < 3


def test_one_wild_star_of_three_is_named_and_the_fix_is_from_the_other_two():
    start = "dr time=2015-03-06 22:05:53 lat=14 40N lon=57 44W course=270 speed=6"
    shots = ("venus", "22:05:53", "28 46.1"), ("sirius", "22:10:07", "51 43.6")
    lines = sights("2015-03-06", *shots, ("acamar", "22:49:53", "25 56.8"))
    fix = ask(["set eye=2.44 ie=2.1 on", start, *lines, "fix"])[-1]
    assert fix["rejected"] == [3] and warned(fix, "Sight 3, Acamar, disagrees")
    assert miles_from(fix, 14 + 40 / 60, -57 - 48.5 / 60) < 2 and "mends" not in fix


def test_one_wild_star_of_three_is_not_named_with_no_dr_to_say_which():
    fix = ask([*three({2: 200}, **NO_DR), "fix"])[-1]
    assert fix["rejected"] == [] and warned(fix, "The sights disagree") and "mends" not in fix


def test_a_watch_error_that_has_changed_comes_before_a_wrong_limb():
    shots = ("sirius", "06:04:00", "55 29.1"), ("acrux", "06:06:00", "47 22.8")
    fix, reworked = ask(
        [
            "set eye=2.5 ic=-0.8 temp=19 pressure=1016",
            "dr time=2027-05-09 21:55:50 lat=35 05S lon=174 20E course=35 speed=6.2",
            *sights("2027-05-09", ("sun", "22:10:00", "29 29.1 LL")),
            "set watch=-249",
            *sights("2027-05-10", *shots, ("regulus", "06:08:00", "41 12.2")),
            "fix",
            "rework",
        ]
    )[-2:]
    assert fix["warning_codes"][0] == "fix.other_watch_error" and fix["suspects"][0] == "watch"
    assert changes(fix) == ["the watch 249 s slow"]
    assert max(map(abs, reworked["residuals_nm"])) < 0.5 and "warnings" not in reworked


def test_a_sight_from_a_known_place_also_gives_the_watch_error_that_would_explain_it():
    line = "sight body=sun time=2027-05-09 20:27:00 alt=14 17.0 LL"
    reply = ask(["set eye=2.5 lat=35 05S lon=174 20E drerror=0", line])[-1]
    assert changes(reply) == ["the Sun's UL"] and "watch" in reply["suspects"]
    assert warned(reply, "the watch is 179.8 s slow")


def test_a_doubted_finding_is_never_urged():
    lunar = "lunar body=sun limb=far time=2027-03-12 18:16:24 dist=52 04.9"
    _, doubted, later = ask(
        [
            "set eye=3 ic=-0.6 watch=1 lat=38 28.9N lon=41 06.8W",
            lunar + " hmoon=72 00.6 LL hbody=27 19.1 LL",
            "sight body=sun time=2027-03-12 18:16:24 alt=27 19.1 LL",
        ]
    )
    assert doubted["watch_error_s"] > 3000 and "warnings" not in later


def test_a_sound_finding_is_still_urged_after_a_doubted_one_but_not_by_accept():
    doubted = with_fields(SODUS_BAY, time="2025-08-18 12:58:00")
    reply = ask([SODUS_BAY, doubted, sight("vega")])[-1]
    assert warned(reply, "83.8 s fast, and that is not in use: set watch=83.8")


def test_two_lunars_that_agree_say_that_the_watch_has_changed():
    again = with_fields(SODUS_BAY, time="2025-08-18 11:58:01")
    _, first, second = ask(["set watch=-300", SODUS_BAY, again])
    assert "slip.watch_found_before" not in first["warning_codes"]
    assert "slip.watch_found_before" in second["warning_codes"] and "mends" not in second
    assert second["interval_s"] < 70


def test_noon_tries_the_sign_of_ic():
    settings = "set lat=43 16.1N lon=76 58.8W eye=2.44 ic=+8 drerror=3"
    _, noon, reworked = ask([settings, "noon date=2025-08-18 alt=59 32.8 LL", "rework"])
    assert [mend["suspect"] for mend in noon["mends"]] == ["ic"]
    assert reworked["lat_deg"] == pytest.approx(43 + 13.5 / 60, abs=0.002)


@pytest.mark.parametrize(
    ("time", "bearing", "change"),
    [("01:58:00", 115, "12 hours later"), ("23:58:00", 98, "12 hours earlier")],
    ids=["the Sun is down", "the Sun is up"],
)
def test_the_compass_tries_am_for_pm(time, bearing, change):
    line = f"compass body=sun time=2025-08-18 {time} bearing={bearing} lat=43 16.1N lon=76 58.8W"
    doubted, reworked = ask([line, "rework"])
    assert changes(doubted)[0] == "the time " + change and not warned(doubted, "shadow")
    assert abs(reworked["error_deg"]) < 10


def test_a_star_that_is_in_the_round_already_is_never_offered():
    again = sight("altair", DUSK + timedelta(minutes=2))
    lines = [*three(**TRUE_DR), with_fields(again, body="vega", **TRUE_DR)]
    *_, doubted, fix = ask([*lines, "fix"])
    assert "Altair" not in str(changes(doubted) + changes(fix)) and "body" in fix["suspects"]
    assert changes(one(lines[-1] + " drerror=10")) == ["Altair for Vega"]
    spelt_otherwise = with_fields(lines[1], body="AL-TAIR")
    assert changes(ask([spelt_otherwise, lines[-1] + " drerror=10"])[-1]) == []


def test_a_time_that_would_break_the_order_of_the_sights_is_never_offered():
    arcturus, altair, polaris = three(**TRUE_DR, drerror=10)
    late = with_fields(arcturus, time=DUSK + timedelta(hours=1))
    *_, doubted, fix = ask([altair, polaris, late, "fix"])
    assert "hour" not in str(changes(doubted) + changes(fix)) and "time" in fix["suspects"]
    assert changes(ask([late, altair, polaris, "fix"])[-1]) == [
        "the time an hour earlier in sight 1"
    ]


def test_where_several_slips_fit_alike_none_is_offered():
    """Two sights of one star are a degree apart, and with no DR either may be the wrong one."""
    again = sight("altair", DUSK + timedelta(seconds=30), off_arcmin=60)
    lines = [sight("polaris"), sight("altair"), again]
    fix = ask([*(with_fields(line, **NO_DR) for line in lines), "fix"])[-1]
    assert (
        "mends" not in fix and "slip.unclear" in fix["warning_codes"] and "alt" in fix["suspects"]
    )


def test_the_report_meets_its_targets_on_a_few_cases_and_marks_a_miss(monkeypatch):
    for name in ("MOST_OFFERED_IF_ROUGH", "MOST_OFFERED_IF_COMMON", "MOST_UNWARNED"):
        monkeypatch.setattr(guessing, name, 10)  # one case in 22 is 4.5%
    monkeypatch.setattr(guessing, "LEAST_CHECKED", 101)
    missed = [row.split("|")[1].strip() for row in guessing.report(22, 1) if "MISSED" in row]
    assert missed == ["three stars", "lunars", "series"]


def test_with_no_slip_and_no_dr_few_rounds_get_a_mend():
    random = Random(5)
    rounds = [guessing.three_stars(random, None) for _ in range(30)]
    spoilers = guessing.rough, guessing.common
    spoilt = [guessing.spoilt_round(random, each, by) for each in rounds for by in spoilers]
    tried = guessing.try_rounds(spoilt)
    assert sum(each.is_warned for each in tried) > 25
    assert sum(each.is_offered for each in tried) <= 2
