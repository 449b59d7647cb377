"""Clears a measured distance in Jordan's steps: discs (§60), triangle, side parallax (§61)."""

from lunarian.core.angles import HALF_TURN, MAS_PER_RADIAN
from lunarian.core.compat import TYPE_CHECKING
from lunarian.core.trig import cosine_of, sin_cos
from lunarian.navigation.triangle import Triangle, triangle_gap

if TYPE_CHECKING:
    from lunarian.navigation.altitude import View


def contraction(view: "View", cos_angle: float) -> float:
    """What refraction takes off a semidiameter that lies at an angle to the upward vertical.

    This is §60 (9), with the flattening taken on the side of the disc that is used, and with
    the sideways shrinking that comes of verticals meeting at the zenith.
    """
    radius = view.semidiameter
    if not radius:
        return 0.0
    lift = view.apparent - view.airless
    sine, cosine = sin_cos(view.apparent)
    sin_squared = 1 - cos_angle * cos_angle
    narrowing = radius * max(lift, 0) / MAS_PER_RADIAN * sine / cosine * sin_squared
    rise = round(radius * cos_angle)
    if not rise:
        return narrowing
    slope = (lift - view.conditions.air.refraction(view.apparent + rise)) / rise
    squash = slope / (1 + slope)
    return narrowing + radius * squash * cos_angle * cos_angle * (1 - squash / 2 * sin_squared)


def side_parallax(moon: "View", body: "View", distance: int) -> float:
    """§61 (25): what the two bodies' steps across their verticals add to the distance."""
    pull = body.aside * sin_cos(moon.true)[1] - moon.aside * sin_cos(body.true)[1]
    return pull * moon.sin_angle_to(body) / max(sin_cos(distance)[0], 0.001)


class Clearing:
    """From a sextant's distance between limbs to `cleared`, between centres from the Earth's."""

    def __init__(self, reading: int, far_limb: bool, moon: "View", body: "View") -> None:
        self.moon, self.body = moon, body
        moon.refract()
        body.refract()
        limbs = reading + moon.conditions.index_correction
        side = -1 if far_limb else 1
        sin_apart, cos_apart = sin_cos(limbs + round(side * moon.semidiameter + body.semidiameter))
        sin_moon, cos_moon = sin_cos(moon.apparent)
        sin_body, cos_body = sin_cos(body.apparent)
        at_moon = cosine_of(sin_body - sin_moon * cos_apart, cos_moon * sin_apart)
        at_body = cosine_of(sin_moon - sin_body * cos_apart, cos_body * sin_apart)
        self.moon_contraction = contraction(moon, side * at_moon)
        self.body_contraction = contraction(body, at_body)
        self.centres = limbs + round(
            side * (moon.semidiameter - self.moon_contraction)
            + (body.semidiameter - self.body_contraction)
        )

        # On one vertical circle, small errors in the altitudes open the triangle. Close it.
        self.gap = max(triangle_gap(self.centres, moon.apparent, body.apparent), 0)
        moon_shift = body_shift = -(self.gap // 2)
        if moon.apparent + body.apparent <= HALF_TURN - self.centres:
            if moon.apparent > body.apparent:
                body_shift = -body_shift
            else:
                moon_shift = -moon_shift
        self.triangle = Triangle(
            self.centres,
            moon.apparent + moon_shift,
            body.apparent + body_shift,
            moon.true + moon_shift,
            body.true + body_shift,
        )
        self.side_parallax = side_parallax(moon, body, self.triangle.cleared)
        self.cleared = self.triangle.cleared + round(self.side_parallax)

    def gain(self) -> float:
        """How far the cleared distance moves for each unit on the sextant."""
        return (1 + self.triangle.numbers[2]) * sin_cos(self.centres)[0] / sin_cos(self.cleared)[0]
