"""A body's place. It is apart from sky.py, so that sights can be kept while that is unloaded."""

from lunarian.core.compat import TYPE_CHECKING

if TYPE_CHECKING:
    from lunarian.core.trig import Vector

EARTH_RADII = {  # each body's radius, in radii of the Earth
    "moon": 2_725_076 / 10_000_000,
    "sun": 696_000 / 6_378_137 * 1000,
    "mercury": 0.3826,
    "venus": 0.9488,
    "mars": 0.5325,
    "jupiter": 11.209,
    "saturn": 9.449,
}


class Place:
    """Holds a body's direction, and the sines of its horizontal parallax and its semidiameter.

    `vector` is a unit vector, with the axes of sky.py. `magnitude_tenths` is set only for a star;
    magnitudes.py works out any body's.
    """

    def __init__(self, name: str, vector: "Vector", sin_hp: float, magnitude: int = 0) -> None:
        self.name, self.vector, self.sin_hp = name, vector, sin_hp
        self.sin_sd = sin_hp * EARTH_RADII.get(name, 0)
        self.magnitude_tenths = magnitude
