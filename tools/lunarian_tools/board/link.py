"""A board's console, over its serial line."""

import json
import re
import secrets
import sys
import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from datetime import UTC, datetime, timedelta

import serial
from serial.tools import list_ports

from lunarian_tools.desk import JsonReply
from lunarian_tools.errors import UserError

_RASPBERRY_PI_USB_ID = 0x2E8A
PATIENCE_S = 30  # of silence: the longest search takes a few seconds on a Pico
KNOCK_S = 5
JSON_ENDING = " format=json"  # of every line that a program types
_QUESTION_S = 0.2
_CTRL_C, _CLEAR_LINE, _LEAVE_RAW_REPL, _SOFT_RESET = b"\x03", b"\x15", b"\x02", b"\x04"
_PROMPT, _REPL_PROMPT, _REBOOTED = b"> ", b">>> ", b"soft reboot"
_JSON_END = b"}\r\n"
_CONTROL_BUT_TAB = re.compile(rb"[\x00-\x08\x0a-\x1f]")


def find_port(port: str) -> str:
    if port != "auto":
        return port
    found = [each.device for each in list_ports.comports() if each.vid == _RASPBERRY_PI_USB_ID]
    if len(found) != 1:
        seen = f"there are several ({', '.join(found)})" if found else "none is plugged in"
        raise UserError(f"--port: expected one Pico 2 or Pico with MicroPython, but {seen}")
    return found[0]


def _reply_in(heard: bytes) -> JsonReply:
    """Takes the last reply, since one that fails half way is followed by its refusal."""
    rows = [row for row in heard.splitlines() if row.startswith(b"{")]
    if not rows:
        raise UserError("the board has stopped answering")
    try:
        return json.loads(rows[-1])
    except ValueError:
        raise UserError("the board's reply was cut short; try again") from None


class Link:
    def __init__(self, line: serial.Serial) -> None:
        self.line = line

    def _read_until(self, patience_s: float, is_whole: Callable[[bytearray], object]) -> bytes:
        data, heard = bytearray(), time.monotonic()
        while time.monotonic() - heard < patience_s:
            if chunk := self.line.read(self.line.in_waiting or 1):
                data += chunk
                heard = time.monotonic()
                if is_whole(data):
                    break
        return bytes(data)

    def receive(self, patience_s: float, *endings: bytes) -> bytes:
        """Reads until a line is a JSON object, or the text has one of the endings, or it stops."""
        return self._read_until(patience_s, lambda data: data.endswith((_JSON_END, *endings)))

    def answer(self) -> bytes:
        """Reads up to a prompt or a question. A reply may stop at a colon too, but briefly."""
        heard = b""
        while not heard.endswith((_JSON_END, b"\n" + _PROMPT)):
            row = heard.rpartition(b"\n")[2]
            is_question = row.endswith(b": ") and not row.startswith(b"{")
            more = self._read_until(_QUESTION_S if is_question else PATIENCE_S, bool)
            if not more:
                break
            heard += more
        return heard

    def type(self, text: str) -> None:
        self.line.reset_input_buffer()
        self.line.write((text + JSON_ENDING).encode())

    def _press_return(self) -> bytes:
        self.line.write(b"\r")
        return self.receive(PATIENCE_S, _JSON_END + _PROMPT)

    def exchange(self, text: str) -> JsonReply:
        """Returns a line's reply, even a refusal, and leaves the console in the format it had."""
        self.type(text)
        heard = self._press_return()
        reply = _reply_in(heard)
        # Only in text does the console echo. On `set`, the format that a line asks for is kept.
        was_text = JSON_ENDING.encode() in heard.partition(b"{")[0]
        if was_text and text.split()[0] == "set":
            self.line.write(b"set format=text\r")
            self.receive(PATIENCE_S, b"\n" + _PROMPT)
        return reply

    def enter(self) -> JsonReply:
        reply = _reply_in(self._press_return())
        if "error" in reply:
            raise UserError(f"the board says: {reply['error']}")
        return reply

    def ask(self, text: str) -> JsonReply:
        self.type(text)
        return self.enter()

    def stop(self) -> None:
        """The first Ctrl-C may only cancel a question."""
        for _ in range(2):
            self.line.write(_CTRL_C)
            self.receive(0.3, _REPL_PROMPT)

    def restart(self) -> None:
        self.stop()
        self.line.write(_LEAVE_RAW_REPL + _SOFT_RESET)
        heard = self._read_until(KNOCK_S, lambda data: _REBOOTED in data)
        if _REBOOTED in heard and not heard.endswith(_PROMPT):
            self.receive(PATIENCE_S, _PROMPT)

    def _answers_a_knock(self) -> bool:
        """The knock is an unknown word, which the console quotes: no other reply passes for it."""
        word = f"knock{secrets.token_hex(3)}"
        answer = re.compile(rb"\{.*'%s'.*\}\r\n" % word.encode())
        self.line.reset_input_buffer()
        # Ctrl-U clears a half-typed line. In JSON mode it spoils that line, so another goes first.
        self.line.write(_CLEAR_LINE + f"knock format=json\r{word} format=json\r".encode())
        heard = self._read_until(
            KNOCK_S, lambda data: answer.search(data) or data.endswith(_REPL_PROMPT)
        )
        return bool(answer.search(heard))

    def wake(self) -> None:
        """Makes sure that the console is listening, restarting the board only if it is not."""
        if self._answers_a_knock():
            return
        self.restart()
        if not self._answers_a_knock():
            raise UserError("--port: Lunarian does not answer there; run lunarian flash")


