"""What is not in use stays on flash: the sights that a fix passes over, and the waiting MARKs."""

import gc
import weakref

import pytest

from lunarian.board.clock import Clock
from lunarian.commands.fixes.kept import Reader
from lunarian.commands.session import Session
from lunarian.handheld.marks import Marks
from lunarian.store.shelf import Shelf
from lunarian.store.sights import StoredSights
from lunarian.text.line import split_line
from lunarian_tools.measure.simulator import ask

SET_UP = "set eye=3m ic=-0.6 lat=38 38N lon=40 50W"
STARS = [
    "sight body=sirius time=2027-03-14 21:33:00 alt=34 18.1",
    "sight body=capella time=2027-03-14 21:36:00 alt=76 26.3",
    "sight body=regulus time=2027-03-14 21:39:00 alt=33 27.2",
]


def session_after(folder, lines):
    session = Session(Shelf(str(folder)), Clock())
    for line in lines:
        assert not session.run(*split_line(line)).refused_field
    return session


def test_a_fix_parses_only_the_sights_that_it_uses(tmp_path, monkeypatch):
    older = [line.replace("-14", "-13") for line in STARS] * 11
    session = session_after(tmp_path, [SET_UP, *older, *STARS])
    parsed, read = [], Reader.read
    monkeypatch.setattr(
        Reader, "read", lambda self, sight: parsed.append(sight) or read(self, sight)
    )
    reply = session.run("fix", {})
    assert reply["sights"] == [34, 35, 36] and reply.details["too_old"] == list(range(1, 34))
    assert len(parsed) == 3


def test_reading_a_few_sights_leaves_the_rest_whole(tmp_path):
    shelf = session_after(tmp_path, [SET_UP, *STARS]).shelf
    whole = shelf.lines("sights")
    assert shelf.lines("sights", only=[2]) == ["", whole[1], ""]
    assert shelf.lines("sights") == whole and all(whole)


@pytest.mark.parametrize(
    "time",
    [
        "2027-03-14 21:33",
        "2027-03-14 16:33:07.25-05:00",
        "2016-12-31 23:59:60.5Z",
        "1972-01-02 0:00:01",
    ],
)
def test_a_kept_time_is_the_same_with_the_parser_and_without(tmp_path, time):
    session = session_after(tmp_path, [f"sight body=sirius time={time} alt=34 18.1 zone=3E"])
    (sight,) = StoredSights(session.shelf).read()
    assert sight.watch_ms() == Reader(session).read(sight).time_ms()


def test_a_sights_own_watch_error_decides_whether_it_is_too_old():
    early = "sight body=sirius time=2027-03-14 08:33:00 alt=34 18.1 watch=13h slow"
    *_, own, replaced = ask([SET_UP, early, *STARS[1:], "fix", "fix watch=0"])
    assert own["sights"] == [1, 2, 3] and replaced["sights"] == [2, 3]


def test_reworking_the_sight_that_filled_the_list_loses_no_other(tmp_path):
    sound = [line.replace(":00 alt", f":00.{n:02} alt") for n in range(14) for line in STARS][:40]
    session = session_after(tmp_path, [SET_UP, *sound])
    before = session.shelf.lines("sights")
    assert session.run(*split_line(STARS[1].replace("76 26", "66 26"))).mends
    assert not session.run("rework", {}).refused_field
    assert session.shelf.lines("sights")[:-1] == before[1:]


def test_waiting_marks_leave_the_heap_and_come_back_whole(tmp_path):
    marks, alive = Marks(session_after(tmp_path, [])), weakref.WeakSet()
    for number in range(10):
        mark = marks.add(1000 * number, "sight", {"alt": f"2{number} 00.0"})
        mark.is_put_off = number % 2 == 0
        alive.add(mark)
        marks.save_removals()  # as the main loop does after each key
        gc.collect()
        assert len(alive) <= 3
    assert marks.count() == 10 and not marks.is_latest_put_off()

    fourth = marks.take_up(3)
    marks.keep()
    fourth.fields["body"] = "vega"
    marks.remove(marks.waiting[-1])
    marks.save_removals()
    assert marks.is_latest_put_off() and not any(mark.is_fresh for mark in marks.waiting[:8])

    restarted = Marks(session_after(tmp_path, [])).waiting
    assert [mark.watch_ms for mark in restarted] == list(range(0, 9000, 1000))
    assert restarted[3].fields == {"alt": "23 00.0", "body": "vega"}


def test_marks_that_cannot_be_saved_are_not_lost(tmp_path):
    marks = Marks(session_after(tmp_path / "missing", []))
    for number in range(10):
        marks.add(1000 * number)
        marks.save_removals()
    assert [mark.watch_ms for mark in marks.waiting] == list(range(0, 10_000, 1000))
    assert marks.shelf.doubts[0].code.startswith("device.flash_")
