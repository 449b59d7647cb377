"""Makes screens fail, and prints what is then shown and how many MARKs wait: TABLES FLASH"""

import sys

from lunarian.core import tablefile

tablefile.folder = sys.argv[1]

from lunarian.handheld.screen import Go, Page, Shortcut  # noqa: E402
from lunarian.start import assemble  # noqa: E402

_, device = assemble(sys.argv[2])
device.marks.add(1000)


def fail(device, error, spoils_home):
    if spoils_home:
        device.canvas.page = lambda *_: {}["x"]
    raise error


for error, spoils_home in ((MemoryError(), False), (KeyError("x"), False), (KeyError("x"), True)):
    device.last_answer = [Page("", shortcuts=[Shortcut("B", "", Go(fail, error, spoils_home))])]
    for key in "DCB":
        device.press(key)
    print(*[text for text in device.frame if not text.startswith("C ")] + [device.marks.count()])
    device.unread.clear()
