"""Runs one command against the settings, the clock and the logbook. Both fronts call this."""

from lunarian.commands.request import COMMANDS, Request, merged
from lunarian.core.compat import TYPE_CHECKING, ticks_ms
from lunarian.core.errors import Refusal
from lunarian.core.loader import drop_idle, load
from lunarian.text.line import parse, shown, split_line, suggestion
from lunarian.text.reply import Reply, quote, record

if TYPE_CHECKING:
    from collections.abc import Iterator
    from typing import Any

    from lunarian.board.clock import Clock
    from lunarian.commands.request import Reading
    from lunarian.store.shelf import Shelf


class Session:
    def __init__(self, shelf: "Shelf", clock: "Clock") -> None:
        self.shelf, self.clock = shelf, clock
        self.json = False
        self._series: tuple[list[str], Request, list[Reading]] | None = None
        self.started = ticks_ms()
        self.last: dict[str, str] = {}  # offered again when a field is asked for
        self.settings: dict[str, Any] = {}
        self.typed_settings: dict[str, str] = {}
        for line in shelf.lines("settings"):
            key, _, text = line.partition("=")
            self.typed_settings[key] = text
            try:
                self.settings["ic" if key == "ie" else key] = parse(key, text)
            except Refusal:
                shelf.notices.append("The saved setting %s cannot be used." % shown(key))

    def run(self, command: str, fields: "dict[str, str]", ticks: "int | None" = None) -> Reply:
        """Never raises: whatever goes wrong comes back as a refusal. `ticks` is its "now"."""
        self.started = ticks_ms() if ticks is None else ticks
        reply = Reply()
        try:
            if command not in COMMANDS:
                guess = suggestion(command, list(COMMANDS))
                raise Refusal("command", "'%s' is unknown; %s" % (shown(command), guess))
            if fields:
                load("lunarian.text.fields")
            request = Request(self, command, fields)
            if command == "end":
                self.series()  # parsed now, so that the parser can make way for the solver
            module = load("lunarian.commands." + COMMANDS[command][0])
            getattr(module, "run_" + command)(request, reply)
            if command == "set":
                for key in fields:
                    self.last.pop(key, "")
            else:
                self.last.update(request.typed)
        except Refusal as refusal:
            reply = refused(*refusal.args)
        except MemoryError:
            drop_idle()
            reply = out_of_memory()
        except Exception as error:
            reply = refused("firmware", "failed with %s; run selftest" % repr(error))
        reply.warnings += self.shelf.notices
        self.shelf.notices.clear()
        return reply

    def restored(self, line: str) -> Request:
        """A command kept on flash, with the settings it had then."""
        request = Request(self, *split_line(line))
        request.settings = {}
        return request

    def open_series(self) -> "list[str]":
        lines = self.shelf.lines("series")
        if not lines or not lines[0].startswith("begin") or lines[-1] == "end":
            raise Refusal("command", "no series is open; start one with begin")
        return lines

    def series(self) -> "tuple[Request, list[Reading]]":
        """The open series' `begin` and its readings. They are parsed once, and then added to."""
        lines = self.open_series()
        if self._series is None or self._series[0] is not lines:
            readings = [self.restored(line).reading() for line in lines[1:]]
            self._series = lines, self.restored(lines[0]), readings
        return self._series[1:]

    def change(self, request: Request) -> None:
        """Makes a request's settings the session's."""
        typed, values = merged(self.typed_settings, request.typed), dict(self.settings)
        values.update(request.values)
        typed.pop("format", "")
        values.pop("format", "")
        self.keep_settings(typed, values)

    def keep_settings(self, typed: "dict[str, str]", values: "dict[str, Any]") -> None:
        changed = typed != self.typed_settings
        self.typed_settings, self.settings = typed, values
        if changed:
            self.shelf.keep("settings", ["%s=%s" % item for item in sorted(typed.items())])

    def log(self, command: str, inputs: "dict[str, str]", reply: Reply, obs: "list[str]") -> bool:
        """Writes a logbook entry: its number, the reply's text, and the whole as JSON."""

        warned = ["It had warnings"] if reply.warnings else []

        def pieces(number: int) -> "Iterator[str]":
            yield "%d\t%s\t" % (number, "|".join([command] + reply.lines[:3] + warned))
            yield '{"entry": %d, "command": "%s", "inputs": ' % (number, command)
            yield record((key, quote(inputs[key])) for key in sorted(inputs))
            for index, line in enumerate(obs):
                yield (", " if index else ', "obs": [') + quote(line)
            yield "]" if obs else ""
            yield from reply.json_pieces(", ")

        number = self.shelf.add_entry(pieces)
        if number:
            reply.put("entry", str(number))
        return bool(number)


def refused(field: str, message: str) -> Reply:
    reply = Reply()
    reply.refused_field = field
    reply.lines.append(field + ": " + message)
    reply.put("error", quote(field + ": " + message))
    reply.put("field", quote(field))
    return reply


def out_of_memory() -> Reply:
    return refused("memory", "ran out; try the command again")
