"""Makes a sextant's certificate from checks of it on the distances between stars."""

from collections import namedtuple

from lunarian.core.angles import rounded
from lunarian.core.compat import TYPE_CHECKING, const

if TYPE_CHECKING:
    from lunarian.navigation.altitude import View

LARGE_ERROR = const(150_000)  # 2.5′: more than an arc is likely to have
AGREEING = const(60_000)  # 1′: two checks this close bear each other out
_SAME_PART_OF_ARC = const(43_200_000)  # 12°, so that a certificate has no more than 16 entries

# `correction` is what the reading needed beyond the index correction.
Check = namedtuple("Check", ("reading", "correction"))
# An entry of the certificate, how many checks it rests on, and how far apart they lie.
Entry = namedtuple("Entry", ("reading", "correction", "checks", "spread"))


def refraction_doubt(view: "View", dr_error: int) -> int:
    """Returns what the refraction would gain if the body were lower by the DR's error."""
    air = view.conditions.air
    return air.refraction(view.apparent - dr_error) - air.refraction(view.apparent)


def _is_credible(check: Check, checks: "list[Check]") -> bool:
    """A large error counts only once a second check finds it too, since it may be a misreading."""
    return abs(check.correction) <= LARGE_ERROR or any(
        other is not check
        and abs(other.reading - check.reading) <= _SAME_PART_OF_ARC
        and abs(other.correction - check.correction) <= AGREEING
        for other in checks
    )


def certificate(checks: "list[Check]") -> "list[Entry]":
    """Makes an entry for each part of the arc that was tried: a median, to withstand a bad one."""
    groups: list[list[Check]] = []
    group_start = 0
    for check in sorted(each for each in checks if _is_credible(each, checks)):
        if not groups or check.reading - group_start > _SAME_PART_OF_ARC:
            groups.append([])
            group_start = check.reading
        groups[-1].append(check)
    return [_entry(group) for group in groups]


def _entry(group: "list[Check]") -> Entry:
    count = len(group)
    corrections = sorted(check.correction for check in group)
    median = rounded(corrections[count // 2] + corrections[(count - 1) // 2], 2)
    reading = sum(check.reading for check in group) // count
    return Entry(reading, median, count, max(corrections) - min(corrections))
