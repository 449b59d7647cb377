"""What the day's commands share: the cases, the reference, the DR, the watch and bad input."""

import json
from datetime import date, datetime, timedelta

import pytest

from lunarian.commands.catalogue import COMMANDS
from lunarian.text.line import split_line
from lunarian_tools.measure import day_accuracy
from lunarian_tools.measure.simulator import ask, console_text
from lunarian_tools.reference import events
from lunarian_tools.reference.sextant import Observer
from support import CASES, check_case, one, seconds_between, with_fields

HERE = "eye=2.44m ic=+0.8 lat=43 16.1N lon=76 58.8W"
LINES = {
    "noon": f"noon date=2025-08-18 alt=59 22.0 LL {HERE}",
    "twilight": "twilight date=2025-08-18 lat=43 16.1N lon=76 58.8W",
    "sky": f"sky time=2025-08-19 00:40:00 {HERE}",
    "identify": f"identify time=2025-08-19 00:40:00 alt=75 10 azimuth=100 {HERE}",
    "compass": "compass body=sun time=2025-08-18 11:58:00 bearing=99.5 lat=43 16.1N lon=76 58.8W",
    "check": "check body=vega body2=altair time=2025-08-19 02:00:00 dist=34 10.6 ic=+0.8 "
    "lat=43 16.1N lon=76 58.8W",
}
WITH_A_READING = "noon", "identify", "compass", "check"


@pytest.mark.parametrize(
    "case", json.loads((CASES / "day.json").read_text()), ids=lambda case: case["kind"]
)
def test_case(case):
    check_case(case)


def test_random_cases_against_the_reference():
    errors = day_accuracy.measured(25, seed=10)
    for name, (_, target) in day_accuracy.TARGETS.items():
        assert max(map(abs, errors[name])) <= target, name


def test_the_report_marks_a_miss(monkeypatch):
    monkeypatch.setitem(day_accuracy.TARGETS, "noon, transit", (" s", 1e-9))
    (missed,) = (line for line in day_accuracy.report(2, seed=1) if "MISSED" in line)
    assert "noon, transit" in missed


@pytest.mark.parametrize("command", LINES)
def test_a_good_one_is_not_warned_of_and_fits_the_console(command):
    assert not {"error", "warnings"} & one(LINES[command]).keys()
    text = console_text(f"{LINES[command]} zone=UTC-4 watch=-3\n".encode())
    assert "Error" not in text and "~" not in text and max(map(len, text.splitlines())) <= 40


@pytest.mark.parametrize("command", LINES)
def test_the_dr_follows_the_track_and_a_reading_is_logged_with_it(command):
    track = "dr time=2025-08-17 17:00:00 lat=43 16.1N lon=79W course=90 speed=4"
    line = with_fields(LINES[command], lat=None, lon=None)
    _, reply, log = ask([track, line, "log"])
    utc = reply.get("utc") or reply.get("transit_utc") or "2025-08-18T17:07:00"
    _, dr = ask([track, f"dr time={utc}"])
    assert reply["dr_lon_deg"] == pytest.approx(dr["lon_deg"], abs=0.002) and dr["lon_deg"] > -77.5
    entries = [each for each in log["entries"] if each["command"] == command]
    assert len(entries) == (command in WITH_A_READING)
    for entry in entries:
        again = one(with_fields(command, **entry["inputs"]))
        for name in {"lat_deg", "error_deg", "error_arcmin", "dr_lon_deg"} & reply.keys():
            assert again[name] == pytest.approx(reply[name], abs=0.002)


def test_each_twilight_is_for_the_ships_place_at_its_own_time():
    start, day = Observer(50, -30), date(2026, 3, 1)
    track = "dr time=2026-03-01 00:00:00 lat=50N lon=30W course=60 speed=20"
    _, reply = ask([track, f"twilight date={day}"])
    for name in ("sunrise", "nautical_dusk", "moonrise"):
        hours = seconds_between(reply[name], datetime(2026, 3, 1)) / 3600
        truth = events.twilight(day, start.sailed(60, 20 * hours))[name]
        assert abs(seconds_between(reply[name], truth)) < 15


@pytest.mark.parametrize("command", ["sky", "identify", "compass", "check"])
def test_a_time_is_the_watchs(command):
    _, fields = split_line(LINES[command])
    fast = datetime.fromisoformat(fields["time"]) + timedelta(seconds=200)
    _, reply = ask(["set watch=200", with_fields(LINES[command], time=fast)])
    assert reply.pop("watch_applied_s") == 200 and "watch error" in reply.pop("notes")[0]
    right = one(LINES[command])
    assert reply.pop("note_codes") == ["applied.watch_error", *right.pop("note_codes", ())]
    right.pop("notes", None)
    assert reply == right


@pytest.mark.parametrize(
    ("command", "shown"), [("noon", "13:15:01 by"), ("twilight", "09:46      05:50")]
)
def test_a_time_foretold_is_given_by_the_watch_too(command, shown):
    line = with_fields(LINES[command], watch="200", zone="UTC-4")
    assert one(line)["watch_ahead_s"] == 200 - 4 * 3600
    assert shown in console_text(f"{line}\n".encode())


