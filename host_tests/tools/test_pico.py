"""What `make pico` does that needs neither a stock image nor Node.js."""

import struct
import subprocess
import sys

import pytest

from lunarian_tools.errors import UserError
from lunarian_tools.measure import keying, pico
from lunarian_tools.measure.emulator.boards import PICO, PICO_2, board_of, flash_with_firmware
from lunarian_tools.measure.emulator.lettering import words_on
from lunarian_tools.measure.pico_trial import figures, scripts
from lunarian_tools.measure.pico_trial.trial import OutOfMemory, as_typed, check_for_fault
from lunarian_tools.measure.simulator import ask, console_text, play_handheld

RP2040, ABSOLUTE, RP2350_ARM, RP2350_RISC_V = 0xE48BFF56, 0xE48BFF57, 0xE48BFF59, 0xE48BFF5A
SAMD21 = 0x68ED2B88
FLASH = 0x1000_0000


def block(family, address=FLASH, data=b"code"):
    header = struct.pack("<8I", 0x0A324655, 0x9E5D5157, 0x2000, address, len(data), 0, 1, family)
    return header + data.ljust(476, b"\0") + struct.pack("<I", 0x0AB16F30)


# The real RP2350 files start with such a block, which lies outside the flash.
ERRATUM_BLOCK = block(ABSOLUTE, 0x10FF_FF00)


@pytest.fixture
def uf2(tmp_path):
    def write(contents):
        (tmp_path / "stock.uf2").write_bytes(contents)
        return tmp_path / "stock.uf2"

    return write


def test_the_board_is_told_from_the_file(uf2):
    assert board_of(uf2(block(RP2040))) == PICO
    assert board_of(uf2(ERRATUM_BLOCK + block(RP2350_ARM))) == PICO_2


