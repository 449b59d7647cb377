"""Random sights, as a perfect sextant would read them, written as console lines."""

import math
from dataclasses import dataclass, replace
from datetime import datetime, timedelta
from random import Random

from lunarian_tools.reference.atmosphere import Air
from lunarian_tools.reference.ephemeris import instant, lunar_distance_deg, place
from lunarian_tools.reference.sextant import Disc, Observer
from lunarian_tools.reference.solve import Lunar, Reading

BODIES = ["sun"] * 8 + (
    "venus mars jupiter saturn hamal aldebaran elnath sirius pollux regulus spica arcturus antares "
    "vega nunki altair fomalhaut markab"
).split()
LIMB_WORDS = {-1: " LL", 0: "", 1: " UL"}


def random_time(random: Random, years: tuple[int, int] = (1972, 2080)) -> datetime:
    first, end = datetime(years[0], 1, 2), datetime(years[1], 12, 30)
    return first + timedelta(seconds=random.randrange(int((end - first).total_seconds())))


def angle_text(degrees: float, hemispheres: str = "") -> str:
    whole, rest = divmod(round(abs(degrees) * 600_000), 600_000)
    text = f"{whole} {rest / 10_000:07.4f}"
    return text + hemispheres[degrees < 0] if hemispheres else ("-" if degrees < 0 else "") + text


def settings_text(observer: Observer) -> str:
    unusual = [
        f"height={observer.height_m}m " if observer.height_m else "",
        "horizon=artificial " if observer.artificial_horizon else "",
        "phase=on " if observer.phase else "",
    ]
    return (
        f"eye={observer.eye_m}m ic={observer.ic_arcmin:+} temp={observer.air.temp_c}C "
        f"pressure={observer.air.pressure_hpa}hPa {''.join(unusual)}"
        f"lat={angle_text(observer.lat_deg, 'NS')} lon={angle_text(observer.lon_deg, 'EW')}"
    )


@dataclass(frozen=True)
class Scene:
    """A Moon and a body that are both up, for an observer who knows neither time nor place."""

    body: str
    far_limb: bool
    utc: datetime
    observer: Observer
    limbs: tuple[int, int]
    cleared_deg: float
    rate_arcsec_per_s: float
    sin_cut: float

    def dr(self, random: Random, miles: float) -> Observer:
        return self.observer.sailed(random.uniform(0, 360), random.uniform(0, miles))

    def readings(
        self, plan: list[tuple[str, float]], course_deg: float = 0, speed_kn: float = 0
    ) -> list[Reading]:
        """Perfect readings of each kind, so many seconds after `utc`."""
        limbs = {"dist": 0, "hmoon": self.limbs[0], "hbody": self.limbs[1]}
        blank = [Reading(kind, self.utc + timedelta(seconds=s), 0, limbs[kind]) for kind, s in plan]
        lunar = Lunar(self.body, self.far_limb, self.observer, blank, course_deg, speed_kn)
        values = lunar.perfect_readings_deg(0)
        return [replace(each, degrees=value) for each, value in zip(blank, values, strict=True)]

    def heading(self, dr: Observer) -> str:
        return f"body={self.body} limb={'far' if self.far_limb else 'near'} {settings_text(dr)}"

    def lunar_line(self, watch_error_s: float, dr: Observer, kinds: str = "hmoon hbody") -> str:
        readings = self.readings([(kind, 0) for kind in ["dist", *kinds.split()]])
        watch = self.utc + timedelta(seconds=watch_error_s)
        return f"lunar {self.heading(dr)} time={watch} " + " ".join(map(reading_text, readings))

    def series_lines(
        self, readings: list[Reading], watch_error_s: float, dr: Observer, track: str = ""
    ) -> list[str]:
        ahead = timedelta(seconds=watch_error_s)
        lines = [f"obs time={each.watch + ahead} {reading_text(each)}" for each in readings]
        return [f"begin {self.heading(dr)} {track}", *lines, "end"]


SERIES_PLAN = [("hbody", 0.0), ("hmoon", 70.0)]
SERIES_PLAN += [("dist", 150.0 + 75 * n) for n in range(7)] + [("hmoon", 700.0), ("hbody", 780.0)]


def reading_text(reading: Reading) -> str:
    return f"{reading.kind}={angle_text(reading.degrees)}{LIMB_WORDS[reading.limb]}"


