"""docs/clocks-stopped.md says what the keypad does."""

from deck import Deck
from lunarian_tools.measure.screen_picture import blocks
from support import miles_from, seconds_between

# The page's readings were made by the reference for this ship, with the errors of a good observer.
SHIP, LAST_READING = (38.48, -41.11), "2027-03-14T17:48:00"


def test_the_keys_lead_from_a_dead_clock_to_the_time_and_the_place(tmp_path):
    deck = Deck(tmp_path, "unset")
    try:
        for block in blocks("clocks-stopped.md"):
            for keys, caption in zip(block.lines, block.captions, strict=True):
                assert caption in deck.press(keys).text
        series = next(
            entry for entry in deck.console("log last=9")["entries"] if entry["command"] == "end"
        )
        clock, dr = deck.console("clock"), deck.console("dr")
    finally:
        deck.close()
    assert abs(seconds_between(series["utc"], LAST_READING)) < series["interval_s"] < 40
    assert clock["source"] == "DS3231" and 0 < seconds_between(clock["time"], series["utc"]) < 10
    assert miles_from(dr, *SHIP) < dr["drerror_nm"] < 10
    assert not any("Is it right?" in screen for screen in deck.screens)
