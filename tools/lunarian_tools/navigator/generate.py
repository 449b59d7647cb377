"""`python -m lunarian_tools.navigator.generate` writes commands.py again.

An editor and a type checker see only signatures that are spelt out, so that file spells out the
firmware's catalogue of commands and its keys.
"""

import subprocess
import sys
import textwrap
from collections.abc import Iterable, Iterator
from pathlib import Path

from lunarian.commands.catalogue import COMMANDS, hint_for
from lunarian.text.keys import KEYS, SETTINGS
from lunarian_tools.navigator.fields import argument_name, own_keys
from lunarian_tools.navigator.values import kind_of

TARGET = Path(__file__).with_name("commands.py")
_WIDTH = 100
_POSITIONAL = {"help": ("topic",)}  # The console takes these without their key too.

_OPENING = '''\
"""A Navigator's method for each command.

This file is written by `python -m lunarian_tools.navigator.generate`. Do not edit it.
"""

from __future__ import annotations

from abc import ABC, abstractmethod
from typing import TypedDict, Unpack

from lunarian_tools.navigator.answer import Answer
from lunarian_tools.navigator.values import {aliases}
'''
_CLASS = '''\
class Commands(ABC):
    @abstractmethod
    def run(self, command: str, /, **keys: object) -> Answer:
        """Runs a command by its name."""
'''


def _declared(key: str) -> str:
    return f"{argument_name(key)}: {kind_of(key).annotation} | None"


def _typed_dict(name: str, base: str, keys: Iterable[str]) -> str:
    return f"class {name}({base}, total=False):\n" + "".join(f"    {_declared(k)}\n" for k in keys)


def _named_settings(command: str) -> tuple[str, ...]:
    """Returns the settings that the command's method has as arguments of its own."""
    return tuple(key for key in SETTINGS if key in own_keys(command))


def _settings_name(named: tuple[str, ...]) -> str:
    """Names the TypedDict of the other settings, which may not repeat a method's own arguments."""
    return "SettingsBut" + "".join(map(str.capitalize, named)) if named else "Settings"


def _settings_classes() -> Iterator[str]:
    choices = sorted({(), *map(_named_settings, COMMANDS)})
    never_named = [key for key in SETTINGS if not any(key in named for named in choices)]
    yield _typed_dict("_CommonSettings", "TypedDict", never_named)
    for named in choices:
        rest = [key for key in SETTINGS if key not in (*never_named, *named)]
        name = _settings_name(named)
        yield _typed_dict(name, "_CommonSettings", rest) if rest else f"{name} = _CommonSettings\n"
    yield _typed_dict("KeptSettings", "Settings", COMMANDS["set"].other)


def _described(label: str, text: str) -> list[str]:
    first, later = " " * 12, " " * 16
    return textwrap.wrap(f"{label}: {text}", _WIDTH, initial_indent=first, subsequent_indent=later)


def _docstring(command: str) -> str:
    keys, lines = own_keys(command), []
    for key in keys:
        takes = kind_of(key).takes
        hint = hint_for(command, key)
        lines += _described(argument_name(key), f"{takes}; as text, {hint}" if takes else hint)
    if used := [key for key in COMMANDS[command].uses if key not in keys]:
        lines += _described("settings", f"those that it uses are {', '.join(used)}")
    summary = f'        """Runs `{command}`: {COMMANDS[command].purpose}.'
    if not lines:
        return f'{summary}"""'
    return "\n".join([summary, "", "        Args:", *lines, '        """'])


def _method(command: str) -> str:
    keys, positional = own_keys(command), _POSITIONAL.get(command, ())
    by_name = [f"{_declared(key)} = None" for key in keys if key not in positional]
    parameters = ["self", *(f"{_declared(key)} = None" for key in positional)]
    parameters += ["*", *by_name] if by_name else []
    parameters.append(f"**settings: Unpack[{_settings_name(_named_settings(command))}]")
    passed = [f'"{command}"', *(f"{name}={name}" for name in map(argument_name, keys))]
    return (
        f"    def {argument_name(command)}({', '.join(parameters)}) -> Answer:\n"
        f"{_docstring(command)}\n"
        f"        return self.run({', '.join(passed)}, **settings)\n"
    )


def commands_source() -> str:
    """Returns the text of commands.py, before the formatter has laid it out."""
    aliases = sorted({kind_of(key).annotation for key in KEYS} - {"str"})
    opening = _OPENING.format(aliases=", ".join(aliases))
    return "\n".join([opening, *_settings_classes(), _CLASS, *map(_method, COMMANDS)])


if __name__ == "__main__":
    TARGET.write_text(commands_source(), "utf-8")
    subprocess.run([sys.executable, "-m", "ruff", "format", "--quiet", TARGET], check=True)
