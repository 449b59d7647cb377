"""Says how a lunar or a series disagrees with what is known, and offers the slips that mend it."""

from lunarian.commands.lunars.answer import is_limb_dark
from lunarian.commands.reckoned import position_fields
from lunarian.commands.reply import Mend
from lunarian.core.angles import MINUTE, decimal, degrees_minutes, rounded
from lunarian.core.compat import TYPE_CHECKING, const
from lunarian.core.errors import Refusal
from lunarian.core.times import iso_text
from lunarian.judging.lunar import ALTITUDES_MISS, compared, disagrees
from lunarian.judging.slips import DOUBTED_FROM
from lunarian.navigation.spread import spread_of
from lunarian.text.phrases import altitude_text, limb_text, watch_text

if TYPE_CHECKING:
    from typing import Any

    from lunarian.commands.lunars.answer import Case, Fields
    from lunarian.commands.reply import Reply
    from lunarian.judging.lunar import Comparison
    from lunarian.judging.lunar_slips import Figures, LunarSlip
    from lunarian.navigation.lunar import Lunar, Solution
    from lunarian.navigation.reading import Reading


_MOST_MENDS = const(2)
_RIVAL_COST = const(2.0)  # a slip that is a seventh as likely as the best is still offered
_NEAR_MISS_MAS = const(600_000)  # 10′
# A DR is often somewhat worse than it is thought. A mend may leave this many 95% figures,
# where that is under half of what it found.
_MOST_LEFT = const(2.0)


def explain_doubt(
    case: "Case", solution: "Solution", comparison: "Comparison", reply: "Reply"
) -> "list[str]":
    """Adds the warnings and the mends, and returns further keys that may be at fault."""
    altitudes = [kind for kind in ("hbody", "hmoon") if kind in case.typical_readings()]
    in_force_ms, keys = case.known.watch_error_ms, []
    if solution.standing.gap > ALTITUDES_MISS:
        reply.doubt("lunar.altitudes_miss", rounded(solution.standing.gap, MINUTE))
        keys += altitudes + ["lat"]
    if comparison.with_watch > DOUBTED_FROM and in_force_ms:
        reply.doubt("lunar.disagrees_with_watch", in_force_ms)
        keys += ["dist", "watch", "ic"]
    elif comparison.with_watch > DOUBTED_FROM:
        reply.doubt("lunar.large_watch_error")
        keys += ["dist", "time", "limb"]
    if comparison.with_dr > DOUBTED_FROM:
        reply.doubt("lunar.far_from_dr", rounded(comparison.from_dr, MINUTE))
        keys += altitudes + ["lon" if in_force_ms else "dist"]
    half = max(comparison.with_watch, comparison.with_dr) / 2
    most_left = max(DOUBTED_FROM, min(half, _MOST_LEFT))
    mends, likely = _mends(case, reply, len(solution.rejected), most_left)
    for mend in mends:
        reply.offer(mend)
    return likely + keys


def explain_refusal(case: "Case", solution: "Solution | None", reply: "Reply") -> "tuple[str, str]":
    """Returns the field and the message of a refusal. The message names any mends."""
    field, message = altitude_at_fault(solution) if solution else ("dist", _no_fit(case.lunar))
    mends, likely = _mends(case, reply, len(case.readings), _MOST_LEFT)
    reply.mends += mends
    reply.suspect(*[mend.suspect for mend in mends] + likely)
    if mends:
        return field, message + "".join(". " + agreement_text(mend) for mend in mends)
    if field == "dist":
        reply.suspect("dist", "body", "time")
    return field, message + (_advice(case.lunar) if field == "dist" else "; check it and the DR")


def altitude_at_fault(solution: "Solution") -> "tuple[str, str]":
    """Returns the field and the message for an altitude that fits no position."""
    _, body_altitude = solution.lunar.measured
    miss = decimal(solution.standing.gap, 0, MINUTE)
    message = "is %s' from any altitude that fits the other figures" % miss
    return "hbody" if body_altitude else "hmoon", message


def likely_slip(lunar: "Lunar") -> str:
    """Returns why no time fits the distance, and what to check."""
    return _no_fit(lunar) + _advice(lunar)


def _no_fit(lunar: "Lunar") -> str:
    trial = lunar.attempt(lunar.watch_ms)
    figures = degrees_minutes(trial.clearing.cleared), degrees_minutes(trial.tabulated)
    return "no time within 12 hours fits: it clears to %s, and the almanac has %s" % figures


