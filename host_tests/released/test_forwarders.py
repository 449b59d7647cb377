"""The released functions and methods that have bodies of their own in released/."""

import importlib
import json

import pytest

from lunarian.almanac.sky import Almanac, Sky
from lunarian.almanac.span import span_for
from lunarian.board.clock import Clock
from lunarian.commands.reply import Reply
from lunarian.commands.request import Request
from lunarian.commands.session import Session
from lunarian.core import loader
from lunarian.core.angles import DEGREE, MINUTE
from lunarian.core.errors import Refusal
from lunarian.core.times import DAY_MS, day_number
from lunarian.handheld.marks import Mark
from lunarian.navigation.altitude import Altitude, Conditions, View
from lunarian.navigation.fix import Line, running_fix
from lunarian.navigation.lunar import Lunar
from lunarian.navigation.position import Site
from lunarian.navigation.refraction import Air
from lunarian.navigation.series import Distance, Series
from lunarian.store.shelf import Shelf
from lunarian.text.line import split_line
from lunarian_tools.measure.simulator import run_script
from lunarian_tools.paths import TABLES
from shots import stars
from support import ON_BOARD, SODUS_BAY, with_fields

WATCH_MS = day_number(2025, 8, 18) * DAY_MS + 43_080_000
SITE = Site(155_766_000, -277_128_000)
CONDITIONS = Conditions(Air(17, 1013), 48_000, 2.44, False, 0)
SUN = "sight body=sun time=2025-08-18 11:58 alt=17 01.0 LL"
MOON = "sight body=moon time=2025-08-18 11:58:00 alt=70 04.0 LL"


def old(module):
    return importlib.import_module(f"lunarian.{module}")


@pytest.fixture
def session(tmp_path):
    session = Session(Shelf(str(tmp_path)), Clock())
    session.run(*split_line("set eye=2.44m lat=43 16.1N lon=76 58.8W"))
    return session


def sodus_bay(distance=213_528_000, moon=252_240_000):
    altitudes = [Altitude(each, -1, CONDITIONS) for each in (moon, 61_260_000)]
    return Lunar(Almanac(WATCH_MS), CONDITIONS, SITE, "sun", False, WATCH_MS, distance, altitudes)


def test_warnings_notes_and_notices_are_lists_of_sentences_that_can_be_added_to(session):
    reply = session.run(*split_line(SUN))
    assert reply.warnings == ["The time has no seconds: it may be a minute out."]
    reply.warn("Mine.", "alt")
    reply.notes += ["One.", "Two."]
    reply.put("own", "[1]")
    reply.put("several", ["1", "2"])
    said = json.loads("".join(reply.json_pieces()))
    assert said["warnings"][1:] == ["Mine."] and said["suspects"] == ["time", "alt"]
    assert (said["notes"], said["own"], said["several"]) == (["One.", "Two."], [1], [1, 2])
    session.shelf.notices.append("Lost.")
    session.shelf.notices.clear()
    session.shelf.notices.append("Kept.")
    assert session.run("set", {}).warnings == ["Kept."]


def test_the_history_of_watch_errors(session):
    history, shelf, reply = old("commands.history"), session.shelf, Reply()
    finding = history.Finding(WATCH_MS, 83_800, 20_000, -551)
    known = history.Circumstances(48_000, False, 1, 2, ["dist"], ["Far; out | 5%."])
    history.add_finding(shelf, finding, known)
    assert history.findings(shelf) == [finding] and history.is_doubted(shelf, finding)
    assert history.circumstances_of(shelf, finding) == known
    assert history.circumstances_of(shelf, history.Finding(1, 2, 3, 4)) is None
    history.repeat_doubts(shelf, finding, reply)
    assert (reply.warnings, reply.suspects) == (["Far; out | 5%."], ["dist"])
    history.trust_watch(shelf, 83_800, 5000, WATCH_MS)
    assert history.watch_interval_ms(shelf, 83_800, WATCH_MS + DAY_MS) == 7000


