"""Mends a slip in any one reading of a lunar or a series."""

from lunarian.core.compat import TYPE_CHECKING
from lunarian.navigation.reading import Reading

if TYPE_CHECKING:
    from lunarian.judging.slips import Figures, Slip


_OTHER_ALTITUDE = {"hmoon": "hbody", "hbody": "hmoon"}


def mended(reading: Reading, typed: "Figures", slip: "Slip") -> Reading:
    """Returns any reading of a lunar or series as it would be without a slip in its figures."""
    (watch_ms, kind, angle, limb, back), changes = reading, slip.changes
    watch_ms += changes.get("time", typed["time"]) - typed["time"]
    if kind == "dist":
        angle += changes.get(kind, typed[kind]) - typed[kind]
    elif "hmoon" in changes and "hbody" in changes:
        kind = _OTHER_ALTITUDE[kind]
        _, limb = changes[kind]
    elif kind in changes:
        (old_angle, old_limb), (new_angle, new_limb) = typed[kind], changes[kind]
        angle, limb = angle + new_angle - old_angle, limb if new_limb == old_limb else new_limb
    return Reading(watch_ms, kind, angle, limb, back)
