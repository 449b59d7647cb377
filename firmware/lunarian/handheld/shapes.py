"""Curves for the pictures, in floats: x to the right and y down."""

from lunarian.core.angles import HALF_TURN
from lunarian.core.compat import TYPE_CHECKING, const
from lunarian.core.trig import sin_cos

if TYPE_CHECKING:
    from framebuf import FrameBuffer


_CORNERS = const(24)


def towards(bearing: int) -> "tuple[float, float]":
    """A step of one pixel, clockwise from straight up."""
    sine, cosine = sin_cos(bearing)
    return sine, -cosine


def segment(picture: "FrameBuffer", x: float, y: float, to_x: float, to_y: float) -> None:
    picture.line(round(x), round(y), round(to_x), round(to_y), 1)


def ellipse(
    picture: "FrameBuffer",
    x: int,
    y: int,
    major: float,
    minor: float,
    axis: int = 0,
    dotted: bool = False,
) -> None:
    along_x, along_y = towards(axis)
    turn_sine, turn_cosine = sin_cos(2 * HALF_TURN // _CORNERS)
    sine, cosine = 0.0, 1.0
    last_x, last_y = x + major * along_x, y + major * along_y
    for _ in range(_CORNERS):
        sine, cosine = (
            sine * turn_cosine + cosine * turn_sine,
            cosine * turn_cosine - sine * turn_sine,
        )
        next_x = x + major * cosine * along_x - minor * sine * along_y
        next_y = y + major * cosine * along_y + minor * sine * along_x
        if dotted:
            picture.pixel(round(next_x), round(next_y), 1)
        else:
            segment(picture, last_x, last_y, next_x, next_y)
        last_x, last_y = next_x, next_y
