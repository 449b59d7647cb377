"""Imports a module when it is wanted, first dropping idle ones if the heap is short of room."""

import gc
import sys

from lunarian.core.compat import TYPE_CHECKING, const, mem_free

if TYPE_CHECKING:
    from typing import Any

_ROOM_BYTES = const(60_000)
_borrowed: "list[str]" = []


def load(name: str) -> "Any":
    """Between commands: borrows a module, after making room for it."""
    if name not in sys.modules and mem_free() < _ROOM_BYTES:
        gc.collect()
        if mem_free() < _ROOM_BYTES:
            drop_idle()
    return borrow(name)


def borrow(name: str) -> "Any":
    """Imports a module that may be dropped again, with all that it brings in."""
    if name not in sys.modules:
        before = list(sys.modules)
        try:
            __import__(name)
        finally:
            _borrowed.extend(each for each in sys.modules if each not in before)
    return sys.modules[name]


def drop_idle() -> None:
    while _borrowed:
        name = _borrowed.pop()
        package, _, module = name.rpartition(".")
        del sys.modules[name]
        if hasattr(sys.modules.get(package), module):
            delattr(sys.modules[package], module)
    gc.collect()
