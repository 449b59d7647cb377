"""Works a lunar or a series, and puts its answer, its intervals and its doubts in the reply."""

from collections import namedtuple

from lunarian.almanac.bodies import ALL_PLANETS
from lunarian.commands.cautions import (
    LOWEST_DEG,
    check_barometer,
    check_moon_limb,
    warn_of_altitude,
    warn_of_dip,
)
from lunarian.commands.observing import almanac_for, conditions_of, watch_interval_ms
from lunarian.commands.reckoned import dr_at, inputs_with_dr
from lunarian.core.angles import DEGREE
from lunarian.core.compat import TYPE_CHECKING, const
from lunarian.core.errors import Refusal
from lunarian.core.statistics import SIGMAS_95
from lunarian.core.times import MINUTE_MS
from lunarian.judging.lunar import Known, compared, disagrees
from lunarian.navigation.altitude import unlit_depth
from lunarian.navigation.position import NO_CUT, WEAK_CUT, site_under
from lunarian.navigation.spread import spread_of
from lunarian.store.findings import TYPED_INTERVAL_MS, Circumstances, Finding, StoredFindings
from lunarian.store.position import position_found, position_line
from lunarian.text.values import Degrees, Instant, Minutes, Number, Seconds

if TYPE_CHECKING:
    from collections.abc import Callable

    from lunarian.almanac.place import Place
    from lunarian.almanac.sky import Almanac
    from lunarian.commands.reply import Reply
    from lunarian.commands.request import Request
    from lunarian.commands.state import State
    from lunarian.navigation.altitude import Conditions, View
    from lunarian.navigation.lunar import Lunar, Solution
    from lunarian.navigation.position import Site
    from lunarian.navigation.reading import Reading
    from lunarian.navigation.search import Trial

    Fields = dict[str, str]


_METHODS = const(("no altitudes", "one altitude", "both altitudes"))
HOPELESS_GAP_MAS = const(1_800_000)  # altitudes that miss the other figures by 30′ are refused
_TENTH_MAS = const(6000)  # 0.1′
_DARK_ENOUGH_MAS = const(3000)  # a limb that falls short by 3″
_SLOW_RATE = const(0.3)  # seconds of arc a second
_SLOW_OBSERVED_RATE = const(0.22)  # parallax alone can halve the rate of a good sight
_BELIEVABLE_ERROR_MAS = const(180_000)  # over 3′ is the watch's, unless the place is known

Answer = namedtuple("Answer", ("solution", "spread"))


class Case:
    """A lunar or a series as it was typed, and the problem that it sets the navigation code.

    `start_ms` is the time of the first reading by the corrected watch, and `dr` is the DR then.
    """

    command = ""
    most_solvings = 0  # of slips that look likely

    def __init__(self, request: "Request", readings: "list[Reading]") -> None:
        self.request, self.readings = request, readings
        watch_ms, error_ms = readings[0].watch_ms, request.get("watch")
        self.start_ms = watch_ms - error_ms
        almanac = almanac_for(request, watch_ms)
        self.dr = dr_at(request, self.start_ms)
        self.lunar = self.problem(almanac, conditions_of(request))
        session, interval_ms = request.session, TYPED_INTERVAL_MS
        if error_ms and error_ms == session.settings.get("watch"):
            interval_ms = watch_interval_ms(session.shelf, error_ms, self.start_ms)
        self.known = Known(self.dr.error, error_ms, interval_ms)

    def problem(self, almanac: "Almanac", conditions: "Conditions") -> "Lunar":
        raise NotImplementedError

    def typical_readings(self) -> "dict[str, Reading]":
        """Returns one reading of each kind that was taken, by its key."""
        return {reading.kind: reading for reading in self.readings}

    def retyped(
        self, fields: "Fields", readings: "list[Fields]"
    ) -> "tuple[Fields, list[str] | None]":
        """Returns the fields, and any stored lines, that work it with these fields changed.

        `readings` has the changed fields of each reading, in order.
        """
        raise NotImplementedError


