"""`timesight`: the watch's error, from an altitude that is taken at a known place."""

from lunarian.almanac.bodies import DISCS
from lunarian.commands.cautions import check_sight, check_time
from lunarian.commands.day.shared import log_reading, put_dr
from lunarian.commands.fixes.altitude import is_east, sighted
from lunarian.commands.observing import almanac_for, watch_doubt_ms
from lunarian.commands.reckoned import dr_at
from lunarian.core.angles import MINUTE
from lunarian.core.compat import TYPE_CHECKING, const
from lunarian.core.errors import Refusal
from lunarian.core.statistics import DOUBTED_FROM, ELLIPSE_SIGMAS_95, SIGMAS_95, hypotenuse
from lunarian.judging.evidence import UNKNOWN_INTERVAL_MS, altitude_row, evidence_at
from lunarian.navigation.altitude import COMMON_SIGMA_NM
from lunarian.navigation.line import sigma_nm_of
from lunarian.navigation.time_sight import altitude_rate, time_of_altitude
from lunarian.store.findings import LEAST_ALTITUDE_RATE, Circumstances, Finding, StoredFindings
from lunarian.text.phrases import watch_text
from lunarian.text.values import Degrees, Instant, Seconds

if TYPE_CHECKING:
    from lunarian.almanac.place import Place
    from lunarian.commands.reckoned import Reckoned
    from lunarian.commands.reply import Reply
    from lunarian.commands.request import Request
    from lunarian.judging.evidence import Evidence
    from lunarian.navigation.altitude import View

_LEAST_SIN_AZIMUTH = const(0.34)  # 20° from the meridian
_OUT_OF_REACH_MAS = const(300_000)  # 5′
_LOOSE_DR_MAS = const(300_000)  # 5 miles
_AS_HIGH_MAS = const(10_800_000)  # 3°: a star within this of the reading may have been the one
_KEYS = const(("body", "alt", "time", "lat", "lon", "ic", "eye", "horizon"))  # that may have a slip


def run_timesight(request: "Request", reply: "Reply") -> None:
    watch_ms = request.time_ms()
    believed_ms = watch_ms - request.get("watch")
    dr = dr_at(request, believed_ms)
    seen, measured, sky = sighted(request, believed_ms)
    seen.observe(measured, dr.site)
    east = is_east(request) if "bears" in request.values else seen.sin_azimuth > 0
    almanac = almanac_for(request, believed_ms)
    utc_ms, view = time_of_altitude(almanac, seen, measured, dr.site, believed_ms, east)
    rate = altitude_rate(view, dr.site)
    _require_change(view, rate)
    # A ship to the north or the east of the DR would see the body higher by so much.
    dr_sigma_ms = dr.error / ELLIPSE_SIGMAS_95 / rate
    north_ms, east_ms = dr_sigma_ms * view.cos_azimuth, dr_sigma_ms * view.sin_azimuth
    sigma_nm = sigma_nm_of(measured, request.get("horizon"), request.lacks_seconds())
    sigma_ms = round(hypotenuse(sigma_nm * MINUTE / rate, dr_sigma_ms))

    reply["utc"], reply["watch_error_s"] = Instant(utc_ms), Seconds(watch_ms - utc_ms)
    reply["sigma_s"], reply["interval_s"] = Seconds(sigma_ms), Seconds(SIGMAS_95 * sigma_ms)
    reply["body"], reply["ho_deg"] = view.place.name, Degrees(view.true)
    reply["azimuth_deg"], reply.details["measured"] = Degrees(view.azimuth()), measured
    put_dr(reply, dr.site)
    reply.note("timesight.interval_limits")
    if dr.error > _LOOSE_DR_MAS:
        reply.note("timesight.loose_dr", dr.error)
    own_ms = SIGMAS_95 * hypotenuse(sigma_ms, COMMON_SIGMA_NM * MINUTE / rate)
    _compare(request, reply, seen, dr, abs(utc_ms - believed_ms), own_ms)
    check_time(request, reply, watch_ms)
    check_sight(request, reply, view, sky, dr.site)

    log_reading(request, reply, believed_ms)
    known = Circumstances(
        request.get("ic"), False, round(north_ms), round(east_ms), reply.suspects, reply.doubts
    )
    finding = Finding(utc_ms, watch_ms - utc_ms, sigma_ms, round(1000 * rate))
    StoredFindings(request.session.shelf).add(finding, known)


