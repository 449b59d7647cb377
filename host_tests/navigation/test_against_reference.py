"""The firmware against the reference, on seeded random sights."""

from datetime import datetime, timedelta
from random import Random

import pytest

from lunarian.almanac.bodies import star_names
from lunarian_tools.measure.accuracy import MEASUREMENTS, meets_target, rms_and_worst
from lunarian_tools.measure.sights import random_scene
from lunarian_tools.measure.simulator import ask
from lunarian_tools.reference import jordan
from lunarian_tools.reference.atmosphere import Air
from lunarian_tools.reference.ephemeris import instant, place, separation_deg
from lunarian_tools.reference.sextant import Disc, miles_apart
from support import miles_from, one, with_fields


@pytest.mark.parametrize(
    ("measure", "count"), MEASUREMENTS, ids=lambda each: getattr(each, "__name__", "")
)
def test_the_targets(measure, count):
    for name, errors in measure(Random(7), max(count // 2, 8)).items():
        assert meets_target(name, errors), (name, rms_and_worst(errors))
        assert not name.startswith("one altitude") or rms_and_worst(errors)[1] < 0.5


def place_error_arcsec(name, utc, reply, **overrides):
    truth = place(name, instant(utc, **overrides))
    return 60 * miles_apart(truth.dec_deg, truth.gha_deg, reply["dec_deg"], reply["gha_deg"])


@pytest.mark.parametrize("utc", [datetime(1972, 1, 1), datetime(2080, 12, 31, 23, 59, 59)], ids=str)
def test_every_body_at_the_ends_of_the_almanac(utc):
    names = ["sun", "moon", "venus", "mars", "jupiter", "saturn", *star_names()]
    assert len(names) == 64
    for name, reply in zip(
        names, ask(f"almanac body={name} time={utc}" for name in names), strict=True
    ):
        assert place_error_arcsec(name, utc, reply) < 0.5, name
        truth = place(name, instant(utc))
        assert (reply["hp_arcmin"], reply["sd_arcmin"]) == pytest.approx(
            (truth.hp_arcmin, truth.sd_arcmin), abs=0.004
        )
    assert one(f"almanac body=aries time={utc}")["gha_deg"] == pytest.approx(
        instant(utc).gast * 15, abs=0.2 / 3600
    )


def test_leap_seconds_and_their_overrides():
    for utc in (datetime(2016, 12, 31, 23, 59, 59), datetime(2017, 1, 1), datetime(2010, 1, 1)):
        assert place_error_arcsec("moon", utc, one(f"almanac body=moon time={utc}")) < 0.2
    utc = datetime(2050, 6, 1)
    reply = one(f"almanac body=moon time={utc} leap=47 dut1=-0.7")
    assert place_error_arcsec("moon", utc, reply, dut1_s=-0.7, leap_s=47) < 0.2
    assert place_error_arcsec("moon", utc, reply) > 3


def test_a_planet_behind_the_sun():
    utc = datetime(2024, 5, 19, 12)  # Jupiter is a degree away, and its light is bent by 0.4″
    assert place_error_arcsec("jupiter", utc, one(f"almanac body=jupiter time={utc}")) < 0.15


@pytest.mark.parametrize(
    "unusual",
    [{"artificial_horizon": True}, {"height_m": 3000.0, "air": Air(-5, 700)}],
    ids=["artificial", "mountain"],
)
def test_sights_on_land(unusual):
    random = Random(11)
    for _ in range(6):
        scene = random_scene(random, least_cut=0.5, **unusual)
        reply = one(scene.lunar_line(100, scene.dr(random, 5)))
        assert abs((reply["watch_error_s"] - 100) * scene.rate_arcsec_per_s) < 0.2
        assert miles_from(reply, scene.observer.lat_deg, scene.observer.lon_deg) < 0.1


def test_the_phase_of_venus_is_applied_once_and_only_when_asked():
    random, shifts = Random(3), []
    for _ in range(16):
        scene = random_scene(random, body="venus", phase=True)
        line = scene.lunar_line(0, scene.observer)
        on, off = ask([line, with_fields(line, phase="off")])
        assert abs(on["watch_error_s"] * scene.rate_arcsec_per_s) < 0.2
        shifts.append(abs(off["watch_error_s"] * scene.rate_arcsec_per_s))
    assert max(shifts) > 3


def test_clear_from_the_horizontal_parallax():
    random, sphere_errors = Random(5), []
    for _ in range(20):
        scene = random_scene(random, body="sun")
        time, there = instant(scene.utc), scene.observer
        discs = [Disc(name, time, there) for name in ("moon", "sun")]
        moon, sun = (float(there.air.apparent_deg(disc.altitude_deg)) for disc in discs)
        centres = separation_deg(*(disc._refracted(disc.centre) for disc in discs))
        left = (discs[1].azimuth_deg - discs[0].azimuth_deg) % 360 < 180
        line = (
            f"clear dist={centres:.7f} hmoon={moon:.7f} hbody={sun:.7f} temp={there.air.temp_c} "
            f"pressure={there.air.pressure_hpa} hp={place('moon', time).hp_arcmin:.5f} "
            f"hpbody={place('sun', time).hp_arcmin:.5f}"
        )
        flattened = f"{line} lat={there.lat_deg:.4f} azimuth={discs[0].azimuth_deg:.3f}"
        flattened += " side=left" if left else " side=right"
        on_sphere, on_ellipsoid = (
            (r["cleared_deg"] - scene.cleared_deg) * 3600 for r in ask([line, flattened])
        )
        assert abs(on_ellipsoid) < 0.6  # `clear` leaves out diurnal aberration
        sphere_errors.append(abs(on_sphere))
    assert 5 < max(sphere_errors) < 25


@pytest.mark.parametrize(
    ("azimuth", "side"), [(90, "left"), (90, "right"), (270, "left"), (270, "right")]
)
def test_the_four_signs_of_the_side_parallax_are_jordans(azimuth, side):
    line = "clear dist=90 hmoon=45 hbody=0 hp=60 lat=45N azimuth={} side={}"
    # The body is a quarter turn round the horizon, so M is 90°; the mirror case isolates (25).
    found, mirrored = (
        r["cleared_deg"]
        for r in ask([line.format(azimuth, side), line.format(360 - azimuth, side)])
    )
    expected = jordan.side_parallax(3600, 45, azimuth - 180, 90, side == "left", jordan.WGS84_E2)
    assert (found - mirrored) * 1800 == pytest.approx(expected, abs=0.2)


def test_the_sights_error_and_its_worth():
    random = Random(9)
    for kinds in ("hmoon hbody", "hmoon hbody", "", ""):
        scene = random_scene(random, lowest_deg=15, least_cut=0.5)
        line = scene.lunar_line(0, scene.observer, kinds)
        reply = one(with_fields(line, ic=f"{scene.observer.ic_arcmin + 0.5:.1f}"))
        assert reply["error_arcmin"] == pytest.approx(0.5, abs=0.02)
        assert abs(reply["watch_error_s"]) == pytest.approx(
            5 * reply["seconds_per_tenth"], rel=0.04
        )


def test_three_hourly_distances_for_a_day():
    rows = one("distances body=regulus date=2031-03-02")["distances"]
    start = datetime(2031, 3, 2)
    times = [instant(start + timedelta(hours=3 * n)) for n in range(10)]
    truth = [
        separation_deg(place("moon", t).direction, place("regulus", t).direction) for t in times
    ]
    assert [row["dist_deg"] for row in rows] == pytest.approx(truth[:9], abs=0.3 / 3600)
    logs = [jordan.proportional_log((b - a) * 3600) for a, b in zip(truth, truth[1:], strict=False)]
    assert [row["prop_log"] for row in rows] == pytest.approx(logs, abs=1)
