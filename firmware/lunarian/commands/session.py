"""Runs one command against the state. Both fronts call this, from high on the stack."""

from lunarian.commands.request import (
    Request,
    declared,
    defaults,
    is_declared,
    restored,
    series_of,
)
from lunarian.commands.state import State
from lunarian.core.compat import TYPE_CHECKING, const, ticks_ms
from lunarian.core.errors import Refusal
from lunarian.core.heap import be_sparing, collect_ahead, is_in_pause, let_fill, note_garbage, tidy
from lunarian.core.loader import (
    CHECKING,
    PARSER,
    begin_job,
    borrow,
    clear_decks,
    drop_idle,
    load,
    load_ahead,
    load_in_passing,
)
from lunarian.text.reply import Reply

if TYPE_CHECKING:
    from collections.abc import Callable, Sequence

    from lunarian.board.clock import Clock
    from lunarian.commands.request import Reading
    from lunarian.store.shelf import Shelf

_OUT_OF_MEMORY = const(("memory", "ran out; try the command again"))
_TOO_MANY_SIGHTS = const(("memory", "ran out; forget some sights, or try last=20"))


class Session(State):
    def __init__(self, shelf: "Shelf", clock: "Clock") -> None:
        super().__init__(shelf, clock)
        self._likely, self._last_code = "lunar", ""
        self._to_load = [CHECKING, PARSER]
        self._after: Sequence[str] = ()
        self._typed: dict[str, str] = {}
        self._begun: Request | None = None  # with those fields, read while the next is typed
        self.make_way: Callable[[], None] = lambda: None  # the screens', before the largest

    def prepare(self, command: str, *modules: str, after: "Sequence[str]" = ()) -> None:
        """Names any command that is likely next, and what is wanted before it and after it."""
        begin_job()  # what was loaded ahead before may now give way
        self._likely, self._after, self._typed = command or self._likely, after, {}
        # The catalogue is the longest step, and no key comes straight after another.
        first = [CHECKING] if self._likely and not is_declared(self._likely) else []
        self._to_load = first + list(modules) + [PARSER]

    def read_ahead(self, fields: "dict[str, str]") -> None:
        """After `prepare`: names the fields that its command has so far."""
        self._typed = dict(fields)

    def idle(self) -> bool:
        """Takes a step in loading what will be wanted, and says whether there was one."""
        if self.clock.is_starting():
            return False
        try:
            if collect_ahead() or load_ahead(self._to_load):
                return True
            if self._likely:
                defaults()
                command, self._likely = self._likely, ""
                self._to_load += _modules_of(command) + list(self._after)
                self.shelf.entries()  # which it then remembers
                self._begun = Request(self, command, self._typed) if self._typed else None
                note_garbage()
                return True
        except Exception:  # the command will meet the fault itself, and report it
            self._likely = ""
        self._to_load.clear()
        return False

    def run(self, command: str, fields: "dict[str, str]", ticks: "int | None" = None) -> Reply:
        """Never raises: whatever goes wrong comes back as a refusal. `ticks` is its "now"."""
        self.started = ticks_ms() if ticks is None else ticks
        reply, traits = Reply(), ()
        try:
            begin_job()
            defaults()  # while nothing else takes room
            if command == "rework":
                slip = Request(self, command, fields)
                command, fields = load_in_passing("lunarian.commands.rework").take_mend(slip, reply)
                _note_idle_settings(slip, reply)
            traits = declared(command).traits
            notes, writes = reply.notes, self.shelf.writes
            for is_last_try in (False, True):
                reply = Reply()
                reply.notes += notes
                try:
                    code, wording = _modules_of(command)
                    request = self._request(command, fields)
                    reply.details["command"] = command
                    _note_idle_settings(request, reply)
                    if "large" in traits:
                        self.make_way()
                    self._make_way_for(command, code)
                    run = getattr(load(code), "run_" + command)
                    reply.wording = getattr(borrow(wording), "word_" + command)
                    if "long" in traits:
                        clear_decks(*self._after)
                        let_fill("large" in traits)
                    elif is_in_pause():
                        tidy()
                    run(request, reply)
                    break
                except MemoryError:
                    # Mostly there was room, but in pieces. Nothing may be saved twice, though.
                    if is_last_try or self.shelf.writes != writes:
                        raise
                run = None
                be_sparing(True)
                self._shed()
            self._remember(request)
        except Refusal as refusal:
            _refuse(reply, *refusal.args)
            reply.suspect(*refusal.other_suspects)
        except MemoryError:
            reply = Reply()  # lets go of whatever it held
            self._shed()
            reply.refuse(*(_TOO_MANY_SIGHTS if command == "fix" else _OUT_OF_MEMORY))
        except Exception as error:
            reply = failed(error)
        be_sparing(False)
        if reply.mends or "sights" in traits:
            self.mends = reply.mends
        self._likely, self._after = "", ()
        self._to_load = [CHECKING, PARSER]  # which may have given way
        reply.warnings += self.shelf.notices
        self.shelf.notices.clear()
        return reply

    def _request(self, command: str, fields: "dict[str, str]") -> Request:
        """Reading all of a lunar's fields at its last key would fill the heap, and add 0.1 s."""
        request, self._begun = self._begun, None
        if request and request.command == command and request.extend(fields):
            return request
        return Request(self, command, fields)

    def _make_way_for(self, command: str, code: str) -> None:
        """A full series, or a full round of sights, takes 9 KiB."""
        if code != self._last_code and not code.endswith(".series"):
            self.shelf.forget()
            self.parsed_series = None
        self._last_code = code
        if command == "end":
            series_of(self)  # while the parser has room

    def _shed(self) -> None:
        """Lets go of all that can be had again, since it may lie across every gap in the heap."""
        self.mends, self.parsed_series = [], None
        self.shelf.forget()
        self.make_way()
        drop_idle()

    def _remember(self, request: Request) -> None:
        if request.command == "set":
            self.last = {key: text for key, text in self.last.items() if key not in request.typed}
        else:
            self.last.update(request.typed)

    def restored(self, line: str) -> Request:
        return restored(self, line)

    def series(self) -> "tuple[Request, list[Reading]]":
        return series_of(self)

    def change(self, request: Request) -> None:
        request.keep_as_settings()


def _modules_of(command: str) -> "list[str]":
    module = declared(command).module
    return ["lunarian.commands." + module, "lunarian.wording." + module]


def _note_idle_settings(request: Request, reply: Reply) -> None:
    """Released programs send them, so they are not refused."""
    own = declared(request.command)
    used = own.asked + own.other + own.uses + ("format",)
    idle = sorted(key for key in request.typed if key not in used)
    if idle:
        reply.notes.append("No effect on %s: %s." % (request.command, ", ".join(idle)))


def _refuse(reply: Reply, field: str, message: str) -> None:
    reply.refuse(field, message)
    if field in defaults():
        reply.suspect(field)


def refused(field: str, message: str) -> Reply:
    reply = Reply()
    _refuse(reply, field, message)
    return reply


def _fault(field: str, message: str) -> Reply:
    """Unlike `refused`, it loads nothing."""
    reply = Reply()
    reply.refuse(field, message)
    return reply


def out_of_memory() -> Reply:
    return _fault(*_OUT_OF_MEMORY)


def failed(error: Exception) -> Reply:
    return _fault("firmware", "failed with %s; run selftest" % repr(error))
