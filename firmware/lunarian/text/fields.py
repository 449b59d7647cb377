"""Turns each key's text into a checked value."""

from lunarian.almanac.bodies import NOT_STARS, STARS, all_names
from lunarian.core.angles import DEGREE, HALF_TURN, MINUTE, RIGHT_ANGLE, rounded
from lunarian.core.compat import TYPE_CHECKING
from lunarian.core.errors import Refusal
from lunarian.text.dates import moment, zone_offset
from lunarian.text.line import hint, shown, suggestion
from lunarian.text.numbers import Slip, angle, coordinate, plain, quantity, take_word

if TYPE_CHECKING:
    from typing import Any

_LIMBS = ("lower", "centre", "upper", "near", "far")
_LIMB_WORDS = (b" lower ll ", b" centre center cl ", b" upper ul ", b" near nl ", b" far fl ")
_ALIASES = {
    b"rigilkentaurus": b"rigilkent",
    b"kausaust": b"kausaustralis",
    b"zubenubi": b"zubenelgenubi",
}
_WORDS = {
    "horizon": ("sea", "artificial"),
    "phase": ("off", "on"),
    "work": ("off", "on"),
    "format": ("text", "json"),
    "side": ("left", "right"),
    "screen": ("day", "night"),
}
# The least and the most, in the first unit; then each unit and its size in millionths of that.
_METRES = (b" m metre metres meter meters ", 1_000_000), (b" ft feet foot ' ", 304_800)
_SECONDS = b" s ", 1_000_000
_QUANTITIES: "dict[str, tuple[Any, ...]]" = {
    "eye": (0, 200) + _METRES,
    "height": (-500, 6000) + _METRES,
    "temp": (-40, 50, (b" c degc celsius ", 1_000_000), (b" f degf fahrenheit ", 555_556)),
    "pressure": (
        500,
        1100,
        (b" hpa mb mbar millibar millibars ", 1_000_000),
        (b' inhg in " ', 33_863_890),
        (b" mmhg mm torr ", 1_333_224),
        (b" kpa ", 10_000_000),
    ),
    "speed": (0, 60, (b" kn kt kts knot knots ", 1_000_000)),
    "dut1": (-60, 60, _SECONDS),
    "leap": (0, 200, _SECONDS),
    "watch": (-46_800, 46_800, _SECONDS),
}


def _within(value: int, least: int, most: int) -> int:
    if not least <= value <= most:
        raise Slip("is out of range")
    return value


def _body(data: bytes) -> str:
    name = data if data.isalpha() else bytes(byte for byte in data if byte not in b" '.-_")
    name = _ALIASES.get(name, name)
    if name.decode() not in NOT_STARS and b" " + name + b" " not in STARS:
        raise Slip("is not in the almanac; " + suggestion(name.decode(), all_names()))
    return name.decode()


def _index_error(data: bytes) -> int:
    rest, off = take_word(data.replace(b"the arc", b"").strip(), (b" on ", b" off "))
    size = _within(angle(rest, 1), -30 * MINUTE, 30 * MINUTE)
    if size < 0 or size and off < 0:
        number = rest.lstrip(b"+-").decode()
        raise Slip("may be %s on (ic=-%s) or %s off (ic=+%s); write one" % ((number,) * 4))
    return size if off == 1 else -size


def _quantity(key: str, data: bytes) -> "int | None":
    """In thousandths of the key's first unit."""
    if data == b"auto" and key in ("dut1", "leap"):
        return None
    limits = _QUANTITIES[key]
    size, unit = quantity(data)
    if key == "pressure" and not unit and 500_000 <= size < 870_000:
        raise Slip("may be hPa or mmHg; write the unit")
    for names, millionths in limits[2:]:
        if (not unit or b" " + unit + b" " in names) and not (key == "leap" and size % 1000):
            if millionths != 1_000_000:
                size = rounded((size - 32_000 * (key == "temp")) * millionths, 1_000_000)
            return _within(size, limits[0] * 1000, limits[1] * 1000)
    raise Slip()


def _limb(data: bytes) -> "tuple[bytes, int]":
    return take_word(data.replace(b"limb", b"").strip(), _LIMB_WORDS)


def _value(key: str, data: bytes) -> "Any":
    if key in _QUANTITIES:
        return _quantity(key, data)
    if key in ("dist", "d1", "d2", "d3", "d4"):
        rest, word = _limb(data)
        if 0 <= word < 3:
            raise Slip()
        return _within(angle(rest), DEGREE, 179 * DEGREE), None if word < 0 else word == 4
    if key in ("hmoon", "hbody", "alt", "truemoon", "truebody"):
        rest, word = _limb(data)
        if word > 2:
            raise Slip()
        # An artificial horizon doubles an altitude, so the limit of 90° is applied later.
        return _within(angle(rest), -DEGREE, HALF_TURN), None if word < 0 else word - 1
    if key == "limb":
        rest, word = _limb(data)
        if rest or word < 0:
            raise Slip()
        return _LIMBS[word]
    if key in ("time", "date"):
        return moment(data)
    if key == "lat":
        return _within(coordinate(data, (b" n north ", b" s south ")), -RIGHT_ANGLE, RIGHT_ANGLE)
    if key == "lon":
        return _within(coordinate(data, (b" e east ", b" w west ")), -HALF_TURN, HALF_TURN)
    if key in ("course", "azimuth"):
        return _within(angle(take_word(data, (b" t true ",))[0]), 0, 2 * HALF_TURN)
    if key in ("ic", "hp", "hpbody"):
        least, most = (-30, 30) if key == "ic" else (50, 63) if key == "hp" else (0, 1)
        return _within(angle(data, 1), least * MINUTE, most * MINUTE)
    if key in ("body", "ie", "zone"):
        return (_body if key == "body" else _index_error if key == "ie" else zone_offset)(data)
    if key == "topic" or data.decode() in _WORDS.get(key, ()):
        return data.decode()
    if key in ("last", "obs", "sight", "entry", "entries") and data.isdigit():
        return _within(int(data), 1, 999_999_999)
    raise Slip()


def value_of(key: str, text: str) -> "Any":
    try:
        return _value(key, plain(text))
    except Slip as slip:
        reason = slip.args[0] if slip.args else "cannot be read"
        if ";" not in reason and "?" not in reason:
            reason += "; expected " + hint(key)
        raise Refusal(key, "'%s' %s" % (shown(text), reason))
