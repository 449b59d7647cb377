"""The clock, the watch's error and rate, and the self-test."""

from lunarian.core.angles import decimal
from lunarian.core.compat import TYPE_CHECKING, const
from lunarian.core.statistics import SIGMAS_95
from lunarian.core.times import clock_text, date_text, iso_text
from lunarian.handheld.controls import confirm, open_from, swallow_reading
from lunarian.handheld.doubts import heed, read_warnings
from lunarian.handheld.entry import draw_field
from lunarian.handheld.flow import BACK, KEY_OR_MARK, MARK, Page, Run, Visit
from lunarian.handheld.menu import day_text
from lunarian.handheld.pages import TEXT_ROWS, show, text_pages
from lunarian.store.findings import StoredFindings
from lunarian.store.series import StoredSeries
from lunarian.text.phrases import watch_text

if TYPE_CHECKING:
    from lunarian.commands.reply import Reply
    from lunarian.handheld.device import Handheld
    from lunarian.handheld.flow import Flow


_JOBS = const(
    (
        ("Watch's rate", "timekeeping.rate"),
        ("Set the clock", "timekeeping.set_clock"),
        ("Last lunar", "accepting.last"),
        ("Combine two", "steps.work", "combine"),
        ("Type watch error", "setup.change", "watch"),
        ("Time zone", "setup.change", "zone"),
        ("Self-test", "steps.work", "selftest"),
    )
)


def clock(device: "Handheld") -> "Flow[None]":
    yield from open_from(device, "Clock and watch", _JOBS)


def rate(device: "Handheld") -> "Flow[None]":
    reply = yield Run("clock")
    if not (yield from heed(device, reply)):
        return
    found = reply.details.get("rate")
    if found:
        figure = decimal(abs(found.s_per_day)), "s a day"
        rows = ["95%% within %s s" % decimal(SIGMAS_95 * found.sigma)]
        pages = [Page("Watch loses" if found.s_per_day < 0 else "Watch gains", [figure], rows)]
    else:
        pages = text_pages(device, "Watch's rate", "A rate needs lunars on different days.")
    rows = [
        "%s%s\t%s"
        % (
            day_text(each["utc"].ms),
            "?" if each["doubted"] else "",
            watch_text(each["watch_error_s"].ms).replace("~", " "),
        )
        for each in reversed(reply["history"])
    ]
    for top in range(0, len(rows), TEXT_ROWS):
        pages.append(Page("Found\t? is doubted", (), rows[top : top + TEXT_ROWS]))
    yield from show(device, pages)


def set_clock(device: "Handheld") -> "Flow[None]":
    session = device.session
    now_ms = session.clock.now()
    if now_ms is not None and session.has_open_series() and StoredSeries(session.shelf).obs_lines():
        # Its readings would be timed by two clocks.
        yield from read_warnings(device, ["Finish or cancel the series first: 3 at home."])
        return
    time_ms = yield Visit("numbers.type_instant", now_ms, True, True)
    if time_ms is None:
        return
    rows: tuple[str, ...] = (date_text(time_ms), "Exactly %s UTC" % clock_text(time_ms))
    if StoredFindings(session.shelf).lines() or session.settings.get("watch"):
        rows += ("Watch errors will go.",)
    if not (yield from confirm(device, "Set the clock?", rows, "get ready")):
        return
    key = ""
    while key != MARK:
        digits, hints = clock_text(time_ms), ["* back", "A it is now"]
        draw_field(device.canvas, "Press A when it is", digits, "UTC", "", hints)
        key = yield KEY_OR_MARK
        if key == BACK:
            return
        if key.isdigit():
            yield from swallow_reading(device)
            return
    ticks = device.contact()
    was_ms = session.clock.now(ticks, False)
    reply = yield Run("clock", {"time": iso_text(time_ms, 0)}, ticks)
    if not reply.refused_field and was_ms is not None:
        for mark in device.marks.waiting:  # they were read from the clock as it was
            mark.watch_ms = mark.watch_ms and mark.watch_ms + time_ms - was_ms
    device.last_typed_ms = None
    yield from heed(device, reply)


def selftest(device: "Handheld", reply: "Reply", fields: "dict[str, str]") -> "Flow[None]":
    yield from read_warnings(device, reply.doubts)
    text = "Lunarian %s, with an almanac for %s" % (reply["version"], reply["almanac"])
    pages = text_pages(device, "Self-test passed", text)
    for part, state in sorted((reply.get("parts") or {}).items()):
        pages += text_pages(device, "Self-test\t%s" % part, state)
    yield from show(device, pages)
