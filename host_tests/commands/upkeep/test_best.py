"""One best watch error and rate, and the rate as the days pass."""

from datetime import timedelta
from random import Random

import numpy as np
import pytest

from lunarian_tools.measure import timekeeping
from lunarian_tools.measure.day import FROM_NOTHING
from shots import DUSK, off_ship, sight, stars
from support import SODUS_BAY, ask, one, with_fields

DAY = timedelta(days=1)


def time_sight(days, fast_s, body="arcturus"):
    line = sight(body, DUSK + days * DAY, fast_s=fast_s).replace("sight", "timesight")
    return with_fields(line, lat="43.3", lon="-76.6", drerror="0")


def applied(lines, days):
    return ask([*lines, sight("vega", DUSK + days * DAY)])[-1]


def test_the_fit_is_generalised_least_squares(float32):
    random = np.random.default_rng(4)
    days = np.sort(random.uniform(-30, 0, 12)).round(2)
    days[-1], sigmas, shared = 0, random.uniform(3, 30, 12), random.normal(0, 8, (12, 3))
    errors = 86_400 + 3 * days + random.normal(0, sigmas)
    found = [
        (
            round(day * 86_400_000),
            round(1000 * error),
            round(1000 * sigma),
            [1000 * each for each in its],
            (),
        )
        for day, error, sigma, its in zip(days, errors, sigmas, shared.tolist(), strict=True)
    ]
    design = np.column_stack([np.ones(12), days])
    weights = np.linalg.inv(np.diag(sigmas**2) + shared @ shared.T)
    covariance = np.linalg.inv(design.T @ weights @ design)
    error_s, rate_s = covariance @ design.T @ weights @ errors
    _, error_ms, rate_ms, pivot_ms, sigma_ms, *_ = float32(
        f"tuple(best_error.fit_line([best_error.Found(*each) for each in {found}], 0, 2000))"
    )
    assert error_ms / 1000 == pytest.approx(error_s, abs=0.02)
    assert rate_ms / 1000 == pytest.approx(rate_s, abs=0.002)
    at_pivot = np.array([1, pivot_ms / 86_400_000])
    assert sigma_ms / 1000 == pytest.approx(np.sqrt(at_pivot @ covariance @ at_pivot), rel=0.01)


def test_the_interval_holds_for_a_week_on_random_passages():
    random = Random(5)
    passages = [timekeeping.random_passage(random)]
    claims = timekeeping.best_claims(random, passages, 60, timekeeping.SHARED_ARCMIN)
    assert len(claims) > 55 and timekeeping.percent_held(claims) >= 88


def test_what_lunars_share_does_not_average_away():
    lunars = [SODUS_BAY.replace(":58:00", f":58:{second:02}") for second in range(20)]
    one_lunar, *_, best = ask([*lunars, "accept use=best"])
    assert best["findings"] == 20 and best["interval_s"] > 2 * one_lunar["interval_s"] / 20**0.5


def test_nor_does_the_error_of_one_dr():
    lines = [with_fields(time_sight(n / 500, 20), drerror="10") for n in range(8)]
    first, *_, best = ask([*lines, "accept use=best"])
    assert best["interval_s"] > 0.9 * first["interval_s"]


def test_a_series_that_is_worked_again_counts_once():
    begin = "begin body=sun eye=3m lat=38 30N lon=41W"
    readings = [
        line.replace("2027-03-09 12", "2027-03-14 17").replace("time=12", "time=17")
        for line in FROM_NOTHING[1:-1]
    ]
    again = [line for number in (7, 3, 3) for line in (f"undo obs={number}", "end")]
    assert len(ask([begin, *readings, "end", *again, "clock"])[-1]["history"]) == 1


def test_a_combination_stands_for_its_two_lunars():
    opposite = "lunar body=hamal limb=far time=2025-08-18 08:01:24 dist=46 19.3 lat=43N lon=77W"
    *_, combined, best = ask(
        [SODUS_BAY, f"{opposite} ic=0.8 drerror=0", "combine", "accept use=best"]
    )
    assert (best["watch_error_s"], best["findings"]) == (combined["watch_error_s"], 1)


def test_a_doubted_finding_has_no_say_and_clock_shows_the_same():
    *_, clock, best = ask(
        [
            SODUS_BAY,
            with_fields(SODUS_BAY, time="2025-08-18 11:58:01", dist="59 28.8"),
            "clock",
            "accept use=best",
        ]
    )
    assert best["watch_error_s"] == clock["best_error_s"] == pytest.approx(83.8, abs=0.1)
    assert best["interval_s"] == clock["best_interval_s"] and "warnings" not in best


def test_findings_that_disagree_are_left_out_or_widen_it_and_it_says_so():
    lines = [time_sight(n / 1000, fast_s) for n, fast_s in enumerate((20, 300, 22, 18))]
    two, four = (ask([*lines[:count], "accept use=best"])[-1] for count in (2, 4))
    assert two["warning_codes"] == ["watch.findings_disagree"] and two["interval_s"] > 140
    assert four["warning_codes"] == ["watch.finding_left_out"]
    assert four["watch_error_s"] == pytest.approx(20, abs=0.5)


