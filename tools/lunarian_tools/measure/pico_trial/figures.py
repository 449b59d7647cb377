"""The figures that `make pico` reports, each board's targets for them, and the table."""

from collections.abc import Iterable
from dataclasses import dataclass

from lunarian_tools.measure.emulator.boards import PICO, PICO_2, Board

LUNAR = "a lunar, the first one too"
OTHER_ANSWER = "any other answer of the walk-through"
SLIP = "an answer with its slip named, up to 12 sights"
DATE_SEARCH = "a series from nothing, over 27 days"
ECHO = 'a key\'s echo, or "Working..."'
STACK = "deepest C stack"
PRESSES_LOST = "presses lost while busy"
JOBS_REFUSED = "jobs refused for memory in ten days"
POWER_ON = "power-on to the prompt"

# The table starts with these, in this order. Times are in ms.
_TARGETS: dict[str, dict[Board, float]] = {
    LUNAR: {PICO_2: 500, PICO: 2000},
    OTHER_ANSWER: {PICO_2: 1500, PICO: 4000},
    SLIP: {PICO_2: 4000, PICO: 12_000},
    DATE_SEARCH: {PICO_2: 5000},
    ECHO: {PICO_2: 150, PICO: 500},
    STACK: {PICO_2: 10_000, PICO: 7200},
    PRESSES_LOST: {PICO_2: 0, PICO: 0},
    JOBS_REFUSED: {PICO_2: 0, PICO: 0},
    POWER_ON: {},
}
_UNITS = {STACK: "bytes", PRESSES_LOST: "presses", "presses lost": "presses", JOBS_REFUSED: "jobs"}


def target_of(what: str, board: Board) -> float | None:
    return _TARGETS[what].get(board)


def unit_of(what: str) -> str:
    return _UNITS.get(what, "ms")


@dataclass
class Figure:
    """The worst of some measurements."""

    what: str
    target: float | None
    unit: str
    worst: float | None = None
    where: str = ""

    def note(self, value: float, where: str) -> None:
        if self.worst is None or value > self.worst:
            self.worst, self.where = value, where

    def is_missed(self) -> bool:
        return self.worst is not None and self.target is not None and self.worst > self.target

    def fails_the_run(self) -> bool:
        """A long wait does not, because the times rest on assumed costs."""
        return self.is_missed() and self.unit != "ms"

    def _text(self, value: float | None) -> str:
        if value is None:
            return ""
        if self.unit == "ms":
            return f"{value / 1000:.2f} s"
        return f"{value:,.0f} {self.unit}" if value else "none"

    def row(self) -> str:
        verdict = ", failed" if self.fails_the_run() else ", missed" if self.is_missed() else ""
        target = self._text(self.target) + verdict
        return f"| {self.what} | {self._text(self.worst)} | {self.where} | {target} |"


def _table(heading: str, figures: list[Figure]) -> list[str]:
    rows = [f"| {heading} | worst | where | target |", "|---|---|---|---|"]
    return ["", *rows, *(figure.row() for figure in figures)] if figures else []


def report(board: Board, figures: Iterable[Figure]) -> str:
    """Returns two tables in Markdown: the main figures, and then the single cases."""
    cases = {figure.what: figure for figure in figures}
    main = [cases.pop(what) for what in _TARGETS if what in cases]
    return "\n".join(
        _table(f"on a stock {board.name}, in emulation", main) + _table("case", [*cases.values()])
    )
