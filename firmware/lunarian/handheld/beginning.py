"""Starting a series, or bringing one back."""

from lunarian.almanac.bodies import title
from lunarian.core.angles import DEGREE
from lunarian.core.compat import TYPE_CHECKING
from lunarian.handheld.controls import choose, confirm
from lunarian.handheld.flow import Call, Go, Run, Visit
from lunarian.handheld.steps import complete, need_dr
from lunarian.store.series import CancelledSeries, StoredSeries

if TYPE_CHECKING:
    from lunarian.handheld.device import Handheld
    from lunarian.handheld.flow import Flow


def offer(device: "Handheld") -> "Flow[None]":
    """The bodies that Plan would choose come first."""
    session = device.session
    if not (yield from need_dr(device)):
        return
    jobs: list[tuple[str, Visit]] = []
    if session.clock.now() is not None:
        reply = yield Run("plan")
        device.unread += reply.doubts
        for each in reply.get("bodies") or ():
            row = "%s\t%s limb" % (title(each["body"]), each["limb"])
            jobs.append((row, Visit("beginning.start", each["body"], each["limb"])))
        del reply
    jobs.append(("Other body or limb" if jobs else "Choose a body", Visit("beginning.any_body")))
    if CancelledSeries(session.shelf).lines():
        jobs.append(("The cancelled one", Visit("beginning.resume", "resume")))
    if StoredSeries(session.shelf).lines():
        jobs.append(("The last one again", Visit("beginning.resume", "undo")))
    at: int | None = 0
    while (
        at := (yield from choose(device, "Begin a series", [row for row, _ in jobs], at or 0))
    ) is not None:
        _, screen = jobs[at]
        yield screen


def any_body(device: "Handheld") -> "Flow[None]":
    device.command = "begin"
    fields: dict[str, str] = {}
    # Asking for the bodies near a distance that none has gives each its lit limb.
    sky = yield Call("overhead.overhead", device.session.clock.now(), (), -360 * DEGREE)
    if body := (yield Visit("bodies.with_limbs", fields, sky)):
        fields["body"] = body
        yield from _open(device, fields)


def start(device: "Handheld", body: str, limb: str) -> "Flow[None]":
    fields = {"body": body, "limb": limb}
    if (yield Visit("bodies.planet_limb", body, fields)):
        yield from _open(device, fields)


def _open(device: "Handheld", fields: "dict[str, str]") -> "Flow[None]":
    session = device.session
    if session.has_open_series() and StoredSeries(session.shelf).obs_lines():
        rows = "A series is open.", "Put it aside, and", "begin another?"
        if not (yield from confirm(device, "Begin anew?", rows, "begin")):
            return
    if reply := (yield from complete(device, "begin", "", fields)):
        if reply.doubts:
            yield Visit("doubts.heed", reply)
        yield Go("series.series")


def resume(device: "Handheld", command: str) -> "Flow[None]":
    if (yield Visit("doubts.heed", (yield Run(command)))):
        yield Go("series.series")
