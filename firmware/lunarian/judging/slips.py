"""The one table of the slips that a tired navigator makes, and what mending each one changes.

A command describes what was typed as its figures: a dictionary from keys to values. An altitude is
its reading and its limb, `dist` is a reading, `time` is ms by the watch, and `date` is a day's
number. The rest are as a request holds them. Two further entries list what else might have been
meant: `bodies`, from `other_bodies`, and `watches`, the other watch errors that the device knows.
"""

from collections import namedtuple

from lunarian.almanac.bodies import DISCS, title
from lunarian.core.angles import DEGREE, HALF_TURN, MINUTE, RIGHT_ANGLE
from lunarian.core.compat import TYPE_CHECKING, const
from lunarian.core.old_names import keep_old_names
from lunarian.core.times import DAY_MS, HOUR_MS, MINUTE_MS
from lunarian.core.trig import dot
from lunarian.navigation.altitude import FEET_IN_METRES

if TYPE_CHECKING:
    from collections.abc import Callable, Iterator, Sequence
    from typing import Any

    from lunarian.almanac.place import Place
    from lunarian.almanac.sky import Almanac, Sky

    Figures = dict[str, Any]
    # For each way to mend a slip: the figures that change, that in words, and its share of the
    # table's chance.
    Ways = Iterator[tuple[Figures, str, float]]

_ALTITUDES = const(("alt", "hmoon", "hbody"))
_COS_NEIGHBOURS = const(0.9)  # stars within 25° are easily taken for each other
_FAR_STARS_SHARE = const(0.05)
_ACROSS_MIDNIGHT_SHARE = const(0.2)  # am for pm usually leaves the date as it was


# A slip that may have been made.
#   changes      the figures as they would be without it
#   words        name its mend, and follow "With"
#   number       in a round, that of the one sight that has it; zero if they all do
#   with_track   whether it was made in giving the track too
#   is_barred    whether its mend contradicts the other sights, so that it is never offered
Slip = namedtuple("Slip", "key changes words chance number with_track is_barred")


def _whose(figures: "Figures", key: str) -> str:
    name = "moon" if key == "hmoon" else figures["body"]
    return ("the %s's" if name in DISCS else "%s's") % title(name)


