"""The words of `log` and `erase`."""

from lunarian.core.compat import TYPE_CHECKING

if TYPE_CHECKING:
    from collections.abc import Iterator

    from lunarian.commands.reply import Reply


SENTENCES = {
    "logbook.flash_failed": "The flash failed while the logbook was being read.",
    "logbook.lines_unreadable": "{} logbook lines are damaged or of a later format.",
}


def word_log(reply: "Reply") -> "Iterator[str]":
    if not reply.details["single"]:
        yield "The logbook has %d entries" % reply["count"]
    for entry in reply.details["entries"]:
        yield " ".join(["#%d" % entry.number, entry.command] + entry.summary[:1])
        yield from entry.summary[1:]


def word_erase(reply: "Reply") -> "Iterator[str]":
    yield "%d entries erased" % reply["erased"]
