"""The picture of the watch errors that have been found, and of the line that is fitted to them."""

from lunarian.core.angles import decimal
from lunarian.core.compat import TYPE_CHECKING, const
from lunarian.core.times import DAY_MS, HOUR_MS
from lunarian.handheld.draw.canvas import FOOTER, TOP, WIDTH
from lunarian.text.phrases import day_text

if TYPE_CHECKING:
    from lunarian.handheld.device import Handheld

_BOTTOM = FOOTER - 4
_MARGIN = const(3)
_LABEL_HEIGHT = const(7)


def with_line(
    device: "Handheld", found: "list[tuple[int, int, int, bool]]", line: "tuple[int, int, int]"
) -> None:
    """Draws each finding as a dot on the bar of its 95% figure, or as a cross if it is doubted.

    A finding is a UTC, an error, that figure and whether it is doubted. The line is a UTC, the
    error then, and the rate. All are in ms, and the labels at the left are in seconds fast.
    """
    canvas, picture, (line_ms, line_error_ms, rate_ms) = device.canvas, device.canvas.picture, line
    trusted = [each for each in found if not each[3]]
    first_ms, last_ms = min(trusted)[0], max(trusted)[0]
    first, last = day_text(first_ms), day_text(last_ms)
    canvas.page("Found\t" + (first if first == last else "%s - %s" % (first, last)))
    margin_ms = max((last_ms - first_ms) // 20, HOUR_MS // 2)
    first_ms, last_ms = first_ms - margin_ms, last_ms + margin_ms
    low_ms = min(error_ms - within_ms for _, error_ms, within_ms, _ in trusted)
    high_ms = max(error_ms + within_ms for _, error_ms, within_ms, _ in trusted)
    labels = (high_ms, TOP), (low_ms, _BOTTOM + 1 - _LABEL_HEIGHT)
    left = _MARGIN + max(
        canvas.write(decimal(ms, 0, 1000) + " s", 0, y, canvas.small) for ms, y in labels
    )

    def x_of(utc_ms: int) -> int:
        return left + (WIDTH - 1 - left) * (utc_ms - first_ms) // (last_ms - first_ms)

    def y_of(error_ms: int) -> int:
        y = _BOTTOM - (_BOTTOM - TOP) * (error_ms - low_ms) // (high_ms - low_ms)
        return min(max(y, TOP), _BOTTOM)

    ends = [line_error_ms + rate_ms * (ms - line_ms) // DAY_MS for ms in (first_ms, last_ms)]
    picture.line(left, y_of(ends[0]), WIDTH - 1, y_of(ends[1]), 1)
    for utc_ms, error_ms, within_ms, is_doubted in found:
        x, y, top = x_of(utc_ms), y_of(error_ms), y_of(error_ms + within_ms)
        if not is_doubted:
            picture.fill_rect(x, top, 1, y_of(error_ms - within_ms) - top + 1, 1)
            picture.fill_rect(x - 1, y - 1, 3, 3, 1)
        elif first_ms <= utc_ms <= last_ms:
            picture.line(x - 2, y - 2, x + 2, y + 2, 1)
            picture.line(x - 2, y + 2, x + 2, y - 2, 1)