@pytest.mark.parametrize(
    ("contents", "complaint"),
    [
        (b"", "not in that format"),
        (b"<!DOCTYPE html>".ljust(512), "not in that format"),
        (block(RP2040)[:300], "cut short"),
        (block(RP2040) + bytes(512), "damaged"),
        (ERRATUM_BLOCK + block(RP2350_RISC_V), "RISC-V"),
        (block(SAMD21), "another chip"),
        (ERRATUM_BLOCK, "another chip"),
        (block(RP2040) + block(RP2350_ARM), "another chip"),
        (block(RP2040, FLASH + 640 * 1024), "does not fit"),
        (block(RP2040, 0x2000_0000), "does not fit"),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_any_other_file_is_refused(uf2, contents, complaint):
    with pytest.raises(UserError, match=f"^UF2: .*{complaint}"):
        board_of(uf2(contents))


def test_the_firmware_leaves_the_rest_of_the_flash_alone(uf2):
    path = uf2(ERRATUM_BLOCK + block(RP2350_ARM, FLASH + 2))
    flash = flash_with_firmware(path, b"0123456789")
    assert flash == b"01code6789".ljust(4 * 1024 * 1024, b"\xff")


@pytest.mark.parametrize(
    ("arguments", "complaint"),
    [
        ([""], "UF2: name the .uf2 file"),
        (["absent.uf2"], "UF2: absent.uf2 is not a file"),
        (["stock.uf2", "keypda"], "ARGS: keypda is not a part"),
        (["stock.uf2", "--jobs", "0"], "--jobs: expected 1 or more"),
        (["stock.uf2"], "node is missing"),
    ],
)
def test_the_command_says_what_is_wrong(uf2, arguments, complaint):
    folder = uf2(block(RP2040)).parent
    command = [sys.executable, "-m", "lunarian_tools.measure.pico", *arguments]
    done = subprocess.run(
        command, cwd=folder, env={"PATH": str(folder)}, capture_output=True, text=True
    )
    assert done.returncode == 2
    assert complaint in done.stderr
    assert "Traceback" not in done.stderr


@pytest.mark.parametrize(
    ("family", "what", "value", "passes", "ending"),
    [
        (RP2040, figures.LUNAR, 2000, True, "| 2.00 s | one: here | 2.00 s |"),
        (RP2040, figures.LUNAR, 2010, True, "| 2.01 s | one: here | 2.00 s, missed |"),
        (RP2350_ARM, figures.LUNAR, 510, True, "| 0.50 s, missed |"),
        (RP2040, figures.POWER_ON, 9000, True, "| 9.00 s | one: here |  |"),
        (RP2040, figures.STACK, 7200, True, "| 7,200 bytes |"),
        (RP2040, figures.STACK, 7204, False, "| 7,200 bytes, failed |"),
        (RP2350_ARM, figures.STACK, 7204, True, "| 10,000 bytes |"),
        (RP2350_ARM, figures.PRESSES_LOST, 0, True, "| none | one: here | none |"),
        (RP2350_ARM, figures.PRESSES_LOST, 1, False, "| none, failed |"),
        (RP2040, figures.JOBS_REFUSED, 1, False, "| none, failed |"),
    ],
)
def test_only_a_wait_may_miss_its_target(
    uf2, monkeypatch, capsys, family, what, value, passes, ending
):
    monkeypatch.setitem(pico.PARTS, "one", lambda trial: trial.note_main(what, value, "here"))
    monkeypatch.setitem(pico.PARTS, "two", lambda trial: trial.note_main(what, 0, "there"))
    trial = pico.Trial(uf2(block(family)), b"")
    assert pico.run_parts(trial, ["one", "two"], jobs=2) == passes
    (row,) = [line for line in capsys.readouterr().out.splitlines() if what in line]
    assert row.endswith(ending)


def test_a_fault_fails_the_run_and_stops_no_other_part(uf2, monkeypatch, capsys):
    monkeypatch.setitem(pico.PARTS, "one", lambda trial: check_for_fault("fix", "Traceback"))
    monkeypatch.setitem(pico.PARTS, "two", lambda trial: trial.note_main(figures.ECHO, 70, ""))
    assert not pico.run_parts(pico.Trial(uf2(block(RP2040)), b""), ["one", "two"])
    printed = capsys.readouterr().out
    assert "one failed: fix" in printed
    assert "| 0.07 s | two | 0.50 s |" in printed


def test_running_out_of_memory_is_told_from_other_faults():
    with pytest.raises(OutOfMemory):
        check_for_fault("Home", "Note Memory ran out. Try it again.")
    with pytest.raises(RuntimeError) as fault:
        check_for_fault("fix", "Traceback (most recent call last):\nMemoryError")
    assert not isinstance(fault.value, OutOfMemory)


def test_ten_days_go_on_after_a_refusal_and_count_it(uf2, monkeypatch, capsys):
    played = []

    def play(_trial, _operator, line, *_name):
        played.append(line)
        check_for_fault(line, "Memory ran out" if len(played) in (7, 30) else "")

    monkeypatch.setattr(pico.Trial, "switch_on", lambda _trial: None)
    monkeypatch.setattr(pico.Trial, "type", play)
    monkeypatch.setattr(pico.Trial, "key_in", play)
    assert not pico.run_parts(pico.Trial(uf2(block(RP2040)), b""), ["ten-days"])
    assert len(played) == len(scripts.case_lines("ten-days.txt"))
    assert "| 2 jobs | ten-days: line 7, line 30 | none, failed |" in capsys.readouterr().out


def test_the_screen_is_read_back_from_its_pixels():
    printed = play_handheld(keying.LUNAR + "p", None, keying.CLOCK_UTC, "words").splitlines()
    written = [line for line in printed if line.startswith("screen: ")][-1]
    (pixels,) = [line.removeprefix("pixels") for line in printed if line.startswith("pixels")]
    first_rows = written.removeprefix("screen: ").split(" | ")[:3]
    assert words_on(bytes.fromhex(pixels)).startswith(" ".join(first_rows))


def test_the_older_sights_leave_the_fix_as_it_was():
    older, tonight = scripts.older_sights(33), [*scripts.four_sights(), "fix"]
    alone = ask([scripts.ROUND_SETTINGS, *tonight])[-1]
    beside = ask([scripts.ROUND_SETTINGS, *older, *tonight])[-1]
    assert len(set(older)) == 33
    assert (alone["lat_deg"], alone["lon_deg"]) == pytest.approx((38.6, -40.8), abs=0.03)
    assert (beside["lat_deg"], beside["lon_deg"]) == (alone["lat_deg"], alone["lon_deg"])


def test_the_slip_among_twelve_sights_can_be_named():
    sights = scripts.with_degree_slip(scripts.twelve_sights())
    assert "rework" in console_text(as_typed([scripts.ROUND_SETTINGS, *sights, "fix"]))
