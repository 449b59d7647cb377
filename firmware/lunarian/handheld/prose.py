"""Sentences from the commands, in the keypad's words and broken into rows."""

from lunarian.core.compat import TYPE_CHECKING, const
from lunarian.handheld.canvas import WIDTH

if TYPE_CHECKING:
    from lunarian.handheld.canvas import Canvas
    from lunarian.handheld.device import Handheld


_UNITS = const(
    ("s", "m", "h", "nm", "kn", "ft", "hPa", "C", "miles", "knots", "hours", "days", "UTC")
)
# The console's words that are not English.
_NAMES = const(
    "|alt=altitude|az=bearing|body2=second star|bodylimb=planet's limb|dist=distance"
    "|dr=the DR menu|drerror=DR error|hbody=body's altitude|hmoon=Moon's altitude"
    "|ic=index correction|lat=latitude|Lat=Latitude|lon=longitude|Lon=Longitude|obs=reading"
    "|selftest=self-test|temp=temperature|"
)
# Its phrases, and the signs that the fonts lack.
_STAND_INS = const(
    (
        ("use set", "change it in Setup"),
        ("is not in use: accept it", "is not in use"),
        ("same as body", "same as the first"),
        ("; start one with begin", ""),
        (" Leave out time to start then.", ""),
        ("add back, or set", "set"),
        ("give lat and lon too", "type a new position"),
        ("give lat and lon", "type a position"),
        ("with sight", "as a sight"),
        ("; end it", "; finish it"),
        ("′", "'"),
        ("″", '"'),
        ("−", "-"),
        ("–", "-"),
    )
)


def name_of(key: str) -> str:
    at = _NAMES.find("|" + key + "=")
    return key if at < 0 else _NAMES[at + len(key) + 2 : _NAMES.find("|", at + 1)]


def plain(text: str) -> str:
    """Without the console's words, or the clauses that say what to type there."""
    for sign, stand_in in _STAND_INS:
        text = text.replace(sign, stand_in)
    kept: list[str] = []
    clause: list[str] = []
    for word in text.split():
        bare = word.rstrip(".,;:")
        clause.append("~".join(map(name_of, bare.split("~"))) + word[len(bare) :])
        if word[-1] in ".;:":
            kept += [] if any("=" in each for each in clause) else clause
            clause = []
    kept += [] if any("=" in each for each in clause) else clause
    text = " ".join(kept).rstrip(".;:")
    return text[:1].upper() + text[1:] + ("" if text.endswith("?") else ".")


def _phrases(text: str) -> "list[str]":
    """Its words, but a number stays with its other parts and its unit. A tilde joins words too."""
    phrases: list[str] = []
    for word in text.split():
        after_number = phrases and (phrases[-1][-1].isdigit() or phrases[-1][-2:] in ("'N", "'S"))
        if after_number and (word[0].isdigit() or word.rstrip(".,;:") in _UNITS):
            phrases[-1] += "~" + word
        else:
            phrases.append(word)
    return phrases


def wrapped(canvas: "Canvas", text: str) -> "list[str]":
    rows: list[str] = []
    font, room = canvas.text, 0
    space = font.width(" ") + 2 * font.gap
    for phrase in _phrases(text):
        whole = phrase.replace("~", " ")
        for part in [whole] if font.width(whole) <= WIDTH else whole.split():
            while (width := font.width(part)) > WIDTH:
                part = part[:-1]
            if space + width <= room:
                rows[-1] += " " + part
                room -= space + width
            else:
                rows.append(part)
                room = WIDTH - width
    return rows


def rows(device: "Handheld", text: str) -> "list[str]":
    return wrapped(device.canvas, plain(text))