def test_a_lunar_is_solved_remembered_and_made_the_dr(session):
    verdict, reply, lunar = old("commands.verdict"), Reply(), sodus_bay()
    trial, standing = verdict.solved(lunar, reply)
    assert WATCH_MS - trial.utc_ms == pytest.approx(83_900, abs=500)
    assert lunar.solve()[0].utc_ms == trial.utc_ms
    verdict.remember(session, lunar, trial, 20_000)
    assert session.run("accept", {})["watch_error_s"].ms == WATCH_MS - trial.utc_ms
    reckoned, request = old("commands.reckoned"), Request(session, "dr", {})
    reply.warn("Mine.")
    reckoned.remember_position(request, reply, trial.utc_ms, standing.site, MINUTE)
    assert not reckoned.has_track(session.shelf)
    dr = session.run("dr", {"from": "fix", "speed": "0"})
    assert dr["lat_deg"].mas == standing.site.lat and reckoned.has_track(session.shelf)
    assert dr.warnings == ["That position was doubted. Mine."]


@pytest.mark.parametrize(
    ("figures", "field"), [({"distance": 20 * DEGREE}, "dist"), ({"moon": 85 * DEGREE}, "hbody")]
)
def test_a_lunar_that_cannot_be_solved_is_refused(figures, field):
    with pytest.raises(Refusal) as refused:
        old("commands.verdict").solved(sodus_bay(**figures), Reply())
    assert refused.value.field == field


def test_a_series_leaves_its_findings_on_itself():
    distances = [Distance(n + 1, WATCH_MS + n, 213_528_000 + 300_000 * (n == 2)) for n in range(6)]
    run = 0, 0, WATCH_MS
    series = Series(Almanac(WATCH_MS), CONDITIONS, SITE, "sun", False, run, distances, [])
    assert series.solve()[0].utc_ms == series.reduce().trial.utc_ms
    assert series.rejected == [3] and series.sigma_ms > 0


def test_the_steps_of_a_view_and_of_a_position():
    lunar, span = sodus_bay(), span_for(WATCH_MS)
    assert span.hold_stars(True) is None
    trial = lunar.reduce().trial
    sky = Sky(lunar.almanac, trial.utc_ms)
    views = [View(sky.place(name), CONDITIONS) for name in ("moon", "sun")]
    assert (
        lunar.locate(trial.utc_ms, list(zip(views, lunar.measured, strict=True))).apart(trial.site)
        < MINUTE
    )
    moon = View(sky.place("moon"), CONDITIONS).calculate(SITE)
    true = moon.true
    moon.stand_at(SITE)
    moon.add_parallax(moon.airless)
    assert moon.true == pytest.approx(true, abs=50) and moon.refract() == moon.apparent


def test_stored_sights_are_read_and_gathered(session):
    for line in (SUN, MOON):
        session.run(*split_line(line))
    lines, shelf = old("commands.sight_lines"), session.shelf
    sun, moon = shelf.ends("sights")
    assert lines.watch_time_ms(sun) == WATCH_MS and lines.text_under(b"body", moon) == b"moon"
    assert lines.Reader(session).request_for(sun).need("body") == "sun"
    assert session.restored(moon).command == "sight"
    lines.keep_doubts(shelf, moon, [lines.Doubt("Mine.", ["alt"])])
    assert list(lines.doubts_of(shelf, moon)) == [("Mine.", ["alt"])]
    assert [each.suspects for each in lines.doubts_of(shelf, sun)] == [["time"]]
    fix, rounds = Request(session, "fix", {"eye": "9m"}), old("commands.rounds")
    assert rounds.Gatherer(fix).request_for(sun).get("eye") == 9000
    gathered = rounds.gather(fix)
    assert [sight.number for sight in gathered.sights] == [2, 1]
    passage = old("commands.fix_round").checked_passage(fix, Reply(), gathered)
    reply, answer = Reply(), old("commands.fix_answer").answer
    answer(fix, gathered, passage=passage, reply=reply, lesser=Reply())
    assert reply["sights"] == [1, 2]
    lines = [Line(sight.view, sight.measured, (0, 0, 0)) for sight in gathered.sights]
    assert 2.45 * MINUTE < running_fix(lines, SITE)[0].error() < 6 * MINUTE


