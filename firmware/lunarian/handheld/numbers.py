"""Fields for plain numbers, dates and times. Each returns None if the user backs out of it."""

from collections import namedtuple

from lunarian.core.compat import TYPE_CHECKING, const
from lunarian.core.times import DAY_MS, day_number, is_date, time_text
from lunarian.handheld.entry import digits_of, draw_field
from lunarian.handheld.flow import BACK, CONFIRM, KEY, OK, OTHER

if TYPE_CHECKING:
    from lunarian.handheld.device import Handheld
    from lunarian.handheld.flow import Flow


# B goes through the units, or changes the sign.
NumberField = namedtuple("NumberField", ("title", "units", "signed", "note"))
_AMOUNTS = const(
    (
        ("eye", ("Height of eye", ("m", "ft"), False, "above the sea")),
        ("ic", ("Index correction", ("'",), True, "+ if off the arc")),
        ("temp", ("Temperature", ("C",), True, "")),
        ("pressure", ("Pressure", ("hPa", "inHg"), False, "where you stand")),
        ("shore", ("Miles to the shore", ("nm",), False, "0 for open sea")),
        ("height", ("Height on land", ("m",), True, "above sea level")),
        ("zone", ("Zone time less UTC", ("h",), True, "- in the west")),
        ("watch", ("Watch error", ("s",), True, "+ fast, - slow")),
        ("course", ("Course", ("°",), False, "true")),
        ("speed", ("Speed", ("kn",), False, "")),
        ("run", ("Miles made good", ("nm",), False, "on this leg")),
        ("drerror", ("DR error", ("nm",), False, "95% of the time")),
        ("bearing", ("Compass bearing", ("°",), False, "by the compass")),
        ("azimuth", ("Rough bearing", ("°",), False, "true")),
    )
)

_MOST_CHARACTERS = const(6)
_DATE = const("____-__-__")
_TIME = const("__:__:__")


def amount_field(key: str) -> NumberField:
    return NumberField(*dict(_AMOUNTS)[key])


def type_number(device: "Handheld", field: NumberField, earlier: str = "") -> "Flow[str | None]":
    """Typed as it is written, with C for the point. # alone takes `earlier`, if there is one."""
    typed, negative, unit, note = "", False, 0, field.note
    while True:
        sign = ("-" if negative else "+") if field.signed else ""
        hints = ("B sign", "C point", "# OK") if field.signed else ("B unit", "C point", "# OK")
        has_other = field.signed or len(field.units) > 1
        shown = sign + (typed or earlier or "_")
        draw_field(
            device.canvas,
            field.title,
            shown,
            field.units[unit],
            note,
            hints[0 if has_other else 1 :],
        )
        key = yield KEY
        if key == OK:
            if digits_of(typed or earlier):
                gap = " " if field.units[unit].isalpha() else ""
                return sign + (typed or earlier).rstrip(".") + gap + field.units[unit]
            note = "Type it first"
        elif key == BACK:
            if not typed:
                return None
            typed = typed[:-1]
        elif key == OTHER:
            negative, unit = not negative, (unit + 1) % len(field.units)
        elif key == CONFIRM and "." not in typed:
            typed = (typed or "0") + "."
        elif key.isdigit() and len(typed) < _MOST_CHARACTERS:
            typed, note = typed + key, field.note


def amount(device: "Handheld", key: str, earlier: str) -> "Flow[str | None]":
    """`earlier` is kept by # alone, where it has no sign or unit to be mistaken."""
    field = amount_field(key)
    is_plain = not field.signed and len(field.units) == 1
    kept = earlier.rstrip(" " + "".join(field.units)) if is_plain else ""
    text = yield from type_number(device, field, kept)
    if text and key == "zone":
        minutes = round(abs(float(text.split()[0])) * 60)
        return "UTC%s%02d:%02d" % (text[0], minutes // 60, minutes % 60)
    return text


def _type_into(
    device: "Handheld", title: str, mask: str, earlier: str, note: str
) -> "Flow[str | None]":
    """Every place of the mask, from the left. # alone takes `earlier`, if there is one."""
    typed, places = "", mask.count("_")
    while True:
        digits = typed or earlier
        shown = mask.replace("_", "%s") % tuple(digits + "_" * (places - len(digits)))
        hints = ["* rub out" if typed else "* back", "# OK"]
        draw_field(device.canvas, title, shown, "", note, hints)
        key = yield KEY
        if key == OK:
            if len(digits) == places:
                return digits
            typed, note = "", "Type all %d digits" % places
        elif key == BACK:
            if not typed:
                return None
            typed = typed[:-1]
        elif key.isdigit():
            typed += key
            if len(typed) > places:  # keeping the first few would pass a doubled digit
                typed, earlier, note = "", "", "Too many digits"


def type_day(device: "Handheld", near_ms: "int | None") -> "Flow[int | None]":
    """A day's number."""
    kept = "" if near_ms is None else digits_of(time_text(near_ms, 0)[:10])
    note = "Year, month, day"
    while digits := (yield from _type_into(device, "Which date?", _DATE, kept, note)):
        date = int(digits[:4]), int(digits[4:6]), int(digits[6:])
        if is_date(*date):
            return day_number(*date)
        note = "No such date"
    return None


def type_instant(
    device: "Handheld", near_ms: "int | None" = None, with_date: bool = True, true: bool = False
) -> "Flow[int | None]":
    """A date and a time in the zone that is set. The date starts as that of a like time.

    Unless it is `true`, the watch error will be taken from it. Home shows a time that has had that
    done already, so the field says which is wanted.
    """
    zone_ms = device.session.settings.get("zone", 0)
    if near_ms is None:
        near_ms = device.last_typed_ms or device.session.clock.now()
    title, hint = "Time", "Hours to seconds"
    if device.session.settings.get("watch") and not true:
        title, hint = "The watch's time", "Before its correction"
    title += "\t" + ("zone" if zone_ms else "UTC")
    near_ms = None if near_ms is None else near_ms + zone_ms
    while True:
        day = (yield from type_day(device, near_ms)) if with_date or near_ms is None else None
        if day is None and (with_date or near_ms is None):
            return None
        note = hint
        while digits := (yield from _type_into(device, title, _TIME, "", note)):
            hours, minutes, seconds = int(digits[:2]), int(digits[2:4]), int(digits[4:])
            if hours < 24 and max(minutes, seconds) < 60:
                of_day_ms = ((hours * 60 + minutes) * 60 + seconds) * 1000
                if day is None:
                    day = ((near_ms or 0) - of_day_ms + DAY_MS // 2) // DAY_MS
                device.last_typed_ms = day * DAY_MS + of_day_ms - zone_ms
                return device.last_typed_ms
            note = "No such time"
        if day is None:
            return None
        near_ms = day * DAY_MS
