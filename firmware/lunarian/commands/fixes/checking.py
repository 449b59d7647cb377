"""Decides whether the mended sights of a fix are confirmed, and whether the fix is checked."""

from lunarian.commands.assurance import MARKS, UNCONFIRMED, put_checked, put_mark
from lunarian.core.compat import TYPE_CHECKING, const
from lunarian.core.doubts import Doubt, doubt_of
from lunarian.core.times import HOUR_MS
from lunarian.judging.fix import is_believable
from lunarian.judging.unchecked import Trials
from lunarian.navigation.position import WEAK_CUT
from lunarian.navigation.round import Round

if TYPE_CHECKING:
    from lunarian.commands.fixes.round import Gathered
    from lunarian.commands.reply import Reply
    from lunarian.commands.request import Request
    from lunarian.navigation.line import Sight
    from lunarian.navigation.round import Fix

_DATE_IS_CHECKED_MS = const(14_400_000)  # for so long, `sight` warns of a day's slip either way


def put_assurance(
    request: "Request", reply: "Reply", gathered: "Gathered", round_: Round, fix: "Fix"
) -> None:
    """Repeats the marks of the reworked sights that a fix used, and puts `checked`."""
    is_believed = is_believable(round_, fix)
    used = [sight for sight in round_.sights if sight.number not in fix.left_out]
    _repeat_marks(reply, gathered, used, is_believed)
    unchecked = _unchecked(request, gathered, round_, fix) if is_believed else None
    put_checked(reply, is_believed, unchecked)


def _repeat_marks(
    reply: "Reply", gathered: "Gathered", used: "list[Sight]", is_believed: bool
) -> None:
    marks = sorted(key for key in gathered.cautions if key[0] in MARKS)
    in_doubt = [n for key in marks if key[0] in UNCONFIRMED for n in gathered.cautions[key][0]]
    untouched = [sight for sight in used if sight.number not in in_doubt]
    for code, figures in marks:
        numbers, suspects = gathered.cautions[code, figures]
        marked = tuple(sight.number for sight in used if sight.number in numbers)
        fitted_ms = figures[-1] if code == "fix.unconfirmed" else None
        if code in UNCONFIRMED and is_believed and _confirm(untouched, fitted_ms):
            code, figures, suspects = "fix.confirmed", figures[:1], ()
        if marked:
            put_mark(
                reply, Doubt(code, figures, suspects, () if len(marked) == len(used) else marked)
            )


def _confirm(untouched: "list[Sight]", fitted_ms: "int | None") -> bool:
    """Says whether two of these sights cross well, and the search never saw one of the two.

    The search saw the sights up to `fitted_ms`. If that is None, it saw only the DR.
    """
    return any(
        abs(new.view.sin_angle_to(other.view)) >= WEAK_CUT
        for new in untouched
        if fitted_ms is None or new.utc_ms > fitted_ms
        for other in untouched
    )


def _unchecked(
    request: "Request", gathered: "Gathered", round_: Round, fix: "Fix"
) -> "Doubt | None":
    """Returns a note on a slip that would have passed with no warning, if there is one."""
    trials = Trials(round_, fix)
    if numbers := trials.unchecked_sights():
        return doubt_of("unchecked.sights", tuple(numbers))
    session, latest = request.session, round_.sights[0]
    now_ms = session.clock.now(session.started, False)
    watch_ms = latest.utc_ms + gathered.watches[latest.number]
    if now_ms is not None and -HOUR_MS < now_ms - watch_ms < _DATE_IS_CHECKED_MS:
        return None
    from lunarian.judging.wrong_day import hides_a_day

    return doubt_of("unchecked.date") if hides_a_day(round_, trials) else None
