"""`check`: tries the sextant on the angle between two stars, and builds the arc's certificate."""

from lunarian.almanac.bodies import DISCS, title
from lunarian.almanac.sky import Sky
from lunarian.commands.cautions import LOWEST_DEG, check_barometer, warn_of_altitude
from lunarian.commands.day.shared import log_reading, put_dr, reading_utc_ms
from lunarian.commands.observing import almanac_for, body_of, conditions_of
from lunarian.commands.reckoned import dr_at
from lunarian.core.angles import DEGREE, MINUTE, decimal, rounded
from lunarian.core.compat import TYPE_CHECKING, const
from lunarian.core.errors import Refusal
from lunarian.core.times import DAY_MS
from lunarian.core.trig import separation
from lunarian.navigation.altitude import View
from lunarian.navigation.aspect import seen_distance
from lunarian.navigation.star_check import (
    AGREEING,
    LARGE_ERROR,
    Check,
    certificate,
    refraction_doubt,
)
from lunarian.store.checks import StoredChecks
from lunarian.text.values import Degrees, Instant, Minutes

if TYPE_CHECKING:
    from collections.abc import Callable

    from lunarian.almanac.place import Place
    from lunarian.almanac.sky import Almanac
    from lunarian.commands.reply import Reply
    from lunarian.commands.request import Request
    from lunarian.judging.evidence import Evidence
    from lunarian.navigation.position import Site
    from lunarian.navigation.star_check import Entry


STAR_KEYS = "body", "body2"
_KEYS = STAR_KEYS + ("dist", "ic", "time", "lat", "lon")  # those that may have a slip
_ARC_SIGMA_MAS = const(60_000)  # of an ordinary sextant's error
_DAYS_KEPT = const(365)
_MOST_DOUBT_MAS = const(18_000)  # 0.3′
_MOST_CORRECTION_MAS = const(600_000)  # 10′, as for the `arc` setting


def views_of(request: "Request", sky: Sky, site: "Site") -> "list[View]":
    """Returns the calculated views of the two stars, or refuses a body that will not do."""
    conditions, views = conditions_of(request), []
    for key in STAR_KEYS:
        name = body_of(request, key)
        if name in DISCS:
            raise Refusal(key, "has a disc; expected " + request.hint(key))
        if key == "body2" and name == request.need("body"):
            refusal = Refusal(key, "is the same as body; expected " + request.hint(key))
            raise refusal.on_keypad("is the same as the first")
        views.append(View(sky.place(name), conditions).calculate(site))
    return views


def error_of(request: "Request", first: View, second: View) -> int:
    """Returns what the corrected sextant reads too much between two views, in mas."""
    reading, limb = request.need("dist")
    if limb is not None:
        raise Refusal("dist", "has a limb; check takes centres")
    return first.conditions.corrected(reading) - seen_distance(first, second)


def _kept_checks(request: "Request", utc_ms: int, check: Check) -> "list[Check]":
    """Stores a check, unless it is wild, and returns all those of the last year."""
    stored, is_usable = (
        StoredChecks(request.session.shelf),
        abs(check.correction) <= _MOST_CORRECTION_MAS,
    )
    bodies = map(request.need, STAR_KEYS)
    stored.add(utc_ms, bodies, check if is_usable else None, "checks" in request.values)
    return [
        Check(reading, correction)
        for then_ms, reading, correction in stored.read()
        if abs(then_ms - utc_ms) < _DAYS_KEPT * DAY_MS
    ]


def _arc_text(entries: "list[Entry]") -> str:
    """Returns the certificate as `set arc=` takes it. The index correction makes it right at 0°."""
    points = {0: "0"}
    for entry in entries:
        points[rounded(entry.reading, DEGREE)] = decimal(entry.correction, 1, MINUTE, "+")
    return "; ".join("%d %s" % point for point in sorted(points.items()))


def _put_certificate(reply: "Reply", checks: "list[Check]") -> None:
    entries = certificate(checks)
    reply["checks"] = sum(entry.checks for entry in entries)
    reply["arc"] = _arc_text(entries) if len(entries) > 1 else None
    for entry in entries:
        if entry.spread > AGREEING and entry.checks == 2:
            reply.doubt("check.two_differ", entry.reading, entry.spread, suspects=("dist", "ic"))


