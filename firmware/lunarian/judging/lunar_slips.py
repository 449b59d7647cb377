"""The single slips that can be made in a lunar or a series, and what mending each one changes."""

from collections import namedtuple

from lunarian.almanac.bodies import DISCS, title
from lunarian.core.compat import TYPE_CHECKING
from lunarian.core.old_names import keep_old_names
from lunarian.judging.slips import (
    ALTITUDE_SLIPS,
    COMMON,
    DISTANCE_SLIPS,
    FEET_IN_METRES,
    OCCASIONAL,
    RARE,
    TIME_SLIPS,
)
from lunarian.navigation.reading import Reading

if TYPE_CHECKING:
    from collections.abc import Callable, Iterator
    from typing import Any

    Figures = dict[str, Any]

# Figures are the values of the keys body, limb, ic, eye, horizon, shore, lat and lon.
# `changes` replace some of them, and `mend`, if there is one, gives each reading anew.
LunarSlip = namedtuple("LunarSlip", ("suspect", "words", "rarity", "changes", "mend"))

_OTHER_ALTITUDE = {"hmoon": "hbody", "hbody": "hmoon"}


def slips_of(figures: "Figures", readings: "dict[str, Reading]") -> "Iterator[LunarSlip]":
    """Yields every slip but a wrong body. `readings` has one of each kind that was taken."""
    limb = "near" if figures["limb"] == "far" else "far"
    yield LunarSlip("limb", "the Moon's %s limb" % limb, COMMON, {"limb": limb}, None)
    yield from _misreadings("dist", "distance", DISTANCE_SLIPS)
    for size_ms, words, rarity in TIME_SLIPS:
        for step_ms, way in ((-size_ms, "earlier"), (size_ms, "later")):
            yield LunarSlip("time", "the time %s %s" % (words, way), rarity, {}, _retimed(step_ms))
    for key, name, ways in (("lat", "latitude", "north south"), ("lon", "longitude", "east west")):
        way = ways.split()[figures[key] > 0]
        yield LunarSlip(key, "the %s %s" % (name, way), COMMON, {key: -figures[key]}, None)
    if figures["ic"]:
        yield LunarSlip("ic", "the index correction reversed", COMMON, {"ic": -figures["ic"]}, None)
    if len(readings) > 1:
        yield from _altitude_slips(figures, readings)


def wrong_body(name: str, named: str) -> LunarSlip:
    """Returns the slip of having `named` one body and taken another."""
    mend, rarity = (_with_limb("hbody", 0), RARE) if named == "sun" else (None, COMMON)
    return LunarSlip("body", title(name) + " as the body", rarity, {"body": name}, mend)


def _altitude_slips(figures: "Figures", readings: "dict[str, Reading]") -> "Iterator[LunarSlip]":
    for kind, name in (("hmoon", "moon"), ("hbody", figures["body"])):
        if kind in readings:
            owner = "the %s's" % title(name) if name in DISCS else title(name) + "'s"
            limb = readings[kind].limb
            if limb:
                words = owner + (" LL" if limb > 0 else " UL")
                yield LunarSlip(kind, words, COMMON, {}, _with_limb(kind, -limb))
            yield from _misreadings(kind, "altitude", ALTITUDE_SLIPS, owner)
    if "hmoon" in readings and "hbody" in readings:
        limbs = {kind: readings[kind].limb for kind in _OTHER_ALTITUDE}
        yield LunarSlip("hmoon", "the altitudes swapped", COMMON, {}, _swapped(limbs))
        if limbs["hmoon"] == -limbs["hbody"]:
            yield LunarSlip("hmoon", "the altitudes and limbs swapped", COMMON, {}, _swapped({}))
    if figures["horizon"] == "artificial":
        yield LunarSlip("horizon", "the sea horizon", COMMON, {"horizon": "sea"}, None)
    elif figures["horizon"] == "sea":
        yield LunarSlip("horizon", "an artificial horizon", COMMON, {"horizon": "artificial"}, None)
        for factor, unit, rarity in (
            (FEET_IN_METRES, "feet", OCCASIONAL),
            (1 / FEET_IN_METRES, "metres", RARE),
        ):
            if figures["eye"]:
                changes = {"eye": round(figures["eye"] * factor)}
                yield LunarSlip("eye", "the height of eye in " + unit, rarity, changes, None)


def _misreadings(
    kind: str, name: str, sizes: "tuple[tuple[int, str, float], ...]", owner: str = "the"
) -> "Iterator[LunarSlip]":
    for size, words, rarity in sizes:
        for step, way in ((-size, "less"), (size, "more")):
            change = "%s %s %s %s" % (owner, name, words, way)
            yield LunarSlip(kind, change, rarity, {}, _added(kind, step))


def _added(of_kind: str, step: int) -> "Callable[[Reading], Reading]":
    def mend(reading: Reading) -> Reading:
        watch_ms, kind, angle, limb, back = reading
        return Reading(watch_ms, kind, angle + step, limb, back) if kind == of_kind else reading

    return mend


def _with_limb(of_kind: str, limb: int) -> "Callable[[Reading], Reading]":
    def mend(reading: Reading) -> Reading:
        watch_ms, kind, angle, _, back = reading
        return Reading(watch_ms, kind, angle, limb, back) if kind == of_kind else reading

    return mend


def _retimed(step_ms: int) -> "Callable[[Reading], Reading]":
    def mend(reading: Reading) -> Reading:
        watch_ms, kind, angle, limb, back = reading
        return Reading(watch_ms + step_ms, kind, angle, limb, back)

    return mend


def _swapped(limbs: "dict[str, int]") -> "Callable[[Reading], Reading]":
    """Returns a mend that swaps the altitudes. `limbs` are those that stay with their bodies."""

    def mend(reading: Reading) -> Reading:
        watch_ms, kind, angle, limb, back = reading
        kind = _OTHER_ALTITUDE.get(kind, kind)
        return Reading(watch_ms, kind, angle, limbs.get(kind, limb), back)

    return mend


keep_old_names(globals(), "judging.lunar_slips")
