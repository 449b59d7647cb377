"""The sky laid out as a compass card: the zenith in the middle and the horizon round it."""

from lunarian.almanac.bodies import title
from lunarian.core.angles import RIGHT_ANGLE
from lunarian.core.compat import TYPE_CHECKING, const
from lunarian.handheld.shapes import ellipse, towards

if TYPE_CHECKING:
    from lunarian.handheld.device import Handheld


_CENTRE = const(27)
_RADIUS = const(26)
_TEXT_LEFT = const(59)
_LONGEST_NAME = const(9)


def draw(device: "Handheld", bodies: "list[tuple[str, int, int]]", best: "list[str]") -> None:
    """Each body is a name, an altitude and an azimuth. The best are shown by their numbers."""
    canvas, picture = device.canvas, device.canvas.picture
    canvas.clear()
    ellipse(picture, _CENTRE, _CENTRE, _RADIUS, _RADIUS)
    picture.fill_rect(_CENTRE - 4, 0, 9, 8, 0)
    canvas.write("N", _CENTRE - 2, 0, canvas.small)
    for name, altitude, azimuth in sorted(bodies, key=lambda body: body[0] in best):
        right, down = towards(azimuth)
        out = _RADIUS * (1 - altitude / RIGHT_ANGLE)
        x, y = round(_CENTRE + out * right), round(_CENTRE + out * down)
        if name in best:
            picture.fill_rect(x - 3, y - 4, 7, 9, 1)
            canvas.small.draw(picture, str(best.index(name) + 1), x - 2, y - 3, canvas.inverse_inks)
        else:
            picture.pixel(x, y, 1)
    rows = ["%d %s" % (number, title(name)[:_LONGEST_NAME]) for number, name in enumerate(best, 1)]
    for number, row in enumerate(["Best to fix"] + rows if rows else ("Nothing is", "in sight")):
        canvas.write(row, _TEXT_LEFT, 1 + 13 * number)
