"""Measures the finding of the time: from nothing, by a time sight, and from many findings."""

import math
import re
from collections.abc import Sequence
from dataclasses import dataclass, replace
from datetime import datetime, timedelta
from random import Random
from statistics import median

from lunarian_tools.desk import JsonReply
from lunarian_tools.measure.lunar_doubts import HELD_PERCENT, Outcome, share
from lunarian_tools.measure.noisy_lunars import (
    Occasion,
    Taken,
    last_replies,
    random_dr,
    random_occasion,
    taken,
)
from lunarian_tools.measure.sights import Scene, angle_text, random_time, settings_text
from lunarian_tools.measure.simulator import ask
from lunarian_tools.reference.ephemeris import instant
from lunarian_tools.reference.sextant import Disc

LEAST_SAFE_PERCENT, LEAST_UNWARNED_PERCENT = 99, 85
_DAY_S = 86_400
_BOTH = "hmoon", "hbody"
_SAME_DATE_S, _SAME_CROSSING_NM = 900, 60
_MAY_BE_OTHER = {"lost.second_date", "lost.second_crossing"}
_PASSAGE, _OCCASIONS_IN_A_PASSAGE, _CASES_TO_A_PASSAGE = timedelta(days=21), 16, 25
_RATE_SIGMA_S = 2  # a day
# The standard deviations of what findings share: index error, habit, and the horizon's error.
SHARED_ARCMIN, NOTHING_SHARED = (0.07, 0.07, 0.5), (0.0, 0.0, 0.0)


@dataclass(frozen=True)
class Claim:
    """An error in seconds, and the 95% figure that the device gave for it."""

    error_s: float
    interval_s: float


def percent_held(claims: Sequence[Claim]) -> float:
    return share([abs(each.error_s) <= each.interval_s for each in claims])


def knowing_nothing(sight: Taken) -> list[str]:
    """Returns a sight's lines with no DR, and with the date said to be up to 13 days out."""
    first, *rest = sight.lines()
    return [re.sub(r" lat=.*?[EW]| drerror=\S+", "", first) + " days=13", *rest]


def from_nothing(random: Random, occasions: Sequence[Occasion]) -> list[Outcome]:
    sights = [
        replace(
            taken(random, each, True, _BOTH, 0), fast_s=random.randint(-13 * _DAY_S, 13 * _DAY_S)
        )
        for each in occasions
    ]
    replies = last_replies([knowing_nothing(sight) for sight in sights])
    return [Outcome(*each) for each in zip(sights, replies, strict=True)]


def is_right(found: Outcome) -> bool:
    """Says whether it has the true date and crossing. A weak cut may put it far from the ship."""
    if "error" in found.reply or found.seconds_out > _SAME_DATE_S:
        return False
    return found.sight.miles_out(found.reply) < max(_SAME_CROSSING_NM, 2 * found.reply["error_nm"])


def may_be_other(found: Outcome) -> bool:
    return "error" in found.reply or bool(_MAY_BE_OTHER & {*found.reply.get("warning_codes", ())})


def time_sight_line(
    random: Random, scene: Scene, fast_s: float, dr_error_nm: float, high_arcmin: float = 0
) -> str | None:
    """Returns a time sight of the scene's body, or None if that is within 30° of the meridian."""
    disc, limb = Disc(scene.body, instant(scene.utc), scene.observer), -(scene.body == "sun")
    if abs(math.sin(math.radians(disc.azimuth_deg))) < 0.5:
        return None
    degrees = disc.altitude_reading_deg(limb) + (random.gauss(0, 1) + high_arcmin) / 60
    dr = settings_text(random_dr(random, scene.observer, dr_error_nm))
    return (
        f"timesight body={scene.body} time={scene.utc + timedelta(seconds=round(fast_s, 3))} "
        f"alt={angle_text(degrees)}{' LL' * -limb} {dr} drerror={dr_error_nm:.2f}"
    )


def time_sights(random: Random, occasions: Sequence[Occasion], count: int) -> list[Claim]:
    """Half are at a known place, and half have a DR that is good to between 0 and 10 miles."""
    cases: list[tuple[int, str]] = []
    while len(cases) < count:
        fast_s, dr_error_nm = random.randint(-600, 600), random.choice((0, random.uniform(0, 10)))
        if line := time_sight_line(random, random.choice(occasions).scene, fast_s, dr_error_nm):
            cases.append((fast_s, line))
    replies = last_replies([[line] for _, line in cases])
    return [_claim(reply, fast_s) for (fast_s, _), reply in zip(cases, replies, strict=True)]


def random_passage(random: Random) -> list[Occasion]:
    """Returns some occasions within three weeks, in order of time."""
    start = random_time(random, (2000, 2079))
    between = start, start + _PASSAGE
    occasions = [random_occasion(random, between=between) for _ in range(_OCCASIONS_IN_A_PASSAGE)]
    return sorted(occasions, key=lambda each: each.scene.utc)


