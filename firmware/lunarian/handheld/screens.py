"""The main menu, and what each of its items does."""

from lunarian.board.ssd1306 import COLUMNS
from lunarian.core.compat import TYPE_CHECKING
from lunarian.core.errors import Refusal
from lunarian.core.loader import borrow
from lunarian.core.times import time_text
from lunarian.handheld.forms import ask, fill, mark, type_time
from lunarian.handheld.widgets import BACK, MARK, OK, edit, frame, page, tell, warn
from lunarian.text.line import parse, split_line
from lunarian.text.reply import watch_text, wrapped

if TYPE_CHECKING:
    from lunarian.handheld.device import Handheld
    from lunarian.handheld.widgets import Flow
    from lunarian.text.reply import Reply

_MENU = ("", "1 Plan   5 Fix", "2 Lunar  6 Log", "3 Series 7 Setup", "4 Sight  8 Clock")
_KINDS = {"1": "dist", "2": "hmoon", "3": "hbody"}


def main_menu(device: "Handheld") -> "Flow[None]":
    session, key = device.session, ""
    while not "1" <= key <= "8":
        if session.shelf.notices:
            yield from warn(list(session.shelf.notices))
            session.shelf.notices.clear()
        now_ms = session.clock.now(None, False)
        rows = ["Clock unset" if now_ms is None else time_text(now_ms - 500, 0)[5:]]
        error_ms = session.settings.get("watch")
        footer = watch_text(error_ms).replace("~", " ") if error_ms else ""
        key = yield frame("Lunarian", rows + list(_MENU), footer)
    if key < "6":
        yield from (_plan, _lunar, _series, _sight, _fix)[int(key) - 1](device)
    else:
        yield from borrow("lunarian.handheld.upkeep").SCREENS[int(key) - 6](device)


def _form(
    device: "Handheld", command: str, keys: str, fields: "dict[str, str]", at: int = 0
) -> "Flow[Reply | None]":
    """Fills in a form until the command takes it, going back to any field that is refused."""
    order = keys.split()
    while (yield from fill(device, order, fields, at % len(order))):
        reply = device.run(command, fields)
        if not reply.refused_field:
            # The DR and the track are settings, so the next form starts from them.
            track = {key: fields[key] for key in ("lat", "lon", "course", "speed") if key in fields}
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


def _plan(device: "Handheld") -> "Flow[None]":
    fields: dict[str, str] = {}
    keys = "lat lon" if device.session.clock.now() is not None else "time lat lon"
    while reply := (yield from _form(device, "plan", keys, fields, -1 if fields else 0)):
        if (yield from tell(reply, "Plan")) == OK:
            return


def _lunar(device: "Handheld") -> "Flow[None]":
    fields: dict[str, str] = {}
    keys = "body limb time dist hmoon hbody lat lon"
    while reply := (yield from _form(device, "lunar", keys, fields, -1 if fields else 0)):
        if (yield from offer_to_accept(device, reply, "Lunar")):
            return


def _sight(device: "Handheld") -> "Flow[None]":
    fields: dict[str, str] = {}
    keys = "body time alt lat lon course speed"
    while reply := (yield from _form(device, "sight", keys, fields, 2 if fields else 0)):
        if (yield from tell(reply, "Sight", "*undo      #ok")) == OK:
            return
        last = str(len(device.session.shelf.lines("sights")))
        yield from warn(device.run("forget", {"sight": last}).warnings)


def _fix(device: "Handheld") -> "Flow[None]":
    while (yield from tell(device.run("fix", {}), "Fix", "*back 0forget #", "0")) == "0":
        answer = yield from edit("Forget sight", "__", "00", ("",), 0, "00: all of them")
        if answer:
            which = {"sight": answer[0]} if int(answer[0]) else {}
            yield from tell(device.run("forget", which), "Fix")
            if not which:
                return


def _confirm(question: str) -> "Flow[bool]":
    return (yield from page("Sure?", list(wrapped(question, COLUMNS)), "*no       #yes", OK + BACK)) == OK


def _series(device: "Handheld") -> "Flow[None]":
    session, kind, last = device.session, "dist", ""
    while True:
        try:
            lines = session.open_series()
        except Refusal:
            reply = yield from _form(device, "begin", "body limb lat lon course speed", {})
            if not reply:
                return
            yield from warn(reply.warnings)
            continue
        body = parse("body", split_line(lines[0])[1]["body"])
        choices = [">" if each == kind else " " for each in ("dist", "hmoon", "hbody")]
        rows = ["%s1 dist %s2 Moon" % tuple(choices[:2]), "%s3 %s" % (choices[2], body[:13])]
        rows += ["A MARK 0 by hand", "9 cancel series"] + list(wrapped(last, COLUMNS))[:2]
        shown, key = frame("Series: %d taken" % (len(lines) - 1), rows, "*undo      #end"), ""
        while not key and lines is session.shelf.lines("series"):
            key = yield shown
        kind = _KINDS.get(key, kind)
        if key in (MARK, "0"):
            last = (yield from _reading(device, key, kind, body, len(lines) == 1)) or last
        elif key == OK:
            reply = device.run("end", {})
            if reply.refused_field:
                yield from tell(reply, "")
            elif (yield from offer_to_accept(device, reply, "Series")):
                return
            elif session.shelf.lines("series")[-1] == "end":
                yield from warn(device.run("undo", {}).warnings)
        elif key in (BACK, "9"):
            whole = key == "9" or len(lines) == 1
            question = "Cancel the series?" if whole else "Take back reading %d?" % (len(lines) - 1)
            if (yield from _confirm(question)):
                reply, last = device.run("cancel" if whole else "undo", {}), ""
                yield from warn(reply.warnings)
                if whole:
                    return


def _reading(device: "Handheld", key: str, kind: str, body: str, first: bool) -> "Flow[str]":
    """Takes one reading of a series, and returns its line."""
    if key == MARK:
        time = yield from mark(device)
    else:
        time = yield from type_time(device, device.session.last.get("time", ""), first)
    fields = {"time": time or "", "body": body}
    while time and (text := (yield from ask(device, kind, fields, False))):
        fields[kind] = text
        reply = device.run("obs", {"time": time, kind: text})
        if not reply.refused_field:
            yield from warn(reply.warnings)
            return reply.lines[0].replace("Distance", "")
        yield from tell(reply, "")
        if reply.refused_field != kind:
            break
    return ""
