"""The slips of an altitude sight in their released form, from today's table and inquiry."""

from collections import namedtuple

from lunarian.almanac.bodies import title
from lunarian.commands.fixes.altitude import altitude_and_limb, sighted
from lunarian.commands.fixes.figures import figures_of, figures_of_all
from lunarian.commands.mending import fields_of
from lunarian.commands.observing import almanac_for, conditions_of
from lunarian.core.angles import MINUTE, decimal
from lunarian.core.compat import TYPE_CHECKING
from lunarian.core.errors import Refusal
from lunarian.core.statistics import DOUBTED_FROM, ELLIPSE_SIGMAS_95, SIGMAS_95, hypotenuse
from lunarian.core.times import DAY_MS
from lunarian.judging.fix import bears_out, lines_agree
from lunarian.judging.round_inquiry import RoundInquiry
from lunarian.navigation.altitude import View, dip_of
from lunarian.navigation.ellipse import ellipse_of
from lunarian.navigation.line import Sight, line_error
from lunarian.navigation.reckoning import Dr, site_of
from lunarian.navigation.round import Round
from lunarian.released.slips import rarity_of
from lunarian.text.phrases import watch_text

if TYPE_CHECKING:
    from typing import Any

NEARLY_AS_LIKELY = 2.0
_MOST_OFFERED = 3

SuspectSight = namedtuple(
    "SuspectSight", "view utc_ms almanac site reach track otherwise watches_ms"
)
AltitudeSlip = namedtuple("AltitudeSlip", "cost key amount words rarity intercept with_track")
Suspect = namedtuple("Suspect", "sight view site reach alone for_all")
TriedSlip = namedtuple("TriedSlip", "cost slip number alone site")


def _other_horizon(sight: "Any") -> str:
    return "sea" if sight.get("horizon") == "artificial" else "artificial"


def case_of(sight: "Any", view: "Any", site: "Any", reach: float, track: "Any") -> SuspectSight:
    error_ms = sight.get("watch")
    utc_ms = sight.time_ms() - error_ms
    try:
        other_horizon = sight.with_values({"horizon": _other_horizon(sight)})
        _, otherwise, _ = sighted(other_horizon, utc_ms, conditions_of(other_horizon))
    except Refusal:
        otherwise = None
    known_ms = figures_of_all(sight, figures_of(sight), None, [error_ms])["watches"]
    watches_ms, almanac = [each - error_ms for each in known_ms], almanac_for(sight, utc_ms)
    return SuspectSight(view, utc_ms, almanac, site, reach, track, otherwise, watches_ms)


def _figures_in(case: SuspectSight) -> "dict[str, Any]":
    measured, conditions = case.view.measured, case.view.conditions
    eye_m = (conditions.dip / dip_of(1)) ** 2
    figures = {"body": case.view.place.name, "alt": (measured.reading, measured.limb)}
    figures.update(time=case.utc_ms, zone=0, watch=0, watches=case.watches_ms, shore=0)
    figures.update(ic=conditions.index_correction, eye=round(1000 * eye_m), lat=case.site.lat)
    figures.update(horizon="artificial" if conditions.artificial else "sea", lon=case.site.lon)
    return figures


def _key_amount_and_words(slip: "Any", figures: "dict[str, Any]") -> "tuple[str, Any, str]":
    key, words = slip.key, slip.words.split()
    typed, figure = figures[key], slip.changes[key]
    if key == "alt":
        return (
            ("alt", figure[0] - typed[0], words[-2]) if figure[1] == typed[1] else ("limb", 0, "")
        )
    if key in ("time", "watch"):
        return key, figure - typed, " ".join(words[2:-1])
    if key in ("eye", "lat", "lon"):
        return key, figure / typed if key == "eye" else figure // abs(figure), words[-1]
    return key, figure if key == "body" else 0, ""


def _fitting(case: SuspectSight, of_the_body: bool) -> "list[AltitudeSlip]":
    figures, found = _figures_in(case), []
    sight = Sight(1, case.utc_ms, case.view, case.view.measured, 1.0, None, None)
    round_ = Round([sight], case.track, None, Dr(case.site.lat, case.site.lon, round(case.reach)))
    inquiry = RoundInquiry(round_, case.almanac, {0: figures, 1: figures}, [1], [])
    for slip in inquiry.slips():
        if (slip.key == "body") == of_the_body:
            intercept = inquiry.intercept_with(slip)
            sigmas, rarity = SIGMAS_95 * intercept / case.reach, rarity_of(slip)
            key, amount, words = _key_amount_and_words(slip, figures)
            if abs(intercept) <= DOUBTED_FROM * case.reach:
                cost = rarity + sigmas * sigmas / 2
                found.append(
                    AltitudeSlip(cost, key, amount, words, rarity, intercept, slip.with_track)
                )
    return found


