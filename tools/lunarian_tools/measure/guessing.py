"""Whether the search offers a mend only when it should, and whether an unchecked answer says so.

python -m lunarian_tools.measure.guessing [COUNT [SEED]]
"""

import sys
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, replace
from random import Random
from typing import TypeVar

from lunarian_tools.desk import JsonReply
from lunarian_tools.measure import fix_doubts, lunar_doubts, noisy_lunars
from lunarian_tools.measure.noisy_lunars import Occasion, Taken, random_occasion, taken
from lunarian_tools.measure.rounds import ALTITUDE_SIGMA_ARCMIN, Round, star_round, with_shots
from lunarian_tools.measure.simulator import ask
from lunarian_tools.reference.sextant import miles_apart

DR_ERROR_NM, GOOD_DR_NM, KNOWN_WATCH_S = 30, 10, 5
ROUGH_ARCMIN, COMMON_ARCMIN = 3, (12, 50)
SAME_ANSWER_NM = 1
MOST_OFFERED_IF_ROUGH, MOST_OFFERED_IF_COMMON = 3, 5
LEAST_OFFERED, LEAST_TRUE, MOST_UNWARNED, LEAST_CHECKED = 50, 90, 1, 80
STAR_SLIPS = [name for name, slip in fix_doubts.SLIPS.items() if "three stars" in slip.methods]
_SCRIPTS_TO_A_CONSOLE = 100

# Gives the error to add to each altitude of one round or lunar, in minutes of arc.
Spoiler = Callable[[Random], Callable[[], float]]
_Case = TypeVar("_Case", Round, Taken)


@dataclass(frozen=True)
class Tried:
    """The answer to some sights, and then to `rework`, each with whether it is badly wrong."""

    reply: JsonReply
    reworked: JsonReply
    is_wrong: bool
    is_reworked_wrong: bool
    is_held: bool  # whether the truth is within the answer's 95% figure

    @property
    def is_offered(self) -> bool:
        return "mends" in self.reply

    @property
    def is_warned(self) -> bool:
        return "warnings" in self.reply

    @property
    def misleads(self) -> bool:
        return self.is_wrong and not self.is_warned and self.reply["checked"]

    @property
    def misleads_after_rework(self) -> bool:
        return self.is_offered and self.is_reworked_wrong and "warnings" not in self.reworked


def _answers(scripts: Sequence[list[str]]) -> Iterator[tuple[JsonReply, JsonReply]]:
    """Of each script, its first refusal or else its last reply; and the reply to `rework`."""
    for start in range(0, len(scripts), _SCRIPTS_TO_A_CONSOLE):
        batch = scripts[start : start + _SCRIPTS_TO_A_CONSOLE]
        replies = iter(ask(line for script in batch for line in [*script, "rework"]))
        for script in batch:
            *own, reworked = (next(replies) for _ in range(len(script) + 1))
            for reply in (*own, reworked):
                if reply.get("field") in ("firmware", "memory"):
                    raise RuntimeError(f"{reply['error']}: {script}")
            yield next((each for each in own if "error" in each), own[-1]), reworked


def _miles_between(reply: JsonReply, lat_deg: float, lon_deg: float) -> float:
    return miles_apart(lat_deg, lon_deg, reply["lat_deg"], reply["lon_deg"])


def _tried(
    cases: Sequence[_Case],
    is_wrong: Callable[[_Case, JsonReply], bool],
    is_held: Callable[[_Case, JsonReply], bool],
) -> list[Tried]:
    """Types each case and then `rework`, and judges both answers against the truth."""
    answers = _answers([case.lines() for case in cases])
    return [
        Tried(reply, again, is_wrong(case, reply), is_wrong(case, again), is_held(case, reply))
        for case, (reply, again) in zip(cases, answers, strict=True)
    ]


def try_rounds(rounds: Sequence[Round]) -> list[Tried]:
    def off_nm(round_: Round, reply: JsonReply) -> float:
        ship = round_.ship
        return _miles_between(reply, ship.lat_deg, ship.lon_deg) if "lat_deg" in reply else 0

    def is_wrong(round_: Round, reply: JsonReply) -> bool:
        return off_nm(round_, reply) > fix_doubts.BADLY_WRONG_NM

    def is_held(round_: Round, reply: JsonReply) -> bool:
        return bool(off_nm(round_, reply) <= reply.get("error_nm", 0))

    return _tried(rounds, is_wrong, is_held)


