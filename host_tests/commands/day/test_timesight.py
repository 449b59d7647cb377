"""`timesight`, and the sights that have only half a DR or none."""

from datetime import timedelta
from random import Random

import pytest

from lunarian_tools.measure import timekeeping
from lunarian_tools.measure.noisy_lunars import random_occasion
from shots import DUSK, SHIP, sight
from support import SODUS_BAY, ask, one, seconds_between, with_fields

HERE = {"lat": str(SHIP.lat_deg), "lon": str(SHIP.lon_deg)}
AFTERNOON = DUSK - timedelta(hours=3)


def time_sight(body="arcturus", utc=DUSK, **options):
    return with_fields("time" + sight(body, utc, **options), drerror="0", **HERE)


@pytest.mark.parametrize("fast_s", [0, -359, 4000])
@pytest.mark.parametrize(
    ("body", "utc"),
    [("arcturus", DUSK), ("deneb", DUSK), ("sun", AFTERNOON), ("moon", DUSK - timedelta(hours=15))],
)
def test_a_perfect_altitude_gives_the_watchs_error(body, utc, fast_s):
    reply = one(time_sight(body, utc, fast_s=fast_s))
    assert reply["watch_error_s"] == pytest.approx(fast_s, abs=0.1)
    assert abs(seconds_between(reply["utc"], utc)) < 0.1 and 8 < reply["interval_s"] < 15
    assert ("timesight.large_watch_error" in reply.get("warning_codes", ())) == (fast_s > 900)


def test_its_interval_holds_on_noisy_sights():
    random = Random(6)
    claims = timekeeping.time_sights(random, [random_occasion(random) for _ in range(25)], 200)
    assert 91 <= timekeeping.percent_held(claims) <= 99


def test_it_counts_the_drs_error_and_says_so():
    reply = one(with_fields(time_sight(), drerror=None))
    assert reply["interval_s"] > 120 and "timesight.loose_dr" in reply["note_codes"]


def test_bears_picks_the_side_when_the_watch_is_hours_out():
    line = time_sight("sun", AFTERNOON, fast_s=-6 * 3600)
    assert one(f"{line} bears=west")["watch_error_s"] == pytest.approx(-6 * 3600, abs=0.1)


def test_it_is_a_finding_but_no_lunar():
    lines = [SODUS_BAY, time_sight(fast_s=80), sight("vega"), "combine", "accept", "clock"]
    _, _, later, combined, accepted, clock = ask(lines)
    assert "input.time_sight_unused" in later["warning_codes"]
    assert combined["field"] == "command" and len(clock["history"]) == 2
    assert accepted["watch_error_s"] == pytest.approx(80, abs=0.1)


@pytest.mark.parametrize(
    ("line", "suspect"),
    [
        (time_sight(fast_s=80, off_arcmin=60), "alt"),
        (time_sight("sun", AFTERNOON, fast_s=80).replace(" LL", " UL"), "alt"),
        (time_sight(fast_s=80 + 3600), "time"),
    ],
)
def test_a_slip_is_named_and_reworked_when_the_watch_is_known(line, suspect):
    _, doubted, mended = ask(["set watch=80", line, "rework"])
    assert doubted["suspects"][0] == suspect
    assert mended["watch_error_s"] == pytest.approx(80, abs=0.2) and mended["reworked"]


@pytest.mark.parametrize(
    ("line", "field"),
    [
        (time_sight("antares"), "alt"),
        (time_sight("polaris"), "alt"),
        (time_sight(off_arcmin=2400), "alt"),
        (time_sight() + " bears=north", "bears"),
        (with_fields(time_sight(), lon=None), "lon"),
        (with_fields(time_sight(), body="aries"), "body"),
        (with_fields(time_sight(), lat="87N", lon="0", alt="19 10"), "lat"),
        (with_fields(sight("vega"), lon=None), "bears"),
        (
            with_fields(
                sight("antares", DUSK - timedelta(minutes=40)), lon=None, bears="east", lat="43.3"
            ),
            "alt",
        ),
        ("noon date=2025-08-18 alt=59 32.8 LL bears=north", "lon"),
        ("noon date=2025-08-18 alt=59 32.8 LL bears=west lon=77W", "bears"),
    ],
)
def test_bad_input_names_its_field(line, field):
    assert one(line)["field"] == field


@pytest.mark.parametrize(("body", "bears"), [("arcturus", "west"), ("deneb", "E")])
def test_a_sight_with_a_latitude_alone_gives_the_longitude(body, bears):
    reply = one(with_fields(sight(body), lat=HERE["lat"], lon=None, bears=bears))
    assert reply["line_lon_deg"] == reply["lon_deg"] == pytest.approx(SHIP.lon_deg, abs=0.0003)
    assert "intercept_nm" not in reply and reply["error_nm"] > 3


@pytest.mark.parametrize("body", ["sun", "altair"])
def test_noon_needs_no_longitude_if_it_is_timed_or_of_a_star(body):
    plan = one(f"noon body={body} date=2025-08-18 lat=43.3 lon=-76.6")
    when = f"time={plan['transit_utc']}" if body == "sun" else "date=2025-08-18"
    reply = one(f"noon body={body} {when} bears=south alt={plan['alt_deg']} {plan['limb'] or ''}")
    assert reply["lat_deg"] == pytest.approx(43.3, abs=0.0003)
    assert (reply["transit_utc"] is None) == (body == "altair")
