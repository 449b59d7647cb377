"""Refusals, warnings and wordings that an ordinary day does not bring up."""

import pytest

from lunarian_tools.measure.simulator import console_text
from support import SODUS_BAY

HERE = "set eye=2.44m lat=43 16.1N lon=76 58.8W"
SUN = "sight body=sun time=2025-08-18 11:56:36 alt=17 01.0 LL"
MOON = "sight body=moon time=2025-08-18 11:56:36 alt=70 04.0 LL"
CLEAR = "clear dist=59.9 hmoon=70.3 hbody=17.2"
TRUE = CLEAR + " truemoon=70.6 truebody=17.15"
STOPPED = "dr time=2025-08-18 06:00 lat=43N lon=77W speed=0"
SAILING = "dr time=2025-08-18 06:00 lat=43N lon=77W course=90 speed=5"
OBS = "obs time=2025-08-18 11:58:00 dist=59 18.8"
HAMAL = "lunar body=hamal limb=far time=2025-08-18 08:01:24 dist=46 19.3 lat=43N lon=77W"
DOUBLED = SODUS_BAY.replace("70 04.0", "140 02.5").replace("17 01.0", "33 56.5")
GMT = "gmt time=2025-08-18 09:00 dist=60 06.2 d1=61 41.9 d2=60 04.4"

