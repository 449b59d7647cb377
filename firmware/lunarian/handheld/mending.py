"""A series' readings, any of which can be mended or left out."""

from lunarian.commands.request import stored_request
from lunarian.core.angles import MINUTE, decimal, degrees_minutes
from lunarian.core.compat import TYPE_CHECKING
from lunarian.core.times import clock_text, iso_text
from lunarian.handheld.canvas import TOP
from lunarian.handheld.controls import choose, confirm, swallow_reading
from lunarian.handheld.doubts import heed, read_warnings
from lunarian.handheld.entry import limb_of, shown
from lunarian.handheld.flow import BACK, DOWN, KEY, OK, UP, Go, Run, Visit
from lunarian.handheld.forms import type_altitude, type_distance
from lunarian.handheld.residual_picture import draw_bars
from lunarian.handheld.series import name_of, work_out
from lunarian.store.series import StoredSeries

if TYPE_CHECKING:
    from lunarian.handheld.device import Handheld
    from lunarian.handheld.flow import Flow
    from lunarian.navigation.reading import Reading


def _text_of(reading: "Reading") -> str:
    return (degrees_minutes(reading.angle) + " " + limb_of(reading)).strip()


def _command(device: "Handheld", number: int, reading: "Reading", body: str) -> "Flow[Run | None]":
    """The command that does what the user chooses and confirms."""
    heading = "%d %s\t%s" % (number, name_of(reading, body), _text_of(reading))
    timing = "Mend its time\t" + clock_text(reading.watch_ms)
    at = yield from choose(device, heading, ("Mend the reading", timing, "Leave it out"))
    old = degrees_minutes(reading.angle).replace("°", " ").rstrip("'") + " " + limb_of(reading)
    exact = "%s %s" % (degrees_minutes(reading.angle, 4), limb_of(reading))
    fields = {
        "replace": str(number),
        reading.kind: exact.strip() + (" back" if reading.back else ""),
    }
    if at == 0:
        name = "moon" if reading.kind == "hmoon" else body
        if reading.kind == "dist":
            new = yield from type_distance(device, old)
        else:
            new = yield from type_altitude(device, name, limb_of(reading), old)
        fields[reading.kind], texts = new or "", (shown(old), shown(new or old))
    elif at == 1:
        new = yield Visit("numbers.type_instant", reading.watch_ms, False)
        fields["time"] = iso_text(new or 0, 0)
        texts = clock_text(reading.watch_ms), clock_text(new or 0)
    elif at == 2:
        rows = name_of(reading, body), _text_of(reading)
        if (yield from confirm(device, "Leave out no. %d?" % number, rows, "leave it out")):
            return Run("undo", {"obs": str(number)})
        return None
    if at is None or not new:
        return None
    both = ("From %s|to %s" % texts).split("|")
    agreed = yield from confirm(device, "Mend no. %d?" % number, both, "mend it")
    return Run("obs", fields) if agreed else None


def of_open(device: "Handheld") -> "Flow[None]":
    begin, readings = device.session.series()
    body, lines = begin.need("body"), list(device.session.open_series())
    rows = [
        "%d %s\t%s" % (number, name_of(reading, body)[:8], degrees_minutes(reading.angle))
        for number, reading in enumerate(readings, 1)
    ]
    if not rows:
        yield from read_warnings(device, ["The series has no readings yet."])
        return
    at = yield from choose(device, "Which reading?", rows, len(rows) - 1)
    if at is not None and (change := (yield from _command(device, at + 1, readings[at], body))):
        if (yield from _is_unchanged(device, lines)):
            yield from heed(device, (yield change))


def _is_unchanged(device: "Handheld", lines: "list[str]") -> "Flow[bool]":
    if StoredSeries(device.session.shelf).lines() == lines:
        return True
    yield from read_warnings(device, ["That series has changed since."])
    return False


def of_answer(
    device: "Handheld", lines: "list[str]", residuals: "list[int]", rejected: "list[int]"
) -> "Flow[None]":
    """Starts at the reading that fits worst. A change works the series out again."""
    canvas, at = device.canvas, residuals.index(max(residuals, key=abs))
    body = stored_request(device.session, lines[0], "begin").need("body")
    while True:
        reading = stored_request(device.session, lines[at + 1]).reading()
        canvas.page(
            "%d %s\t%s" % (at + 1, name_of(reading, body)[:8], degrees_minutes(reading.angle))
        )
        draw_bars(canvas, residuals, rejected, TOP, TOP + 26, at)
        off = decimal(residuals[at], 1, MINUTE, "+") + "'"
        row = "Off by %s\tleft out" if at + 1 in rejected else "It is off by %s"
        canvas.write_row(row % off, TOP + 29)
        canvas.hints(("BC move", "* back", "# mend"))
        key = yield KEY
        if key == BACK:
            yield Go("pages.show", device.last_answer)
        elif key in (UP, DOWN):
            at = (at + (1 if key == DOWN else -1)) % len(residuals)
        elif key.isdigit():
            yield from swallow_reading(device)
        elif key == OK and (change := (yield from _command(device, at + 1, reading, body))):
            break
    if not (yield from _is_unchanged(device, lines)):
        return
    if not device.session.has_open_series():
        yield from heed(device, (yield Run("undo")))
    if (yield from heed(device, (yield change))):
        yield from work_out(device)
    yield Go("series.series")
