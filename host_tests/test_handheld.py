"""Whole key sequences through `make handheld`'s simulator, read back from the screen's memory."""

import json
import re
from random import Random

import pexpect
import pytest

from lunarian_tools.measure.day import day_script
from lunarian_tools.measure.simulator import ask, play_handheld
from lunarian_tools.paths import CHECKOUT
from support import SODUS_BAY, one, seconds_between, with_fields

SETTINGS = ">set ic=+0.8 eye=2.44m temp=17C pressure=1013hPa\n"
DR = ">set lat=43 16.1N lon=76 58.8W\n"
LUNAR = "2##" "0" "20250818#" "115800#" "59188#" "70040#" "17010#" "43161#" "76588C#"  # fmt: skip
LOG = ">log format=json\n"


class Played:
    def __init__(self, keys, flash=None, clock="2025-08-18T11:57:58", *missing):
        output = play_handheld(keys, flash, clock, *missing)
        rows = [
            row[1:-1].rstrip()
            for row in output.splitlines()
            if re.fullmatch(r"[|\[].{16}[|\]]", row)
        ]
        self.frames = [rows[at : at + 8] for at in range(0, len(rows), 8)]
        self.replies = [json.loads(row) for row in output.splitlines() if row.startswith("{")]
        self.last = " ".join(" ".join(self.frames[-1]).split())
        assert "failed" not in output and "too wide" not in output

    @property
    def entries(self):
        return self.replies[-1]["entries"]


def test_a_lunar_gives_the_consoles_answer_on_one_page():
    played, expected = Played(SETTINGS + LUNAR + LOG), one(SODUS_BAY)
    assert played.entries[0].items() >= expected.items()
    assert f"{expected['watch_error_s']:.1f} s fast Pos 43°18.8'N 76°37." in played.last


def test_mark_takes_the_moment_of_contact_however_long_the_typing():
    # The simulator runs for 1.5 s before the first key, and 0.11 s for each.
    played = Played(SETTINGS + DR + "2##Awww59188#ww70040#17010###" + LOG)
    assert seconds_between(
        played.entries[0]["inputs"]["time"], "2025-08-18 11:57:59.84"
    ) == pytest.approx(0, abs=0.07)


def test_a_series_takes_five_keys_for_each_further_distance_and_matches_the_console():
    further = "A187#"
    keys = "3######" + "2A70040#" + "3A17010#" + "1A59188#" + "w" * 11 + further + "wA189#wA186#"
    played = Played(SETTINGS + DR + keys + "#" + LOG)
    entry = played.entries[0]
    assert [line.partition("Z ")[2] for line in entry["obs"]][2:4] == [
        "dist=059°18.8'",
        "dist=059°18.7'",
    ]
    begin = "begin " + " ".join(f"{key}={text}" for key, text in entry["inputs"].items())
    assert entry.items() >= ask([begin, *entry["obs"], "end"])[-1].items()
    assert len(further) <= 10 and entry["utc"][11:19] in played.last


def test_sights_and_a_fix():
    sun, moon = "4#0#115636#17010######", "4B#0##70040######"
    played = Played(SETTINGS + ">set lat=43 16N lon=76 40W\n" + sun + moon + "5" + LOG)
    assert [entry.get("body") for entry in played.entries] == ["sun", "moon", None]
    assert "Fix 43°18.8'N 76°37." in played.last


def test_plan_settings_log_and_clock():
    assert "1 Sun near 59°" in Played(DR + "1##C").last + Played(DR + "1##").last
    assert Played("71#80C##*>set format=json\n").replies[0]["eye_m"] == pytest.approx(2.438)
    assert "#1 lunar" in Played(LUNAR + "C#" + ">" + SODUS_BAY + "\n64").last
    setting = Played("81#20300102#030405#Aww>clock format=json\n", None, "unset")
    assert setting.frames[0][1] == "Clock unset"
    assert 2 < seconds_between(setting.replies[0]["time"], "2030-01-02 03:04:05") < 3.3