# The lines that are typed after HERE, and words that the last reply must have.
SAID = [
    ([SUN + " height=3000m pressure=900hPa"], "Warning: The pressure is too high for that height."),
    ([SUN + " limb=upper"], "Error: limb: expected lower or upper"),
    (["sight body=sun time=2025-08-18 11:56:36 alt=17 01 LL back"], "Error: alt: is under 90°"),
    (["distances body=sun date=11:00"], "Error: date: has no date"),
    (["clock time=2025-08-18 23:00", "distances body=sun"], "Sun 2025-08-18 UTC"),
    (["almanac body=aries time=2025-08-18 00:00"], "Aries 2025-08-18 00:00:00.0 UTC GHA 326°"),
    (["noon date=2025-08-18 bears=north"], "From the DR it does not bear north."),
    (["noon date=2025-08-18 body=canopus"], "It is below the horizon then."),
    (["noon date=2025-08-18 lat=unset"], "With a DR latitude, there would be a preset too."),
    (["noon body=moon date=2025-08-08"], "The Moon is not on the meridian on 2025-08-08."),
    (["sky time=2025-03-27 12:00 lat=90N"], "Nothing above 10°"),
    (["check checks=new"], "The earlier checks are forgotten."),
    ([SAILING, "dr time=2025-08-18 05:00"], "Worked back from the start of the track."),
    ([STOPPED, "dr time=2025-08-18 07:00 run=3"], "Error: run: needs a course"),
    (
        [SAILING.replace("speed=5", "speed=0"), "dr time=2025-10-18 07:00 run=3"],
        "over 30 days from",
    ),
    ([SAILING, "dr time=2025-10-18 06:00 lat=40N lon=70W course=0 speed=1"], "DR 40°00.0'N"),
    ([SAILING.replace("-08-", "-06-"), SODUS_BAY, "dr from=fix speed=0"], "DR 43°18.8'N"),
    (
        [SODUS_BAY, SAILING, "dr from=fix time=2025-08-18 05:00"],
        "Error: time: is before the last leg",
    ),
    ([SODUS_BAY, SAILING, "dr from=fix time=2025-10-18 05:00"], "30 days from that position"),
    (
        [SODUS_BAY, "dr from=fix time=2025-08-18 15:00 speed=0"],
        "No run is known since that position",
    ),
    ([SUN, MOON, "fix zone=5W"], "No effect without a time: zone."),
    (
        [SUN.replace("-08-", "-06-"), SUN, MOON, "fix last=3"],
        "over 30 days from the last: sight 1;",
    ),
    ([SUN.replace("-08-", "-06-"), MOON, "fix last=2"], "within 30 days of sight 2; forget it, or"),
    (
        [SUN + " horizon=bubble", MOON.replace("LL", "horizon=bubble"), "fix horizon=sea"],
        "in sight 2,",
    ),
    ([CLEAR.replace("59.9", "59.9 far") + " hp=58"], "Error: dist: has a limb"),
    ([CLEAR + " LL hp=58"], "Error: hbody: has a limb or a word"),
    ([CLEAR.replace("70.3", "91") + " hp=58"], "Error: hmoon: is over 90°"),
    ([TRUE + " hp=58"], "Error: hp: is not used with true altitudes"),
    ([TRUE.replace("70.6", "72.6")], "Error: truemoon: is over 1°30'"),
    (
        ["clear dist=52.9 hmoon=70.3 hbody=17.2 hp=58"],
        "The altitudes miss the distance by 0°12.0'.",
    ),
    (["clear dist=72.8 hmoon=90 hbody=17.2 truemoon=89.9 truebody=17.15"], "is at the zenith"),
    ([GMT.replace("60 06.2", "61 00") + " d3=58 50"], "Warning: The differences are uneven"),
    ([GMT + " d3=58 26.9"], "Second difference"),
    (["begin body=sun date=11:00"], "Error: date: has no date"),
    (["begin body=sun bodylimb=far"], "Error: bodylimb: is for a planet's disc"),
    (["begin body=sun", OBS + " replace=1"], "Error: replace: the series has 0 readings"),
    (["begin body=sun", OBS, "end", "undo"], "The series is open again 1 readings"),
    (["begin body=sun", OBS, "cancel", "resume"], "near limb Open again, with 1 readings"),
    (
        [SODUS_BAY.replace("18.8", "14.8"), HAMAL.replace("19.3", "15.3"), "combine"],
        "large for an index",
    ),
    ([DOUBLED + " horizon=artificial work=on"], "Halved"),
    (["plan time=2025-06-20 00:00 lat=90N"], "No body is worth using now."),
    (["plan time=2080-12-31 23:50 lat=90S"], "None before the almanac ends."),
    (["help bodies"], "aries alpheratz ankaa"),
    (["log entry=1"], "Error: entry: the logbook has 0 entries"),
    ([SUN, "erase entries=1"], "1 entries erased"),
    (["clock zone=5W"], "The clock is unset (no chip) No effect without a time to set: zone."),
    (["clock time=1999-08-18 12:00"], "Error: time: is outside the clock's years"),
    (["set leap=37.5"], "Error: leap: '37.5' cannot be read"),
    (["set watch=-5 slow"], "has a minus and a word"),
    (["set watch=5s 2m"], "Error: watch: '5s 2m' cannot be read"),
    (["set arc=60 1; 60 2"], "has one angle twice"),
    (["set arc=" + "; ".join(f"{n} 1" for n in range(17))], "has too many points"),
    (["set zone=UTC"], "zone UTC+00:00"),
    (["set zone=UTC-5 (ZD+4)"], "names two zones"),
    (["sky time=2025-08-18 11:58.5"], "has decimal hours or minutes"),
    (["sky time=45887.5"], "looks like a spreadsheet's count of days"),
    (["sky time=18 August 202 11:58"], "Error: time: '18 August 202 11:58' cannot be read"),
    (["sky time=18 2025 August 11:58"], "Error: time: '18 2025 August 11:58' cannot be read"),
]


@pytest.mark.parametrize(("lines", "words"), SAID, ids=[words[:40] for _, words in SAID])
def test_the_console_says(lines, words):
    before, whole = (
        console_text("\n".join([HERE, *each]).encode()) for each in (lines[:-1], lines)
    )
    assert words in " ".join(whole.removeprefix(before).split())


def test_the_rate_leaves_out_a_finding_that_is_far_from_the_line(float32):
    watch = "__import__('lunarian.navigation.watch', None, None, ['_'])"
    findings = [(day * 86_400_000, 2000 * day + 60_000 * (day == 2), 1000, 500) for day in range(6)]
    rate, _, count = float32(f"tuple({watch}.watch_rate({findings}))")
    assert (rate, count) == (pytest.approx(2, abs=0.001), 5)
