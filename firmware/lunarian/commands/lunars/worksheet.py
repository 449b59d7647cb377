"""The figures of a lunar's worksheet: every correction and logarithm, to follow with a pencil."""

from collections import namedtuple

from lunarian.commands.reply import show_work
from lunarian.core.compat import TYPE_CHECKING, const
from lunarian.navigation.interpolation import INTERVAL_MS, Interpolation, intervals_holding
from lunarian.wording.worksheet import worksheet_rows

if TYPE_CHECKING:
    from lunarian.commands.reply import Reply
    from lunarian.navigation.lunar import Lunar
    from lunarian.navigation.search import Trial


_TABULATED = const(4)
_MIDDLE_INTERVAL = const(1)

# `table` has the times and distances that an almanac would print. `interpolation` is from the
# second of them, and is None where the distance turns back.
Worksheet = namedtuple(
    "Worksheet", "reading far_limb clearing table interpolation utc_ms tt_ahead_ms dut1_ms"
)


def _worksheet(lunar: "Lunar", trial: "Trial") -> Worksheet:
    start_ms = (trial.utc_ms // INTERVAL_MS - _MIDDLE_INTERVAL) * INTERVAL_MS
    times_ms = [start_ms + number * INTERVAL_MS for number in range(_TABULATED)]
    distances = [lunar.almanac.distance(lunar.body, utc_ms) for utc_ms in times_ms]
    cleared, interpolation = trial.clearing.cleared, None
    if _MIDDLE_INTERVAL in intervals_holding(cleared, distances):
        interpolation = Interpolation(cleared, distances, _MIDDLE_INTERVAL)
    tt_ahead_ms, dut1_ms, _ = lunar.almanac.offsets(trial.utc_ms)
    return Worksheet(
        lunar.reading,
        lunar.far_limb,
        trial.clearing,
        list(zip(times_ms, distances)),
        interpolation,
        trial.utc_ms,
        tt_ahead_ms,
        dut1_ms,
    )


def attach(reply: "Reply", lunar: "Lunar", trial: "Trial") -> None:
    """Adds the worksheet of a lunar's answer to the reply."""
    sheet = _worksheet(lunar, trial)
    show_work(reply, lambda: worksheet_rows(sheet))
