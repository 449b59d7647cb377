"""What every fix is checked for, besides whether it agrees."""

from lunarian.commands.sight_doubts import named, repeat_sights_doubts
from lunarian.core.angles import MINUTE, decimal, position_text
from lunarian.core.compat import TYPE_CHECKING, const
from lunarian.core.errors import Refusal
from lunarian.core.times import MINUTE_MS
from lunarian.navigation.position import WEAK_CUT
from lunarian.navigation.round import LEAST_CUT
from lunarian.navigation.run import FROM_SPEED, run_by_drs, unknown_ms

if TYPE_CHECKING:
    from lunarian.commands.request import Request
    from lunarian.commands.rounds import Gathered
    from lunarian.navigation.round import Fix, Round
    from lunarian.text.reply import Reply


_FAR_APART_MS = const(1_800_000)  # a yacht goes three miles
_NOTICEABLE_RUN = const(180_000)  # the same three miles


def require_crossing(
    request: "Request", reply: "Reply", gathered: "Gathered", round_: "Round", fix: "Fix"
) -> None:
    if fix.cut < LEAST_CUT:
        repeat_sights_doubts(request, reply, gathered)
        raise Refusal("sight", "the lines cut at under 5°; take a body on another bearing")
    if fix.other and not round_.dr and len(round_.sights) == 2:
        places = tuple(position_text(each.lat, each.lon) for each in (fix.site, fix.other))
        text = "is missing, and the lines cross at %s and at %s; give a DR, or take a third sight"
        raise Refusal("lat", text % places)


def check_lines(reply: "Reply", round_: "Round", fix: "Fix") -> None:
    if fix.cut < WEAK_CUT:
        reply.warn("Weak fix: the lines cut at under 30°.", "body")
    if fix.other:
        other = position_text(fix.other.lat, fix.other.lon)
        reply.warn("The lines also cross at %s." % other, "lat", "lon")
    ending = " but the DR" if round_.dr else ""
    if not fix.agreement.spare:
        reply.notes.append("Two lines always cross: nothing checks this fix%s." % ending)
    elif fix.agreement.unchecked:
        numbers = [round_.sights[index].number for index in fix.agreement.unchecked]
        reply.notes.append(
            "The other lines are nearly parallel: nothing checks %s%s." % (named(numbers), ending)
        )


def check_run(reply: "Reply", round_: "Round", fix_ms: int) -> None:
    run, first_ms = round_.run, min(round_.first_ms, fix_ms)
    if run.legs[0].start and run.legs[0].utc_ms - first_ms > _FAR_APART_MS:
        reply.notes.append("The track's first leg is taken back to before it began.")
    lacking_ms = unknown_ms(run.legs, first_ms, max(round_.utc_ms, fix_ms))
    if lacking_ms > _FAR_APART_MS:
        text = "No run is known for %dh~%02dm. Give the course and speed, even if it is 0."
        reply.warn(text % divmod(lacking_ms // MINUTE_MS, 60), "speed", "course")
    elif run.source == FROM_SPEED and not any(leg.speed_kn for leg in run.legs):
        moved = run_by_drs(round_.sights[::-1])
        if moved > _NOTICEABLE_RUN:
            miles = decimal(moved, 0, MINUTE)
            reply.warn("The speed is 0, but the DR moved %s~miles." % miles, "speed")
