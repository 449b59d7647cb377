"""The screens' own arithmetic and wording."""

import ast
import re

import pytest

from lunarian_tools.paths import PACKAGE
from support import ON_BOARD, Running

MODULES = {
    path.relative_to(PACKAGE).as_posix(): ast.parse(path.read_text())
    for path in PACKAGE.glob("handheld/**/*.py")
}


def test_no_screen_is_named_by_a_string_which_the_type_checker_could_not_follow():
    actions = [
        node
        for tree in MODULES.values()
        for node in ast.walk(tree)
        if isinstance(node, ast.Call) and ast.unparse(node.func) in ("Call", "Visit", "Go")
    ]
    named = [ast.unparse(action.args[0]).partition(" if ")[0] for action in actions]
    by_reference = re.compile(r"(controls|draw|jobs)\.\w+\.\w+|job_for\(command\)\.answer")
    assert len(named) > 100 and [name for name in named if not by_reference.fullmatch(name)] == []


def test_no_screen_runs_a_command_itself():
    calling = {name for name, tree in MODULES.items() if re.search(r"\.run\(", ast.unparse(tree))}
    assert calling == {"handheld/device.py"}


@pytest.mark.parametrize(
    ("console", "keypad"),
    [
        ("check hmoon and ic.", "Check Moon's altitude and index correction."),
        ("add 0.3' to~ic", "Add 0.3' to~index correction."),
        ("It was 3~s slow. Try fix~watch=4.0.", "It was 3~s slow."),
    ],
)
def test_the_consoles_words_are_put_into_english(handheld, console, keypad):
    assert handheld(f"prose.plain({console!r})") == keypad


@pytest.mark.parametrize(
    "figure", ["83.8 s", "2027-03-14 17:42:23", "59 18.8", "38°37.4'N 40°49.5'W"]
)
def test_a_number_is_never_split_between_rows(handheld, figure):
    for before in range(24):
        text = "a " * before + figure + " and so on"
        assert any(figure in row for row in handheld(f"prose.wrapped(canvas, {text!r})"))


def test_every_font_has_a_zero_that_is_not_an_o_and_the_large_one_is_16_high(handheld):
    for font in ("small", "text", "large"):
        rows = handheld(f"drawn(canvas.{font}, '0')")
        assert any(re.search("1+0+1+0+1", row) for row in rows), font
    assert sum("1" in row for row in rows) == 16


@pytest.mark.parametrize(
    ("digits", "unit"),
    [
        ("179°59.9'", "W"),
        ("179°59.9'", "UL"),
        ("179°59.9'W", ""),
        ("23:59:59.9", ""),
        ("12:00:00", "slow"),
        ("599.9", "s slow"),
        ("9999.9", "nm toward"),
        ("179.9°", "error W"),
        ("99.9'", "too small"),
        ("1018.25", "inHg"),
    ],
)
def test_the_widest_figures_stay_large(handheld, digits, unit):
    assert handheld(f"figure_height({digits!r}, {unit!r})") >= 14


@pytest.fixture(scope="module")
def handheld():
    running = Running(ON_BOARD / "evaluate_handheld.py")
    yield lambda expression: ast.literal_eval(running.send(expression))
    running.close()
