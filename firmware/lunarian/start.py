"""Puts the parts together and runs them."""

import sys

from lunarian.board.clock import Clock
from lunarian.board.usb import UsbOutput
from lunarian.commands.session import Session
from lunarian.console.console import Console
from lunarian.console.serve import serve
from lunarian.core.compat import TYPE_CHECKING
from lunarian.core.errors import Refusal
from lunarian.core.loader import load_for_good
from lunarian.store.shelf import Shelf

if TYPE_CHECKING:
    from lunarian.handheld.device import Handheld


def _load_handheld() -> bool:
    """Loads the drivers and the screens' main loop. It returns False if this is not a board."""
    try:
        load_for_good("lunarian.board.parts")
        load_for_good("lunarian.handheld.device")
    except ImportError:
        return False
    return True


def _attach_parts(session: Session) -> "Handheld | None":
    """Starts the screen, the keypad and the clock chip, any of which may be missing."""
    from lunarian.board.parts import Parts
    from lunarian.handheld.device import Handheld

    try:
        parts = Parts()
        session.clock = Clock(parts.clock_chip)
        session.parts = parts
        keypad = parts.keypad()  # which keeps any presses while the fonts load
        return Handheld(session, parts.screen(), keypad)
    except (ValueError, OSError):
        session.shelf.doubt("device.pins_unsuitable")
    except Refusal as refusal:
        session.shelf.doubt("device.screen_off", refusal.message)
    return None


def assemble(flash: str) -> "tuple[Session, Handheld | None]":
    is_handheld = _load_handheld()  # first, or the parser that reads the settings would stay too
    session = Session(Shelf(flash), Clock())
    return session, _attach_parts(session) if is_handheld else None


def main() -> None:
    is_handheld = _load_handheld()
    session = Session(Shelf("."), Clock())
    try:
        device = _attach_parts(session) if is_handheld else None
        console = Console(session, UsbOutput().write, True)
        console.greet()
        serve(console, sys.stdin.buffer, device.poll if device else session.clock.keep, True)
    finally:
        if session.parts:
            session.parts.stop()
    print("\nLunarian has stopped. Ctrl-D starts it again.")
