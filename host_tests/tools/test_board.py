"""Flashing and talking to a board, with the real mpremote and pyserial, over a pty."""

import csv
import io
import json
import os
import pty
import re
import shutil
import signal
import subprocess
import sys
import time
import tty
from datetime import date
from pathlib import Path

import gpxpy
import pexpect
import pytest
import serial

from lunarian import VERSION
from lunarian.board.clock import Clock
from lunarian.commands.session import Session
from lunarian.console.console import Console
from lunarian_tools.board.image import PACK, PINS, blocks_for_all, build_image, pack_bytes
from lunarian_tools.board.link import Link, connected
from lunarian_tools.board.mip import COMPILED, mip_files
from lunarian_tools.board.package import package_text
from lunarian_tools.desk import NoShelf
from lunarian_tools.measure.day import day_script
from lunarian_tools.measure.simulator import FLOAT32, HEAP_KIB, LAUNCHERS, ask, console_text
from lunarian_tools.paths import CHECKOUT, TABLES
from support import CASES, CURRENT_MICROPYTHON, ON_BOARD, SODUS_BAY, lunarian, one

SERIES = json.loads((CASES / "series.json").read_text())[0]["lines"]
YEARS = "--years", "2025-2026"
PICO_W_BLOCKS, PICO_2_BLOCKS = 212, 768


class Board:
    """Float32 MicroPython with a REPL on one end of a pty, and a folder for its flash."""

    def __init__(self, flash, heap_kib=HEAP_KIB, **environment):
        self.flash = flash
        flash.mkdir(exist_ok=True)
        self._ends = pty.openpty()
        tty.setraw(self._ends[1])
        self.port = os.ttyname(self._ends[1])
        self._process = subprocess.Popen(
            [FLOAT32, str(heap_kib)],
            stdin=self._ends[0],
            stdout=self._ends[0],
            cwd=flash,
            env=environment,
        )

    def __enter__(self):
        return self

    def __exit__(self, *_):
        self._process.kill()
        self._process.wait()
        for end in self._ends:
            os.close(end)

    def tool(self, command, *arguments, **options):
        return lunarian(command, "--port", self.port, *arguments, **options)

    def mpremote(self, *arguments):
        command = [sys.executable, "-m", "mpremote", "connect", self.port, *map(str, arguments)]
        return subprocess.run(
            command, capture_output=True, text=True, timeout=120, check=True
        ).stdout

    def files(self):
        return {
            str(p.relative_to(self.flash)): p.read_bytes()
            for p in self.flash.rglob("*")
            if p.is_file()
        }


@pytest.fixture(scope="module")
def image(tmp_path_factory):
    folder = tmp_path_factory.mktemp("image")
    build_image(folder)
    return folder


@pytest.fixture
def board(image, tmp_path):
    """A board that has been flashed, with all its parts."""
    flash = shutil.copytree(image, tmp_path / "flash")
    (flash / "lib").mkdir()
    for model in ("chips.py", "virtual_ticks.py", "wired/machine.py"):
        shutil.copy(LAUNCHERS / model, flash / "lib")
    with Board(flash) as running:
        yield running


def test_flashing_a_new_board_then_again(tmp_path):
    with Board(tmp_path / "flash") as board:
        (board.flash / "main.py").write_text("print('a program of my own')")
        done = board.tool("flash")
        assert done.returncode == 0 and "100%" in done.stderr, done.stderr
        assert "Self-test passed" in done.stdout and "1972-2080" in done.stdout
        assert b"my own" in board.files()["main.old.py"] and PACK in board.files()
        assert "11:56:36" in board.tool("console", input=f"set eye=3m\n{SODUS_BAY}\n").stdout
        assert "already" in board.tool("flash").stdout

        shutil.copy(TABLES / "almanac-2020-2029.bin", board.flash / "tables/almanac-1760-1769.old")
        (board.flash / "lunarian/core").mkdir()
        (board.flash / "main.py").write_text("from lunarian.start import main\n\nmain()\n")
        (board.flash / "lunarian/core/logs.py").write_text("left by an older release")
        (board.flash / "tables/logs.bin").write_bytes(b"damaged")
        kept = {
            name: data for name, data in board.files().items() if name.endswith((".txt", ".old"))
        }
        assert "2020-2029" in board.tool("flash", *YEARS).stdout
        assert {"settings.txt", "logbook.txt", "lunars.txt"} < set(kept)
        assert board.files().items() >= kept.items()
        assert not {"tables/almanac-2030-2039.bin", "main.old2.py"} & set(board.files())
        assert not (board.flash / "lunarian/core").exists()

        (board.flash / "main.py").write_text("print('another')")
        assert "main.old2.py" in board.tool("flash", *YEARS).stdout
        assert b"my own" in board.files()["main.old.py"]


