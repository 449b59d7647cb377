"""The commands, their keys, and a command's fields once they are checked."""

from lunarian.almanac.bodies import DISCS
from lunarian.core.angles import RIGHT_ANGLE, decimal
from lunarian.core.compat import TYPE_CHECKING
from lunarian.core.errors import Refusal
from lunarian.core.times import DAY_MS, iso_text
from lunarian.text.line import hint, parse, shown, suggestion
from lunarian.text.reply import watch_text

if TYPE_CHECKING:
    from typing import Any

    from lunarian.commands.session import Session
    from lunarian.text.reply import Reply

    Reading = tuple[int, str, int, int]

SETTINGS = (
    "eye", "ic", "ie", "temp", "pressure", "lat", "lon", "course", "speed", "zone", "horizon",
    "height", "dut1", "leap", "phase", "watch", "format",
)  # fmt: skip
# Each command's module, the keys asked for at a terminal, and its other keys.
COMMANDS = {
    "set": (
        "settings",
        ("eye", "ic", "temp", "pressure", "lat", "lon", "course", "speed"),
        ("screen",),
    ),
    "lunar": ("lunar", ("body", "limb", "time", "dist", "hmoon", "hbody", "lat", "lon"), ("work",)),
    "clear": (
        "by_hand",
        ("dist", "hmoon", "hbody", "truemoon", "truebody", "hp"),
        ("hpbody", "azimuth", "side", "work"),
    ),
    "gmt": ("by_hand", ("dist", "time", "d1", "d2", "d3", "d4"), ()),
    "almanac": ("almanac", ("body", "time"), ()),
    "distances": ("almanac", ("body", "date"), ("time",)),
    "plan": ("plan", ("time", "lat", "lon"), ()),
    "begin": ("readings", ("body", "limb", "lat", "lon", "course", "speed"), ("date",)),
    "obs": ("readings", ("time", "dist", "hmoon", "hbody"), ()),
    "undo": ("readings", (), ("obs",)),
    "cancel": ("readings", (), ()),
    "end": ("series", (), ()),
    "combine": ("watch", (), ()),
    "accept": ("settings", (), ()),
    "sight": ("sights", ("body", "time", "alt", "lat", "lon"), ("limb",)),
    "fix": ("fix", (), ("time", "last")),
    "forget": ("sights", (), ("sight",)),
    "log": ("logbook", (), ("last", "entry")),
    "erase": ("logbook", (), ("entries",)),
    "clock": ("watch", (), ("time",)),
    "selftest": ("selftest", (), ()),
    "help": ("help", (), ("topic",)),
}
DEFAULTS = {
    "temp": 10_000,
    "pressure": 1_010_000,
    "horizon": "sea",
    "phase": "off",
    "screen": "day",
}
MAY_BE_EMPTY = ("hmoon", "hbody", "truemoon", "truebody", "hp", "limb", "d3", "d4")


