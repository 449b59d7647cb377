"""Plays script.txt with a timer round each stage, and prints the stages' calls and ticks."""

import sys
from time import ticks_cpu, ticks_diff

import drive

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any

STAGES = (
    "commands.request Request __init__",
    "almanac.span Span __init__",
    "almanac.span Series _load",
    "almanac.span Series at",
    "almanac.sky Sky __init__",
    "almanac.sky Sky place",
    "navigation.search Search locate",
    "navigation.fix Fit __init__",
    "navigation.altitude View calculate",
    "navigation.refraction Air refraction",
    "navigation.triangle Triangle __init__",
    "navigation.clearing Clearing __init__",
    "navigation.search Search solve",
    "store.shelf Shelf keep",
    "commands.session Session log",
    "commands.session Session run",
    "console.console Console _show",
)
totals = {stage: [0, 0] for stage in STAGES}
inner = [0]


def _timed(stage: str, method: "Any") -> "Any":
    def call(*args: "Any") -> "Any":
        outer, inner[0], start = inner[0], 0, ticks_cpu()
        result = method(*args)
        spent = ticks_diff(ticks_cpu(), start)
        totals[stage][0] += 1
        totals[stage][1] += spent - inner[0]
        inner[0] = outer + spent
        return result

    return call


def main() -> None:
    for stage in STAGES:
        module, owner, name = stage.split()
        __import__("lunarian." + module)
        kind = getattr(sys.modules["lunarian." + module], owner)
        setattr(kind, name, _timed(stage, getattr(kind, name)))
    drive.main()
    for stage in STAGES:
        print("stage", ".".join(stage.split()[1:]), *totals[stage])
