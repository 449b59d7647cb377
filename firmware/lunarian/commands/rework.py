"""`rework`: carries out a mend that the last answer offered. The session then runs its command."""

from lunarian.core.compat import TYPE_CHECKING
from lunarian.core.errors import Refusal
from lunarian.store.series import StoredSeries
from lunarian.store.sights import StoredSights

if TYPE_CHECKING:
    from lunarian.commands.reply import Reply
    from lunarian.commands.request import Request


def take_mend(request: "Request", reply: "Reply") -> "tuple[str, dict[str, str]]":
    """Makes the mend's changes to the stored lines, and returns the command and fields to run."""
    session, number = request.session, request.get("slip", 1)
    if not session.mends:
        raise Refusal("command", "no slip has been suggested for the last sight")
    if number > len(session.mends):
        raise Refusal("slip", "is out of range; expected 1 to %d" % len(session.mends))
    mend = session.mends[number - 1]
    if mend.lines is not None:
        stored = (StoredSeries if mend.command == "end" else StoredSights)(session.shelf)
        kept = stored.lines()
        stored.restore([kept[line] if isinstance(line, int) else line for line in mend.lines])
    reply.note("slip.reworked", mend.change)
    if mend.suspect in session.settings:
        reply.note("slip.setting_unchanged", mend.suspect)
    return mend.command, mend.fields