def test_every_step_can_be_undone():
    back_through_the_form = Played(SETTINGS + LUNAR[:-7] + "***" + "9*3#" + "###" + "76588C#" + LOG)
    assert back_through_the_form.entries[0]["inputs"]["hmoon"] == "070°04.3' LL"
    for keys, setting in ((SETTINGS + LUNAR + "1", "watch_s"), ("71#90#", "eye_m")):
        done, undone = (Played(keys + last + ">set format=json\n").replies[0] for last in "#*")
        assert done[setting] > 0 == undone[setting]
    series = SETTINGS + DR + "3######A59188#A187#"
    assert "1 taken" in Played(series + "*#").last
    assert "2 taken" in Played(series + "**").last
    assert "2 taken" in Played(series + "#C*").last
    assert "two sights" in Played(SETTINGS + DR + "4#0#115636#17010######4B#0##70040#####*D5").last


def test_a_warning_must_be_read_before_the_answer_is_seen():
    with_no_eye = LUNAR  # so that it warns of the dip
    assert "WARNING 1/1" in Played(with_no_eye + "##*D1A").last
    assert Played(with_no_eye + "C").last.startswith("Lunar !")


def test_a_refusal_leads_back_to_its_field_with_the_rest_kept():
    assert "minutes under 60" in Played("2##A59688#").last
    played = Played(SETTINGS + LUNAR.replace("17010", "07010") + "*17010###" + LOG)
    assert played.entries[0].items() >= one(SODUS_BAY).items()


def test_mark_never_gives_a_time_that_it_does_not_have():
    assert "clock is unset" in Played("2##A", None, "unset").last
    assert "not taken" in Played("2##A59A").last


def test_it_sleeps_and_a_waking_key_does_nothing_else_unless_it_is_mark():
    asleep = "2##" + "w" * 125
    assert Played(asleep).last == ""
    assert Played(asleep + "*").last.startswith("Time")
    assert Played(asleep + "A").last.startswith("Distance 12:00:04")


def test_the_console_and_the_keypad_share_a_series_that_outlives_a_restart(tmp_path):
    assert "2 taken" in Played(SETTINGS + DR + "3######A59188#>obs dist=59 18.7\nw", tmp_path).last
    assert "3 taken" in Played("3A59186#", tmp_path).last


@pytest.mark.parametrize(
    "missing", [("no-screen",), ("no-clock",), ("no-screen", "no-clock")], ids=str
)
def test_with_parts_missing_the_rest_works(missing):
    played = Played(
        SETTINGS + LUNAR + f">{SODUS_BAY} format=json\n", None, "2025-08-18T11:57:58", *missing
    )
    assert played.replies[0]["entry"] == (
        1 if "no-screen" in missing else 2
    )  # blind keys do nothing


def test_every_frame_fits_the_screen_whatever_is_pressed():
    day = "".join(line[5:] if line.startswith("keys") else f">{line}\n" for line in day_script())
    random = Random(12)
    mashing = "".join(random.choices("0123456789ABC*#D", [2] * 10 + [3, 2, 5, 3, 16, 1], k=4000))
    slow_watch = f">{with_fields(SODUS_BAY, time='2025-08-18 01:00:00')}\n>accept\nD6C#"
    played = Played(day + slow_watch + mashing)
    assert len({frame[0][:6] for frame in played.frames}) > 25


def test_make_handheld_at_a_terminal():
    child = pexpect.spawn("make -s handheld", cwd=str(CHECKOUT), encoding="utf-8", timeout=30)
    for typed, expected in (("", "2 Lunar"), ("2", "Alpheratz"), ("\x7f", "2 Lunar"), ("p", "⣿")):
        child.send(typed)
        child.expect_exact(expected)
    child.send(">set eye=3m\r")
    child.expect_exact("eye 3.00 m")
    child.send(" q")
    child.expect(pexpect.EOF)
    assert "Traceback" not in child.before
