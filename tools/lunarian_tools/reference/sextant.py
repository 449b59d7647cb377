"""What a perfect sextant reads, computed forwards with vectors on WGS84."""

import math
from dataclasses import dataclass, field, replace

import numpy as np
from skyfield.api import wgs84
from skyfield.timelib import Time

from lunarian_tools.reference.atmosphere import Air
from lunarian_tools.reference.ephemeris import (
    RADIUS_KM,
    Array,
    geometric_km,
    separation_deg,
    target,
)


@dataclass(frozen=True)
class Observer:
    lat_deg: float
    lon_deg: float
    air: Air = field(default_factory=Air)
    eye_m: float = 0.0
    ic_arcmin: float = 0.0
    height_m: float = 0.0
    artificial_horizon: bool = False
    phase: bool = False
    bubble: bool = False
    shore_nm: float = 0.0
    arc: tuple[tuple[float, float], ...] = ()  # degrees on the arc, and minutes to add there
    body_limb: int = 0  # of a planet in a distance: 1 near, -1 far, 0 its centre
    suns_limb: int = 1  # the same, of the Sun

    @property
    def dip_arcmin(self) -> float:
        """The horizon is where the dip of the water's surface is least."""
        if self.bubble or self.artificial_horizon:
            return 0.0
        if 0 < self.shore_nm < math.sqrt(1.856 * self.eye_m / 0.4156):
            return 0.4156 * self.shore_nm + 1.856 * self.eye_m / self.shore_nm
        return 1.76 * math.sqrt(self.eye_m)

    def reading_deg(self, angle_deg: float) -> float:
        """What this sextant shows for an angle, with its index error and those of its arc."""
        reading_deg = uncorrected_deg = angle_deg - self.ic_arcmin / 60
        for _ in range(3 if self.arc else 0):
            degrees, minutes = np.transpose(self.arc)
            reading_deg = uncorrected_deg - float(np.interp(reading_deg, degrees, minutes)) / 60
        return reading_deg

    def sailed(self, course_deg: float, miles: float) -> "Observer":
        """The same observer further along a rhumb line, a mile being a minute of arc."""
        lat_deg = self.lat_deg + miles / 60 * math.cos(math.radians(course_deg))
        path = np.radians(np.linspace(self.lat_deg, lat_deg, 41)[1::2])
        east_deg = miles / 60 * math.sin(math.radians(course_deg))
        lon_deg = self.lon_deg + east_deg * float(np.mean(1 / np.cos(path)))
        return replace(self, lat_deg=lat_deg, lon_deg=(lon_deg + 180) % 360 - 180)


def miles_apart(lat: float, lon: float, other_lat: float, other_lon: float) -> float:
    east = ((other_lon - lon + 180) % 360 - 180) * math.cos(math.radians(lat))
    return 60 * math.hypot(other_lat - lat, east)


def _unit(vector: Array) -> Array:
    return vector / np.linalg.norm(vector, axis=0)


class Disc:
    """A body in the observer's sky, before refraction: axes north, east and up."""

    def __init__(self, name: str, time: Time, observer: Observer) -> None:
        site = wgs84.latlon(observer.lat_deg, observer.lon_deg, observer.height_m)
        seen = (target("earth") + site).at(time).observe(target(name)).apparent()
        self.observer = observer
        self.centre = _unit(seen.frame_xyz(site).au)
        self.radius_rad = 0.0
        self.far_limb = False  # in a distance; the Moon's own is given with the distance
        self.at_centre = False  # in a distance
        if name in RADIUS_KM:
            line_km = geometric_km(name, time) - site.at(time).position.km
            radius_rad = math.asin(RADIUS_KM[name] / np.linalg.norm(line_km))
            if name in ("sun", "moon"):
                self.radius_rad = radius_rad
                if name == "sun":
                    self.far_limb, self.at_centre = observer.suns_limb < 0, not observer.suns_limb
            elif observer.body_limb:
                self.radius_rad, self.far_limb = radius_rad, observer.body_limb < 0
            elif observer.phase:
                to_sun = _unit(geometric_km("sun", time) - geometric_km(name, time))
                self._move_to_centre_of_light(site.rotation_at(time) @ to_sun, radius_rad)

    def _move_to_centre_of_light(self, to_sun: Array, radius_rad: float) -> None:
        """The centroid of the lit part of the disc, taken as evenly bright."""
        cos_phase = -to_sun @ self.centre
        sunward = _unit(to_sun + cos_phase * self.centre)
        shift_rad = radius_rad * 4 / (3 * math.pi) * (1 - cos_phase)
        self.centre = _unit(self.centre + shift_rad * sunward)

    @property
    def altitude_deg(self) -> float:
        return math.degrees(math.atan2(self.centre[2], math.hypot(*self.centre[:2])))

    @property
    def azimuth_deg(self) -> float:
        return math.degrees(math.atan2(self.centre[1], self.centre[0])) % 360

    def _refracted(self, points: Array) -> Array:
        level = np.hypot(points[0], points[1])
        seen = np.radians(self.observer.air.apparent_deg(np.degrees(np.arctan2(points[2], level))))
        return np.array([*(points[:2] * np.cos(seen) / level), np.sin(seen)])

    def limb_point(self, other: Array, far: bool = False) -> Array:
        """The point of the refracted limb nearest to, or farthest from, a direction."""
        if self.at_centre or not self.radius_rad:
            return self._refracted(self.centre)
        along = _unit(other - (other @ self.centre) * self.centre) * (-1 if far else 1)
        across = np.cross(self.centre, along)

        def limb(turns_rad: Array) -> Array:
            rim = np.outer(along, np.cos(turns_rad)) + np.outer(across, np.sin(turns_rad))
            centre = self.centre[:, None] * math.cos(self.radius_rad)
            return self._refracted(centre + rim * math.sin(self.radius_rad))

        turn_rad = 0.0
        for step_rad in (0.1, 0.01):
            left, middle, right = other @ limb(turn_rad + step_rad * np.array([-1.0, 0, 1]))
            turn_rad += step_rad * (left - right) / (2 * (left - 2 * middle + right))
        return limb(np.array([turn_rad]))[:, 0]

    def altitude_reading_deg(self, limb: int = 0, back: bool = False) -> float:
        """`limb` is -1 for the lower, 1 for the upper, 0 for the centre."""
        observer = self.observer
        airless_deg = self.altitude_deg + limb * math.degrees(self.radius_rad)
        seen_deg = float(observer.air.apparent_deg(airless_deg))
        if observer.artificial_horizon:
            return observer.reading_deg(2 * seen_deg)
        from_level_deg = 180 - seen_deg if back else seen_deg
        return observer.reading_deg(from_level_deg + observer.dip_arcmin / 60)


def distance_reading_deg(moon: Disc, body: Disc, far: bool) -> float:
    """Between the Moon and a body, or between any two points of light."""
    on_body = body.limb_point(moon.centre, body.far_limb)
    on_moon = moon.limb_point(on_body, far)
    if body.radius_rad:
        on_body = body.limb_point(on_moon, body.far_limb)
        on_moon = moon.limb_point(on_body, far)
    return moon.observer.reading_deg(separation_deg(on_moon, on_body))
