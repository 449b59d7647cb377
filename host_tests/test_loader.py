"""Code is loaded without nesting, and dropped when the heap is short."""

import pytest

from lunarian.core import heap, loader
from lunarian_tools.board.package import IMPORTS_FILE, imports_text
from lunarian_tools.measure import keying
from lunarian_tools.measure.simulator import ask, run_script
from lunarian_tools.paths import PACKAGE, TABLES
from support import ON_BOARD

MODULES = [
    f"lunarian.{path.parent.name}.{path.stem}"
    for path in sorted(PACKAGE.glob("*/*.py"))
    if path.stem != "__init__"
]


def test_the_table_of_imports_is_up_to_date():
    assert IMPORTS_FILE.read_text() == imports_text(), "run python -m lunarian_tools.board.package"


def test_no_import_is_nested_and_a_short_heap_drops_all_but_what_is_held():
    printed = run_script(ON_BOARD / "loading.py", TABLES, *MODULES, heap_kib=500)
    assert printed.splitlines() == ["dropped: True", "held: True"]


def test_a_roomy_heap_drops_nothing():
    printed = run_script(ON_BOARD / "loading.py", TABLES, *MODULES, heap_kib=4000)
    assert printed.splitlines() == ["dropped: False", "held: True"]


def test_the_last_key_of_a_lunar_loads_nothing_and_reads_only_its_own_field(tmp_path):
    ask(keying.SETUP_LINES, tmp_path)
    keys = keying.JOBS["lunar"].replace(
        keying.timed("11:58:00"), keying.timed("11:58:00", "2025-08-18")
    )
    printed = run_script(ON_BOARD / "last_key.py", TABLES, tmp_path, keys.replace(" ", ""))
    assert printed == "[] False ['hbody'] Watch\n"


def test_a_pause_collects_garbage_when_it_is_due_and_loading_ends_the_pause():
    none, a_quarter, over_half, at_work, after_work, again, wanted = run_script(
        ON_BOARD / "pauses.py"
    ).splitlines()
    assert none == a_quarter == again == "0 False"
    assert over_half == after_work == wanted == "2 False"  # it collects, and then it counts
    assert at_work == "True"


def test_loading_ahead_lets_idle_code_go_until_a_key_has_room(monkeypatch):
    forgotten, loaded = [], ["lunarian.core.loader"]
    monkeypatch.setattr(loader, "_idle", lambda: [-2, -1])
    monkeypatch.setattr(loader, "_forget", forgotten.extend)
    monkeypatch.setattr(heap, "garbage_bytes", 0)
    monkeypatch.setattr(heap, "free_bytes", 50_000)
    assert not loader.load_ahead(loaded) and not forgotten
    monkeypatch.setattr(heap, "free_bytes", 5000)
    assert loader.load_ahead(loaded) and forgotten == [-2, -1]


def short_of_memory(times, result):
    calls = []

    def action(*arguments):
        calls.append(arguments)
        if len(calls) <= times:
            raise MemoryError
        return result

    return action


@pytest.fixture
def droppings(monkeypatch):
    dropped = []
    monkeypatch.setattr(loader, "_drop", dropped.append)
    return dropped


def test_what_finds_no_gap_is_tried_once_more_with_idle_code_dropped(droppings):
    assert loader.with_room(short_of_memory(0, "fonts")) == "fonts" and not droppings
    assert loader.with_room(short_of_memory(1, "fonts")) == "fonts" and len(droppings) == 1
    with pytest.raises(MemoryError):
        loader.with_room(short_of_memory(2, "fonts"))


@pytest.mark.parametrize(("failures", "drops"), [(0, 0), (1, 0), (2, 1)])
def test_a_file_takes_the_last_ones_gap_before_any_code_is_dropped(
    droppings, monkeypatch, failures, drops
):
    monkeypatch.setattr(loader, "open", short_of_memory(failures, "file"), raising=False)
    assert loader.opened("logbook.txt", "rb") == "file" and len(droppings) == drops
