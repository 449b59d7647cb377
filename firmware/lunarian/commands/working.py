"""The shape of a worksheet's rows, and how they join a reply. Their words are in wording/."""

from lunarian.core.angles import MINUTE, decimal, degrees_minutes
from lunarian.core.compat import TYPE_CHECKING, const
from lunarian.core.logs import ONE
from lunarian.core.old_names import keep_old_names

if TYPE_CHECKING:
    from collections.abc import Callable, Iterator

    from lunarian.text.reply import Reply


_WIDTH = const(38)


def row(label: str, figure: str) -> str:
    return label + " " * max(_WIDTH - len(label) - len(figure), 1) + figure


def angle_row(label: str, mas: int) -> str:
    return row(label, degrees_minutes(mas, 3))


def step_row(label: str, mas: float) -> str:
    return row(label, decimal(round(mas), 3, MINUTE, "+") + "'")


def log_row(label: str, logarithm: int) -> str:
    """As in printed tables, a logarithm below zero has 10 added."""
    while logarithm < 0:
        logarithm += 10 * ONE
    return row(label, decimal(logarithm, 7, ONE))


def show_work(reply: "Reply", rows: "Callable[[], Iterator[str]]") -> None:
    """The rows are made as they are written out, in whichever form is wanted."""
    reply["worksheet"] = rows()
    reply.more_lines = rows()


keep_old_names(globals(), "commands.working")
