"""The last watch error found: seeing it again, accepting it, and taking that back."""

from lunarian.commands.reply import Reply
from lunarian.core.compat import TYPE_CHECKING
from lunarian.core.statistics import SIGMAS_95
from lunarian.core.times import minute_text
from lunarian.handheld.controls import confirm
from lunarian.handheld.doubts import heed, read_warnings, with_doubts
from lunarian.handheld.flow import OTHER, Deed, Go, Page, Run
from lunarian.handheld.pages import show
from lunarian.handheld.verdict import figures_of, watch_pages
from lunarian.store.findings import StoredFindings, StoredTrust
from lunarian.text.values import Seconds

if TYPE_CHECKING:
    from lunarian.handheld.device import Handheld
    from lunarian.handheld.flow import Flow


def last(device: "Handheld") -> "Flow[None]":
    """The last watch error found, even before a restart or at the console."""
    found = StoredFindings(device.session.shelf).read()
    if not found:
        yield from show(
            device, [Page("The last lunar", (), ("No lunar has found", "a watch error."))]
        )
        return
    latest, reply = found[-1], Reply()
    reply["watch_error_s"] = Seconds(latest.error_ms)
    reply["interval_s"] = Seconds(SIGMAS_95 * latest.sigma_ms)
    reply.add(*StoredFindings(device.session.shelf).doubts_of(latest))
    when = Page("It was found", (), [minute_text(latest.utc_ms), "UTC"])
    yield from show(device, with_doubts(device, reply, watch_pages(reply, "Watch", []) + [when]))


def accept(device: "Handheld", error_ms: int) -> "Flow[None]":
    session = device.session
    found = StoredFindings(session.shelf).read()
    if not found or found[-1].error_ms != error_ms:
        yield from read_warnings(device, ["That is no longer the last watch error found."])
        yield Go("accepting.last")
    before = session.typed_settings.get("watch", "0"), list(StoredTrust(session.shelf).lines())
    reply = yield Run("accept")
    # The doubts that it repeats have just been read.
    reply.doubts = [each for each in reply.doubts if each.code.startswith("device.")]
    if (yield from heed(device, reply)):
        deed = Deed(OTHER, "undo", Go("accepting.undo", *before))
        page = Page("Accepted", [figures_of(error_ms)], ["Sights allow for it"], [deed])
        yield from show(device, [page])


def undo(device: "Handheld", watch: str, trust: "list[str]") -> "Flow[None]":
    rows = "The watch error goes", "back to what it was."
    if (yield from confirm(device, "Take it back?", rows, "undo")):
        reply = yield Run("set", {"watch": watch})
        StoredTrust(device.session.shelf).restore(trust)
        yield from heed(device, reply)
