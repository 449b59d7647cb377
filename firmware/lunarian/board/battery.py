"""Measures the supply of a Pico or a Pico 2. Other boards use these pins for other things."""

import sys

from lunarian.core.compat import const
from machine import ADC, Pin

_VSYS_THIRD = const(29)  # the GPIO that has a third of VSYS on it
_USB_SENSE = const(24)  # on a Pico W or 2 W this belongs to the radio
_W_DIVIDER_ON = const(25)
_VOLTS_PER_COUNT = 3 * 3.3 / 65535
_LEAST_VOLTS = const(1.7)  # a Pico does not run outside these
_MOST_VOLTS = const(5.8)
_SAMPLES = const(4)


def _board_name() -> str:
    return getattr(sys.implementation, "_machine", "")


def _has_radio() -> bool:
    return " W " in _board_name()


def supply_volts() -> "float | None":
    """Returns VSYS, which is the cells or USB less a diode's drop; None if it cannot be read."""
    if "Pico" not in _board_name():
        return None
    if _has_radio():
        Pin(_W_DIVIDER_ON, Pin.OUT, value=1)
    converter = ADC(Pin(_VSYS_THIRD))
    converter.read_u16()  # the first reading after a rest is low
    volts = sum(converter.read_u16() for _ in range(_SAMPLES)) * _VOLTS_PER_COUNT / _SAMPLES
    return volts if _LEAST_VOLTS < volts < _MOST_VOLTS else None


def on_usb() -> bool:
    """Says whether USB supplies the power; False too where the board cannot tell."""
    if "Pico" not in _board_name() or _has_radio():
        return False
    return bool(Pin(_USB_SENSE, Pin.IN).value())
