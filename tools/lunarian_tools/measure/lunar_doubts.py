"""Whether the 95% figures of lunars and series hold, and whether their slips are caught and named.

python -m lunarian_tools.measure.lunar_doubts [COUNT [SEED]]
"""

import sys
from collections.abc import Sequence
from dataclasses import dataclass, replace
from random import Random
from statistics import median

from lunarian_tools.desk import JsonReply
from lunarian_tools.measure.noisy_lunars import (
    METHODS,
    SLIPS,
    Occasion,
    Slipped,
    Taken,
    last_replies,
    random_occasion,
    taken,
)
from lunarian_tools.measure.sights import opposite_scene

DR_ERRORS_NM = 5, 60
KNOWN_DR_NM, KNOWN_WATCH_S = 10, 5
BADLY_WRONG = {False: (90, 25), True: (45, 20)}  # seconds and miles, by whether it is a series
GOOD_CUT, GOOD_RATE = 0.55, 0.35
HELD_PERCENT = 92, 98
MOST_WRONG_PERCENT, MOST_WRONG_OF_A_KIND_PERCENT = 1, 5
LEAST_NAMED_PERCENT, MOST_FALSE_ALARMS_PERCENT = 80, 3
FORMS = {"lunar": False, "series": True}


@dataclass(frozen=True)
class Outcome:
    """A refusal counts as a warning. A DR that was held is no position found."""

    sight: Taken
    reply: JsonReply
    keys: tuple[str, ...] = ()

    @property
    def is_warned(self) -> bool:
        return "warnings" in self.reply or "error" in self.reply

    @property
    def seconds_out(self) -> float:
        return float(abs(self.reply["watch_error_s"] - self.sight.fast_s))

    @property
    def is_unwarned_and_wrong(self) -> bool:
        return not self.is_warned and self.is_wrong

    @property
    def is_wrong(self) -> bool:
        most_s, most_nm = BADLY_WRONG[self.sight.is_series]
        is_found = self.reply["position_from"] != "dr"
        return self.seconds_out > most_s or is_found and self.sight.miles_out(self.reply) > most_nm

    @property
    def is_named(self) -> bool:
        return any(key in self.reply.get("suspects", ()) for key in self.keys)


def outcomes(sights: Sequence[Taken]) -> list[Outcome]:
    replies = last_replies([sight.lines() for sight in sights])
    return [Outcome(sight, reply) for sight, reply in zip(sights, replies, strict=True)]


def share(flags: Sequence[bool]) -> float:
    return 100 * sum(flags) / len(flags)


def with_honest_drs(
    random: Random, occasions: Sequence[Occasion], is_series: bool, method: str
) -> list[Outcome]:
    """Those that were answered."""
    sights = []
    for occasion in occasions:
        altitudes, dr_error_nm = random.choice(METHODS[method]), random.uniform(*DR_ERRORS_NM)
        sights.append(taken(random, occasion, is_series, altitudes, dr_error_nm))
    return [outcome for outcome in outcomes(sights) if "error" not in outcome.reply]


def combined(random: Random, occasions: Sequence[Occasion]) -> list[Outcome]:
    """Pairs by any one method, with one DR, and an index correction up to 1′ out."""
    firsts, scripts = [], []
    for occasion in occasions:
        if scene := opposite_scene(random, occasion.scene):
            altitudes = random.choice(random.choice(list(METHODS.values())))
            first = taken(random, occasion, False, altitudes, random.uniform(*DR_ERRORS_NM))
            second = taken(random, replace(occasion, scene=scene), False, altitudes, 0)
            dr = replace(first.dr, ic_arcmin=round(first.dr.ic_arcmin + random.uniform(-1, 1), 2))
            first = replace(first, dr=dr)
            second = replace(second, dr=dr, fast_s=first.fast_s, known=first.known)
            firsts.append(first)
            scripts.append([*first.lines(), *second.lines(), "combine"])
    found = [Outcome(*each) for each in zip(firsts, last_replies(scripts), strict=True)]
    return [outcome for outcome in found if "error" not in outcome.reply]


def times_held(found: Sequence[Outcome]) -> float:
    return share([each.seconds_out <= each.reply["interval_s"] for each in found])


def positions_held(found: Sequence[Outcome]) -> float:
    return share([each.sight.miles_out(each.reply) <= each.reply["error_nm"] for each in found])


def _well_known(random: Random, occasion: Occasion, is_series: bool) -> Taken:
    """Most sights have both altitudes."""
    method = random.choices(list(METHODS), (4, 1, 1))[0]
    altitudes = random.choice(METHODS[method])
    return taken(random, occasion, is_series, altitudes, KNOWN_DR_NM, KNOWN_WATCH_S)


