"""The practice sight of docs/first-lunar.md."""

import re
from datetime import datetime

import pytest

from lunarian_tools.measure.simulator import console_text
from lunarian_tools.paths import CHECKOUT
from lunarian_tools.reference.ephemeris import instant
from lunarian_tools.reference.sextant import Disc, Observer, distance_reading_deg

PAGE = (CHECKOUT / "docs/first-lunar.md").read_text()


def test_the_console_says_how_far_out_the_practice_sight_was():
    typed = re.findall(r"(?m)^    ((?:set|lunar) .*)", PAGE)
    [quoted] = re.findall(r"(?m)^> (.*)", PAGE)
    assert quoted in " ".join(console_text("\n".join(typed).encode()).split())

    there = Observer(50 + 22 / 60, -(4 + 8.5 / 60), ic_arcmin=0.4)
    time = instant(datetime(2027, 3, 14, 15, 30, 20))
    perfect_deg = distance_reading_deg(Disc("moon", time, there), Disc("sun", time, there), False)
    too_large = float(re.search(r"([\d.]+)' too large", quoted)[1])
    assert 76 * 60 + 13.8 - perfect_deg * 60 == pytest.approx(too_large, abs=0.05)
