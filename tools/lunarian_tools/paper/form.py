"""The work form, filled in from the printed tables and nothing else."""

import math
from collections.abc import Mapping, Sequence
from dataclasses import dataclass

from lunarian.core.angles import DEGREE, degrees_minutes
from lunarian_tools.paper.tables import Grid

MINUTES_PER_RADIAN = 3438


@dataclass(frozen=True)
class Sight:
    """Angles are in degrees, and corrections in minutes. A limb is -1 lower, 0 none, 1 upper."""

    distance: float
    far_limb: bool
    altitudes: tuple[float, float]  # the Moon's and the body's
    limbs: tuple[int, int]
    ic: float
    eye_m: float
    temp_c: float
    pressure_hpa: float
    lat: float
    moon_azimuth: float
    moon_on_left: bool
    parallaxes: tuple[float, float]  # from the almanac pages
    body_semidiameter: float


def _angle(degrees: float) -> str:
    return degrees_minutes(round(degrees * DEGREE), 2)


def _minutes(minutes: float) -> str:
    return f"{round(minutes, 2) + 0.0:+.2f}'"


def _log(logarithm: float) -> str:
    return f"{logarithm % 10:.5f}"


def _folded(degrees: float) -> float:
    return min(abs(degrees), 180 - abs(degrees))


