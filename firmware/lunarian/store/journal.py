"""Files of checksummed lines. The format is in docs/storage.md.

littlefs shows a file's changes only when it is closed, and renames in one step, so a power cut
leaves a file as it was before or after. The checksums catch everything else.
"""

import os
from binascii import crc32

from lunarian.core.compat import TYPE_CHECKING, const
from lunarian.core.loader import with_room

if TYPE_CHECKING:
    from collections.abc import Iterable, Iterator
    from typing import Any

_VERSION = b"L1\t"
_CHUNK_BYTES = const(256)
_LONGEST_CHUNKS = const(96)
_SEAL_BYTES = const(10)
_NO_SUCH_FILE = const(2)


def _write_record(file: "Any", pieces: "Iterable[str]") -> None:
    file.write(_VERSION)
    checksum = crc32(_VERSION)
    for piece in pieces:
        data = piece.encode()
        file.write(data)
        checksum = crc32(data, checksum)
    file.write(_seal(checksum))


def _seal(checksum: int) -> bytes:
    return b"\t%04x%04x\n" % (checksum >> 16, checksum & 0xFFFF)


def _tail_offset(file: "Any", count: int) -> int:
    """Where the last so many lines start."""
    end = file.seek(0, 2) - 1
    while end > 0:
        start = max(end - _CHUNK_BYTES, 0)
        file.seek(start)
        chunk = file.read(end - start)
        found = chunk.rfind(b"\n")
        while found >= 0:
            count -= 1
            if not count:
                return start + found + 1
            found = chunk.rfind(b"\n", 0, found)
        end = start
    return 0


class Journal:
    def __init__(self, path: str) -> None:
        self.path = path

    def size(self) -> int:
        try:
            return os.stat(self.path)[6]
        except OSError as error:
            if error.args[0] != _NO_SUCH_FILE:
                raise
            return 0

    def append(self, pieces: "Iterable[str]") -> None:
        torn = False
        if self.size():
            with with_room(open, self.path, "rb") as file:
                file.seek(-1, 2)
                torn = file.read(1) != b"\n"
        with with_room(open, self.path, "ab") as file:
            if torn:
                file.write(b"\n")
            _write_record(file, pieces)

    def replace(self, payloads: "Iterable[str]") -> None:
        with with_room(open, self.path + ".new", "wb") as file:
            for payload in payloads:
                _write_record(file, (payload,))
        # CPython on Windows will not rename over a file.
        getattr(os, "replace", os.rename)(self.path + ".new", self.path)

    def erase(self) -> None:
        if self.size():
            os.remove(self.path)

    def set_aside(self) -> None:
        """Adds the file as it stands to a copy that nothing overwrites."""
        with with_room(open, self.path, "rb") as source:
            with with_room(open, self.path + ".old", "ab") as copy:
                while chunk := source.read(_CHUNK_BYTES):
                    copy.write(chunk)

    def records(self, last: int = 0) -> "Iterator[list[bytes] | None]":
        """Each payload in short pieces; None for a line that is damaged or of another version."""
        if not self.size():
            return
        with with_room(open, self.path, "rb") as file:
            file.seek(_tail_offset(file, last) if last else 0)
            chunks: list[bytes] = []
            while (chunk := file.readline(_CHUNK_BYTES)) or chunks:
                if len(chunks) < _LONGEST_CHUNKS:
                    chunks.append(chunk)
                if not chunk or chunk[-1] == 10:
                    yield _payload(chunks)
                    chunks = []


def _payload(chunks: "list[bytes]") -> "list[bytes] | None":
    tail = b"".join(chunks[-2:]).replace(b"\r\n", b"\n")  # a copy may have been through Windows
    chunks[-2:] = [tail[:-_SEAL_BYTES]]
    checksum = 0
    for chunk in chunks:
        checksum = crc32(chunk, checksum)
    if not chunks[0].startswith(_VERSION) or tail[-_SEAL_BYTES:] != _seal(checksum):
        return None
    chunks[0] = chunks[0][len(_VERSION) :]
    return chunks
