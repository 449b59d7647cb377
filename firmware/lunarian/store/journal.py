"""Reads and writes files of checksummed lines. The format is in docs/storage.md.

littlefs shows a file's changes only when it is closed, and renames in one step, so a power cut
leaves a file as it was before or after. The checksums catch everything else.
"""

import os
from binascii import crc32

from lunarian.core.compat import TYPE_CHECKING, const
from lunarian.store.volume import Uninterrupted

if TYPE_CHECKING:
    from collections.abc import Iterable, Iterator
    from typing import Any

_VERSION = const(b"L1\t")
_CHUNK_BYTES = const(256)
_WRITTEN_CHUNK_BYTES = const(96)  # a long answer leaves the heap in smaller pieces
_LONGEST_CHUNKS = const(96)  # a line of more is damaged, and is not held
_SEAL_BYTES = const(10)  # a tab, the CRC-32 in hexadecimal, and a line feed
_NO_SUCH_FILE = const(2)
_FROM_END = const(2)
_STAT_SIZE = const(6)


def _record(pieces: "Iterable[str]") -> "list[bytes]":
    """Makes a whole line, in short chunks: the heap may have no long gap."""
    chunks = [_VERSION]
    for piece in pieces:
        if len(chunks[-1]) < _WRITTEN_CHUNK_BYTES:
            chunks[-1] += piece.encode()
        else:
            chunks.append(piece.encode())
    return chunks + [_seal(chunks)]


def _seal(chunks: "list[bytes]") -> bytes:
    checksum = 0
    for chunk in chunks:
        checksum = crc32(chunk, checksum)
    return b"\t%04x%04x\n" % (checksum >> 16, checksum & 0xFFFF)


def _tail_offset(file: "Any", count: int) -> int:
    """Returns the offset at which the last `count` lines start."""
    end = file.seek(0, _FROM_END) - 1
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


def _is_torn(file: "Any") -> bool:
    if not file.seek(0, _FROM_END):
        return False
    file.seek(-1, _FROM_END)
    return file.read(1) != b"\n"


class Journal:
    def __init__(self, path: str) -> None:
        self.path = path

    def size(self) -> int:
        try:
            return os.stat(self.path)[_STAT_SIZE]
        except OSError as error:
            if error.args[0] != _NO_SUCH_FILE:
                raise
            return 0

    def append(self, pieces: "Iterable[str]") -> None:
        """Adds one line, whose payload is the pieces joined."""
        chunks = _record(pieces)  # first, so that a failure in making it leaves no half line
        with Uninterrupted(), open(self.path, "a+b") as file:
            if _is_torn(file):
                chunks.insert(0, b"\n")
            for chunk in chunks:
                file.write(chunk)

    def replace(self, payloads: "Iterable[str]") -> None:
        """Replaces the whole file in one step, with a line for each payload."""
        with Uninterrupted():
            with open(self.path + ".new", "wb") as file:
                for payload in payloads:
                    for chunk in _record((payload,)):
                        file.write(chunk)
            # CPython on Windows will not rename over a file.
            getattr(os, "replace", os.rename)(self.path + ".new", self.path)

    def erase(self) -> None:
        if self.size():
            with Uninterrupted():
                os.remove(self.path)

    def set_aside(self) -> None:
        """Appends the file as it stands to its `.old` copy, which nothing overwrites."""
        with Uninterrupted(), open(self.path, "rb") as source:
            with open(self.path + ".old", "ab") as copy:
                while chunk := source.read(_CHUNK_BYTES):
                    copy.write(chunk)

    def records(self, last: int = 0) -> "Iterator[list[bytes] | None]":
        """Yields the payload of each line, or of the `last` so many, in short pieces.

        A line that is damaged, or of another version, gives None.
        """
        if not self.size():
            return
        with open(self.path, "rb") as file:
            file.seek(_tail_offset(file, last) if last else 0)
            chunks: list[bytes] = []
            while (chunk := file.readline(_CHUNK_BYTES)) or chunks:
                if len(chunks) < _LONGEST_CHUNKS:
                    chunks.append(chunk)
                if not chunk or chunk.endswith(b"\n"):
                    yield _payload(chunks)
                    chunks = []


def _payload(chunks: "list[bytes]") -> "list[bytes] | None":
    tail = b"".join(chunks[-2:]).replace(b"\r\n", b"\n")  # a copy may have been through Windows
    chunks[-2:] = [tail[:-_SEAL_BYTES]]
    if not chunks[0].startswith(_VERSION) or tail[-_SEAL_BYTES:] != _seal(chunks):
        return None
    chunks[0] = chunks[0][len(_VERSION) :]
    return chunks
