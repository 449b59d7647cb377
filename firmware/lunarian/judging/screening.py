"""Ranks the slips that might explain a lunar, without solving it again for each.

A slip's readings are set against those that the DR and the watch predict, with the errors of both.
"""

from collections import namedtuple
from math import sqrt

from lunarian.almanac.bodies import DISCS
from lunarian.almanac.sky import Sky
from lunarian.core.angles import MINUTE
from lunarian.core.compat import TYPE_CHECKING, const
from lunarian.core.errors import Refusal
from lunarian.core.statistics import ELLIPSE_SIGMAS_95, SIGMAS_95, hypotenuse
from lunarian.core.trig import arctan, separation, sin_cos
from lunarian.judging.lunar import UNKNOWN_INTERVAL_MS, misfit
from lunarian.judging.lunar_slips import slips_of, wrong_body
from lunarian.navigation.altitude import Altitude, Conditions, View
from lunarian.navigation.clearing import contraction
from lunarian.navigation.position import TURNING_RATE, Site
from lunarian.navigation.reading import READING_KINDS
from lunarian.navigation.spread import altitude_pulls

if TYPE_CHECKING:
    from collections.abc import Iterator

    from lunarian.judging.lunar import Known
    from lunarian.judging.lunar_slips import Figures, LunarSlip
    from lunarian.navigation.lunar import Lunar
    from lunarian.navigation.reading import Reading

_DISTANCE_SIGMA_MAS = const(18_000)  # the sextant's, and what this prediction leaves out
_MOST_CLEARING_MAS = const(6_000_000)  # parallax, refraction and both discs come to less
_CURVATURE = const(0.04)  # the part of a long step by which a circle of position leaves its tangent
_BELOW_HORIZON_MAS = const(-7_200_000)  # -2°
_WORST_MISFIT = const(5.0)  # standard deviations

# `apparent` runs from the Moon's centre to the body's near limb. `effects` are what one standard
# deviation adds to it: of the DR to the north, of the DR to the east, and of the watch.
_Distance = namedtuple("_Distance", ("apparent", "moon_radius", "effects"))


class _Predictor:
    """Predicts the readings. Most slips leave the time and place alone, so each result is kept."""

    def __init__(self, lunar: "Lunar", known: "Known", figures: "Figures") -> None:
        self._lunar, self._known, self._figures = lunar, known, figures
        self._dr_sigma = known.dr_error / ELLIPSE_SIGMAS_95
        interval_ms = known.watch_interval_ms if known.watch_error_ms else UNKNOWN_INTERVAL_MS
        self._sigma_ms = interval_ms / SIGMAS_95
        self._predictions: dict[object, View | _Distance | None] = {}

    def misfit(self, slip: "LunarSlip | None", readings: "dict[str, Reading]") -> "float | None":
        """Returns a slip's misfit in standard deviations; None if the readings rule it out."""
        figures = dict(self._figures)
        figures.update(slip.changes if slip else {})
        conditions, rows = self._conditions(figures), []
        for as_taken in [readings[kind] for kind in READING_KINDS if kind in readings]:
            reading = slip.mend(as_taken) if slip and slip.mend else as_taken
            key = reading.kind, reading.watch_ms, figures["body"], figures["lat"], figures["lon"]
            if key not in self._predictions:
                self._predictions[key] = self._predicted(figures, reading, as_taken)
            predicted = self._predictions[key]
            if isinstance(predicted, View):
                residual, effects, sigma = self._altitude_row(predicted, reading, conditions)
            elif isinstance(predicted, _Distance):
                side = -1 if figures["limb"] == "far" else 1
                centres = conditions.corrected(reading.angle) + side * predicted.moon_radius
                residual, effects = centres - predicted.apparent, predicted.effects
                sigma = hypotenuse(_DISTANCE_SIGMA_MAS, _CURVATURE * hypotenuse(*effects[:2]))
            else:
                return None
            if abs(residual) > _WORST_MISFIT * hypotenuse(sigma, *effects):
                return None
            own = [sigma if kind == reading.kind else 0.0 for kind in READING_KINDS]
            rows.append((residual, effects + own))
        return misfit(rows)

    def other_bodies(self, distance: "Reading") -> "Iterator[str]":
        """Yields the other stars and planets that are about that far from the Moon."""
        almanac = self._lunar.almanac
        sky = Sky(almanac, distance.watch_ms - self._known.watch_error_ms)
        moon = sky.place("moon").vector
        for name in almanac.bodies():
            if name not in DISCS and name != self._lunar.body:
                apart = separation(moon, sky.place(name).vector)
                if abs(apart - distance.angle) < _MOST_CLEARING_MAS:
                    yield name

    def _conditions(self, figures: "Figures") -> Conditions:
        usual, horizon = self._lunar.conditions, figures["horizon"]
        return Conditions(
            usual.air,
            figures["ic"],
            figures["eye"] / 1000,
            horizon == "artificial",
            0,
            horizon == "bubble",
            figures["shore"] / 1000,
            usual.arc,
        )

    def _predicted(
        self, figures: "Figures", reading: "Reading", as_taken: "Reading"
    ) -> "View | _Distance | None":
        lunar, body = self._lunar, figures["body"]
        site = lunar.site_at(Site(figures["lat"], figures["lon"]), as_taken.watch_ms)
        sky = Sky(lunar.almanac, reading.watch_ms - self._known.watch_error_ms)
        if reading.kind != "dist":
            place = sky.place("moon" if reading.kind == "hmoon" else body)
            return View(place, lunar.conditions).calculate(site)
        moon = View(sky.place("moon"), lunar.conditions)
        other = View(sky.place(body), lunar.conditions)
        tabulated = separation(moon.place.vector, other.place.vector)
        is_retimed = reading.watch_ms != as_taken.watch_ms
        if is_retimed and abs(tabulated - reading.angle) > _MOST_CLEARING_MAS:
            return None
        if min(moon.calculate(site).airless, other.calculate(site).airless) < _BELOW_HORIZON_MAS:
            return None
        moon_pull, body_pull = altitude_pulls(moon, other, tabulated)
        north = -moon_pull * moon.cos_azimuth - body_pull * other.cos_azimuth
        east = -moon_pull * moon.sin_azimuth - body_pull * other.sin_azimuth
        rate = lunar.almanac.distance_rate(body, sky.utc_ms, tabulated)
        effects = self._effects(north, east, rate)
        apparent, moon_radius = _apparent_distance(moon, other)
        return _Distance(apparent, moon_radius, effects)

    def _altitude_row(
        self, view: View, reading: "Reading", conditions: Conditions
    ) -> "tuple[float, list[float], float]":
        measured = Altitude(reading.angle, reading.limb, conditions, reading.back)
        residual = measured.airless - reading.limb * view.semidiameter - view.airless
        effects = self._effects(view.cos_azimuth, view.sin_azimuth, 0)
        step = hypotenuse(self._dr_sigma, TURNING_RATE * self._sigma_ms)
        return residual, effects, hypotenuse(MINUTE, _CURVATURE * step)

    def _effects(self, north: float, east: float, rate: float) -> "list[float]":
        """Returns the effects of the DR's and the watch's errors, from a reading's three rates."""
        rate += east * TURNING_RATE * self._lunar.dr.cos_lat
        return [north * self._dr_sigma, east * self._dr_sigma, rate * self._sigma_ms]


