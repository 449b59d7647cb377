"""Prints whether each pause collects garbage, and whether MicroPython may collect by itself."""

import gc

from lunarian.core import heap, loader


def pause():
    print(heap.collect_ahead(), gc.threshold() > 0)


free_bytes = heap.tidy()
pause()
heap.note_garbage(free_bytes // 4)
pause()
heap.note_garbage(free_bytes // 2)
pause()
loader.load("lunarian.core.statistics")
print(gc.threshold() > 0)
pause()
pause()