def _finding_lines(
    random: Random, occasion: Occasion, fast_s: float, shared_arcmin: Sequence[float]
) -> list[str]:
    """One in five is a time sight, where the body allows it. The rest are lunars and series."""
    index, habit, horizon = shared_arcmin
    if random.random() < 0.2:
        if line := time_sight_line(random, occasion.scene, fast_s, 0, index + horizon):
            return [line]
    sight = taken(random, occasion, random.random() < 0.5, _BOTH, 30)
    too_much_deg = (index + (-habit if sight.far_limb else habit)) / 60
    readings = [
        replace(each, degrees=each.degrees + too_much_deg * (each.kind == "dist"))
        for each in sight.readings
    ]
    return replace(sight, readings=readings, fast_s=round(fast_s)).lines()


def best_claim(
    random: Random, passage: Sequence[Occasion], shared_sigmas_arcmin: Sequence[float]
) -> Claim | None:
    """Accepts the best of 1 to 8 findings, and asks for the error up to a week after the last."""
    count = random.randint(1, 8)
    start = random.randrange(len(passage) - count + 1)
    occasions = random.sample(passage[start : start + 2 * count], count)
    occasions.sort(key=lambda each: each.scene.utc)
    first_s, rate_s = random.uniform(-300, 300), random.gauss(0, _RATE_SIGMA_S)
    shared_arcmin = [random.gauss(0, sigma) for sigma in shared_sigmas_arcmin]

    def fast_s(utc: datetime) -> float:
        return first_s + rate_s * ((utc - passage[0].scene.utc) / timedelta(days=1))

    lines = [
        line
        for each in occasions
        for line in _finding_lines(random, each, fast_s(each.scene.utc), shared_arcmin)
    ]
    later = occasions[-1].scene.utc + timedelta(seconds=random.randrange(7 * _DAY_S))
    watch = later + timedelta(seconds=round(fast_s(later)))
    *_, accepted, sight = ask([*lines, "accept use=best", f"sight body=vega time={watch} alt=30"])
    if "error" in accepted:  # its only finding was doubted
        return None
    return Claim(sight.get("watch_applied_s", 0) - fast_s(later), sight["watch_interval_s"])


def best_claims(
    random: Random,
    passages: Sequence[Sequence[Occasion]],
    count: int,
    shared_sigmas_arcmin: Sequence[float],
) -> list[Claim]:
    claims = (
        best_claim(random, random.choice(passages), shared_sigmas_arcmin) for _ in range(count)
    )
    return [each for each in claims if each]


def _against(percent: float, least: float, most: float = 100) -> str:
    return f"{percent:.1f}%" + ("" if least <= percent <= most else " MISSED")


def _share_row(name: str, percent: float, least: float) -> str:
    return f"| {name} | {_against(percent, least)} | {least}% |"


def _claims_row(name: str, claims: Sequence[Claim]) -> str:
    held = _against(percent_held(claims), *HELD_PERCENT)
    return f"| {name} | {len(claims)} | {held} | {median(c.interval_s for c in claims):.0f} s |"


def _claim(reply: JsonReply, fast_s: float) -> Claim:
    return Claim(reply["watch_error_s"] - fast_s, reply["interval_s"])


def report(count: int, seed: int) -> list[str]:
    random = Random(seed)
    occasions = [random_occasion(random) for _ in range(count)]
    found = from_nothing(random, occasions)
    right = [each for each in found if is_right(each)]
    safe = share([is_right(each) or may_be_other(each) for each in found])
    unwarned = share([is_right(each) and not may_be_other(each) for each in found])
    well_cut = [each for each in found if each.sight.occasion.scene.sin_cut >= 0.5]
    plain, plain_if_well_cut = (
        share([is_right(each) and not each.is_warned for each in some])
        for some in (found, well_cut)
    )
    placed = share([each.sight.miles_out(each.reply) <= each.reply["error_nm"] for each in right])
    passages = [random_passage(random) for _ in range(math.ceil(count / _CASES_TO_A_PASSAGE))]
    claims = {
        "the time from nothing": [_claim(each.reply, each.sight.fast_s) for each in right],
        "`timesight`": time_sights(random, occasions, count),
        "the best error, with shared errors": best_claims(random, passages, count, SHARED_ARCMIN),
        "the best error, with none shared": best_claims(random, passages, count, NOTHING_SHARED),
    }
    return [
        f"| {count} series from nothing | share | target |",
        "|---|---|---|",
        _share_row(
            "right date and crossing, or warned that it may not be", safe, LEAST_SAFE_PERCENT
        ),
        _share_row("right, and with no such warning", unwarned, LEAST_UNWARNED_PERCENT),
        f"| right, and with no warning of any kind | {plain:.1f}% | |",
        f"| the same, of the {len(well_cut)} with a cut over 30° | {plain_if_well_cut:.1f}% | |",
        f"| of the right ones, within `error_nm` | {placed:.1f}% | |",
        "",
        "| 95% interval of | answers | held the truth | its median |",
        "|---|---|---|---|",
        *(_claims_row(name, each) for name, each in claims.items()),
    ]