def slipped(
    random: Random, occasions: Sequence[Occasion], is_series: bool, name: str, count: int
) -> list[Outcome]:
    made: list[Slipped] = []
    while len(made) < count:
        if each := SLIPS[name](random, _well_known(random, random.choice(occasions), is_series)):
            made.append(each)
    found = outcomes([sight for sight, _ in made])
    return [replace(outcome, keys=keys) for outcome, (_, keys) in zip(found, made, strict=True)]


def good_sights(random: Random, occasions: Sequence[Occasion], is_series: bool) -> list[Outcome]:
    """With both altitudes, a cut over 33° and a distance that changes by 0.35″ a second."""
    good = [
        each
        for each in occasions
        if each.scene.sin_cut > GOOD_CUT and abs(each.scene.rate_arcsec_per_s) > GOOD_RATE
    ]
    (altitudes,) = METHODS["both altitudes"]
    return outcomes(
        [taken(random, each, is_series, altitudes, KNOWN_DR_NM, KNOWN_WATCH_S) for each in good]
    )


def _percent(value: float, least: float = 0, most: float = 100) -> str:
    return f"{value:.1f}%" + ("" if least <= value <= most else " MISSED")


def _interval_rows(random: Random, occasions: list[Occasion]) -> list[str]:
    rows = [
        "| method | answers | within `interval_s` | its median | within `error_nm` | its median |",
        "|---|---|---|---|---|---|",
    ]
    for form, is_series in FORMS.items():
        for method in METHODS:
            found = with_honest_drs(random, occasions, is_series, method)
            interval_s, error_nm = (
                median(each.reply[key] for each in found) for key in ("interval_s", "error_nm")
            )
            times = _percent(times_held(found), *HELD_PERCENT)
            positions = _percent(positions_held(found), min(HELD_PERCENT))
            rows.append(
                f"| {form}, {method} | {len(found)} | {times} | {interval_s:.0f} s "
                f"| {positions} | {error_nm:.0f} nm |"
            )
    pairs = combined(random, occasions)
    while len(pairs) < len(occasions):
        pairs += combined(random, [random_occasion(random) for _ in range(20)])
    interval_s = median(each.reply["interval_s"] for each in pairs)
    times = _percent(times_held(pairs), *HELD_PERCENT)
    return [*rows, f"| combine | {len(pairs)} | {times} | {interval_s:.0f} s | | |"]


def _slip_cells(found: list[Outcome], most_wrong: float, least_named: float = 0) -> str:
    wrong = _percent(share([each.is_unwarned_and_wrong for each in found]), most=most_wrong)
    return f"{wrong} | {_percent(share([each.is_named for each in found]), least_named)}"


def _slip_rows(random: Random, occasions: list[Occasion], count: int) -> list[str]:
    rows = [
        "| slip | lunars: unwarned and wrong | named | series: unwarned and wrong | named |",
        "|---|---|---|---|---|",
    ]
    ashore = [random_occasion(random, artificial_horizon=True) for _ in range(count // 2)]
    every: dict[bool, list[Outcome]] = {is_series: [] for is_series in FORMS.values()}
    for name in SLIPS:
        chosen = ashore + occasions[: len(ashore)] if "horizon" in name else occasions
        found = {is_series: slipped(random, chosen, is_series, name, count) for is_series in every}
        cells = [_slip_cells(each, MOST_WRONG_OF_A_KIND_PERCENT) for each in found.values()]
        rows.append(f"| {name} | {' | '.join(cells)} |")
        for is_series, these in found.items():
            every[is_series] += these
    cells = [_slip_cells(each, MOST_WRONG_PERCENT, LEAST_NAMED_PERCENT) for each in every.values()]
    rows += [f"| all | {' | '.join(cells)} |", ""]
    for form, is_series in FORMS.items():
        good = good_sights(random, occasions, is_series)
        warned = _percent(share([each.is_warned for each in good]), most=MOST_FALSE_ALARMS_PERCENT)
        rows.append(f"Good sights warned of, {form}: {warned} of {len(good)}.")
    return rows


def report(count: int, seed: int) -> list[str]:
    """Two tables: `count` sights by each method, and a quarter as many with each slip."""
    random = Random(seed)
    occasions = [random_occasion(random) for _ in range(count)]
    slip_rows = _slip_rows(random, occasions, max(count // 4, 2))
    return [*_interval_rows(random, occasions), "", *slip_rows]


if __name__ == "__main__":
    given = [int(argument) for argument in sys.argv[1:]]
    print(*report(*given, *(500, 1)[len(given) :]), sep="\n")
