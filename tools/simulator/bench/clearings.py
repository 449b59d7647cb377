"""The table clearing beside the textbook formula, on each triangle in script.txt (in mas)."""

from math import acos, cos, sin
from time import ticks_cpu, ticks_diff

from lunarian.core.angles import MAS_PER_RADIAN
from lunarian.navigation.triangle import Triangle


def by_tables(*angles: int) -> int:
    return Triangle(*angles).cleared


def by_cosines(*angles: int) -> int:
    distance, moon, body, true_moon, true_body = [each / MAS_PER_RADIAN for each in angles]
    cos_zenith_angle = (cos(distance) - sin(moon) * sin(body)) / (cos(moon) * cos(body))
    level = cos(true_moon) * cos(true_body) * cos_zenith_angle
    return round(acos(sin(true_moon) * sin(true_body) + level) * MAS_PER_RADIAN)


def main() -> None:
    with open("script.txt") as script:
        for line in script:
            angles = [int(word) for word in line.split()]
            for clear in (by_tables, by_cosines):
                start = ticks_cpu()
                cleared = clear(*angles)
                print(ticks_diff(ticks_cpu(), start), cleared)