def _advice(lunar: "Lunar") -> str:
    trial = lunar.attempt(lunar.watch_ms)
    if not trial.is_visible():
        return ". A body is below the horizon then: check the DR, the date and the zone"
    if abs(trial.miss) < _NEAR_MISS_MAS:
        return ". It changes too slowly here: use another body, or measure both altitudes"
    return ". Check the limb, body, date and degrees"


def _figures(case: "Case") -> "Figures":
    lunar = case.lunar
    figures = {key: case.request.get(key) for key in ("ic", "eye", "horizon", "shore")}
    figures.update(body=lunar.body, limb=limb_text(lunar.far_limb))
    figures.update(lat=lunar.dr.lat, lon=lunar.dr.lon)
    return figures


def _mends(
    case: "Case", reply: "Reply", most_rejected: int, most_left: float
) -> "tuple[list[Mend], list[str]]":
    """Returns the mends that agree when worked in full, and the keys of all likely slips.

    A mended series may leave out `most_rejected` readings, and may still disagree with the watch or
    the DR by `most_left` times their 95% figure.
    """
    if not case.request.session.may_search(reply):
        return [], []
    from lunarian.judging.screening import likely_slips

    ranked = likely_slips(case.lunar, case.known, _figures(case), case.typical_readings())
    mends: list[Mend] = []
    highest_cost = None
    for cost, slip in ranked[: case.most_solvings]:
        if len(mends) == _MOST_MENDS or (highest_cost is not None and cost > highest_cost):
            break
        if mends and mends[0].suspect == slip.suspect:
            continue  # much the same correction, in other words
        try:  # nothing takes more stack than this solving, so it is not put in a further function
            mended = _with_slip_mended(case, slip)
            solution = mended.lunar.reduce()
        except Refusal:
            continue
        if not solution or len(solution.rejected) > most_rejected:
            continue
        if _agrees(mended, solution, most_left):
            mends.append(_mend_of(case, slip, mended, solution))
            highest_cost = cost + _RIVAL_COST
    keys = [slip.suspect for _, slip in ranked]
    if ranked and _swaps_altitudes(case, ranked[0][1]):
        keys = ["hmoon", "hbody"] + keys
    return mends, keys


def _swaps_altitudes(case: "Case", slip: "LunarSlip") -> bool:
    return bool(slip.mend) and any(slip.mend(each).kind != each.kind for each in case.readings)


def _values_of(case: "Case", slip: "LunarSlip") -> "dict[str, Any]":
    """Returns the values of the keys that a slip changes."""
    site = case.dr.site  # as it was given, and not as carried to the distance
    return {
        key: -getattr(site, key) if key in ("lat", "lon") else value
        for key, value in slip.changes.items()
    }


def _with_slip_mended(case: "Case", slip: "LunarSlip") -> "Case":
    readings = [slip.mend(each) for each in case.readings] if slip.mend else case.readings
    request = case.request.with_values(_values_of(case, slip))
    request.values.pop("dist", None)  # with any word for the limb that it had
    return type(case)(request, readings)


def _agrees(mended: "Case", solution: "Solution", most_left: float) -> bool:
    if is_limb_dark(solution):
        return False
    sigma_ms = spread_of(solution, mended.known.dr_error).sigma_ms
    return not disagrees(solution, compared(solution, sigma_ms, mended.known), most_left)


def _mend_of(case: "Case", slip: "LunarSlip", mended: "Case", solution: "Solution") -> Mend:
    fields = {key: _text(key, value) for key, value in _values_of(case, slip).items()}
    pairs = zip(case.readings, mended.readings)
    anew = [_changes(old, new, "limb" in fields) for old, new in pairs]
    typed, lines = case.retyped(fields, anew)
    return Mend(slip.suspect, slip.words, watch_text(solution.error_ms), case.command, typed, lines)


def _text(key: str, value: "int | str") -> str:
    if isinstance(value, str):
        return value
    if key == "ic":
        return decimal(value, 2, MINUTE, "+")
    if key == "eye":
        return decimal(value, 2, 1000) + "m"
    return position_fields(value, value)[key]


def _changes(old: "Reading", new: "Reading", of_limb: bool) -> "Fields":
    """Returns the fields of a reading that must be typed differently.

    If the slip is `of_limb`, a distance is always among them, since it may have been typed with the
    word near or far after it.
    """
    if new.watch_ms != old.watch_ms:
        return {"time": iso_text(new.watch_ms, 3)}
    if new == old and not (of_limb and new.kind == "dist"):
        return {}
    places = 4 if new.angle % (MINUTE // 10) else 1
    text = altitude_text(new.angle, new.limb, places).replace("~", " ")
    return {new.kind: text + " back" if new.back else text}


def agreement_text(mend: Mend) -> str:
    return "With %s it agrees: %s" % (mend.change, mend.outcome)
