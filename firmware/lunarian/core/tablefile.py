"""Reads a table, from flash or from frozen bytes, and only once its checksum holds.

The layout is in tables/README.md.
"""

import os
import sys
from binascii import crc32
from struct import unpack_from

from lunarian.core.compat import ON_MICROPYTHON, TYPE_CHECKING, const
from lunarian.core.errors import Refusal

if TYPE_CHECKING:
    from typing import Any

MAGIC = b"LUNA"
FORMAT_VERSION = const(1)
HEADER = "<4sIII"  # magic, version, length, CRC-32 of what follows
SECTION = "<8sII"  # name, offset, length
_HEADER_BYTES = const(16)
_SECTION_BYTES = const(16)
_NAME_BYTES = const(8)
_DIRECTORY_AT = const(17)  # after the header and the count of sections
_BOUNDS = const("<HH")  # a record's start and end
_BOUNDS_BYTES = const(4)
_BUFFER_BYTES = const(512)


def _default_folder() -> str:
    """Finds the tables: beside the package on a board, or where a wheel or a checkout has them."""
    home = str(sys.modules["lunarian"].__file__).rpartition("lunarian")[0]
    for place in ("lunarian_data/tables", "tables", "../tables"):
        try:
            os.stat(home + place + "/logs.bin")
            return home + place
        except OSError:
            pass
    return home + "tables"


folder = _default_folder()

try:
    from lunarian_frozen import FROZEN  # type: ignore[import-not-found]
except ImportError:
    FROZEN = {}


def table_names() -> "list[str]":
    try:
        names = os.listdir(folder)
    except OSError:
        names = []
    return sorted(name for name in set(names + list(FROZEN)) if name.endswith(".bin"))


_kept_open: "list[Table]" = []  # one at most


def kept_open(name: str) -> "Table":
    """Returns a table that is read often. On MicroPython its file stays open until another's is."""
    if not ON_MICROPYTHON or name in FROZEN:
        return Table(name)
    for table in _kept_open:
        if table.name == name:
            return table
        table.close()
    _kept_open.clear()
    table = Table(name).open()
    _kept_open.append(table)
    return table


class Table:
    """Reads one file of named sections. A missing or damaged file raises Refusal."""

    _file: "Any" = None  # while it is kept open

    def __init__(self, name: str) -> None:
        self.name, self._path = name, folder + "/" + name
        with self.open():
            magic, version, length, checksum = unpack_from(HEADER, self.read(0, _HEADER_BYTES))
            if magic != MAGIC or length <= _HEADER_BYTES:
                raise self.fault("is damaged")
            if version != FORMAT_VERSION:
                raise self.fault("has format %d, not %d" % (version, FORMAT_VERSION))
            if self._checksum(length) != checksum:
                raise self.fault("is damaged")
            (sections,) = self.read(_HEADER_BYTES, 1)
            self._directory = bytes(self.read(_DIRECTORY_AT, sections * _SECTION_BYTES))

    def open(self) -> "Table":
        """Keeps the file open: littlefs takes up to 8 ms, and 800 bytes of stack, to open it."""
        try:
            if not (self._file or self.name in FROZEN):
                self._file = open(self._path, "rb")
        except OSError:
            raise self.fault("is missing")
        return self

    def close(self) -> None:
        if self._file:
            self._file.close()
            self._file = None

    def __enter__(self) -> "Table":
        return self

    def __exit__(self, *_error: object) -> None:
        self.close()

    def fault(self, what: str) -> Refusal:
        """Makes the Refusal to raise. `what` completes a sentence, like "is damaged"."""
        return Refusal("tables", "table %s %s; copy it again" % (self.name, what))

    def _checksum(self, length: int) -> int:
        if self.name in FROZEN:
            return crc32(self.read(_HEADER_BYTES, length - _HEADER_BYTES))
        checksum, buffer = 0, memoryview(bytearray(_BUFFER_BYTES))
        try:
            self._file.seek(_HEADER_BYTES)
            while count := self._file.readinto(buffer):
                checksum = crc32(buffer[:count], checksum)
            found_length = self._file.tell()
        except OSError:
            raise self.fault("cannot be read")
        if found_length != length:
            raise self.fault("is cut short" if found_length < length else "is damaged")
        return checksum

    def read(self, offset: int, length: int, index_at: int = 0) -> "bytes | memoryview":
        """Reads bytes; or, with `index_at`, the record whose bounds are that far past `offset`."""
        if self.name in FROZEN:
            whole = memoryview(FROZEN[self.name])
            if index_at:
                start, end = unpack_from(_BOUNDS, whole, offset + index_at)
                offset, length = offset + start, end - start
            data = whole[offset : offset + length]
        else:
            try:
                file = self._file or open(self._path, "rb")
                try:
                    if index_at:
                        file.seek(offset + index_at)
                        start, end = unpack_from(_BOUNDS, file.read(_BOUNDS_BYTES))
                        offset, length = offset + start, end - start
                    file.seek(offset)
                    data = file.read(length)
                finally:
                    if not self._file:
                        file.close()
            except OSError:
                raise self.fault("is missing")
        if len(data) != length:
            raise self.fault("is cut short")
        return data

    def _entry(self, section: str) -> "int | None":
        """Returns the offset of a section's entry in the directory."""
        padded_name = (section.encode() + bytes(_NAME_BYTES))[:_NAME_BYTES]
        at = self._directory.find(padded_name)
        return at if at >= 0 and at % _SECTION_BYTES == 0 else None

    def has(self, section: str) -> bool:
        return self._entry(section) is not None

    def locate(self, section: str) -> "tuple[int, int]":
        """Returns a section's offset and length, in bytes."""
        entry = self._entry(section)
        if entry is None:
            raise self.fault("lacks its part " + section)
        _, offset, length = unpack_from(SECTION, self._directory, entry)
        return offset, length

    def section(self, name: str) -> "bytes | memoryview":
        return self.read(*self.locate(name))

    def pieces(self, name: str, size: int) -> "list[bytes | memoryview]":
        """Reads a section in parts of `size` bytes, since a used heap may have no long gap."""
        offset, length = self.locate(name)
        return [self.read(offset + at, min(size, length - at)) for at in range(0, length, size)]
