"""The search's view of a lunar or a series.

Solving it again for every slip would be slow. So the readings are set against those that the DR
and the watch predict, and only a slip that wins is worked in full.

The table of slips is imported only when they are tried. The plain explanations are weighed before
that, and a Pico has no room for both beside a series.
"""

from collections import namedtuple
from math import sqrt

from lunarian.almanac.sky import Sky
from lunarian.core.angles import MINUTE
from lunarian.core.compat import TYPE_CHECKING, const
from lunarian.core.statistics import hypotenuse
from lunarian.core.trig import arctan, separation, sin_cos
from lunarian.judging.evidence import LATER, NORTH, TURN_ARCMIN_PER_S, Row, altitude_row
from lunarian.judging.lunar import distance_effects, evidence_with
from lunarian.judging.mended_reading import mended
from lunarian.judging.search import Inquiry, conditions_with
from lunarian.navigation.altitude import Altitude, View
from lunarian.navigation.clearing import contraction
from lunarian.navigation.position import Site
from lunarian.navigation.reading import READING_KINDS, Reading
from lunarian.navigation.search import DISTANCE_SIGMA

if TYPE_CHECKING:
    from collections.abc import Iterator
    from typing import Any

    from lunarian.almanac.place import Place
    from lunarian.judging.evidence import Evidence
    from lunarian.judging.lunar import Known
    from lunarian.judging.slips import Figures, Slip
    from lunarian.navigation.altitude import Conditions
    from lunarian.navigation.lunar import Lunar

_KEYS = const(("body", "limb", "dist", "hmoon", "hbody", "time", "lat", "lon", "ic"))
_KEYS_OF_ALTITUDES = const(("eye", "horizon"))
_PREDICTION_SIGMA_ARCMIN = const(0.2236)  # what a predicted distance leaves out
_MOST_CLEARING_MAS = const(6_000_000)  # parallax, refraction and both discs come to less
_CURVATURE = const(0.04)  # the part of a long step by which a circle of position leaves its tangent
_BELOW_HORIZON_MAS = const(-7_200_000)  # -2°
_MOST_SIGMAS = const(6)  # a slip that leaves any reading further out is not weighed

# `apparent` runs from the Moon's centre to the body's near limb. `is_visible` says whether both
# are above the horizon.
_Distance = namedtuple("_Distance", ("apparent", "moon_radius", "effects", "is_visible"))


def figures_of(others: "Figures", readings: "dict[str, Reading]") -> "Figures":
    """Adds to the `others` the figures of a typical reading of each kind."""
    figures = dict(others)
    figures.update({kind: (each.angle, each.limb) for kind, each in readings.items()})
    figures.update(dist=readings["dist"].angle, time=readings["dist"].watch_ms)
    return figures


def slips_of_lunar(figures: "Figures") -> "Iterator[Slip]":
    from lunarian.judging.slips import slips_in

    has_altitude = "hmoon" in figures or "hbody" in figures
    return slips_in(figures, _KEYS + _KEYS_OF_ALTITUDES if has_altitude else _KEYS)