def slips_in(case: SuspectSight) -> "list[AltitudeSlip]":
    return _fitting(case, False)


def wrong_stars(cases: "list[SuspectSight]") -> "list[list[AltitudeSlip]]":
    return [_fitting(case, True) for case in cases]


def likeliest(candidates: "list[Any]") -> "list[Any]":
    in_order = sorted(candidates, key=lambda each: each.cost)[:_MOST_OFFERED]
    return [each for each in in_order if each.cost <= in_order[0].cost + NEARLY_AS_LIKELY]


def suspect_of(slip: AltitudeSlip) -> str:
    return "alt" if slip.key == "limb" else slip.key


def _figure_for(sight: "Any", slip: AltitudeSlip) -> "Any":
    key, amount = slip.key, slip.amount
    if key in ("alt", "limb"):
        reading, limb = altitude_and_limb(sight)
        return (reading + amount, limb) if key == "alt" else (reading, -(limb or 0))
    if key in ("time", "watch"):
        return (sight.time_ms() if key == "time" else sight.get(key)) + amount
    if key == "eye":
        return round(sight.get(key) * amount)
    if key == "horizon":
        return _other_horizon(sight)
    return amount if key == "body" else -sight.need(key)


def mending_values(sight: "Any", slip: AltitudeSlip) -> "dict[str, Any]":
    key, figure = suspect_of(slip), _figure_for(sight, slip)
    if key == "alt":
        return {key: figure, "limb": None}
    return {key: divmod(figure, DAY_MS) + (0,) if key == "time" else figure}


def mending_fields(sight: "Any", slip: AltitudeSlip) -> "dict[str, str]":
    return fields_of(
        sight.typed, {suspect_of(slip): _figure_for(sight, slip)}, sight.lacks_seconds()
    )


def change_text(sight: "Any", slip: AltitudeSlip) -> str:
    key, figure, body = slip.key, _figure_for(sight, slip), title(sight.need("body"))
    if key == "alt":
        return "the altitude %s %s" % (slip.words, "more" if slip.amount > 0 else "less")
    if key == "time":
        return "the time %s %s" % (slip.words, "later" if slip.amount > 0 else "earlier")
    if key == "limb":
        return "the %s's %s" % (body, "UL" if figure[1] > 0 else "LL")
    if key == "watch":
        return "the watch " + watch_text(figure)
    if key == "ic":
        return "ic~" + decimal(figure, 1, MINUTE, "+")
    if key == "horizon":
        return "the %s horizon" % figure
    if key == "body":
        return "%s for %s" % (title(figure), body)
    return ("the height of eye in " if key == "eye" else "the DR ") + slip.words


def suspects_in(round_: Round, fix: "Any", blamed: "list[int]") -> "list[Suspect]":
    """Picks a few sights, each held against the fix of the rest if it is sound, or else the DR."""
    is_fix_sound = bool(fix.left_out) and bears_out(fix, round_.drs)
    place, error = fix.site, ellipse_of(fix.spread).major
    if round_.dr and not is_fix_sound:
        place, error = site_of(round_.dr), round_.dr_reach()

    def suspect(sight: Sight, alone: bool) -> Suspect:
        site = round_.site_at(place, sight.utc_ms)
        view = View(sight.view.place, sight.view.conditions).observe(sight.measured, site)
        drift = ELLIPSE_SIGMAS_95 * MINUTE * round_.drift_nm(sight.utc_ms, round_.utc_ms)
        reach = hypotenuse(error, drift, line_error(sight.sigma_nm))
        return Suspect(sight, view, site, reach, alone, sight is latest and not is_fix_sound)

    latest, suspects = round_.sights[0], []
    if fix.agreement.spare < 2 or blamed or not lines_agree(fix):
        suspects = [
            suspect(s, True) for s in round_.sights if s.number in blamed or not is_fix_sound
        ]
        suspects.sort(
            key=lambda s: (s.sight.number not in blamed, -abs(s.view.true - s.view.calculated))
        )
        del suspects[_MOST_OFFERED:]
    if not is_fix_sound and not any(each.for_all for each in suspects):
        suspects.append(suspect(latest, False))
    return suspects
