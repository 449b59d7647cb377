"""Mercury, magnitudes, older tables, and the IERS data behind the tables and the reference."""

import json
import math
import os
import shutil
import subprocess
import sys
from datetime import datetime, timedelta
from pathlib import Path
from random import Random

import astropy_iers_data
import pytest
from skyfield.magnitudelib import planetary_magnitude

from lunarian.almanac.bodies import ALL_PLANETS, PLANETS, star_names
from lunarian_tools.measure.sights import random_scene, random_time
from lunarian_tools.measure.simulator import ask, run_script
from lunarian_tools.paths import TABLES
from lunarian_tools.reference import iers
from lunarian_tools.reference.ephemeris import EPOCH, instant, place, separation_deg, target
from lunarian_tools.reference.sextant import Disc, Observer, miles_apart
from support import CASES, ON_BOARD, SODUS_BAY, lunarian, one, with_fields


def miss_arcsec(reply, truth):
    return 60 * miles_apart(truth.dec_deg, truth.gha_deg, reply["dec_deg"], reply["gha_deg"])


def elongation_deg(name, utc):
    return separation_deg(*(place(each, instant(utc)).direction for each in (name, "sun")))


def probe(asked, tables=TABLES):
    """The words that almanac_probe.py prints for each (time, body)."""
    typed = "".join(f"{(utc - EPOCH) // timedelta(milliseconds=1)} {name}\n" for utc, name in asked)
    printed = run_script(ON_BOARD / "almanac_probe.py", tables, stdin=typed.encode())
    return [line.split() for line in printed.splitlines()]


def magnitudes(asked):
    return [float(magnitude) for magnitude, *_ in probe(asked)]


@pytest.mark.parametrize(
    ("utc", "dist_deg", "dec_deg"),
    [
        ("2059-08-11 12:59:53", 50.1507848, 19.7839523),
        ("2042-06-25 13:22:14", 109.0155973, 21.3076911),
    ],
)
def test_mercury_against_places_made_apart(utc, dist_deg, dec_deg):
    reply = one(f"almanac body=mercury time={utc} dut1=0")
    assert (reply["dist_deg"], reply["dec_deg"]) == pytest.approx((dist_deg, dec_deg), abs=1 / 3600)


def test_mercury_at_random_times_and_beside_the_sun():
    random = Random(3)
    times = [random_time(random) for _ in range(150)]
    times += [datetime(1972, 1, 1), datetime(2080, 12, 31, 23, 59, 59)]
    # A transit, and a passage behind the Sun, from two days before until two days after.
    for middle in (datetime(2019, 11, 11, 15), datetime(2020, 5, 4, 22)):
        passage = [middle + timedelta(hours=hours) for hours in (-48, -12, -7, 7, 12, 48)]
        assert min(elongation_deg("mercury", utc) for utc in passage) < 0.8
        times += passage
    times.append(datetime(2019, 11, 11, 15))
    replies = ask(f"almanac body=mercury time={utc}" for utc in times)
    for utc, reply in zip(times, replies, strict=True):
        truth = place("mercury", instant(utc))
        assert miss_arcsec(reply, truth) < 1, utc
        assert reply["hp_arcmin"] == pytest.approx(truth.hp_arcmin, abs=0.002)
        assert reply["sd_arcmin"] == pytest.approx(truth.sd_arcmin, abs=0.001)


def test_mercurys_centre_of_light():
    """The shift that `phase` makes is that which the reference's observer sees."""
    random, largest = Random(4), 0
    for utc in [random_time(random) for _ in range(40)] + [datetime(2019, 11, 11, 22)]:
        plain, lit = ask(f"almanac body=mercury time={utc} phase={word}" for word in ("off", "on"))
        beneath = plain["dec_deg"], -plain["gha_deg"]
        north, east, _ = Disc("mercury", instant(utc), Observer(*beneath, phase=True)).centre
        centre_north, centre_east, _ = Disc("mercury", instant(utc), Observer(*beneath)).centre
        expected = [math.degrees(x) * 3600 for x in (north - centre_north, east - centre_east)]
        westward = (lit["gha_deg"] - plain["gha_deg"]) * math.cos(math.radians(plain["dec_deg"]))
        found = (lit["dec_deg"] - plain["dec_deg"]) * 3600, -westward * 3600
        assert found == pytest.approx(expected, abs=0.2), utc
        largest = max(largest, math.hypot(*found))
    assert largest > 4


