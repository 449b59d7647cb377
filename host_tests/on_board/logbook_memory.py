"""Prints the most heap in use while the whole logbook is added to and read: TABLES FLASH LINE"""

import gc
import sys

from lunarian.board.clock import Clock
from lunarian.commands.session import Session
from lunarian.console.console import Console
from lunarian.core import tablefile
from lunarian.store.shelf import Shelf

tablefile.folder = sys.argv[1]
seen = {"peak": 0, "pieces": 0, "entries": 0}


def write(text):
    seen["entries"] += text.startswith('{"entry"')
    seen["pieces"] += 1
    if seen["pieces"] < 100 or seen["pieces"] % 97 == 0:
        gc.collect()
        seen["peak"] = max(seen["peak"], gc.mem_alloc())


console = Console(Session(Shelf(sys.argv[2]), Clock()), write, False)
for line in (sys.argv[3], "log format=json", "log last=1", "log entry=1"):
    console.take(line.encode())
print(seen["peak"], seen["entries"])
