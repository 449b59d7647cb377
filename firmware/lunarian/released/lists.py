"""Released functions that read and wrote the stored lists, before each had its type in store/."""

from lunarian.core.compat import TYPE_CHECKING
from lunarian.store.findings import StoredFindings, StoredTrust
from lunarian.store.marks import mark_in, mark_line
from lunarian.store.position import StoredPosition, position_found
from lunarian.store.position import position_line as line_of
from lunarian.store.sights import StoredSight, StoredSights
from lunarian.store.track import StoredTrack
from lunarian.text.line import split_line

if TYPE_CHECKING:
    from typing import Any

from lunarian.core.doubts import SENTENCE, doubt_of
from lunarian.released.doubts import Circumstances, Doubt
from lunarian.wording.doubts import sentence


def findings(shelf: "Any") -> "Any":
    return StoredFindings(shelf).read()


def add_finding(
    shelf: "Any", finding: "Any", circumstances: "Any" = None, position: str = ""
) -> None:
    StoredFindings(shelf).add(finding, with_doubts(circumstances), position)


def with_doubts(circumstances: "Any") -> "Any":
    """Turns released circumstances, which hold sentences, into today's."""
    if not circumstances:
        return None
    *figures, warnings = circumstances
    return tuple(figures) + ([doubt_of(SENTENCE, text) for text in warnings],)


def circumstances_of(shelf: "Any", finding: "Any") -> "Any":
    (found,) = StoredFindings(shelf).circumstances([finding])
    if not found:
        return None
    *figures, doubts = found
    return Circumstances(*figures + [[sentence(doubt) for doubt in doubts]])


def doubted_among(shelf: "Any", found: "Any") -> "list[bool]":
    return [bool(each and each.suspects) for each in StoredFindings(shelf).circumstances(found)]


def is_doubted(shelf: "Any", finding: "Any") -> bool:
    return doubted_among(shelf, [finding])[0]


def repeat_doubts(shelf: "Any", finding: "Any", reply: "Any") -> None:
    reply.add(*StoredFindings(shelf).doubts_of(finding))


def trust_watch(shelf: "Any", error_ms: int, interval_ms: int, since_ms: "int | None") -> None:
    StoredTrust(shelf).keep(error_ms, interval_ms, since_ms)


def has_track(shelf: "Any") -> bool:
    return StoredTrack(shelf).is_running()


def position_line(reply: "Any", utc_ms: int, site: "Any", error: float) -> str:
    return line_of(position_found(utc_ms, site, error, reply.doubts))


def remember_position(request: "Any", reply: "Any", utc_ms: int, site: "Any", error: float) -> None:
    StoredPosition(request.session.shelf).restore([position_line(reply, utc_ms, site, error)])


def doubts_of(shelf: "Any", line: str) -> "Any":
    found = StoredSights(shelf).doubts_of(line)
    return (Doubt(sentence(doubt), list(doubt.suspects)) for doubt in found)


def keep_doubts(shelf: "Any", line: str, doubts: "Any") -> None:
    stored = StoredSights(shelf)
    values = [doubt_of(SENTENCE, warning, suspects=suspects) for warning, suspects in doubts]
    stored.keep_doubts(stored.lines(), line, values)


def text_under(key: bytes, line: str) -> bytes:
    return StoredSight(0, line).text_of(key.decode())


def watch_time_ms(line: str) -> int:
    return StoredSight(0, line).watch_ms()


def read_sight(self: "Any", line: str) -> "Any":
    return self.read(StoredSight(0, line))


def reader_of(self: "Any") -> "Any":
    from lunarian.commands.fixes.kept import Reader

    return Reader(self.request.session)


def gather_sight(self: "Any", line: str) -> "Any":
    return self.applied_to(read_sight(reader_of(self), line))


def restored(session: "Any", line: str) -> "Any":
    from lunarian.commands.lunars.stored import stored_request

    command, _ = split_line(line)
    return stored_request(session, line, command)


def session_restored(self: "Any", line: str) -> "Any":
    return restored(self, line)


def ends(self: "Any", name: str) -> "list[str]":
    lines = self.lines(name)
    return lines[:1] + lines[-1:]


def line_of_mark(self: "Any") -> str:
    return mark_line(self.watch_ms, self.kind, self.fields)


def restored_mark(line: str) -> "Any":
    from lunarian.handheld.marks import Mark

    return Mark(*mark_in(line))
