"""When memory runs out, a command is started over, and nothing is lost or saved twice."""

import json
import shutil

import pytest

from lunarian.board.clock import Clock
from lunarian.commands.session import Session
from lunarian.store.journal import Journal
from lunarian.store.shelf import Shelf
from lunarian.text.line import split_line
from lunarian_tools.measure.cortex_m0 import FAULT
from support import SODUS_BAY

STARS = [
    "sight body=sirius time=2027-03-14 21:33:00 alt=34 18.1",
    "sight body=pollux time=2027-03-14 21:36:00 alt=76 26.3",  # it was Capella
    "sight body=regulus time=2027-03-14 21:39:00 alt=33 27.2",
]
SET_UP = "set eye=3m ic=-0.6 lat=38 38N lon=40 50W"
DAY = [
    SODUS_BAY,
    "accept",
    "begin body=sun lat=43 16.1N lon=76 58.8W",
    "obs time=2025-08-18 11:58:00 dist=59 18.8",
    "cancel",
    "resume",
    "end",
    SET_UP,
    "dr time=2027-03-14 21:00:00 course=80 speed=2",
    "dr time=2027-03-14 21:20:00 run=1",
    "set watch=2",
    *STARS,
    "fix",
    "rework",
    "forget sight=1",
]


def session_in(folder):
    folder.mkdir(exist_ok=True)
    return Session(Shelf(str(folder)), Clock())


def said(session, line):
    return json.loads("".join(session.run(*split_line(line)).json_pieces()))


def files_in(folder):
    return {path.name: text for path in folder.iterdir() if (text := path.read_text())}


class ShortHeap:
    """Counts each write to flash and each command's end, and runs out at the moments named."""

    def __init__(self, monkeypatch):
        self.count, self.failing = 0, ()
        for name in ("append", "replace"):
            monkeypatch.setattr(Journal, name, self._watched(getattr(Journal, name)))
        real_remember = Session._remember
        monkeypatch.setattr(Session, "_remember", self._watched(real_remember))

    def _watched(self, real):
        def watched(*arguments):
            self.count += 1
            if self.count in self.failing:
                raise MemoryError
            return real(*arguments)

        return watched


def test_running_out_at_any_write_changes_no_reply_and_no_file(tmp_path, monkeypatch):
    heap = ShortHeap(monkeypatch)
    session = session_in(tmp_path / "roomy")
    replies = [said(session, line) for line in DAY]
    assert not [reply for reply in replies if "error" in reply]
    moments = heap.count
    assert moments > 40
    for moment in range(1, moments + 1):
        heap.count, heap.failing = 0, (moment,)
        session = session_in(tmp_path / "short")
        assert [said(session, line) for line in DAY] == replies, moment
        assert files_in(tmp_path / "short") == files_in(tmp_path / "roomy"), moment
        shutil.rmtree(tmp_path / "short")


def no_room(*arguments):
    raise MemoryError


def test_a_command_that_never_has_room_is_refused_and_leaves_the_lists_as_they_were(
    tmp_path, monkeypatch
):
    session = session_in(tmp_path)
    said(session, SET_UP)
    said(session, STARS[0])
    before = files_in(tmp_path)
    monkeypatch.setattr("lunarian.store.sights.StoredSights.keep_doubts", no_room)
    reply = said(session, STARS[2])
    assert reply["field"] == "memory" and reply["warnings"] == ["The logbook has it, as entry 2."]
    assert session.shelf.entries() == 2 and files_in(tmp_path)["sights.txt"] == before["sights.txt"]


@pytest.mark.parametrize(
    ("search", "lines"),
    [
        ("commands.fixes.sight_slips.mend_sight", [SET_UP, *STARS[:2]]),
        ("commands.fixes.fix_slips.offer_mends", [SET_UP, *STARS, "fix"]),
        ("judging.search.search", [SODUS_BAY.replace("dist=59", "dist=58")]),
    ],
)
def test_with_no_room_for_the_search_the_answer_keeps_its_doubt_and_says_so(
    tmp_path, monkeypatch, search, lines
):
    monkeypatch.setattr(f"lunarian.{search}", no_room)
    session = session_in(tmp_path)
    *_, reply = (said(session, line) for line in lines)
    assert "There was no room to look for a slip." in reply["notes"]
    assert FAULT.search(" ".join(reply["notes"]))  # so that the benchmarks count it as a failure
    assert reply["warnings"] and reply["suspects"] and reply["entry"] == session.shelf.entries()


@pytest.mark.parametrize(
    ("heap_kib", "count", "is_searched"), [(228, 12, True), (228, 13, False), (480, 13, True)]
)
def test_a_pico_looks_for_a_slip_among_twelve_sights_and_says_when_it_does_not(
    tmp_path, heap_kib, count, is_searched
):
    session = session_in(tmp_path)
    session.heap_bytes = heap_kib * 1024
    sound = [line.replace("pollux", "capella") for line in STARS] * 4
    for line in [SET_UP, *sound[: count - 1], sound[1].replace("76 26", "75 26")]:
        said(session, line)
    reply = said(session, "fix")
    assert reply["rejected"] == [count] and ("mends" in reply) == is_searched
    assert any("12 sights at most" in note for note in reply.get("notes", ())) != is_searched
