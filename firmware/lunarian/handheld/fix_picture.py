"""A fix's lines and its 95% ellipse, north up."""

from math import sqrt

from lunarian.core.compat import TYPE_CHECKING, const
from lunarian.handheld.pages import miles_text
from lunarian.handheld.shapes import ellipse, segment, towards

if TYPE_CHECKING:
    from lunarian.handheld.device import Handheld


_CENTRE = const(27)
_RADIUS = const(26)
_ELLIPSE_RADIUS = const(17)
_TEXT_LEFT = const(62)
_DOT_STEP = const(3)


def draw(
    device: "Handheld", lines: "list[tuple[int, int, bool]]", spread: "tuple[int, int, int]"
) -> None:
    """Each line is its body's azimuth, its residual and whether it was used, or else is dotted."""
    canvas, picture, (major, minor, axis) = device.canvas, device.canvas.picture, spread
    canvas.clear()
    farthest = max([major, 1] + [abs(residual) for _, residual, used in lines if used])
    scale = _ELLIPSE_RADIUS / farthest
    for azimuth, residual, used in lines:
        right, down = towards(azimuth)
        out = min(max(residual * scale, 3 - _RADIUS), _RADIUS - 3)
        x, y = _CENTRE + out * right, _CENTRE + out * down
        half = sqrt(_RADIUS * _RADIUS - out * out)
        if used:
            segment(picture, x + half * down, y - half * right, x - half * down, y + half * right)
            continue
        for along in range(-int(half), int(half) + 1, _DOT_STEP):
            picture.pixel(round(x - along * down), round(y + along * right), 1)
    ellipse(picture, _CENTRE, _CENTRE, major * scale, minor * scale, axis)
    picture.fill_rect(_CENTRE - 1, _CENTRE - 1, 3, 3, 1)
    count = sum(1 for _, _, used in lines if used)
    rows = ("%d lines|95%% ring|±%s nm|North up" % (count, miles_text(major))).split("|")
    for number, row in enumerate(rows):
        canvas.write(row, _TEXT_LEFT, 1 + 13 * number)
