"""Opens screens by their released names, and prints the title of each: TABLES FLASH"""

import sys

from lunarian.core import tablefile

tablefile.folder = sys.argv[1]

from lunarian.handheld.flow import Call, Deed, Go, Page, Visit  # noqa: E402

from lunarian.handheld import forms, steps  # noqa: E402
from lunarian.start import assemble  # noqa: E402

session, device = assemble(sys.argv[2])
device.prepare("set")
device.run("set", {"lat": "43 16.1N", "lon": "76 58.8W", "eye": "2.44m"})
device.run("clock", {"time": "2025-08-18 11:58:00"})
reply = device.run("lunar", {"body": "sun", "dist": "59 18.8"})
own_page = Page("Mine", deeds=[])
own_page.picture = Call("residual_picture.draw", [6000, -6000], [])

for action in (
    Go("sights.plan"),
    Go("sights.lunar"),
    Go("sights.sight"),
    Go("sights.fix"),
    Go("upkeep.logbook"),
    Go("upkeep.settings"),
    Go("upkeep.clock"),
    Go("verdict.last"),
    Go("steps.offer_to_accept", reply, "Lunar"),
    Visit("controls.open_from", "My menu", [("Setup", "setup.settings")]),
    Go("pages.show", [own_page]),
):
    page = Page("Old")
    page.deeds = [Deed("B", "go", action)]
    device.last_answer = [page]
    for key in "DCB":
        device.press(key)
    print(device.frame[0])

device.canvas.drop_fonts()
print(device.canvas.has_fonts(), steps.forms() is forms, bool(steps.answer_screen("fix")))
print(repr(steps.answer_screen("set")), len(page.deeds))
try:
    next(forms.mark(device))
except StopIteration as stop:
    print(stop.value[:13])
