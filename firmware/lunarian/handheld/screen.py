"""What a screen is, and how it names another.

A screen is a generator. It draws on `device.canvas` and yields KEY, and is then sent the next key,
or an empty one when it should only draw again. It never runs a command or opens another screen
itself, which would take too much stack. It yields one of the actions below, and the main loop
carries that out and sends back the result.

An action names a function through `controls`, `draw` or `jobs`, as in `Go(jobs.fix.kept_sights)`.
The type checker sees the function itself, and checks its arguments. At run time it is only a name,
so the code need not be in the heap until the action is carried out.
"""

from collections import namedtuple

from lunarian.core.compat import TYPE_CHECKING
from lunarian.core.old_names import HasOldNames


class _Reference:
    """Stands for a folder or a module. A function of the module gives "folder.module.function"."""

    def __init__(self, path: str) -> None:
        self._path = path

    def __getattr__(self, name: str) -> "_Reference | str":
        path = self._path + "." + name
        return path if "." in self._path else _Reference(path)


if TYPE_CHECKING:
    from collections.abc import Callable, Generator, Sequence
    from typing import Any, TypeVar

    from typing_extensions import TypeVarTuple, Unpack

    from lunarian.handheld import controls, draw, jobs
    from lunarian.handheld.device import Handheld

    Result = TypeVar("Result")
    Arguments = TypeVarTuple("Arguments")
    Flow = Generator[Any, Any, Result]
else:
    controls, draw, jobs = _Reference("controls"), _Reference("draw"), _Reference("jobs")

MARK, UP, DOWN, HOME, BACK, OK = "A", "B", "C", "D", "*", "#"
# The same two keys, away from lists. No reading holds a C, so only C may change what is kept.
OTHER, CONFIRM = UP, DOWN
BY_HAND = "0"  # where a MARK is awaited, this key has its time typed instead

KEY = "key"
KEY_OR_TICK = "key or tick"  # for a screen that changes by itself
KEY_OR_MARK = "key or mark"  # for the one screen on which MARK is no sight: setting the clock


class RunCommand:
    """Runs a command, and sends back its reply. `ticks` is the moment that it takes as now."""

    def __init__(
        self, command: str, fields: "dict[str, str] | None" = None, ticks: "int | None" = None
    ) -> None:
        self.command, self.fields, self.ticks = command, fields or {}, ticks


class Call:
    """Calls a plain function with the device and these arguments, and sends back its result."""

    def __init__(
        self, function: "Callable[[Handheld, Unpack[Arguments]], Any]", *args: "Unpack[Arguments]"
    ) -> None:
        self.function: Any = function
        self.args: tuple[Any, ...] = args


class Visit(Call):
    """Opens another screen over this one, and sends back what it returns."""


class Go(Call):
    """Opens a screen in place of all that are open. When it returns, the home screen follows."""


# What B or C does on a page: the key, its label at the foot, and the action.
Shortcut = namedtuple("Shortcut", ("key", "label", "action"))


class Page(HasOldNames):
    """One screen of an answer: large figures with their units above rows of text, or a picture.

    It holds only data, so that the last answer can be kept while its code is forgotten.
    """

    picture: "Call | None" = None  # draws all but the foot
    intent: "tuple[str, dict[str, str]] | None" = None  # the kind and fields of a MARK made here
    text: "Any" = ""  # what `prose.rows` will lay out in place of `rows`, if the page is turned to
    alarm = has_position = False
    onward = "more"  # the label of the # key

    def __init__(
        self,
        title: str,
        figures: "Sequence[tuple[str, str]]" = (),
        rows: "Sequence[str]" = (),
        shortcuts: "Sequence[Shortcut]" = (),
    ) -> None:
        self.title, self.figures, self.rows, self.shortcuts = title, figures, rows, shortcuts