@pytest.mark.parametrize("command", ["noon", "twilight"])
@pytest.mark.parametrize(("lon", "day"), [("179E", "2025-08-19"), ("179W", "2025-08-18")])
def test_with_no_date_it_is_the_local_one_by_the_clock(command, lon, day):
    line = f"{command} lat=10S lon={lon}"
    _, by_clock, by_time = ask(["clock time=2025-08-18 22:00:00", line, line + " time=22:00"])
    assert by_clock == by_time == one(f"{line} date={day}") and by_clock["date"] == day


@pytest.mark.parametrize("command", LINES)
def test_a_setting_is_used_or_said_to_have_no_effect(command):
    unusual = {
        "dut1": "50", "leap": "200", "temp": "40C", "pressure": "900hPa", "height": "5000m",
        "ic": "5", "arc": "0 5", "eye": "30m", "horizon": "bubble", "shore": "0.2",
        "zone": "UTC+1", "watch": "300", "drerror": "0", "course": "90", "speed": "9",
    }  # fmt: skip
    line = LINES[command]
    if command == "noon":
        line = with_fields(line, lat="43 30N")  # which a DR with no error does not agree with
    if command == "identify":
        line = with_fields(line, alt="74 23")  # likewise
    plain, *others = ask([line, *(with_fields(line, **{k: v}) for k, v in unusual.items())])
    for key, reply in zip(unusual, others, strict=True):
        is_idle = f"No effect on {command}: {key}." in reply.get("notes", ())
        assert is_idle == (key not in COMMANDS[command].uses)
        # These bear only on the Moon or a planet, which most of the lines do not take.
        if key not in ("leap", "height"):
            assert reply | {"entry": 0} != plain | {"entry": 0}, key


BAD = [
    ("noon", {"date": None}, "date", "clock is unset"),
    ("noon", {"date": "2025-02-30"}, "date", "2025-02-30"),
    ("noon", {"date": "12:00"}, "date", "date alone"),
    ("noon", {"date": "2090-01-01"}, "date", "no almanac"),
    ("noon", {"time": "2025-08-18 12:00"}, "time", "give one"),
    ("noon", {"alt": "59 22.0"}, "alt", "LL or UL"),
    ("noon", {"alt": "95 00 LL"}, "alt", "over 90"),
    ("noon", {"alt": "5 00 LL"}, "alt", "beyond the pole"),
    ("noon", {"body": "aries"}, "body", "cannot be sighted"),
    ("noon", {"bears": "east"}, "bears", "north or south"),
    ("noon", {"transit": "middle"}, "transit", "upper"),
    ("noon", {"lat": None}, "bears", "no DR latitude"),
    ("noon", {"lon": None}, "lon", "missing"),
    ("twilight", {"date": "1960-01-01"}, "date", "no almanac"),
    ("twilight", {"lat": None}, "lat", "missing"),
    ("twilight", {"body": "sun"}, "body", "not a key"),
    ("sky", {"time": "2025-08-19"}, "time", "time of day"),
    ("sky", {"lat": "91N"}, "lat", "range"),
    ("identify", {"alt": None}, "alt", "missing"),
    ("identify", {"azimuth": None}, "azimuth", "missing"),
    ("identify", {"azimuth": "361"}, "azimuth", "range"),
    ("compass", {"bearing": None}, "bearing", "missing"),
    ("compass", {"bearing": "-3"}, "bearing", "range"),
    ("compass", {"body": "aries"}, "body", "cannot be sighted"),
    ("check", {"body2": None}, "body2", "missing"),
    ("check", {"body2": "vega"}, "body2", "the same"),
    ("check", {"body": "moon"}, "body", "a disc"),
    ("check", {"body2": "acrux"}, "body2", "below the horizon"),
    ("check", {"dist": "34 10.6 near"}, "dist", "centres"),
    ("check", {"checks": "old"}, "checks", "new"),
]


@pytest.mark.parametrize(("command", "changes", "field", "words"), BAD)
def test_bad_input_names_its_field_and_is_not_logged(command, changes, field, words):
    reply, log = ask([with_fields(LINES[command], **changes), "log"])
    assert reply["field"] == field and words in reply["error"]
    assert log["entries"] == []


@pytest.mark.parametrize("lat", ["90N", "90S", "0"])
@pytest.mark.parametrize("day", ["1972-01-01", "2080-12-31"])
def test_the_ends_of_the_earth_and_of_the_almanac(lat, day):
    lines = []
    for line in LINES.values():
        when = {"date": day} if "date=" in line else {"time": f"{day} 12:00:00"}
        lines += [with_fields(line, lat=lat, lon=lon, **when) for lon in ("180E", "0")]
    for line, reply in zip(lines, ask(lines), strict=True):
        assert reply.get("field") in (None, "alt", "body", "body2"), (line, reply)
