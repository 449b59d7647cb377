"""Holds a command and its keys against the declarations.

The catalogue takes 7 KiB, so this is reached through `request.checker`, and gives way when the
heap is short. Nothing that lasts may import it.
"""

from lunarian.commands.catalogue import COMMANDS
from lunarian.core.compat import TYPE_CHECKING
from lunarian.core.errors import Refusal
from lunarian.text.keys import KEYS
from lunarian.text.keys import SETTINGS as SETTINGS
from lunarian.text.line import parser, shown, suggestion

if TYPE_CHECKING:
    from lunarian.commands.catalogue import Command


def declared(command: str) -> "Command":
    if command not in COMMANDS:
        guess = suggestion(command, list(COMMANDS))
        raise Refusal("command", "'%s' is unknown; %s" % (shown(command), guess))
    return COMMANDS[command]


def hint_for(command: str, key: str) -> str:
    return (COMMANDS[command].hints or {}).get(key) or KEYS[key].hint


def hints_for(command: str, fields: "dict[str, str]") -> "dict[str, str]":
    """The command's own, once it is known to take those keys."""
    parser().check_keys(command, declared(command).asked + declared(command).other, fields)
    return declared(command).hints or {}
