"""How far each reading of a series lies from the answer, as a bar above or below a line."""

from lunarian.core.angles import MINUTE, decimal
from lunarian.core.compat import TYPE_CHECKING, const
from lunarian.handheld.canvas import FOOTER, TOP, WIDTH

if TYPE_CHECKING:
    from lunarian.handheld.canvas import Canvas
    from lunarian.handheld.device import Handheld


_LEAST_SCALE = const(30_000)  # 0.5′, so that a good series looks good
_WIDEST_STEP = const(12)


def _span(residuals: "list[int]", rejected: "list[int]") -> int:
    kept = [abs(each) for number, each in enumerate(residuals, 1) if number not in rejected]
    return max(kept + [_LEAST_SCALE])


def draw_bars(
    canvas: "Canvas",
    residuals: "list[int]",
    rejected: "list[int]",
    upper: int,
    lower: int,
    chosen: "int | None" = None,
) -> None:
    """One that was left out is striped, and cut off at the edge."""
    picture, scale = canvas.picture, _span(residuals, rejected)
    middle, reach = (upper + lower) // 2, (lower - upper) // 2
    step = min(WIDTH // len(residuals), _WIDEST_STEP)
    width, left = max(step * 2 // 3, 2), (WIDTH - step * len(residuals)) // 2
    picture.fill_rect(0, middle, WIDTH, 1, 1)
    for at, residual in enumerate(residuals):
        x, length = left + at * step + 1, max(min(round(abs(residual) / scale * reach), reach), 1)
        y = middle - length if residual > 0 else middle + 1
        picture.fill_rect(x, y, width, length, 1)
        if at + 1 in rejected:
            for stripe in range(y + 1, y + length, 2):
                picture.fill_rect(x, stripe, width, 1, 0)
        if at == chosen:  # an arrow points at it from the empty side
            way = 1 if residual > 0 else -1
            for row in range(4):
                picture.fill_rect(x + width // 2 - row, middle + way * (row + 3), 2 * row + 1, 1, 1)


def draw(device: "Handheld", residuals: "list[int]", rejected: "list[int]") -> None:
    device.canvas.page("Readings off\t±%s'" % decimal(_span(residuals, rejected), 1, MINUTE))
    draw_bars(device.canvas, residuals, rejected, TOP, FOOTER - 3)
