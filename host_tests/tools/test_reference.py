"""The reference, against cases made apart from it, and Jordan's formulas against his figures."""

import math
from datetime import datetime

import pytest

from lunarian_tools.reference import jordan
from lunarian_tools.reference.atmosphere import Air
from lunarian_tools.reference.ephemeris import instant, lunar_distance_deg, place
from lunarian_tools.reference.sextant import Disc, Observer, distance_reading_deg
from lunarian_tools.reference.solve import Lunar, Reading, solve
from support import case_rows, seconds_between


def reading(row, kind):
    degrees, minutes, *limb = row[kind].split()
    watch = datetime.fromisoformat(row["time"])
    return Reading(
        kind, watch, int(degrees) + float(minutes) / 60, {"LL": -1, "UL": 1}.get("".join(limb), 0)
    )


def observer(row, north=0.0):
    air = Air(float(row["temp"][:-1]), float(row["pressure"][:-3]))
    lat, lon = float(row["true_lat_deg"]) + north, float(row["true_lon_deg"])
    return Observer(lat, lon, air, float(row["eye"][:-1]), float(row["ic"]))


def test_the_ray_trace_matches_pal():
    for row in case_rows("refraction.csv"):
        found = Air(float(row["temp_c"]), float(row["pressure_hpa"])).refraction_deg(
            float(row["apparent_alt_deg"])
        )
        assert found * 3600 == pytest.approx(float(row["refraction_arcsec"]), abs=0.002)


def test_places_match_the_cases():
    for row in case_rows("almanac.csv")[:50]:
        time = instant(datetime.fromisoformat(row["time"]), 0)
        found = place(row["body"], time)
        assert found.gha_deg == pytest.approx(float(row["true_gha_deg"]), abs=1e-6)
        assert found.dec_deg == pytest.approx(float(row["true_dec_deg"]), abs=1e-6)
        assert lunar_distance_deg(row["body"], time) == pytest.approx(
            float(row["true_dist_deg"] or 0), abs=1e-6
        )


def test_a_perfect_sextant_reads_what_the_cases_do():
    for row in case_rows("lunars.csv")[:60]:
        time = instant(datetime.fromisoformat(row["true_utc"]), 0)
        moon, body = (Disc(name, time, observer(row)) for name in ("moon", row["body"]))
        distance = distance_reading_deg(moon, body, row["limb"] == "far")
        assert distance == pytest.approx(reading(row, "dist").degrees, abs=0.01 / 3600)
        for disc, measured in ((moon, reading(row, "hmoon")), (body, reading(row, "hbody"))):
            assert disc.altitude_reading_deg(measured.limb) == pytest.approx(
                measured.degrees, abs=0.05 / 3600
            )


def test_it_solves_the_cases():
    for row in [row for row in case_rows("lunars.csv") if float(row["true_sin_cut"]) > 0.5][:4]:
        readings = [reading(row, kind) for kind in ("dist", "hmoon", "hbody")]
        answer = solve(
            Lunar(row["body"], row["limb"] == "far", observer(row, 0.1), readings, dut1_s=0)
        )
        assert answer.watch_error_s == pytest.approx(
            seconds_between(row["time"], row["true_utc"]), abs=0.03
        )
        assert answer.lat_deg == pytest.approx(float(row["true_lat_deg"]), abs=1e-4)


def test_jordans_own_check_values():
    assert [round(term) for term in jordan.contraction_terms(900, 90, 45)] == [45, -1]
    assert round(jordan.parallax_reduction(3600, 75)) == 11
    assert round(jordan.dropped_term_factor(3600), 2) == 0.18
    assert jordan.BESSEL_E2 == pytest.approx(1 - (1 - 1 / 299.1528) ** 2, rel=1e-5)
    assert jordan.proportional_log(98.4 * 60) == 2623
    assert jordan.interval_s(95.2 * 60, 98.4 * 60) == pytest.approx(10448.8, abs=0.05)


def test_jordans_parallax_agrees_with_the_vectors():
    """He drops terms of a few tenths of a second, and diurnal aberration."""
    for row in case_rows("lunars.csv")[:40]:
        time, there = instant(datetime.fromisoformat(row["true_utc"]), 0), observer(row)
        moon, seen = place("moon", time), Disc("moon", time, there)
        lat, dec, hour = map(
            math.radians, (there.lat_deg, moon.dec_deg, moon.gha_deg + there.lon_deg)
        )
        true_deg = math.degrees(
            math.asin(
                math.sin(lat) * math.sin(dec) + math.cos(lat) * math.cos(dec) * math.cos(hour)
            )
        )
        exact = (true_deg - seen.altitude_deg) * 3600
        where = there.lat_deg, seen.azimuth_deg - 180, jordan.WGS84_E2
        assert jordan.parallax_in_altitude(
            moon.hp_arcmin * 60, seen.altitude_deg, *where
        ) == pytest.approx(exact, abs=0.6)
        assert jordan.parallax_from_true_altitude(
            moon.hp_arcmin * 60, true_deg, *where
        ) == pytest.approx(exact, abs=1)
