"""Time from three-hourly distances, by proportional logarithms and differences (Jordan §62)."""

from lunarian.core.compat import const
from lunarian.core.logs import LOG_2, TABLE, antilog, look_up

INTERVAL_MS = const(10_800_000)
_FIRST_ROW = const(0x400000)  # the table runs from 69.9′ to twice that
_PROPORTIONAL_LOGS = TABLE.section("proplog")


def proportional_log(mas: int) -> int:
    """log (3° / angle), to seven places."""
    mas, halvings = abs(mas) or 1, 0
    while mas < _FIRST_ROW:
        mas, halvings = mas * 2, halvings + 1
    while mas >= 2 * _FIRST_ROW:
        mas, halvings = mas // 2, halvings - 1
    return look_up(_PROPORTIONAL_LOGS, mas - _FIRST_ROW) + halvings * LOG_2


def intervals_holding(distance: int, tabulated: "list[int]") -> "list[int]":
    """Which of the intervals hold a distance. One that only starts on it yields to the last."""
    return [
        index
        for index, (a, b) in enumerate(zip(tabulated, tabulated[1:]))
        if a != b and min(a, b) <= distance <= max(a, b) and (distance != a or not index)
    ]


class Interpolation:
    """`elapsed_ms` runs from the first tabulated distance; the other times are its parts."""

    def __init__(self, distance: int, tabulated: "list[int]", interval: int) -> None:
        self.gone = distance - tabulated[interval]
        changes = [b - a for a, b in zip(tabulated, tabulated[1:])]
        self.change = changes[interval]
        self.logs = proportional_log(self.gone), proportional_log(self.change)
        proportion = antilog(self.logs[1] - self.logs[0]) if self.gone else 0.0

        # Bessel's form: the second difference is that for the middle of the interval.
        seconds = [b - a for a, b in zip(changes, changes[1:])] or [0]
        self.third_difference = seconds[-1] - seconds[0]
        second = (seconds[0] + (interval - 0.5) * self.third_difference) / self.change
        third = self.third_difference / self.change
        low, high = 0.0, 1.0
        for _ in range(24):
            part = (low + high) / 2
            by_second = part * (1 - part) / 2 * second
            by_third = part * (1 - part) * (part - 0.5) / 6 * third
            if part < proportion + by_second + by_third:
                low = part
            else:
                high = part
        self.parts_ms = [round(each * INTERVAL_MS) for each in (proportion, by_second, by_third)]
        self.elapsed_ms = interval * INTERVAL_MS + sum(self.parts_ms)