@pytest.mark.parametrize("phase", [False, True])
def test_a_lunar_by_mercury(phase):
    random = Random(5)
    for _ in range(5):
        scene = random_scene(random, least_cut=0.5, body="mercury", phase=phase)
        reply = one(scene.lunar_line(100, scene.dr(random, 5)))
        assert abs((reply["watch_error_s"] - 100) * scene.rate_arcsec_per_s) < 1


@pytest.mark.parametrize("name", ALL_PLANETS)
def test_the_planets_magnitudes(name):
    random = Random(6)
    times = [random_time(random) for _ in range(60)]
    times = [utc for utc in times if elongation_deg(name, utc) > 5]
    if name == "venus":
        times.append(datetime(2025, 3, 22))  # a thin crescent
    for utc, found in zip(times, magnitudes((utc, name) for utc in times), strict=True):
        seen = target("earth").at(instant(utc)).observe(target(name))
        assert found == pytest.approx(float(planetary_magnitude(seen)), abs=0.3), utc


def test_the_magnitudes_of_the_sun_the_moon_and_a_star():
    full, quarter = datetime(2025, 8, 9, 8), datetime(2025, 8, 16, 5)
    asked = [(full, "sun"), (full, "moon"), (quarter, "moon"), (full, "vega")]
    assert magnitudes(asked) == pytest.approx([-26.7, -12.7, -10.1, 0.0], abs=0.2)


@pytest.fixture
def older_tables(tmp_path):
    unwanted = shutil.ignore_patterns("almanac-*")
    folder = shutil.copytree(TABLES, tmp_path / "tables", ignore=unwanted)
    shutil.copy(CASES / "tables-format-1/almanac-2025-2025.bin", folder)
    return folder


def test_tables_without_mercury_say_so(older_tables):
    lunar = with_fields(SODUS_BAY, body="mercury", hbody="17 01.0")
    for reply in ask(["almanac body=mercury time=2025-08-18 03:00", lunar], tables=older_tables):
        assert reply["field"] == "body"
        assert "almanac-2025-2025.bin lacks Mercury" in reply["error"]


def test_tables_without_mercury_serve_all_else(older_tables):
    lunar, plan, slip, selftest = ask(
        [
            SODUS_BAY,
            "plan time=2025-08-18 08:00 lat=43N lon=77W",
            with_fields(SODUS_BAY, dist="89 18.8"),
            "selftest",
        ],
        tables=older_tables,
    )
    assert lunar["watch_error_s"] == pytest.approx(one(SODUS_BAY)["watch_error_s"], abs=0.1)
    assert plan["bodies"] and slip["field"] == "dist" and selftest["almanac"] == "2025-2025"


def test_an_almanac_lists_the_bodies_that_it_has(older_tables):
    for tables, planets in ((TABLES, ALL_PLANETS), (older_tables, PLANETS)):
        [(_, *bodies)] = probe([(datetime(2025, 1, 1), "sun")], tables)
        assert bodies == ["sun", *planets, *star_names()]


def test_the_tables_page_gives_the_dates_of_the_data():
    assert iers.shipped().summary() in (TABLES / "README.md").read_text()


def days_known(tables):
    return run_script(ON_BOARD / "ut1_probe.py", tables).split()


def test_the_firmware_knows_where_observation_ends(older_tables):
    rotation = iers.shipped()
    dates = rotation.observed_until, rotation.predicted_until, rotation.leaps_known_until
    expected = [str((each - EPOCH).days) for each in dates]
    assert days_known(TABLES) == expected
    assert days_known(older_tables) == ["None", str((datetime(2027, 1, 23) - EPOCH).days), "None"]
    shutil.copy(TABLES / "almanac-1990-1999.bin", older_tables)
    assert days_known(older_tables) == expected


