"""Released screens and methods of the handheld, which the firmware itself no longer has."""

from lunarian.core.compat import TYPE_CHECKING
from lunarian.handheld.flow import Go, Visit

if TYPE_CHECKING:
    from collections.abc import Sequence
    from typing import Any

    from lunarian.handheld.flow import Flow


def has_fonts(self: "Any") -> bool:
    """The fonts now stay loaded."""
    return True


def drop_fonts(self: "Any") -> None:
    pass


def prepare(self: "Any", command: str, *modules: str, after: "Sequence[str]" = ()) -> None:
    self.command = command


def run(self: "Any", command: str, fields: "dict[str, str]", ticks: "int | None" = None) -> "Any":
    self.show_busy()
    self.take_notices()
    return self.session.run(command, fields, ticks)


def forms() -> "Any":
    return __import__("lunarian.handheld.forms", None, None, ["ask"])


def offer_to_accept(device: "Any", reply: "Any", name: str) -> "Flow[bool]":
    return (yield Go("verdict.answer", reply, None, name))


def plan(device: "Any") -> "Flow[None]":
    yield Visit("steps.ask", "plan")


def lunar(device: "Any") -> "Flow[None]":
    yield Visit("marking.await_mark", "lunar")


def sight(device: "Any") -> "Flow[None]":
    yield Visit("marking.await_mark", "sight")


def fix(device: "Any") -> "Flow[None]":
    yield Visit("steps.work", "fix")
