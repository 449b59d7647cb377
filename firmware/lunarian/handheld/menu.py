"""The main menu."""

from lunarian.core.compat import TYPE_CHECKING
from lunarian.core.loader import load
from lunarian.core.times import time_text
from lunarian.handheld.widgets import frame, warn
from lunarian.text.reply import watch_text

if TYPE_CHECKING:
    from lunarian.handheld.device import Handheld
    from lunarian.handheld.widgets import Flow

_MENU = ("", "1 Plan   5 Fix", "2 Lunar  6 Log", "3 Series 7 Setup", "4 Sight  8 Clock")
_SCREENS = (
    "sights.plan sights.lunar series.series sights.sight sights.fix "
    "upkeep.logbook upkeep.settings upkeep.clock"
)


def main_menu(device: "Handheld") -> "Flow[None]":
    session, key = device.session, ""
    while not "1" <= key <= "8":
        if session.shelf.notices:
            yield from warn(list(session.shelf.notices))
            session.shelf.notices.clear()
        now_ms = session.clock.now(None, False)
        rows = ["Clock unset" if now_ms is None else time_text(now_ms - 500, 0)[5:]]
        error_ms = session.settings.get("watch")
        footer = watch_text(error_ms).replace("~", " ") if error_ms else ""
        key = yield frame("Lunarian", rows + list(_MENU), footer)
    module, name = _SCREENS.split()[int(key) - 1].split(".")
    yield from getattr(load("lunarian.handheld." + module), name)(device)
