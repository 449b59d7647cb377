"""Three-hourly distances for the printed pages, from the firmware's almanac."""

from dataclasses import dataclass
from datetime import date

from lunarian.almanac.bodies import PLANETS
from lunarian_tools.desk import Desk, JsonReply
from lunarian_tools.errors import UserError

# The old almanacs' nine lunar stars.
_LUNAR_STARS = "hamal aldebaran pollux regulus spica antares altair fomalhaut markab".split()
_ON_EACH_SIDE = 2


@dataclass(frozen=True)
class Run:
    """One body's distances at 0, 3, ... 21 hours, each with the P.L. of the next three."""

    body: str
    distances_deg: list[float]
    prop_logs: list[int]
    hp_arcmin: float
    sd_arcmin: float

    @property
    def growing(self) -> bool:
        return self.distances_deg[-1] > self.distances_deg[0]


@dataclass(frozen=True)
class Day:
    day: date
    moon_hp_arcmin: list[float]  # at the same hours
    runs: list[Run]


def _ask(desk: Desk, command: str, **fields: str) -> JsonReply:
    reply = desk.ask(command, fields)
    if "error" in reply:
        option = "--bodies" if reply["field"] == "body" else "--start"
        raise UserError(f"{option}: {reply['error'].partition(': ')[2]}")
    return reply


def _run(desk: Desk, body: str, day: date) -> Run:
    rows = _ask(desk, "distances", body=body, date=str(day))["distances"][:8]
    place = _ask(desk, "almanac", body=body, time=f"{day} 12:00")
    return Run(
        place["body"],
        [row["dist_deg"] for row in rows],
        [row["prop_log"] for row in rows],
        place["hp_arcmin"],
        place["sd_arcmin"] * (place["body"] == "sun"),
    )


def _best_runs(desk: Desk, day: date) -> list[Run]:
    """The Sun if it will serve, and the fastest-changing others on each side of the Moon."""
    sun = _run(desk, "sun", day)
    if max(sun.distances_deg) < 20:
        return []
    # A body near the Sun, or beyond it, is never up with the Moon in the dark.
    runs = [
        run
        for run in (_run(desk, body, day) for body in (*PLANETS, *_LUNAR_STARS))
        if _is_in_reach(run)
        and (run.growing != sun.growing or run.distances_deg[4] < sun.distances_deg[4] - 20)
    ]
    runs.sort(key=lambda run: max(run.prop_logs) + 5 * abs(run.distances_deg[4] - 55))
    sides = [
        [run for run in runs if run.growing == growing][:_ON_EACH_SIDE] for growing in (True, False)
    ]
    return [sun] * _is_in_reach(sun) + sides[0] + sides[1]


def _is_in_reach(run: Run) -> bool:
    return (
        15 < min(run.distances_deg) and max(run.distances_deg) < 125 and max(run.prop_logs) < 4800
    )


def almanac_day(day: date, bodies: list[str] | None) -> Day:
    desk = Desk()
    times = [f"{day} {hour:02}:00" for hour in range(0, 24, 3)]
    parallaxes = [_ask(desk, "almanac", body="moon", time=time)["hp_arcmin"] for time in times]
    return Day(
        day,
        parallaxes,
        [_run(desk, body, day) for body in bodies] if bodies else _best_runs(desk, day),
    )
