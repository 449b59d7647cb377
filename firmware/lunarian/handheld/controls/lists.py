"""Lists, questions and messages."""

from lunarian.core.angles import HALF_TURN, bearing_text
from lunarian.core.compat import TYPE_CHECKING, const
from lunarian.handheld.draw.canvas import HEIGHT, LINE, TOP, WIDTH
from lunarian.handheld.screen import BACK, CONFIRM, DOWN, KEY, OK, UP

if TYPE_CHECKING:
    from collections.abc import Sequence

    from lunarian.handheld.device import Handheld
    from lunarian.handheld.draw.canvas import Canvas
    from lunarian.handheld.screen import Flow, Go


_LIST_ROWS = const(4)
_SHORT_TITLE = const(13)
NO_ROW = const(-1)  # where the bar starts when the user must choose
_MENU_KEYS = const("1234567890")
_POINTS = const(("N", "NE", "E", "SE", "S", "SW", "W", "NW"))


def direction_text(azimuth: int) -> str:
    """Returns an azimuth in mas as a point and degrees, like "NE 048°"."""
    point = (azimuth * len(_POINTS) + HALF_TURN) // (2 * HALF_TURN) % len(_POINTS)
    return _POINTS[point] + " " + bearing_text(azimuth)


def draw_message(
    canvas: "Canvas", title: str, rows: "Sequence[str]", hints: "Sequence[str]", alarm: bool = False
) -> None:
    canvas.page(title, alarm)
    for number, row in enumerate(rows):
        canvas.write_row(row, TOP + 1 + number * (LINE + 1))
    canvas.hints(hints)


def swallow_reading(device: "Handheld") -> "Flow[None]":
    """Takes up a reading that is typed where none is wanted, so that its digits press nothing."""
    rows = "No figure is wanted", "here. A reading", "starts with MARK."
    while True:
        draw_message(device.canvas, "Nothing was taken", rows, ("A MARK", "# back"), True)
        if (yield KEY) in (OK, BACK):
            return


def scroll(
    device: "Handheld",
    title: str,
    items: "Sequence[str]",
    at: int,
    hints: "Sequence[str]" = (),
    alarm: bool = False,
) -> "Flow[tuple[int, str]]":
    """Shows a list whose bar B and C move. Returns the bar's row, and the first other key."""
    if not hints and len(items) < _LIST_ROWS and at != NO_ROW:
        hints = "BC move", "* back", "# OK"
    canvas, rows = device.canvas, _LIST_ROWS - 1 if hints else _LIST_ROWS
    if not hints and len(items) > rows and "\t" not in title and len(title) <= _SHORT_TITLE:
        title += "\tC: down"
    top = max(min(at - 1, len(items) - rows), 0)
    while True:
        top = max(min(max(top, at + 1 - rows), at), 0)
        canvas.page(title, alarm)
        for number, item in enumerate(items[top : top + rows]):
            canvas.write_row(item, TOP + 1 + number * LINE, top + number == at, 3)
        if len(items) > rows:
            canvas.picture.fill_rect(WIDTH - 2, TOP, 2, HEIGHT, 0)
            down = max(at, 0) * (rows - 1) * LINE // (len(items) - 1)
            canvas.picture.fill_rect(WIDTH - 1, TOP + down, 1, LINE, 1)
        canvas.hints(hints)
        key = yield KEY
        if key in (UP, DOWN):
            at = (at + 1 if key == DOWN else max(at, 0) - 1) % len(items)
        elif key:
            return at, key


def choose(
    device: "Handheld", title: str, items: "Sequence[str]", at: int = 0, alarm: bool = False
) -> "Flow[int | None]":
    """Shows a list, and returns the row that # chooses, or None for *."""
    while True:
        at, key = yield from scroll(device, title, items, at, (), alarm)
        if key in (OK, BACK):
            return at if key == OK else None
        yield from swallow_reading(device)


def menu(device: "Handheld", title: str, items: "Sequence[str]", at: int = 0) -> "Flow[int | None]":
    """Shows a list as `choose` does, whose first ten items are also chosen by their digits."""
    keys = _MENU_KEYS[: len(items)]
    rows = [key + " " + item for key, item in zip(keys, items)] + list(items[len(keys) :])
    while True:
        at, key = yield from scroll(device, title, rows, at, (), at == NO_ROW)
        if key == BACK or key == OK and at != NO_ROW:
            return at if key == OK else None
        if key in keys:
            return keys.index(key)


def open_menu(device: "Handheld", title: str, rows: "Sequence[tuple[str, Go]]") -> "Flow[None]":
    """Shows a menu of labels, and carries out the action of the one that is chosen."""
    at = yield from menu(device, title, [label for label, _ in rows])
    if at is not None:
        _, action = rows[at]
        yield action


def confirm(device: "Handheld", title: str, rows: "Sequence[str]", label: str) -> "Flow[bool]":
    """Asks a question, and returns True only if C is pressed."""
    while True:
        draw_message(device.canvas, title, rows, ("* no", "C " + label), True)
        key = yield KEY
        if key.isdigit():
            yield from swallow_reading(device)
        if key.isdigit() or key in (CONFIRM, BACK):
            return key == CONFIRM
