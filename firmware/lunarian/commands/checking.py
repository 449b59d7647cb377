"""Holds a command and its keys against the declarations."""

from lunarian.commands.catalogue import COMMANDS
from lunarian.core.compat import TYPE_CHECKING
from lunarian.core.errors import Refusal
from lunarian.core.old_names import keep_old_names
from lunarian.text.keys import KEYS
from lunarian.text.line import shown, suggestion

if TYPE_CHECKING:
    from lunarian.commands.catalogue import Command


def declared(command: str) -> "Command":
    if command not in COMMANDS:
        guess = suggestion(command, list(COMMANDS))
        raise Refusal("command", "'%s' is unknown; %s" % (shown(command), guess))
    return COMMANDS[command]


def hint_for(command: str, key: str) -> str:
    return (COMMANDS[command].hints or {}).get(key) or KEYS[key].hint


keep_old_names(globals(), "commands.checking")
