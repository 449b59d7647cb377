"""The field for an angle, and the names of a series' readings."""

from collections import namedtuple

from lunarian.almanac.bodies import title
from lunarian.core.angles import DEGREE, MINUTE
from lunarian.core.compat import TYPE_CHECKING, const
from lunarian.handheld.canvas import TOP
from lunarian.handheld.flow import BACK, CONFIRM, KEY, OK, OTHER

if TYPE_CHECKING:
    from collections.abc import Sequence

    from lunarian.handheld.canvas import Canvas
    from lunarian.handheld.device import Handheld
    from lunarian.handheld.flow import Flow
    from lunarian.navigation.reading import Reading


# `choices` are what B goes through, as (the word for the command, the words on the screen).
AngleField = namedtuple("AngleField", ("title", "most_deg", "choices", "label"))

_MINUTE_DIGITS = const(3)
_TENTH = const(6000)
_NEAR = const(1_200_000)  # 20′: a reading keeps the last one's degrees only within this


def series_labels(body: str) -> "tuple[str, str, str]":
    """For each of READING_KINDS."""
    return "Distance", "Moon altitude", title(body) + " altitude"


def limb_of(reading: "Reading") -> str:
    return "" if reading.kind == "dist" else {-1: "LL", 0: "", 1: "UL"}[reading.limb]


def draw_field(
    canvas: "Canvas", heading: str, digits: str, unit: str, note: str, hints: "Sequence[str]"
) -> None:
    canvas.page(heading)
    canvas.figure(digits, unit, TOP + 4)
    canvas.centre(note, TOP + 26)
    canvas.hints(hints)


def digits_of(text: str) -> str:
    return "".join(character for character in text if character.isdigit())


def angle_of(digits: str) -> int:
    """The mas of digits such as 59188, for 59°18.8′."""
    degrees, tenths = divmod(int(digits), 1000)
    return degrees * DEGREE + tenths * _TENTH


def shown(text: str) -> str:
    """What `type_angle` returned, with its marks."""
    degrees, minutes, *words = text.split()
    return " ".join([degrees + "°" + minutes + "'"] + words)


def _with_degrees(typed: str, last: "int | None") -> str:
    if last is None or len(typed) > _MINUTE_DIGITS:
        return typed
    return str(last // DEGREE) + "_" * (_MINUTE_DIGITS - len(typed)) + typed


def _fault(field: AngleField, typed: str, last: "int | None") -> str:
    if not typed:
        return "Type it first"
    if len(typed) < _MINUTE_DIGITS or len(typed) == _MINUTE_DIGITS and last is None:
        return "Degrees to tenths"
    digits = _with_degrees(typed, last)
    if int(digits[-_MINUTE_DIGITS:]) * _TENTH >= 60 * MINUTE:
        return "Minutes under 60"
    if angle_of(digits) > field.most_deg * DEGREE:
        return "%d° at most" % field.most_deg
    if last is not None and digits != typed and abs(angle_of(digits) - last) > _NEAR:
        return "Type the degrees too"
    return ""


def type_angle(
    device: "Handheld",
    field: AngleField,
    chosen: "int | None" = 0,
    earlier: str = "",
    last: "int | None" = None,
    optional: bool = False,
) -> "Flow[str | None]":
    """Digits enter from the right, as read: degrees, minutes and a tenth. Empty if left out,
    and None if the user backs out.

    `earlier` is what was typed before for this very reading. `last` is the reading before it, whose
    degrees may be kept. With none `chosen`, the user must choose.
    """
    typed, fault = digits_of(earlier), ""
    untouched = True
    for number, (word, _) in enumerate(field.choices):
        if word in earlier.split():
            chosen = number
    while True:
        digits = _with_degrees(typed, last)
        digits = "_" * (5 - len(digits)) + digits
        word, note = ("", "") if chosen is None or not field.choices else field.choices[chosen]
        hints = ["B " + field.label] if field.choices else ["* rub out" if typed else "* back"]
        may_leave_out = optional and (untouched or not typed)  # among digits, C is the point
        hints += ["C none", "# OK"] if may_leave_out else ["# OK"]
        figure = "%s°%s.%s'" % (digits[:-3], digits[-3:-1], digits[-1])
        draw_field(device.canvas, field.title, figure, word, fault or note, hints)
        key = yield KEY
        if not key:
            continue
        fault = ""
        if key == OK:
            fault = _fault(field, typed, last)
            if not fault and chosen is None:
                fault = "Press B for " + field.label
            elif not fault:
                degrees = digits[:-3].lstrip("_")
                return ("%s %s.%s %s" % (degrees, digits[-3:-1], digits[-1], word)).strip()
            else:
                untouched = True  # so that it can simply be typed again
        elif key == BACK:
            if not typed or untouched and typed == digits_of(earlier):
                return None
            typed, untouched = typed[:-1], False
        elif key == OTHER and field.choices:
            chosen = 0 if chosen is None else (chosen + 1) % len(field.choices)
        elif key == CONFIRM and may_leave_out:
            return ""
        elif key.isdigit():
            typed, untouched = key if untouched else typed + key, False
            if len(typed) > _MINUTE_DIGITS + len(str(field.most_deg)):
                # Keeping the first few would pass a doubled digit off as a reading.
                while key not in (OK, BACK):
                    figure, hints = "__°__._'", ["# type it again"]
                    draw_field(device.canvas, field.title, figure, "", "Too many digits", hints)
                    key = yield KEY
                typed, fault = "", "Type it again"
