"""Lets `import` read the compiled modules out of one file, as if it were their folder.

littlefs gives every file whole blocks of 4 KiB. Apart, the modules would not fit on a Pico W.
The layout is in docs/storage.md.
"""

import os
import sys
from binascii import crc32
from io import IOBase
from struct import pack, unpack_from

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any

FILE_NAME = "code.pack"
MAGIC = b"LPK1"
HEADER = "<4sI"  # magic, bytes of index
ENTRY = "<4sI"  # key of a path, offset of its module; a folder's is 0
LOOSE = "/board/pins.py"  # stays outside, as source, so that it can be changed on the board
HEADER_BYTES = 8
_MOUNT_POINT = "/code"
_WANTED = "lunarian.wanted"
_STAND_IN = b"/released/stand_in.mpy"  # is given for a module of an earlier release that has gone
_FOLDER_STAT = (0x4000,) + (0,) * 9
_FILE_STAT = (0x8000,) + (0,) * 9
_NO_SUCH_FILE = 2
_GET_BUFFER_SIZE = 11
_BUFFER_BYTES = 240

_plain_import = __import__  # as it is before the loader stands in for it
_mounted: "_Pack | None" = None


def key_of(path: bytes) -> bytes:
    """Returns the four bytes that stand for a path in the index, which is kept in the heap."""
    return pack("<I", crc32(path))


class _KeptOpen(IOBase):
    """A file that ignores `close`. littlefs takes as long to open one as to read a module."""

    def __init__(self, file: "Any") -> None:
        self.readinto, self.seek = file.readinto, file.seek

    def ioctl(self, request: int, argument: int) -> int:
        return _BUFFER_BYTES if request == _GET_BUFFER_SIZE else 0


class _Pack:
    """The pack as a file system, with only the methods that `import` uses."""

    def __init__(self, folder: str, file: "Any") -> None:
        magic, index_bytes = unpack_from(HEADER, file.read(HEADER_BYTES))
        if magic != MAGIC:
            raise ImportError(FILE_NAME + " is damaged or of another release; flash it again")
        self._folder, self._file, self._index = folder, _KeptOpen(file), file.read(index_bytes)
        self.wanted = -1  # where that module is in the index

    def find(self, path: bytes) -> int:
        """Returns a path's place in the index, or -1. It takes 1 ms, so it is worth sparing."""
        return self._index.find(key_of(path))

    def _offset(self, path: str) -> int:
        if path in ("/wanted", "/wanted.py"):
            raise OSError(_NO_SUCH_FILE)
        at = self.wanted if path == "/wanted.mpy" else self.find(path.encode())
        if at < 0 and path.endswith(".mpy") and path != "/wanted.mpy":
            at = self.find(_STAND_IN)
        if at < 0:
            raise OSError(_NO_SUCH_FILE)
        _key, offset = unpack_from(ENTRY, self._index, at)
        return offset

    def mount(self, read_only: bool, make: bool) -> None:
        pass

    def stat(self, path: str) -> "Any":
        if path == LOOSE:
            return os.stat(self._folder + path)
        if path == "/wanted.mpy" and self.wanted >= 0:
            return _FILE_STAT  # with no allocation: `import` would take a MemoryError for no file
        return _FILE_STAT if self._offset(path) else _FOLDER_STAT

    def open(self, path: str, mode: str) -> "Any":
        if path == LOOSE:
            return open(self._folder + path, "rb")
        self._file.seek(self._offset(path))  # a compiled module says itself where it ends
        return self._file


def code_folder(folder: str) -> str:
    """Mounts the pack in the package's folder, or else its source, and returns where it is."""
    global _mounted
    if folder.startswith(".frozen"):
        return folder
    import vfs

    try:
        file = open(folder + "/" + FILE_NAME, "rb")
    except OSError:
        from lunarian.source import SourceFolder

        vfs.mount(SourceFolder(folder), _MOUNT_POINT)
    else:
        _mounted = _Pack(folder, file)
        vfs.mount(_mounted, _MOUNT_POINT)
    return _MOUNT_POINT


def import_module(name: str) -> "Any":
    """Imports one module by its full name, without its packages, which hold nothing.

    MicroPython keeps the path of every file that it imports for good. So each module of the pack is
    asked for under the one name `wanted`, and then given its own.
    """
    if name not in sys.modules:
        is_packed = name.startswith("lunarian.") and not name.endswith(".pins")
        if _mounted and is_packed and _WANTED not in sys.modules:  # or it is in use
            path = name.encode()[len("lunarian") :].replace(b".", b"/") + b".mpy"
            _mounted.wanted = _mounted.find(path)
            try:
                delattr(_plain_import(_WANTED), "wanted")
                sys.modules[name] = sys.modules[_WANTED]
            finally:
                # A failed import leaves its module in the emptied slot, with all that it imported.
                sys.modules[_WANTED] = sys
                del sys.modules[_WANTED]
        else:
            _plain_import(name)
    return sys.modules[name]


def forget_module(name: str) -> None:
    """Undoes an import, so that the collector can free a module that nothing else uses."""
    package, _, module = name.rpartition(".")
    del sys.modules[name]
    if package in sys.modules:
        sys.modules[package].__dict__.pop(module, None)