@contextmanager
def connected(port: str) -> Iterator[Link]:
    device = find_port(port)
    try:
        with serial.Serial(device, 115200, timeout=0.05, write_timeout=5) as line:
            yield Link(line)
    except serial.SerialException as error:
        raise UserError(f"--port: {device} cannot be used: {error}") from None


def relay_console(port: str) -> None:
    with connected(port) as link:
        link.wake()
        if sys.stdin.isatty():
            _terminal(link.line)
            return
        for typed in sys.stdin.buffer:
            if typed := _CONTROL_BUT_TAB.sub(b"", typed.strip()):
                link.receive(0.02)
                link.line.write(typed + b"\r")
                rows = link.answer().decode(errors="replace").splitlines()
                echoed = bool(rows) and not rows[0].startswith("{")
                print("\n".join(row for row in rows[echoed:] if row != "> "), flush=True)


def _terminal(line: serial.Serial) -> None:
    from serial.tools.miniterm import Miniterm

    print("Connected. Ctrl-] leaves.\n> ", end="", flush=True)
    line.timeout = 1
    terminal = Miniterm(line, eol="cr")
    terminal.raw = True
    terminal.set_tx_encoding("utf-8")
    terminal.start()
    terminal.join(True)
    terminal.join()
    terminal.console.cleanup()
    print()


def show_clock(port: str, set_it: bool) -> None:
    with connected(port) as link:
        link.wake()
        warnings = []
        if set_it:
            # The board takes the time to be that of the return key, so that is sent on the dot.
            due = datetime.now(UTC) + timedelta(seconds=0.5)
            link.type(f"clock time={due.isoformat(timespec='milliseconds')}")
            time.sleep(max((due - datetime.now(UTC)).total_seconds(), 0))
            warnings = link.enter().get("warnings", [])
        link.ask("clock")  # loads the command, so that the next answer comes at once
        reply = link.ask("clock")
        now = datetime.now(UTC)
    if reply["set"]:
        fast_s = (datetime.fromisoformat(reply["time"]) - now).total_seconds()
        print(f"The board's clock reads {reply['time']}, {fast_s:+.1f} s from this computer's.")
    else:
        print(f"The board's clock is unset ({reply['source']}). Set it with --set.")
    for warning in warnings:
        print(f"Warning: {warning}")
