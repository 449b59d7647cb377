"""The firmware against the cases in cases/."""

import json

import pytest

from lunarian_tools.measure.accuracy import rms_and_worst
from lunarian_tools.measure.simulator import ask
from support import CASES, case_rows, miles_from, seconds_between, warned


def answers(command, name):
    rows = case_rows(name)
    typed = [
        " ".join(f"{key}={text}" for key, text in row.items() if key[:5] != "true_") for row in rows
    ]
    return list(zip(rows, ask(f"{command} {fields}" for fields in typed), strict=True))


@pytest.mark.parametrize("name", ["lunars.csv", "lunars-no-altitudes.csv", "lunars-lost.csv"])
def test_lunars(name):
    cleared, timed = [], []
    for row, reply in answers("lunar", name):
        rate, cut = float(row["true_rate_arcsec_per_s"]), float(row["true_sin_cut"])
        cleared.append((reply["cleared_deg"] - float(row["true_cleared_deg"])) * 3600)
        timed.append(seconds_between(reply["utc"], row["true_utc"]) * rate)
        assert reply["watch_error_s"] == pytest.approx(
            seconds_between(row["time"], reply["utc"]), abs=0.011
        )
        assert reply["rate_arcsec_per_s"] == pytest.approx(rate, abs=0.005)
        assert not warned(reply, "dark")
        if cut > 0.505:
            assert miles_from(reply, row["true_lat_deg"], row["true_lon_deg"]) < 1
            assert not warned(reply, "Weak")
        elif cut < 0.495 and row["hmoon"]:
            assert warned(reply, "Weak fix")
    for errors in (cleared, timed):
        rms, worst = rms_and_worst(errors)
        assert rms <= 0.15 and worst <= 0.5


def test_almanac():
    for row, reply in answers("almanac", "almanac.csv"):
        assert reply["gha_deg"] == pytest.approx(float(row["true_gha_deg"]), abs=0.5 / 3600)
        assert reply["dec_deg"] == pytest.approx(float(row["true_dec_deg"]), abs=0.5 / 3600)
        assert reply["dist_deg"] == pytest.approx(float(row["true_dist_deg"] or 0), abs=0.3 / 3600)


def test_three_hourly_distances():
    for row, reply in answers("gmt", "three-hourly.csv"):
        assert abs(seconds_between(reply["utc"], row["true_utc"])) <= 0.3


@pytest.mark.parametrize("case", json.loads((CASES / "series.json").read_text()))
def test_series(case):
    reply = ask(case["lines"])[-1]
    assert abs((reply["watch_error_s"] - case["watch_error_s"]) * case["rate_arcsec_per_s"]) <= 1
    assert miles_from(reply, case["lat_deg"], case["lon_deg"]) <= 1
    assert reply["rejected"] == case["rejected"]
    assert reply["residuals_arcmin"][case["rejected"][0] - 1] == pytest.approx(5, abs=0.4)