def try_lunars(sights: Sequence[Taken]) -> list[Tried]:
    def is_wrong(sight: Taken, reply: JsonReply) -> bool:
        return "error" not in reply and lunar_doubts.Outcome(sight, reply).is_wrong

    def is_held(sight: Taken, reply: JsonReply) -> bool:
        return "error" in reply or bool(sight.miles_out(reply) <= reply["error_nm"])

    return _tried(sights, is_wrong, is_held)


def rough(random: Random) -> Callable[[], float]:
    """Brings the altitudes' own error up to ROUGH_ARCMIN."""
    return lambda: random.gauss(0, (ROUGH_ARCMIN**2 - ALTITUDE_SIGMA_ARCMIN**2) ** 0.5)


def common(random: Random) -> Callable[[], float]:
    error_arcmin = random.choice((-1, 1)) * random.uniform(*COMMON_ARCMIN)
    return lambda: error_arcmin


def three_stars(random: Random, dr_error_nm: float | None = DR_ERROR_NM) -> Round:
    return star_round(random, dr_error_nm, 3, False, False)


def spoilt_round(random: Random, round_: Round, spoiler: Spoiler) -> Round:
    error_arcmin = spoiler(random)
    return with_shots(round_, lambda s: replace(s, reading_deg=s.reading_deg + error_arcmin() / 60))


def _lunar(
    random: Random, occasion: Occasion, dr_error_nm: float, watch_within_s: float | None
) -> Taken:
    """Half are series, and most have both altitudes."""
    (method,) = random.choices(list(noisy_lunars.METHODS.values()), (4, 1, 1))
    is_series = random.random() < 0.5
    return taken(random, occasion, is_series, random.choice(method), dr_error_nm, watch_within_s)


def spoilt_lunar(random: Random, occasion: Occasion, spoiler: Spoiler) -> Taken:
    """Half have a watch error in force."""
    sight = _lunar(random, occasion, DR_ERROR_NM, random.choice((KNOWN_WATCH_S, None)))
    error_arcmin = spoiler(random)
    readings = [
        each if each.kind == "dist" else replace(each, degrees=each.degrees + error_arcmin() / 60)
        for each in sight.readings
    ]
    return replace(sight, readings=readings)


def slipped_lunar(random: Random, occasions: Sequence[Occasion], slips: int) -> Taken:
    """Has so many slips of different kinds, and no watch error in force."""
    while True:
        sight: Taken | None = _lunar(random, random.choice(occasions), DR_ERROR_NM, None)
        for slip in random.sample(list(noisy_lunars.SLIPS.values()), slips):
            made = slip(random, sight) if sight else None
            sight = made[0] if made else None
        if sight:
            return sight


def slipped_round(random: Random, round_: Round, names: Sequence[str]) -> Round:
    for name in names:
        round_ = fix_doubts.SLIPS[name].make(random, round_)
    return round_


def true_firsts(tried: Sequence[Tried], good: Sequence[Tried], names: Sequence[str]) -> list[bool]:
    """For each that has a mend: whether the first names the slip, and gives the unslipped fix."""
    return [
        each.reply["mends"][0]["suspect"] == fix_doubts.SLIPS[name].suspect
        and "lat_deg" in each.reworked
        and _miles_between(each.reworked, right.reply["lat_deg"], right.reply["lon_deg"])
        < SAME_ANSWER_NM
        for each, right, name in zip(tried, good, names, strict=True)
        if each.is_offered
    ]


def _percent(flags: Sequence[bool], least: float = 0, most: float = 100) -> str:
    if not flags:
        return "-"
    percent = lunar_doubts.share(flags)
    return f"{percent:.1f}%" + ("" if least <= percent <= most else " MISSED")


def _after_rework(tried: Sequence[Tried]) -> str:
    return _percent([each.misleads_after_rework for each in tried], most=MOST_UNWARNED)


