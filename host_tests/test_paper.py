"""`lunarian print`: sights are worked from the numbers read back out of the PDF."""

import re
from datetime import date, datetime
from random import Random

import pytest
from pypdf import PdfReader

from lunarian_tools.measure.sights import Scene, random_scene
from lunarian_tools.paper.almanac_pages import almanac_day
from lunarian_tools.paper.form import Form, Sight
from lunarian_tools.paper.tables import Grid
from lunarian_tools.reference.ephemeris import instant, lunar_distance_deg, place
from lunarian_tools.reference.sextant import Disc, Observer
from support import SODUS_BAY, lunarian, one


@pytest.fixture(scope="module", params=["a4", "letter"])
def text(request, tmp_path_factory):
    path = tmp_path_factory.mktemp("paper") / "booklet.pdf"
    assert (
        lunarian(
            "print", "-o", path, "--start", "2025-08-16", "--days", 8, "--paper", request.param
        ).returncode
        == 0
    )
    return "\n".join(page.extract_text(extraction_mode="layout") for page in PdfReader(path).pages)


def printed_grids(text):
    cells = {}
    for letter, block in re.findall(r"Table ([A-Z])\. (.*?)(?=Table [A-Z]\. |\Z)", text, re.S):
        rows = [
            row.split()
            for row in block.splitlines()
            if re.fullmatch(r"\s*\S+(\s+(-?[\d.]+|-))+\s*", row)
        ]
        for row in rows[1:]:
            for column, cell in zip(rows[0][1:], row[1:], strict=True):
                cells.setdefault(letter, {})[float(row[0]), float(column)] = cell
    grids = {}
    for letter, found in cells.items():
        rows, columns = (sorted({key[axis] for key in found}) for axis in (0, 1))
        grids[letter] = Grid(
            rows, columns, [[found[row, column] for column in columns] for row in rows]
        )
    return grids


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


def test_a_sight_is_cleared_and_timed_from_the_printed_numbers_alone(text):
    day = re.search(r"2025-08-18 Mon.*?\n\s*Moon HP(.*?)\n\s*Sun, east(.*?)\n(.*?)\n", text, re.S)
    moon_hp = [float(each) for each in re.findall(r"([\d.]+)'", day[1])]
    distances = [int(d) + float(m) / 60 for d, m in re.findall(r"(\d+)°([\d.]+)'", day[2])]
    sun_hp, sun_sd, *prop_logs = map(float, re.findall(r"[\d.]+", day[3]))
    utc = datetime(2025, 8, 18, 13, 30)
    scene = Scene("sun", False, utc, Observer(-20, -40, eye_m=3, ic_arcmin=1.5), (1, -1), 0, 0, 0)
    form = form_for(scene, printed_grids(text), ((moon_hp[4] + moon_hp[5]) / 2, sun_hp), sun_sd)
    assert form.cleared == pytest.approx(lunar_distance_deg("sun", instant(utc)), abs=0.1 / 60)
    assert distances[4] > form.cleared > distances[5]
    assert form.find_time(12, distances[4], prop_logs[3:6]) == pytest.approx(13.5 * 3600, abs=12)


def test_the_printed_tables_clear_any_sight_to_a_tenth(text):
    random, grids, errors = Random(14), printed_grids(text), []
    for _ in range(60):
        scene = random_scene(random, lowest_deg=10)
        moon, body = (place(name, instant(scene.utc)) for name in ("moon", scene.body))
        parallaxes = round(moon.hp_arcmin, 2), round(body.hp_arcmin, 2)
        form = form_for(scene, grids, parallaxes, round(body.sd_arcmin, 2) * (scene.body == "sun"))
        errors.append(abs(form.cleared - scene.cleared_deg) * 60)
    print(f"worst {max(errors):.3f}′")
    assert max(errors) < 0.1


def test_second_differences_have_the_right_sign(text):
    rows = one("distances body=pollux date=2025-08-18")["distances"]
    form = form_for(random_scene(Random(1)), printed_grids(text), (57, 0), 0)
    form.cleared = lunar_distance_deg("pollux", instant(datetime(2025, 8, 18, 19, 30)))
    seconds = form.find_time(18, rows[6]["dist_deg"], [row["prop_log"] for row in rows[5:8]])
    assert seconds == pytest.approx(19.5 * 3600, abs=2)
    assert abs(int(form.lines[-2][1].split()[0])) >= 3


def test_the_worked_example_is_the_consoles_and_the_form_is_blank(text):
    example, blank = re.search(
        r"Worked example(.*)Work form(.*?)Lunar distances and", text, re.S
    ).groups()
    assert one(SODUS_BAY)["utc"][11:19] in example
    assert "Cleared" in blank and not re.search(r"\d°\d", blank)
    assert "Too near new Moon" in text


@pytest.mark.parametrize(
    "option",
    [
        ("--days", "0"),
        ("--days", "400"),
        ("--bodies", "sirus"),
        ("--start", "2090-01-01"),
        ("--start", "soon"),
    ],
)
def test_bad_options_are_named(tmp_path, option):
    done = lunarian("print", "-o", tmp_path / "out.pdf", *option)
    assert done.returncode == 2 and option[0] in done.stderr and not (tmp_path / "out.pdf").exists()


def test_a_young_moon_gets_no_morning_star():
    bodies = [run.body for run in almanac_day(date(2027, 3, 11), None).runs]
    assert bodies[0] == "sun" and "aldebaran" in bodies and "venus" not in bodies