def test_the_kept_data_is_read_in_any_order(tmp_path):
    stored = json.loads((TABLES / iers.FILE_NAME).read_text())
    stored["leap_seconds"] = dict(reversed(stored["leap_seconds"].items()))
    (tmp_path / iers.FILE_NAME).write_text(json.dumps(stored, indent=1), "utf-8-sig")
    assert iers.kept_in(tmp_path) == iers.shipped()


@pytest.mark.parametrize(
    ("old", "new"),
    [('"format": 1', '"format": 2'), ("1973-01-02", "2/1/1973"), ("]", ""), ("first_day", "day")],
)
def test_kept_data_that_is_damaged_or_newer_is_named(tmp_path, old, new):
    (tmp_path / iers.FILE_NAME).write_text((TABLES / iers.FILE_NAME).read_text().replace(old, new))
    with pytest.raises(OSError, match="not of format 1.*iers.json"):
        iers.kept_in(tmp_path)


def test_the_tables_and_the_reference_turn_the_earth_alike():
    rotation = iers.shipped()
    times = [rotation.observed_until + timedelta(days) for days in range(-360, 360, 40)]
    times += [rotation.predicted_until + timedelta(hours=hours) for hours in (-1, 1)]
    for utc, reply in zip(times, ask(f"almanac body=aries time={t}" for t in times), strict=True):
        assert reply["gha_deg"] == pytest.approx(instant(utc).gast * 15, abs=0.15 / 3600), utc


def test_ut1_agrees_with_the_iers_s_other_series():
    """C04 is a separate solution. The first day follows a leap second."""
    for utc, dut1_s in ((datetime(2017, 1, 1), 0.5913), (datetime(1990, 7, 1), -0.0386)):
        assert instant(utc).dut1 == pytest.approx(dut1_s, abs=0.001)


@pytest.fixture
def later_release(tmp_path):
    """An environment whose astropy-iers-data is of 2031, and has a leap second in 2030."""
    finals = Path(astropy_iers_data.IERS_A_FILE).read_text().splitlines()
    first_mjd, leap_mjd = 61_000, 62_502  # 2025-11-21 and 2030-01-01
    rows = [row for row in finals if float(row[7:15]) < first_mjd]
    for mjd in range(first_mjd, 63_300):
        dut1_s = 0.08 - (mjd - first_mjd) * 0.0004 + (mjd >= leap_mjd)
        rows.append(f"{'':7}{mjd:8.2f}{'':42}{'I' if mjd <= 62_900 else 'P'}{dut1_s:10.7f}")
    leaps = [(since - datetime(1858, 11, 17), s) for since, s in iers.shipped().leap_seconds]
    leaps = [(since.days, s) for since, s in leaps if since.days < first_mjd] + [(leap_mjd, 38)]
    (tmp_path / "finals").write_text("\n".join(rows))
    (tmp_path / "leaps").write_text(
        "#  File expires on 28 December 2031\n" + "".join(f" {d}.0 1 1 0 {s}\n" for d, s in leaps)
    )
    (tmp_path / "astropy_iers_data.py").write_text(
        f"IERS_A_FILE = {str(tmp_path / 'finals')!r}\n"
        f"IERS_LEAP_SECOND_FILE = {str(tmp_path / 'leaps')!r}\n"
    )
    return os.environ | {"PYTHONPATH": str(tmp_path)}


def test_a_later_release_reaches_the_tables_that_are_built_from_it(tmp_path, later_release):
    folder = tmp_path / "tables"
    done = lunarian("tables", "--years", "2029-2031", "-o", folder, env=later_release)
    assert "observed to 2031-02-03 and predicted to 2032-03-08" in done.stderr
    assert "known to 2031-12-28" in iers.kept_in(folder).summary()
    utc = datetime(2030, 1, 1, 12)
    reply = one(f"almanac body=moon time={utc}", tables=folder)
    assert miss_arcsec(reply, place("moon", instant(utc, dut1_s=0.479, leap_s=38))) < 0.2


def test_a_later_release_leaves_the_reference_with_the_standard_tables(later_release):
    code = "from lunarian_tools.reference.ephemeris import *; print(ut1_known_until())"
    printed = subprocess.check_output([sys.executable, "-c", code], env=later_release, text=True)
    assert printed.strip() == str(iers.shipped().predicted_until)
