"""How altitude sights are kept on flash, and read back.

List "sights" has a console line for each, with the settings that it had. List "doubts" has what
cannot be told from that line again: `D1 crc|suspects|warning`, by the line's CRC-32.
"""

from binascii import crc32
from collections import namedtuple

from lunarian.commands.request import Request
from lunarian.core.compat import TYPE_CHECKING, const
from lunarian.core.times import DAY_MS, HOUR_MS, MINUTE_MS, day_number
from lunarian.text.line import split_line

if TYPE_CHECKING:
    from collections.abc import Iterator

    from lunarian.commands.state import State
    from lunarian.store.shelf import Shelf


MOST_SIGHTS = const(40)
ROUND_HOURS = const(12)  # a fix takes the sights within this of the last one taken
_DOUBT_VERSION = const("D1")
_OWN = const(("alt", "time"))

Doubt = namedtuple("Doubt", ("warning", "suspects"))


class Reader:
    """Reads kept lines. Most of each is the same as the one before, and is not parsed again."""

    def __init__(self, session: "State") -> None:
        self._before = Request(session, "sight", {})

    def request_for(self, line: str) -> Request:
        before, (_, fields) = self._before, split_line(line)
        same = [key for key in fields if key not in _OWN and before.typed.get(key) == fields[key]]
        others = {key: fields[key] for key in fields if key not in same}
        request = Request(before.session, "sight", {}).changed(others)
        for key in same:
            held_as = "ic" if key == "ie" else key
            request.typed[key], request.values[held_as] = fields[key], before.values[held_as]
        request.settings, self._before = {}, request
        return request


def text_under(key: bytes, line: str) -> bytes:
    """What a kept line gives for a key, which runs up to the next key. Empty if it has none."""
    _, _, rest = line.encode().partition(b" " + key + b"=")
    text, has_next, _ = rest.partition(b"=")
    return text.rpartition(b" ")[0] if has_next else text


def watch_time_ms(line: str) -> int:
    """A kept line's time, without the parser. It is always like 2025-08-18T11:58Z, or finer."""
    date, _, of_day = text_under(b"time", line).rstrip(b"Z").partition(b"T")
    hours, minutes, *seconds = of_day.split(b":")
    of_day_ms = int(hours) * HOUR_MS + int(minutes) * MINUTE_MS
    if seconds:
        whole, _, fraction = seconds[0].partition(b".")
        of_day_ms += int(whole + (fraction + b"000")[:3])
    return day_number(*map(int, date.split(b"-"))) * DAY_MS + of_day_ms


def _heading(line: str) -> str:
    return "%s %08x|" % (_DOUBT_VERSION, crc32(line.encode()))


def doubts_of(shelf: "Shelf", line: str) -> "Iterator[Doubt]":
    heading = _heading(line)
    for each in shelf.lines("doubts"):
        if each.startswith(heading):
            _, suspects, warning = each.split("|", 2)
            yield Doubt(warning, suspects.split())


def keep_doubts(shelf: "Shelf", line: str, doubts: "list[Doubt]") -> None:
    """Those of a sight about to be kept. Those of sights that have gone are dropped."""
    before = shelf.lines("doubts")
    if not (before or doubts):
        return
    wanted = [_heading(each) for each in shelf.lines("sights") if each != line]
    kept = [each for each in before if each[: each.find("|") + 1] in wanted]
    kept += ["%s%s|%s" % (_heading(line), " ".join(each.suspects), each.warning) for each in doubts]
    if kept != before:
        shelf.keep("doubts", kept)
