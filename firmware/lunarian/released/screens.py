"""Released screens, actions and methods of the handheld, which the firmware no longer has."""

import sys
from collections import namedtuple

from lunarian.core.compat import TYPE_CHECKING
from lunarian.core.times import iso_text
from lunarian.handheld import screen
from lunarian.handheld.screen import controls, jobs

if TYPE_CHECKING:
    from collections.abc import Sequence
    from typing import Any

    from lunarian.handheld.screen import Flow

Deed = namedtuple("Deed", ("key", "label", "go"))


def _name_by_path(self: "Any", path: str, *args: "Any") -> None:
    """An action named its function as "module.function", in the folder as it then was."""
    module, name = ("lunarian.handheld." + path).rsplit(".", 1)
    __import__(module)
    self.path, self.function, self.args = path, getattr(sys.modules[module], name), args


class Call(screen.Call):
    __init__ = _name_by_path


class Visit(screen.Visit):
    __init__ = _name_by_path


class Go(screen.Go):
    __init__ = _name_by_path


def deeds(self: "Any") -> "Any":
    return self.shortcuts


class Page(screen.Page):
    def __init__(
        self, title: str, figures: "Any" = (), rows: "Any" = (), deeds: "Any" = ()
    ) -> None:
        super().__init__(title, figures, rows, deeds)

    deeds = property(deeds, lambda self, given: setattr(self, "shortcuts", given))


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


def answer_screen(command: str) -> str:
    from lunarian.handheld.jobs.catalogue import JOBS

    return "".join(job.answer for job in JOBS if job.command == command)


def open_from(device: "Any", title: str, jobs: "Sequence[Any]") -> "Flow[None]":
    rows = [(label, Go(*action)) for label, *action in jobs]
    yield screen.Visit(controls.lists.open_menu, title, rows)


def offer_to_accept(device: "Any", reply: "Any", name: str) -> "Flow[bool]":
    return (yield screen.Go(jobs.lunar.answer, reply, None, name))


def plan(device: "Any") -> "Flow[None]":
    yield screen.Visit(jobs.running.ask, "plan")


def lunar(device: "Any") -> "Flow[None]":
    yield screen.Visit(jobs.marking.await_mark, "lunar")


def sight(device: "Any") -> "Flow[None]":
    yield screen.Visit(jobs.marking.await_mark, "sight")


def fix(device: "Any") -> "Flow[None]":
    yield screen.Visit(jobs.running.work, "fix")


def mark(device: "Any") -> "Flow[str | None]":
    """Returns the time of the key just pressed."""
    time_ms = device.session.clock.now(device.contact())
    if time_ms is None:
        yield screen.Visit(
            controls.doubts.read_warnings, ["The clock is unset. Set it, or type the time."]
        )
    return None if time_ms is None else iso_text(time_ms, 1)
