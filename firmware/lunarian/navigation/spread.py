"""How far a lunar's time and position may be out.

Five errors are followed through the solution, a standard deviation of each in turn: those of the
distance, of the two altitudes, and of the DR to the north and to the east.
"""

from collections import namedtuple
from math import sqrt

from lunarian.core.angles import RIGHT_ANGLE
from lunarian.core.compat import TYPE_CHECKING, const
from lunarian.core.statistics import ELLIPSE_SIGMAS_95, hypotenuse
from lunarian.core.trig import sin_cos
from lunarian.navigation.position import TURNING_RATE

if TYPE_CHECKING:
    from lunarian.navigation.altitude import View
    from lunarian.navigation.lunar import Solution

# Refraction, near enough for its slope, is this many radians times cos h / (sin h + the softening).
_REFRACTION = const(0.00028)
_SOFTENING = const(0.02)
_LEAST_SIN_AZIMUTH = const(0.04)  # nearer the meridian, a circle's own curve limits the error
_LEAST_CUT = const(0.02)  # the same for two circles that all but touch
# A current or a bad log puts a DR out along one line, which may be the one that moves the time.
_DR_ALONG_A_LINE = const(1.22)

# `north_ms` and `east_ms` are the signed parts of the time's sigma that come from the DR's error.
# The ship is within `error` (mas) of the position, 95% of the time.
Spread = namedtuple("Spread", ("sigma_ms", "north_ms", "east_ms", "error"))


def altitude_pulls(moon: "View", body: "View", distance: int) -> "tuple[float, float]":
    """Returns how far the cleared distance moves for a unit on each altitude, the Moon's first."""
    sin_distance, cos_distance = sin_cos(distance)

    def pull(view: "View", other: "View") -> float:
        (sine, cosine), (other_sine, _) = sin_cos(view.airless), sin_cos(other.airless)
        softened = max(sine, 0) + _SOFTENING
        # How far each body is seen above its true place, over the cosine of its altitude.
        lift = _REFRACTION / softened - view.place.sin_hp
        other_lift = _REFRACTION / (max(other_sine, 0) + _SOFTENING) - other.place.sin_hp
        steepening = _REFRACTION / (softened * softened) * (other_sine - sine * cos_distance)
        return cosine * (other_lift - lift * cos_distance - steepening) / max(sin_distance, 0.01)

    return pull(moon, body), pull(body, moon)


def spread_of(solution: "Solution", dr_error: int) -> Spread:
    """Follows the five errors through. `dr_error` is the DR's 95% radius, in mas."""
    trial, standing = solution.trial, solution.standing
    moon, body = views = trial.clearing.moon, trial.clearing.body
    pulls = altitude_pulls(moon, body, trial.tabulated)
    moon_sigma, body_sigma = solution.altitude_sigmas
    dr_sigma = dr_error / ELLIPSE_SIGMAS_95
    sigmas = solution.distance_sigma, moon_sigma, body_sigma, dr_sigma, dr_sigma
    times_ms, norths, easts = [], [], []
    for source, sigma in enumerate(sigmas):
        errors = [sigma if each == source else 0.0 for each in range(len(sigmas))]
        on_distance, on_moon, on_body, north, east = errors
        if not standing.latitude_held:
            cut = moon.sin_angle_to(body)
            cut = min(cut, -_LEAST_CUT) if cut < 0 else max(cut, _LEAST_CUT)
            north = (on_moon * body.sin_azimuth - on_body * moon.sin_azimuth) / cut
            east = (on_body * moon.cos_azimuth - on_moon * body.cos_azimuth) / cut
        elif not standing.longitude_held:
            view = standing.for_longitude
            east = _along_parallel(view, on_moon if view is moon else on_body, north)
        miss = on_distance
        for view, pull, on_view in zip(views, pulls, (on_moon, on_body)):
            calculated = north * view.cos_azimuth + east * view.sin_azimuth
            miss += pull * (on_view if view in standing.measured else calculated)
        times_ms.append(miss / trial.rate)
        if not standing.longitude_held:
            east -= TURNING_RATE * standing.site.cos_lat * miss / trial.rate
        norths.append(north)
        easts.append(east)
    error = min(round(ELLIPSE_SIGMAS_95 * _long_half_axis(norths, easts)), RIGHT_ANGLE)
    *of_readings_ms, north_ms, east_ms = times_ms
    north_ms, east_ms = north_ms * _DR_ALONG_A_LINE, east_ms * _DR_ALONG_A_LINE
    sigma_ms = hypotenuse(north_ms, east_ms, *of_readings_ms)
    return Spread(round(sigma_ms), round(north_ms), round(east_ms), error)


def _along_parallel(view: "View", on_altitude: float, north: float) -> float:
    """Returns how far east a time sight goes, for errors in its altitude and in the latitude."""
    sine = max(abs(view.sin_azimuth), _LEAST_SIN_AZIMUTH)
    return (on_altitude - north * view.cos_azimuth) / (-sine if view.sin_azimuth < 0 else sine)


def _long_half_axis(norths: "list[float]", easts: "list[float]") -> float:
    size = hypotenuse(*(norths + easts))
    if not size:
        return 0.0
    # These are divided by the size, so that float32 can hold their squares.
    lean = sum((north * north - east * east) / size / size for north, east in zip(norths, easts))
    skew = sum(2 * north * east / size / size for north, east in zip(norths, easts))
    return size * sqrt((1 + hypotenuse(lean, skew)) / 2)
