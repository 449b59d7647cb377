"""`sight`, `fix`, `accept`, and the watch's rate."""

import math
from datetime import datetime, timedelta
from random import Random

import pytest

from lunarian.almanac.bodies import star_names
from lunarian_tools.measure.sights import Scene, angle_text, settings_text
from lunarian_tools.measure.simulator import ask, console_text
from lunarian_tools.reference.ephemeris import instant, place
from lunarian_tools.reference.sextant import Disc, Observer
from support import SODUS_BAY, miles_from, warned

DUSK = datetime(2025, 8, 19, 0, 40)
SHIP = Observer(43.3, -76.6, eye_m=3, ic_arcmin=-1.0)


def sight(body, utc=DUSK, there=SHIP, off_arcmin=0.0, fast_s=0.0):
    limb = -(body in ("sun", "moon"))
    reading = Disc(body, instant(utc), there).altitude_reading_deg(limb) + off_arcmin / 60
    watch = utc + timedelta(seconds=fast_s)
    alt, dr = angle_text(reading) + " LL" * -limb, settings_text(there.sailed(200, 15))
    return f"sight body={body} time={watch} alt={alt} {dr}"


def off_ship(reply, there=SHIP):
    return miles_from(reply, there.lat_deg, there.lon_deg)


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
