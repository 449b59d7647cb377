"""The interpreter under the tests is what it claims to be."""

import json
import subprocess

import pytest

from lunarian_tools.measure.simulator import HEAP_KIB, run_script
from lunarian_tools.paths import CHECKOUT
from support import SODUS_BAY, one


def test_floats_are_single_precision(float32):
    assert float32("repr(1 / 3)") == "0.3333333"
    assert float32("float(2**24) + 1 == float(2**24)") is True
    assert one("selftest")["precision"] == "single"


def test_it_is_the_oldest_micropython_that_we_support(float32):
    assert float32("tuple(__import__('sys').implementation.version[:2])") == (1, 23)


def test_the_heap_is_capped(tmp_path):
    assert f"HEAP_KIB ?= {HEAP_KIB}\n" in (CHECKOUT / "Makefile").read_text()
    script = tmp_path / "greedy.py"
    script.write_text(f"bytearray({HEAP_KIB} * 1024)")
    with pytest.raises(RuntimeError, match="MemoryError"):
        run_script(script)


def make(target, typed, *variables):
    command = ["make", "-s", "--no-print-directory", target, *variables]
    return subprocess.run(
        command, cwd=CHECKOUT, input=typed, capture_output=True, text=True, check=True
    ).stdout


def test_make_console_prints_only_replies_and_keeps_a_flash_only_if_asked(tmp_path):
    flash = f"FLASH={tmp_path / 'new folder'}"
    replies = make("console", f"set format=json eye=3m\n{SODUS_BAY}", flash).splitlines()
    assert [json.loads(reply).get("entry") for reply in replies] == [None, 1]
    assert json.loads(make("console", "set format=json\n", flash))["eye_m"] == 3
    make("console", "set eye=3m\n")
    assert json.loads(make("console", "set format=json\n"))["eye_m"] == 0


def test_make_handheld_shows_the_menu():
    home, menu = (row for row in make("handheld", "#").splitlines() if row.startswith("screen: "))
    assert "# menu" in home and "2 Lunar" not in home
    assert menu.startswith("screen: All the jobs") and " | 2 Lunar | " in menu
