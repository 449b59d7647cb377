"""Makes the drivers for the pins in pins.py, and reports the state of each part."""

from lunarian.board import battery, pins
from lunarian.board.bus import Bus
from lunarian.board.ds3231 import DS3231
from lunarian.board.keypad import Keypad
from lunarian.board.ssd1306 import Screen
from lunarian.core.compat import TYPE_CHECKING
from machine import Pin, Timer

if TYPE_CHECKING:
    from typing import Any


def _optional(name: str) -> "Any":
    """Reads a setting of pins.py, or None: a user's own copy may be older than the setting."""
    return getattr(pins, name, None)


def _make_keypad() -> Keypad:
    """Pulls every input up. On an RP2350 one that is pulled down can stick (erratum E9)."""
    rows = [Pin(number, Pin.OPEN_DRAIN, value=1) for number in pins.KEYPAD_ROWS]
    columns = [Pin(number, Pin.IN, Pin.PULL_UP) for number in pins.KEYPAD_COLUMNS]
    button, buzzer = _optional("MARK_BUTTON"), _optional("BUZZER")
    return Keypad(
        rows,
        columns,
        None if button is None else Pin(button, Pin.IN, Pin.PULL_UP),
        None if buzzer is None else Pin(buzzer, Pin.OUT, value=0),
    )


class Parts:
    """Holds the drivers. Each copes with a chip that is missing, or is connected later."""

    def __init__(self) -> None:
        bus = Bus(pins.I2C_BUS, pins.I2C_SDA, pins.I2C_SCL)
        self.clock_chip = DS3231(bus)
        reset = _optional("SCREEN_RESET")
        reset_pin = None if reset is None else Pin(reset, Pin.OUT, value=1)
        self._screen = Screen(bus, pins.SCREEN_ADDRESS, _optional("SCREEN_CHIP"), reset_pin)
        self._keypad = _make_keypad()
        # A key held at power-on prevents dimming, for a panel that shows nothing when dimmed.
        self._screen.may_dim = not self._keypad.held_keys()

    def screen(self) -> Screen:
        return self._screen

    def keypad(self) -> Keypad:
        """Returns the keypad. From the first call until `stop`, a timer watches the keys."""
        if not self._keypad.is_watched():
            self._keypad.start(Timer(-1))
        return self._keypad

    def stop(self) -> None:
        """Stops the timer and darkens the screen, which would otherwise show a frozen time."""
        self._keypad.stop()
        self._screen.sleep()

    def battery_volts(self) -> "float | None":
        return battery.supply_volts()

    def battery_text(self) -> str:
        if battery.on_usb():
            return "USB"
        volts = self.battery_volts()
        return "unknown" if volts is None else "%.1f V" % volts

    def _screen_text(self) -> str:
        screen = self._screen
        if not (screen.find() or screen.is_silent):
            return "not found"
        text = "%s at 0x%02X" % (screen.chip, screen.address)
        return text + ", not answering" if screen.is_silent else text

    def _clock_text(self) -> str:
        try:
            return "DS3231, unset" if self.clock_chip.read_ms() is None else "DS3231"
        except OSError:
            return "not found"

    def report(self) -> "dict[str, str]":
        stuck = self._keypad.stuck()
        return {
            "screen": self._screen_text(),
            "clock": self._clock_text(),
            "keypad": "stuck: " + ", ".join(stuck) if stuck else "no key stuck",
            "battery": self.battery_text(),
        }
