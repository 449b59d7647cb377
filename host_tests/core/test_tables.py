"""Building the tables, and what happens when one is damaged."""

import shutil
from dataclasses import replace
from datetime import datetime
from random import Random

import pytest

from lunarian_tools.measure.sights import random_scene
from lunarian_tools.measure.simulator import ask
from lunarian_tools.paths import TABLES
from lunarian_tools.tables.build import split_years
from support import SODUS_BAY, lunarian, miles_from, one


def test_they_fit_480_kib():
    assert sum(path.stat().st_size for path in TABLES.glob("*.bin")) <= 480 * 1024
    assert one("selftest")["almanac"] == "1972-2080"


def test_spans_are_cut_at_decades():
    assert split_years(1769, 1780) == [(1769, 1769), (1770, 1780)]
    assert split_years(2030, 2030) == [(2030, 2030)]
    assert {f"almanac-{a}-{b}.bin" for a, b in split_years(1972, 2080)} == {
        path.name for path in TABLES.glob("almanac*")
    }


def test_a_historical_span_builds_and_reduces_sights(tmp_path):
    done = lunarian("tables", "--years", "1769-1780", "--output", tmp_path)
    assert done.returncode == 0 and "100%" in done.stderr
    assert not (tmp_path / "iers.json").exists()
    for name in ("logs.bin", "font.bin"):
        assert (tmp_path / name).read_bytes() == (TABLES / name).read_bytes()
    random = Random(1)
    for _ in range(5):
        scene = random_scene(random, least_cut=0.5, years=(1769, 1780))
        reply = one(scene.lunar_line(500, scene.dr(random, 20)), tables=tmp_path)
        assert abs((reply["watch_error_s"] - 500) * scene.rate_arcsec_per_s) < 0.3
        assert miles_from(reply, scene.observer.lat_deg, scene.observer.lon_deg) < 0.2
    assert one("selftest", tables=tmp_path)["almanac"] == "1769-1780"
    outside = replace(scene, utc=datetime(1781, 1, 1))
    assert "1769-1780" in one(f"almanac body=sun time={outside.utc}", tables=tmp_path)["error"]


@pytest.mark.parametrize("years", ["1400-1410", "2080-1972", "soon", "2640-2700"])
def test_years_that_cannot_be_built_are_refused(tmp_path, years):
    done = lunarian("tables", "--years", years, "--output", tmp_path / "new")
    assert done.returncode == 2 and "--years" in done.stderr and not (tmp_path / "new").exists()


def flip(at):
    return lambda data: (
        data[: at % len(data)] + bytes([data[at % len(data)] ^ 4]) + data[at % len(data) + 1 :]
    )


HARMS = {
    "missing": None,
    "empty": lambda data: b"",
    "cut": lambda data: data[:-1],
    "longer": lambda data: data + b"\0",
    **{f"byte {at}": flip(at) for at in (0, 4, 8, 11, 12, 16, 20, 2000, -1)},
}


@pytest.mark.parametrize("name", ["logs.bin", "refraction.bin", "almanac-2020-2029.bin"])
@pytest.mark.parametrize("harm", HARMS)
def test_a_bad_table_is_named_and_gives_no_number(tmp_path, name, harm):
    tables = shutil.copytree(TABLES, tmp_path / "tables")
    if HARMS[harm]:
        (tables / name).write_bytes(HARMS[harm]((tables / name).read_bytes()))
    else:
        (tables / name).unlink()
    *refusals, settings = ask([SODUS_BAY, SODUS_BAY, "selftest", "set"], tables=tables)
    assert all(name in reply["error"] for reply in refusals)
    assert "eye_m" in settings
