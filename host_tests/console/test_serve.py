"""The main loop, against a model of someone typing."""

import select

import pytest

import virtual_ticks
from lunarian.board.clock import Clock
from lunarian.commands.session import Session
from lunarian.console import serve as serve_module
from lunarian.console.console import Console
from lunarian_tools.desk import NoShelf
from virtual_ticks import sleep_ms, ticks_diff, ticks_ms


@pytest.fixture(autouse=True)
def virtual_time(monkeypatch):
    monkeypatch.setattr(virtual_ticks, "each_ms", None)
    monkeypatch.setattr(serve_module, "ticks_ms", ticks_ms)
    monkeypatch.setattr(serve_module, "ticks_diff", ticks_diff)


class Typist:
    """Sends each burst of bytes after its pause, and then ends the input."""

    def __init__(self, *bursts):
        self._bursts, self._bytes, self._since = list(bursts), b"", ticks_ms()

    def register(self, stream, events):
        pass

    def ipoll(self, wait_ms):
        if self._bursts and not self._bytes:
            sleep_ms(wait_ms)
            if ticks_diff(ticks_ms(), self._since) >= self._bursts[0][0]:
                (_, self._bytes), self._since = self._bursts.pop(0), ticks_ms()
        return iter([(self, select.POLLIN)] if self._bytes or not self._bursts else [])

    def read(self, count):
        sleep_ms(1)
        data, self._bytes = self._bytes[:count], self._bytes[count:]
        return data


def served(monkeypatch, *bursts, is_key_coming=False):
    """What happened, in order: text written, the handheld's turns, and loading."""
    typist, events = Typist(*bursts), []
    monkeypatch.setattr(select, "poll", lambda: typist)
    session = Session(NoShelf(), Clock())
    session.idle = lambda: events.append("<load>")
    console = Console(session, events.append, True)
    serve_module.serve(console, typist, lambda: events.append("<turn>") or is_key_coming, True)
    return session, events


def test_code_is_loaded_in_a_persons_pauses_but_not_in_a_programs(monkeypatch):
    _, events = served(monkeypatch, (0, b"s"), (20, b"e"), (200, b"t"))
    assert "<load>" not in events[: events.index("e")]
    assert "<load>" in events[events.index("e") : events.index("t")]


def test_ctrl_c_comes_as_a_byte_while_code_is_loaded_in_a_pause(monkeypatch):
    """MicroPython's `import` swallows any exception that is raised while it looks for a file."""
    interrupt_keys, while_loading = [], set()
    typist = Typist((200, b"\x03"), (100, b"set ic=1\r"))
    monkeypatch.setattr(select, "poll", lambda: typist)
    monkeypatch.setattr(serve_module, "ON_MICROPYTHON", True)
    monkeypatch.setattr(serve_module, "kbd_intr", interrupt_keys.append, raising=False)
    session = Session(NoShelf(), Clock())
    session.idle = lambda: while_loading.add(interrupt_keys[-1])
    serve_module.serve(Console(session, len, True), typist, lambda: False, True)
    assert while_loading == {-1} and interrupt_keys[-1] == 3
    assert session.typed_settings == {}


def test_no_code_is_loaded_while_a_key_is_coming(monkeypatch):
    _, events = served(monkeypatch, (0, b"s"), (200, b"e"), is_key_coming=True)
    assert "<turn>" in events and "<load>" not in events


def test_the_handheld_gets_its_turns_in_an_unbroken_stream(monkeypatch):
    _, events = served(monkeypatch, (0, b" " * 200))
    assert 8 <= events.count("<turn>") <= 12


def test_mpremotes_knock_leaves_without_running_a_half_typed_line(monkeypatch):
    session, _ = served(monkeypatch, (0, b"set eye=3"), (100, b"\r\x03"), (100, b"set ic=1\r"))
    assert session.typed_settings == {}


def test_a_persons_ctrl_c_gives_up_the_question_and_stays(monkeypatch):
    session, _ = served(monkeypatch, (0, b"lunar\r"), (300, b"\x03"), (100, b"set ic=1\r"))
    assert session.typed_settings == {"ic": "1"}
