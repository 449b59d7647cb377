"""The figures in a reply, as they were worked and not yet rounded for display.

`places` is the number of decimals that JSON gives them.
"""


class Degrees:
    def __init__(self, mas: int) -> None:
        self.mas = mas


class Minutes:
    """Holds an angle or a distance, to be shown in minutes of arc or nautical miles."""

    def __init__(self, mas: "int | float", places: int = 3) -> None:
        self.mas, self.places = round(mas), places


class Seconds:
    def __init__(self, ms: "int | float", places: int = 2) -> None:
        self.ms, self.places = round(ms), places


class Instant:
    """Holds a time, in ms since 2000-01-01."""

    def __init__(self, ms: int) -> None:
        self.ms = ms


class Number:
    """Stands for `value / unit`, so that a figure held in thousandths stays exact."""

    def __init__(self, value: "int | float", places: int, unit: int = 1) -> None:
        self.value, self.places, self.unit = value, places, unit
