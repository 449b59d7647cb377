"""Finds the true altitudes for a lunar from a printed almanac's horizontal parallaxes."""

from math import sqrt

from lunarian.almanac.place import Place
from lunarian.core.compat import TYPE_CHECKING
from lunarian.core.trig import cosine_of, sin_cos
from lunarian.navigation.altitude import View, stance_at
from lunarian.navigation.position import Site

if TYPE_CHECKING:
    from lunarian.navigation.altitude import Conditions, Stance


def stances_of(
    distance: int, apparent: "list[int]", lat: int, azimuth: int, is_moon_left: bool
) -> "tuple[Stance, Stance]":
    """Returns how the flattened Earth lies under the Moon, at its `azimuth`, and under the body.

    The body's azimuth follows from the triangle of the distance and the two apparent altitudes.
    """
    site = Site(lat, 0)
    sine, cosine = sin_cos(azimuth)
    (sin_moon, cos_moon), (sin_body, cos_body) = [sin_cos(each) for each in apparent]
    _, cos_distance = sin_cos(distance)
    cos_apart = cosine_of(cos_distance - sin_moon * sin_body, cos_moon * cos_body)
    sin_apart = sqrt(1 - cos_apart * cos_apart) * (1 if is_moon_left else -1)
    body_cosine = cosine * cos_apart - sine * sin_apart
    body_sine = sine * cos_apart + cosine * sin_apart
    return stance_at(site, cosine, sine, False), stance_at(site, body_cosine, body_sine, False)


def view_of(conditions: "Conditions", apparent: int, parallax: int, stance: "Stance") -> View:
    """Returns the view of a body with that apparent altitude and horizontal parallax."""
    sin_hp, _ = sin_cos(parallax)
    airless = apparent - conditions.air.refraction(apparent)
    return View(Place("", (0, 0, 0), sin_hp), conditions).from_airless(airless, stance)
