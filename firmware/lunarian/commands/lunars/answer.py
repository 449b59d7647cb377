"""Puts the answer of a lunar or a series in the reply, with its doubts, and keeps it."""

from lunarian.almanac.bodies import ALL_PLANETS
from lunarian.commands.assurance import put_checked
from lunarian.commands.cautions import (
    LOWEST_DEG,
    check_barometer,
    check_moon_limb,
    warn_of_altitude,
    warn_of_dip,
)
from lunarian.commands.lunars.keeping import ToKeep, keep
from lunarian.commands.reckoned import inputs_with_dr
from lunarian.core.angles import DEGREE
from lunarian.core.compat import TYPE_CHECKING, const
from lunarian.core.doubts import doubt_of
from lunarian.core.statistics import SIGMAS_95
from lunarian.core.times import MINUTE_MS
from lunarian.judging.lunar import DARK_ENOUGH_MAS, Known, is_limb_dark, sun_of, unchecked_readings
from lunarian.navigation.altitude import unlit_depth
from lunarian.navigation.position import NO_CUT, WEAK_CUT, site_under
from lunarian.store.findings import Circumstances, Finding
from lunarian.store.position import position_found, position_line
from lunarian.text.values import Degrees, Instant, Minutes, Number, Seconds

if TYPE_CHECKING:
    from lunarian.almanac.place import Place
    from lunarian.commands.lunars.case import Answer, Case
    from lunarian.commands.reply import Reply
    from lunarian.core.doubts import Doubt
    from lunarian.navigation.altitude import View
    from lunarian.navigation.lunar import Lunar, Solution
    from lunarian.navigation.position import Site
    from lunarian.navigation.search import Trial


_METHODS = const(("no altitudes", "one altitude", "both altitudes"))
_TENTH_MAS = const(6000)  # 0.1′
_SLOW_RATE = const(0.3)  # seconds of arc a second
_SLOW_OBSERVED_RATE = const(0.22)  # parallax alone can halve the rate of a good sight
_BELIEVABLE_ERROR_MAS = const(180_000)  # over 3′ is the watch's, unless the place is known


def finish(case: "Case", answer: "Answer", is_believed: bool, reply: "Reply") -> None:
    """Puts the answer in the reply, with its other doubts and with whether it is checked."""
    solution = answer.solution
    check_barometer(case.request, reply)
    if case.lunar.altitudes:
        warn_of_dip(reply, case.request)
    warn_of_geometry(solution, reply)
    _put(case, answer, reply)
    if "side" in case.request.values and case.lunar.altitudes < 2:
        reply.note("lunar.side_unused")
    is_open = is_believed and not case.is_practice
    put_checked(reply, is_believed, _unchecked(solution, case.known) if is_open else None)


def _unchecked(solution: "Solution", known: Known) -> "Doubt | None":
    """Returns a note on a slip that would have passed with no warning, if there is one."""
    if not solution.lunar.has_dr:
        return doubt_of("unchecked.no_dr")
    in_distance, in_altitude = unchecked_readings(solution, known)
    if in_distance:
        return doubt_of("unchecked.lunar") if in_altitude else doubt_of("unchecked.distance")
    return doubt_of("unchecked.altitude") if in_altitude else None


def _put(case: "Case", answer: "Answer", reply: "Reply") -> None:
    """Puts the answer for the time of the last reading, with its intervals."""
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
    if not case.is_practice:
        reply.note("lunar.interval_limits")
    # By the corrected watch, where `error_arcmin` is by the watch as it reads.
    watch_gain = trial.rate * case.known.watch_error_ms
    sight_error = (trial.miss_at_watch + watch_gain) / trial.clearing.gain()
    dr = (case.dr.site.lat, case.dr.site.lon) if lunar.has_dr else None
    reply.details.update(readings=case.readings, dr=dr, far_limb=lunar.far_limb)
    reply.details["sight_error"] = error = Minutes(sight_error)
    is_believable = abs(error.mas) < _BELIEVABLE_ERROR_MAS or not case.dr.error
    reply.details["may_be_practice"] = is_believable and not case.days


def put_answer(
    reply: "Reply", lunar: "Lunar", trial: "Trial", watch_ms: int, site: "Site", cleared: int
) -> None:
    """Puts the answer for `watch_ms`, which in a series is not the time of the trial."""
    error_ms, gain = lunar.watch_ms - trial.utc_ms, trial.clearing.gain()
    reply["utc"], reply["watch_error_s"] = Instant(watch_ms - error_ms), Seconds(error_ms)
    reply["cleared_deg"] = Degrees(cleared)
    reply["lat_deg"], reply["lon_deg"] = Degrees(site.lat), Degrees(site.lon)
    # With a calculated altitude, the rate that counts is that of the distance as observed.
    reply["rate_arcsec_per_s"] = Number(trial.rate / (1 if lunar.altitudes == 2 else gain), 4)
    reply["error_arcmin"] = Minutes(trial.miss_at_watch / gain)
    reply["seconds_per_tenth"] = Seconds(_TENTH_MAS * gain / abs(trial.rate), 1)
    reply["method"], reply["body"] = _METHODS[lunar.altitudes], lunar.body


