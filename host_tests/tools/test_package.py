"""The wheel, installed away from the checkout with none of its extras."""

import json
import subprocess
import sys

import pytest

from lunarian_tools.paths import CHECKOUT
from support import SODUS_BAY


def test_the_installed_console_works_and_missing_extras_are_named(tmp_path):
    def run(*command, typed=""):
        return subprocess.run(command, cwd=tmp_path, input=typed, capture_output=True, text=True)

    assert run(sys.executable, "-m", "venv", "fresh").returncode == 0
    installed = run(tmp_path / "fresh/bin/pip", "install", CHECKOUT)
    assert installed.returncode == 0, installed.stderr
    assert "numpy" not in installed.stdout
    tool = tmp_path / "fresh/bin/lunarian"
    replies = run(
        tool, "console", typed=f"set format=json\n{SODUS_BAY}\nselftest"
    ).stdout.splitlines()
    assert json.loads(replies[1])["watch_error_s"] == pytest.approx(83.9, abs=0.5)
    assert json.loads(replies[2])["almanac"] == "1972-2080"
    assert run(tool, "reduce", CHECKOUT / "examples/sights.csv").returncode == 0
    for command, extra in (("tables", "ephemeris"), ("print", "print"), ("flash", "board")):
        done = run(tool, command)
        assert done.returncode == 2 and f"[{extra}]" in done.stderr
