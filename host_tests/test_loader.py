"""Code is loaded without nesting, and dropped when the heap is short."""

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


def test_the_last_key_of_a_lunar_loads_nothing_and_needs_no_catalogue(tmp_path):
    ask(keying.SETUP_LINES, tmp_path)
    keys = keying.JOBS["lunar"].replace(
        keying.timed("11:58:00"), keying.timed("11:58:00", "2025-08-18")
    )
    printed = run_script(ON_BOARD / "last_key.py", TABLES, tmp_path, keys.replace(" ", ""))
    assert printed == "[] False Watch\n"


def test_a_pause_collects_garbage_when_it_is_due_and_loading_ends_the_pause():
    none, a_quarter, over_half, at_work, after_work, again = run_script(
        ON_BOARD / "pauses.py"
    ).splitlines()
    assert none == a_quarter == again == "False False"
    assert over_half == after_work == "True False"
    assert at_work == "True"
