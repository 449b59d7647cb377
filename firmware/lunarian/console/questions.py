"""Asks for a command's fields one by one."""

from lunarian.commands.request import COMMANDS, MAY_BE_EMPTY
from lunarian.core.compat import TYPE_CHECKING
from lunarian.core.errors import Refusal
from lunarian.core.times import iso_text
from lunarian.text.line import hint, parse

if TYPE_CHECKING:
    from collections.abc import Callable, Generator

    from lunarian.commands.session import Session
    from lunarian.text.reply import Reply

_READINGS = ("dist", "hmoon", "hbody")


def _is_wanted(command: str, key: str, fields: "dict[str, str]") -> bool:
    if command == "obs" and key in _READINGS:
        return not any(other in fields for other in _READINGS if other != key)
    if key in ("truebody", "hp"):
        return ("truemoon" in fields) == (key == "truebody")
    return key != "d4" or "d3" in fields


def _offer(session: "Session", command: str, key: str) -> str:
    if key == "time" and command != "gmt" and session.clock.now() is not None:
        return "now"
    if command == "obs":
        return ""  # the same reading twice would pass for agreement
    last = session.typed_settings.get(key, "")
    return last if command == "set" else session.last.get(key, last)


def interview(
    session: "Session", command: str, say: "Callable[[str], None]"
) -> "Generator[str, str, Reply]":
    """Yields each question and is sent its answer. A refused field is asked for again."""
    keys = COMMANDS[command][1]
    fields: dict[str, str] = {}
    say("Enter keeps [this], - leaves it out, Ctrl-C gives up.")
    pending = list(keys)
    while True:
        key = pending.pop(0)
        if _is_wanted(command, key, fields):
            offer = _offer(session, command, key)
            answer = (yield key + (" [%s]: " % offer if offer else ": ")).strip() or offer
            fields.pop(key, "")
            optional = (
                command in ("set", "obs")
                and key != "time"
                or key in MAY_BE_EMPTY + ("course", "speed")
            )
            try:
                if key == "time" and answer.lower() == "now":
                    # The moment of the answer, not that of the last question.
                    now_ms = session.clock.now()
                    if now_ms is None:
                        raise Refusal(key, "the clock is unset; expected " + hint(key))
                    # Plan and almanac want UTC; the others want the watch as it reads.
                    error_ms = session.settings.get("watch", 0) * (command in ("plan", "almanac"))
                    if error_ms:
                        say("Corrected for the accepted watch error.")
                    answer = iso_text(now_ms - error_ms, 3)
                if answer not in ("", "-"):
                    parse(key, answer)
                    fields[key] = " ".join(answer.split())
                elif not optional:
                    raise Refusal(key, "expected " + hint(key))
            except Refusal as refusal:
                say("Error: %s: %s" % refusal.args)
                pending.insert(0, key)
        if not pending:
            reply = session.run(command, fields)
            if reply.refused_field not in keys or not _is_wanted(
                command, reply.refused_field, fields
            ):
                return reply
            say("Error: " + reply.lines[0])
            session.last.update(fields)
            pending.append(reply.refused_field)
