"""What each key expects, and the nearest thing to a misspelt word."""

from lunarian.core.compat import TYPE_CHECKING

if TYPE_CHECKING:
    from collections.abc import Sequence

_EXPECTED = """
body : sun, a planet or a star
time : a date and time like 2025-08-18 11:58:00
date : a date like 2025-08-18
dist d1 d2 d3 d4 : 1° to 179°, like 59 18.8
limb : near or far
alt hmoon hbody : -1° to 90°, like 17 01.0, with LL or UL for the Sun and Moon
truemoon truebody : -1° to 90°, like 17 01.0
lat : up to 90°, like 43 16.1N
lon : up to 180°, like 76 58.8W
course azimuth : 0° to 360° from true north
hp : the Moon's horizontal parallax, 50' to 63'
hpbody : the body's horizontal parallax, 0' to 1'
side : left or right: where the Moon is from the body
ic : minutes to add, within 30', like +0.8
ie : minutes on or off the arc, within 30', like 1.2 on
eye : 0 to 200 m, like 2.4m or 8ft
height : -500 to 6000 m above the sea
temp : -40C to 50C, like 15C or 59F
pressure : 500 to 1100 hPa, like 1013hPa or 29.92inHg
speed : 0 to 60 knots
zone : zone time less UTC, like UTC-5
dut1 : UT1-UTC within 60 s, or auto
leap : TAI-UTC, 0 to 200 whole seconds, or auto
watch : seconds fast (+) or slow (-), within 13 hours
horizon : sea or artificial
phase work : on or off
format : text or json
screen : day or night
topic : a command, or bodies
last obs sight entry entries : a whole number from 1
"""


def expected(key: str) -> str:
    for row in _EXPECTED.split("\n"):
        keys, _, text = row.partition(" : ")
        if key in keys.split():
            return text
    return "nothing"


def _edits(word: bytes, choice: bytes) -> int:
    row = list(range(len(choice) + 1))
    for letter in word:
        corner, row[0] = row[0], row[0] + 1
        for j, other in enumerate(choice):
            cost = min(row[j] + 1, row[j + 1] + 1, corner + (letter != other))
            corner, row[j + 1] = row[j + 1], cost
    return row[-1]


def nearest(word: str, choices: "Sequence[str]") -> str:
    """The choice that is fewest edits away. Shortening it or shuffling it counts as under one."""
    typed, best = word.encode()[:16], (99, 0, "")
    for choice in choices:
        known = choice.encode()
        edits = _edits(typed, known)
        close = len(typed) > 2 and known.startswith(typed) or sorted(typed) == sorted(known)
        best = min(best, (0 if close else edits, edits, choice))
    return best[2]