def _rows_with_no_slip(random: Random, rounds: list[Round], occasions: list[Occasion]) -> list[str]:
    rows = [
        "| no slip, but | in | warned of | of those, within `error_nm` | a mend is offered "
        "| wrong and unwarned after `rework` |",
        "|---|---|---|---|---|---|",
    ]
    with_no_dr = [replace(round_, dr_error_nm=None) for round_ in rounds]
    for name, spoiler, most_offered in (
        (f"altitudes {ROUGH_ARCMIN}′ rough", rough, MOST_OFFERED_IF_ROUGH),
        ("{}′ to {}′ common to all".format(*COMMON_ARCMIN), common, MOST_OFFERED_IF_COMMON),
    ):
        kinds = {
            "three stars": try_rounds([spoilt_round(random, each, spoiler) for each in rounds]),
            "three stars, no DR": try_rounds(
                [spoilt_round(random, each, spoiler) for each in with_no_dr]
            ),
            "lunars": try_lunars([spoilt_lunar(random, each, spoiler) for each in occasions]),
        }
        for kind, tried in kinds.items():
            cells = (
                _percent([each.is_warned for each in tried]),
                _percent([each.is_held for each in tried if each.is_warned]),
                _percent([each.is_offered for each in tried], most=most_offered),
                _after_rework(tried),
            )
            rows.append(f"| {name} | {kind} | {' | '.join(cells)} |")
    return rows


def _slip_row(
    name: str, tried: Sequence[Tried], least_offered: float = 0, first_true: str = ""
) -> str:
    cells = (
        _percent([each.is_offered for each in tried], least_offered),
        first_true,
        _percent([each.misleads for each in tried], most=MOST_UNWARNED),
        _after_rework(tried),
    )
    return f"| {name} | {' | '.join(cells)} |"


def _rows_with_slips(random: Random, rounds: list[Round], occasions: list[Occasion]) -> list[str]:
    names = [STAR_SLIPS[index % len(STAR_SLIPS)] for index in range(len(rounds))]
    pairs = zip(rounds, names, strict=True)
    once = try_rounds([slipped_round(random, round_, [name]) for round_, name in pairs])
    first_true = _percent(true_firsts(once, try_rounds(rounds), names), LEAST_TRUE)
    twice = [slipped_round(random, round_, random.sample(STAR_SLIPS, 2)) for round_ in rounds]
    rows = [
        "| slips | a mend is offered | the first is the true one "
        "| wrong, unwarned and not called unchecked | wrong and unwarned after `rework` |",
        "|---|---|---|---|---|",
        _slip_row("one, in three stars", once, LEAST_OFFERED, first_true),
        _slip_row("two, in three stars", try_rounds(twice)),
    ]
    for count, name in enumerate(("one", "two"), 1):
        tried = try_lunars([slipped_lunar(random, occasions, count) for _ in occasions])
        rows.append(_slip_row(f"{name}, in a lunar with no watch error in force", tried))
    return rows


def with_known_watch(round_: Round) -> list[str]:
    """The lines of a round, with a watch error typed, so that the 10 s of its doubt count."""
    forget, settings, *rest = round_.lines()
    return [forget, settings, *rest[:-1], "fix watch=0.001"]


def _checked_rows(random: Random, occasions: Sequence[Occasion]) -> list[str]:
    lunars = [_lunar(random, occasion, GOOD_DR_NM, KNOWN_WATCH_S) for occasion in occasions]
    scripts = {
        "three stars": [with_known_watch(three_stars(random, GOOD_DR_NM)) for _ in occasions],
        "lunars": [sight.lines() for sight in lunars if not sight.is_series],
        "series": [sight.lines() for sight in lunars if sight.is_series],
    }
    rows = ["| good sights | called checked |", "|---|---|"]
    for name, these in scripts.items():
        flags = [reply.get("checked", False) for reply, _ in _answers(these)]
        rows.append(f"| {name} | {_percent(flags, LEAST_CHECKED)} |")
    return rows


def report(count: int, seed: int) -> list[str]:
    """Three tables, from `count` cases of each kind. A share outside its target says MISSED."""
    random = Random(seed)
    occasions = [random_occasion(random) for _ in range(count)]
    rounds = [three_stars(random) for _ in range(count)]
    return [
        *_rows_with_no_slip(random, rounds, occasions),
        "",
        *_rows_with_slips(random, rounds, occasions),
        "",
        *_checked_rows(random, occasions),
    ]


if __name__ == "__main__":
    given = [int(argument) for argument in sys.argv[1:]]
    table = report(*given, *(500, 1)[len(given) :])
    print(*table, sep="\n")
    sys.exit(any("MISSED" in line for line in table))
