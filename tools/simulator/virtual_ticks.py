"""Ticks that move only when someone sleeps, so that a scripted run is repeatable."""

_PERIOD = 1 << 30
_now = [_PERIOD - 5000]  # the ticks wrap round five seconds in


def sleep_ms(ms: int) -> None:
    _now[0] = (_now[0] + ms) % _PERIOD


def ticks_ms() -> int:
    return _now[0]


def ticks_diff(end: int, start: int) -> int:
    return (end - start + _PERIOD // 2) % _PERIOD - _PERIOD // 2