def answered(case: "Case", reply: "Reply", check_times: "Callable[[], None]") -> Answer:
    """Puts the answer and its doubts in the reply, or refuses and names any slip that mends it."""
    solution = case.lunar.reduce()
    if not solution or solution.standing.gap > HOPELESS_GAP_MAS:
        from lunarian.commands.lunars.slips import explain_refusal

        field, message = explain_refusal(case, solution, reply)
        check_times()
        raise Refusal(field, message)
    spread = spread_of(solution, case.known.dr_error)
    comparison, less_likely = compared(solution, spread.sigma_ms, case.known), []
    if disagrees(solution, comparison):
        from lunarian.commands.lunars.slips import explain_doubt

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
    reply.note("lunar.interval_limits")
    # By the corrected watch, where `error_arcmin` is by the watch as it reads.
    watch_gain = trial.rate * case.known.watch_error_ms
    sight_error = (trial.miss_at_watch + watch_gain) / trial.clearing.gain()
    reply.details.update(readings=case.readings, dr=case.dr, far_limb=lunar.far_limb)
    reply.details["sight_error"] = error = Minutes(sight_error)
    reply.details["may_be_practice"] = abs(error.mas) < _BELIEVABLE_ERROR_MAS or not case.dr.error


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


def record(case: "Case", answer: Answer, reply: "Reply", obs: "list[str]") -> bool:
    """Logs the answer, and keeps its watch error and position. Says whether it was logged."""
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
        reply.doubts,
    )
    position = ""
    if not solution.standing.longitude_held:
        site = lunar.site_at(solution.standing.site, case.readings[-1].watch_ms)
        position = position_line(position_found(reply["utc"].ms, site, spread.error, reply.doubts))
    keep_finding(request.session, lunar, solution.trial, spread.sigma_ms, circumstances, position)
    return logged


def keep_finding(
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
    StoredFindings(session.shelf).add(finding, circumstances, position)


def _sun(solution: "Solution") -> "Place":
    trial = solution.trial
    return trial.clearing.body.place if solution.lunar.body == "sun" else trial.sky.place("sun")


def is_limb_dark(solution: "Solution") -> bool:
    """Says whether the distance was taken to a limb of the Moon that the Sun does not light."""
    clearing, far_limb = solution.trial.clearing, solution.lunar.far_limb
    towards = clearing.body.place.vector
    return unlit_depth(clearing.moon.place, towards, _sun(solution), far_limb) > _DARK_ENOUGH_MAS


def warn_of_geometry(solution: "Solution", reply: "Reply") -> None:
    """Adds the warnings that come of where the Moon and the body stood."""
    lunar, trial = solution.lunar, solution.trial
    moon, moon_altitude = trial.clearing.moon, lunar.measured[0]
    if is_limb_dark(solution):
        reply.doubt("lunar.dark_limb", lunar.far_limb, suspects=("limb",))
    if moon_altitude:
        check_moon_limb(reply, "hmoon", moon_altitude.limb, moon.place, _sun(solution), trial.site)
    warn_of_planets_limb(reply, trial.clearing.body, moon.place, _sun(solution))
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
    is_open = not (standing.latitude_held or reply.mends)
    if is_open and other.apart(lunar.dr) < 2 * standing.from_dr:
        reply.doubt("lunar.second_crossing", (other.lat, other.lon))


def warn_of_planets_limb(reply: "Reply", body: "View", moon: "Place", sun: "Place") -> None:
    """Warns of a distance to the side of a planet that the Sun does not light."""
    place, side = body.place, body.conditions.body_limb
    if side and place.name in ALL_PLANETS:
        if unlit_depth(place, moon.vector, sun, side < 0) > _DARK_ENOUGH_MAS:
            reply.doubt("lunar.dark_planet_limb", side < 0, place.name, suspects=("bodylimb",))