def test_a_slip_in_one_sight_is_offered(session):
    request, reply = (
        Request(session, *split_line(MOON.replace("70 04", "80 04") + " watch=83.8")),
        Reply(),
    )
    view, measured, _ = old("commands.kept_sights").sighted(request, WATCH_MS - 83_800)
    dr = old("commands.reckoned").dr_at(request, WATCH_MS)
    old("commands.sight_mends").mend_sight(
        request, reply, view.observe(measured, SITE), dr, 600_000
    )
    assert reply.mends[0].change == "the altitude 10° less"


def test_the_slips_of_a_sight_are_listed_weighed_and_worded(session):
    mends, altitudes = old("commands.sight_mends"), old("judging.altitudes")
    request = Request(session, *split_line(MOON.replace("70 04", "71 04") + " watch=83.8"))
    view, measured, _ = old("commands.kept_sights").sighted(request, WATCH_MS - 83_800)
    case = mends.case_of(request, view.observe(measured, SITE), SITE, 15 * MINUTE, None)
    best = altitudes.likeliest(altitudes.slips_in(case))[0]
    assert (best.key, best.amount, best.words) == ("alt", -DEGREE, "1°")
    assert (mends.change_text(request, best), mends.suspect_of(best)) == (
        "the altitude 1° less",
        "alt",
    )
    assert mends.mending_values(request, best)["alt"] == (252_240_000, -1)
    assert mends.mended(request.typed, mends.mending_fields(request, best))["alt"].startswith(
        "70°04.0"
    )
    wide = altitudes.Case(*case[:4], 180 * DEGREE, *case[5:])
    said = {mends.change_text(request, slip) for slip in altitudes.slips_in(wide)}
    assert said >= {"the Moon's UL", "the time an hour later", "the DR south", "the DR east"}
    assert said >= {"the height of eye in feet", "the artificial horizon"}
    assert altitudes.wrong_stars([case]) == [[]]


def test_a_wrong_star_and_the_suspects_of_a_round(session):
    lines = [with_fields(line, drerror=10, lat=43.3, lon=-76.6) for line in stars(3)]
    for line in (lines[0], with_fields(lines[1], body="vega"), lines[2]):
        session.run(*split_line(line))
    request = Request(session, "fix", {})
    gathered = old("commands.rounds").gather(request)
    round_ = old("navigation.round").Round(gathered.sights)
    worst = old("judging.blunders").suspects_in(round_, round_.fix(), [])[0]
    vega = Request(session, *split_line(with_fields(lines[1], body="vega")))
    case = old("commands.sight_mends").case_of(vega, worst.view, worst.site, worst.reach, None)
    (slips,) = old("judging.altitudes").wrong_stars([case])
    assert worst.sight.number == 2 and min(slips).amount == "altair"


def test_the_slips_of_a_lunar_are_listed_and_ranked():
    figures = {"body": "sun", "limb": "near", "ic": 48_000, "eye": 2440, "horizon": "sea"}
    figures |= {"shore": 0, "lat": SITE.lat, "lon": SITE.lon}
    angles = {
        "dist": (213_528_000 + DEGREE, 0),
        "hmoon": (252_240_000, -1),
        "hbody": (61_260_000, -1),
    }
    reading = old("commands.request").Reading
    readings = {kind: reading(WATCH_MS, kind, *each, False) for kind, each in angles.items()}
    slips = old("judging.lunar_slips")
    assert {"limb": "far"} in [slip.changes for slip in slips.slips_of(figures, readings)]
    assert slips.wrong_body("vega", "sun").mend(readings["hbody"]).limb == 0
    known = old("judging.lunar").Known(15 * MINUTE, 80_000, 10_000)
    (_, best), *_ = old("judging.screening").likely_slips(sodus_bay(), known, figures, readings)
    assert best.suspect == "dist" and best.mend(readings["dist"]).angle == 213_528_000


def test_misreadings_are_offered_as_mends_that_can_be_unpacked(session):
    weighing, reply, request = old("commands.weighing"), Reply(), Request(session, "noon", {})
    more, less = weighing.misreadings("alt", 0, str, old("judging.slips").ALTITUDE_SLIPS[:1])
    outcomes = [
        weighing.Outcome(more, request, 2, "far"),
        weighing.Outcome(less, request, 0.5, "near"),
    ]
    weighing.offer_likeliest(reply, outcomes)
    assert [tuple(mend) for mend in reply.mends] == [
        ("alt", "a reading 30'~less", "near", "noon", {}, None)
    ]


