"""`lunarian print`: sights are worked from the numbers read back out of the PDF."""

import re
import shutil
from dataclasses import replace
from datetime import date, datetime, time, timedelta
from random import Random

import pytest

from lunarian.almanac.bodies import PLANETS, star_names
from lunarian_tools.measure.sights import Scene, random_scene
from lunarian_tools.paper.almanac_pages import almanac_day
from lunarian_tools.paper.form import Form, Sight
from lunarian_tools.paper.lookup import Lookup
from lunarian_tools.paper.position_forms import (
    Altitude,
    Position,
    crossing_nm,
    fix,
    line_of_position,
    noon_latitude,
    noon_time,
)
from lunarian_tools.paper.working import sections_of
from lunarian_tools.paths import TABLES
from lunarian_tools.reference.atmosphere import Air
from lunarian_tools.reference.ephemeris import instant, lunar_distance_deg, place
from lunarian_tools.reference.sextant import Disc, Observer, miles_apart
from printed import Booklet, angles, seconds
from support import SODUS_BAY, lunarian, one

# The Sun's declination changes its name, and there are two lists of stars.
START, DAYS = date(2027, 3, 1), 40
FORMS = {"lunar": "a lunar", "line": "lines of position", "fix": "plotting sheet", "noon": "noon"}


@pytest.fixture(scope="module")
def booklet(tmp_path_factory):
    path = tmp_path_factory.mktemp("paper") / "booklet.pdf"
    return Booklet(path, "--start", START, "--days", DAYS, "--paper", "letter")


def form_for(scene, grids, parallaxes, body_semidiameter):
    there = scene.observer
    distance, *altitudes = (
        each.degrees for each in scene.readings([("dist", 0), ("hmoon", 0), ("hbody", 0)])
    )
    moon, body = (
        Disc(name, instant(scene.utc), there).azimuth_deg for name in ("moon", scene.body)
    )
    weather = there.air.temp_c, there.air.pressure_hpa
    where = round(there.lat_deg), round(moon, -1), (body - moon) % 360 < 180
    sight = Sight(
        distance,
        scene.far_limb,
        altitudes,
        scene.limbs,
        there.ic_arcmin,
        there.eye_m,
        *weather,
        *where,
        parallaxes,
        body_semidiameter,
    )
    return Form(sight, grids)


@pytest.mark.parametrize(
    ("body", "far_limb", "utc", "lat", "lon", "limbs"),
    [
        ("sun", False, datetime(2027, 3, 2, 13, 30), -20, -80, (-1, -1)),
        ("regulus", True, datetime(2027, 3, 25, 23, 59), -34, 10, (-1, 0)),
        ("venus", False, datetime(2027, 3, 1, 0, 50), 10, 90, (1, 0)),
    ],
)
def test_a_sight_is_cleared_and_timed_from_the_printed_numbers_alone(
    booklet, body, far_limb, utc, lat, lon, limbs
):
    distances, prop_logs, hp, sd = booklet.distances(utc.date(), body)
    into_day_s = seconds(f"{utc:%X}")
    entry, part = divmod(into_day_s, 10_800)
    first_hp, next_hp = booklet.moon_hp(utc.date())[entry : entry + 2]
    moon_hp = first_hp + (next_hp - first_hp) * part / 10_800
    scene = Scene(body, far_limb, utc, Observer(lat, lon, eye_m=3, ic_arcmin=1.5), limbs, 0, 0, 0)
    form = form_for(scene, booklet.grids, (moon_hp, hp), sd)
    assert form.cleared == pytest.approx(lunar_distance_deg(body, instant(utc)), abs=0.1 / 60)
    assert (distances[entry] - form.cleared) * (distances[entry + 1] - form.cleared) < 0
    utc_s = form.find_time(3 * entry, distances[entry], [None, *prop_logs][entry : entry + 3])
    assert utc_s == pytest.approx(into_day_s, abs=12)
    assert form.find_watch_error((into_day_s + 200) % 86_400, utc_s) == pytest.approx(200, abs=12)


def test_the_printed_tables_clear_any_sight_to_a_tenth(booklet):
    random, errors = Random(14), []
    for _ in range(60):
        scene = random_scene(random, lowest_deg=10)
        moon, body = (place(name, instant(scene.utc)) for name in ("moon", scene.body))
        parallaxes = round(moon.hp_arcmin, 2), round(body.hp_arcmin, 2)
        semidiameter = round(body.sd_arcmin, 2) if scene.body == "sun" else 0
        form = form_for(scene, booklet.grids, parallaxes, semidiameter)
        errors.append(abs(form.cleared - scene.cleared_deg) * 60)
    print(f"lunars: worst {max(errors):.3f}′")
    assert max(errors) < 0.1


