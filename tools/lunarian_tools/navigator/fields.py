"""Turns a method's keyword arguments into the fields of a console command."""

import reprlib
from collections.abc import Mapping
from keyword import iskeyword

from lunarian.commands.catalogue import COMMANDS, hint_for
from lunarian.text.keys import KEYS, SETTINGS
from lunarian.text.line import LONGEST_LINE, shown, suggestion
from lunarian_tools.navigator.refusal import Refusal
from lunarian_tools.navigator.values import Unfit, kind_of, text_of


def argument_name(key: str) -> str:
    """A key that is one of Python's keywords, such as `from`, takes an underscore after it."""
    return f"{key}_" if iskeyword(key) else key


_KEY_OF = {name: key for key in KEYS for name in (key, argument_name(key))}
_REPR = reprlib.Repr()
_REPR.maxother = 80


def own_keys(command: str) -> tuple[str, ...]:
    """Returns the keys that a command takes besides the settings, which all commands take."""
    return COMMANDS[command].asked + COMMANDS[command].other


def _shown_value(value: object) -> str:
    try:
        return _REPR.repr(value)
    except ValueError:  # an int with more digits than Python will write
        return "the number"


def _field_text(command: str, key: str, value: object) -> str:
    try:
        text = text_of(key, value)
    except Unfit as unfit:
        reason = str(unfit) or "is not of a type that it takes"
        takes = ", or ".join(filter(None, (kind_of(key).takes, "text")))
        expected = f"expected {takes}: {hint_for(command, key)}"
        raise Refusal(key, f"{_shown_value(value)} {reason}; {expected}") from None
    if len(text) > LONGEST_LINE:
        raise Refusal(key, f"is too long; expected up to {LONGEST_LINE} characters")
    return text


def fields_for(command: str, arguments: Mapping[str, object]) -> dict[str, str]:
    """Returns each key's text, in the order given. An argument that is None is left out."""
    if command not in COMMANDS:
        guess = suggestion(ascii(command)[1:-1], list(COMMANDS))
        raise Refusal("command", f"{command!a} is unknown; {guess}")
    fields: dict[str, str] = {}
    for name, value in arguments.items():
        key = _KEY_OF.get(name)
        if key is None:
            names = [argument_name(each) for each in own_keys(command) + SETTINGS]
            guess = suggestion(ascii(name)[1:-1], names)
            raise Refusal(shown(name), f"is not a key of {command}; {guess}")
        if value is not None:
            if key in fields:
                raise Refusal(key, "is given twice")
            fields[key] = _field_text(command, key, value)
    if fields.pop("format", "json").lower() != "json":
        raise Refusal("format", "is always json for a Navigator; print the answer to read it")
    return fields
