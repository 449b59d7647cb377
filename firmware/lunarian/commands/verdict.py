"""The reply to a lunar or a series: the answer, its intervals, and how it stands with the rest."""

from collections import namedtuple

from lunarian.commands.cautions import check_barometer
from lunarian.commands.geometry import warn_of_geometry
from lunarian.commands.history import Circumstances, Finding, add_finding
from lunarian.commands.observing import put_position, warn_of_dip
from lunarian.commands.reckoned import inputs_with_dr, position_line
from lunarian.core.compat import TYPE_CHECKING, const
from lunarian.core.errors import Refusal
from lunarian.core.old_names import keep_old_names
from lunarian.core.statistics import SIGMAS_95
from lunarian.judging.lunar import compared, disagrees
from lunarian.navigation.spread import spread_of
from lunarian.text.values import Degrees, Instant, Minutes, Number, Seconds

if TYPE_CHECKING:
    from collections.abc import Callable

    from lunarian.commands.case import Case
    from lunarian.commands.state import State
    from lunarian.navigation.lunar import Lunar
    from lunarian.navigation.position import Site
    from lunarian.navigation.search import Trial
    from lunarian.text.reply import Reply


_METHODS = const(("no altitudes", "one altitude", "both altitudes"))
HOPELESS_GAP = const(1_800_000)
_TENTH = const(6000)

Answer = namedtuple("Answer", ("solution", "spread"))


def answered(case: "Case", reply: "Reply", check_times: "Callable[[], None]") -> Answer:
    """Puts the answer and its doubts; or refuses, naming the slip that would mend it."""
    solution = case.lunar.reduce()
    if not solution or solution.standing.gap > HOPELESS_GAP:
        from lunarian.commands.slips import explain_refusal

        field, message = explain_refusal(case, solution, reply)
        check_times()
        raise Refusal(field, message)
    spread = spread_of(solution, case.known.dr_error)
    comparison, less_likely = compared(solution, spread.sigma_ms, case.known), []
    if disagrees(solution, comparison):
        from lunarian.commands.slips import explain_doubt

        less_likely = explain_doubt(case, solution, comparison, reply)
    check_times()
    check_barometer(case.request, reply)
    if case.lunar.altitudes:
        warn_of_dip(reply, case.request)
    warn_of_geometry(solution, reply)
    reply.suspect(*less_likely)
    answer = Answer(solution, spread)
    _put(case, answer, reply)
    return answer


def _put(case: "Case", answer: Answer, reply: "Reply") -> None:
    """For the last reading."""
    solution, spread = answer
    lunar, trial, standing = solution.lunar, solution.trial, solution.standing
    watch_ms, cleared = case.readings[-1].watch_ms, trial.clearing.cleared
    if case.command == "end":
        cleared = lunar.almanac.distance(lunar.body, watch_ms - solution.error_ms)
    put_answer(reply, lunar, trial, watch_ms, lunar.site_at(standing.site, watch_ms), cleared)
    reply["sigma_s"] = Seconds(spread.sigma_ms)
    reply["interval_s"] = Seconds(SIGMAS_95 * spread.sigma_ms)
    reply["error_nm"] = Minutes(spread.error, 1)
    held = "dr" if standing.longitude_held else "latitude held"
    reply["position_from"] = held if standing.latitude_held else "altitudes"
    reply.notes.append("The interval leaves out index error and any habit with the limb.")
    # By the corrected watch, where `error_arcmin` is by the watch as it reads.
    watch_gain = trial.rate * case.known.watch_error_ms
    sight_error = (trial.miss_at_watch + watch_gain) / trial.clearing.gain()
    reply.details.update(readings=case.readings, dr=case.dr, far_limb=lunar.far_limb)
    reply.details["sight_error"] = Minutes(sight_error)


def put_answer(
    reply: "Reply", lunar: "Lunar", trial: "Trial", watch_ms: int, site: "Site", cleared: int
) -> None:
    """The answer for a watch time, which in a series is not that of the trial."""
    error_ms, gain = lunar.watch_ms - trial.utc_ms, trial.clearing.gain()
    reply["utc"], reply["watch_error_s"] = Instant(watch_ms - error_ms), Seconds(error_ms)
    reply["cleared_deg"] = Degrees(cleared)
    put_position(reply, site)
    # With a calculated altitude, the rate that counts is that of the distance as observed.
    reply["rate_arcsec_per_s"] = Number(trial.rate / (1 if lunar.altitudes == 2 else gain), 4)
    reply["error_arcmin"] = Minutes(trial.miss_at_watch / gain)
    reply["seconds_per_tenth"] = Seconds(_TENTH * gain / abs(trial.rate), 1)
    reply["method"], reply["body"] = _METHODS[lunar.altitudes], lunar.body


def record(case: "Case", answer: Answer, reply: "Reply", obs: "list[str]") -> bool:
    """Keeps the answer, with its doubts, for all that may use it. False if it was not logged."""
    (solution, spread), request = answer, case.request
    lunar = solution.lunar
    doubted = reply.details.setdefault("doubted", bool(reply.suspects))
    logged = request.session.log(case.command, inputs_with_dr(request, case.start_ms), reply, obs)
    circumstances = Circumstances(
        lunar.conditions.index_correction,
        lunar.far_limb,
        spread.north_ms,
        spread.east_ms,
        reply.suspects if doubted else [],
        reply.warnings,
    )
    position = ""
    if not solution.standing.longitude_held:
        site = lunar.site_at(solution.standing.site, case.readings[-1].watch_ms)
        position = position_line(reply, reply["utc"].ms, site, spread.error)
    remember(request.session, lunar, solution.trial, spread.sigma_ms, circumstances, position)
    return logged


def remember(
    session: "State",
    lunar: "Lunar",
    trial: "Trial",
    sigma_ms: int,
    circumstances: "Circumstances | None" = None,
    position: str = "",
) -> None:
    """Adds to the history of watch errors."""
    rate = trial.rate / trial.clearing.gain()  # as on the sextant, where an index error lies
    finding = Finding(trial.utc_ms, lunar.watch_ms - trial.utc_ms, sigma_ms, round(rate * 1000))
    add_finding(session.shelf, finding, circumstances, position)


keep_old_names(globals(), "commands.verdict")
