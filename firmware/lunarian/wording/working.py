"""The rows of a worksheet, each a label and a figure, and those for the triangle and the time."""

from lunarian.core.angles import MINUTE, decimal, degrees_minutes
from lunarian.core.compat import TYPE_CHECKING, const
from lunarian.core.logs import ONE

if TYPE_CHECKING:
    from collections.abc import Iterator
    from typing import Any


_WIDTH = const(38)


def triangle_rows(triangle: "Any") -> "Iterator[str]":
    logs, numbers = iter(triangle.logs), iter(triangle.numbers)
    yield "TRIANGLE (H Moon, h body, ' apparent)"
    for labels, result in (
        (("2 sec H'", "sin (H+H')/2", "sin (H-H')/2"), "a = minus their product"),
        (("2 sec h'", "sin (h+h')/2", "sin (h-h')/2"), "b = minus their product"),
        ((), "q = a + b + ab"),
        (("sin (g+g')/2, g = H-h", "sin (g-g')/2"), "A = their product"),
        (("q", "sin (D'+g')/2", "sin (D'-g')/2"), "B = their product"),
        ((), "A + B"),
    ):
        for label in labels:
            yield log_row("log " + label, next(logs))
        yield row(result, decimal(next(numbers), 8, 1, "+"))
    total, mean = next(logs), next(logs)
    yield log_row("log (A + B)", total)
    yield log_row("log sin (D+D')/2", mean)
    yield log_row("less: log sin (D-D')/2", total - mean)
    yield angle_row("D", triangle.cleared)


def time_rows(interpolation: "Any") -> "Iterator[str]":
    gone, change = interpolation.logs
    yield angle_row("Gone since then", abs(interpolation.gone))
    yield log_row("its P.L.", gone)
    yield log_row("P.L. of the whole step", change)
    yield log_row("less: P.L. of the time", gone - change)
    yield from time_part_rows(interpolation)


def time_part_rows(interpolation: "Any") -> "Iterator[str]":
    labels = "Time by proportion", "Second difference", "Third difference", "Higher differences"
    for label, part_ms in zip(labels, interpolation.parts_ms):
        yield row(label, decimal(part_ms, 1, 1000, "+") + " s")


def row(label: str, figure: str) -> str:
    return label + " " * max(_WIDTH - len(label) - len(figure), 1) + figure


def angle_row(label: str, mas: int) -> str:
    return row(label, degrees_minutes(mas, 3))


def step_row(label: str, mas: float) -> str:
    """Returns the row of a correction, in signed minutes."""
    return row(label, decimal(round(mas), 3, MINUTE, "+") + "'")


def log_row(label: str, logarithm: int) -> str:
    """Returns the row of a logarithm. As in printed tables, one below zero has 10 added."""
    while logarithm < 0:
        logarithm += 10 * ONE
    return row(label, decimal(logarithm, 7, ONE))
