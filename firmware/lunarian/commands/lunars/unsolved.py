"""Says why a lunar or a series has no answer, and offers the slips that would give it one."""

from lunarian.commands.lunars.slips import weigh_slips
from lunarian.core.angles import MINUTE, decimal, degrees_minutes
from lunarian.core.compat import TYPE_CHECKING, const

if TYPE_CHECKING:
    from lunarian.commands.lunars.case import Case
    from lunarian.commands.reply import Mend, Reply
    from lunarian.navigation.lunar import Lunar, Solution


_NEAR_MISS_MAS = const(600_000)  # 10′


def explain_refusal(case: "Case", solution: "Solution | None", reply: "Reply") -> "tuple[str, str]":
    """Returns the field and the message of a refusal. The message names any mends."""
    field, message = altitude_at_fault(solution) if solution else ("dist", _no_fit(case.lunar))
    if case.days and not solution:
        reply.suspect("dist", "body", "time")
        return "dist", "no time within %d days fits. Check the body, date and degrees" % case.days
    if not case.days and case.request.session.may_search(reply):
        likely = []
        if case.lunar.has_dr:
            _, verdict, figures = weigh_slips(case, None)
            from lunarian.commands.lunars.mends import mends_of

            reply.mends += mends_of(case, figures, verdict.winners, len(case.readings))
            likely = [slip.key for slip in verdict.likely]
            del mends_of  # so that its code can go
        if not (solution or reply.mends):
            from lunarian.commands.lunars.misdated import mends_of_date

            reply.mends += mends_of_date(case)
        reply.suspect(*[mend.suspect for mend in reply.mends] + likely)
    if reply.mends:
        return field, message + "".join(". " + agreement_text(mend) for mend in reply.mends)
    if field == "dist":
        reply.suspect("dist", "body", "time")
    return field, message + (_advice(case.lunar) if field == "dist" else "; check it and the DR")


def altitude_at_fault(solution: "Solution") -> "tuple[str, str]":
    """Returns the field and the message for an altitude that fits no position."""
    _, body_altitude = solution.lunar.measured
    miss = decimal(solution.standing.gap, 0, MINUTE)
    message = "is %s' from any altitude that fits the other figures" % miss
    return "hbody" if body_altitude else "hmoon", message


def likely_slip(lunar: "Lunar") -> str:
    """Returns why no time fits the distance, and what to check."""
    return _no_fit(lunar) + _advice(lunar)


def _no_fit(lunar: "Lunar") -> str:
    trial = lunar.attempt(lunar.watch_ms)
    figures = degrees_minutes(trial.clearing.cleared), degrees_minutes(trial.tabulated)
    return "no time within 12 hours fits: it clears to %s, and the almanac has %s" % figures


def _advice(lunar: "Lunar") -> str:
    trial = lunar.attempt(lunar.watch_ms)
    if lunar.has_dr and not trial.is_visible():
        return ". A body is below the horizon then: check the DR, the date and the zone"
    if abs(trial.miss) < _NEAR_MISS_MAS:
        return ". It changes too slowly here: use another body, or measure both altitudes"
    return ". Check the limb, body, date and degrees. If the date is unsure, give days=13"


def agreement_text(mend: "Mend") -> str:
    return "With %s it agrees: %s" % (mend.change, mend.outcome)
