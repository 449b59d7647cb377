"""The logbook, settings and clock screens."""

from lunarian.core.compat import TYPE_CHECKING
from lunarian.handheld.forms import BUSY, NUMBERS, WORDS, ask, type_time
from lunarian.handheld.steps import offer_to_accept
from lunarian.handheld.widgets import BACK, MARK, OK, choose, page, tell, warn

if TYPE_CHECKING:
    from lunarian.handheld.device import Handheld
    from lunarian.handheld.widgets import Flow

_SETTINGS = "screen eye ic temp pressure lat lon course speed horizon height zone phase watch"


def logbook(device: "Handheld") -> "Flow[None]":
    reply = device.run("log", {"last": "1"})
    count = 0 if reply.refused_field else device.session.shelf.entries()
    if not count:
        yield from tell(reply, "Log")
    number = count
    while number:
        reply = device.run("log", {"entry": str(number)})
        key = yield from tell(reply, "Log", "4 older  6 newer", "46")
        if key in (OK, BACK):
            return
        number = min(max(number + (1 if key == "6" else -1), 1), count)


def settings(device: "Handheld") -> "Flow[None]":
    session, keys = device.session, _SETTINGS.split()
    names = [(WORDS[key] if key in WORDS else NUMBERS[key])[0] for key in keys]
    at: int | None = 0
    while (at := (yield from choose("Setup", names, at or 0))) is not None:
        key = keys[at]
        text = yield from ask(device, key, {}, False)
        if text:
            before = session.typed_settings, session.settings
            if (yield from tell(device.run("set", {key: text}), "Saved", "*undo      #ok")) == BACK:
                session.keep_settings(*before)


def _set_clock(device: "Handheld") -> "Flow[None]":
    while text := (yield from type_time(device, "")):
        rows = ["Press A when it", "is exactly", text[:10], text[11:]]
        if (yield from page("Set the clock", rows, "*back", MARK + BACK)) == MARK:
            if device.contact() is None:
                yield from warn([BUSY])
                continue
            reply = device.session.run("clock", {"time": text}, device.contact())
            if (yield from tell(reply, "Clock")) == OK:
                return


def clock(device: "Handheld") -> "Flow[None]":
    items = "Time and rate", "Set the clock", "Combine two", "Self-test"
    at: int | None = 0
    while (at := (yield from choose("Clock", items, at or 0))) is not None:
        if at == 1:
            yield from _set_clock(device)
            continue
        reply = device.run(("clock", "", "combine", "selftest")[at], {})
        if at == 2:
            yield from offer_to_accept(device, reply, "Combined")
        else:
            yield from tell(reply, "Clock")
