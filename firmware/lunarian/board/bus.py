"""Drives the I²C bus, and frees it at the start and after a fault.

If the Pico is reset in the middle of a read, the clock chip runs on from its cell, and holds SDA
low until it is given the rest of that byte's pulses.
"""

from lunarian.core.compat import const
from machine import I2C, Pin, SoftI2C

_FREQUENCY_HZ = const(400_000)
_PULSES_IN_A_BYTE = const(9)
_EIO = const(5)


class Bus:
    """Has the methods of `machine.I2C` that the drivers use. Every fault raises OSError.

    MicroPython raises it only when a chip refuses its address. A later byte that is refused shows
    in the count that `writeto` returns, and not at all in `writeto_mem` or `readfrom_mem`.
    """

    def __init__(self, number: int, sda: int, scl: int) -> None:
        self._number, self._sda, self._scl = number, sda, scl
        self._i2c = self._open()

    def _open(self) -> I2C:
        sda = Pin(self._sda, Pin.OPEN_DRAIN, Pin.PULL_UP, value=1)
        scl = Pin(self._scl, Pin.OPEN_DRAIN, Pin.PULL_UP, value=1)
        if not sda.value():
            for _ in range(_PULSES_IN_A_BYTE):
                scl.value(0)
                scl.value(1)
            sda.value(0)  # a start and a stop leave every chip idle
            sda.value(1)
        return I2C(self._number, sda=sda, scl=scl, freq=_FREQUENCY_HZ)

    def _transfer(self, address: int, data: "bytes | bytearray", reply: "bytearray | None") -> None:
        """Writes the data, and then fills `reply` with no stop between the two."""
        try:
            if self._i2c.writeto(address, data, reply is None) != len(data):
                raise OSError(_EIO)
            if reply is not None:
                self._i2c.readfrom_into(address, reply)
        except OSError:
            self._i2c = self._open()
            raise

    def writeto(self, address: int, data: "bytes | bytearray") -> None:
        self._transfer(address, data, None)

    def write_blind(self, address: int, data: "bytes | bytearray") -> None:
        """Writes to a chip that listens but never acknowledges.

        The hardware gives a transfer up at the first byte that is not acknowledged. So does
        `SoftI2C.write`, but it sends no stop, so it is given one byte at a time.
        """
        byte = bytearray((address << 1,))
        try:
            wires = SoftI2C(sda=Pin(self._sda), scl=Pin(self._scl), freq=_FREQUENCY_HZ)
            wires.start()
            wires.write(byte)
            for value in data:
                byte[0] = value
                wires.write(byte)
            wires.stop()
        finally:
            self._i2c = self._open()  # which gives the pins back to the hardware

    def writeto_mem(self, address: int, register: int, data: bytes) -> None:
        self._transfer(address, bytes((register,)) + data, None)

    def readfrom_mem(self, address: int, register: int, count: int) -> bytes:
        reply = bytearray(count)
        self._transfer(address, bytes((register,)), reply)
        return bytes(reply)

    def readfrom_mem_into(self, address: int, register: int, buffer: bytearray) -> None:
        self._transfer(address, bytes((register,)), buffer)
