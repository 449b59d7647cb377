"""`lunarian.Navigator` on the desktop: its answers, its refusals and where it keeps its state."""

import copy
import json
import os
import pickle
import re
import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor
from datetime import UTC, date, datetime

import pytest

import lunarian
import support
from lunarian import Answer, Navigator, Refusal
from lunarian.core import errors
from lunarian.text.line import split_line
from lunarian_tools.measure.day import day_script
from lunarian_tools.paths import CHECKOUT
from sheet_support import LUNAR

DR = {"lat": 43.27, "lon": -76.98}


def refusal_of(call, *arguments, **keys):
    with pytest.raises(Refusal) as caught:
        call(*arguments, **keys)
    return caught.value


def python(code, **options):
    done = subprocess.run([sys.executable, "-c", code], capture_output=True, text=True, **options)
    assert (done.returncode, done.stderr) == (0, "")
    return done.stdout


@pytest.mark.parametrize("page", ["README.md", "docs/python.md"])
def test_the_manuals_programs_print_what_their_comments_say(page, tmp_path):
    code = "".join(re.findall(r"```python\n(.*?)```", (CHECKOUT / page).read_text(), re.S))
    shown = re.findall(r"print\(.*\)  # (.*)", code)
    assert shown and python(code, cwd=tmp_path).splitlines() == shown


def test_importing_lunarian_loads_no_more_until_a_name_is_used():
    loaded = "print(*sorted(m for m in sys.modules if m.startswith(('lunarian', 'serial'))))"
    code = f"import sys, lunarian\n{loaded}\nlunarian.Navigator().selftest()\n{loaded}"
    at_first, in_use = python(code).splitlines()
    assert len(at_first.split()) < 10 and not re.search("navigator|commands", at_first)
    assert "serial" not in in_use
    assert {"Navigator", "Refusal", "Answer"} <= set(dir(lunarian))
    assert not hasattr(lunarian, "Navigatr")


def test_a_days_work_gets_the_consoles_own_replies():
    script = [line for line in day_script() if not line.startswith(("keys", "clock"))]
    typed = "\n".join(["set format=json", *script])
    _, *replies = map(json.loads, support.lunarian("console", input=typed).stdout.splitlines())
    navigator = Navigator()
    for line, expected in zip(script, replies, strict=True):
        command, fields = split_line(line)
        try:
            answer = getattr(navigator, command)(**fields)
        except Refusal as refusal:
            answer = refusal.reply
        assert answer.as_json() == expected, line
        for name, kind in Answer.__annotations__.items():
            if name in answer and kind in (float, datetime):
                assert isinstance(answer[name], kind), f"{line}: {name}"


def test_times_and_dates_are_pythons_however_deep_they_lie():
    navigator = Navigator(**DR)
    utc = navigator.lunar(**LUNAR).utc
    assert utc == datetime(2025, 8, 18, 11, 56, 36, 190_000, UTC)
    (entry,) = navigator.log().entries
    assert entry.utc == navigator.clock().history[0].utc == utc
    assert entry.inputs["time"] == LUNAR["time"]
    assert navigator.run(entry.command, **entry.inputs).utc == utc
    twilight = navigator.twilight(date="2025-08-18")
    assert twilight.date == date(2025, 8, 18) and twilight.moonrise is None
    assert twilight.sunset.date() == date(2025, 8, 19) and twilight.stays_above.sun is None
    navigator.sight(body="sun", time=utc, alt=LUNAR["hbody"])
    navigator.sight(body="moon", time=utc, alt=LUNAR["hmoon"])
    assert navigator.fix().times == [utc, utc]


def test_a_field_that_the_reply_lacks_is_named_with_those_that_it_has():
    answer = Navigator().almanac(body="aries", time=LUNAR["time"])
    with pytest.raises(AttributeError, match="no hp_arcmin; it has body, utc, gha_deg"):
        _ = answer.hp_arcmin
    assert answer.get("hp_arcmin") is None and "hp_arcmin" not in answer
    assert answer["gha_deg"] == answer.gha_deg and "gha_deg" in dir(answer)
    for name in ("warnings", "warning_codes", "notes", "note_codes", "suspects", "mends"):
        assert getattr(answer, name) == []


def test_an_answer_offers_the_codes_of_its_warnings_and_notes():
    answer = Answer({"warnings": ["Weak."], "warning_codes": ["fix.weak_cut"], "note_codes": ["a"]})
    assert (answer.warning_codes, answer.note_codes) == (["fix.weak_cut"], ["a"])


def test_an_answer_can_be_read_and_copied_but_not_changed():
    answer = Navigator().lunar(**LUNAR)
    assert repr(answer).startswith("Answer(utc=datetime.datetime(2025, 8, 18, 11, 56, 36")
    assert re.match(r"utc +2025-08-18 11:56:36.190 UTC\nwatch_error_s +83.81\n", str(answer))
    assert re.search(r"\nnotes +The interval", str(answer))
    assert pickle.loads(pickle.dumps(answer)) == copy.deepcopy(answer) == answer
    answer.as_json()["notes"].clear()
    assert answer.as_json()["notes"]
    with pytest.raises(AttributeError):
        answer.watch_error_s = 0


