"""Runs a command for the screens: asks for its fields, and goes to the screen for its answer."""

from lunarian.core.compat import TYPE_CHECKING, const
from lunarian.core.old_names import keep_old_names
from lunarian.handheld.flow import Go, Run, Visit
from lunarian.store.track import StoredTrack

if TYPE_CHECKING:
    from lunarian.commands.reply import Reply
    from lunarian.handheld.device import Handheld
    from lunarian.handheld.flow import Flow


_ASKED_IF_MISSED = const(("time", "date", "bears", "course", "speed"))
_ANSWERS = const(
    (
        ("lunar", "verdict.answer"),
        ("end", "verdict.answer"),
        ("sight", "altitudes.answer"),
        ("combine", "verdict.answer"),
        ("fix", "fixes.answer"),
        ("noon", "noon.answer"),
        ("identify", "checks.identify"),
        ("compass", "checks.compass"),
        ("check", "checks.check"),
        ("plan", "planning.plan"),
        ("sky", "sky.sky"),
        ("twilight", "sky.twilight"),
        ("selftest", "timekeeping.selftest"),
    )
)


def answer_screen(command: str) -> str:
    """Empty if it has none."""
    return dict(_ANSWERS).get(command, "")


def has_dr(device: "Handheld") -> bool:
    settings = device.session.settings
    stands = settings.get("lat") is not None and settings.get("lon") is not None
    return stands or StoredTrack(device.session.shelf).is_running()


def need_dr(device: "Handheld") -> "Flow[bool]":
    """Asks for the DR if there has never been one."""
    place: dict[str, str] = {}
    if has_dr(device):
        return True
    if not (yield Visit("forms.fill", ["lat", "lon"], place, 0)):
        return False
    return (yield Visit("doubts.heed", (yield Run("set", place))))


def complete(
    device: "Handheld", command: str, keys: str, fields: "dict[str, str]", at: int = 0
) -> "Flow[Reply | None]":
    """Fills in a form until the command takes it, going back to any field that is refused.

    A DR or a time that the device turns out not to know is asked for too.
    """
    order = keys.split()
    device.command = command
    while at >= len(order) or (yield Visit("forms.fill", order, fields, at % len(order))):
        reply = yield Run(command, fields)
        field = reply.refused_field
        if not field:
            return reply
        at = len(order)
        if field in ("lat", "lon") and not has_dr(device) and field not in order:
            if (yield from need_dr(device)):
                continue
        elif field in _ASKED_IF_MISSED and field not in fields:
            if (yield Visit("forms.fill", [field], fields, 0)):
                continue
        else:
            yield Visit("doubts.refusal", reply)
        if not order:
            break
        at = order.index(field) if field in order else 0
    return None


def ask(
    device: "Handheld", command: str, keys: str = "", fields: "dict[str, str] | None" = None
) -> "Flow[None]":
    """Asks for `keys`, and shows the answer. A MARK whose form is left is asked about again."""
    fields, mark = {} if fields is None else fields, device.in_hand
    if reply := (yield from complete(device, command, keys, fields)):
        yield Go("doubts.outcome", reply, fields)
    if mark and fields is mark.fields:
        yield Go("marking.take", mark)


def work(device: "Handheld", command: str, fields: "dict[str, str] | None" = None) -> "Flow[None]":
    """For a command that has no form."""
    yield Go("doubts.outcome", (yield Run(command, fields)), fields or {})


keep_old_names(globals(), "handheld.steps")