def random_scene(
    random: Random,
    lowest_deg: float = 5,
    least_cut: float = 0,
    body: str = "",
    years: tuple[int, int] = (1972, 2080),
    between: tuple[datetime, datetime] | None = None,
    **fixed: object,
) -> Scene:
    """Distances of 10° to 130° that change by 0.25″ a second or more; latitudes to 68°.

    The time is in those `years`, or else `between` two moments.
    """
    while True:
        utc, name = random_time(random, years), body or random.choice(BODIES)
        if between:
            first, last = between
            utc = first + timedelta(seconds=random.randrange(int((last - first).total_seconds())))
        time = instant(utc)
        cleared_deg, rate = _distance_and_rate(name, utc)
        if not (10 < cleared_deg < 130 and abs(rate) > 0.25):
            continue
        places = [place(each, time) for each in ("moon", name)]
        for _ in range(30):
            lat, lon = random.uniform(-68, 68), random.uniform(-180, 180)
            if all(
                lowest_deg + 1.5 < _altitude_deg(p.dec_deg, p.gha_deg + lon, lat) < 85
                for p in places
            ):
                break
        else:
            continue
        observer = Observer(
            lat,
            lon,
            Air(random.randint(-10, 35), random.randint(970, 1040)),
            eye_m=random.randint(15, 150) / 10,
            ic_arcmin=random.randint(-30, 30) / 10,
        )
        observer = replace(observer, **fixed)  # type: ignore[arg-type]
        scene = _scene(random, name, utc, observer, cleared_deg, rate)
        if scene.sin_cut >= least_cut:
            return scene


def _scene(
    random: Random, body: str, utc: datetime, observer: Observer, cleared_deg: float, rate: float
) -> Scene:
    """With the Moon's lit limbs."""
    moon, other, sun = (Disc(each, instant(utc), observer) for each in ("moon", body, "sun"))
    sin_cut = abs(math.sin(math.radians(moon.azimuth_deg - other.azimuth_deg)))
    sunward = sun.centre - (sun.centre @ moon.centre) * moon.centre
    limbs = 1 if sunward[2] > 0 else -1, random.choice((-1, 1)) * (body == "sun")
    far_limb = bool(sunward @ other.centre < 0)
    return Scene(body, far_limb, utc, observer, limbs, cleared_deg, rate, sin_cut)


def _distance_and_rate(body: str, utc: datetime) -> tuple[float, float]:
    cleared_deg = lunar_distance_deg(body, instant(utc))
    later_deg = lunar_distance_deg(body, instant(utc + timedelta(seconds=60)))
    return cleared_deg, (later_deg - cleared_deg) * 60


def opposite_scene(random: Random, first: Scene) -> Scene | None:
    """A quarter of an hour later, with a body on the Moon's other side, if one is well up."""
    utc, observer = first.utc + timedelta(minutes=15), first.observer
    for body in random.sample(sorted(set(BODIES)), len(set(BODIES))):
        there = place(body, instant(utc))
        if _altitude_deg(there.dec_deg, there.gha_deg + observer.lon_deg, observer.lat_deg) > 10:
            cleared_deg, rate = _distance_and_rate(body, utc)
            if 10 < cleared_deg < 130 and abs(rate) > 0.25 and rate * first.rate_arcsec_per_s < 0:
                return _scene(random, body, utc, observer, cleared_deg, rate)
    return None


def _altitude_deg(dec_deg: float, hour_angle_deg: float, lat_deg: float) -> float:
    dec, hour_angle, lat = map(math.radians, (dec_deg, hour_angle_deg, lat_deg))
    sine = math.sin(lat) * math.sin(dec) + math.cos(lat) * math.cos(dec) * math.cos(hour_angle)
    return math.degrees(math.asin(sine))


def random_triangle(random: Random) -> tuple[float, float, float, float, float]:
    """Distance, apparent altitudes and true altitudes, to the places that the console is given."""
    while True:
        moon, body = random.uniform(3, 89), random.uniform(3, 89)
        distance = random.choice((random.uniform(2, 150), random.uniform(2, 10)))
        if abs(moon - body) <= distance <= 180 - moon - body:
            break
    moon_lift, body_lift = (0.016 / math.tan(math.radians(each + 1.2)) for each in (moon, body))
    true_moon = moon - moon_lift + random.uniform(0.9, 1.02) * math.cos(math.radians(moon))
    a, b, c, d, e = (round(each, 6) for each in (distance, moon, body, true_moon, body - body_lift))
    return a, b, c, d, e
