"""Keeps a small heap usable: modules are imported when wanted, and dropped when room is short."""

import gc
import sys

from lunarian.core.compat import ON_MICROPYTHON, TYPE_CHECKING, const

if TYPE_CHECKING:
    from collections.abc import Callable
    from typing import Any

_ROOM_BYTES = const(72_000)  # for any command's code, and to work in
_TIGHT_BYTES = const(40_000)
_GAP_BLOCKS = const(600)
_IMPORT_GARBAGE_BYTES = const(8000)  # more would scatter the new code over the whole heap
_borrowed: "list[str]" = []
# An open file needs a kilobyte in one piece, which a long reduction may not have left.
_spare: "list[bytearray]" = []
_SPARE_BYTES = const(1300)


def with_room(action: "Callable[..., Any]", *arguments: "Any") -> "Any":
    """Calls something that opens a file, giving up a spare block if the heap is in crumbs."""
    while True:
        try:
            return action(*arguments)
        except MemoryError:
            if not _spare:
                raise
            _spare.pop()


def tidy() -> int:
    """Collects garbage, and returns the bytes free."""
    if not ON_MICROPYTHON:
        return sys.maxsize
    gc.collect()
    try:
        while len(_spare) < 2:
            _spare.append(bytearray(_SPARE_BYTES))
    except MemoryError:
        pass
    free = gc.mem_free()
    # When room is short, collecting early keeps what lives on together, and the rest in one piece.
    gc.threshold(free // 3 if free < _TIGHT_BYTES else -1)
    return free


def rest() -> None:
    """Between commands: collects, and plugs the small gaps that this leaves with fresh garbage.

    The allocator searches from the lowest free block, so each gap would slow the next command.
    """
    if ON_MICROPYTHON and tidy() > _ROOM_BYTES:
        for count in range(_GAP_BLOCKS):
            _ = count * 0.5


def load(name: str) -> "Any":
    """Borrows a module after making room for it. Call it only when no other is at work."""
    if name not in sys.modules and tidy() < _ROOM_BYTES:
        drop_idle()
    return borrow(name)


def borrow(name: str) -> "Any":
    """Imports a module that may be dropped again, with all that it brings in."""
    if name not in sys.modules:
        before = list(sys.modules)
        if ON_MICROPYTHON:
            gc.threshold(_IMPORT_GARBAGE_BYTES)
        try:
            with_room(__import__, name)
        finally:
            _borrowed.extend(each for each in sys.modules if each not in before)
        tidy()
    return sys.modules[name]


def drop_idle() -> None:
    while _borrowed:
        name = _borrowed.pop()
        package, _, module = name.rpartition(".")
        sys.modules.pop(name, None)
        if hasattr(sys.modules.get(package), module):
            delattr(sys.modules[package], module)
    tidy()
