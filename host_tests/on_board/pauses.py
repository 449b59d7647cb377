"""Prints the steps that each pause takes, and whether MicroPython may then collect by itself."""

import gc

from lunarian.core import heap, loader


def pause(is_wanted=False):
    steps = 0
    while heap.collect_ahead(is_wanted):
        steps += 1
        assert gc.threshold() < 0  # a key may come after any step
    print(steps, gc.threshold() > 0)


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
heap.note_garbage(1)
pause(is_wanted=True)
