"""The Moon as it looks from the deck, with a bar on the limb to use."""

from math import sqrt

from lunarian.core.angles import HALF_TURN
from lunarian.core.compat import TYPE_CHECKING, const
from lunarian.handheld.canvas import TOP
from lunarian.handheld.shapes import ellipse, segment, towards

if TYPE_CHECKING:
    from framebuf import FrameBuffer

    from lunarian.handheld.device import Handheld

    Phase = tuple[float, int]  # the part that is lit, and the way in which that side faces


_X = const(21)
_Y = const(34)
_RADIUS = const(11)
_BAR_OUT = const(13)
_BAR_HALF = const(7)
_BODY_OUT = const(18)
_TEXT_LEFT = const(47)


def _draw(picture: "FrameBuffer", phase: "Phase", limb: int) -> None:
    lit_part, bright_side = phase
    right, down = towards(bright_side)
    ellipse(picture, _X, _Y, _RADIUS, _RADIUS, dotted=True)
    # The terminator is half an ellipse: each row of the disc is lit from there to the bright limb.
    squash, edge = 1 - 2 * lit_part, _RADIUS * _RADIUS + _RADIUS
    for y in range(-_RADIUS, _RADIUS + 1):
        half = int(sqrt(edge - y * y))
        for x in range(-half, half + 1):
            across = y * right - x * down
            if x * right + y * down >= squash * sqrt(max(edge - across * across, 0)):
                picture.pixel(_X + x, _Y + y, 1)
    right, down = towards(limb)
    bar_x, bar_y = _X + _BAR_OUT * right, _Y + _BAR_OUT * down
    half_x, half_y = -_BAR_HALF * down, _BAR_HALF * right
    segment(picture, bar_x + half_x, bar_y + half_y, bar_x - half_x, bar_y - half_y)


def with_body(
    device: "Handheld",
    heading: str,
    phase: "Phase",
    direction: int,
    far_limb: bool,
    preset: str,
    rows: "list[str]",
) -> None:
    """A small cross stands on the side that the body is on."""
    canvas = device.canvas
    canvas.page(heading)
    _draw(canvas.picture, phase, direction + HALF_TURN if far_limb else direction)
    right, down = towards(direction)
    x, y = round(_X + _BODY_OUT * right), round(_Y + _BODY_OUT * down)
    canvas.picture.fill_rect(x - 2, y, 5, 1, 1)
    canvas.picture.fill_rect(x, y - 2, 1, 5, 1)
    canvas.picture.fill_rect(x - 1, y - 1, 3, 3, 1)
    canvas.write(preset, _TEXT_LEFT, TOP, canvas.large)
    for number, row in enumerate(rows):
        canvas.write(row, _TEXT_LEFT, TOP + 18 + 11 * number)


def for_altitude(device: "Handheld", phase: "Phase", upper: bool, rows: "list[str]") -> None:
    canvas = device.canvas
    canvas.page("Moon's altitude")
    _draw(canvas.picture, phase, 0 if upper else HALF_TURN)
    for number, row in enumerate(rows):
        canvas.write(row, _TEXT_LEFT, TOP + 2 + 13 * number)
