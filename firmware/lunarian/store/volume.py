"""Measures the room on the file system, and keeps Ctrl-C out of a write."""

import os

from lunarian.core.compat import ON_MICROPYTHON, const, sleep_ms

if ON_MICROPYTHON:
    from micropython import kbd_intr

BLOCK_BYTES = const(4096)
_CTRL_C = const(3)
_NO_KEY = const(-1)


class Uninterrupted:
    """Makes Ctrl-C a plain byte within a `with`. A Pico would raise it inside littlefs."""

    def __enter__(self) -> None:
        if ON_MICROPYTHON:
            kbd_intr(_NO_KEY)
            sleep_ms(0)  # one that is already on its way is raised here

    def __exit__(self, *_error: object) -> None:
        if ON_MICROPYTHON:
            kbd_intr(_CTRL_C)


def _count_folders(path: str) -> int:
    """Counts the firmware's own folders. In the package, only a folder's name has no dot."""
    tops = [name for name in os.listdir(path) if name in ("lunarian", "tables")]
    inner = os.listdir(path + "/lunarian") if "lunarian" in tops else []
    return len(tops) + len([name for name in inner if "." not in name])


def room_if_short(folder: str, enough_bytes: int) -> "int | None":
    """Returns the bytes free; None if there are enough, or if the system cannot tell."""
    if not hasattr(os, "statvfs"):
        return None
    _, block_bytes, all_blocks, _, free_blocks = os.statvfs(folder)[:5]
    if free_blocks > all_blocks:  # below zero, as a 64-bit build gives it
        free_blocks -= 1 << 32
    if free_blocks * block_bytes < enough_bytes:
        free_blocks += 2 * _count_folders(folder)  # statvfs counts a folder's two blocks twice
    return free_blocks * block_bytes if free_blocks * block_bytes < enough_bytes else None