def test_a_refusal_names_its_field_and_keeps_what_rework_needs():
    navigator = Navigator()
    refusal = refusal_of(navigator.lunar, **LUNAR | {"dist": "49 18.8"})
    assert Refusal is errors.Refusal
    assert refusal.field == refusal.suspects[0] == refusal.mends[0].suspect == "dist"
    assert str(refusal) == f"dist: {refusal.message}" and "12 hours" in refusal.message
    again = pickle.loads(pickle.dumps(refusal))
    assert (str(again), again.mends) == (str(refusal), refusal.mends)
    assert navigator.rework().watch_error_s == pytest.approx(83.8, abs=0.1)


def test_an_unknown_key_or_command_is_refused_with_the_nearest():
    navigator = Navigator()
    assert str(refusal_of(navigator.lunar, hmon=70)).endswith("key of lunar; did you mean hmoon?")
    assert refusal_of(navigator.almanac, dist=59).field == "dist"
    assert refusal_of(Navigator, eyes=2).field == "eyes"
    assert str(refusal_of(navigator.run, "lunr")).endswith("did you mean lunar?")


def test_a_setting_on_a_command_holds_for_that_command_alone():
    navigator = Navigator(eye=2, **DR)
    sight = {"body": "sun", "time": LUNAR["time"], "alt": LUNAR["hbody"]}
    assert navigator.sight(**sight, eye=20).ho_deg < navigator.sight(**sight).ho_deg
    assert navigator.set().eye_m == 2
    assert "eye" in navigator.help("lunar", eye=3).notes[0]


def test_from_is_spelt_with_an_underscore_or_passed_in_a_dictionary():
    navigator = Navigator(speed=0)
    found = navigator.lunar(**LUNAR).lat_deg
    assert navigator.dr(from_="fix").lat_deg == navigator.dr(**{"from": "fix"}).lat_deg == found
    assert refusal_of(navigator.dr, from_="fix", **{"from": "fix"}).field == "from"


def test_the_format_cannot_be_changed():
    assert Navigator(format="json").set().format == "json"
    assert refusal_of(Navigator, format="text").field == "format"


def test_two_navigators_share_nothing_and_leave_no_files(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    first, second = Navigator(eye=9), Navigator()
    assert [first.lunar(**LUNAR).entry for _ in range(3)] == [1, 2, 3]
    first.accept()
    assert (second.set().eye_m, second.set().watch_s, second.log().count) == (0, 0, 0)
    assert [entry.entry for entry in first.log(last=2).entries] == [2, 3]
    assert first.erase(entries=3).erased == 3 and first.log().entries == []
    assert os.listdir() == []


def test_navigators_in_several_threads_get_their_own_answers():
    def places(year):
        navigator = Navigator()
        times = [datetime(year, month, 1) for month in range(1, 13)]
        return [navigator.almanac(body="moon", time=time) for time in times]

    with ThreadPoolExecutor(4) as pool:
        years = range(1990, 2070, 10)
        assert list(pool.map(places, years)) == list(map(places, years))


def test_a_folder_keeps_the_state_for_the_next_program_and_the_console(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    with Navigator(folder="boat/log", eye=3) as navigator:
        monkeypatch.chdir(CHECKOUT)
        navigator.lunar(**LUNAR)
    assert repr(navigator) == "Navigator(folder='boat/log')"
    with pytest.raises(ValueError, match="closed"):
        navigator.log()
    later = Navigator(folder=tmp_path / "boat/log")
    assert later.set().eye_m == 3 and later.accept().watch_error_s == 83.81
    said = support.lunarian("console", "--flash", tmp_path / "boat/log", input="log format=json")
    assert json.loads(said.stdout)["count"] == 1


def test_two_navigators_on_one_folder_do_not_undo_each_others_work(tmp_path):
    first, second = Navigator(folder=tmp_path), Navigator(folder=tmp_path)
    assert [each.lunar(**LUNAR).entry for each in (first, second, first)] == [1, 2, 3]
    first.set(eye=3)
    second.set(ic=1)
    kept = Navigator(folder=tmp_path).set()
    assert (kept.eye_m, kept.ic_arcmin) == (3, 1)


def test_a_warning_about_the_first_settings_is_not_lost(tmp_path):
    Navigator(folder=tmp_path, **DR).begin(body="sun")
    with pytest.warns(UserWarning, match="open series"):
        Navigator(folder=tmp_path, eye=3)


def test_a_folder_or_a_port_that_cannot_be_used_is_refused(tmp_path):
    (tmp_path / "file").touch()
    for folder in (tmp_path / "file", tmp_path / "file/inside", "", 3, "a\0b"):
        assert refusal_of(Navigator, folder=folder).field == "folder"
    for port in (tmp_path / "nothing", tmp_path / "file", "", 3):
        refusal = refusal_of(Navigator, port=port)
        assert refusal.field == "port" and "--port" not in str(refusal)
    assert "not both" in str(refusal_of(Navigator, folder=tmp_path, port=tmp_path / "nothing"))
