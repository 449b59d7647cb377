"""One line in, one reply out, as text or JSON."""

from lunarian import VERSION
from lunarian.commands.request import COMMANDS
from lunarian.commands.session import out_of_memory, refused
from lunarian.console.editor import LineEditor, decoded
from lunarian.core.compat import TYPE_CHECKING, const
from lunarian.core.errors import Refusal
from lunarian.core.loader import load, rest
from lunarian.text.line import LONGEST_LINE, shown, split_line
from lunarian.text.reply import wrapped

if TYPE_CHECKING:
    from collections.abc import Callable, Generator

    from lunarian.commands.session import Session
    from lunarian.text.reply import Reply

WIDTH = const(40)


def _text_of(line: bytes) -> str:
    if len(line) > LONGEST_LINE:
        raise Refusal("line", "is too long; expected up to %d bytes" % LONGEST_LINE)
    text = decoded(line)
    if text is None or line and min(line) < 32:
        field, parts = "line", line.split(b"=")
        for before, value in zip(parts, parts[1:]):
            if decoded(value) is None or value and min(value) < 32:
                field = shown(decoded((before.split() or [b""])[-1]) or field).lower()
                break
        raise Refusal(field, "holds bytes that are not text; expected UTF-8")
    return text[1:] if line.startswith(b"\xef\xbb\xbf") else text


class Console:
    """At a terminal it echoes, prompts and asks, until the format is set to JSON."""

    def __init__(
        self,
        session: "Session",
        write: "Callable[[str], object]",
        terminal: bool,
        echo: bool = True,
    ) -> None:
        self.session, self._write, self.terminal = session, write, terminal
        self._echo = write if terminal and echo else None
        self._editor = LineEditor()
        self._interview: Generator[str, str, Reply] | None = None
        self._question = ""

    def is_talking(self) -> bool:
        return self.terminal and not self.session.json

    def is_idle(self) -> bool:
        return not (self._editor.length or self._interview)

    def greet(self, extra: str = "") -> None:
        if self.is_talking():
            self.say("Lunarian %s. Type help.%s" % (VERSION, extra and " " + extra))
        self.prompt()

    def say(self, line: str) -> None:
        for row in wrapped(line, WIDTH):
            self._write(row + "\n")

    def prompt(self) -> None:
        if self.is_talking():
            self._write(self._question if self._interview else "> ")

    def feed(self, byte: int) -> None:
        line = self._editor.feed(byte, None if self.session.json else self._echo)
        if line is not None:
            self.take(line)
            self.prompt()
            rest()  # now, while nobody is waiting

    def cancel(self) -> None:
        self._editor.length, self._interview = 0, None
        if self.is_talking():
            self._write("^C\n")

    def give_up(self) -> None:
        """After the heap ran out part of the way through a reply or a question."""
        self._interview = None
        self._write("\n")
        self._show(out_of_memory(), self.session.json)
        self.prompt()

    def take(self, line: bytes) -> None:
        session, form = self.session, ""
        try:
            text = _text_of(line)
            if self._interview:
                if "=" in text:
                    raise Refusal("line", "give the value alone, or Ctrl-C to give up")
                self._question = self._interview.send(text)
                return
            command, fields = split_line(text)
            if not (command or fields):
                return
            if not fields and self.is_talking() and command in COMMANDS and COMMANDS[command][1]:
                interview = load("lunarian.console.questions").interview(session, command, self.say)
                self._question, self._interview = next(interview), interview
                return
            form = fields.get("format", "").lower()
            reply = session.run(command, fields)
        except StopIteration as finished:
            self._interview, reply = None, finished.value
        except Refusal as refusal:
            reply = refused(*refusal.args)
        try:
            self._show(reply, form == "json" or session.json and form != "text")
        except Refusal as refusal:  # a worksheet reads the tables as it is written out
            self._write("\n")
            self._show(refused(*refusal.args), session.json)

    def _show(self, reply: "Reply", as_json: bool) -> None:
        if as_json:
            for piece in reply.json_pieces():
                self._write(piece)
            self._write("\n")
            return
        if reply.refused_field:
            reply.lines[0] = "Error: " + reply.lines[0]
        for row in reply.rows(WIDTH):
            self._write(row)
            self._write("\n")
        for warning in reply.warnings:
            self.say("Warning: " + warning)
