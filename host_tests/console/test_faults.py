"""What the console does when the firmware or the flash fails, and its rarer questions."""

import pytest

from lunarian.board.clock import Clock
from lunarian.commands.session import Session
from lunarian.console.console import Console
from lunarian.core.errors import Refusal
from lunarian.store.journal import Journal
from lunarian.store.shelf import Shelf
from support import SODUS_BAY

HERE = "set eye=2.44m lat=43 16.1N lon=76 58.8W"


class Terminal:
    def __init__(self, flash):
        self.written = []
        self.console = Console(
            Session(Shelf(str(flash)), Clock()), self.written.append, True, False
        )

    def __call__(self, *lines):
        """Returns what was written in answer to the last line."""
        for line in lines:
            self.written.clear()
            for byte in f"{line}\n".encode():
                self.console.feed(byte)
        return " ".join("".join(self.written).split())


@pytest.fixture
def terminal(tmp_path):
    terminal = Terminal(tmp_path)
    terminal(HERE)
    return terminal


def raising(error):
    def fail(*arguments, **options):
        raise error

    return fail


def test_a_fault_in_a_command_or_in_its_wording_is_a_refusal(terminal, monkeypatch):
    monkeypatch.setattr("lunarian.commands.upkeep.help.run_help", raising(KeyError("x")))
    assert terminal("help") == "Error: firmware: failed with KeyError('x'); run selftest >"
    monkeypatch.setattr("lunarian.wording.logbook.word_log", raising(KeyError("y")))
    assert "Error: firmware: failed with KeyError('y')" in terminal("log")
    monkeypatch.setattr("lunarian.wording.logbook.word_log", raising(Refusal("tables", "gone")))
    assert terminal("log") == "Error: tables: gone >"


def test_running_out_in_a_question_ends_it(terminal):
    assert terminal("almanac").endswith("body:")
    terminal.console.give_up()
    assert terminal.console.is_idle() and "memory: ran out" in "".join(terminal.written)


@pytest.mark.parametrize(
    ("method", "line", "words"),
    [
        ("records", "log", "Warning: The flash failed while the logbook was being read."),
        ("erase", "erase entries=1", "Error: log: the flash failed; the logbook is not erased"),
        ("append", "begin body=sun", "Error: command: the open series cannot be saved"),
    ],
)
def test_a_failing_flash_is_reported(terminal, monkeypatch, method, line, words):
    terminal(SODUS_BAY, "begin body=sun", "obs time=2025-08-18 11:58:00 dist=59 18.8")
    monkeypatch.setattr(Journal, method, raising(OSError(5)))
    assert words in terminal(line)


def test_a_flash_that_cannot_be_read_at_all_is_reported(tmp_path, monkeypatch):
    monkeypatch.setattr(Journal, "records", raising(OSError(5)))
    said = Terminal(tmp_path)("log")
    assert (
        "Error: log: the flash cannot be read" in said and "saved settings cannot be read" in said
    )


def test_a_saved_setting_that_is_no_longer_good_is_named(tmp_path):
    Shelf(str(tmp_path)).keep("settings", ["eye=900m", "colour=red", "temp=20C"])
    said = Terminal(tmp_path)("set format=text")
    assert "setting eye cannot be used" in said and "setting colour cannot be used" in said


def test_the_selftest_fails_on_a_wrong_sum_and_warns_of_a_small_heap(terminal, monkeypatch):
    terminal.console.session.heap_bytes = 180 * 1024
    assert "Warning: With 180 KiB of heap" in terminal("selftest")
    monkeypatch.setattr("lunarian.navigation.refraction.Air.refraction", lambda *_: 7)
    assert "Error: selftest: refraction gave 7, not 317665" in terminal("selftest")


def test_a_question_takes_now_for_a_time_once_the_clock_is_set(terminal):
    assert "Error: time: the clock is unset" in terminal("almanac", "sun", "now")
    assert "give the value alone" in terminal("time=now")
    terminal.console.cancel()
    assert terminal("clock time=2025-08-18 11:58:00", "almanac", "sun") == "time [now]:"
    assert terminal("").startswith("Sun 2025-08-18 11:58:0")


def test_obs_asks_for_one_reading_and_never_offers_the_last(terminal):
    terminal("clock time=2025-08-18 11:58:00", "begin body=sun")
    assert terminal("obs", "") == "dist:"
    assert "Distance 59°18.80'" in terminal("59 18.8")
    assert terminal("obs", "") == "dist:" and terminal("") == "hmoon:"


def test_clear_asks_for_the_parallax_only_without_true_altitudes(terminal):
    assert terminal("clear", "59.9", "70.3", "17.2", "") == "hp:"
    assert terminal("58.8").startswith("Cleared 60°")
    assert terminal("clear", "", "", "", "70.6") == "truebody:"


def test_a_refusal_names_its_field_when_it_is_printed():
    assert str(Refusal("eye", "is over 200~m")) == "eye: is over 200 m"
