"""The plan, lunar, sight and fix screens."""

from lunarian.core.compat import TYPE_CHECKING
from lunarian.handheld.steps import complete, offer_to_accept
from lunarian.handheld.widgets import OK, edit, tell, warn

if TYPE_CHECKING:
    from lunarian.handheld.device import Handheld
    from lunarian.handheld.widgets import Flow


def plan(device: "Handheld") -> "Flow[None]":
    fields: dict[str, str] = {}
    keys = "lat lon" if device.session.clock.now() is not None else "time lat lon"
    while reply := (yield from complete(device, "plan", keys, fields, -1 if fields else 0)):
        if (yield from tell(reply, "Plan")) == OK:
            return


def lunar(device: "Handheld") -> "Flow[None]":
    fields: dict[str, str] = {}
    keys = "body limb time dist hmoon hbody lat lon"
    while reply := (yield from complete(device, "lunar", keys, fields, -1 if fields else 0)):
        if (yield from offer_to_accept(device, reply, "Lunar")):
            return


def sight(device: "Handheld") -> "Flow[None]":
    fields: dict[str, str] = {}
    keys = "body time alt lat lon course speed"
    while reply := (yield from complete(device, "sight", keys, fields, 2 if fields else 0)):
        if (yield from tell(reply, "Sight", "*undo      #ok")) == OK:
            return
        last = str(len(device.session.shelf.lines("sights")))
        yield from warn(device.run("forget", {"sight": last}).warnings)


def fix(device: "Handheld") -> "Flow[None]":
    while (yield from tell(device.run("fix", {}), "Fix", "*back 0forget #", "0")) == "0":
        answer = yield from edit("Forget sight", "__", "00", ("",), 0, "00: all of them")
        if answer:
            which = {"sight": answer[0]} if int(answer[0]) else {}
            yield from tell(device.run("forget", which), "Fix")
            if not which:
                return