def _apparent_distance(moon: View, body: View) -> "tuple[float, float]":
    """Returns the mas from the Moon's centre to the body's near limb, and the Moon's radius."""
    (sin_moon, cos_moon), (sin_body, cos_body) = sin_cos(moon.apparent), sin_cos(body.apparent)
    cos_azimuths = moon.cos_azimuth * body.cos_azimuth + moon.sin_azimuth * body.sin_azimuth
    # The body's direction: upward from the Moon, across that, and along the line of sight.
    upward = cos_moon * sin_body - sin_moon * cos_body * cos_azimuths
    across = cos_body * moon.sin_angle_to(body)
    along = sin_moon * sin_body + cos_moon * cos_body * cos_azimuths
    sine = max(sqrt(upward * upward + across * across), 1e-6)
    at_body = (cos_body * sin_moon - sin_body * cos_moon * cos_azimuths) / sine
    limb = body.semidiameter - contraction(body, at_body)
    return arctan(sine, along) - limb, moon.semidiameter - contraction(moon, upward / sine)


def likely_slips(
    lunar: "Lunar", known: "Known", figures: "Figures", readings: "dict[str, Reading]"
) -> "list[tuple[float, LunarSlip]]":
    """Lists each slip that would bring agreement, with its cost, the cheapest first.

    `readings` has a typical one of each kind. The `lat` and `lon` in `figures` are the lunar's DR.
    """
    predictor, found = _Predictor(lunar, known, figures), []
    is_far_out = predictor.misfit(None, {"dist": readings["dist"]}) is None
    bodies = list(predictor.other_bodies(readings["dist"])) if is_far_out else []

    def slips() -> "Iterator[LunarSlip]":
        yield from slips_of(figures, readings)
        for name in bodies:
            yield wrong_body(name, lunar.body)

    for slip in slips():
        try:
            deviations = predictor.misfit(slip, readings)
        except Refusal:  # a time that the almanac does not reach
            continue
        if deviations is not None and deviations < _WORST_MISFIT:
            found.append((deviations * deviations / 2 + slip.rarity, slip))
    return sorted(found, key=lambda each: each[0])
