"""Properties of the angles, times, logarithms and the triangle, in float32."""

import math
import re
from datetime import datetime, timedelta

import pytest
from hypothesis import assume, example, given
from hypothesis import strategies as st

from lunarian_tools.reference.atmosphere import Air
from lunarian_tools.reference.solve import clear_triangle_deg
from support import case_rows

DEGREE = 3_600_000
angles = st.integers(-180 * DEGREE, 180 * DEGREE)


def radians(mas):
    return math.radians(mas / DEGREE)


@given(st.integers(1, 2**30 - 1))
def test_logarithms(float32, number):
    assert float32(f"log({number})") == pytest.approx(1e7 * math.log10(number), abs=4)
    back = float32(f"round(antilog(log({number})) * 1024)") / 1024
    assert back == pytest.approx(number, rel=1.5e-6, abs=1e-3)


@given(angles.filter(lambda mas: 0 < abs(mas) < 180 * DEGREE))
def test_log_sines(float32, mas):
    assert float32(f"log_sin({mas})") == pytest.approx(
        1e7 * math.log10(abs(math.sin(radians(mas)))), abs=4
    )


@given(st.integers(1, 3 * DEGREE))
def test_proportional_logarithms(float32, mas):
    assert float32(f"proportional_log({mas})") == pytest.approx(
        1e7 * math.log10(3 * DEGREE / mas), abs=4
    )


@given(angles)
def test_sines_and_arctangents(float32, mas):
    sine, cosine = (each / 2**28 for each in float32(f"[round(x * 2**28) for x in sin_cos({mas})]"))
    assert (sine, cosine) == pytest.approx(
        (math.sin(radians(mas)), math.cos(radians(mas))), abs=1e-7
    )
    assert abs(float32(f"wrap(arctan(*sin_cos({mas})) - {mas})")) < 30


@given(angles, st.integers(1, 3))
@example(33 * DEGREE - 6, 3)  # 32° 59.9999′
@example(-DEGREE // 2, 1)
@example(-1, 1)
def test_an_angle_prints_with_minutes_under_60_and_reads_back(float32, mas, places):
    for names in ("()", "LONGITUDE"):
        text = float32(f"degrees_minutes({mas}, {places}, {names})")
        assert re.fullmatch(r"-?\d{1,3}°[0-5]\d\.\d+'[EW]?", text)
        assert abs(float32(f"parse('lon', {text!r})") - mas) <= 30_000 / 10**places


@given(st.datetimes(datetime(1551, 1, 1), datetime(2648, 1, 1)))
@example(datetime(1999, 12, 31, 23, 59, 59, 996_000))
@example(datetime(2100, 2, 28, 23, 59, 59, 999_000))
def test_a_time_prints_and_reads_as_python_has_it(float32, moment):
    ms = (moment - datetime(2000, 1, 1)) // timedelta(milliseconds=1)
    rounded = datetime(2000, 1, 1) + timedelta(milliseconds=(ms + 5) // 10 * 10)
    assert float32(f"iso_text({ms})") == rounded.isoformat(timespec="milliseconds")[:-1] + "Z"
    assert float32(f"parse('time', {moment.isoformat(timespec='milliseconds')!r})") == (
        *divmod(ms, 86_400_000),
        None,
    )


@given(
    st.floats(0.5, 89.5),
    st.floats(0.5, 89.5),
    st.one_of(st.sampled_from([0, 180]), st.floats(0, 180)),
    st.floats(0, 1),
)
def test_the_triangle_to_its_edges(float32, moon, body, apart, share):
    """Bodies on one vertical circle, on either side of the zenith, are ordinary cases."""
    h1, h2 = math.radians(moon), math.radians(body)
    cosine = math.sin(h1) * math.sin(h2) + math.cos(h1) * math.cos(h2) * math.cos(
        math.radians(apart)
    )
    distance = math.degrees(math.acos(min(cosine, 1)))
    assume(2 <= distance <= 150)
    true = moon + share * math.cos(h1), body - 0.016 / math.tan(h2 + 0.03)
    whole = [round(each * DEGREE) for each in (distance, moon, body, *true)]
    exact = clear_triangle_deg(*(each / DEGREE for each in whole))
    assert float32(f"Triangle(*{whole}).cleared") == pytest.approx(exact * DEGREE, abs=50)


def test_refraction_matches_the_cases(float32):
    for row in case_rows("refraction.csv"):
        altitude = float(row["apparent_alt_deg"])
        found = float32(
            f"Air({row['temp_c']}, {row['pressure_hpa']}).refraction({round(altitude * DEGREE)})"
        )
        assert found / 1000 == pytest.approx(
            float(row["refraction_arcsec"]), abs=0.02 if altitude >= 5 else 0.5
        )


@given(st.floats(5, 90), st.integers(-40, 50), st.integers(500, 1100))
def test_refraction_in_all_allowed_weather(float32, altitude, temp_c, pressure_hpa):
    air, mas = f"Air({temp_c}, {pressure_hpa})", round(altitude * DEGREE)
    lift = float32(f"{air}.refraction({mas})")
    assert lift / 1000 == pytest.approx(
        Air(temp_c, pressure_hpa).refraction_deg(altitude) * 3600, abs=0.3
    )
    assert abs(float32(f"{air}.apparent({mas - lift})") - mas) < 30
