"""The drivers against register-level models, on a bus that can fail."""

import sys
from datetime import datetime, timedelta
from random import Random

import pytest

import chips
import machine
import virtual_ticks
from glass import Glass
from lunarian.board import battery, pins, ssd1306
from lunarian.board import clock as clock_module
from lunarian.board import keypad as keypad_module
from lunarian.board.clock import Clock
from lunarian.board.keypad import KEYS, Keypad
from lunarian.board.parts import Parts
from lunarian.board.ssd1306 import INVERSE
from lunarian.commands import session as session_module
from lunarian.commands.session import Session
from lunarian.core import compat
from lunarian_tools.desk import NoShelf
from virtual_ticks import sleep_ms, ticks_ms


def ms_of(text):
    return (datetime.fromisoformat(text) - datetime(2000, 1, 1)) // timedelta(milliseconds=1)


@pytest.fixture
def world(monkeypatch):
    for module in (compat, clock_module, keypad_module, ssd1306, session_module):
        for name in ("ticks_ms", "ticks_diff", "sleep_ms"):
            monkeypatch.setattr(module, name, getattr(virtual_ticks, name), raising=False)
    monkeypatch.setattr(machine, "world", machine.World())
    return machine.world


def run_for(ms, action, step_ms=5):
    results = []
    for _ in range(ms // step_ms):
        results.append(action())
        sleep_ms(step_ms)
    return results


def test_a_new_clock_is_unset_although_it_counts(world):
    clock = Clock(Parts().clock_chip)
    sleep_ms(5000)
    assert clock.now() is None and "stopped" in clock.source


@pytest.mark.parametrize("into_second_ms", [0, 1, 333, 999])
def test_the_edge_of_the_second_is_found(world, into_second_ms):
    world.clock.set("2025-12-31T23:59:59", into_second_ms)
    pressed = ticks_ms()
    assert Clock(Parts().clock_chip).now(pressed) == pytest.approx(
        ms_of("2025-12-31T23:59:59") + into_second_ms, abs=5
    )


def test_no_code_is_loaded_ahead_until_the_first_second_is_found(world):
    world.clock.set("2025-12-31T23:59:59", 300)
    clock = Clock(Parts().clock_chip)
    session = Session(NoShelf(), clock)
    assert not any(run_for(600, lambda: clock.keep() or session.idle()))
    assert any(run_for(200, lambda: clock.keep() or session.idle()))


def test_a_clock_that_does_not_tick_holds_nothing_up_for_long(world):
    world.clock.set("2025-12-31T23:59:59", 300)
    clock = Clock(Parts().clock_chip)
    clock.keep()
    assert clock.is_starting()
    sleep_ms(2500)
    assert not clock.is_starting()


def test_setting_writes_the_registers_on_the_second(world):
    world.clock.registers[0x0E] |= 0x80
    start = world.now_ms()
    assert Clock(Parts().clock_chip).set(ms_of("2028-02-28T23:59:58.700"), ticks_ms())
    assert world.clock.registers[:7].hex() == "59592301280228"  # a Monday
    assert (world.clock.registers[0x0E], world.clock.registers[0x0F]) == (0x1C, 0x08)
    sleep_ms(90_000)
    after_restart = Clock(Parts().clock_chip).now()
    assert after_restart == pytest.approx(
        ms_of("2028-02-28T23:59:58.700") + world.now_ms() - start, abs=5
    )


@pytest.mark.parametrize(("register", "hour"), [(0x52, 0), (0x72, 12), (0x71, 23), (0x49, 9)])
def test_a_chip_left_in_twelve_hour_mode(world, register, hour):
    world.clock.set("2025-08-18T00:10:00")
    world.clock.registers[2] = register
    assert Parts().clock_chip.read_ms() == ms_of(f"2025-08-18T{hour:02}:10:00")


@pytest.mark.parametrize(
    ("register", "value"), [(0, 0x7A), (2, 0x25), (4, 0x32), (5, 0), (5, 0x88), (6, 0xFF)]
)
def test_registers_that_hold_no_time_are_not_taken_for_one(world, register, value):
    world.clock.set("2025-08-18T00:10:00")
    world.clock.registers[register] = value
    assert Parts().clock_chip.read_ms() is None


def test_a_chip_that_stops_or_sticks_or_goes_missing(world):
    for fault, word in (
        (lambda: world.clock.registers.__setitem__(0x0F, 0x88), "stopped"),
        (lambda: setattr(world.clock, "ticking", False), "not ticking"),
        (lambda: world.on_bus.pop(0x68), "does not answer"),
    ):
        world.clock.set("2025-08-18T00:10:00")
        world.clock.ticking = True
        clock = Clock(Parts().clock_chip)
        assert clock.now() is not None
        fault()
        run_for(700_000, clock.keep, 500)
        assert clock.now() is None and word in clock.source


def test_the_time_follows_the_chip_without_waiting_and_through_bus_errors(world):
    world.clock.set("2025-08-18T00:10:00")
    clock = Clock(Parts().clock_chip)
    world.faults = [True, False, True] * 3
    run_for(15_000, clock.keep)
    world.clock.set("2025-08-18T05:00:00", 400)
    run_for(62_000, clock.keep)
    before = ticks_ms()
    assert clock.now() == pytest.approx(ms_of("2025-08-18T05:01:02.400"), abs=10)
    assert ticks_ms() == before


def test_a_failed_setting_says_so_and_leaves_the_chip_unset(world):
    world.faults = [False, True]
    clock = Clock(Parts().clock_chip)
    assert not clock.set(ms_of("2025-08-18T00:00:00"), ticks_ms())
    assert clock.now() == ms_of("2025-08-18T00:00:00") and Parts().clock_chip.read_ms() is None


OLD_TIME, NEW_TIME = "2025-08-18T00:10:00", "2027-03-14T17:40:21"
BYTES_IN_A_SETTING = 17


@pytest.mark.parametrize("good_bytes", range(BYTES_IN_A_SETTING + 1))
def test_a_byte_refused_in_setting_brings_back_neither_the_old_time_nor_half(world, good_bytes):
    world.clock.set(OLD_TIME)
    clock, world.bytes_until_refusal = Clock(Parts().clock_chip), good_bytes
    is_taken = clock.set(ms_of(NEW_TIME), ticks_ms())
    assert is_taken == (good_bytes == BYTES_IN_A_SETTING) == (clock.source == "DS3231")
    world.bytes_until_refusal = None
    run_for(130_000, clock.keep, 20)
    assert clock.now() == pytest.approx(ms_of(NEW_TIME) + 130_000, abs=20)
    assert Parts().clock_chip.read_ms() == (ms_of(NEW_TIME) + 130_000 if is_taken else None)
    assert clock.set(ms_of(NEW_TIME), ticks_ms())


@pytest.mark.parametrize("registers_written", range(7))
def test_a_chip_that_comes_loose_while_it_is_set_is_unset_after_a_restart(world, registers_written):
    world.clock.set(OLD_TIME)
    world.bytes_until_refusal, world.faults = 3 + registers_written, [False, False, True]
    assert not Clock(Parts().clock_chip).set(ms_of(NEW_TIME), ticks_ms())
    assert not world.faults and Parts().clock_chip.read_ms() is None


@pytest.mark.parametrize(("register", "value"), [(0, 0x20), (1, 0), (5, 0x01), (0x0E, 0x9C)])
def test_a_byte_that_is_acknowledged_but_not_kept_fails_the_setting(world, register, value):
    write = world.clock.write

    def write_with_a_stuck_register(data):
        write(data)
        world.clock.registers[register] = value

    world.clock.write = write_with_a_stuck_register
    parts = Parts()
    session = Session(NoShelf(), Clock(parts.clock_chip))
    session.parts = parts
    reply = session.run("clock", {"time": NEW_TIME})
    assert reply["source"] == "until power-off" and "failed" in reply.sentence(reply.doubts[0])
    assert parts.clock_chip.read_ms() is None


def test_a_refused_register_number_is_a_fault_and_not_the_last_time_again(world):
    world.clock.set("2025-08-18T00:10:00")
    chip = Parts().clock_chip
    chip.read_ms()
    world.bytes_until_refusal = 0
    with pytest.raises(OSError):
        chip.read_ms()


def test_without_a_chip_the_time_outlasts_the_ticks_wrapping_round(world):
    clock = Clock()
    clock.set(0, ticks_ms())
    run_for(20 * 86_400_000, clock.keep, 3_600_000)
    assert clock.now() == 20 * 86_400_000


@pytest.mark.parametrize("bounce_ms", [0, 8, 15])
@pytest.mark.parametrize("scan_ms", [1, 5])
def test_each_key_comes_once_with_the_time_of_its_first_contact(world, bounce_ms, scan_ms):
    keypad, world.keypad.bounce_ms = Parts().keypad(), bounce_ms
    for key in KEYS + "55":
        contact = ticks_ms() + 7
        world.keypad.press(key, hold_ms=300 if key == "A" else 60, after_ms=7)
        assert "".join(run_for(400, keypad.scan, scan_ms)) == key
        assert 0 <= virtual_ticks.ticks_diff(keypad.contact, contact) <= 20


def test_a_glitch_or_two_keys_at_once_is_no_key(world):
    keypad = Parts().keypad()
    world.keypad.press("A", hold_ms=4)
    assert not any(run_for(200, keypad.scan))
    world.keypad.press("1")
    world.keypad.press("5")
    assert not any(run_for(200, keypad.scan))


@pytest.mark.parametrize("phase_ms", range(10))
def test_a_press_is_coming_from_its_contact_until_it_is_handed_out(world, phase_ms):
    keypad, world.keypad.bounce_ms = Parts().keypad(), 0
    assert not any(run_for(50 + phase_ms, keypad.has_press_coming, 1))
    world.keypad.press("5", hold_ms=5000)
    sleep_ms(1)
    assert all(run_for(100, keypad.has_press_coming, 1))
    assert keypad.scan() == "5"
    assert not any(run_for(200, keypad.has_press_coming))


def presses(keypad):
    return list(iter(keypad.next_press, None))


def keys(keypad):
    return "".join(press.key for press in presses(keypad))


def deaf_for(world, ms):
    world.interrupts_on = False
    sleep_ms(ms)
    world.interrupts_on = True
    world.run_interrupts()


@pytest.mark.parametrize("phase_ms", range(10))
def test_short_presses_are_kept_in_order_while_nobody_asks(world, phase_ms):
    keypad, contacts = Parts().keypad(), []
    sleep_ms(phase_ms)
    for key in KEYS + "5500":
        contacts.append(ticks_ms())
        world.keypad.press(key, hold_ms=40)
        sleep_ms(93)
    found = presses(keypad)
    assert "".join(press.key for press in found) == KEYS + "5500"
    for press, contact in zip(found, contacts, strict=True):
        assert 0 <= virtual_ticks.ticks_diff(press.ticks, contact) <= 20


@pytest.mark.parametrize("after_ms", range(0, 30, 3))
def test_a_short_press_survives_looks_that_come_late(world, after_ms):
    keypad = Parts().keypad()
    world.keypad.press("8", hold_ms=40, after_ms=after_ms)
    for _ in range(6):
        deaf_for(world, 30)
    assert keys(keypad) == "8"


@pytest.mark.parametrize("key", [*"8AC", chips.BUTTON])
@pytest.mark.parametrize("after_ms", range(-45, 85, 4))
def test_a_short_press_survives_a_long_collection_of_garbage_and_comes_once(world, key, after_ms):
    keypad = Parts().keypad()
    world.keypad.press(key, hold_ms=40, after_ms=50 + after_ms)
    sleep_ms(50)
    world.timers_on = False
    sleep_ms(80)
    world.timers_on = True
    (timer,) = world.timers
    timer.catch_up()
    sleep_ms(200)
    assert keys(keypad) == key.replace(chips.BUTTON, "A")


@pytest.mark.parametrize("after_ms", range(10))
def test_a_short_press_survives_a_collection_set_off_by_the_look_itself(world, after_ms):
    keypad = Parts().keypad()
    read_keys = keypad._read_keys

    def after_collecting():
        """A call's frame comes from the heap, except in an interrupt."""
        if sys._getframe(1).f_code.co_name == "_look":
            keypad._read_keys, world.timers_on = read_keys, False
            sleep_ms(60)
            world.timers_on = True
        return read_keys()

    keypad._read_keys = after_collecting
    world.keypad.bounce_ms = 0
    world.keypad.press("8", hold_ms=40, after_ms=after_ms)
    sleep_ms(300)
    assert keys(keypad) == "8"


@pytest.mark.parametrize("key", [*"9AC", chips.BUTTON])
@pytest.mark.parametrize("erase_ms", [45, 400])
@pytest.mark.parametrize("phase_ms", range(10))
def test_a_press_that_begins_before_an_erase_comes_once(world, key, erase_ms, phase_ms):
    keypad = Parts().keypad()
    for lead_ms in range(1, 50):
        world.keypad.press(key, hold_ms=40, after_ms=20 + phase_ms)
        sleep_ms(20 + phase_ms + lead_ms)
        deaf_for(world, erase_ms)
        sleep_ms(200)
        assert keys(keypad) == key.replace(chips.BUTTON, "A"), lead_ms


@pytest.mark.parametrize("key", ["A", chips.BUTTON])
@pytest.mark.parametrize("after_ms", range(-30, 400, 23))
def test_mark_survives_the_longest_erase_and_comes_once(world, key, after_ms):
    keypad = Parts().keypad()
    world.keypad.press(key, hold_ms=40, after_ms=50 + after_ms)
    sleep_ms(50)
    deaf_for(world, 400)
    sleep_ms(200)
    assert keys(keypad) == "A" and world.beeps == 1 and not world.buzzing


@pytest.mark.parametrize("key", "BCD")
@pytest.mark.parametrize("after_ms", range(0, 150, 7))
def test_no_other_key_in_its_column_is_taken_for_mark(world, key, after_ms):
    keypad = Parts().keypad()
    world.keypad.press(key, hold_ms=100, after_ms=after_ms)
    sleep_ms(100)
    deaf_for(world, 45)
    sleep_ms(200)
    assert keys(keypad) == key and not world.beeps


@pytest.mark.parametrize("phase_ms", range(10))
def test_a_glitch_well_before_an_erase_is_no_key(world, phase_ms):
    keypad = Parts().keypad()
    world.keypad.bounce_ms = 0
    world.keypad.press("9", hold_ms=2, after_ms=phase_ms)
    sleep_ms(50)
    deaf_for(world, 45)
    sleep_ms(200)
    assert keys(keypad) == ""


def test_a_full_queue_still_takes_mark(world):
    keypad = Parts().keypad()
    for key in "12" * 30 + "A":
        world.keypad.press(key)
        sleep_ms(120)
    assert keys(keypad).endswith("121A")


def test_a_thumb_that_rolls_on_to_a_second_key_types_the_first(world):
    keypad = Parts().keypad()
    world.keypad.press("4", hold_ms=150)
    world.keypad.press("5", hold_ms=100, after_ms=40)
    sleep_ms(300)
    assert keys(keypad) == "4"


@pytest.mark.parametrize(("key", "name"), [("7", "7"), (chips.BUTTON, "MARK button")])
def test_a_stuck_key_is_reported_and_silences_no_other(world, key, name):
    world.keypad.press(key, hold_ms=10**6, after_ms=-100)
    parts = Parts()
    keypad = parts.keypad()
    for other in "5A#":
        sleep_ms(200)
        world.keypad.press(other)
    sleep_ms(40)
    assert keys(keypad) == "5A#" and parts.report()["keypad"] == "stuck: " + name


def test_a_button_pin_that_is_always_low_makes_no_mark_even_across_an_erase(world):
    world.keypad.press(chips.BUTTON, hold_ms=10**6, after_ms=-100)
    parts = Parts()
    keypad = parts.keypad()
    for _ in range(5):
        deaf_for(world, 400)
        sleep_ms(500)
    assert keys(keypad) == "" and not world.beeps and parts.screen().may_dim


def test_ctrl_c_that_lands_in_the_timer_reaches_the_main_loop(world, monkeypatch):
    def interrupted():
        raise KeyboardInterrupt

    keypad = Parts().keypad()
    with monkeypatch.context() as patch:
        patch.setattr(keypad_module, "ticks_ms", interrupted)
        sleep_ms(10)
    with pytest.raises(KeyboardInterrupt):
        keypad.next_press()
    assert keypad.next_press() is None


def test_a_timer_that_has_stalled_is_started_again(world):
    keypad = Parts().keypad()
    (timer,) = world.timers
    timer.stall()
    sleep_ms(100)
    assert keypad.next_press() is None
    world.keypad.press("7", 40)
    sleep_ms(200)
    assert keys(keypad) == "7"


def test_a_keypad_with_no_timer_is_looked_at_when_asked(world):
    rows = [machine.Pin(number, machine.Pin.OPEN_DRAIN) for number in pins.KEYPAD_ROWS]
    columns = [machine.Pin(number, pull=machine.Pin.PULL_UP) for number in pins.KEYPAD_COLUMNS]
    keypad = Keypad(rows, columns)
    world.keypad.press("6")
    assert "".join(run_for(200, keypad.scan)) == "6"


def test_stopping_leaves_no_timer_no_sound_and_a_dark_screen(world):
    parts = Parts()
    parts.keypad()
    parts.screen().show(["12:00:00"], False)
    world.keypad.press("A")
    sleep_ms(40)
    assert world.buzzing
    parts.stop()
    assert not (world.timers or world.watched_pins or world.buzzing or world.screen.is_lit())


def test_a_pins_file_from_before_the_button_still_works(world, monkeypatch):
    for name in ("SCREEN_CHIP", "SCREEN_RESET", "MARK_BUTTON", "BUZZER"):
        monkeypatch.delattr(pins, name)
    parts = Parts()
    keypad = parts.keypad()
    world.keypad.press("A")
    sleep_ms(100)
    assert keys(keypad) == "A" and not world.beeps and parts.screen().show(["hello"], False)


@pytest.mark.parametrize("bits", range(1, 10))
def test_a_clock_that_holds_the_bus_is_clocked_free(world, bits):
    world.clock.set("2025-08-18T00:10:00")
    world.clock.bits_owed = bits
    chip = Parts().clock_chip
    assert chip.read_ms() == ms_of("2025-08-18T00:10:00")
    world.clock.bits_owed = bits
    with pytest.raises(OSError):
        chip.read_ms()
    assert chip.read_ms() == ms_of("2025-08-18T00:10:00")


@pytest.mark.parametrize(
    ("board", "volts", "usb", "text"),
    [
        ("Raspberry Pi Pico with RP2040", 4.1, False, "4.1 V"),
        ("Raspberry Pi Pico with RP2040", 4.8, True, "USB"),
        ("Raspberry Pi Pico with RP2040", 0, False, "unknown"),
        ("Raspberry Pi Pico W with RP2040", 3.6, True, "3.6 V"),  # that pin is the radio's
        ("Raspberry Pi Pico2 with RP2350", 4.1, False, "4.1 V"),
        ("Raspberry Pi Pico2 with RP2350", 4.8, True, "USB"),
        ("Raspberry Pi Pico 2 W with RP2350", 3.6, True, "3.6 V"),
        ("Seeed XIAO with RP2040", 4.1, True, "unknown"),
    ],
)
def test_the_battery(world, monkeypatch, board, volts, usb, text):
    monkeypatch.setattr(battery, "_board_name", lambda: board)
    world.supply_volts, world.on_usb = volts, usb
    assert Parts().report()["battery"] == text


def test_the_report_names_each_part(world):
    found = Parts().report()
    assert (found["screen"], found["clock"]) == ("SSD1306 at 0x3C", "DS3231, unset")
    assert found["keypad"] == "no key stuck"
    world.on_bus.clear()
    assert Parts().report().items() >= {"screen": "not found", "clock": "not found"}.items()


@pytest.mark.parametrize("named", [False, True])
@pytest.mark.parametrize("address", [0x3C, 0x3D])
@pytest.mark.parametrize("chip", ["SSD1306", "SH1106", "SSD1309"])
def test_each_screen_shows_every_pixel_by_day_and_night(world, monkeypatch, chip, address, named):
    monkeypatch.setattr(pins, "SCREEN_CHIP", chip if named else None)
    del world.on_bus[0x3C]
    model = world.on_bus[address] = getattr(chips, chip)()
    screen, pixels = Parts().screen(), bytearray(Random(1).randbytes(1024))
    for night in (False, True):
        assert screen.paint(pixels, night) and model.memory == pixels and model.is_lit()
        assert model.pixel(0, 0) == bool(pixels[0] & 1)
        screen.sleep()
        assert not model.is_lit()


@pytest.mark.parametrize("left_lit", [False, True])
def test_an_sh1106_whose_status_has_no_id_is_known(world, left_lit):
    model = world.on_bus[0x3C] = chips.SH1106()
    model.status, model.switches[0xAE] = 0, left_lit
    parts, pixels = Parts(), bytearray(Random(1).randbytes(1024))
    assert parts.screen().paint(pixels, False) and model.memory == pixels
    assert parts.report()["screen"] == "SH1106 at 0x3C" and model.is_lit()


@pytest.mark.parametrize("byte", [b"\x00", b"\xff"])
def test_an_ssd1306_that_cannot_be_read_is_not_taken_for_an_sh1106(world, byte):
    world.screen.read = lambda count: byte * count
    pixels = bytearray(Random(1).randbytes(1024))
    assert Parts().screen().paint(pixels, False)
    assert world.screen.memory == pixels and world.screen.is_lit()


def test_a_screen_that_needs_a_reset_gets_one_whenever_it_is_set_up(world, monkeypatch):
    world.awaiting_reset.add(0x3C)
    assert not Parts().screen().show(["hello"], False)
    monkeypatch.setattr(pins, "SCREEN_RESET", 3)
    parts = Parts()
    assert parts.screen().show(["hello"], False) and texts(world)[0] == "hello"
    world.awaiting_reset.add(0x3C)  # its supply dips
    assert parts.report()["screen"] == "not found"  # and a picture is never reset under the user
    assert not parts.screen().show(["again"], False)
    assert parts.screen().show(["again"], False) and texts(world)[0] == "again"


@pytest.mark.parametrize("chip", ["SSD1306", "SH1106", "SSD1309"])
def test_a_screen_that_never_acknowledges_is_driven_once_it_is_named(world, monkeypatch, chip):
    model = world.on_bus[0x3C] = getattr(chips, chip)()
    world.silent.add(0x3C)
    world.awaiting_reset.add(0x3C)
    monkeypatch.setattr(pins, "SCREEN_RESET", 3)
    pixels = bytearray(Random(1).randbytes(1024))
    assert not Parts().screen().paint(pixels, False)
    monkeypatch.setattr(pins, "SCREEN_CHIP", chip)
    parts = Parts()
    for _ in range(2):
        assert parts.screen().paint(pixels, False) and model.memory == pixels and model.is_lit()
    assert model.data_bytes == 1024 and parts.clock_chip.read_ms() is None  # the bus is free
    assert parts.report()["screen"] == f"{chip} at 0x3C, not answering"
    parts.stop()
    assert not model.is_lit()


def test_a_named_screen_that_comes_late_is_set_up_and_then_missed_if_it_goes(world, monkeypatch):
    monkeypatch.setattr(pins, "SCREEN_CHIP", "SSD1306")
    del world.on_bus[0x3C]
    screen = Parts().screen()
    screen.show(["hello"], False)
    world.on_bus[0x3D] = world.screen
    assert screen.show(["hello"], False) and texts(world)[0] == "hello"
    del world.on_bus[0x3D]
    assert not any(screen.show(["hello"], False) for _ in range(3))


def test_only_the_pages_that_changed_are_sent(world):
    screen, pixels = Parts().screen(), bytearray(1024)
    screen.paint(pixels, False)
    pixels[300] = 1
    screen.paint(pixels, False)
    assert world.screen.data_bytes == 1024 + 128 and world.screen.memory == pixels


def test_a_key_held_at_power_on_keeps_the_screen_bright(world):
    world.keypad.press("5", hold_ms=500, after_ms=-100)
    Parts().screen().paint(bytearray(1024), True)
    assert world.screen.registers[0x81] == [0xFF]


def texts(world):
    return [text.rstrip() for _, text in Glass(world.screen).rows()]


def test_every_character_is_drawn_the_right_way_up(world):
    printable = "".join(map(chr, range(32, 127))) + "°"
    rows = [printable[at : at + 16] for at in range(0, 96, 16)]
    assert Parts().screen().show(["L", INVERSE + "inverse", *rows], False)
    assert texts(world) == ["L", "inverse", *rows]
    assert [inverse for inverse, _ in Glass(world.screen).rows()] == [False, True] + [False] * 6
    picture = ["".join(".#"[world.screen.pixel(x, y)] for x in range(7)) for y in (0, 5, 6, 7)]
    assert picture == [".#.....", ".#.....", ".#####.", "......."]
    assert (world.screen.registers[0xA8], world.screen.registers[0xDA]) == ([63], [0x12])


def test_the_screen_dims_sleeps_and_wakes(world):
    screen = Parts().screen()
    screen.show(["day"], False)
    by_day = world.screen.registers[0x81]
    screen.show(["night"], True)
    assert world.screen.registers[0x81] < by_day
    screen.sleep()
    assert not world.screen.is_lit()
    screen.show(["night"], True)
    assert texts(world)[0] == "night"


def test_a_bus_error_at_any_point_is_mended_by_the_next_frame(world):
    rows = [f"row {n}" for n in range(8)]
    for good_transfers in range(3, 21):
        world.on_bus[0x3C] = world.screen = type(world.screen)()
        screen, world.faults = Parts().screen(), [False] * good_transfers + [True]
        assert not screen.show(rows, False)
        assert screen.show(rows, False) and texts(world) == rows


def test_a_byte_that_the_screen_refuses_is_mended_by_the_next_frame(world):
    pixels = bytearray(Random(1).randbytes(1024))
    for good_bytes in range(5, 1100, 7):
        world.on_bus[0x3C] = world.screen = chips.SSD1306()
        screen, world.bytes_until_refusal = Parts().screen(), good_bytes
        assert not screen.paint(pixels, False)
        assert screen.paint(pixels, False) and world.screen.memory == pixels


def test_a_missing_screen_raises_nothing(world):
    del world.on_bus[0x3C]
    screen = Parts().screen()
    screen.sleep()
    assert not screen.show(["anyone?"], False)