@pytest.mark.parametrize("entry", [0, 6, 7])
def test_second_differences_have_the_right_sign(booklet, entry):
    distances, prop_logs, *_ = booklet.distances(START, "altair")
    form = form_for(random_scene(Random(1)), booklet.grids, (57, 0), 0)
    into_day = timedelta(hours=3 * entry + 1.5)
    form.cleared = lunar_distance_deg("altair", instant(datetime.combine(START, time()) + into_day))
    utc_s = form.find_time(3 * entry, distances[entry], [None, *prop_logs][entry : entry + 3])
    assert utc_s == pytest.approx(into_day.seconds, abs=3)
    assert abs(int(form.figures["second_difference"][0].split()[0])) >= 10


def random_observer(random):
    return Observer(
        random.uniform(-65, 65),
        random.uniform(-180, 180),
        Air(random.randint(-10, 35), random.randint(970, 1040)),
        eye_m=random.randint(15, 300) / 10,
        ic_arcmin=random.randint(-30, 30) / 10,
    )


def random_utc(random):
    return datetime.combine(START, time()) + timedelta(seconds=random.randrange(DAYS * 86_400))


def altitude_taken(random, body, utc, there):
    """A perfect reading, to the tenth that a sextant shows."""
    limb = random.choice((-1, 1)) if body in ("sun", "moon") else 0
    reading_deg = round(600 * Disc(body, instant(utc), there).altitude_reading_deg(limb)) / 600
    weather = there.air.temp_c, there.air.pressure_hpa
    return Altitude(body, reading_deg, limb, there.ic_arcmin, there.eye_m, *weather)


def printed_line(booklet, taken, utc, dr):
    star = booklet.stars(utc.date()).get(taken.body)
    entry = booklet.entry("aries" if star else taken.body, utc)
    watch, where = utc + timedelta(seconds=75), Position(dr.lat_deg, dr.lon_deg)
    return line_of_position(Lookup(booklet.grids), taken, watch, 75, where, entry, star)


def two_that_cut(random, first):
    """A time, an observer, and a second body that bears 50° to 130° from the first."""
    while True:
        utc, there, second = (
            random_utc(random),
            random_observer(random),
            random.choice(star_names()),
        )
        discs = [Disc(body, instant(utc), there) for body in (first, second)]
        cut_deg = (discs[0].azimuth_deg - discs[1].azimuth_deg) % 180
        if all(10 < disc.altitude_deg < 75 for disc in discs) and 50 < cut_deg < 130:
            return utc, there, second


def test_a_position_within_a_mile_from_the_printed_numbers_alone(booklet):
    random, misses = Random(12), []
    for first in ["sun", "moon", "moon", *PLANETS, "polaris", "sirius", "acrux"] * 4:
        utc, there, second = two_that_cut(random, first)
        dr = there.sailed(random.uniform(0, 360), random.uniform(0, 25))
        sights = [altitude_taken(random, body, utc, there) for body in (first, second)]
        lines = [printed_line(booklet, taken, utc, dr) for taken in sights]
        found, _ = fix(Lookup(booklet.grids), Position(dr.lat_deg, dr.lon_deg), *crossing_nm(lines))
        misses.append(miles_apart(there.lat_deg, there.lon_deg, *found))
    print(f"fixes: worst {max(misses):.2f} miles")
    assert max(misses) < 1


@pytest.mark.parametrize(
    ("lat_deg", "east_deg"), [(0, 40), (40, 0), (-40, 0), (14, 0), (-10, -60), (70, 180)]
)
def test_lines_on_the_equator_on_the_meridian_and_overhead(booklet, lat_deg, east_deg):
    utc = datetime(2027, 3, 10, 12)
    body = "capella" if east_deg == 180 else "regulus"
    there = Observer(lat_deg, -place(body, instant(utc)).gha_deg - east_deg)
    there = replace(there, lon_deg=(there.lon_deg + 180) % 360 - 180)
    line = printed_line(booklet, altitude_taken(Random(1), body, utc, there), utc, there)
    off_deg = line.bearing_deg - Disc(body, instant(utc), there).azimuth_deg
    assert abs(line.intercept_nm) <= 0.3 and abs((off_deg + 180) % 360 - 180) < 1


def test_noon_from_the_printed_numbers_alone(booklet):
    random, misses = Random(13), []
    for lon_deg in [179.9, -179.9, *(random.uniform(-180, 180) for _ in range(30))]:
        there = replace(random_observer(random), lon_deg=lon_deg)
        day = START + timedelta(random.randrange(1, DAYS - 1))
        utc, _ = noon_time(day, lon_deg, booklet.greenwich_noon_s(day))
        sun = place("sun", instant(utc))
        assert abs((sun.gha_deg + lon_deg + 180) % 360 - 180) * 240 < 16  # seconds
        taken, bears_north = altitude_taken(random, "sun", utc, there), sun.dec_deg > there.lat_deg
        entry = booklet.entry("sun", utc)
        lat_deg, _ = noon_latitude(Lookup(booklet.grids), taken, bears_north, utc, entry)
        misses.append(abs(lat_deg - there.lat_deg) * 60)
    print(f"noon: worst {max(misses):.2f} miles")
    assert max(misses) < 0.4


