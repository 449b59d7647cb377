"""Splits a command line, and turns each key's text into a checked value."""

from lunarian.almanac.bodies import NAMES
from lunarian.core.angles import DEGREE, MINUTE, RIGHT_ANGLE
from lunarian.core.compat import TYPE_CHECKING, const
from lunarian.core.errors import Refusal
from lunarian.text.dates import moment, zone_offset
from lunarian.text.numbers import Slip, angle, coordinate, nearest, pieces, plain, quantity, take_word

if TYPE_CHECKING:
    from typing import Any

LONGEST_LINE = const(400)  # bytes
SETTINGS = "eye ic temp pressure lat lon course speed zone horizon height dut1 leap phase watch"

_LIMB_WORDS = ("lower ll", "centre center cl", "upper ul", "near nl", "far fl")
_ALIASES = {"rigilkentaurus": "rigilkent", "kausaust": "kausaustralis", "zubenubi": "zubenelgenubi"}
_WORDS = {
    "horizon": "sea artificial",
    "phase": "off on",
    "work": "off on",
    "format": "text json",
    "side": "left right",
    "screen": "day night",
}
# The least and the most, in the first unit; then each unit and its size in millionths of that.
_METRES = (" m metre metres meter meters ", 1_000_000), (" ft feet foot ' ", 304_800)
_QUANTITIES: "dict[str, tuple[Any, ...]]" = {
    "eye": (0, 200) + _METRES,
    "height": (-500, 6000) + _METRES,
    "temp": (-40, 50, (" c degc celsius ", 1_000_000), (" f degf fahrenheit ", 555_556)),
    "pressure": (
        500,
        1100,
        (" hpa mb mbar millibar millibars ", 1_000_000),
        (' inhg in " ', 33_863_890),
        (" mmhg mm torr ", 1_333_224),
        (" kpa ", 10_000_000),
    ),
    "speed": (0, 60, (" kn kt kts knot knots ", 1_000_000)),
    "dut1": (-60, 60, (" s ", 1_000_000)),
    "leap": (0, 200, (" s ", 1_000_000)),
    "watch": (-46_800, 46_800, (" s ", 1_000_000)),
}
_HINTS = {
    "body": "sun, a planet or a star",
    "time": "a date and time like 2025-08-18 11:58:00",
    "date": "a date like 2025-08-18",
    "dist": "1° to 179°, like 59 18.8",
    "limb": "near or far",
    "alt": "-1° to 90°, like 17 01.0, with LL or UL for the Sun and Moon",
    "lat": "up to 90°, like 43 16.1N",
    "lon": "up to 180°, like 76 58.8W",
    "course": "0° to 360° true",
    "hp": "the Moon's horizontal parallax, 50' to 63'",
    "hpbody": "the body's horizontal parallax, 0' to 1'",
    "ic": "minutes to add, within 30', like +0.8",
    "ie": "minutes on or off the arc, within 30', like 1.2 on",
    "eye": "0 to 200 m, like 2.4m or 8ft",
    "height": "-500 to 6000 m above the sea",
    "temp": "-40C to 50C, like 15C or 59F",
    "pressure": "500 to 1100 hPa, like 1013hPa or 29.92inHg",
    "speed": "0 to 60 knots",
    "zone": "zone time less UTC, like UTC-5",
    "dut1": "UT1-UTC within 60 s, or auto",
    "leap": "TAI-UTC, 0 to 200 whole seconds, or auto",
    "watch": "seconds fast (+) or slow (-), within 13 hours",
    "topic": "a command, or bodies",
    "count": "a whole number from 1",
}


def _kind(key: str) -> str:
    if key in ("hmoon", "hbody", "truemoon", "truebody"):
        return "alt"
    if key in ("last", "obs", "sight", "entry", "entries"):
        return "count"
    return "dist" if key in ("d1", "d2", "d3", "d4") else "course" if key == "azimuth" else key


def hint(key: str) -> str:
    return _WORDS[key].replace(" ", " or ") if key in _WORDS else _HINTS[_kind(key)]


def shown(text: str) -> str:
    """A user's text, made short and safe to print."""
    return "".join(c if " " <= c < "\x7f" or c > "\x9f" else "?" for c in text[:32])


