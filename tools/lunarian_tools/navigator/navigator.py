"""The class through which a Python program uses Lunarian."""

import os
import warnings
from typing import Self, Unpack

from lunarian_tools.navigator.answer import Answer
from lunarian_tools.navigator.calculator import Calculator
from lunarian_tools.navigator.commands import Commands, KeptSettings
from lunarian_tools.navigator.fields import fields_for
from lunarian_tools.navigator.memory_shelf import MemoryShelf
from lunarian_tools.navigator.on_desktop import DesktopCalculator, FolderCalculator
from lunarian_tools.navigator.refusal import Refusal

PathName = str | os.PathLike[str]


class Navigator(Commands):
    """Has a method for each of the console's commands, which returns an Answer or raises Refusal.

    A key takes a number, a datetime, or any text that the console takes. None leaves it out.
    Any setting may be given to any command, and then holds for that command alone.
    """

    def __init__(
        self,
        *,
        folder: PathName | None = None,
        port: PathName | None = None,
        **settings: Unpack[KeptSettings],
    ) -> None:
        """Starts with its state in memory, unless it is given a folder or a port.

        Args:
            folder: where to keep the settings, the sights and the logbook; it is made if need be.
            port: the serial port of a board that is to do the work, or "auto" to find it.
            settings: given to `set`, so a folder or a board keeps them.
        """
        if folder is not None and port is not None:
            raise Refusal("port", "a board keeps its own state; give folder or port, not both")
        fields = fields_for("set", settings)
        self._place = {"folder": folder, "port": port}
        self._calculator: Calculator | None = self._open(folder, port)
        try:
            for warning in self.run("set", **fields).warnings if fields else ():
                warnings.warn(warning, stacklevel=2)  # There is no answer to carry it.
        except BaseException:
            self.close()
            raise

    def _open(self, folder: PathName | None, port: PathName | None) -> Calculator:
        if port is not None:
            from lunarian_tools.navigator.on_board import BoardCalculator  # which loads pyserial

            return BoardCalculator(port)
        return DesktopCalculator(MemoryShelf()) if folder is None else FolderCalculator(folder)

    def run(self, command: str, /, **keys: object) -> Answer:
        """Runs a command by its name, as its own method does.

        It raises ConnectionError if a board does not answer, and ValueError after `close`.
        """
        if self._calculator is None:
            raise ValueError("this Navigator is closed")
        reply = self._calculator.ask(command, fields_for(command, keys))
        if "error" in reply:
            raise Refusal.from_reply(reply)
        return Answer(reply)

    def close(self) -> None:
        """Frees a board's port. Nothing waits to be saved, since each command saves as it goes."""
        calculator, self._calculator = self._calculator, None
        if calculator:
            calculator.close()

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_error: object) -> None:
        self.close()

    def __repr__(self) -> str:
        given = (f"{name}={str(path)!r}" for name, path in self._place.items() if path is not None)
        return f"Navigator({''.join(given)})"
