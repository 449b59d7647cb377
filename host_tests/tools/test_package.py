"""The wheel, installed away from the checkout with none of its extras."""

import json
import re
import subprocess
import sys

import pytest

from lunarian import VERSION
from lunarian_tools.paths import CHECKOUT
from support import SODUS_BAY

# mypy must find fault with the marked lines, and with no others.
TYPED_PROGRAM = """
from datetime import datetime, timedelta
from typing import assert_type

from lunarian import Answer, Navigator, Refusal

with Navigator(folder="boat", eye=2, zone=timedelta(hours=1), screen="night") as navigator:
    try:
        answer = navigator.lunar(time=datetime.now(), dist=59.3, hmoon=(70, "LL"), ic="+0.8")
    except Refusal as refusal:
        assert_type(refusal.field, str)
        assert_type(refusal.mends, list[Answer])
    assert_type(answer.utc, datetime)
    assert_type(answer.warnings, list[str])
    print(answer.lat_deg, navigator.dr(from_="fix", lat=None), navigator.help("lunar"))
    navigator.lunar(hmon=70)  # wrong
    navigator.lunar(time=1158)  # wrong
    navigator.fix(eye=[2])  # wrong
    navigator.lunr()  # wrong
    Navigator(eyes=2)  # wrong
"""


@pytest.fixture(scope="module")
def run(tmp_path_factory):
    """Runs a command in a folder whose environment `fresh` has had a plain `pip install`."""
    folder = tmp_path_factory.mktemp("installed")

    def run(*command, typed=""):
        return subprocess.run(command, cwd=folder, input=typed, capture_output=True, text=True)

    assert run(sys.executable, "-m", "venv", "fresh").returncode == 0
    installed = run("fresh/bin/pip", "install", CHECKOUT)
    assert installed.returncode == 0, installed.stderr
    assert "numpy" not in installed.stdout and f"lunarian-{VERSION}" in installed.stdout
    return run


def test_the_readmes_program_runs_once_installed(run):
    (program,) = re.findall(r"```python\n(.*?)```", (CHECKOUT / "README.md").read_text(), re.S)
    done = run("fresh/bin/python", "-c", program)
    assert done.stdout == program.rpartition("  # ")[2], done.stderr


def test_mypy_sees_the_installed_signatures(run, tmp_path):
    (tmp_path / "program.py").write_text(TYPED_PROGRAM)
    options = "--strict", "--python-executable", "fresh/bin/python"
    said = run(sys.executable, "-m", "mypy", *options, tmp_path / "program.py").stdout
    wrong = {n for n, line in enumerate(TYPED_PROGRAM.splitlines(), 1) if "# wrong" in line}
    assert set(map(int, re.findall(r":(\d+): error", said))) == wrong, said


def test_the_installed_console_works_and_missing_extras_are_named(run):
    tool = "fresh/bin/lunarian"
    replies = run(
        tool, "console", typed=f"set format=json\n{SODUS_BAY}\nselftest"
    ).stdout.splitlines()
    assert json.loads(replies[1])["watch_error_s"] == pytest.approx(83.9, abs=0.5)
    assert json.loads(replies[2])["almanac"] == "1972-2080"
    assert run(tool, "reduce", CHECKOUT / "examples/sights.csv").returncode == 0
    for command, extra in (("tables", "ephemeris"), ("print", "print"), ("flash", "board")):
        done = run(tool, command)
        assert done.returncode == 2 and f"[{extra}]" in done.stderr
