"""Decides when garbage is collected. A collection stops everything for 30 ms.

During work it comes early: in a heap left to fill, what lasts lies all over, and leaves no gap for
a file's buffer. In a pause it comes between keys, so that it does not fall in an echo.
"""

import gc
import sys

from lunarian.core.compat import ON_MICROPYTHON, const

_STEP_BYTES = const(8000)  # allocated in loading a module, or in answering a key
_NEVER = const(-1)

free_bytes, garbage_bytes = sys.maxsize, 0  # at the last collection, and since
_is_sparing, _is_counted = False, True


def tidy() -> int:
    """Collects garbage, and returns the bytes free."""
    global free_bytes, garbage_bytes
    garbage_bytes = 0
    if ON_MICROPYTHON:
        gc.collect()
        parts = 5 if _is_sparing else 2
        free_bytes = gc.mem_free()
        gc.threshold(free_bytes // parts)
    return free_bytes


def be_sparing(wanted: bool) -> None:
    """Garbage is then collected far more often, which is slow but keeps the heap's long gaps."""
    global _is_sparing
    _is_sparing = wanted


def let_fill(is_large: bool = True) -> None:
    """Until the next `tidy`, for work that makes little that lasts. A large job needs its gaps."""
    if ON_MICROPYTHON and not _is_sparing:
        # The threshold counts each call's frame too, so even five quarters does not fill the heap.
        gc.threshold(free_bytes * 3 // 4 if is_large else free_bytes * 5 // 4)


def lack_of(wanted_bytes: int) -> int:
    """With garbage uncollected: this takes a quarter of the time of collecting it."""
    return max(wanted_bytes - gc.mem_free(), 0) if ON_MICROPYTHON else 0


def note_garbage(size_bytes: int = _STEP_BYTES) -> None:
    """A guess will do, and asking MicroPython takes 6 ms."""
    global garbage_bytes
    garbage_bytes += size_bytes


def collect_ahead(is_wanted: bool = False) -> bool:
    """Begins a pause or goes on with one. Collects if the next key might have to, and says so.

    The bytes free are counted at the next call, so that a key waits for only one of the two.
    """
    global free_bytes, garbage_bytes, _is_counted
    if not ON_MICROPYTHON:
        return False
    may_stay = is_in_pause() and not is_wanted
    gc.threshold(_NEVER)  # it counts each call's frame, so even the waiting loop would pass it
    if garbage_bytes > (max(free_bytes - _STEP_BYTES, 0) // 2 if may_stay else 0):
        gc.collect()
        garbage_bytes, _is_counted = 0, False
        return True
    if _is_counted:
        return False
    free_bytes, _is_counted = gc.mem_free(), True
    return True


def is_in_pause() -> bool:
    """Any `tidy` ends one."""
    return ON_MICROPYTHON and gc.threshold() == _NEVER