def test_a_board_that_is_too_small_is_refused_untouched(tmp_path):
    with Board(tmp_path / "flash", SIMULATED_FLASH_BLOCKS="60") as board:
        for options in ((), YEARS):
            done = board.tool("flash", *options)
            assert done.returncode == 2 and "room for 240 KiB" in done.stderr
        assert "1900" in board.tool("flash", "--years", "1900").stderr
        assert board.files() == {}


def test_a_pico_w_takes_the_years_from_now_on_and_says_so(tmp_path):
    with Board(tmp_path / "flash", SIMULATED_FLASH_BLOCKS=str(PICO_W_BLOCKS)) as board:
        said = board.tool("flash").stdout
        first, last = map(int, re.search(r"so this takes (\d+)-(\d+)", said).groups())
        assert first <= date.today().year < first + 11 and last > date.today().year + 10
        assert f"almanac {first}-{last}" in said
        paths = {name: board.flash / name for name in board.files()}
        assert PICO_W_BLOCKS - blocks_for_all(paths) >= 48
        assert "already" in board.tool("flash").stdout


def test_a_pico_2_takes_every_year_and_is_named(board):
    flash = board.flash.with_name("pico-2")
    shutil.copytree(board.flash / "lib", flash / "lib")
    with Board(flash, SIMULATED_FLASH_BLOCKS=str(PICO_2_BLOCKS)) as pico_2:
        said = pico_2.tool("flash").stdout
        assert "almanac 1972-2080" in said and "Warning" not in said
        assert "The board is a Simulated Pico" in said
        assert "Board: Simulated Pico" in pico_2.tool("console", input="selftest\n").stdout


def test_selftest_recommends_a_pico_2_for_a_heap_that_is_too_small(image, tmp_path):
    with Board(shutil.copytree(image, tmp_path / "flash"), heap_kib=210) as board:
        with connected(board.port) as link:
            link.wake()
            (warning,) = link.ask("selftest")["warnings"]
    assert "Use a Pico 2" in warning


def test_a_board_that_its_logbook_has_filled_still_takes_an_update(image, tmp_path):
    flash = shutil.copytree(image, tmp_path / "flash")
    for path in flash.glob("tables/almanac-*"):
        if "2020" not in path.name:
            path.unlink()
    (flash / "lunarian/core").mkdir()  # statvfs now goes below zero
    (flash / PACK).write_bytes((flash / PACK).read_bytes() + b"of an older release")
    (flash / "logbook.txt").write_text("a damaged line, which stays\n" * 10_000)
    files = {str(path.relative_to(flash)): path for path in flash.rglob("*") if path.is_file()}
    with Board(flash, SIMULATED_FLASH_BLOCKS=str(blocks_for_all(files) + 5)) as board:
        done = board.tool("flash", *YEARS)
        assert "Self-test passed" in done.stdout, done.stderr
        assert len(board.files()["logbook.txt"]) == 280_000


class SlowLine:
    """A board whose reply to an earlier line is still on its way."""

    def __init__(self):
        self.console = Console(Session(NoShelf(), Clock()), self.say, True)
        self.late = b'{"commands": ["a late reply to help"]}\r\n> '

    def say(self, text):
        self.late += text.replace("\n", "\r\n").encode()

    def write(self, data):
        for byte in data:
            self.console.feed(byte)

    def reset_input_buffer(self):
        pass  # what is late has not arrived

    in_waiting = 0

    def read(self, count):
        data, self.late = self.late[:count], self.late[count:]
        return data


def test_a_late_reply_is_not_taken_for_the_next_one():
    link = Link(SlowLine())
    link.wake()
    assert link.ask("selftest")["version"] == VERSION


