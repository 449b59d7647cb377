"""`Navigator(port=...)`, against the compiled firmware in float32 MicroPython on a pty."""

import shutil
import signal

import pytest
from test_board import Board

from lunarian import Navigator, Refusal
from lunarian_tools.board import link
from lunarian_tools.board.image import build_image
from sheet_support import LUNAR


@pytest.fixture(scope="module")
def image(tmp_path_factory):
    folder = tmp_path_factory.mktemp("image")
    build_image(folder, (2025, 2025))
    return folder


@pytest.fixture
def board(image, tmp_path):
    with Board(shutil.copytree(image, tmp_path / "flash")) as running:
        yield running


def said_to(board, line):
    """What someone at a terminal is told, with no knock beforehand."""
    with link.connected(board.port) as terminal:
        terminal.receive(0.1)
        terminal.line.write(line.encode() + b"\r")
        return terminal.answer().decode()


def test_the_board_does_the_work_and_keeps_the_state(board):
    with Navigator(port=board.port, eye=3) as navigator:
        assert navigator.selftest().precision == "single"
        answer, on_desktop = navigator.lunar(**LUNAR), Navigator().lunar(**LUNAR)
        assert list(answer) == list(on_desktop)
        assert abs(answer.utc - on_desktop.utc).total_seconds() < 0.3
        assert navigator.help("lunar").help == Navigator().help("lunar").help
        assert navigator.lunar(**LUNAR | {"hmoon": "", "dist": "59°\n18.8′"}).entry == 2
    with Navigator(port=board.port) as navigator:
        assert navigator.set().eye_m == 3 and navigator.log().entries[0].utc == answer.utc


def test_a_boards_refusal_can_be_reworked(board):
    with Navigator(port=board.port) as navigator:
        with pytest.raises(Refusal) as caught:
            navigator.lunar(**LUNAR | {"dist": 49 + 18.8 / 60})
        assert caught.value.field == caught.value.mends[0].suspect == "dist"
        navigator.set(screen="night")
        assert navigator.rework().watch_error_s == pytest.approx(83.8, abs=0.3)
        with pytest.raises(Refusal, match="^body: is missing"):  # and is not asked for
            navigator.almanac()


@pytest.mark.parametrize("form", ["text", "json"])
def test_the_console_is_left_in_the_format_that_it_had(board, form):
    board.tool("console", input=f"set format={form}\n")
    with Navigator(port=board.port, eye=3) as navigator:
        for eye_m in range(5):
            assert navigator.set(eye=eye_m).eye_m == eye_m and navigator.log().count == 0
        with pytest.raises(Refusal):
            navigator.set(eye=999)
        assert said_to(board, "log").startswith("{") == (form == "json")
    assert said_to(board, "log").startswith("{") == (form == "json")


@pytest.mark.parametrize(
    "text",
    ["sun eye=9", "sun\rset eye=9", "sun\nlog", "sun\x03", "sunn\x08", "sunn\x7f", "\x15sun"],
)
def test_text_never_becomes_another_key_or_command(board, text):
    with Navigator(port=board.port) as on_board:
        for navigator in (on_board, Navigator()):
            with pytest.raises(Refusal, match="^body: "):
                navigator.almanac(body=text, time=LUNAR["time"])
            with pytest.raises(Refusal, match="is not a key"):
                navigator.almanac(**{text: "1"})
            with pytest.raises(Refusal, match="^command: "):
                navigator.run(text)
            assert navigator.set().eye_m == 0


def test_a_line_may_have_400_bytes_and_no_more(board):
    room = 400 - len("set lat=1.° format=json".encode())
    with Navigator(port=board.port) as navigator:
        assert navigator.set(lat=f"1.{'0' * room}°").lat_deg == 1
        with pytest.raises(Refusal, match="^line: .* 400; shorten lat"):
            navigator.set(lat=f"2.{'0' * (room + 1)}°")
        assert navigator.set().lat_deg == 1


def test_a_late_reply_is_not_taken_for_the_next_commands(board, monkeypatch):
    with Navigator(port=board.port) as navigator:
        with monkeypatch.context() as impatient:
            impatient.setattr(link, "PATIENCE_S", 0.2)
            board._process.send_signal(signal.SIGSTOP)
            with pytest.raises(ConnectionError, match="no answer to lunar"):
                navigator.lunar(**LUNAR)
        board._process.send_signal(signal.SIGCONT)
        assert navigator.log().count == 1


def test_a_board_that_is_unplugged_is_a_connection_error(image, tmp_path):
    with Board(shutil.copytree(image, tmp_path / "flash")) as board:
        navigator = Navigator(port=board.port)
    with navigator, pytest.raises(ConnectionError, match="^port: "):
        navigator.log()


def test_a_board_without_lunarian_is_refused(tmp_path, monkeypatch):
    monkeypatch.setattr(link, "KNOCK_S", 0.5)
    monkeypatch.setattr(link, "PATIENCE_S", 0.5)
    with Board(tmp_path / "flash") as board, pytest.raises(Refusal, match="^port: .*flash"):
        Navigator(port=board.port)
