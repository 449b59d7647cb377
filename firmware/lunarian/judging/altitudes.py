"""Lists the single slips that would bring an altitude sight to where the ship is thought to be."""

from collections import namedtuple
from math import sqrt

from lunarian.almanac.bodies import DISCS
from lunarian.almanac.sky import Sky
from lunarian.core.angles import DEGREE, HALF_TURN, RIGHT_ANGLE
from lunarian.core.compat import TYPE_CHECKING, const
from lunarian.core.old_names import keep_old_names
from lunarian.core.statistics import SIGMAS_95
from lunarian.core.times import MINUTE_MS
from lunarian.core.trig import dot
from lunarian.judging.slips import (
    ALTITUDE_SLIPS,
    COMMON,
    DOUBTED_FROM,
    FEET_IN_METRES,
    OCCASIONAL,
    RARE,
    TIME_SLIPS,
)
from lunarian.navigation.altitude import View
from lunarian.navigation.position import Site
from lunarian.navigation.reckoning import site_of

if TYPE_CHECKING:
    from collections.abc import Iterator
    from typing import Any

    from lunarian.navigation.altitude import Altitude

_TIME_SLIPS = TIME_SLIPS + ((MINUTE_MS, "a minute", RARE),)
_SIDES = {"lat": {1: "north", -1: "south"}, "lon": {1: "east", -1: "west"}}
_COS_NEIGHBOURS = const(0.9)  # stars within 25° are easily taken for each other
_FAR_STAR_RARITY = const(3.0)  # high, since one of so many often fits by chance
_SIDEREAL_RATE = const(15.041)  # mas for each ms
_MOST_OFFERED = const(3)
NEARLY_AS_LIKELY = 2.0  # a slip that costs this much more than the cheapest is still offered

# A sight under suspicion.
#   view        observed at `site`; the ship is within `reach` mas of there, 95% of the time
#   track       the track that `site` is on, if any
#   otherwise   the same reading taken on the other kind of horizon, if it could have been
#   watches_ms  each other watch error that is known, less the one that was used
SuspectSight = namedtuple(
    "SuspectSight",
    ("view", "utc_ms", "almanac", "site", "reach", "track", "otherwise", "watches_ms"),
)
# `cost` and `rarity` are as in slips.py. `amount` is what to add to the key's value; for `eye` it
# is a factor, for `body` a name, and for `lat` and `lon` the right sign. `intercept` is what is
# left once it is mended. A slip `with_track` was made in giving the track too.
AltitudeSlip = namedtuple(
    "AltitudeSlip", ("cost", "key", "amount", "words", "rarity", "intercept", "with_track")
)


def _slip(
    case: SuspectSight,
    key: str,
    amount: "Any",
    words: str,
    rarity: float,
    intercept: float,
    with_track: bool = False,
) -> "AltitudeSlip | None":
    if abs(intercept) > DOUBTED_FROM * case.reach:
        return None
    sigmas = SIGMAS_95 * intercept / case.reach
    return AltitudeSlip(
        rarity + sigmas * sigmas / 2, key, amount, words, rarity, round(intercept), with_track
    )


def slips_in(case: SuspectSight) -> "list[AltitudeSlip]":
    """Lists every slip that fits, apart from a wrong star: `wrong_stars` finds those."""
    slips = list(_in_the_reading(case)) + list(_in_the_time(case)) + list(_in_the_dr(case))
    return [slip for slip in slips if slip]


def _intercept(view: View, measured: "Altitude", site: Site) -> int:
    view = View(view.place, view.conditions).observe(measured, site)
    return view.true - view.calculated