def test_every_star_holds_to_the_ends_of_its_list(booklet):
    for days in (0, 30, 31, DAYS - 1):
        utc = datetime.combine(START + timedelta(days), time())
        stars, aries = booklet.stars(utc.date()), booklet.entry("aries", utc)
        assert sorted(stars) == sorted(star_names())
        for name, star in stars.items():
            truth, gha_deg = place(name, instant(utc)), aries.gha_deg + star.sha_deg
            assert miles_apart(truth.dec_deg, truth.gha_deg, star.dec_deg, gha_deg) < 0.25, name


def written(booklet, title, name):
    return re.search(rf"\(\d+\) +{re.escape(name)}  (.*)", booklet.part(title))[1]


def test_the_examples_agree_with_the_console(booklet):
    reply = one(SODUS_BAY)
    assert written(booklet, "Example: a lunar", "UTC").endswith(reply["utc"][11:19])
    assert written(booklet, "Example: a lunar", "Watch error, + if fast").endswith("+1m 24s")
    position = angles(written(booklet, "Example: plotting sheet", "Position"))
    assert miles_apart(reply["lat_deg"], reply["lon_deg"], *position) < 0.3
    [noon_lat_deg] = angles(booklet.part("Example: noon").partition("(22)")[2])
    assert noon_lat_deg == pytest.approx(reply["lat_deg"], abs=0.2 / 60)


def test_what_the_examples_take_from_the_almanac_is_in_the_booklet(booklet):
    almanac = booklet.part("Almanac for the examples")
    for title, name in [
        ("Example: a lunar", "Entry before: hour, distance"),
        ("Example: lines of position", "GHA at the entry"),
        ("Example: lines of position", "SHA"),
        ("Example: lines of position", "Declination at the entry"),
    ]:
        figures = re.findall(r"\d+°\S+", written(booklet, title, name))
        assert figures and all(figure in almanac for figure in figures)


@pytest.mark.parametrize("form", FORMS)
def test_a_blank_form_has_each_line_once_and_no_figures(booklet, form):
    lines = [line for section in sections_of(form) for line in section.lines]
    assert len({line.name for line in lines}) == len(lines)
    text = booklet.part(f"Form: {FORMS[form]}")
    assert re.findall(r"(?m)^\((\d+)\)", text) == [str(line.number) for line in lines]
    assert not re.search(r"\d°\d|\d\.\d{5}", text)
    for line in lines:
        assert set(re.findall(r"[Tt]able ([A-Z])\b", line.how)) <= set(booklet.grids)


def test_the_contents_lead_to_each_part_and_no_form_spills_over(booklet):
    for title, page in booklet.contents.items():
        assert title in booklet.pages[page - 1]
    assert booklet.contents["Lunar distances, by UTC"] == 15
    assert "Too near new Moon" in booklet.part("Lunar distances, by UTC")


@pytest.fixture(scope="module")
def last_day_on_a4(tmp_path_factory):
    path = tmp_path_factory.mktemp("paper") / "booklet.pdf"
    return Booklet(path, "--start", "2080-12-31", "--days", 1, "--bodies", "mercury")


def test_a4_has_the_same_forms_and_tables(booklet, last_day_on_a4):
    assert last_day_on_a4.grids == booklet.grids
    assert last_day_on_a4.contents["Lunar distances, by UTC"] == 15


def test_mercury_has_hour_angles_when_it_is_asked_for(last_day_on_a4):
    entry = last_day_on_a4.entry("mercury", datetime(2080, 12, 31, 21))
    truth = place("mercury", instant(datetime(2080, 12, 31, 22, 30)))
    halfway = entry.dec_deg + entry.dec_change_arcmin / 120, entry.gha_deg + entry.gain_arcmin / 120
    assert miles_apart(truth.dec_deg, truth.gha_deg - 22.5, *halfway) < 0.15


def test_tables_of_other_years_still_give_the_examples(tmp_path):
    unwanted = shutil.ignore_patterns("almanac-20*")
    tables = shutil.copytree(TABLES, tmp_path / "tables", ignore=unwanted)
    booklet = Booklet(
        tmp_path / "out.pdf", "--tables", tables, "--start", "1999-01-26", "--days", 2
    )
    assert "11:56:36" in booklet.part("Example: a lunar")
    assert len(booklet.moon_hp(date(1999, 1, 27))) == 9


@pytest.mark.parametrize(
    "option",
    [
        ("--days", "0"),
        ("--days", "400"),
        ("--bodies", "sirus"),
        ("--bodies", "aries"),
        ("--start", "2090-01-01"),
        ("--start", "2080-12-20"),
        ("--start", "soon"),
    ],
)
def test_bad_options_are_named(tmp_path, option):
    done = lunarian("print", "-o", tmp_path / "out.pdf", *option)
    assert done.returncode == 2 and option[0] in done.stderr and not (tmp_path / "out.pdf").exists()


def test_a_young_moon_gets_no_morning_star():
    bodies = [run.body for run in almanac_day(date(2027, 3, 11), None).runs]
    assert bodies[0] == "sun" and "aldebaran" in bodies and "venus" not in bodies
