"""Joins the keypad and the screen to the screens' generators.

A screen is a generator: it yields a frame, a list of rows, and is sent the next key.
"""

from lunarian.core.compat import TYPE_CHECKING, const, ticks_diff, ticks_ms
from lunarian.handheld.menu import main_menu
from lunarian.handheld.widgets import MARK, MENU

if TYPE_CHECKING:
    from lunarian.board.keypad import Keypad
    from lunarian.board.ssd1306 import Screen
    from lunarian.commands.session import Session
    from lunarian.text.reply import Reply

_SLEEP_MS = const(120_000)
_REDRAW_MS = const(250)


class Handheld:
    def __init__(self, session: "Session", screen: "Screen", keypad: "Keypad") -> None:
        self.session, self._screen, self._keypad = session, screen, keypad
        self._awake, self._lit = True, False
        self._used = self._drawn = ticks_ms()
        self._restart()

    def _restart(self) -> None:
        self._flow = main_menu(self)
        self.frame = next(self._flow)
        self._draw()

    def _draw(self, frame: "list[str] | None" = None) -> None:
        self._drawn = ticks_ms()
        night = self.session.settings.get("screen") == "night"
        self._lit = self._screen.show(frame or self.frame, night)

    def run(self, command: str, fields: "dict[str, str]") -> "Reply":
        if command not in ("obs", "set", "log"):
            self._draw(["", "", "", "   Working..."])
        return self.session.run(command, fields)

    def contact(self) -> "int | None":
        """The ticks at which the last key made contact, if the keypad was being watched then."""
        return self._keypad.contact

    def press(self, key: str) -> None:
        """An empty key lets a screen that shows the time refresh it."""
        try:
            self.frame = self._flow.send(key)
        except StopIteration:
            self._restart()
        except Exception as error:
            self.session.shelf.notices.append("The screen failed: " + repr(error))
            self._restart()
        self._draw()

    def poll(self) -> None:
        self.session.clock.keep()
        key, now = self._keypad.scan(), ticks_ms()
        if key:
            # A key that wakes the screen was pressed blind, so only MARK counts.
            seen = self._awake and self._lit
            self._awake, self._used = True, now
            if key == MENU and seen and "WARNING" not in self.frame[0]:
                self._restart()
            else:
                self.press(key if seen or key == MARK and self._lit else "")
        elif self._awake and ticks_diff(now, self._used) > _SLEEP_MS:
            self._awake = False
            self._screen.sleep()
        elif self._awake and ticks_diff(now, self._drawn) > _REDRAW_MS:
            self.press("")
