"""A user whose fingers slip, through the walk-through's day; and one who presses anything."""

import json
import re
from random import Random

import pytest

from deck import BEGIN, READINGS, SETTINGS, STARS, Deck
from lunarian_tools.measure import keying
from lunarian_tools.measure.keying import (
    BACK,
    CONFIRM,
    FINISH,
    HOME,
    MARK,
    OK,
    OTHER,
    digits,
    enter,
)
from support import seconds_between

PAD = ["123A", "456B", "789C", "*0#D"]
SLIP_RATE = 0.07
ERRANDS = [
    keying.PLAN + OK,
    keying.TWILIGHT + OK,
    keying.SKY + OK + OK,
    keying.NOON + OK,
    keying.EYE + keying.amount("3") + CONFIRM,
    keying.DR_NOW,
    keying.LOGBOOK + keying.UP,
    keying.LAST_ANSWER + OK + OK,
]


def neighbours(key):
    row = next(number for number, keys in enumerate(PAD) if key in keys)
    column = PAD[row].index(key)
    around = (row - 1, column), (row + 1, column), (row, column - 1), (row, column + 1)
    return [PAD[y][x] for y, x in around if 0 <= y < 4 and 0 <= x < 4]


class Fumbler:
    """Notes each MARK and each reading that the screen confirms, and what it is told to let go."""

    def __init__(self, deck, seed):
        self.deck, self.random = deck, Random(seed)
        self.slips, self.marks, self.confirmed = 0, set(), set()
        self._mark = self._typed = None

    def press(self, key):
        deck, before = self.deck, self.deck.words
        deck.press(key)
        if key == CONFIRM and before[0] == "Keep this MARK?":
            self.marks.discard(self._mark)
        if key == CONFIRM and before[0].startswith(("Leave out", "Mend no")):
            self.confirmed.clear()  # asked for by name, and agreed to
        if deck.title == "What was it?":
            self._mark = deck.words[1]
            self.marks.add(self._mark)
        if deck.title in ("Altitude", "Distance", "Moon altitude", "Sun altitude"):
            self._typed = deck.words[1]
        elif key == OK and self._typed in before and deck.title in ("Series", "What was it?"):
            self.confirmed.add(self._typed)
        elif " bore " in deck.text and before[0] in ("Which body?", "Press its number"):
            self.confirmed.add(self._typed)

    def fumble(self, keys):
        """Presses a neighbour, or both, or the key twice, or not at all."""
        for key in keys:
            pressed = key
            if self.random.random() < SLIP_RATE:
                other = self.random.choice(neighbours(key))
                pressed = self.random.choice([other, key + other, key + key, ""])
                self.slips += 1
            for each in pressed:
                self.press(each)

    def go_home(self):
        for key in HOME + HOME:  # the first may only wake it
            self.press(key)
        while self.deck.title == "Warning":
            self.press(CONFIRM)

    def live_the_day(self):
        deck = self.deck
        while "begin" not in deck.kept("series"):
            self.go_home()
            self.fumble(BEGIN)
        for of_day, kind, angle in READINGS:
            deck.at(of_day)
            self.fumble(MARK + kind + enter(angle))
        for keys in [keying.SERIES + FINISH + OK + OK + CONFIRM, *ERRANDS]:
            self.go_home()
            self.fumble(keys)
        for of_day, _, altitude in STARS:
            deck.at(of_day)
            self.fumble(MARK + enter(altitude) + OK + "1")
        for keys in [keying.FIX + OK + OK, *ERRANDS]:
            self.go_home()
            self.fumble(keys)


@pytest.fixture
def deck(tmp_path):
    deck = Deck(tmp_path)
    deck.console(SETTINGS)
    yield deck
    deck.close()


@pytest.mark.parametrize("seed", range(8))
def test_through_a_day_of_slips_no_mark_and_no_confirmed_reading_is_lost(deck, seed):
    user = Fumbler(deck, seed)
    user.live_the_day()
    deck.wait(21)
    saved = json.dumps(deck.entries()) + deck.kept("series")
    angles = {digits(angle) for angle in re.findall(r"\d+ \d\d\.\d\b", saved)}
    assert user.slips > 3 and len(user.confirmed) > 4
    assert {digits(angle) for angle in user.confirmed} <= angles
    times = re.findall(r"T(\d\d:\d\d:[\d.]+)Z", saved)
    for ms in re.findall(r"M1\|(\d+)", deck.kept("marks")):
        minutes, seconds = divmod(int(ms) / 1000 % 86400, 60)
        times.append(f"{minutes // 60:02.0f}:{minutes % 60:02.0f}:{seconds:06.3f}")
    for mark in user.marks:
        offs = [seconds_between(f"2027-03-14 {mark}", f"2027-03-14 {time}") for time in times]
        assert min(map(abs, offs)) < 0.6, mark


def wander(deck, random, count):
    """Keys at random, with whole readings among them so that the forms are got through."""
    choices = [*"1234567890", *(OK * 12 + CONFIRM * 7 + OTHER * 4 + BACK * 2 + HOME + MARK)]
    choices += [enter(angle) for _, _, angle in READINGS[:4] + STARS] + [enter("17:45:00")]
    deck.press(*random.choices(choices, k=count))


@pytest.mark.parametrize("seed", range(2))
def test_on_no_screen_can_a_reading_end_cancel_erase_or_set_anything(deck, seed):
    random = Random(seed)
    deck.console("sight body=sun time=2027-03-14 17:42:23 alt=33 52.4 LL")
    deck.press(BEGIN).take(READINGS[:4])
    titles = set()
    for _ in range(80):
        wander(deck, random, random.randrange(1, 9))
        titles.add(deck.title)
        before = {name: deck.kept(name) for name in ("series", "sights", "settings", "track")}
        was_open = before["series"] and not re.search(r"\bend\b", before["series"])
        reading = random.choice(
            [f"{random.randrange(600):03}", str(random.randrange(1000, 130_000))]
        )
        reading = reading[:-1] + random.choice(["", keying.POINT]) + reading[-1]
        deck.press(reading, random.choice(["", OTHER]), OK, random.choice(["", OK]))
        assert deck.kept("settings") == before["settings"], deck.screens[-10:]
        assert deck.kept("track") == before["track"], deck.screens[-10:]
        assert deck.kept("sights").startswith(before["sights"]), deck.screens[-10:]
        if was_open:
            assert deck.kept("series").startswith(before["series"]), deck.screens[-10:]
            assert not re.search(r"\bend\b", deck.kept("series")), deck.screens[-10:]
    assert len(titles) > 12


@pytest.mark.parametrize("clock", ["unset", "2027-03-14T21:30:00", "2095-01-01T00:00:00"])
def test_whatever_is_pressed_on_a_new_device_every_screen_is_sound(tmp_path, clock):
    deck, random = Deck(tmp_path, clock), Random(clock)
    try:
        for _ in range(40):
            deck.press(HOME, random.choice("1234567890"))
            wander(deck, random, 12)
    finally:
        deck.close()
    assert len({screen[:8] for screen in deck.screens}) > 25
