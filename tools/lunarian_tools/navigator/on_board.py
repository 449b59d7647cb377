"""Has a board work a Navigator's commands, over its serial line."""

import os
import re
import sys
import threading
from contextlib import ExitStack

from lunarian.text.line import LONGEST_LINE, shown
from lunarian_tools.board.link import JSON_ENDING, connected
from lunarian_tools.desk import JsonReply
from lunarian_tools.errors import UserError
from lunarian_tools.navigator.refusal import Refusal

if sys.platform == "win32":
    _LINE_FAULTS = (UserError, OSError)
else:
    import termios

    _LINE_FAULTS = (UserError, OSError, termios.error)  # pyserial lets the last one through

# The console would take these for the start of another key, or for keys that edit or interrupt.
_NOT_IN_A_VALUE = re.compile(r"[=\x00-\x1f\x7f]")


def _line_for(command: str, fields: dict[str, str]) -> str:
    for key, text in fields.items():
        if found := _NOT_IN_A_VALUE.search(text):
            raise Refusal(key, f"'{shown(text)}' cannot be read; no value holds {found[0]!r}")
    line = " ".join([command, *(f"{key}={text}" for key, text in fields.items())])
    excess_bytes = len((line + JSON_ENDING).encode()) - LONGEST_LINE
    if excess_bytes > 0:
        longest = max(fields, key=lambda key: len(fields[key]))
        message = f"is {excess_bytes} bytes over a board's {LONGEST_LINE}; shorten {longest}"
        raise Refusal("line", f"{message}, or give some of the settings to set first")
    return line


def _reason(error: Exception) -> str:
    return str(error).removeprefix("--port: ")


class BoardCalculator:
    def __init__(self, port: str | os.PathLike[str]) -> None:
        if not isinstance(port, str | os.PathLike) or not os.fspath(port):
            raise Refusal("port", f"{port!r} is not a port; expected a device's name, or auto")
        self._in_use = threading.Lock()
        self._is_in_step = True  # False while a reply may still be on its way
        try:
            with ExitStack() as opened:
                self._link = opened.enter_context(connected(os.fspath(port)))
                self._link.wake()
                self._opened = opened.pop_all()
        except (*_LINE_FAULTS, ValueError) as error:
            raise Refusal("port", _reason(error)) from None

    def ask(self, command: str, fields: dict[str, str]) -> JsonReply:
        line = _line_for(command, fields)
        with self._in_use:
            try:
                if not self._is_in_step:
                    self._link.wake()
                self._is_in_step = False
                reply = self._link.exchange(line)
                self._is_in_step = True
            except _LINE_FAULTS as error:
                # This is no refusal, since the board may have carried the command out.
                raise ConnectionError(f"port: no answer to {command}: {_reason(error)}") from error
        return reply

    def close(self) -> None:
        self._opened.close()
