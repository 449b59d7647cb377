"""The open series: its last reading, and the way to its answer."""

from lunarian.almanac.bodies import title
from lunarian.core.angles import degrees_minutes
from lunarian.core.compat import TYPE_CHECKING, const
from lunarian.core.times import clock_text
from lunarian.handheld.canvas import TOP
from lunarian.handheld.controls import choose, confirm, draw_message, swallow_reading
from lunarian.handheld.entry import limb_of
from lunarian.handheld.flow import BACK, CONFIRM, KEY, KEY_OR_TICK, OK, OTHER, Go, Run, Visit
from lunarian.handheld.marking import BY_HAND, by_hand
from lunarian.navigation.reading import READING_KINDS
from lunarian.store.track import StoredTrack
from lunarian.text.phrases import limb_text

if TYPE_CHECKING:
    from lunarian.commands.request import Request
    from lunarian.handheld.device import Handheld
    from lunarian.handheld.flow import Flow
    from lunarian.navigation.reading import Reading


# The settings of which a series keeps its own copy, and that the keypad can change.
_OWN_SETTINGS = const(
    "eye ic temp pressure horizon shore height arc phase drerror lat lon course speed"
)


def name_of(reading: "Reading", body: str) -> str:
    return title(("distance", "moon", body)[READING_KINDS.index(reading.kind)])


def _draw(device: "Handheld", begin: "Request", readings: "list[Reading]") -> None:
    canvas, body = device.canvas, begin.need("body")
    hints = "A MARK", "B more", "# finish"
    if not readings:
        text = "%s to the|Moon's %s limb.|MARK each reading."
        text %= title(body), limb_text(begin.far_limb())
        draw_message(canvas, "Series begun", text.split("|"), hints)
        return
    last, waiting = readings[-1], device.marks.count()
    canvas.page("Series\t%d taken" % len(readings))
    canvas.figure(degrees_minutes(last.angle), limb_of(last), TOP + 2)
    row = "%s %s" % (name_of(last, body), clock_text(last.watch_ms))
    canvas.centre("A MARK waits: press B" if waiting else row, TOP + 25)
    canvas.hints(hints)


def series(device: "Handheld") -> "Flow[None]":
    session = device.session
    if not session.has_open_series():
        yield Go("beginning.offer")
    device.in_hand, device.command = None, "obs"
    while session.has_open_series():  # the console may add to it, or end it
        begin, readings = session.series()
        _draw(device, begin, readings)
        device.intent = "dist", {}
        key = yield KEY_OR_TICK
        if key == BACK:
            return
        if key == OK:
            rows = "%d readings." % len(readings), "It can be reopened."
            if (yield from confirm(device, "Finish the series?", rows, "work it out")):
                yield from work_out(device)
        elif key == OTHER:
            yield from _offer(device)
        elif key == BY_HAND:
            yield from by_hand(device, "dist", readings[-1].watch_ms if readings else None)
        elif key.isdigit():
            yield from swallow_reading(device)


def _offer(device: "Handheld") -> "Flow[None]":
    jobs = [("Mend a reading", "mending.of_open"), ("Cancel the series", "series.cancel")]
    if device.marks.count():
        jobs.insert(0, ("The MARK that waits", "marking.waiting"))
    at = yield from choose(device, "Series", [name for name, _ in jobs])
    if at is not None:
        _, screen = jobs[at]
        yield Visit(screen)


def cancel(device: "Handheld") -> "Flow[None]":
    rows = "3 at home can bring", "it back."
    if (yield from confirm(device, "Cancel the series?", rows, "cancel series")):
        reply = yield Run("cancel")
        reply.doubts = [each for each in reply.doubts if each.code != "series.put_aside"]
        yield Visit("doubts.heed", reply)


def work_out(device: "Handheld") -> "Flow[None]":
    """Returns only if it cannot be tried."""
    session = device.session
    begin, readings = session.series()
    if not any(reading.kind == "dist" for reading in readings):
        yield Visit("doubts.read_warnings", ["The series has no distance yet."])
        return
    changed = {
        key: text
        for key, text in session.typed_settings.items()
        if key in _OWN_SETTINGS.split() and text != begin.typed.get(key)
    }
    if StoredTrack(session.shelf).is_running():
        changed = {
            key: changed[key] for key in changed if key not in ("lat", "lon", "course", "speed")
        }
    key = "" if changed else OTHER
    while key not in (CONFIRM, OTHER):
        rows = "Work the series with", "the new setup, or", "as it was begun?"
        draw_message(device.canvas, "Setup has changed", rows, ("B as begun", "C new"), True)
        key = yield KEY
        if key.isdigit():
            yield from swallow_reading(device)
        if key.isdigit() or key == BACK:
            return
    yield Go("steps.work", "end", changed if key == CONFIRM else {})
