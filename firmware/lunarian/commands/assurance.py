"""Marks an answer as reworked, or as one that nothing could check."""

from lunarian.core.compat import TYPE_CHECKING, const
from lunarian.core.doubts import Doubt

if TYPE_CHECKING:
    from lunarian.commands.reply import Reply

# A reworked answer carries a mark, which is a doubt whose first figure is the mend in words. A mark
# has one of these codes if nothing has confirmed the mend.
UNCONFIRMED = const(("slip.unconfirmed", "fix.unconfirmed"))
_REWORKED = "slip.reworked"
MARKS = UNCONFIRMED + ("slip.confirmed", _REWORKED)


def put_mark(reply: "Reply", mark: Doubt) -> None:
    """Says that an answer rests on a mend, with a warning if nothing has confirmed that."""
    reply["reworked"] = True
    reply.remark(Doubt(_REWORKED, mark.figures[:1], (), mark.sights))
    if mark.code in UNCONFIRMED:
        reply.add(mark)
    else:
        reply.remark(mark)


def put_checked(reply: "Reply", is_believed: bool, unchecked: "Doubt | None") -> None:
    """Puts `checked`. `unchecked` is the note on a slip that would have passed, if one would.

    An answer that disagrees is not checked, and nor is one that was mended until it agreed.
    """
    if not is_believed or any(doubt.code in UNCONFIRMED for doubt in reply.doubts):
        reply.note("unchecked.in_doubt")
        reply["checked"] = False
        return
    if unchecked:
        reply.remark(unchecked)
    reply["checked"] = not unchecked
