"""The drivers against register-level models, on a bus that can fail."""

from datetime import datetime, timedelta

import pytest

import machine
import virtual_ticks
from glass import Glass
from lunarian.board import clock as clock_module
from lunarian.board import keypad as keypad_module
from lunarian.board.clock import Clock
from lunarian.board.keypad import KEYS
from lunarian.board.parts import Parts
from lunarian.board.ssd1306 import INVERSE
from lunarian.core import compat
from virtual_ticks import sleep_ms, ticks_ms


def ms_of(text):
    return (datetime.fromisoformat(text) - datetime(2000, 1, 1)) // timedelta(milliseconds=1)


@pytest.fixture
def world(monkeypatch):
    for module in (compat, clock_module, keypad_module):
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


def test_a_press_that_began_unwatched_has_no_time(world):
    keypad = Parts().keypad()
    world.keypad.press("A", hold_ms=600)
    sleep_ms(300)
    assert "".join(run_for(400, keypad.scan)) == "A" and keypad.contact is None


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
    for good_transfers in range(18):
        world.on_bus[0x3C] = world.screen = type(world.screen)()
        screen, world.faults = Parts().screen(), [False] * good_transfers + [True]
        assert not screen.show(rows, False)
        assert screen.show(rows, False) and texts(world) == rows


def test_a_missing_screen_raises_nothing(world):
    del world.on_bus[0x3C]
    screen = Parts().screen()
    screen.sleep()
    assert not screen.show(["anyone?"], False)