class Form:
    """`lines` holds each line's label and figures; a line with none is a heading."""

    def __init__(self, sight: Sight, tables: Mapping[str, Grid]) -> None:
        self._sight, self._tables = sight, tables
        self.lines: list[tuple[str, ...]] = []
        self._altitudes()
        self._centres()
        self.cleared = self._clear()

    def _write(self, label: str, *figures: str) -> None:
        self.lines.append((label, *figures))

    def _log_sin(self, degrees: float) -> float:
        whole, minutes = divmod(min(max(_folded(degrees), 1 / 60), 89.9999) * 60, 60)
        table = self._tables["N"]
        row, column = int(minutes), int(whole)
        first, second = (float(table.cells[row + step][column]) for step in (0, 1))
        return round(first + (second - first) * (minutes - row) - 10, 5)

    def _log_of(self, number: float) -> float:
        mantissa, power = f"{max(abs(number), 1e-4):.4e}".split("e")
        return round(self._tables["M"].along(float(mantissa) * 100) / 1e5 + int(power), 5)

    def _number(self, logarithm: float) -> float:
        power, rest = divmod(logarithm, 1)
        return round(self._tables["M"].argument_of(rest * 1e5) / 100 * 10**power, 2)

    def _product(self, name: str, factors: Sequence[tuple[str, float]], sign: float) -> float:
        for label, logarithm in factors:
            self._write(f"log {label}", _log(logarithm))
        product = math.copysign(self._number(sum(logarithm for _, logarithm in factors)), sign)
        self._write(f"sum gives {name}", _minutes(product))
        return product

    def _altitudes(self) -> None:
        sight, tables = self._sight, self._tables
        self._write("Altitudes: Moon, body")
        self._write("Sextant", *map(_angle, sight.altitudes))
        dip = round(tables["A"].along(sight.eye_m), 2)
        self._write("Index correction, less dip (A)", *[_minutes(sight.ic - dip)] * 2)
        moon_radius = round(tables["D"].at(sight.altitudes[0], sight.parallaxes[0]), 2)
        self._radii = moon_radius, sight.body_semidiameter
        steps = [
            -limb * round(radius - tables["E"].at(altitude, 0 if limb > 0 else 180), 2)
            for limb, radius, altitude in zip(
                sight.limbs, self._radii, sight.altitudes, strict=True
            )
        ]
        self._write("Semidiameter (D) less E; + for LL", *map(_minutes, steps))
        self._apparent = [
            h + (sight.ic - dip + s) / 60 for h, s in zip(sight.altitudes, steps, strict=True)
        ]
        self._write("Apparent H', h'", *map(_angle, self._apparent))
        factor = round(tables["C"].at(sight.temp_c, sight.pressure_hpa), 3)
        lifts = [round(tables["B"].along(each) * factor, 2) for each in self._apparent]
        self._write("Refraction (B × C)", *[_minutes(-each) for each in lifts])
        airless = [h - lift / 60 for h, lift in zip(self._apparent, lifts, strict=True)]
        self._write("Without air", *map(_angle, airless))

        from_equator = abs((sight.moon_azimuth - 180 * (sight.lat >= 0) + 180) % 360 - 180)
        tilt = round(tables["G"].at(abs(sight.lat), from_equator), 1)
        self._write("Tilt (G)", f"{tilt:+.1f}'")
        shrink = round(tables["F"].along(abs(sight.lat))) / 1e5
        log_hps = [self._log_of(each) - shrink for each in sight.parallaxes]
        log_cosines = [self._log_sin(90 - airless[0] - tilt / 60), self._log_sin(90 - airless[1])]
        self._write("log HP (M), less F", *map(_log, log_hps))
        self._write("log cos of the tilted altitude (N)", *map(_log, log_cosines))
        parallaxes = [self._number(a + b) for a, b in zip(log_hps, log_cosines, strict=True)]
        self._write("sum gives the parallax", *map(_minutes, parallaxes))
        self._true = [h + parallax / 60 for h, parallax in zip(airless, parallaxes, strict=True)]
        self._write("True H, h", *map(_angle, self._true))

    def _centres(self) -> None:
        sight, side = self._sight, -1 if self._sight.far_limb else 1
        self._write("Distance")
        self._write("Sextant, with index correction", _angle(sight.distance + sight.ic / 60))
        self._write(
            "Semidiameters; Moon's - if far",
            _minutes(side * self._radii[0]),
            _minutes(self._radii[1]),
        )
        rough = sight.distance + (sight.ic + side * self._radii[0] + self._radii[1]) / 60
        self._write("Rough distance d", _angle(rough))
        half_sum = (rough + sum(self._apparent)) / 2
        self._write("s = (d + H' + h') / 2", _angle(half_sum))
        tops = [
            self._log_sin(90 - half_sum) + self._log_sin(half_sum - h) for h in self._apparent[::-1]
        ]
        bottoms = [self._log_sin(90 - h) + self._log_sin(rough) for h in self._apparent]
        self._write("log cos s + log sin (s - other's alt.)", *map(_log, tops))
        self._write("log sin d + log cos (own alt.)", *map(_log, bottoms))
        halves = [(top - bottom) / 2 for top, bottom in zip(tops, bottoms, strict=True)]
        self._write("half the difference: log sin M/2", *map(_log, halves))
        self._angles = [
            2 * min(range(91), key=lambda d: abs(self._log_sin(d) - each)) for each in halves
        ]
        self._write("Angle M at each body", *[f"{each}°" for each in self._angles])
        at_moon = 180 - self._angles[0] if sight.far_limb else self._angles[0]
        flattenings = (
            -side * round(self._tables["E"].at(self._apparent[0], at_moon), 2),
            -round(self._tables["E"].at(self._apparent[1], self._angles[1]), 2)
            * bool(self._radii[1]),
        )
        self._write("Flattening (E); if far, + and 180° - M", *map(_minutes, flattenings))
        self._distance = rough + sum(flattenings) / 60
        self._write("Apparent D'", _angle(self._distance))

    def _clear(self) -> float:
        self._write("Clearing")
        parts = []
        for name, letter, apparent, true in zip(
            "ab", "Hh", self._apparent, self._true, strict=True
        ):
            factors = (
                (f"({letter} - {letter}'), in minutes", self._log_of(60 * (true - apparent))),
                (f"sin ({letter} + {letter}') / 2", self._log_sin((true + apparent) / 2)),
                (f"sec {letter}' (10 less log cos)", -self._log_sin(90 - apparent)),
            )
            parts.append(
                self._product(f"{name}, signed as {letter} - {letter}'", factors, true - apparent)
            )
        q = round(parts[0] * parts[1] / MINUTES_PER_RADIAN - sum(parts), 2)
        self._write(f"q = ab / {MINUTES_PER_RADIAN} - a - b", _minutes(q))
        true_gap, gap = self._true[0] - self._true[1], self._apparent[0] - self._apparent[1]
        self._write("g = H - h, g' = H' - h'", _angle(true_gap), _angle(gap))
        change, mean = 60 * (true_gap - gap), (true_gap + gap) / 2
        first = self._product(
            "A, signed as their product",
            (
                ("(g - g'), in minutes", self._log_of(change)),
                ("sin (g + g') / 2", self._log_sin(mean)),
            ),
            change * mean,
        )
        second = self._product(
            "B, signed as q",
            (
                ("2q", self._log_of(2 * q)),
                ("sin (D' + g') / 2", self._log_sin((self._distance + gap) / 2)),
                ("sin (D' - g') / 2", self._log_sin((self._distance - gap) / 2)),
            ),
            q * (self._distance - abs(gap)),
        )
        total = first + second
        self._write("A + B, and its log", _minutes(total), _log(self._log_of(total)))
        step = 0.0
        for label in ("D'", "(D' + half that)", "(D' + half that)"):
            log_sine = self._log_sin(self._distance + step / 120)
            step = math.copysign(self._number(self._log_of(total) - log_sine), total)
            self._write(f"less log sin {label} gives", _log(log_sine), _minutes(step))
        sight = self._sight
        from_meridian = _folded((sight.moon_azimuth + 180) % 360 - 180)
        side = self._tables["H"].at(from_meridian, _folded(self._angles[0]))
        side *= self._tables["J"].along(abs(sight.lat))
        adds = ((sight.moon_azimuth % 360 > 180) == sight.moon_on_left) == (sight.lat >= 0)
        side = round(side if adds else -side, 2)
        self._write("Parallax in azimuth (H × J)", _minutes(side))
        cleared = self._distance + (step + side) / 60
        self._write("Cleared: D' + the last two", _angle(cleared))
        return cleared

    def find_time(
        self, start_hour: int, tabulated: float, prop_logs: tuple[int, int, int]
    ) -> float:
        """Seconds into the day, from the distance before and the P.L.s before, of and after it."""
        self._write("Time")
        self._write("Almanac's hour and distance", f"{start_hour:02} h", _angle(tabulated))
        gone = abs(self.cleared - tabulated) * 60
        gone_log = round(self._tables["L"].along(gone))
        self._write("Gone since, and its P.L. (L)", f"{gone:.2f}'", str(gone_log))
        self._write("less the almanac's P.L.", "", str(prop_logs[1]))
        minutes = self._tables["L"].argument_of(gone_log - prop_logs[1])
        self._write("is the P.L. of the minutes", f"{minutes:.2f}", str(gone_log - prop_logs[1]))
        fall = (prop_logs[0] - prop_logs[2]) / 2
        second = round(math.copysign(self._tables["K"].at(minutes, abs(fall)), fall))
        self._write("Second difference (K)", f"{second:+} s")
        seconds = round(3600 * start_hour + 60 * minutes + second)
        self._write("UTC", f"{seconds // 3600:02}:{seconds // 60 % 60:02}:{seconds % 60:02}")
        return seconds