def _put_error(request: "Request", reply: "Reply", views: "list[View]") -> None:
    first, second = views
    (reading, _), error = request.need("dist"), error_of(request, first, second)
    reply["error_arcmin"], reply.details["reading"] = Minutes(error), reading
    correction = first.conditions.arc_correction(reading) - error
    if not reply.doubts:  # a doubt of the time or the air is no fault of the arc
        check = Check(reading, correction)
        checks = _kept_checks(request, reply["utc"].ms, check)
        if abs(correction) <= _MOST_CORRECTION_MAS:
            _put_certificate(reply, checks)


def run_check(request: "Request", reply: "Reply") -> None:
    given = request.values
    if "checks" not in given or any(key in given for key in STAR_KEYS + ("dist",)):
        _answer(request, reply)
    if "checks" in given and "dist" not in given:
        StoredChecks(request.session.shelf).restore([])
        reply["checks"] = 0
        reply.note("check.earlier_forgotten")


def _answer(request: "Request", reply: "Reply") -> None:
    utc_ms = reading_utc_ms(request, reply)
    dr, almanac = dr_at(request, utc_ms), almanac_for(request, utc_ms)
    sky = Sky(almanac, utc_ms)
    views = first, second = views_of(request, sky, dr.site)
    for key, view in zip(STAR_KEYS, views):
        reply[key] = view.place.name
        if view.airless < -DEGREE:
            reply.suspect(key, "time", "lon")
            raise Refusal(key, "%s was below the horizon at the DR" % title(view.place.name))
        warn_of_altitude(reply, view, LOWEST_DEG)
    doubt = refraction_doubt(first, dr.error) + refraction_doubt(second, dr.error)
    reply["utc"], reply["expected_deg"] = Instant(utc_ms), Degrees(seen_distance(first, second))
    reply["interval_arcmin"], reply.details["views"] = Minutes(doubt), views
    put_dr(reply, dr.site)
    if doubt > _MOST_DOUBT_MAS:
        reply.doubt("check.refraction_uncertain", doubt, suspects=("drerror", "body", "body2"))
    check_barometer(request, reply)
    if "dist" not in request.values:
        return
    _put_error(request, reply, list(views))
    size = abs(reply["error_arcmin"].mas)
    if size > LARGE_ERROR:
        reply.doubt("check.large_error", size)
        explain(request, reply, almanac, sky, dr.site)
    log_reading(request, reply, utc_ms)


def explain(
    request: "Request", reply: "Reply", almanac: "Almanac", sky: "Sky", site: "Site"
) -> None:
    """Offers any slip that would clearly turn a wild check into an ordinary one."""
    from lunarian.commands.day.slips import ReadingInquiry, figures_of
    from lunarian.judging.evidence import lone_reading
    from lunarian.judging.slips import other_bodies

    (reading, _), names = request.need("dist"), [request.need(key) for key in STAR_KEYS]

    def as_far_from(name: str) -> "Callable[[Place], bool]":
        vector = sky.place(name).vector
        return lambda place: abs(separation(place.vector, vector) - reading) < DEGREE

    def measure(mended: "Request", key: str) -> "tuple[Evidence, str] | None":
        utc_ms = mended.time_ms() - mended.get("watch")
        views = views_of(mended, Sky(almanac, utc_ms), dr_at(mended, utc_ms).site)
        if min(view.airless for view in views) < -DEGREE:
            return None
        error = error_of(mended, *views)
        words = "an error of %s'" % decimal(error, 1, MINUTE, "+")
        return lone_reading(error, _ARC_SIGMA_MAS), words

    tests = [(name, as_far_from(other)) for name, other in zip(names, reversed(names))]
    figures = figures_of(request, site)
    figures.update(zip(STAR_KEYS, names), dist=reading)
    figures["bodies"] = dict(zip(STAR_KEYS, other_bodies(almanac, sky, tests)))
    as_typed = lone_reading(error_of(request, *views_of(request, sky, site)), _ARC_SIGMA_MAS)
    ReadingInquiry(request, figures, _KEYS, measure).explain(reply, as_typed)
    reply.suspect("dist", "body", "body2")
