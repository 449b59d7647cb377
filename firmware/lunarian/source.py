"""Lets `import` find the modules of earlier releases when the firmware runs from its source.

A module that has no file is given `released/stand_in.py`. For compiled code, pack.py does the same.
"""

import os
import sys

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any

_STAND_IN = "/released/stand_in.py"


class SourceFolder:
    """A read-only view of the package's folder, which MicroPython mounts as a file system."""

    def __init__(self, folder: str) -> None:
        self._folder = folder

    def _file_for(self, path: str) -> str:
        """Returns the real file for a path, which is the stand-in if no such module exists.

        MicroPython asks for a module as a folder, then as source, and last as a compiled file. The
        stand-in is given at the second of these, unless either kind of file is there.
        """
        for ending in (".py", ".mpy") if path.endswith(".py") else ():
            try:
                os.stat(self._folder + path[: -len(".py")] + ending)
                return self._folder + path
            except OSError:
                pass
        return self._folder + (_STAND_IN if path.endswith(".py") else path)

    def mount(self, read_only: bool, make: bool) -> None:
        pass

    def stat(self, path: str) -> "Any":
        return os.stat(self._file_for(path))

    def open(self, path: str, mode: str) -> "Any":
        return open(self._file_for(path), "rb")


class OldModuleFinder:
    """The last of CPython's `sys.meta_path`, which is asked only for a module that has no file."""

    def __init__(self, folder: str) -> None:
        self._folder = folder

    def find_spec(self, name: str, path: "Any", target: "Any" = None) -> "Any":
        package, _, module = name.partition(".")
        if package != "lunarian":
            return None
        from lunarian.released.names import OLD_NAMES

        if not any(old == module for old, _, _ in OLD_NAMES):
            return None
        __import__("importlib.util")  # by name, since the board's stubs lack it
        return sys.modules["importlib.util"].spec_from_file_location(name, self._folder + _STAND_IN)
