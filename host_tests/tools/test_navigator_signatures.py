"""Navigator's methods are those of the firmware's catalogue."""

import ast
import inspect
from typing import get_args, get_type_hints

import pytest

from lunarian import Answer, Navigator
from lunarian.commands.catalogue import COMMANDS
from lunarian.text.keys import KEYS, SETTINGS
from lunarian_tools.navigator.commands import Commands
from lunarian_tools.navigator.generate import TARGET, commands_source
from lunarian_tools.navigator.values import KINDS


def test_the_methods_were_written_from_todays_catalogue():
    is_current = ast.dump(ast.parse(TARGET.read_text("utf-8"))) == ast.dump(
        ast.parse(commands_source())
    )
    assert is_current, "run build/venv/bin/python -m lunarian_tools.navigator.generate"


def test_every_reader_of_the_firmware_has_a_kind_of_python_value():
    readers = {key.read for key in KEYS.values() if not isinstance(key.read, tuple)}
    assert readers == set(KINDS), "mend KINDS in lunarian_tools/navigator/values.py"


@pytest.mark.parametrize("command", COMMANDS)
def test_a_method_types_its_own_keys_and_every_setting(command):
    method = getattr(Navigator, command)
    assert method is getattr(Commands, command) and not inspect.isabstract(Navigator)
    hints = get_type_hints(method)
    assert hints.pop("return") is Answer
    (settings,) = get_args(hints.pop("settings"))
    names = [name.removesuffix("_") for name in (*hints, *get_type_hints(settings))]
    declared = COMMANDS[command]
    assert sorted(names) == sorted({*declared.asked, *declared.other, *SETTINGS})
