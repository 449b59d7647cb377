"""`clock from=lunar`, and the count that times a lunar while the clock is unset."""

import json
from datetime import timedelta

import pytest

from lunarian.store.marks import StoredMarks, mark_in, mark_line
from lunarian.store.shelf import Shelf
from lunarian_tools.measure.day import FROM_NOTHING
from shots import DUSK, SHIP, off_ship, stars
from support import SODUS_BAY, ask, lunarian, seconds_between, with_fields

DAYS_FAST = timedelta(days=3, hours=5)
FAST_S = DAYS_FAST.total_seconds() + 83.8
LATE_LUNAR = with_fields(SODUS_BAY, time="2025-08-21 16:58:00", days="5")
SET_WRONG = f"clock time={DUSK + DAYS_FAST + timedelta(minutes=9)}"


def test_kept_sights_and_legs_move_with_the_clock():
    leg = f"dr time=2025-08-21 15:00:00 lat={SHIP.lat_deg} lon={SHIP.lon_deg} speed=0"
    lines = [SET_WRONG, leg, *stars(3, fast_s=FAST_S), LATE_LUNAR, "clock from=lunar", "fix"]
    *_, clock, fix, before, after = ask(
        [*lines, "dr time=2025-08-18 09:58", "dr time=2025-08-18 09:59"]
    )
    assert clock["corrected_s"] == pytest.approx(-FAST_S, abs=0.1)
    assert abs(seconds_between(clock["time"], DUSK + timedelta(minutes=9, seconds=-83.8))) < 5
    assert off_ship(fix) < 0.1 and "warnings" not in fix
    assert fix["error_nm"] > 7  # it counts the 44 s of the lunar
    assert before["note_codes"] == ["dr.worked_back"] and "note_codes" not in after


def test_the_logbook_reduces_to_the_same_fix_across_a_correction(tmp_path):
    lines = [SET_WRONG, *stars(3, fast_s=FAST_S), LATE_LUNAR, "clock from=lunar", "fix"]
    fix = ask(lines, tmp_path)[-1]
    assert lunarian("log", "--flash", tmp_path, "-o", tmp_path / "log.csv").returncode == 0
    done = lunarian("reduce", tmp_path / "log.csv", "--format", "json")
    again = json.loads(done.stdout)[-1]
    assert done.returncode == 0 and abs(seconds_between(again["utc"], fix["utc"])) < 0.1
    assert off_ship(again) < 0.1


def test_a_second_correction_and_a_second_working_find_nothing_more():
    lines = ["clock time=2027-03-09 12:10:00", *FROM_NOTHING, "clock from=lunar"]
    *_, first, second, _, again, clock = ask([*lines, "clock from=lunar", "undo", "end", "clock"])
    assert first["time"].startswith("2027-03-14T17:49") and second["corrected_s"] == 0
    assert abs(again["watch_error_s"]) < 0.1 and len(clock["history"]) == 1


def test_a_later_lunar_is_held_against_the_corrected_clock():
    right = with_fields(SODUS_BAY, time="2025-08-18 11:56:36")
    wrong = with_fields(right, dist="59 22.8", drerror="300")
    *_, good, bad = ask([SET_WRONG, LATE_LUNAR, "clock from=lunar", right, wrong])
    assert "warnings" not in good and "lunar.disagrees_with_watch" in bad["warning_codes"]


def test_marks_on_flash_move_even_with_no_keypad(tmp_path):
    StoredMarks(Shelf(str(tmp_path))).restore([mark_line(10**12, "sight", {}), "M9|later"])
    clock = ask([SET_WRONG, LATE_LUNAR, "clock from=lunar"], tmp_path)[-1]
    moved, unknown = StoredMarks(Shelf(str(tmp_path))).lines()
    assert mark_in(moved)[0] / 1000 == pytest.approx(10**9 + clock["corrected_s"], abs=0.01)
    assert unknown == "M9|later"


def test_a_count_times_only_lunars_and_leaves_older_sights_alone():
    now = with_fields(SODUS_BAY, time=None, days="13")
    lines = [*stars(3), "clock date=2025-08-20", "sight body=vega alt=40", now, "clock from=lunar"]
    *_, counting, sight, lunar, clock, fix = ask([*lines, "fix"])
    assert counting["set"] is False and counting["counted"].startswith("2025-08-20T12:00")
    assert sight["field"] == "time"
    assert abs(seconds_between(clock["time"], lunar["utc"])) < 5 and "counted" not in clock
    assert off_ship(fix) < 0.1


def test_a_second_guess_at_the_date_keeps_the_readings():
    early = [line.replace("2027-03-09", "2027-02-01") for line in FROM_NOTHING[:-1]]
    reply = ask(["clock date=2027-02-01", *early, "clock date=2027-03-10", "end"])[-1]
    assert reply["utc"].startswith("2027-03-14T17:4")


@pytest.mark.parametrize(
    ("lines", "field"),
    [
        (["clock from=lunar"], "command"),
        ([SODUS_BAY, "clock from=lunar"], "from"),
        (["clock time=2025-08-10 12:00", SODUS_BAY, "clock from=lunar"], "from"),
        ([SODUS_BAY, "clock date=2025-08-18", "clock from=lunar"], "command"),
        ([SET_WRONG, LATE_LUNAR, "clock from=fix"], "from"),
        ([SET_WRONG, "clock date=2025-08-18"], "date"),
        (["clock date=1999-08-18"], "date"),
        (["clock date=2025-08-18 10:00"], "date"),
        (["clock time=2025-08-18 10:00 from=lunar"], "from"),
        ([*FROM_NOTHING[:3], "clock date=2025-08-18"], "command"),
        ([SODUS_BAY, "dr from=lunar speed=0"], "from"),
    ],
)
def test_bad_input_names_its_field(lines, field):
    assert ask(lines)[-1]["field"] == field
