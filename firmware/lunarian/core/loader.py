"""Loads code when it is wanted, and drops what is idle when the heap is short.

Each nested import takes about 600 bytes of a Pico's 8 KiB stack, and nothing checks for an
overflow. So a module's imports are loaded before it, one at a time, from the table in imports.py.
A module is known here by its `row`: where its line of that table starts.
"""

import sys

from lunarian import pack
from lunarian.core import heap
from lunarian.core.compat import TYPE_CHECKING, const
from lunarian.core.heap import be_sparing as be_sparing
from lunarian.core.heap import tidy as tidy
from lunarian.core.imports import IMPORTS

if TYPE_CHECKING:
    from collections.abc import Callable, Iterable
    from typing import Any

_PACKAGE = const("lunarian.")
_WORKING_BYTES = const(20_000)  # kept free, for a command to work in
_TYPING_BYTES = const(12_000)  # enough, while code is loaded ahead
_SOLVING_BYTES = const(26_000)  # more, in which a long sum seldom stops to collect garbage
_MODULE_BYTES = const(2200)  # on the mean
_SLACK_MODULES = const(5)  # dropped besides, since each dropping takes a collection
# Their tables need long gaps, and nearly every command wants them, so they are never dropped.
_WITH_TABLES = const(("lunarian.core.trig", "lunarian.navigation.refraction"))
CHECKING = "lunarian.commands.checking"
PARSER = "lunarian.text.fields"  # every command wants it, and it is slow to load, so it goes last

_for_good: "set[int]" = set()
_droppable: "set[int]" = set()
_recent: "list[str]" = []  # the modules asked for by name, the latest last
_needs: "dict[str, list[int]]" = {}  # of each of those
_at_work: "list[str]" = []
_held: "list[str]" = []
_last_file: "list[Any]" = [None]


def begin_job() -> None:
    """The last job's modules may now be pushed out."""
    _at_work.clear()


def load(name: str) -> "Any":
    """The module for a new job. Call it high on the stack."""
    begin_job()
    return borrow(name)


def borrow(name: str) -> "Any":
    """A further module for the job in hand."""
    if not _take_up(name):
        rows = _missing(name)
        if heap.is_in_pause() or heap.lack_of(_WORKING_BYTES + len(rows) * _MODULE_BYTES):
            make_room(len(rows) * _MODULE_BYTES)
        _import(rows)
    return pack.import_module(name)


def let_go(*names: str) -> None:
    """The job in hand has done with these, which it borrowed."""
    for name in names:
        if name in _at_work:
            _at_work.remove(name)


def load_in_passing(name: str) -> "Any":
    """The job does not keep it, unless it had borrowed it before."""
    if name in _at_work:
        return borrow(name)
    module = borrow(name)
    let_go(name)
    return module


def load_for_good(name: str) -> "Any":
    """A module that is never dropped."""
    tidy()
    _import(_missing(name))
    for row in _needed(name):
        _droppable.remove(row)
        _for_good.add(row)
    _needs.clear()  # since they leave out what is kept for good
    return pack.import_module(name)


def load_ahead(names: "Iterable[str]") -> bool:
    """One short step towards having them, which a key may have to wait for. False if none."""
    for name in names:
        if not _take_up(name):
            if heap.free_bytes - heap.garbage_bytes < _TYPING_BYTES:
                return _make_room_ahead()
            rows = _missing(name)[:1]
            _import(rows)
            return bool(rows)
    return bool(names) and heap.free_bytes < _TYPING_BYTES and _make_room_ahead()


def _make_room_ahead() -> bool:
    """One short step. False if nothing is left to let go."""
    if heap.garbage_bytes:
        return heap.collect_ahead(is_wanted=True)
    idle = _longest_idle(_TYPING_BYTES - heap.free_bytes, False)
    _forget(idle)
    return bool(idle)


def hold(*names: str) -> None:
    """Keeps these modules from one job to the next, in place of those held before."""
    _held[:] = names


def make_room(extra_bytes: int) -> bool:
    """Collects garbage, and drops idle code until so much more fits. False if it does not."""
    wanted_bytes = _WORKING_BYTES + extra_bytes
    if heap.is_in_pause() and heap.free_bytes < wanted_bytes:  # so one collection serves
        _forget(_longest_idle(wanted_bytes - heap.free_bytes, True))
    free = tidy()
    while free < wanted_bytes:
        idle = _longest_idle(wanted_bytes - free, True)
        if not idle:
            return False
        free = _drop(idle)
    return True


