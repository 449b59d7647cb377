"""Checks that the sights chosen for a fix are enough, and that they share the watch in use."""

from lunarian.commands.cautions import check_watch_in_use
from lunarian.commands.rounds import passage_of
from lunarian.commands.sight_doubts import named, repeat_sights_doubts
from lunarian.commands.sight_lines import ROUND_HOURS, doubts_of
from lunarian.core.angles import decimal
from lunarian.core.compat import TYPE_CHECKING
from lunarian.core.errors import Refusal
from lunarian.core.old_names import keep_old_names
from lunarian.navigation.reckoning import LONGEST_LEG_DAYS
from lunarian.text.reply import watch_text

if TYPE_CHECKING:
    from collections.abc import Iterable

    from lunarian.commands.request import Request
    from lunarian.commands.rounds import Gathered, Passage
    from lunarian.commands.sight_lines import Doubt
    from lunarian.text.reply import Reply


def checked_passage(request: "Request", reply: "Reply", gathered: "Gathered") -> "Passage":
    _account_for_all(request, reply, gathered)
    _check_watch(request, reply, gathered)
    return passage_of(request, gathered.sights)


def _account_for_all(request: "Request", reply: "Reply", gathered: "Gathered") -> None:
    """Refuses too few sights, and says which are passed over."""
    shelf, too_old = request.session.shelf, gathered.too_old
    count = gathered.sights[0].number if gathered.sights else 0
    if request.get("last") == 1:
        raise Refusal("last", "a fix needs two sights; expected 2 or more")
    if count < 2:
        raise Refusal("sight", "a fix needs two sights; %s is kept" % ("one" if count else "none"))
    if request.get("last") > count:
        reply.notes.append("Only %d sights are kept." % count)
    if not too_old:
        return
    reach, remedy = "%d~hours" % ROUND_HOURS, "last=%d uses all" % count
    if "last" in request.values:
        reach, remedy = "%d~days" % LONGEST_LEG_DAYS, "check the dates"
    if len(gathered.sights) < 2:
        repeat_sights_doubts(request, reply, gathered)
        reply.suspect("time")
        text = "a fix needs two sights, and no other is within %s of sight~%d; forget it, or %s"
        raise Refusal("sight", text % (reach, count, remedy))
    reply.details["too_old"] = too_old
    text = "Not used, being over %s from the last: %s; %s."
    reply.notes.append(text % (reach, named(too_old), remedy))
    # One that was taken with the others, and is only dated wrongly.
    first = gathered.sights[-1].number
    for number in too_old:
        doubts: Iterable[Doubt] = ()
        if number == first - 1:
            doubts = doubts_of(shelf, shelf.lines("sights", only=[number])[number - 1])
        if number > first or any("time" in doubt.suspects for doubt in doubts):
            reply.warn("Check the date and time of sight~%d: it is not used." % number, "time")


def _check_watch(request: "Request", reply: "Reply", gathered: "Gathered") -> None:
    check_watch_in_use(request, reply, max(sight.utc_ms for sight in gathered.sights))
    set_ms = request.get("watch", None)
    stale = [number for number, error_ms in gathered.watches.items() if error_ms != set_ms]
    if stale and set_ms is not None:
        number = min(stale)
        figures = number, watch_text(gathered.watches[number]), decimal(set_ms, 1, 1000)
        reply.warn("Sight %d was worked with the watch %s. Try fix~watch=%s." % figures, "watch")


keep_old_names(globals(), "commands.fix_round")
