"""The answer of a lunar, a series, two combined, or a time sight."""

from lunarian.commands.reply import Reply
from lunarian.core.angles import MINUTE, decimal
from lunarian.core.compat import TYPE_CHECKING
from lunarian.core.statistics import SIGMAS_95
from lunarian.core.times import DAY_MS, HOUR_MS, clock_text, date_text
from lunarian.handheld.controls.doubts import present
from lunarian.handheld.controls.pages import picture_page, position_page
from lunarian.handheld.screen import CONFIRM, OTHER, Call, Go, Page, Shortcut, controls, draw, jobs
from lunarian.store.series import StoredSeries
from lunarian.text.phrases import LONG_ERROR_MS

if TYPE_CHECKING:
    from lunarian.handheld.device import Handheld
    from lunarian.handheld.screen import Flow


def figures_of(error_ms: int) -> "tuple[str, str]":
    """Returns the digits of a watch error and their unit. A long one is shown as on a clock."""
    size_ms, way = abs(error_ms), "slow" if error_ms < 0 else "fast"
    if size_ms < LONG_ERROR_MS:
        return decimal(size_ms, 1, 1000), "s " + way
    if size_ms >= DAY_MS:
        return decimal(size_ms, 1, DAY_MS), "days " + way
    return clock_text(size_ms).replace("0", "", size_ms < 10 * HOUR_MS), way


def watch_pages(reply: Reply, name: str, shortcuts: "list[Shortcut]") -> "list[Page]":
    """Returns the pages of a watch error. If it is doubted, accepting it comes on a later page."""
    error_ms = reply["watch_error_s"].ms
    accepting = Shortcut(CONFIRM, "accept", Go(jobs.watch.accept, error_ms))
    figures = [figures_of(error_ms)]
    rows = ["95%% within %s s" % decimal(reply["interval_s"].ms, 0, 1000)]
    if not reply.doubts:
        is_plain = reply.get("checked") and not reply.get("reworked")
        return [
            Page(name + "\tno doubts" if is_plain else name, figures, rows, shortcuts + [accepting])
        ]
    return [Page(name, figures, rows, shortcuts), Page("Use it anyway?", figures, (), [accepting])]


def _position_page(reply: Reply) -> Page:
    source = reply["position_from"]
    if source == "dr":
        return Page("No position", (), ("The DR was held.", "A position needs", "the altitudes."))
    shortcut = Shortcut(CONFIRM, "use it as DR", Go(jobs.dr.from_fix, reply["lat_deg"].mas))
    page = position_page("Position", reply, "error_nm", [shortcut])
    if source != "altitudes":
        page.figures, page.rows = page.figures[1:], ["The latitude is the DR's"]
    return page


def series_pages(device: "Handheld", reply: Reply) -> "list[Page]":
    residuals = [each.mas for each in reply["residuals_arcmin"]]
    rejected, lines = list(reply["rejected"]), list(StoredSeries(device.session.shelf).lines())
    mending = Shortcut(
        CONFIRM, "open readings", Go(jobs.readings.mend_from_answer, lines, residuals, rejected)
    )
    eye_m, temp_c, pressure_hpa = (
        reply[name].value for name in ("eye_m", "temp_c", "pressure_hpa")
    )
    rows = (
        "Index corr.\t%s'" % decimal(reply["ic_arcmin"].mas, 2, MINUTE, "+"),
        "Height of eye\t%s m" % decimal(eye_m, 1, 1000),
        "Air\t%s C, %s hPa" % (decimal(temp_c, 0, 1000), decimal(pressure_hpa, 0, 1000)),
    )
    picture = Call(draw.pictures.residuals_page, residuals, rejected)
    return [picture_page(picture, [mending]), Page("Worked with", (), rows)]


def answer(
    device: "Handheld", reply: Reply, fields: "dict[str, str] | None" = None, name: str = "Watch"
) -> "Flow[None]":
    if reply.get("practice"):
        yield Go(jobs.practice.answer, reply)
    if reply.get("date_from"):
        yield Go(jobs.lost.answer, reply)
    command, shortcuts = reply.details["command"], []
    if command in ("lunar", "timesight") and device.in_hand and fields is device.in_hand.fields:
        shortcuts.append(Shortcut(OTHER, "alter", Go(controls.forms.reopen, command, fields)))
    pages = watch_pages(reply, name, shortcuts)
    if command == "combine":
        within = decimal(SIGMAS_95 * reply["index_sigma_arcmin"].mas, 2, MINUTE)
        figure = decimal(-reply["index_error_arcmin"].mas, 2, MINUTE, "+") + "'", ""
        pages.append(Page("Add to index corr.", [figure], ["95%% within %s'" % within]))
    else:
        utc_ms = reply["utc"].ms
        pages.append(Page("UTC was", [(clock_text(utc_ms, 1), "")], [date_text(utc_ms)]))
    if command in ("lunar", "end"):
        error = reply.details["sight_error"].mas
        pages.append(_position_page(reply))
        if command == "end":
            pages += series_pages(device, reply)
        if reply.details["may_be_practice"]:
            figure = decimal(abs(error), 1, MINUTE) + "'", "too small" if error < 0 else "too large"
            pages.append(Page("The distance was", [figure], ["if the watch is right"]))
    yield from present(device, reply, pages)
