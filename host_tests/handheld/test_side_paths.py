"""Backing out, and screens that find that the console has changed things under them."""

import pytest

from deck import Deck
from lunarian.store.shelf import Shelf
from lunarian_tools.measure.keying import (
    ARC,
    BACK,
    CLOCK_UTC,
    CONFIRM,
    DOWN,
    EYE,
    FIX,
    HOME,
    JOBS,
    LAST_ANSWER,
    LOGBOOK,
    LUNAR,
    MARK,
    NOON,
    OK,
    OTHER,
    SERIES,
    SET_CLOCK,
    SETUP,
    SETUP_LINES,
    SIGHT,
    SLIPPED_JOBS,
    enter,
    timed,
)
from lunarian_tools.measure.simulator import run_script
from lunarian_tools.paths import TABLES
from support import ON_BOARD, SODUS_BAY

A_SIGHT = SIGHT + timed("11:56:36") + enter("17 01.0")
A_DISTANCE = LUNAR + timed("11:58:00") + enter("59 18.8")
SUN = "sight body=sun time=2025-08-18 11:56:36 alt=17 01.0 LL"
MOON = "sight body=moon time=2025-08-18 11:56:36 alt=70 04.0 LL"
OBS = "obs time=2025-08-18 11:58:00 dist=59 18.8"
AN_OPEN_SERIES = ["begin body=sun", OBS, OBS.replace("dist=59 18.8", "hmoon=70 04.0 LL")]
MEND_THE_LAST = SERIES + OTHER + OK + OK
TO_THE_RESIDUALS = JOBS["series"] + OK * 4 + CONFIRM
SETTING_THE_CLOCK = SET_CLOCK + OK + enter("12:00:00")

# Each step is a list of console lines, or some keys. The last screen must have the words.
PATHS = [
    ([A_SIGHT + BACK], "Altitude"),
    ([["set horizon=bubble"], A_SIGHT + OK], "At its centre"),
    ([A_DISTANCE + BACK], "Distance"),
    ([A_DISTANCE + DOWN + OK + BACK], "From the Moon to"),
    ([A_DISTANCE + DOWN + OK + OK + OK], "Moon altitude"),
    ([["set lat=unset lon=unset"], A_DISTANCE + BACK], "Distance"),
    ([["set lat=unset lon=unset"], A_SIGHT], "Choose a body"),
    ([SIGHT + timed("11:56:36", "2090-08-18") + enter("17 01.0")], "Choose a body"),
    ([SIGHT + "0" + enter("2025-02-30")], "No such date"),
    ([SLIPPED_JOBS["lunar"], [SUN], OK + CONFIRM], "Other sights have been"),
    ([JOBS["lunar"], [SODUS_BAY.replace("18.8", "18.6")], CONFIRM + CONFIRM], "Watch 6"),
    ([JOBS["lunar"] + OK * 3, [SUN, MOON, "fix"], CONFIRM], "That is no longer the"),
    ([A_SIGHT + OK + OK, ["forget"], OTHER], "That sight is no longer"),
    ([[SUN, MOON], FIX + OTHER + BACK], "# menu"),
    ([[SUN, MOON, SUN, MOON, SUN.replace("17 01", "18 01")], FIX, "turn to North up"], "4 lines"),
    ([[SUN], LOGBOOK + BACK], "# menu"),
    ([SETUP + BACK], "# menu"),
    ([ARC + OK + BACK], "Add a point"),
    (
        [["dr time=2025-08-18 06:00 course=90 speed=5"], "07" + enter("5") + CONFIRM],
        "The track keeps",
    ),
    ([["set eye=0"], EYE + enter("3") + CONFIRM], "Eye 3.00 m"),
    ([NOON + OTHER + "17" + OK + OK + OK], "Below the horizon"),
    ([AN_OPEN_SERIES, "@13:00:00", MARK], "What was it? 13:00:00 Altitude"),
    ([AN_OPEN_SERIES, "1" + CONFIRM + BACK], "Series open: press 3"),
    ([AN_OPEN_SERIES, MEND_THE_LAST + OK + enter("70 05.0")], "From 70°04.0' LL to 70°05.0' LL"),
    ([AN_OPEN_SERIES, MEND_THE_LAST + DOWN * 2 + OK + BACK], "2 taken"),
    ([AN_OPEN_SERIES, MEND_THE_LAST + DOWN * 2 + OK, [OBS], CONFIRM], "That series has changed"),
    ([AN_OPEN_SERIES, SERIES + timed("23:00:00", None) + enter("59 18.8")], "6 hours"),
    ([AN_OPEN_SERIES, ["set eye=5m"], SERIES + OK + CONFIRM + BACK], "2 taken"),
    ([AN_OPEN_SERIES, ["set eye=5m"], SERIES + OK + CONFIRM + "5"], "Nothing was taken"),
    ([TO_THE_RESIDUALS + BACK], "Watch"),
    ([TO_THE_RESIDUALS + "5"], "Nothing was taken"),
    (
        [TO_THE_RESIDUALS, ["begin body=sun"], OK + DOWN * 2 + OK + CONFIRM],
        "That series has changed",
    ),
    ([SET_CLOCK + BACK], "# menu"),
    ([SETTING_THE_CLOCK + BACK], "11:58:"),
    ([SETTING_THE_CLOCK + CONFIRM + BACK], "11:58:"),
    ([SETTING_THE_CLOCK + CONFIRM + "5" + OK], "11:58:"),
    ([["set watch=5"], SETTING_THE_CLOCK], "Watch errors will go."),
    ([[SODUS_BAY], HOME + LAST_ANSWER], "83.8 s fast"),
]


@pytest.mark.parametrize(("steps", "words"), PATHS, ids=range(len(PATHS)))
def test_the_screen_at_the_end_of_a_side_path(tmp_path, steps, words):
    deck = Deck(tmp_path, CLOCK_UTC)
    for step in [SETUP_LINES, *steps]:
        if isinstance(step, list):
            assert not any("error" in deck.console(line) for line in step)
        elif step.startswith("@"):
            deck.at(step[1:])
        elif step.startswith("turn to "):
            deck.turn_to(step.removeprefix("turn to "))
        else:
            deck.press(step)
    deck.close()
    assert words in deck.text, deck.screens[-4:]


def test_a_mark_with_no_time_is_kept_until_it_is_dropped(tmp_path):
    deck = Deck(tmp_path, "unset").press(MARK, CONFIRM, BACK)
    assert deck.title == "MARK kept"
    deck.press(BACK, CONFIRM)
    deck.close()
    assert "# menu" in deck.text and "MARK waits" not in deck.text


def test_a_saved_mark_of_a_later_form_is_reported(tmp_path):
    Shelf(str(tmp_path)).keep("marks", ["M9|5|sight"])
    deck = Deck(tmp_path)
    deck.close()
    assert "A saved MARK cannot be" in deck.text


def test_a_screen_that_fails_leads_home_with_a_warning_and_keeps_the_marks(tmp_path):
    assert run_script(ON_BOARD / "failing_screen.py", TABLES, tmp_path).splitlines() == [
        "Warning Memory ran out. Try it again. 1",
        "Warning The screen failed: KeyError('x',). 1",
        "The screen failed: KeyError Flash it again. 1",
    ]
