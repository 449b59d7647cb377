"""The words of `help`, which are its answer in JSON too."""

from lunarian.core.compat import TYPE_CHECKING

if TYPE_CHECKING:
    from collections.abc import Iterator

    from lunarian.commands.reply import Reply


def word_help(reply: "Reply") -> "Iterator[str]":
    yield from reply["help"]