@pytest.mark.parametrize("typed", [b"set eye=3 format=json", b"help", b"almanac"], ids=bytes.decode)
def test_an_answer_that_comes_a_byte_at_a_time_is_not_cut_at_a_colon(typed):
    line = SlowLine()
    line.late = b""
    line.write(typed + b"\r")
    whole = line.late
    heard = Link(line).answer()
    assert b": " in heard and heard in (whole, whole.removesuffix(b"> "))


def test_an_interrupted_flash_is_mended_by_running_it_again(tmp_path):
    with Board(tmp_path / "flash") as board:
        command = [sys.executable, "-m", "lunarian_tools", "flash", "--port", board.port, *YEARS]
        flashing = subprocess.Popen(command, start_new_session=True, stderr=subprocess.DEVNULL)
        while len(board.files()) < 4 and flashing.poll() is None:
            time.sleep(0.01)
        os.killpg(flashing.pid, signal.SIGKILL)
        flashing.wait()
        assert "main.py" not in board.files()
        done = board.tool("flash", *YEARS)
        assert "Self-test passed" in done.stdout, done.stderr


@pytest.mark.parametrize("typed", [b"", b"half a li", b"lunar\r", b"set format=json\r"], ids=str)
def test_mpremote_interrupts_the_firmware_whatever_it_is_doing(board, typed):
    with connected(board.port) as link:
        link.wake()
        link.line.write(typed)
        link.receive(0.5)
    assert board.mpremote("exec", "print(6 * 7)").strip() == "42"
    assert "The logbook has 0" in board.tool("console", input="log\n").stdout


def test_the_console_at_a_terminal(board):
    child = pexpect.spawn(
        sys.executable, ["-m", "lunarian_tools", "console", "--port", board.port], encoding="utf-8"
    )
    child.expect_exact("> ")
    child.send("almanac\r")
    child.expect_exact("body: ")
    child.send("vega\r2025-01-01 00:00\r")
    child.expect_exact("Dec 38°48")
    child.send("\x1d")
    child.expect(pexpect.EOF)
    assert "Traceback" not in child.before


def test_setting_the_clock_from_the_desktop(board):
    assert "unset" in board.tool("clock").stdout
    assert "Warning" not in board.tool("clock", "--set").stdout
    with connected(board.port) as link:
        reply = link.ask("clock")
    assert reply["source"] == "DS3231" and reply["time"][:4] == time.strftime("%Y", time.gmtime())


def test_the_logbook_comes_off_as_csv_that_reduce_reads_back(board, tmp_path):
    sights = [
        f"sight body={body} time=2025-08-18 11:56:36 alt={alt} LL"
        for body, alt in (("sun", "17 01.0"), ("moon", "70°04'"))
    ]
    lines = [
        "set eye=2.44m ie=0.8 off lat=43 16N lon=-76 40.0",
        SODUS_BAY,
        "accept",
        *sights,
        "fix",
        *SERIES,
    ]
    board.tool("console", input="\n".join(lines))
    entries = json.loads(board.tool("log", "--format", "json").stdout)
    assert [entry["command"] for entry in entries] == ["lunar", "sight", "sight", "fix", "end"]
    assert board.tool("log", "-o", tmp_path / "log.csv").returncode == 0
    again = lunarian("reduce", tmp_path / "log.csv", "--format", "json")
    assert (again.returncode, again.stderr) == (0, "")
    for entry, result in zip(entries, json.loads(again.stdout), strict=True):
        for key in ("watch_error_s", "intercept_nm", "lat_deg", "lon_deg"):
            assert result.get(key, 0) == pytest.approx(
                entry.get(key, 0), abs=0.15 if key[-1] != "g" else 1e-3
            )
    from_folder = lunarian("log", "--flash", board.flash).stdout
    assert {row["lon"] for row in csv.DictReader(io.StringIO(from_folder))} >= {"'-76 40.0"}
    assert len(gpxpy.parse(board.tool("log", "--format", "gpx").stdout).waypoints) == 3


def test_a_port_with_no_board_is_a_plain_error(tmp_path):
    for command in ("flash", "log", "clock", "console"):
        done = lunarian(command, "--port", tmp_path / "nothing")
        assert done.returncode == 2 and "--port" in done.stderr


