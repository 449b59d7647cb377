"""The logbook and settings: restarts, damage, and real littlefs with the power failing."""

import errno
import json
import re
import shutil
import statistics
import subprocess

import pytest

from lunarian.board.clock import Clock
from lunarian.commands.session import Session
from lunarian.store.journal import Journal
from lunarian.store.shelf import Shelf
from lunarian_tools.desk import NoShelf
from lunarian_tools.measure.simulator import ask, console_text, run_script
from lunarian_tools.paths import CHECKOUT, TABLES
from support import CASES, CURRENT_MICROPYTHON, ON_BOARD, SODUS_BAY, one, warned

SERIES = json.loads((CASES / "series.json").read_text())[0]["lines"]
SIGHT = "sight body=sun time=2025-08-18 11:56:36 alt=17 01.0 LL eye=2.44m lat=43 16N lon=76 40W"


def on_littlefs(trial, lines):
    done = subprocess.run(
        [CURRENT_MICROPYTHON, "-X", "heapsize=32M", ON_BOARD / "littlefs.py", TABLES, trial],
        input="\n".join(lines),
        env={"MICROPYPATH": str(CHECKOUT / "firmware")},
        capture_output=True,
        text=True,
    )
    assert done.returncode == 0, done.stdout + done.stderr
    return json.loads(done.stdout)


def test_an_entry_holds_the_raw_readings_and_the_reply(tmp_path):
    _, reply = ask(["set height=80m", SODUS_BAY], flash=tmp_path)
    ask([SIGHT, *SERIES], flash=tmp_path)
    log = one("log", flash=tmp_path)
    lunar, sight, series = log["entries"]
    assert lunar.items() >= reply.items()
    assert lunar["inputs"]["hmoon"] == "70 04.0 LL" and lunar["inputs"]["height"] == "80m"
    assert (sight["entry"], sight["command"], len(series["obs"])) == (2, "sight", 11)
    assert one("log last=2", flash=tmp_path)["entries"] == [sight, series]
    assert one("log entry=2", flash=tmp_path)["entries"] == [sight]
    _, _, third = console_text(b"log\n", tmp_path).partition("#3 end ")
    assert third.startswith("Watch ") and "UTC 2074" in third


def test_settings_outlive_a_restart_but_the_format_does_not(tmp_path):
    before = one("set eye=8ft ie=1.2 on lat=N28°41.2' zone=5W phase=on dut1=0.3", flash=tmp_path)
    assert one("set", flash=tmp_path) == before
    assert "\nformat text\n" in console_text(b"set\n", tmp_path)


def test_the_first_format_still_opens(tmp_path):
    flash = shutil.copytree(CASES / "flash-format-1", tmp_path / "flash")
    settings, log, clock, fix, end = ask(["set", "log", "clock", "fix", "end"], flash=flash)
    assert settings["eye_m"] == 2.44 and "warnings" not in settings
    assert [entry["command"] for entry in log["entries"]] == ["lunar", "sight", "sight"]
    assert clock["history"][0]["watch_error_s"] == pytest.approx(83.9, abs=0.5)
    assert fix["sights"] == [1, 2] and end["rejected"] == [3]


