"""The home screen, and the menus that put every job within two keys of it."""

from lunarian.core.angles import position_text
from lunarian.core.compat import TYPE_CHECKING, const
from lunarian.core.times import DAY_MS, calendar_date, clock_text
from lunarian.handheld.canvas import TOP
from lunarian.handheld.flow import CONFIRM, KEY_OR_TICK, OK, OTHER, Call, Go, Visit
from lunarian.store.track import StoredTrack
from lunarian.text.phrases import watch_text

if TYPE_CHECKING:
    from lunarian.handheld.device import Handheld
    from lunarian.handheld.flow import Flow


_DIGITS = const("1234567890")
_JOBS = const(
    (
        ("Plan a lunar", "steps.ask", "plan"),
        ("Lunar", "marking.await_mark", "lunar"),
        ("Series", "series.series"),
        ("Sight", "marking.await_mark", "sight"),
        ("Fix", "steps.work", "fix"),
        ("Logbook", "logbook.logbook"),
        ("Setup", "setup.settings"),
        ("Clock and watch", "timekeeping.clock"),
        ("Sky, noon, compass", "sky.jobs"),
        ("DR", "reckoning.jobs"),
    )
)
_MONTHS = const("Jan Feb Mar Apr May Jun Jul Aug Sep Oct Nov Dec")
_LOW_VOLTS = const(2.9)  # three cells at 1.07 V, less the diode
_RENEW_MS = const(30_000)


def day_text(time_ms: int) -> str:
    _, month, day = calendar_date(time_ms // DAY_MS)
    return "%d %s" % (day, _MONTHS.split()[month - 1])


def battery_text(device: "Handheld") -> str:
    parts = device.session.parts
    if not parts:
        return ""
    text, volts = parts.battery_text(), parts.battery_volts()
    if volts is None and text != "USB":
        return ""
    return "LOW " + text if volts and volts < _LOW_VOLTS else text


def _overview(device: "Handheld") -> str:
    session, waiting = device.session, device.marks.count()
    if waiting:
        return "1 MARK waits: press B" if waiting == 1 else "%d MARKs wait: press B" % waiting
    if session.has_open_series():
        return "Series open: press 3"
    error_ms = session.settings.get("watch")
    return "Watch " + watch_text(error_ms).replace("~", " ") if error_ms else ""


def _draw(device: "Handheld", utc_ms: "int | None", dr: str, battery: str) -> None:
    canvas = device.canvas
    if utc_ms is None:
        canvas.page("Lunarian\t%s" % battery)
        is_ticking = device.session.clock.source == "DS3231"  # but its second is not yet found
        canvas.centre("Reading the clock" if is_ticking else "Clock unset: press 8, 2", TOP + 4)
    else:
        canvas.page("%s UTC\t%s" % (day_text(utc_ms), battery))
        canvas.figure(clock_text(utc_ms - utc_ms % 1000), "", TOP)
    canvas.centre(dr, TOP + 18)
    canvas.centre(_overview(device), TOP + 29)
    canvas.hints(("A MARK", "C last", "# menu") if device.last_answer else ("A MARK", "# menu"))


def main_menu(device: "Handheld") -> "Flow[None]":
    session = device.session
    device.in_hand, device.command = None, ""
    device.marks.age()
    battery, on_track, renewed_ms, legs = battery_text(device), "", 0, None
    while True:
        device.take_notices()
        if device.unread:
            yield Visit("doubts.read_warnings")
        watch_ms, settings = session.clock.now(None, False), session.settings
        utc_ms = None if watch_ms is None else watch_ms - settings.get("watch", 0)
        track = StoredTrack(session.shelf).lines()
        if utc_ms is not None and (abs(utc_ms - renewed_ms) > _RENEW_MS or legs != track[-1:]):
            battery, renewed_ms, legs = battery_text(device), utc_ms, track[-1:]
            on_track = (yield Call("underway.dr_text", utc_ms)) if track else ""
        lat, lon = settings.get("lat"), settings.get("lon")
        if track:
            dr = on_track or "DR under way"
        elif lat is None or lon is None:
            dr = "No DR: press 0, 2"
        else:
            dr = "DR " + position_text(lat, lon)
        _draw(device, utc_ms, dr, battery)
        key = yield KEY_OR_TICK
        if key == OK:
            yield Visit("controls.open_from", "All the jobs", _JOBS)
        elif key == OTHER and device.marks.count():
            yield Go("marking.waiting")
        elif key == CONFIRM:
            pages = device.last_answer
            yield Go("pages.show", pages) if pages else Go("accepting.last")
        elif key.isdigit():
            _, *screen = _JOBS[_DIGITS.index(key)]
            yield Go(*screen)
