"""Examples from books, almanacs and real sextants."""

import pytest

from support import SODUS_BAY, miles_from, one, seconds_between

TENTH = 0.1 / 60


@pytest.mark.parametrize(
    ("triangle", "exact"),
    [
        ((74.771389, 75.116667, 25.750833, 75.366667, 25.72), 74.619538),  # Norie, 1889
        ((108.700833, 54.199167, 6.459444, 54.7275, 6.333611), 108.458795),  # Mendoza y Ríos, 1797
        ((10, 80, 70, 80.173648, 70), 10.173648),  # NavList, 2006: one vertical circle
    ],
)
def test_triangles(triangle, exact):
    reply = one("clear dist={} hmoon={} hbody={} truemoon={} truebody={}".format(*triangle))
    assert reply["cleared_deg"] == pytest.approx(exact, abs=0.05 / 3600)


def test_sodus_bay():
    """From the manual of OpenCPN's celestial navigation plugin."""
    reply = one(SODUS_BAY)
    assert reply["watch_error_s"] == pytest.approx(83.9, abs=0.5)
    assert miles_from(reply, 43.314, -76.621) < 0.2
    assert "warnings" not in reply


def test_jupiter_at_sea():
    """From NavList."""
    reply = one(
        "lunar body=jupiter time=1999-01-26 22:19:32 dist=68 19.4 hmoon=66.155 UL hbody=45.37167 "
        "eye=19.14m lat=14 30N lon=61 40W"
    )
    assert reply["watch_error_s"] == pytest.approx(-2.1, abs=0.5)
    assert miles_from(reply, 14.570, -61.668) < 0.2


def test_proportional_logarithms():
    """From NavList."""
    reply = one("gmt time=2000-01-01 00:00 d1=84 35.2 d2=82 56.8 dist=83 00.0")
    assert reply["prop_log"] == 2623
    assert seconds_between(reply["utc"], "2000-01-01 02:54:08.8") == pytest.approx(0, abs=0.05)


def test_deneb_from_bowditch():
    reply = one(
        "sight body=deneb time=2016-03-09 08:58:27 alt=50 34.4 ic=+0.2 eye=68ft lat=39N lon=45W"
    )
    assert reply["ho_deg"] == pytest.approx(50 + 25.8 / 60, abs=TENTH)


def test_the_nautical_almanac():
    sun, moon = (
        one(f"almanac body={body} time=2025-01-04 05:00 dut1=0") for body in ("sun", "moon")
    )
    # The almanac shifts the Sun's GHA by up to 0.15′, so that it needs no v correction.
    assert sun["gha_deg"] == pytest.approx(253 + 45.9 / 60, abs=2 * TENTH)
    assert sun["dec_deg"] == pytest.approx(-22 - 41.6 / 60, abs=TENTH)
    assert (moon["gha_deg"], moon["dec_deg"]) == pytest.approx(
        (198 + 46.2 / 60, -10 - 24.6 / 60), abs=TENTH
    )
    assert moon["hp_arcmin"] == pytest.approx(58.7, abs=0.05)
