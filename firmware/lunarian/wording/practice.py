"""The words of `practice`."""

from lunarian.core.angles import MINUTE, decimal
from lunarian.core.compat import TYPE_CHECKING

if TYPE_CHECKING:
    from collections.abc import Iterator

    from lunarian.commands.reply import Reply


SENTENCES = {
    "practice.kept_apart": "Practice is kept apart, and says nothing of the watch.",
    "practice.not_counted": "This practice is doubted, and so is not counted.",
    "practice.large_error": "That is too large for the sextant or the eye.",
    "practice.one_limb": "Take the other limb too, to tell a habit from index error.",
}


def skill_lines(reply: "Reply") -> "Iterator[str]":
    """Yields the figures, which `accept` shows too."""
    for name, label in (("scatter", "Scatter"), ("habit", "Habit"), ("index", "Index error")):
        if figure := reply[name + "_arcmin"]:
            yield "%s %s'" % (
                label,
                decimal(figure.mas, 2, MINUTE, "" if name == "scatter" else "+"),
            )


def word_practice(reply: "Reply") -> "Iterator[str]":
    if not reply["count"]:
        yield "No practice yet: give practice=on with a lunar whose time and place are known."
        return
    yield "Lunars %d, distances %d" % (reply["count"], reply["distances"])
    yield from skill_lines(reply)
    if not reply["habit_arcmin"]:
        yield "Mean error %s'" % decimal(reply["mean_arcmin"].mas, 2, MINUTE, "+")
    if reply["interval_arcmin"]:
        which = "The last two" if reply["habit_arcmin"] else "That"
        yield "%s 95%% within %s'" % (which, decimal(reply["interval_arcmin"].mas, 2, MINUTE))
    if reply.details["may_be_used"]:
        yield "To make them settings: accept~use=practice"