def _require_change(view: "View", rate: float) -> None:
    """Refuses an altitude that says too little of the time."""
    if abs(view.true - view.calculated) > _OUT_OF_REACH_MAS:
        raise Refusal("alt", "is never reached by that body here; check it, the body and the DR")
    if abs(view.sin_azimuth) < _LEAST_SIN_AZIMUTH:
        raise Refusal("alt", "is too near the meridian; expected a body well to the east or west")
    if abs(1000 * rate) < LEAST_ALTITUDE_RATE:
        raise Refusal("lat", "is too near the pole for a time sight; take a lunar")


def _compare(
    request: "Request", reply: "Reply", seen: "View", dr: "Reckoned", apart_ms: int, own_ms: float
) -> None:
    """Holds the answer against the watch. It is `apart_ms` from that, and good to `own_ms`."""
    interval_ms = watch_doubt_ms(request, request.time_ms() - request.get("watch"))
    is_doubted = apart_ms > DOUBTED_FROM * hypotenuse(own_ms, interval_ms or UNKNOWN_INTERVAL_MS)
    if is_doubted and interval_ms:
        reply.doubt("timesight.disagrees_with_watch", request.get("watch"))
    elif is_doubted:
        reply.doubt("timesight.large_watch_error")
    elif not interval_ms:
        reply.note("unchecked.time_sight")
    if is_doubted:
        _explain(request, reply, seen, dr, interval_ms or UNKNOWN_INTERVAL_MS)
        reply.suspect("alt", "time", "lon")


def _explain(
    request: "Request", reply: "Reply", seen: "View", dr: "Reckoned", interval_ms: int
) -> None:
    """Offers any mend that clearly brings the altitude into line with the watch."""
    from lunarian.almanac.sky import Sky
    from lunarian.commands.day.slips import ReadingInquiry, figures_of
    from lunarian.judging.slips import other_bodies
    from lunarian.navigation.position import Site

    def evidence_of(view: "View", site: "Site") -> "Evidence":
        intercept = view.true - view.calculated
        row = altitude_row(intercept, 1, view.cos_azimuth, view.sin_azimuth, site)
        return evidence_at([row], site, site, dr.error, interval_ms)

    def measure(mended: "Request", key: str) -> "tuple[Evidence, str] | None":
        site = Site(mended.values.get("lat", dr.site.lat), mended.values.get("lon", dr.site.lon))
        mended.values.pop("limb", "")  # it now follows the altitude
        view, measured, _ = sighted(mended, mended.time_ms() - mended.get("watch"))
        view.observe(measured, site)
        if abs(view.sin_azimuth) < _LEAST_SIN_AZIMUTH:
            return None
        later_ms = round((view.true - view.calculated) / altitude_rate(view, site))
        outcome = "about " + watch_text(mended.get("watch") - later_ms)
        return evidence_of(view, site), outcome

    def is_as_high(place: "Place") -> bool:
        altitude, _, _ = dr.site.look(place.vector)
        return abs(altitude - seen.true) < _AS_HIGH_MAS

    name, figures = seen.place.name, figures_of(request, dr.site)
    figures.update(body=name, alt=request.need("alt"), bodies={})
    if name not in DISCS:
        utc_ms = figures["time"] - request.get("watch")
        almanac = almanac_for(request, utc_ms)
        tests = [(name, is_as_high)]
        (figures["bodies"]["body"],) = other_bodies(almanac, Sky(almanac, utc_ms), tests)
    ReadingInquiry(request, figures, _KEYS, measure).explain(reply, evidence_of(seen, dr.site))