def split_line(line: str) -> "tuple[str, dict[str, str]]":
    """The command, and each key's text. A value runs to the next key."""
    parts = [part.split() for part in line.replace("\xa0", " ").split("=")]
    fields: dict[str, str] = {}
    for before, after in zip(parts, parts[1:]):
        if not before:
            raise Refusal("line", "an = has no key before it; write command key=value")
        key = before.pop().lower()
        if key in fields:
            raise Refusal(shown(key), "is given twice")
        fields[key] = " ".join(after if after is parts[-1] else after[:-1])
    command = parts[0].pop(0).lower() if parts[0] else ""
    if parts[0]:
        if command != "help":
            raise Refusal("line", "'%s' has no key; write key=value" % shown(" ".join(parts[0])))
        fields["topic"] = " ".join(parts[0])
    return command, fields


def join_fields(fields: "dict[str, str]") -> str:
    return " ".join(key + "=" + fields[key] for key in sorted(fields))


def _within(value: int, least: int, most: int) -> int:
    if not least <= value <= most:
        raise Slip("is out of range")
    return value


def _body(text: str) -> str:
    name = "".join(c for c in text if c not in " '.-_")
    name = _ALIASES.get(name, name)
    if not name or " " + name + " " not in NAMES:
        raise Slip("is not in the almanac; did you mean %s?" % nearest(name, NAMES.split()))
    return name


def _index_error(text: str) -> int:
    rest, off = take_word(text.replace("the arc", "").strip(), ("on", "off"))
    size = _within(angle(rest, 1), -30 * MINUTE, 30 * MINUTE)
    if size < 0 or size and off < 0:
        number = rest.lstrip("+-")
        raise Slip("may be %s on (ic=-%s) or %s off (ic=+%s); write one" % ((number,) * 4))
    return size if off == 1 else -size


def _quantity(key: str, text: str) -> int:
    """In thousandths of the key's first unit."""
    least, most, *units = _QUANTITIES[key]
    size, unit = quantity(text)
    sizes = [millionths for names, millionths in units if not unit or " " + unit + " " in names]
    if not sizes or key == "leap" and size % 1000:
        raise Slip()
    if key == "pressure" and not unit and 500_000 <= size < 870_000:
        raise Slip("may be hPa or mmHg; write the unit")
    if key == "temp" and sizes[0] != 1_000_000:
        size -= 32_000
    return _within((size * sizes[0] + 500_000) // 1_000_000, least * 1000, most * 1000)


def _value(kind: str, text: str) -> "Any":
    if kind in ("dist", "alt"):
        rest, word = take_word(text.replace("limb", "").strip(), _LIMB_WORDS)
        if word >= 0 and (word > 2) != (kind == "dist"):
            raise Slip()
        # An artificial horizon doubles an altitude, so the limit of 90° is applied later.
        mas = _within(angle(rest), DEGREE if kind == "dist" else -DEGREE, 180 * DEGREE)
        if kind == "dist":
            return _within(mas, 0, 179 * DEGREE), None if word < 0 else word == 4
        return mas, None if word < 0 else word - 1
    if kind == "limb":
        rest, word = take_word(text.replace("limb", "").strip(), _LIMB_WORDS)
        if rest or word < 0:
            raise Slip()
        return _LIMB_WORDS[word].split()[0]
    if kind in _QUANTITIES:
        return None if text == "auto" and kind in ("dut1", "leap") else _quantity(kind, text)
    if kind in ("time", "date"):
        return moment(text)
    if kind == "lat":
        return _within(coordinate(text, ("north n", "south s")), -RIGHT_ANGLE, RIGHT_ANGLE)
    if kind == "lon":
        return _within(coordinate(text, ("east e", "west w")), -180 * DEGREE, 180 * DEGREE)
    if kind == "course":
        return _within(angle(take_word(text, ("true t",))[0]), 0, 360 * DEGREE)
    if kind in ("ic", "hp", "hpbody"):
        least, most = (-30, 30) if kind == "ic" else (50, 63) if kind == "hp" else (0, 1)
        return _within(angle(text, 1), least * MINUTE, most * MINUTE)
    if kind in _WORDS:
        if text not in _WORDS[kind].split():
            raise Slip()
        return text
    if kind == "count":
        if pieces(text)[0] != ["", ""]:
            raise Slip()
        return _within(int(text), 1, 999_999_999)
    return {"body": _body, "ie": _index_error, "zone": zone_offset, "topic": str}[kind](text)


def parse(key: str, text: str) -> "Any":
    try:
        return _value(_kind(key), plain(text))
    except Slip as slip:
        reason = slip.args[0] if slip.args else "cannot be read"
        if ";" not in reason and "?" not in reason:
            reason += "; expected " + hint(key)
        raise Refusal(key, "'%s' %s" % (shown(text), reason))
