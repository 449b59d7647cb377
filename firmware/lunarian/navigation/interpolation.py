"""Finds the time from three-hourly distances, by proportional logarithms (Jordan §62)."""

from lunarian.core.angles import HALF_TURN, RIGHT_ANGLE
from lunarian.core.compat import const
from lunarian.core.logs import LOG_2, antilog, column, look_up

INTERVAL_MS = const(10_800_000)
_FIRST_ROW_MAS = const(0x400000)  # the table runs from 69.9′ to twice that
_PROPORTIONAL_LOGS = column("proplog")


def proportional_log(mas: int) -> int:
    """Returns log (3° / angle), in units of the seventh place."""
    mas, halvings = abs(mas) or 1, 0
    while mas < _FIRST_ROW_MAS:
        mas, halvings = mas * 2, halvings + 1
    while mas >= 2 * _FIRST_ROW_MAS:
        mas, halvings = mas // 2, halvings - 1
    return look_up(_PROPORTIONAL_LOGS, mas - _FIRST_ROW_MAS) + halvings * LOG_2


def intervals_holding(distance: int, tabulated: "list[int]") -> "list[int]":
    """Lists the intervals that hold a distance. On a boundary, only the earlier one does."""
    return [
        index
        for index, (a, b) in enumerate(zip(tabulated, tabulated[1:]))
        if a != b and min(a, b) <= distance <= max(a, b) and (distance != a or not index)
    ]


def _invert(offsets: "list[float]", interval: int) -> "tuple[float, float, float]":
    """Finds where the offsets pass zero, as three fractions of the interval to be added.

    They are the simple proportion, and the corrections for second and for third differences.
    """
    changes = [b - a for a, b in zip(offsets, offsets[1:])]
    second_diffs = [(b - a) / changes[interval] for a, b in zip(changes, changes[1:])] or [0]
    third = second_diffs[-1] - second_diffs[0]
    second = second_diffs[0] + (interval - 0.5) * third  # Bessel's form: for the interval's middle
    proportion = -offsets[interval] / changes[interval]
    low, high = 0.0, 1.0
    for _ in range(24):
        part = (low + high) / 2
        by_second = part * (1 - part) / 2 * second
        by_third = part * (1 - part) * (part - 0.5) / 6 * third
        if part < proportion + by_second + by_third:
            low = part
        else:
            high = part
    return proportion, by_second, by_third


class Interpolation:
    """Finds when a distance was reached: `elapsed_ms` after the first tabulated one.

    `parts_ms` is the time into the interval: by proportional logarithms, for second and for
    third differences, and for the higher differences of a short distance.
    """

    def __init__(
        self, distance: int, tabulated: "list[int]", interval: int, step_ms: int = INTERVAL_MS
    ) -> None:
        self.gone = distance - tabulated[interval]
        self.change = tabulated[interval + 1] - tabulated[interval]
        gone_log, change_log = self.logs = (
            proportional_log(self.gone),
            proportional_log(self.change),
        )
        proportion = antilog(change_log - gone_log) if self.gone else 0.0
        offsets = [float(each - distance) for each in tabulated]
        _, by_second, by_third = plain = _invert(offsets, interval)
        higher = 0.0
        if len(tabulated) > 2:
            # As the Moon passes a star the distance bends sharply, but its square does not.
            twice = 2 * (distance if distance < RIGHT_ANGLE else distance - HALF_TURN)
            squared = _invert([each + each * each / twice for each in offsets], interval)
            higher = sum(squared) - sum(plain)
        self.parts_ms = [
            round(each * step_ms) for each in (proportion, by_second, by_third, higher)
        ]
        self.elapsed_ms = interval * step_ms + sum(self.parts_ms)
