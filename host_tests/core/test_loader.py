"""The compiled firmware loads code without nesting, and forgets it when the heap is short."""

import re
import subprocess

import pytest

from lunarian.core import loader
from lunarian_tools.board.image import build_image
from lunarian_tools.board.private_names import (
    own_members,
    with_numbered_arguments,
    with_short_private_names,
)
from lunarian_tools.measure import keying
from lunarian_tools.measure.simulator import FLOAT32, LAUNCHERS, ask
from lunarian_tools.paths import PACKAGE, TABLES
from support import ON_BOARD

SHORT_HEAP_KIB, ROOMY_HEAP_KIB = 330, 2000  # with 64-bit words
MODULES = " ".join(
    ".".join(path.relative_to(PACKAGE.parent).with_suffix("").parts)
    for path in sorted(PACKAGE.glob("*/**/*.py"))
    if path.stem != "__init__" and path.parent.name != "released"
)


@pytest.fixture(scope="module")
def on_image(tmp_path_factory):
    image = tmp_path_factory.mktemp("image")
    build_image(image)

    def run(script, heap_kib, *arguments):
        done = subprocess.run(
            [FLOAT32, str(heap_kib), ON_BOARD / script, TABLES, *arguments],
            env={"MICROPYPATH": f"{image}:{LAUNCHERS}:{LAUNCHERS}/wired"},
            capture_output=True,
            text=True,
        )
        return (done.stdout + done.stderr).strip()

    return run


def test_an_import_statement_loads_no_module_inside_another(on_image):
    assert on_image("loading.py", ROOMY_HEAP_KIB, "nesting", MODULES) == "done"


def test_only_a_short_heap_forgets_and_never_what_a_screen_or_the_job_needs(on_image):
    assert on_image("loading.py", SHORT_HEAP_KIB, "forgetting", MODULES) == "forgot some"
    assert on_image("loading.py", ROOMY_HEAP_KIB, "forgetting", MODULES) == "kept all"


def test_loading_ahead_takes_the_room_that_there_is_and_forgets_nothing(on_image):
    assert on_image("loading.py", SHORT_HEAP_KIB, "loading_ahead", MODULES) == "some"
    assert on_image("loading.py", ROOMY_HEAP_KIB, "loading_ahead", MODULES) == "all"


def test_after_a_pause_the_last_key_of_a_lunar_loads_nothing(on_image, tmp_path):
    ask(keying.SETUP_LINES, tmp_path)
    dated = keying.timed("11:58:00", "2025-08-18")
    keys = keying.JOBS["lunar"].replace(keying.timed("11:58:00"), dated).replace(" ", "")
    assert on_image("last_key.py", ROOMY_HEAP_KIB, tmp_path, keys) == "[] Unchecked"


def test_only_the_files_that_start_a_job_know_of_the_loader():
    about_memory = re.compile(r"^ *(import gc|from lunarian\.core(\.| import )(loader|heap))", re.M)
    knowing = {
        path.relative_to(PACKAGE).as_posix()
        for path in PACKAGE.rglob("*.py")
        if about_memory.search(path.read_text()) and path.parent.name != "released"
    }
    assert knowing == {"core/loader.py", "start.py", "commands/session.py", "handheld/device.py"}


def tried(failures, error=MemoryError):
    events = []
    for attempt in loader.Tries(2, lambda: events.append("start over")):
        with attempt:
            events.append("try")
            if events.count("try") <= failures:
                raise error
    return events


def test_a_job_that_runs_out_is_started_over_and_no_other_is():
    assert tried(0) == ["try"]
    assert tried(1) == ["try", "start over", "try"]
    with pytest.raises(MemoryError):
        tried(2)
    with pytest.raises(ValueError):
        tried(1, ValueError)


def test_short_private_names_leave_a_module_doing_the_same_under_its_public_names():
    source = (
        "_LIMIT = const(3)\n_OFFSET, _ = 10, 0\n"
        "def _twice(figure):\n    return 2 * figure + _OFFSET + _LIMIT\n"
        "def _size():\n    return '_twice'\n"
        "class Box:\n    def _size(self):\n        return _size()\n"
        "def public(figure):\n    return _twice(figure=figure), Box()._size()\n"
    )
    names = {"const": int}
    exec(with_short_private_names(source), names)
    assert names["public"](figure=1) == (15, "_twice")
    assert not {"_twice", "_OFFSET"} & set(names)


def test_a_member_is_numbered_only_if_no_other_module_could_meet_it():
    base = "class Base:\n    def __init__(self):\n        self._of_base = 1\n"
    leaf = (
        "class Leaf(Base):\n"
        "    def _own(self):\n        self._kept = self._shared = self._by_name = 2\n"
        "    def total(self):\n        self._own()\n"
        "        return self._kept + getattr(self, '_by_name') + len(vars(self))\n"
    )
    members = own_members([base, leaf, "def peek(leaf):\n    return leaf._shared\n"])
    assert members == {"_own", "_kept"}
    names = {}
    for source in (base, leaf):
        exec(with_short_private_names(source, members), names)
    assert names["Leaf"]().total() == 8 and not hasattr(names["Leaf"], "_own")


def test_numbered_arguments_leave_a_module_doing_the_same():
    source = """
def _scaled(figures, factor, offset=0):
    def one(figure):
        nonlocal factor
        factor += 1
        return factor * figure + offset
    return [one(each) for each in figures]

def public(figures):
    return _scaled(figures, 2, offset=1)
"""
    shortened, names = with_numbered_arguments(source), {}
    exec(shortened, names)
    assert names["public"](figures=[1, 10]) == [4, 41] and "factor" not in shortened