def _in_the_reading(case: SuspectSight) -> "Iterator[AltitudeSlip | None]":
    view = case.view
    measured, conditions, intercept = view.measured, view.conditions, view.true - view.calculated
    gain = -1 if measured.back else 0.5 if conditions.artificial else 1
    greatest = HALF_TURN if gain != 1 else RIGHT_ANGLE
    for size, words, rarity in ALTITUDE_SLIPS:
        for amount in (size, -size):
            if -DEGREE <= measured.reading + amount <= greatest:
                yield _slip(case, "alt", amount, words, rarity, intercept + gain * amount)
    if measured.limb:
        yield _slip(case, "limb", 0, "", COMMON, intercept + 2 * measured.limb * view.semidiameter)
    if conditions.index_correction:
        yield _slip(case, "ic", 0, "", COMMON, intercept - 2 * gain * conditions.index_correction)
    if conditions.dip:
        for factor, words, rarity in (
            (FEET_IN_METRES, "feet", COMMON),
            (1 / FEET_IN_METRES, "metres", RARE),
        ):
            less_dip = conditions.dip * (1 - sqrt(factor))
            yield _slip(case, "eye", factor, words, rarity, intercept + gain * less_dip)
    if case.otherwise:
        yield _slip(case, "horizon", 0, "", OCCASIONAL, _intercept(view, case.otherwise, case.site))


def _in_the_time(case: SuspectSight) -> "Iterator[AltitudeSlip | None]":
    view, track = case.view, case.track

    def view_at(utc_ms: int) -> View:
        return View(Sky(case.almanac, utc_ms).place(view.place.name), view.conditions)

    for size, words, rarity in _TIME_SLIPS:
        for amount in (size, -size):
            then = view_at(case.utc_ms + amount)
            intercept = _intercept(then, view.measured, case.site)
            if track:
                yield _slip(case, "time", amount, words, rarity + OCCASIONAL, intercept, True)
                intercept = _intercept(then, view.measured, site_of(track.at(case.utc_ms + amount)))
            yield _slip(case, "time", amount, words, rarity, intercept)
    for amount in case.watches_ms:
        intercept = _intercept(view_at(case.utc_ms - amount), view.measured, case.site)
        yield _slip(case, "watch", amount, "", COMMON, intercept)


def _in_the_dr(case: SuspectSight) -> "Iterator[AltitudeSlip | None]":
    view, site, track = case.view, case.site, case.track
    for key in ("lat", "lon"):
        if track:
            other = site_of(track.mirrored(key == "lat").at(case.utc_ms))
        else:
            other = Site(-site.lat, site.lon) if key == "lat" else Site(site.lat, -site.lon)
        sign = -1 if getattr(other, key) < 0 else 1
        intercept = _intercept(view, view.measured, other)
        yield _slip(case, key, sign, _SIDES[key][sign], COMMON, intercept, bool(track))


def wrong_stars(cases: "list[SuspectSight]") -> "list[list[AltitudeSlip]]":
    """Lists, for each case, the other stars and planets that fit. The sky is worked only once."""
    found: list[list[AltitudeSlip]] = [[] for _ in cases]
    starry = [
        (case, slips) for case, slips in zip(cases, found) if case.view.place.name not in DISCS
    ]
    if not starry:
        return found
    first, _ = starry[0]
    sky = Sky(first.almanac, first.utc_ms)
    # A later sky is the same one, as seen from further east.
    sites = [
        Site(case.site.lat, case.site.lon + round((case.utc_ms - first.utc_ms) * _SIDEREAL_RATE))
        for case, _ in starry
    ]
    named = [sky.place(case.view.place.name).vector for case, _ in starry]
    for name in first.almanac.bodies():
        vector = sky.place(name).vector
        for (case, slips), site, named_vector in zip(starry, sites, named):
            if name in DISCS or name == case.view.place.name:
                continue
            altitude, _, _ = site.look(vector)
            rarity = OCCASIONAL if dot(vector, named_vector) > _COS_NEIGHBOURS else _FAR_STAR_RARITY
            if slip := _slip(case, "body", name, "", rarity, case.view.true - altitude):
                slips.append(slip)
    return found


def likeliest(candidates: "list[Any]") -> "list[Any]":
    """Picks the few that are worth offering, cheapest first, from anything that has a `cost`."""
    in_order = sorted(candidates, key=lambda each: each.cost)[:_MOST_OFFERED]
    return [each for each in in_order if each.cost <= in_order[0].cost + NEARLY_AS_LIKELY]


keep_old_names(globals(), "judging.altitudes")
