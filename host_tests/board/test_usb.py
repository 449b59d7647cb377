"""The console's output, against a model of a Pico's USB buffer and of the computer beyond it."""

from types import SimpleNamespace

import pytest

import machine
import virtual_ticks
from lunarian.board import usb
from virtual_ticks import sleep_ms, ticks_diff, ticks_ms

BUFFER_BYTES, PACKET_BYTES = 256, 64
AVAILABLE, DATA_TOGGLE = 0x400, 0x2000
REPLY = [f"row {number} of a reply, at 38°24′ N\n" for number in range(100)] + ["x" * 999, "> "]


def on_the_wire(pieces):
    return "".join(pieces).replace("\n", "\r\n").encode()


class Line:
    """TinyUSB's buffer and endpoint. To overfill the buffer fails the test."""

    def __init__(self):
        self.received = self._buffered = b""
        self._packet = None
        self._register = self._waited_ms = 0
        self.packet_ms = 1  # how long the computer takes to fetch a packet
        self.is_set_up = self.is_reading = True
        self.suspend_after_bytes = None

    def __getitem__(self, address):
        return {0x50100010: 0x200 * self.is_set_up, 0x50100090: self._register}[address]

    def _is_suspended(self):
        limit = self.suspend_after_bytes
        return limit is not None and len(self.received) >= limit

    def _offer(self, even_if_empty=False):
        if self._packet is None and not self._is_suspended() and (self._buffered or even_if_empty):
            self._packet = self._buffered[:PACKET_BYTES]
            self._buffered = self._buffered[PACKET_BYTES:]
            self._register = ~self._register & DATA_TOGGLE | AVAILABLE | len(self._packet)

    def write(self, data):
        self._buffered += data
        assert len(self._buffered) <= BUFFER_BYTES, "MicroPython would wait here, perhaps for ever"
        self._offer()

    def pass_a_millisecond(self):
        if self._packet is None or self._is_suspended() or not self.is_reading:
            return
        self._waited_ms += 1
        if self._waited_ms >= self.packet_ms:
            packet, self._packet, self._waited_ms = self._packet, None, 0
            self.received += packet
            self._register &= ~AVAILABLE
            self._offer(even_if_empty=len(packet) == PACKET_BYTES)


@pytest.fixture
def line(monkeypatch):
    line = Line()
    line.printed = []
    stdout = SimpleNamespace(buffer=line, write=line.printed.append)
    monkeypatch.setattr(usb, "sys", SimpleNamespace(platform="rp2", stdout=stdout))
    monkeypatch.setattr(machine, "mem16", line, raising=False)
    monkeypatch.setattr(virtual_ticks, "each_ms", line.pass_a_millisecond)
    for name in ("ticks_ms", "ticks_diff", "sleep_ms"):
        monkeypatch.setattr(usb, name, getattr(virtual_ticks, name))
    return line


def virtual_ms_to_write(output, pieces):
    start = ticks_ms()
    for piece in pieces:
        output.write(piece)
    return ticks_diff(ticks_ms(), start)


@pytest.mark.parametrize("packet_ms", [1, 7, 450])
@pytest.mark.parametrize("gap_ms", [0, 3, 700, 5000])
def test_a_computer_that_reads_however_slowly_loses_nothing(line, packet_ms, gap_ms):
    output, line.packet_ms = usb.UsbOutput(), packet_ms
    for piece in REPLY[-20:]:
        output.write(piece)
        sleep_ms(gap_ms)
    sleep_ms(3000)
    assert line.received == on_the_wire(REPLY[-20:])


def test_a_computer_that_is_not_reading_costs_one_wait_and_is_answered_when_it_reads(line):
    output, line.is_reading = usb.UsbOutput(), False
    assert virtual_ms_to_write(output, REPLY) == 500
    sleep_ms(5000)
    assert virtual_ms_to_write(output, REPLY) == 0
    line.is_reading = True
    sleep_ms(5)
    virtual_ms_to_write(output, REPLY)
    sleep_ms(5)
    assert line.received.endswith(on_the_wire(REPLY))


@pytest.mark.parametrize("after_bytes", [0, 1, 59, 60, 61, 200, 1234])
@pytest.mark.parametrize("pieces", [REPLY, list("".join(REPLY))], ids=["rows", "echoes"])
def test_a_bus_suspended_in_a_reply_costs_one_wait_and_is_answered_when_it_wakes(
    line, after_bytes, pieces
):
    output, line.suspend_after_bytes = usb.UsbOutput(), after_bytes
    assert 500 <= virtual_ms_to_write(output, pieces) < 600
    sleep_ms(60_000)
    line.suspend_after_bytes = None
    virtual_ms_to_write(output, pieces)
    sleep_ms(5)
    assert line.received.endswith(on_the_wire(pieces))


def test_commands_that_were_typed_ahead_never_fill_the_buffer_of_a_suspended_bus(line):
    output, line.suspend_after_bytes = usb.UsbOutput(), 100
    waits_ms = []
    for _ in range(300):
        waits_ms.append(virtual_ms_to_write(output, REPLY))
        sleep_ms(1500)
    assert max(waits_ms) < 600 and waits_ms[-1] == 0


@pytest.mark.parametrize(("platform", "is_set_up"), [("rp2", False), ("linux", True)])
def test_with_no_computer_or_on_another_port_text_is_written_plainly(line, platform, is_set_up):
    usb.sys.platform, line.is_set_up = platform, is_set_up
    assert virtual_ms_to_write(usb.UsbOutput(), REPLY) == 0
    assert line.printed == REPLY
