"""One reading of a series."""

from lunarian.core.angles import DEGREE, decimal, degrees_minutes
from lunarian.core.compat import TYPE_CHECKING, const
from lunarian.handheld.controls import choose, confirm
from lunarian.handheld.entry import angle_of, digits_of, limb_of, series_labels
from lunarian.handheld.flow import Call, Go, Run, Visit
from lunarian.handheld.forms import type_altitude, type_distance
from lunarian.navigation.reading import READING_KINDS

if TYPE_CHECKING:
    from lunarian.handheld.device import Handheld
    from lunarian.handheld.flow import Flow
    from lunarian.handheld.marks import Mark
    from lunarian.navigation.reading import Reading


# For how long the last reading's degrees may be kept: an altitude moves thirty times as fast.
_DISTANCE_KEPT_MS = const(1_200_000)
_ALTITUDE_KEPT_MS = const(75_000)
_ALIKE = const(3_600_000)  # 1°
_FORESEEN_WITHIN = const(14_400_000)  # 4°


def _type(
    device: "Handheld", mark: "Mark", body: str, last: "Reading | None"
) -> "Flow[str | None]":
    kind, earlier = mark.kind, mark.fields.get(mark.kind, "")
    kept_ms = _DISTANCE_KEPT_MS if kind == "dist" else _ALTITUDE_KEPT_MS
    near = last.angle if last and abs(mark.watch_ms - last.watch_ms) <= kept_ms else None
    if kind == "dist":
        return (yield from type_distance(device, earlier, near))
    limb = limb_of(last) if last else "LL"
    if kind == "hmoon" and not last:
        digit, device.key_again = device.key_again, ""
        sky = yield Call("overhead.overhead", mark.watch_ms, ("moon",))
        limb, device.key_again = sky.lit_limb if sky else "", digit
    return (
        yield from type_altitude(device, "moon" if kind == "hmoon" else body, limb, earlier, near)
    )


def _kind_meant(device: "Handheld", mark: "Mark", body: str, angle: int) -> "Flow[str | None]":
    """Asks, if the angle is far from what its kind should read. None to type it again."""
    sky = yield Call("overhead.overhead", mark.watch_ms, ("moon", body))
    if not sky:
        return mark.kind
    moon, other = sky.bodies
    foreseen, own = (other.distance, moon.altitude, other.altitude), READING_KINDS.index(mark.kind)
    offs = [abs(angle - each) for each in foreseen]
    if offs[own] < _FORESEEN_WITHIN:
        return mark.kind
    if min(offs) < _FORESEEN_WITHIN:
        at = offs.index(min(offs))
        chosen = yield from choose(device, "Was it not this?", series_labels(body), at, True)
        return None if chosen is None else READING_KINDS[chosen]
    rows = (
        degrees_minutes(angle) + ", but by the DR",
        "and the clock it",
        "is near %s°." % decimal(foreseen[own], 0, DEGREE),
    )
    return mark.kind if (yield from confirm(device, "Is it right?", rows, "it is right")) else None


def take(device: "Handheld", mark: "Mark") -> "Flow[None]":
    yield from _add(device, mark)
    yield Go("marking.take", mark)


def _add(device: "Handheld", mark: "Mark") -> "Flow[None]":
    """Returns only if the reading is not taken."""
    session, is_settled = device.session, False
    while session.has_open_series():
        begin, readings = session.series()
        alike = [each for each in readings if each.kind == mark.kind]
        body, last = begin.need("body"), alike[-1] if alike else None
        text = yield from _type(device, mark, body, last)
        if not text:
            return
        mark.fields[mark.kind] = text
        angle = angle_of(digits_of(text))
        if not (is_settled or "back" in text or last and abs(angle - last.angle) < _ALIKE):
            kind = yield from _kind_meant(device, mark, body, angle)
            if kind and kind != mark.kind:  # its limb has still to be seen
                del mark.fields[mark.kind]
                mark.kind, mark.fields[kind], is_settled = kind, " ".join(text.split()[:2]), True
                continue
            if not kind:
                continue
        reply = yield Run("obs", {"time": mark.fields["time"], mark.kind: text})
        if not reply.refused_field:
            device.marks.remove(mark)
        if reply.refused_field or reply.doubts:
            yield Visit("doubts.heed", reply)
        if not reply.refused_field:
            yield Go("marking.onward")
        if reply.refused_field != mark.kind:
            return