def test_requests_and_their_helpers(session):
    module, observing, reply = old("commands.request"), old("commands.observing"), Reply()
    assert module.is_declared("fix") and not module.is_declared("fox")
    assert module.checker().declared("fix") is module.COMMANDS["fix"]
    assert "2.4m" in old("text.line").hint("eye") and old("text.hints").expected("ear") == "nothing"
    assert old("text.line").parser().value_of("eye", "3m") == 3000
    assert session.prepare("set", after=()) is session.read_ahead({}) is None
    request = Request(session, "set", {"eye": "3m"})
    assert request.extend({"eye": "3m", "temp": "20C"}) and not request.extend({"eye": "4m"})
    session.change(request)
    assert (session.settings["eye"], session.settings["temp"]) == (3000, 20_000)
    assert observing.put_position(reply, observing.reckoning(request)) == "43°16.1'N 76°58.8'W"
    sky = Sky(Almanac(WATCH_MS), WATCH_MS - DAY_MS // 6)
    for limb in (-1, 1):
        observing.note_unlit_limb(
            reply, View(sky.place("moon"), CONDITIONS), limb, SITE, sky.place("sun")
        )
    assert reply.warnings == ["The Moon's upper limb is not fully lit: check LL or UL."]
    text = old("text.reply")
    assert text.record([("a", text.array(["1", text.quote("b")]))]) == '{"a": [1, "b"]}'


def test_a_mark_as_a_line():
    line = Mark(5, "sight", {"alt": "17 01.0"}).line()
    assert line == "M1|5|sight|alt=17 01.0" and old("handheld.marks").restored(line).line() == line


def test_the_ways_to_load_a_module_and_to_make_room(tmp_path):
    for load in (loader.load, loader.borrow, loader.load_in_passing):
        assert load("lunarian.core.statistics").hypotenuse(3, 4) == 5
    outcomes = [MemoryError, None]

    def short_at_first(word):
        if error := outcomes.pop(0):
            raise error
        return word

    assert loader.with_room(short_at_first, "fonts") == "fonts"
    with loader.opened(str(tmp_path / "file"), "w") as file:
        assert file.write("text") == 4
    heap = old("core.heap")
    assert loader.make_room(1000) and heap.tidy() > 0 and not heap.collect_ahead(True)
    advice = loader.rest, loader.clear_decks, loader.let_go, heap.let_fill, heap.note_garbage
    assert not any(give() for give in (*advice, heap.is_in_pause)) and not heap.be_sparing(True)


def test_screens_open_by_their_old_paths(tmp_path):
    assert run_script(ON_BOARD / "released_screens.py", TABLES, tmp_path).splitlines() == [
        "Sun", "Lunar", "Sight", "No answer", "1 Lunar", "Setup", "Clock and watch", "Watch",
        "Unchecked", "My menu", "Readings off",
        "True True True", "'' 1", "2025-08-18T11",
    ]  # fmt: skip


def frames_and_result(flow, keys):
    frames = [next(flow)]
    with pytest.raises(StopIteration) as stop:
        for key in keys:
            frames.append(flow.send(key))
    return [" ".join(frame) for frame in frames], stop.value.value


def test_the_widgets_of_sixteen_columns_still_take_keys(session):
    widgets = old("handheld.widgets")
    assert frames_and_result(widgets.choose("Body", ["Sun", "Moon", "Mars"]), "C2B#")[1] == 1
    editing = widgets.edit("Distance", "___°__._'", "059188", ("LL", "UL"), 0)
    assert frames_and_result(editing, "2039*CAC#")[1] == ("059203", 1)
    reply = session.run(*split_line(SODUS_BAY.replace("11:58:00", "11:58")))
    frames, key = frames_and_result(widgets.tell(reply, "Lunar"), "#CC#")
    assert "WARNING 1/1" in frames[1] and "Watch 83.8" in frames[2] and frames[3] != frames[2]
    assert key == "#"
    assert frames_and_result(widgets.tell(session.run("fix", {}), "Fix"), "#")[1] == "*"
