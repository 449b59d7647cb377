"""Steps that several screens share. The forms are borrowed afresh for each, so that a small
heap can drop them while a sight is being reduced.
"""

from lunarian.core.compat import TYPE_CHECKING
from lunarian.core.loader import borrow
from lunarian.handheld.widgets import OK, tell

if TYPE_CHECKING:
    from typing import Any

    from lunarian.handheld.device import Handheld
    from lunarian.handheld.widgets import Flow
    from lunarian.text.reply import Reply


def forms() -> "Any":
    return borrow("lunarian.handheld.forms")


def complete(
    device: "Handheld", command: str, keys: str, fields: "dict[str, str]", at: int = 0
) -> "Flow[Reply | None]":
    """Fills in a form until the command takes it, going back to any field that is refused."""
    order = keys.split()
    while (yield from forms().fill(device, order, fields, at % len(order))):
        reply = device.run(command, fields)
        if not reply.refused_field:
            # The DR and the track are settings, so the next form starts from them.
            track = {key: fields[key] for key in fields if key in ("lat", "lon", "course", "speed")}
            reply.warnings += device.run("set", track).warnings
            return reply
        yield from tell(reply, "")
        at = order.index(reply.refused_field) if reply.refused_field in order else -1
    return None


def offer_to_accept(device: "Handheld", reply: "Reply", name: str) -> "Flow[bool]":
    """Shows a watch error, which key 1 accepts. False if the user goes back."""
    reply.more_lines = list(reply.more_lines)
    while True:
        key = yield from tell(reply, name, "*back 1accept #", "1")
        if key != "1":
            return key == OK
        before = device.session.typed_settings.get("watch", "0")
        if (yield from tell(device.run("accept", {}), "Accepted", "*undo      #ok")) == OK:
            return True
        reply.warnings += device.run("set", {"watch": before}).warnings
