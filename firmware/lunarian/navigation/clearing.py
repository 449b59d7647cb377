"""Clears a measured distance in Jordan's steps: discs (§60), triangle, side parallax (§61)."""

from lunarian.almanac.bodies import DISCS
from lunarian.core.angles import HALF_TURN, MAS_PER_RADIAN
from lunarian.core.compat import TYPE_CHECKING
from lunarian.core.trig import cosine_of, sin_cos
from lunarian.navigation.triangle import Triangle, triangle_gap

if TYPE_CHECKING:
    from lunarian.navigation.altitude import View


def contraction(view: "View", cos_angle: float, radius: "float | None" = None) -> float:
    """Returns the mas that refraction takes off a semidiameter at an angle to the upward vertical.

    This is §60 (9), with the flattening taken on the side of the disc that is used, and with
    the sideways shrinking that comes of verticals meeting at the zenith. `radius` is a planet's.
    """
    radius = radius or view.semidiameter
    if not radius:
        return 0.0
    apparent = view.apparent
    lift = apparent - view.airless
    sine, cosine = sin_cos(apparent)
    sin_squared = 1 - cos_angle * cos_angle
    narrowing = radius * max(lift, 0) / MAS_PER_RADIAN * sine / cosine * sin_squared
    rise = round(radius * cos_angle)
    if not rise:
        return narrowing
    slope = (lift - view.conditions.air.refraction(apparent + rise)) / rise
    squash = slope / (1 + slope)
    return narrowing + radius * squash * cos_angle * cos_angle * (1 - squash / 2 * sin_squared)


def side_parallax(moon: "View", body: "View", distance: int) -> float:
    """Returns the mas that the bodies' steps across their verticals add to a distance: §61 (25)."""
    (_, cos_moon), (_, cos_body) = sin_cos(moon.true), sin_cos(body.true)
    sin_distance, _ = sin_cos(distance)
    pull = body.aside * cos_moon - moon.aside * cos_body
    return pull * moon.sin_angle_to(body) / max(sin_distance, 0.001)


def _limb_of(body: "View") -> "tuple[int, float]":
    """Returns which side of the body's disc is used (1 near, -1 far), and its radius, or 0."""
    side = body.conditions.body_limb
    if body.place.name in DISCS:
        side = body.conditions.suns_limb
        return side, body.semidiameter * abs(side)
    return (side, body.place.sin_sd * MAS_PER_RADIAN) if side else (1, 0.0)


def _angles_to_vertical(distance: int, moon: int, body: int) -> "tuple[float, float]":
    """Returns the cosine of the angle between the distance and the upward vertical, at each end."""
    sin_apart, cos_apart = sin_cos(distance)
    sin_moon, cos_moon = sin_cos(moon)
    sin_body, cos_body = sin_cos(body)
    return (
        cosine_of(sin_body - sin_moon * cos_apart, cos_moon * sin_apart),
        cosine_of(sin_moon - sin_body * cos_apart, cos_body * sin_apart),
    )


def _closing_shifts(gap: int, distance: int, moon: int, body: int) -> "tuple[int, int]":
    """Returns what to add to each altitude to close a triangle that is `gap` short of closing."""
    half = gap // 2
    if moon + body > HALF_TURN - distance:  # on opposite sides of the zenith
        return -half, -half
    return (-half, half) if moon > body else (half, -half)


class Clearing:
    """Clears a sextant's distance between limbs: `cleared` is between centres, and geocentric.

    `centres` is the apparent distance. `body_side` is 1 for the near limb of the Sun or the planet,
    -1 for the far, and 0 for the Sun's centre. `gap` is how far the altitudes were moved to close
    the triangle.
    """

    def __init__(self, reading: int, far_limb: bool, moon: "View", body: "View") -> None:
        self.moon, self.body = moon, body
        moon_apparent, body_apparent = moon.apparent, body.apparent
        moon_side, moon_radius = -1 if far_limb else 1, moon.semidiameter
        limbs = moon.conditions.corrected(reading) - moon_side * moon.conditions.habit
        body_side, body_radius = self.body_side, self.body_radius = _limb_of(body)

        round_discs = limbs + round(moon_side * moon_radius + body_side * body_radius)
        at_moon, at_body = _angles_to_vertical(round_discs, moon_apparent, body_apparent)
        self.moon_contraction = contraction(moon, moon_side * at_moon)
        self.body_contraction = contraction(body, body_side * at_body, body_radius)
        centres = self.centres = limbs + round(
            moon_side * (moon_radius - self.moon_contraction)
            + body_side * (body_radius - self.body_contraction)
        )

        self.gap = max(triangle_gap(centres, moon_apparent, body_apparent), 0)
        moon_shift, body_shift = _closing_shifts(self.gap, centres, moon_apparent, body_apparent)
        self.triangle = Triangle(
            centres,
            moon_apparent + moon_shift,
            body_apparent + body_shift,
            moon.true + moon_shift,
            body.true + body_shift,
        )
        self.side_parallax = side_parallax(moon, body, self.triangle.cleared)
        self.cleared = self.triangle.cleared + round(self.side_parallax)

    def gain(self) -> float:
        """Returns how far the cleared distance moves for each unit on the sextant."""
        _, _, q_less_1, _, _, _ = self.triangle.numbers
        (sin_apparent, _), (sin_cleared, _) = sin_cos(self.centres), sin_cos(self.cleared)
        return (1 + q_less_1) * sin_apparent / sin_cleared