def _misread(figures: "Figures", key: str, size: int) -> "Ways":
    size_text = "%d'" % (size // MINUTE) if size < DEGREE else "%d°" % (size // DEGREE)
    for step, way in ((-size, "less"), (size, "more")):
        if key == "dist":
            if DEGREE <= figures[key] + step <= HALF_TURN - DEGREE:
                yield {key: figures[key] + step}, "the distance %s %s" % (size_text, way), 1
            continue
        reading, limb = figures[key]
        is_doubled = figures["horizon"] == "artificial" or reading > RIGHT_ANGLE
        if -DEGREE <= reading + step <= (HALF_TURN if is_doubled else RIGHT_ANGLE):
            owner = "the" if key == "alt" else _whose(figures, key)
            yield {key: (reading + step, limb)}, "%s altitude %s %s" % (owner, size_text, way), 1


def _other_limb(figures: "Figures", key: str, _: None) -> "Ways":
    reading, limb = figures[key]
    if limb:
        yield {key: (reading, -limb)}, _whose(figures, key) + (" LL" if limb > 0 else " UL"), 1


def _swapped(figures: "Figures", key: str, _: None) -> "Ways":
    if figures.get("hbody"):
        (moon, moons_limb), (body, bodys_limb) = figures[key], figures["hbody"]
        yield {key: (body, moons_limb), "hbody": (moon, bodys_limb)}, "the altitudes swapped", 1
        if moons_limb == -bodys_limb:
            changes = {key: figures["hbody"], "hbody": figures[key]}
            yield changes, "the altitudes and limbs swapped", 1


def _mistimed(figures: "Figures", key: str, size: "tuple[int, str]") -> "Ways":
    (size_ms, size_text), local_ms = size, figures[key] + figures["zone"]
    for step_ms, way in ((-size_ms, "earlier"), (size_ms, "later")):
        is_across = 2 * size_ms == DAY_MS and (local_ms + step_ms) // DAY_MS != local_ms // DAY_MS
        words = "the time %s %s" % (size_text, way)
        yield {key: figures[key] + step_ms}, words, _ACROSS_MIDNIGHT_SHARE if is_across else 1


def _misdated(figures: "Figures", key: str, days: int) -> "Ways":
    yield {key: figures[key] - days}, "the date a day earlier", 1
    yield {key: figures[key] + days}, "the date a day later", 1


def _reversed(figures: "Figures", key: str, words: "tuple[str, str]") -> "Ways":
    """`words` are for a figure that becomes positive, and for one that becomes negative."""
    if figures[key]:
        yield {key: -figures[key]}, words[figures[key] > 0], 1


def _opposite(figures: "Figures", key: str, turn: int) -> "Ways":
    yield {key: (figures[key] + turn) % (2 * turn)}, "the opposite bearing", 1


def _other_unit(figures: "Figures", key: str, unit: "tuple[float, str]") -> "Ways":
    factor, name = unit
    if figures[key] and figures["horizon"] == "sea":
        yield {key: round(figures[key] * factor)}, "the height of eye in " + name, 1


def _other_word(figures: "Figures", key: str, choice: "tuple[str, str, str]") -> "Ways":
    words, one, other = choice
    if figures[key] in (one, other):
        word = other if figures[key] == one else one
        yield {key: word}, words % word, 1


def _other_body(figures: "Figures", key: str, _: None) -> "Ways":
    for name, is_neighbour in figures["bodies"].get(key, ()):
        changes = {key: name}
        if figures[key] == "sun" and figures.get("hbody"):
            changes["hbody"] = figures["hbody"][0], 0  # a star has no limb
        words = "%s for %s" % (title(name), title(figures[key]))
        yield changes, words, 1 if is_neighbour else _FAR_STARS_SHARE


def _known_watch(figures: "Figures", key: str, _: None) -> "Ways":
    for error_ms in figures["watches"]:
        seconds = "%d~s~%s" % ((abs(error_ms) + 500) // 1000, "slow" if error_ms < 0 else "fast")
        yield {key: error_ms}, "the watch " + seconds, 1


# A row has the keys that can have the slip, how to mend it, what that needs to know, and the chance
# of the slip in one such figure. Where it can go either way, the chance is for each. The chances
# are estimates, not counts from real logbooks: docs/slips.md explains them.
# fmt: off
_SLIPS: "tuple[tuple[tuple[str, ...], Callable[[Figures, str, Any], Ways], Any, float], ...]" = (
    (("watch",),        _known_watch, None,                                         0.3),
    (("ic",),           _reversed,    ("the index correction reversed",) * 2,       0.05),
    (("limb",),         _other_word,  ("the Moon's %s limb", "near", "far"),        0.02),
    (_ALTITUDES,        _other_limb,  None,                                         0.02),
    (("bears",),        _other_word,  ("it bearing %s", "north", "south"),          0.02),
    (("transit",),      _other_word,  ("its %s transit", "upper", "lower"),         0.01),
    (("eye",),          _other_unit,  (FEET_IN_METRES, "feet"),                     0.01),
    (("eye",),          _other_unit,  (1 / FEET_IN_METRES, "metres"),               0.002),
    (("lat",),          _reversed,    ("the latitude north", "the latitude south"), 0.002),
    (("lon",),          _reversed,    ("the longitude east", "the longitude west"), 0.002),
    (("bearing",),      _opposite,    HALF_TURN,                                    0.002),
    (("horizon",),      _other_word,  ("the %s horizon", "sea", "artificial"),      0.003),
    (("hmoon",),        _swapped,     None,                                         0.003),
    (("time",),         _mistimed,    (MINUTE_MS, "a minute"),                      0.001),
    (("time",),         _mistimed,    (HOUR_MS, "an hour"),                         0.003),
    (("time",),         _mistimed,    (12 * HOUR_MS, "12 hours"),                   0.008),
    (("time",),         _mistimed,    (DAY_MS, "a day"),                            0.003),
    (("date",),         _misdated,    1,                                            0.003),
    (("dist",),         _misread,     2 * MINUTE,                                   0.002),
    (("dist",),         _misread,     10 * MINUTE,                                  0.002),
    (("dist",),         _misread,     DEGREE,                                       0.004),
    (("dist",),         _misread,     10 * DEGREE,                                  0.0005),
    (_ALTITUDES,        _misread,     30 * MINUTE,                                  0.0005),
    (_ALTITUDES,        _misread,     DEGREE,                                       0.004),
    (_ALTITUDES,        _misread,     10 * DEGREE,                                  0.0005),
    (("body", "body2"), _other_body,  None,                                         0.002),
)
# fmt: on


def slips_in(figures: "Figures", keys: "Sequence[str]", number: int = 0) -> "Iterator[Slip]":
    """Yields every slip that can be made in these keys. A key that has no figure is passed over."""
    for its_keys, ways_to_mend, detail, chance in _SLIPS:
        for key in its_keys:
            if key in keys and figures.get(key) is not None:
                for changes, words, share in ways_to_mend(figures, key, detail):
                    yield Slip(key, changes, words, chance * share, number, False, False)


def other_bodies(
    almanac: "Almanac", sky: "Sky", tests: "Sequence[tuple[str, Callable[[Place], bool]]]"
) -> "list[list[tuple[str, bool]]]":
    """Finds the stars and planets that may have been taken for others, in one pass over the sky.

    A test is the body that was named, and a function that says whether another could have given its
    reading. Each test gets a list of those that could, with whether each stands near the named one.
    """
    found: list[list[tuple[str, bool]]] = [[] for _ in tests]
    vectors = [sky.place(named).vector for named, _ in tests]
    for name in almanac.bodies() if tests else ():
        place = sky.place(name)
        for (named, could_be), vector, names in zip(tests, vectors, found):
            if name not in DISCS and name != named and could_be(place):
                is_neighbour = named not in DISCS and dot(place.vector, vector) > _COS_NEIGHBOURS
                names.append((name, is_neighbour))
    return found


keep_old_names(globals(), "judging.slips")
