"""Practice: the answer of one lunar, and what they all say of the observer."""

from lunarian.core.angles import MINUTE, decimal
from lunarian.core.compat import TYPE_CHECKING
from lunarian.handheld.controls.doubts import acknowledge, doubt_pages, present
from lunarian.handheld.controls.lists import confirm
from lunarian.handheld.controls.pages import show
from lunarian.handheld.screen import CONFIRM, OTHER, Call, Go, Page, RunCommand, Shortcut, jobs

if TYPE_CHECKING:
    from lunarian.commands.reply import Reply
    from lunarian.handheld.device import Handheld
    from lunarian.handheld.screen import Flow

_SETTABLE = (("scatter", "Scatter"), ("habit", "Limb habit"), ("index", "Index error"))


def answer(device: "Handheld", reply: "Reply") -> "Flow[None]":
    error = reply["practice_error_arcmin"].mas
    figure = decimal(abs(error), 1, MINUTE) + "'", "too small" if error < 0 else "too large"
    so_far = Shortcut(CONFIRM, "so far", Go(jobs.running.work, "practice"))
    pages = [Page("Practice", [figure], ["on the %s limb" % reply["limb"]], [so_far])]
    if reply.details["command"] == "end":
        pages += yield Call(jobs.lunar.series_pages, reply)
    yield from present(device, reply, pages)


def _rows(reply: "Reply", labels: "tuple[tuple[str, str], ...]") -> "list[str]":
    """Returns a row for each of these figures that the reply has."""
    rows = []
    for name, label in labels:
        if figure := reply[name + "_arcmin"]:
            plus = "" if name == "scatter" else "+"
            rows.append("%s\t%s'" % (label, decimal(figure.mas, 2, MINUTE, plus)))
    return rows


def summary(device: "Handheld", reply: "Reply", fields: "dict[str, str]") -> "Flow[None]":
    """Shows the figures, and offers to use them or to switch practice on or off."""
    is_on = device.session.settings.get("practice") == "on"
    shortcuts = [Shortcut(OTHER, "off" if is_on else "on", Go(jobs.setup.change, "practice"))]
    rows = _rows(reply, _SETTABLE)
    if reply.details["may_be_used"]:
        shortcuts.append(Shortcut(CONFIRM, "use", Go(jobs.practice.use, rows)))
    if not reply["habit_arcmin"]:
        rows = rows + _rows(reply, (("mean", "Mean error"),))
    rows = rows or ["None yet. Switch it on", "where you know the", "time and the place."]
    page = Page("Practice\t%d taken" % reply["count"], (), rows, shortcuts)
    yield from show(device, doubt_pages(device, reply) + [page])


def use(device: "Handheld", rows: "list[str]") -> "Flow[None]":
    if (yield from confirm(device, "Allow for these?", rows, "save")):
        if (yield from acknowledge(device, (yield RunCommand("accept", {"use": "practice"})))):
            yield from show(device, [Page("Saved", (), ("Lunars now allow", "for them."))])
