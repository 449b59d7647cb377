"""Finding the date, the time and the place when no clock can be trusted."""

from lunarian.commands.reckoned import position_fields
from lunarian.core.angles import MINUTE, decimal
from lunarian.core.compat import TYPE_CHECKING, const
from lunarian.core.times import DAY_MS, clock_text, date_text
from lunarian.handheld.controls.doubts import acknowledge, present, read_warnings
from lunarian.handheld.controls.lists import choose, confirm
from lunarian.handheld.controls.pages import position_page, show
from lunarian.handheld.screen import (
    CONFIRM,
    Call,
    Go,
    Page,
    RunCommand,
    Shortcut,
    Visit,
    controls,
    jobs,
)
from lunarian.store.findings import StoredFindings
from lunarian.store.position import StoredPosition
from lunarian.store.track import StoredTrack

if TYPE_CHECKING:
    from lunarian.commands.reply import Reply
    from lunarian.handheld.device import Handheld
    from lunarian.handheld.screen import Flow

# An old DR is left out, as it would be worked for a time that is not known.
_KNOWING_NOTHING = const((("days", "13"), ("lat", "unset"), ("lon", "unset"), ("practice", "off")))
_SIDES = const(("left", "right"))
_MOST_DR_ERROR_MAS = const(180_000_000)  # 3,000 miles


def begin(device: "Handheld") -> "Flow[None]":
    """Asks for a rough date and a body, and begins a series that may be 13 days out."""
    session = device.session
    rows = "You need the Moon,", "one other body and", "the date to 13 days."
    if not (yield from confirm(device, "Find the time", rows, "begin")):
        return
    if session.has_open_series():
        rows = "A series is open.", "Put it aside, and", "begin another?"
        if not (yield from confirm(device, "Begin anew?", rows, "begin")):
            yield Go(jobs.series.series)
        yield RunCommand("cancel")
    if session.clock.now() is None and not (yield from _guess_date(device)):
        return
    if "eye" not in session.settings:
        yield Visit(jobs.setup.change, "eye")
    device.command, fields = "begin", dict(_KNOWING_NOTHING)
    if body := (yield Visit(controls.bodies.with_limbs, fields, None)):
        fields["body"] = body
        # The series takes its course and speed from the latest leg of the DR, if there is one.
        for leg in list(StoredTrack(session.shelf).read())[:1]:
            fields.update(course=decimal(leg.course, 0, 60 * MINUTE), speed=decimal(leg.speed_kn))
        if (yield from acknowledge(device, (yield RunCommand("begin", fields)))):
            yield Go(jobs.marking.onward)


def _guess_date(device: "Handheld") -> "Flow[bool]":
    session = device.session
    day = yield Visit(
        controls.fields.type_day, session.clock.counted(session.started), "Date, roughly"
    )
    if day is None:
        return False
    if StoredFindings(session.shelf).lines() or session.settings.get("watch"):
        rows = "Watch errors will go.", "The logbook keeps", "them."
        if not (yield from confirm(device, "Start afresh?", rows, "go on")):
            return False
    reply = yield RunCommand("clock", {"date": date_text(day * DAY_MS)})
    reply.doubts = [each for each in reply.doubts if each.code.startswith("device.")]
    return (yield from acknowledge(device, reply))


def answer(device: "Handheld", reply: "Reply") -> "Flow[None]":
    """Shows the time and the place. If there is a warning, they are offered only after it."""
    utc_ms, error_ms = reply["utc"].ms, reply["watch_error_s"].ms
    has_place = reply["position_from"] != "dr" and "other_lat_deg" not in reply
    label = "set clock, DR" if has_place else "set the clock"
    adopting = [Shortcut(CONFIRM, label, Go(jobs.lost.adopt, error_ms, has_place))]
    figures, early = [(clock_text(utc_ms), "UTC")], [] if reply.doubts else adopting
    rows = [date_text(utc_ms), "95%% within %s s" % decimal(reply["interval_s"].ms, 0, 1000)]
    pages = [Page("Time", figures, rows, early)]
    if reply["position_from"] != "dr":
        pages.append(position_page("Position", reply, "error_nm", early))
    if reply.doubts:
        pages.append(Page("Use it anyway?", figures, rows[:1], adopting))
    if reply.details["command"] == "end":
        pages += yield Call(jobs.lunar.series_pages, reply)
    yield from present(device, reply, pages)


def choose_side(device: "Handheld") -> "Flow[None]":
    """Asks on which side the Moon stood, and works the series again with that."""
    at = yield from choose(
        device, "The Moon was", ["%s of the body" % side for side in ("Left", "Right")]
    )
    if at is None:
        yield Go(controls.pages.show, device.last_answer)
    elif device.session.has_open_series():
        yield from read_warnings(device, ["That series has changed since."])
    elif (yield from acknowledge(device, (yield RunCommand("undo")))):
        yield Go(jobs.running.work, "end", {"side": _SIDES[at]})


def adopt(device: "Handheld", error_ms: int, has_place: bool) -> "Flow[None]":
    """Sets the clock by the last finding, if that is still `error_ms`, and the DR too."""
    shelf = device.session.shelf
    found = StoredFindings(shelf).read()
    if not found or found[-1].error_ms != error_ms:
        yield from read_warnings(device, ["That is no longer the last watch error found."])
        return
    reply = yield RunCommand("clock", {"from": "lunar"})
    # The doubts of the lunar, which it repeats, have just been read.
    reply.doubts = [
        each
        for each in reply.doubts
        if each.code.startswith("device.") or each.code == "watch.no_clock_chip"
    ]
    if not (yield from acknowledge(device, reply)):
        return
    device.last_typed_ms, device.last_answer = None, []
    now_ms, row = reply["time"].ms, "The DR is as it was"
    if has_place and (yield from _set_dr(device)):
        row = "The DR is set too"
    leg = Shortcut(CONFIRM, "course, speed", Go(jobs.dr.change, ("course", "speed")))
    figures, rows = [(clock_text(now_ms), "UTC")], [date_text(now_ms), row]
    yield from show(device, [Page("The clock is set", figures, rows, [leg] if has_place else [])])


def _set_dr(device: "Handheld") -> "Flow[bool]":
    """Starts a track from the position found. With no speed known, it sets a DR that stands."""
    session = device.session
    found = StoredPosition(session.shelf).read()
    if not found:
        return False
    if "speed" in session.settings or StoredTrack(session.shelf).is_running():
        reply = yield RunCommand("dr", {"from": "fix"})
        reply.doubts = [each for each in reply.doubts if each.code != "dr.position_doubted"]
    else:
        fields = position_fields(found.lat, found.lon)
        fields["drerror"] = decimal(min(found.error, _MOST_DR_ERROR_MAS), 1, MINUTE)
        reply = yield RunCommand("set", fields)
    return (yield from acknowledge(device, reply))