def clear_decks(*spared: str) -> None:
    """Before a long sum, which makes much garbage and little that lasts."""
    _at_work.extend(spared)
    lacking_bytes = heap.lack_of(_WORKING_BYTES + _SOLVING_BYTES)
    _drop(_longest_idle(lacking_bytes, True) if lacking_bytes else [])
    let_go(*spared)
    heap.let_fill()


def rest() -> None:
    """Between jobs: collects garbage while nobody is waiting."""
    make_room(0)


def drop_idle() -> None:
    """Drops all that is not held."""
    _at_work.clear()
    _drop(_idle())


def with_room(action: "Callable[..., Any]", *arguments: "Any") -> "Any":
    """For what needs a long gap in the heap, and can be tried twice."""
    try:
        return action(*arguments)
    except MemoryError:
        _drop(_idle())
        return action(*arguments)


def opened(path: str, mode: str) -> "Any":
    """A file takes 1 KiB in one piece, which a used heap may lack with 40 KiB free.

    So the last one is not let go until the next has its place, or needs that one.
    """
    try:
        _last_file[0] = open(path, mode)
    except MemoryError:
        _last_file[0] = None
        _last_file[0] = with_room(open, path, mode)
    return _last_file[0]


def _take_up(name: str) -> bool:
    """Makes it a part of the job in hand, and says whether it is loaded."""
    if name not in _at_work:
        _at_work.append(name)
        if name in _recent:
            _recent.remove(name)
        _recent.append(name)
    return name in sys.modules


def _name(row: int) -> str:
    return (b"lunarian." + IMPORTS[row : IMPORTS.find(b":", row)]).decode()


def _needed(name: str) -> "list[int]":
    """A module and all that it imports, less what is kept for good. Imports come first."""
    if name not in _needs:
        start = IMPORTS.find(b"\n" + name.encode()[len(_PACKAGE) :] + b":") + 1
        rows = [start] if start and start not in _for_good else []
        for row in rows:  # which grows as it is read
            imports = IMPORTS[IMPORTS.find(b":", row) + 1 : IMPORTS.find(b"\n", row)]
            for each in map(int, imports.split()):
                if not (each in _for_good or each in rows):
                    rows.append(each)
        _needs[name] = sorted(rows)
    return _needs[name]


def _missing(name: str) -> "list[int]":
    return [row for row in _needed(name) if row not in _droppable]


def _import(rows: "list[int]") -> None:
    for row in rows:
        name = _name(row)
        try:
            pack.import_module(name)
        except MemoryError:  # there was room, but not in one piece
            _drop(_idle())
            pack.import_module(name)
        _droppable.add(row)
        heap.note_garbage()


def _longest_idle(lacking_bytes: int, may_drop_parser: bool) -> "list[int]":
    """As much as should free so many bytes."""
    lacking, idle, parser = lacking_bytes // _MODULE_BYTES + 1, _idle(), _needed(PARSER)
    others = [row for row in idle if row not in parser]
    if may_drop_parser and len(others) < lacking:
        return idle
    return others[-lacking - _SLACK_MODULES :]


def _idle() -> "list[int]":
    """What may be dropped, the latest used first. None is imported by one that stands before it."""
    in_use = _held + _at_work + list(_WITH_TABLES)
    unclaimed, idle = set(_droppable), []
    for name in in_use + [each for each in reversed(_recent) if each not in in_use]:
        claimed = [row for row in _needed(name) if row in unclaimed]
        unclaimed.difference_update(claimed)
        if name not in in_use:
            idle += claimed
            if not claimed:
                _recent.remove(name)
                del _needs[name]
    return idle + sorted(unclaimed)


def _forget(rows: "list[int]") -> None:
    for row in rows:
        _droppable.remove(row)
        name = _name(row)
        package, _, module = name.rpartition(".")
        del sys.modules[name]
        delattr(sys.modules[package], module)
        heap.note_garbage()


def _drop(rows: "list[int]") -> int:
    """As `tidy`."""
    _forget(rows)
    return tidy()
