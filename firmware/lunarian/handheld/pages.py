"""An answer is a few pages, with one thing to each."""

from lunarian.core.angles import LATITUDE, LONGITUDE, MINUTE, decimal, degrees_minutes
from lunarian.core.compat import TYPE_CHECKING, const
from lunarian.handheld.canvas import LINE, TOP
from lunarian.handheld.controls import draw_message, swallow_reading
from lunarian.handheld.flow import BACK, KEY, OK, Call, Page

if TYPE_CHECKING:
    from collections.abc import Sequence
    from typing import Any

    from lunarian.commands.reply import Reply
    from lunarian.handheld.canvas import Canvas
    from lunarian.handheld.device import Handheld
    from lunarian.handheld.flow import Deed, Flow


TEXT_ROWS = const(3)
_FIGURE_LINE = const(19)


def picture_page(picture: "Call", deeds: "Sequence[Deed]" = ()) -> Page:
    page = Page("", deeds=deeds)
    page.picture = picture
    return page


def text_pages(
    device: "Handheld", title: str, text: "Any", alarm: bool = False, deeds: "Sequence[Deed]" = ()
) -> "list[Page]":
    """Laying text out is slow, so `show` does it, and the figures do not wait for their notes."""
    page = Page(title, deeds=deeds)
    page.text, page.alarm = text, alarm
    return [page]


def _laid_out(whole: Page) -> "Flow[list[Page]]":
    """The deeds come with the last, when all has been read."""
    rows = yield Call("prose.rows", whole.text)
    tops = range(0, len(rows), TEXT_ROWS)
    pages = [Page(whole.title, (), rows[top : top + TEXT_ROWS]) for top in tops]
    for page in pages:
        page.alarm = whole.alarm
    pages[-1].deeds = whole.deeds
    return pages


def miles_text(mas: int) -> str:
    return decimal(mas, 1 if abs(mas) < 10 * MINUTE else 0, MINUTE)


def position_page(name: str, reply: "Reply", error: str, deeds: "Sequence[Deed]" = ()) -> Page:
    """`error` is the reply's name for the 95% figure."""
    lat = degrees_minutes(reply["lat_deg"].mas, 1, LATITUDE)
    lon = degrees_minutes(reply["lon_deg"].mas, 1, LONGITUDE)
    title = "%s\t95%% ±%s nm" % (name, miles_text(reply[error].mas))
    page = Page(title, ((lat, ""), (lon, "")), (), deeds)
    page.has_position = True
    return page


def _draw(canvas: "Canvas", page: Page) -> None:
    if not page.figures:
        draw_message(canvas, page.title, page.rows, (), page.alarm)
        return
    canvas.page(page.title, page.alarm)
    crowded = len(page.figures) + len(page.rows) > 2
    y = TOP if crowded else TOP + 2
    for digits, unit in page.figures:
        canvas.figure(digits, unit, y)
        y += _FIGURE_LINE
    y += -1 if crowded else 4
    for row in page.rows:
        canvas.centre(row, y)
        y += LINE - 1


def show(device: "Handheld", pages: "list[Page]") -> "Flow[bool]":
    """# turns to the next page, and * back. False if it is left backwards."""
    at = 0
    while 0 <= at < len(pages):
        if pages[at].text:
            device.show_busy()
            pages[at : at + 1] = yield from _laid_out(pages[at])
        page = pages[at]
        if page.picture:
            device.show_busy()  # a Moon takes 0.1 s to draw
            yield page.picture
        else:
            _draw(device.canvas, page)
        hints = [deed.key + " " + deed.label for deed in page.deeds]
        device.canvas.hints(hints + ["# " + (page.onward if at + 1 < len(pages) else "done")])
        device.intent = page.intent
        key = yield KEY
        if key in (OK, BACK):
            at += 1 if key == OK else -1
        elif key.isdigit():
            yield from swallow_reading(device)
        for deed in page.deeds:
            if key == deed.key:
                yield deed.go
    return at > 0