class LunarInquiry(Inquiry):
    """`readings` has a typical one of each kind. `settings` has `ic`, `eye` and the like."""

    def __init__(
        self, lunar: "Lunar", known: "Known", settings: "Figures", readings: "dict[str, Reading]"
    ) -> None:
        self._lunar, self._known = lunar, known
        self._readings = [readings[kind] for kind in READING_KINDS if kind in readings]
        limb, dr = "far" if lunar.far_limb else "near", lunar.dr
        others = dict(settings, body=lunar.body, limb=limb, lat=dr.lat, lon=dr.lon)
        self.figures = figures_of(others, readings)
        self._sigmas = evidence_with([], lunar.dr, lunar.dr, known, 0).sigmas
        self._predictions: dict[object, Any] = {}  # most slips leave the time and the place alone

    def slips(self) -> "Iterator[Slip]":
        distance = self._readings[0]
        row, _ = self._distance_row(self.figures, self._lunar.conditions, distance, distance)
        self.figures["bodies"] = {
            "body": self._bodies_as_far(distance) if self._is_wild(row) else ()
        }
        return slips_of_lunar(self.figures)

    def as_typed(self) -> "Evidence":
        rows = [row for row, _ in self._rows(None)]
        return evidence_with(rows, self._lunar.dr, self._lunar.dr, self._known, 0)

    def evidence(self, slip: "Slip") -> "Evidence | None":
        rows = []
        if slip.key == "time" and not self._could_be_then(slip.changes["time"]):
            return None
        for row, is_possible in self._rows(slip):
            if not is_possible or self._is_wild(row):
                return None
            rows.append(row)
        return evidence_with(rows, self._lunar.dr, self._lunar.dr, self._known, 0)

    def _rows(self, slip: "Slip | None") -> "Iterator[tuple[Row, bool]]":
        """Yields each reading's row, the distance's first, and whether it could have been taken."""
        figures = dict(self.figures)
        figures.update(slip.changes if slip else {})
        conditions = conditions_with(self._lunar.conditions, figures)
        for as_taken in self._readings:
            reading = mended(as_taken, self.figures, slip) if slip else as_taken
            if reading.kind == "dist":
                yield self._distance_row(figures, conditions, reading, as_taken)
            else:
                yield self._altitude_row(figures, conditions, reading, as_taken), True

    def _could_be_then(self, watch_ms: int) -> bool:
        """Says whether the almanac has about that distance then, which is quick to find."""
        lunar = self._lunar
        tabulated = lunar.almanac.distance(lunar.body, watch_ms - self._known.watch_error_ms)
        return abs(tabulated - self.figures["dist"]) < _MOST_CLEARING_MAS

    def _is_wild(self, row: Row) -> bool:
        shares = [effect * sigma for effect, sigma in zip(row.effects, self._sigmas)]
        return abs(row.residual) > _MOST_SIGMAS * hypotenuse(row.sigma, *shares)

    def _bodies_as_far(self, distance: Reading) -> "list[tuple[str, bool]]":
        """Lists the other stars and planets that are about that far from the Moon."""
        from lunarian.judging.slips import other_bodies

        almanac = self._lunar.almanac
        sky = Sky(almanac, distance.watch_ms - self._known.watch_error_ms)
        moon = sky.place("moon").vector

        def is_as_far(place: "Place") -> bool:
            return abs(separation(moon, place.vector) - distance.angle) < _MOST_CLEARING_MAS

        (found,) = other_bodies(almanac, sky, [(self._lunar.body, is_as_far)])
        return found

    def _predicted(self, figures: "Figures", reading: Reading, as_taken: Reading) -> "Any":
        """Returns the calculated view for an altitude, or the `_Distance` for a distance."""
        lunar, body = self._lunar, figures["body"]
        key = reading.kind, reading.watch_ms, body, figures["lat"], figures["lon"]
        if key in self._predictions:
            return self._predictions[key]
        site = lunar.site_at(Site(figures["lat"], figures["lon"]), as_taken.watch_ms)
        sky = Sky(lunar.almanac, reading.watch_ms - self._known.watch_error_ms)
        place = sky.place(body if reading.kind == "hbody" else "moon")
        predicted: Any = View(place, lunar.conditions).calculate(site)
        if reading.kind == "dist":
            other = View(sky.place(body), lunar.conditions).calculate(site)
            predicted = self._distance_between(predicted, other, site, sky.utc_ms)
        if reading.watch_ms == as_taken.watch_ms:
            self._predictions[key] = predicted
        return predicted

    def _distance_between(self, moon: View, body: View, site: Site, utc_ms: int) -> _Distance:
        tabulated = separation(moon.place.vector, body.place.vector)
        if min(moon.airless, body.airless) < _BELOW_HORIZON_MAS:
            return _Distance(tabulated, 0, (0.0, 0.0, 0.0, 0.0), False)
        rate = self._lunar.almanac.distance_rate(body.place.name, utc_ms, tabulated)
        apparent, moon_radius = _apparent_distance(moon, body)
        effects = distance_effects(moon, body, tabulated, site, rate)
        return _Distance(apparent, moon_radius, effects, True)

    def _distance_row(
        self, figures: "Figures", conditions: "Conditions", reading: Reading, as_taken: Reading
    ) -> "tuple[Row, bool]":
        apparent, moon_radius, effects, is_visible = self._predicted(figures, reading, as_taken)
        side = -1 if figures["limb"] == "far" else 1
        usual = self._lunar.conditions
        residual = conditions.corrected(reading.angle) + side * (moon_radius - usual.habit)
        curving = _CURVATURE * self._sigmas[NORTH] * hypotenuse(*effects[:LATER])
        sigma = hypotenuse(
            (usual.scatter or DISTANCE_SIGMA) / MINUTE, _PREDICTION_SIGMA_ARCMIN, curving
        )
        return Row((residual - apparent) / MINUTE, sigma, effects), is_visible

    def _altitude_row(
        self, figures: "Figures", conditions: "Conditions", reading: Reading, as_taken: Reading
    ) -> Row:
        view = self._predicted(figures, reading, as_taken)
        measured = Altitude(reading.angle, reading.limb, conditions, reading.back)
        residual = measured.airless - reading.limb * view.semidiameter - view.airless
        step_nm = hypotenuse(self._sigmas[NORTH], TURN_ARCMIN_PER_S * self._sigmas[LATER])
        sigma = hypotenuse(1, _CURVATURE * step_nm)
        return altitude_row(residual, sigma, view.cos_azimuth, view.sin_azimuth, self._lunar.dr)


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
    limb = body.conditions.suns_limb * (body.semidiameter - contraction(body, at_body))
    return arctan(sine, along) - limb, moon.semidiameter - contraction(moon, upward / sine)