def record(case: "Case", answer: "Answer", reply: "Reply", obs: "list[str]") -> bool:
    """Logs the answer, and keeps its watch error and position. Says whether it was logged."""
    return keep(case.request.session, to_keep(case, answer, reply), reply, obs)


def to_keep(case: "Case", answer: "Answer", reply: "Reply") -> ToKeep:
    """Returns what is to be kept of an answer, as data that needs none of the solver's code."""
    (solution, spread), inputs = answer, inputs_with_dr(case.request, case.start_ms)
    lunar, doubted = solution.lunar, reply.details.setdefault("doubted", bool(reply.suspects))
    if case.is_practice:
        from lunarian.commands.lunars.practice import keep_practice

        keep_practice(case, solution, reply)
        return ToKeep(case.command, inputs, None)
    circumstances = Circumstances(
        lunar.conditions.index_correction,
        lunar.far_limb,
        spread.north_ms,
        spread.east_ms,
        reply.suspects if doubted else [],
        reply.doubts,
    )
    position, times_ms = "", [reading.watch_ms for reading in case.readings]
    if not solution.standing.longitude_held:
        site = lunar.site_at(solution.standing.site, times_ms[-1])
        position = position_line(position_found(reply["utc"].ms, site, spread.error, reply.doubts))
    span_ms = (min(times_ms), max(times_ms)) if case.command == "end" else None
    finding = finding_of(lunar, solution.trial, spread.sigma_ms)
    return ToKeep(case.command, inputs, (finding, circumstances, position, span_ms))


def finding_of(lunar: "Lunar", trial: "Trial", sigma_ms: int) -> Finding:
    rate = trial.rate / trial.clearing.gain()  # as on the sextant, where an index error lies
    return Finding(trial.utc_ms, lunar.watch_ms - trial.utc_ms, sigma_ms, round(rate * 1000))


def warn_of_geometry(solution: "Solution", reply: "Reply") -> None:
    """Adds the warnings that come of where the Moon and the body stood."""
    lunar, trial = solution.lunar, solution.trial
    moon, moon_altitude = trial.clearing.moon, lunar.measured[0]
    if is_limb_dark(solution):
        reply.doubt("lunar.dark_limb", lunar.far_limb, suspects=("limb",))
    if moon_altitude:
        check_moon_limb(
            reply, "hmoon", moon_altitude.limb, moon.place, sun_of(solution), trial.site
        )
    warn_of_planets_limb(reply, trial.clearing.body, moon.place, sun_of(solution))
    _warn_of_time(solution, reply)
    for view in (moon, trial.clearing.body):
        warn_of_altitude(reply, view, LOWEST_DEG)
    _warn_of_position(solution, reply)


def _warn_of_time(solution: "Solution", reply: "Reply") -> None:
    lunar, trial = solution.lunar, solution.trial
    for other in solution.other_roots[:1]:
        # One altitude always fits on the other side of the meridian too.
        reach = 2 * solution.standing.from_dr + 5 * DEGREE
        is_possible = lunar.altitudes != 1 or other.site.apart(lunar.dr) < reach
        if is_possible and abs(other.utc_ms - trial.utc_ms) > MINUTE_MS:
            reply.doubt("lunar.second_time", other.utc_ms)
    if trial.tabulated < 10 * DEGREE:
        reply.doubt("lunar.short_distance")
    if abs(trial.rate) < (_SLOW_RATE if lunar.altitudes == 2 else _SLOW_OBSERVED_RATE):
        reply.doubt("lunar.slow_distance")


def _warn_of_position(solution: "Solution", reply: "Reply") -> None:
    lunar, standing = solution.lunar, solution.standing
    if lunar.altitudes == 1 and standing.strength < WEAK_CUT:
        reply.doubt("lunar.near_meridian", standing.strength < NO_CUT)
    elif lunar.altitudes == 2 and standing.latitude_held:
        reply.doubt("lunar.dr_held", bool(standing.longitude_held))
    elif standing.strength < WEAK_CUT:
        reply.doubt("lunar.weak_cut")
    other = site_under(solution.trial.other_crossing)
    is_open = not (standing.latitude_held or reply.mends or lunar.side)
    if is_open and other.apart(lunar.dr) < 2 * standing.from_dr:
        reply.doubt("lunar.second_crossing", (other.lat, other.lon))


def warn_of_planets_limb(reply: "Reply", body: "View", moon: "Place", sun: "Place") -> None:
    """Warns of a distance to the side of a planet that the Sun does not light."""
    place, side = body.place, body.conditions.body_limb
    if side and place.name in ALL_PLANETS:
        if unlit_depth(place, moon.vector, sun, side < 0) > DARK_ENOUGH_MAS:
            reply.doubt("lunar.dark_planet_limb", side < 0, place.name, suspects=("bodylimb",))
