"""Practice: keeps the error of a lunar whose time and place are known, and sums such errors up."""

from math import sqrt

from lunarian.commands.request import Request
from lunarian.core.angles import MINUTE, decimal
from lunarian.core.compat import TYPE_CHECKING, const
from lunarian.core.errors import Refusal
from lunarian.core.statistics import hypotenuse
from lunarian.navigation.practice import skill_in
from lunarian.store.practice import Result, StoredPractice
from lunarian.text.phrases import limb_text
from lunarian.text.values import Instant, Minutes

if TYPE_CHECKING:
    from lunarian.commands.lunars.case import Case
    from lunarian.commands.reply import Reply
    from lunarian.commands.state import State
    from lunarian.navigation.lunar import Solution
    from lunarian.navigation.practice import Skill

_LEAST_TO_USE = const(4)  # distances, for their figures to be made settings


def keep_practice(case: "Case", solution: "Solution", reply: "Reply") -> None:
    """Puts the error of the distance in the reply, and keeps it unless it is doubted."""
    lunar, error = case.lunar, reply.details["sight_error"]
    reply["practice"], reply["practice_error_arcmin"] = True, error
    reply["limb"] = limb_text(lunar.far_limb)
    misses = [
        solution.residuals.get(number, 0)
        for number, reading in enumerate(case.readings, 1)
        if reading.kind == "dist" and number not in solution.rejected
    ]
    scatter = hypotenuse(*misses) / sqrt(max(len(misses) - 1, 1))
    habit = lunar.conditions.habit * (-1 if lunar.far_limb else 1)
    result = Result(case.start_ms, lunar.far_limb, len(misses), error.mas + habit, round(scatter))
    is_doubted = reply.details["doubted"]
    reply.note("practice.not_counted" if is_doubted else "practice.kept_apart")
    StoredPractice(case.request.session.shelf).replace(
        case.start_ms, None if is_doubted else result
    )


def _put_skill(request: Request, reply: "Reply") -> "Skill | None":
    results = StoredPractice(request.session.shelf).read()[-request.get("last") :]
    skill = skill_in(results) if results else None
    reply["count"], reply["distances"] = len(results), skill.distances if skill else 0
    names = "mean", "scatter", "habit", "index", "interval"
    for name, mas in zip(names, skill[1:] if skill else [None] * len(names)):
        reply[name + "_arcmin"] = None if mas is None else Minutes(mas)
    reply.details["results"] = results
    return skill


def run_practice(request: Request, reply: "Reply") -> None:
    skill = _put_skill(request, reply)
    reply["results"] = [
        {"utc": Instant(utc_ms), "limb": limb_text(far_limb), "error_arcmin": Minutes(error)}
        for utc_ms, far_limb, _, error, _ in reply.details["results"]
    ]
    if skill and skill.habit is None:
        reply.note("practice.one_limb")
    reply.details["may_be_used"] = bool(skill and skill.distances >= _LEAST_TO_USE)


def accept_practice(request: Request, reply: "Reply") -> None:
    """Sets `scatter`, and with both limbs `habit` and `ic` too."""
    session, skill = request.session, _put_skill(request, reply)
    if not skill or skill.distances < _LEAST_TO_USE:
        raise Refusal("use", "needs %d distances of practice or more" % _LEAST_TO_USE)
    fields = {"scatter": decimal(min(max(skill.scatter, MINUTE // 20), 5 * MINUTE), 2, MINUTE)}
    if skill.habit is not None:
        fields["habit"] = decimal(skill.habit, 2, MINUTE, "+")
        fields["ic"] = decimal(session.settings.get("ic", 0) - skill.index, 2, MINUTE, "+")
    setting = Request(session, "set", fields)
    _correct_results(session, setting.get("ic") - session.settings.get("ic", 0))
    setting.keep_as_settings()
    reply["ic_arcmin"] = Minutes(setting.get("ic"))


def _correct_results(session: "State", ic_change: int) -> None:
    """Makes the results what the new `ic` would have given, so that it is not corrected twice."""
    stored = StoredPractice(session.shelf)
    stored.keep(
        Result(utc_ms, far_limb, count, error + ic_change, scatter)
        for utc_ms, far_limb, count, error, scatter in stored.read()
    )