def test_lunars_a_day_apart_leave_the_rate_alone_and_accepting_twice_changes_nothing():
    lines = ["set rate=1.5", time_sight(0, 20), time_sight(1, 29), *["accept use=best"] * 2]
    *_, first, second = ask(lines)
    assert first == second and first["rate_s_per_day"] == 1.5
    assert first["note_codes"] == ["watch.rate_kept"]


def test_a_fitted_finding_is_not_urged_unless_it_is_then_worked_to_another_answer():
    fitted = [time_sight(0, 20), time_sight(0.001, 42, "deneb"), "accept use=best"]
    assert "input.time_sight_unused" not in applied(fitted, 0.01).get("warning_codes", ())
    mended = with_fields(SODUS_BAY, dist="59 20.8", watch="0", drerror="300")
    later = ask([SODUS_BAY, "accept use=best", mended, sight("vega")])[-1]
    assert "input.watch_error_unused" in later["warning_codes"]


def test_a_wild_rate_is_believed_once_it_is_clear():
    lines = [time_sight(0, 20), time_sight(2, 80), *["accept use=best"] * 2]
    *_, first, second = ask(lines)
    assert first["rate_s_per_day"] == pytest.approx(30, abs=0.2)
    assert first["warning_codes"] == ["watch.large_rate"]
    assert second["rate_interval_s_per_day"] >= first["rate_interval_s_per_day"] > 5


def test_the_interval_grows_more_slowly_once_the_rate_is_known():
    new, rated = [time_sight(0, 20)], [time_sight(-20, -20, "altair"), time_sight(0, 20)]
    soon, later = (applied([*new, "accept use=best"], days)["watch_interval_s"] for days in (0, 7))
    with_rate = applied([*rated, "accept use=best"], 7)
    assert later > 2 * soon and with_rate["watch_interval_s"] < 0.7 * later
    assert with_rate["watch_applied_s"] == pytest.approx(34, abs=0.3)
    assert "input.time_sight_unused" not in with_rate.get("warning_codes", ())


@pytest.mark.parametrize(
    "lines",
    [
        [f"clock time={DUSK}", "set watch=10 rate=-2"],
        [f"clock time={DUSK}", "set watch=10", "set rate=loses 2 s a day"],
        ["set watch=10 rate=-2s/day", sight("vega", fast_s=10)],
        [time_sight(0, 10), "accept", "set rate=-2"],
    ],
)
def test_the_rate_counts_from_when_the_error_was_found_typed_or_first_used(lines):
    assert applied(lines, 10)["watch_applied_s"] == pytest.approx(-10, abs=0.1)


def test_a_watch_error_that_is_given_is_for_that_time():
    line = sight("vega", DUSK + 10 * DAY) + " watch=7 rate=3"
    reply = ask([f"clock time={DUSK}", "set watch=10 rate=-2", line])[-1]
    assert reply["watch_applied_s"] == 7 and "input.rate_unused" in reply["note_codes"]


RATED = [f"clock time={DUSK - 10 * DAY}", "set rate=20"]


def test_a_fix_and_its_logbook_have_each_sight_at_its_own_error():
    morning = sight("sun", DUSK - DAY / 4, fast_s=195)
    *_, fix, as_set, log = ask(
        [*RATED, morning, *stars(3, fast_s=200), "fix speed=0", "fix speed=0 watch=0", "log"]
    )
    assert off_ship(fix) < 0.1 and "warnings" not in fix
    assert as_set["watch_applied_s"] == pytest.approx(200, abs=0.1)
    inputs = log["entries"][0]["inputs"]
    assert float(inputs["watch"]) == pytest.approx(195, abs=0.1) and "rate" not in inputs


def test_a_series_is_held_against_the_error_of_its_own_day():
    obs = [
        f"obs time=2025-08-18 11:58:00 {reading}"
        for reading in ("dist=59 18.8", "hbody=17 01.0 LL")
    ]
    series = [
        "begin body=sun ic=+0.8 eye=2.44 temp=17 lat=43 18.8N lon=76 37W drerror=5",
        *obs,
        "end",
    ]
    start = ["clock time=2025-08-08 11:58:00", "set watch=-216"]
    assert "lunar.disagrees_with_watch" in ask([*start, *series])[-1]["warning_codes"]
    assert "warnings" not in ask([*start, "set rate=30", *series])[-1]


@pytest.mark.parametrize(
    ("line", "field"),
    [
        ("set rate=121", "rate"),
        ("set rate=-2 slow", "rate"),
        ("set rate=2 s/week", "rate"),
        ("accept use=first", "use"),
        ("accept use=best", "use"),
        ("accept use=best last=3", "last"),
    ],
)
def test_bad_input_names_its_field(line, field):
    assert one(line)["field"] == field