class Request:
    """A command's fields, all checked. A setting that is not given comes from the session."""

    def __init__(self, session: "Session", command: str, fields: "dict[str, str]") -> None:
        self.session, self.command = session, command
        self.typed: dict[str, str] = {}
        self.values: dict[str, Any] = {}
        self.settings = session.settings
        keys = COMMANDS[command][1] + COMMANDS[command][2] + SETTINGS
        for key, text in fields.items():
            if key not in keys:
                raise Refusal(
                    shown(key), "is not a key of %s; %s" % (command, suggestion(key, keys))
                )
            if text or key not in MAY_BE_EMPTY:
                self.values[key], self.typed[key] = parse(key, text), text
        if "ie" in self.values:
            if "ic" in self.values:
                raise Refusal("ie", "give ic or ie, not both")
            self.values["ic"] = self.values.pop("ie")

    def get(self, key: str, default: "Any" = 0) -> "Any":
        if key in self.values:
            return self.values[key]
        return self.settings[key] if key in self.settings else DEFAULTS.get(key, default)

    def need(self, key: str) -> "Any":
        value = self.get(key, None)
        if value is None:
            raise Refusal(key, "is missing; expected " + hint(key))
        return value

    def time_ms(self, near_ms: "int | None" = None) -> int:
        """`time`, or the clock's. A time of day alone takes the date nearest to `near_ms`."""
        day, of_day_ms, offset_ms = self.get("time", (None, None, None))
        if day is None and (near_ms is None or of_day_ms is None):
            near_ms = self.session.clock.now(self.session.started)
            if near_ms is None:
                lack = "is missing" if of_day_ms is None else "has no date"
                raise Refusal("time", lack + " and the clock is unset; expected " + hint("time"))
        offset_ms = self.get("zone") if offset_ms is None else offset_ms
        if day is not None:
            if of_day_ms is None:
                raise Refusal("time", "has no time of day; expected " + hint("time"))
            return day * DAY_MS + of_day_ms - offset_ms
        assert near_ms is not None
        if of_day_ms is not None:
            near_ms += (of_day_ms - offset_ms - near_ms + DAY_MS // 2) % DAY_MS - DAY_MS // 2
        self.typed["time"] = iso_text(near_ms, 3)
        return near_ms

    def altitude(self, key: str, body: str) -> "tuple[int, int]":
        """A sextant altitude and its limb: -1 lower, 0 centre, 1 upper."""
        reading, limb = self.need(key)
        if reading > RIGHT_ANGLE and self.get("horizon") == "sea":
            raise Refusal(key, "is over 90°; expected " + hint(key))
        if body in DISCS and limb is None:
            raise Refusal(key, "needs a limb: add LL or UL")
        if body not in DISCS and limb:
            raise Refusal(key, "has a limb, but %s is taken at its centre" % body)
        return reading, limb or 0

    def reading(self, watch_ms: "int | None" = None) -> "Reading":
        """An `obs` that has been checked: its watch time, kind, angle and limb."""
        kind = "dist" if "dist" in self.values else "hmoon" if "hmoon" in self.values else "hbody"
        reading, limb = self.values[kind]
        return self.time_ms() if watch_ms is None else watch_ms, kind, reading, limb or 0

    def lunar_body(self) -> str:
        if self.need("body") in ("moon", "aries"):
            raise Refusal("body", "has no lunar distance; expected " + hint("body"))
        return self.need("body")

    def far_limb(self) -> bool:
        """From `limb`, or from a word after the distance."""
        named, written = self.get("limb", None), self.get("dist", (0, None))[1]
        if named not in (None, "near", "far"):
            raise Refusal("limb", "is for the distance; expected near or far")
        if named and written not in (None, named == "far"):
            raise Refusal("limb", "disagrees with the word after the distance")
        return named == "far" or bool(written)

    def course_and_speed(self) -> "tuple[int, float]":
        speed_kn = self.get("speed") / 1000
        return self.need("course") if speed_kn else 0, speed_kn

    def overridden(self, other: "Request") -> "Request":
        """A copy that has the fields given to another command too."""
        copy = Request(self.session, self.command, {})
        copy.settings, copy.typed = self.settings, merged(self.typed, other.typed)
        copy.values.update(self.values)
        copy.values.update(other.values)
        return copy

    def corrected(self, watch_ms: int, reply: "Reply") -> int:
        """A watch time less the accepted watch error, which the reply then states."""
        error_ms = self.get("watch")
        if error_ms:
            reply.put("watch_applied_s", decimal(error_ms, 2, 1000))
            reply.notes.append("Corrected for the accepted watch error: " + watch_text(error_ms))
        return watch_ms - error_ms

    def utc_ms(self, reply: "Reply") -> int:
        """`time` as typed, or else the clock's time corrected."""
        return self.time_ms() if "time" in self.values else self.corrected(self.time_ms(), reply)

    def inputs(self) -> "dict[str, str]":
        """What was typed, with the settings in force: enough to work it again."""
        inputs = merged(self.session.typed_settings if self.settings else {}, self.typed)
        for key in ("format", "work", "screen"):
            inputs.pop(key, "")
        return inputs


def merged(old: "dict[str, str]", new: "dict[str, str]") -> "dict[str, str]":
    """`ic` and `ie` are one setting, so either replaces both."""
    both = dict(old)
    if "ic" in new or "ie" in new:
        both.pop("ic", "")
        both.pop("ie", "")
    both.update(new)
    return both
