"""The screens' own arithmetic and wording, and the released widgets."""

import ast
import re

import pytest

from lunarian.handheld import widgets
from lunarian.handheld.screen import BACK, DOWN, OK
from lunarian_tools.paths import PACKAGE
from support import ON_BOARD, Running

MODULES = {path.stem: ast.parse(path.read_text()) for path in PACKAGE.glob("handheld/*.py")}


def test_every_screen_that_is_named_exists():
    named = {
        node.value
        for tree in MODULES.values()
        for node in ast.walk(tree)
        if isinstance(node, ast.Constant) and re.fullmatch(r"[a-z_]+\.[a-z_]+", str(node.value))
    }
    functions = {
        f"{name}.{node.name}"
        for name, tree in MODULES.items()
        for node in tree.body
        if isinstance(node, ast.FunctionDef)
    }
    assert len(named) > 50 and named - functions == {"font.bin"}


def test_no_screen_runs_a_command_itself():
    calling = {name for name, tree in MODULES.items() if re.search(r"\.run\(", ast.unparse(tree))}
    assert calling == {"device"}


@pytest.mark.parametrize(
    ("console", "keypad"),
    [
        ("check hmoon and ic.", "Check Moon's altitude and index correction."),
        ("add 0.3' to~ic", "Add 0.3' to~index correction."),
        ("It was 3~s slow. Try fix~watch=4.0.", "It was 3~s slow."),
        (
            "The setting ic is unchanged: use set.",
            "The setting index correction is unchanged: change it in Setup.",
        ),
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


def result_of(flow, keys):
    next(flow)
    with pytest.raises(StopIteration) as stop:
        for key in keys:
            flow.send(key)
    return stop.value.value


def test_the_released_widgets_still_take_keys():
    assert result_of(widgets.choose("Body", ["Sun", "Moon"]), DOWN + OK) == 1
    editing = widgets.edit("Distance", "___°__._'", "059188", ("",), 0)
    assert result_of(editing, "2039" + BACK + OK) == ("059203", 0)
