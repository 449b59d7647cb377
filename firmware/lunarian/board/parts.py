"""Makes the drivers for the pins in pins.py."""

from lunarian.board import pins
from lunarian.board.ds3231 import DS3231
from lunarian.board.keypad import Keypad
from lunarian.board.ssd1306 import Screen
from machine import I2C, Pin


class Parts:
    """Nothing is sent yet: each driver copes with a chip that is missing or comes later."""

    def __init__(self) -> None:
        self._bus = I2C(pins.I2C_BUS, sda=Pin(pins.I2C_SDA), scl=Pin(pins.I2C_SCL), freq=400_000)
        self.clock_chip = DS3231(self._bus)

    def screen(self) -> Screen:
        return Screen(self._bus, pins.SCREEN_ADDRESS)

    def keypad(self) -> Keypad:
        rows = [Pin(number, Pin.OPEN_DRAIN, value=1) for number in pins.KEYPAD_ROWS]
        return Keypad(rows, [Pin(number, Pin.IN, Pin.PULL_UP) for number in pins.KEYPAD_COLUMNS])
