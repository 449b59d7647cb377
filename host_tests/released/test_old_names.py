"""Every released name still imports, on the desktop and in MicroPython, and only on demand."""

import subprocess
import sys

import pytest

from lunarian_tools.board.image import build_image
from lunarian_tools.measure.simulator import FLOAT32, IMPORT_PATH, LAUNCHERS
from lunarian_tools.paths import TABLES
from support import CASES, ON_BOARD, SODUS_BAY

NAMES = CASES / "released-names.txt"
# The desktop has no board, so the modules that draw or use the pins are given stand-ins.
NO_BOARD = (
    "import runpy, sys, unittest.mock\n"
    "sys.modules.update(framebuf=unittest.mock.MagicMock(), machine=unittest.mock.MagicMock())\n"
    "runpy.run_path(sys.argv.pop(1))"
)


@pytest.fixture(scope="module", params=["CPython", "source", "compiled"])
def run(request, tmp_path_factory):
    command, path = [FLOAT32, "4000"], IMPORT_PATH
    if request.param == "CPython":
        command = [sys.executable, "-c", NO_BOARD]
    elif request.param == "compiled":
        image = tmp_path_factory.mktemp("image")
        build_image(image)
        path = f"{image}:{LAUNCHERS}:{LAUNCHERS}/wired"

    def run_script(script, *arguments):
        flash = tmp_path_factory.mktemp("flash")
        done = subprocess.run(
            [*command, script, TABLES, flash, *arguments],
            env={"MICROPYPATH": path},
            capture_output=True,
            text=True,
        )
        return (done.stdout + done.stderr).splitlines()

    return run_script


def test_every_released_name_is_there(run):
    assert len(NAMES.read_text().split()) > 1000
    assert run(ON_BOARD / "released.py", NAMES) == ["done"]


def test_a_program_of_the_last_release_runs(run):
    said, missing, done = run(ON_BOARD / "released.py")
    assert said == "No height of eye is set, so no dip was applied. Mine. A note. []"
    assert "lunarian.commands.never_was" in missing and done == "done"


def test_the_firmware_itself_loads_nothing_of_released(run, tmp_path):
    script = tmp_path / "today.py"
    script.write_text(
        "import sys\n"
        "from lunarian.board.clock import Clock\n"
        "from lunarian.commands.session import Session\n"
        "from lunarian.console.console import Console\n"
        "from lunarian.core import tablefile\n"
        "from lunarian.store.shelf import Shelf\n"
        "tablefile.folder = sys.argv[1]\n"
        "console = Console(Session(Shelf(sys.argv[2]), Clock()), len, False)\n"
        f"for line in {[SODUS_BAY.replace('59 18', '58 18'), 'rework', 'accept', 'log']!r}:\n"
        "    console.take(line.encode())\n"
        "print(console.session.shelf.entries(), [n for n in sys.modules if 'released' in n])\n"
    )
    assert run(script) == ["2 []"]
