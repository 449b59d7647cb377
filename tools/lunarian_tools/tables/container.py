"""Packs named sections into a file with a version and a checksum."""

import struct
import zlib
from collections.abc import Iterable, Mapping

from lunarian.core.tablefile import FORMAT_VERSION, HEADER, MAGIC, SECTION


def integers(values: Iterable[float]) -> bytes:
    return b"".join(struct.pack("<i", round(value)) for value in values)


def pack_table(sections: Mapping[str, bytes]) -> bytes:
    header_bytes = struct.calcsize(HEADER)
    offset = header_bytes + 1 + len(sections) * struct.calcsize(SECTION)
    directory = bytes([len(sections)])
    for name, data in sections.items():
        directory += struct.pack(SECTION, name.encode(), offset, len(data))
        offset += len(data)
    body = directory + b"".join(sections.values())
    return struct.pack(HEADER, MAGIC, FORMAT_VERSION, offset, zlib.crc32(body)) + body
