"""Asks for a command's fields one by one."""

from lunarian.commands.catalogue import COMMANDS, hint_for
from lunarian.core.compat import TYPE_CHECKING, const
from lunarian.core.errors import Refusal
from lunarian.core.times import iso_text
from lunarian.navigation.reading import READING_KINDS
from lunarian.store.track import StoredTrack
from lunarian.text.fields import value_of
from lunarian.text.keys import KEYS

if TYPE_CHECKING:
    from collections.abc import Callable, Generator

    from lunarian.commands.reply import Reply
    from lunarian.commands.session import Session


_READ_OFF = const(("dist", "alt", "bearing", "run"))
_FROM_THE_TRACK = const(("lat", "lon", "course", "speed"))


def _is_wanted(command: str, key: str, fields: "dict[str, str]") -> bool:
    """Says whether a key is still to be asked for, given the fields so far."""
    if command == "obs" and key in READING_KINDS:
        return not any(other in fields for other in READING_KINDS if other != key)
    if key in ("truebody", "hp"):
        return ("truemoon" in fields) == (key == "truebody")
    return key != "d4" or "d3" in fields


def _has_reading(command: str) -> bool:
    declared = COMMANDS[command]
    return any(key in _READ_OFF for key in declared.asked + declared.other)


def _offer(session: "Session", command: str, key: str) -> str:
    """Returns the answer that Enter alone will give, or nothing."""
    if key == "time" and command != "gmt" and session.clock.now() is not None:
        return "now"
    if command == "obs":
        return ""  # the same reading twice would pass for agreement
    last = session.typed_settings.get(key, "")
    return last if command == "set" else session.last.get(key, last)


def _checked(session: "Session", command: str, key: str, answer: str) -> "str | None":
    """Returns the text for a field, or None to leave it out. It refuses a bad answer."""
    hint = hint_for(command, key)
    if answer in ("", "-"):
        if not (key in COMMANDS[command].optional or KEYS[key].empty == ""):
            raise Refusal(key, "expected " + hint)
        return None
    if key == "time" and answer.lower() == "now":
        now_ms = session.clock.now()  # the moment of the answer, not that of the last question
        if now_ms is None:
            raise Refusal(key, "the clock is unset; expected " + hint)
        # With no reading to time, the command takes the clock itself, and corrects it.
        return iso_text(now_ms, 3) if _has_reading(command) else None
    value_of(key, answer, hint)
    return " ".join(answer.split())


def interview(
    session: "Session", command: str, say: "Callable[[str], None]"
) -> "Generator[str, str, Reply]":
    """Yields each question and is sent its answer. A refused field is asked for again."""
    keys = COMMANDS[command].asked
    fields: dict[str, str] = {}
    say("Enter keeps [this], - leaves it out, Ctrl-C gives up.")
    on_track = StoredTrack(session.shelf).is_running() and command != "dr"
    pending = [key for key in keys if not (on_track and key in _FROM_THE_TRACK)]
    while True:
        while pending:
            key = pending.pop(0)
            if not _is_wanted(command, key, fields):
                continue
            offer = _offer(session, command, key)
            answer = (yield key + (" [%s]: " % offer if offer else ": ")).strip() or offer
            fields = {other: text for other, text in fields.items() if other != key}
            try:
                if text := _checked(session, command, key, answer):
                    fields[key] = text
            except Refusal as refusal:
                say("Error: %s: %s" % refusal.args)
                pending.insert(0, key)
        reply = session.run(command, fields)
        field = reply.refused_field
        if reply.mends or not (field and field in keys and _is_wanted(command, field, fields)):
            return reply
        say("Error: " + reply.lines[0])
        session.last.update(fields)
        pending.append(field)
