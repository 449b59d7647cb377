"""Advice about a missing package, and how little a command needs before it can give any."""

import shlex
import subprocess
import sys
import tomllib

import pytest

from lunarian_tools.extras import advice
from lunarian_tools.paths import CHECKOUT

EXTRAS = tomllib.loads((CHECKOUT / "pyproject.toml").read_text())["project"][
    "optional-dependencies"
]


@pytest.mark.parametrize(
    ("module", "extra"),
    [("skyfield.api", "ephemeris"), ("mpy_cross", "board"), ("matplotlib", "plot")],
)
def test_the_advice_names_this_python_and_the_packages_themselves(module, extra):
    """Lunarian is in no registry, and the checkout that it was installed from may be gone."""
    words = shlex.split(advice(module).partition("; run ")[2])
    assert words[:4] == [sys.executable, "-m", "pip", "install"]
    assert {word.replace("_", "-") for word in words[4:]} == set(EXTRAS[extra])


def test_there_is_no_advice_for_a_module_that_is_not_ours():
    assert advice("tkinter") is None


def test_with_no_package_at_all_the_console_runs_and_reduce_says_what_to_install():
    def bare(*arguments):
        path = f"{CHECKOUT}/tools:{CHECKOUT}/firmware"
        command = [sys.executable, "-S", "-m", "lunarian_tools", *arguments]
        return subprocess.run(
            command, input="help", capture_output=True, text=True, env={"PYTHONPATH": path}
        )

    assert "lunar" in bare("console").stdout
    done = bare("reduce", CHECKOUT / "examples/sights.csv")
    assert done.returncode == 2 and f"install --editable {CHECKOUT}" in done.stderr