def test_mip_installs_from_package_json(tmp_path):
    assert (CHECKOUT / "package.json").read_text() == package_text()
    # A Pico W's heap is too small for daily use, but the files must fit for `selftest` to say so.
    assert PICO_W_BLOCKS - blocks_for_all(mip_files()) >= 16
    with Board(tmp_path / "flash") as board:
        board.mpremote("mip", "install", "--target", "/", CHECKOUT / "package.json")
        assert "Self-test passed" in board.tool("console", input="selftest\n").stdout


def test_the_pack_that_mip_installs_is_todays_firmware():
    assert COMPILED.read_bytes() == pack_bytes(), "run make package"


def test_pins_can_be_changed_on_the_board_and_names_are_the_sources(board):
    (board.flash / PINS).write_text("I2C_SDA = 'mine'")
    code = "from lunarian.board import pins; from lunarian.core.times import day_number as d\n"
    code += "print(pins.I2C_SDA, d(year=2000, month=1, day=3))"
    with connected(board.port) as link:
        link.stop()
    assert board.mpremote("soft-reset", "exec", code).split() == ["mine", "2"]


def test_make_flash_needs_only_pyserial_to_say_that_no_board_is_there(tmp_path):
    shutil.copytree(Path(serial.__file__).parent, tmp_path / "serial")
    done = subprocess.run(
        [sys.executable, "-S", "-m", "lunarian_tools.board.presence", tmp_path / "nothing"],
        env={"PYTHONPATH": f"{tmp_path}:{CHECKOUT}/firmware:{CHECKOUT}/tools"},
        capture_output=True,
        text=True,
    )
    assert done.returncode == 1 and done.stderr.startswith("lunarian: --port")


def run_console(interpreter, import_path, tables, flash, lines):
    flash.mkdir()
    typed = "\n".join(lines).encode()
    command = [*interpreter, LAUNCHERS / "run_console.py", tables, flash]
    return subprocess.run(
        command, input=typed, env={"MICROPYPATH": import_path}, capture_output=True, check=True
    ).stdout.decode()


def test_the_compiled_firmware_says_just_what_the_source_does(image, tmp_path):
    lines = [line for line in day_script() if not line.startswith(("keys", "clock"))]
    compiled = run_console([FLOAT32, str(HEAP_KIB)], str(image), TABLES, tmp_path / "flash", lines)
    assert compiled == console_text("\n".join(lines).encode())


def test_the_compiled_keypad_makes_no_garbage_in_its_timer(image):
    command = [FLOAT32, str(HEAP_KIB), ON_BOARD / "keypad_garbage.py"]
    done = subprocess.run(command, env={"MICROPYPATH": str(image)}, capture_output=True, text=True)
    assert done.stdout + done.stderr == "4\n"


def test_the_compiled_firmware_runs_on_current_micropython(image, tmp_path):
    lines = ["set format=json", SODUS_BAY, *SERIES, "selftest"]
    output = run_console([CURRENT_MICROPYTHON], str(image), TABLES, tmp_path / "flash", lines)
    _, lunar, *_, series, selftest = map(json.loads, output.splitlines())
    assert lunar["watch_error_s"] == pytest.approx(one(SODUS_BAY)["watch_error_s"], abs=0.2)
    assert series["rejected"] == ask(SERIES)[-1]["rejected"] and selftest["ok"]


def test_the_manifest_freezes_the_log_tables_as_bytes(tmp_path, monkeypatch):
    monkeypatch.syspath_prepend(CHECKOUT / "build/micropython/tools")
    import manifestfile

    (tmp_path / "boards").mkdir()
    (tmp_path / "boards/manifest.py").touch()
    manifest = manifestfile.ManifestFile(
        manifestfile.MODE_FREEZE, {"PORT_DIR": str(tmp_path), "MPY_LIB_DIR": None}
    )
    manifest.execute(str(CHECKOUT / "manifest.py"))
    assert {"lunarian/core/logs.py", "lunarian_frozen.py"} <= {
        each.target_path for each in manifest.files()
    }

    shutil.copy(TABLES / "almanac-2020-2029.bin", tmp_path)  # and no other table
    path = f"{CHECKOUT}/firmware:{CHECKOUT}/build/frozen"
    output = run_console(
        [FLOAT32, str(HEAP_KIB)], path, tmp_path, tmp_path / "flash", [f"{SODUS_BAY} format=json"]
    )
    assert json.loads(output) == one(SODUS_BAY)
