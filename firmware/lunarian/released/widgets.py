"""Released widgets of 16×8 characters. The main loop still shows the rows that they yield."""

from lunarian.board.ssd1306 import COLUMNS, INVERSE
from lunarian.core.compat import TYPE_CHECKING
from lunarian.text.phrases import wrapped

if TYPE_CHECKING:
    from collections.abc import Generator, Sequence
    from typing import Any, TypeVar

    Result = TypeVar("Result")
    Flow = Generator[list[str], str, Result]

MARK, UP, DOWN, MENU, BACK, OK = "A", "B", "C", "D", "*", "#"


def frame(title: str, rows: "Sequence[str]", footer: str) -> "list[str]":
    return [INVERSE + title] + list(rows) + [""] * (6 - len(rows)) + [footer]


def choose(title: str, items: "Sequence[str]", at: int = 0) -> "Flow[int | None]":
    """B and C move; digits jump to an item's number."""
    typed = 0
    while True:
        top = max(min(at - 2, len(items) - 6), 0)
        rows = [
            (INVERSE if n == at else "") + "%2d %s" % (n, items[n][:13])
            for n in range(top, min(top + 6, len(items)))
        ]
        key = yield frame(title, rows, "*back  B/C  #ok")
        if key in (OK, BACK):
            return at if key == OK else None
        if key in (UP, DOWN):
            at, typed = (at + (1 if key == DOWN else -1)) % len(items), 0
        elif key.isdigit():
            typed = typed * 10 + int(key)
            typed = typed if typed < len(items) else int(key)
            at = typed if typed < len(items) else at


def page(title: str, rows: "Sequence[str]", footer: str, exits: str) -> "Flow[str]":
    """Scrolls with B and C, until one of the keys in `exits`."""
    top = 0
    while True:
        more = top + 6 < len(rows)
        heading = "%-10s%s" % (title, "C more") if more else title
        key = yield frame(heading, rows[top : top + 6], footer)
        if key and key in exits:
            return key
        if key == DOWN and more or key == UP and top:
            top += 6 if key == DOWN else -6


def warn(warnings: "Sequence[str]") -> "Flow[None]":
    """Only C moves on, so that a hasty second press of OK cannot skip a warning."""
    for number, warning in enumerate(warnings):
        rows = list(wrapped(warning, COLUMNS))
        title = "! WARNING %d/%d !" % (number + 1, len(warnings))
        for top in range(0, len(rows), 6):
            while (yield frame(title, rows[top : top + 6], INVERSE + "C: I have read")) != DOWN:
                pass


def tell(reply: "Any", title: str, footer: str = "*back      #ok", exits: str = "") -> "Flow[str]":
    """A reply's warnings, then its text. A refusal always leads back."""
    rows = list(reply.rows(COLUMNS))
    yield from warn(reply.warnings)
    if reply.refused_field:
        yield from page("! REFUSED", rows, "*back", OK + BACK)
        return BACK
    return (yield from page(title + " !" * bool(reply.warnings), rows, footer, OK + BACK + exits))


def filled(mask: str, digits: str) -> str:
    return mask.replace("_", "%s") % tuple(digits)


def edit(
    title: str, mask: str, digits: str, options: "Sequence[str]", option: int, note: str = ""
) -> "Flow[tuple[str, int] | None]":
    """Digits enter from the right, as they are read off a sextant; B and C change the option.

    In an angle, up to three digits change the minutes alone. In a date or time, any digits not
    typed stay. Returns the digits and the option.
    """
    typed = ""
    overlay = 3 if "°" in mask[:-1] else len(digits) if mask[2:3] == ":" or "-" in mask else 0
    while True:
        kept = digits if len(typed) <= overlay else "0" * len(digits)
        now = kept[: len(digits) - len(typed)] + typed
        marks = filled(mask, " " * (len(now) - len(typed)) + "^" * len(typed))
        rows = [note, "", " " + filled(mask, now) + " " + options[option]]
        rows += (" " + "".join(c if c == "^" else " " for c in marks), "")
        rows.append("B/C " + "/".join(options) if len(options) > 1 else "")
        key = yield frame(title, rows, "*%s      #ok" % ("del " if typed else "back"))
        if key == OK:
            return now, option
        if key == BACK:
            if not typed:
                return None
            typed = typed[:-1]
        elif key in (UP, DOWN):
            option = (option + (1 if key == DOWN else -1)) % len(options)
        elif key == MARK:
            yield from warn(["That MARK was not taken. Finish this field, or go back."])
        elif key.isdigit() and len(typed) < len(digits):
            typed += key
