"""What a screen is.

A screen is a generator. It draws on `device.canvas` and yields KEY, and is sent the next key, or
an empty one when it should just draw again. It never runs a command or opens another screen
itself, deep in the stack: it yields one of the wishes below, and the main loop sends back the
result. These name a function of this package as "module.function".
"""

from collections import namedtuple

from lunarian.core.compat import TYPE_CHECKING

if TYPE_CHECKING:
    from collections.abc import Generator, Sequence
    from typing import Any, TypeVar

    Result = TypeVar("Result")
    Flow = Generator[Any, Any, Result]


MARK, UP, DOWN, HOME, BACK, OK = "A", "B", "C", "D", "*", "#"
# The same two keys, away from lists. No reading holds a C, so only C may change what is kept.
OTHER, CONFIRM = UP, DOWN

KEY = "key"
KEY_OR_TICK = "key or tick"  # for a screen that changes by itself
KEY_OR_MARK = "key or mark"  # for the one screen on which MARK is no sight: setting the clock


class Run:
    """A command, whose reply comes back. `ticks` is its "now"."""

    def __init__(
        self, command: str, fields: "dict[str, str] | None" = None, ticks: "int | None" = None
    ) -> None:
        self.command, self.fields, self.ticks = command, fields or {}, ticks


class Call:
    """A plain function, which is given the device first."""

    def __init__(self, path: str, *args: "Any") -> None:
        self.path, self.args = path, args


class Visit(Call):
    """Another screen. What it returns comes back."""


class Go(Call):
    """Another screen in place of all that are open. When it returns, the home screen follows."""


# What B or C does on a page: `go` is the wish for its screen.
Deed = namedtuple("Deed", ("key", "label", "go"))


class Page:
    """One screen of an answer: large figures with their units above rows of text, or a picture.

    It holds only data, so that the last answer can be kept while its code is dropped.
    """

    picture: "Call | None" = None  # draws all but the foot
    intent: "tuple[str, dict[str, str]] | None" = None
    text: "Any" = ""  # what `prose.rows` will lay out in place of `rows`, if the page is turned to
    alarm = has_position = False
    onward = "more"

    def __init__(
        self,
        title: str,
        figures: "Sequence[tuple[str, str]]" = (),
        rows: "Sequence[str]" = (),
        deeds: "Sequence[Deed]" = (),
    ) -> None:
        self.title, self.figures, self.rows, self.deeds = title, figures, rows, deeds