def test_a_held_dr_in_a_first_release_entry_is_no_position_wherever_its_line_is_cut(tmp_path):
    entries = [
        (f'{{"note": "{"x" * padding}", "method": "{method}"}}', "y" * summary)
        for summary in (0, 300)
        for padding in range(0, 300, 7)
        for method in ("no altitudes", "one altitude")
    ]
    for number, (record, summary) in enumerate(entries, 1):
        Journal(str(tmp_path / "logbook.txt")).append(
            [f"{number}\tlunar|Pos 43N|{summary}\t{record}"]
        )
    text = console_text(f"log last={len(entries)}\n".encode(), tmp_path)
    assert re.findall(r"lunar (.+) 43N", text) == ["DR held", "Pos"] * (len(entries) // 2)


@pytest.mark.parametrize(
    "harm",
    [
        lambda lines: [lines[0], lines[1].replace(b"17 01", b"17 02"), lines[2]],
        lambda lines: [lines[0], b"L2" + lines[1][2:], lines[2]],
        lambda lines: [lines[0], b"\xff" * 100_000 + b"\n", lines[2]],
        lambda lines: [*lines[:2], lines[2][:300]],
    ],
    ids=["changed", "later format", "erased", "torn"],
)
def test_a_damaged_entry_is_reported_and_left_as_it_is(tmp_path, harm):
    ask([SIGHT] * 3, flash=tmp_path)
    path = tmp_path / "logbook.txt"
    damaged = b"".join(harm(path.read_bytes().splitlines(keepends=True)))
    path.write_bytes(damaged)
    added, log = ask([SODUS_BAY, "log"], flash=tmp_path)
    assert (
        added["entry"] == 4
        and len(log["entries"]) == 3
        and warned(log, "1 logbook lines are damaged")
    )
    assert path.read_bytes().startswith(damaged)


def test_damaged_settings_are_reported_and_set_aside(tmp_path):
    one("set eye=3m temp=20C", flash=tmp_path)
    path = tmp_path / "settings.txt"
    damaged = path.read_bytes().replace(b"3m", b"8m")
    path.write_bytes(damaged)
    assert "cannot be read" in " ".join(console_text(b"set ic=1\n", tmp_path).split())
    settings = one("set", flash=tmp_path)
    assert (settings["eye_m"], settings["temp_c"], settings["ic_arcmin"]) == (0, 20, 1)
    assert (tmp_path / "settings.txt.old").read_bytes() == damaged


def test_erasing_takes_the_count(tmp_path):
    replies = ask(
        [SIGHT, SIGHT, "erase", "erase entries=1", "erase entries=2", "log"], flash=tmp_path
    )
    assert [reply.get("field") for reply in replies[2:5]] == ["entries", "entries", None]
    assert replies[-1]["entries"] == []


def test_a_power_cut_at_every_block_write_loses_nothing():
    day = [
        "set eye=3m",
        SODUS_BAY,
        "accept",
        *SERIES[:6],
        "undo",
        *SERIES[5:],
        SIGHT,
        "set watch=0",
        "dr time=2025-08-18 06:00:00 lat=43 16N lon=77 00W course=90 speed=2",
        "set lat=43 16N lon=76 40W",
    ]
    found = on_littlefs("cuts", [*day * 14, *[SIGHT] * 12])
    print(found)
    assert found["writes"] >= 1000 and found["entries"] == 68 and found["lost"] == []


def lunars(count):
    return [SODUS_BAY.replace(":58:00", f":58:{second:02}") for second in range(count)]


def test_a_power_cut_while_lunars_are_filed_away_neither_loses_nor_revives_one():
    sights = [SIGHT, SIGHT.replace("sun", "moon").replace("17 01.0", "70 04.0")]
    day = [*lunars(14), *sights, "fix", *lunars(2), "clock time=2025-08-18 12:00:00", SIGHT]
    found = on_littlefs("cuts", day)
    assert found["entries"] == 20 and found["lost"] == []


def test_a_long_history_costs_a_lunar_no_further_erase_of_flash():
    counts = on_littlefs("erases", lunars(50))[30:]
    # The logbook's block; and at times its next, or the folder's.
    assert statistics.median(counts) == 1 and max(counts) <= 3


@pytest.mark.parametrize("count", [1, 12, 13, 30])
def test_the_history_is_the_same_whether_or_not_it_was_filed_away(tmp_path, count):
    *replies, before = ask([*lunars(count), "clock"], flash=tmp_path)
    errors = [reply["watch_error_s"] for reply in replies]
    posted = one("clock", flash=tmp_path)
    Shelf(str(tmp_path)).file_away()
    assert (tmp_path / "lunars.txt").read_bytes() == b""
    for clock in (before, posted, one("clock", flash=tmp_path)):
        assert [each["watch_error_s"] for each in clock["history"]] == errors[-20:]


def test_a_posted_lunar_gives_way_to_what_is_written_after_it(tmp_path):
    ask([SODUS_BAY, "clock time=2025-08-18 12:00:00"], flash=tmp_path)
    assert one("clock", flash=tmp_path)["history"] == []
    shelf = Shelf(str(tmp_path))
    shelf.post([("watch", 20, "first"), ("position", 1, "first")])
    shelf.add("watch", "second")
    shelf.post([("position", 1, "second")])
    shelf.keep("position", ["third"])
    for each in (shelf, Shelf(str(tmp_path))):
        assert (each.lines("watch"), each.lines("position")) == (["first", "second"], ["third"])


def test_the_first_format_of_posted_lunars_opens_and_damage_to_it_is_reported(tmp_path):
    path = tmp_path / "lunars.txt"
    Journal(str(path)).replace(
        f"I1\twatch 20 808833396150 {error_ms} 27000 -449" for error_ms in (83850, 99999)
    )
    damaged = path.read_bytes().replace(b"99999", b"99990")
    path.write_bytes(damaged)
    clock = one("clock", flash=tmp_path)
    assert [each["watch_error_s"] for each in clock["history"]] == [83.85]
    assert warned(clock, "saved lunars cannot be read")
    one(SODUS_BAY, flash=tmp_path)
    assert (tmp_path / "lunars.txt.old").read_bytes() == damaged


def test_posted_lunars_stay_until_every_list_has_taken_them(tmp_path):
    shelf = Shelf(str(tmp_path))
    shelf.post([("watch", 20, "a finding")])
    (tmp_path / "watch.txt.new").mkdir()
    shelf.file_away()
    assert shelf.doubts[0].figures == ("watch",)
    assert Shelf(str(tmp_path)).lines("watch") == ["a finding"]


def test_setting_the_clock_on_a_full_flash_ends_the_watch_errors_for_good(tmp_path, monkeypatch):
    def replace_if_inline(journal, payloads):
        if len("".join(payloads)) > 512:
            raise OSError(errno.ENOSPC, "littlefs has no block left")
        replace(journal, payloads)

    ask(lunars(20), flash=tmp_path)
    replace = Journal.replace
    monkeypatch.setattr(Journal, "replace", replace_if_inline)
    Session(Shelf(str(tmp_path)), Clock()).run("clock", {"time": "2025-08-18 12:00:00"})
    assert one("clock", flash=tmp_path)["history"] == []
    assert "lat_deg" in one("dr from=fix course=90 speed=5", flash=tmp_path)


def test_ctrl_c_cannot_land_inside_a_write():
    found = on_littlefs("interrupted", ["set eye=3m", SIGHT, *SERIES, "erase entries=2"])
    assert found["writes"] > 30 and found["key"] == 3
    assert not any("error" in reply or warned(reply, "saved") for reply in found["replies"])


def test_an_entry_that_fails_half_made_leaves_no_half_line(tmp_path):
    def pieces():
        yield "x" * 5000
        raise KeyboardInterrupt

    journal = Journal(str(tmp_path / "logbook.txt"))
    journal.append(["first"])
    with pytest.raises(KeyboardInterrupt):
        journal.append(pieces())
    assert list(journal.records()) == [[b"first"]]


def test_a_list_of_any_name_keeps_its_latest_lines_with_or_without_flash(tmp_path):
    lines = [f"{SIGHT} note={number}°" for number in range(45)]
    for shelf in (NoShelf(), Shelf(str(tmp_path))):
        for line in lines:
            shelf.add("track", line, most=40)
            shelf.forget()
        assert shelf.lines("track") == lines[5:] and not shelf.doubts
    assert Shelf(str(tmp_path)).lines("track") == lines[5:]


def test_the_ends_of_a_list_are_its_latest(tmp_path):
    shelf = Shelf(str(tmp_path))
    assert shelf.ends("series") == []
    shelf.keep("series", ["begin", "obs"])
    shelf.add("series", "end")
    assert shelf.ends("series") == ["begin", "end"]


def test_forgetting_keeps_a_list_that_could_not_be_saved(tmp_path):
    shelf = Shelf(str(tmp_path / "missing"))
    shelf.add("sights", SIGHT)
    shelf.forget()
    assert shelf.lines("sights") == [SIGHT] and shelf.doubts[0].code.startswith("device.flash_")


@pytest.fixture(scope="module")
def filled():
    return on_littlefs("full", [SODUS_BAY] * 150)


def test_the_logbook_warns_in_good_time_that_it_is_filling(filled):
    replies = [reply for reply in filled["replies"] if "entry" in reply]
    warnings = [reply for reply in replies if warned(reply, "nearly full")]
    assert warnings[0]["entry"] > 20 and len(replies) - warnings[0]["entry"] > 30
    for reply in warnings:
        promised = int(re.search(r"about (\d+) more", str(reply["warnings"]))[1])
        assert promised <= len(replies) - reply["entry"]


def test_a_full_flash_still_answers_and_keeps_what_it_has(filled):
    found = filled
    saved = [reply["entry"] for reply in found["replies"] if "entry" in reply]
    assert 10 < len(saved) < 150
    assert all(
        "utc" in reply and ("entry" in reply or warned(reply, "flash is full"))
        for reply in found["replies"]
    )
    assert [entry["entry"] for entry in found["log"]["entries"]] == saved
    assert found["after"]["entry"] == 1


def test_a_failing_flash_still_answers_and_catches_up():
    found = on_littlefs(
        "failing", [SODUS_BAY, *SERIES[:4], "break", *SERIES[4:], SODUS_BAY, "mend", "end"]
    )
    *_, unsaved_end, unsaved_lunar, end = found["replies"]
    assert all(warned(reply, "Not saved") for reply in found["replies"][5:-1])
    assert (
        warned(unsaved_end, "stays open")
        and "utc" in unsaved_lunar
        and "entry" not in unsaved_lunar
    )
    assert end["utc"] == unsaved_end["utc"] and len(found["log"]["entries"]) == 2
    assert len(found["series"]) == 13


def test_5000_entries_take_no_more_memory_than_none(tmp_path):
    def peak(entries):
        flash = tmp_path / f"{entries:04}"
        flash.mkdir()
        one(SODUS_BAY, flash=flash)
        journal = Journal(str(flash / "logbook.txt"))
        rest = b"".join(next(journal.records())).decode().partition("\t")[2]
        journal.replace(f"{n + 1}\t{rest}" for n in range(entries))
        used, read = map(
            int, run_script(ON_BOARD / "logbook_memory.py", TABLES, flash, SODUS_BAY).split()
        )
        assert read == entries + 1
        return used

    empty, long = peak(0), peak(5000)
    print(empty, long)
    assert long <= empty + 2048  # what one entry in passing may differ by
