"""The series screen."""

from lunarian.board.ssd1306 import COLUMNS
from lunarian.core.compat import TYPE_CHECKING
from lunarian.core.errors import Refusal
from lunarian.handheld.steps import complete, forms, offer_to_accept
from lunarian.handheld.widgets import BACK, MARK, OK, frame, page, tell, warn
from lunarian.text.reply import wrapped

if TYPE_CHECKING:
    from lunarian.handheld.device import Handheld
    from lunarian.handheld.widgets import Flow

_KINDS = {"1": "dist", "2": "hmoon", "3": "hbody"}


def _confirm(question: str) -> "Flow[bool]":
    rows = list(wrapped(question, COLUMNS))
    return (yield from page("Sure?", rows, "*no       #yes", OK + BACK)) == OK


def series(device: "Handheld") -> "Flow[None]":
    session, kind, last = device.session, "dist", ""
    while True:
        try:
            begin, taken = session.series()
        except Refusal:
            reply = yield from complete(device, "begin", "body limb lat lon course speed", {})
            if not reply:
                return
            yield from warn(reply.warnings)
            continue
        body, count = begin.need("body"), len(taken)
        choices = [">" if each == kind else " " for each in ("dist", "hmoon", "hbody")]
        rows = ["%s1 dist %s2 Moon" % tuple(choices[:2]), "%s3 %s" % (choices[2], body[:13])]
        rows += ["A MARK 0 by hand", "9 cancel series"] + list(wrapped(last, COLUMNS))[:2]
        # An empty key comes round again, and so shows what the console has added.
        key = yield frame("Series: %d taken" % count, rows, "*undo      #end")
        kind = _KINDS.get(key, kind)
        if key in (MARK, "0"):
            last = (yield from _reading(device, key, kind, body, not count)) or last
        elif key == OK:
            reply = device.run("end", {})
            if reply.refused_field:
                yield from tell(reply, "")
            elif (yield from offer_to_accept(device, reply, "Series")):
                return
            elif session.shelf.lines("series")[-1] == "end":
                yield from warn(device.run("undo", {}).warnings)
        elif key in (BACK, "9"):
            whole = key == "9" or not count
            question = "Cancel the series?" if whole else "Take back reading %d?" % count
            if (yield from _confirm(question)):
                reply, last = device.run("cancel" if whole else "undo", {}), ""
                yield from warn(reply.warnings)
                if whole:
                    return


def _reading(device: "Handheld", key: str, kind: str, body: str, first: bool) -> "Flow[str]":
    """Takes one reading of a series, and returns its line."""
    if key == MARK:
        time = yield from forms().mark(device)
    else:
        time = yield from forms().type_time(device, device.session.last.get("time", ""), first)
    fields = {"time": time or "", "body": body}
    while time and (text := (yield from forms().ask(device, kind, fields, False))):
        fields[kind] = text
        reply = device.run("obs", {"time": time, kind: text})
        if not reply.refused_field:
            yield from warn(reply.warnings)
            return reply.lines[0].replace("Distance", "")
        yield from tell(reply, "")
        if reply.refused_field != kind:
            break
    return ""
