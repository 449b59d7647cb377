"""The watch errors that lunars have found, each with its doubts.

List "watch" has a line of four numbers for each finding, as released. List "findings" has what
else is known of them, by UTC and error: `F1 utc error ic far north east|suspects|warning…`.
List "trust" says how good the `watch` setting was, and when: `T1 error interval utc`.
"""

from collections import namedtuple

from lunarian.core.compat import TYPE_CHECKING, const
from lunarian.core.times import DAY_MS

if TYPE_CHECKING:
    from collections.abc import Sequence

    from lunarian.commands.reply import Reply
    from lunarian.store.shelf import Shelf


_KEPT = const(20)
_CIRCUMSTANCES_KEPT = const(28)  # when the oldest quarter goes, each finding still has its own
_VERSION = const("F1")
_TRUST_VERSION = const("T1")
TYPED_INTERVAL_MS = const(10_000)
_DRIFT_MS_A_DAY = const(2000)

# `rate` is the distance's, in µas/ms as on the sextant; it is zero for two findings combined.
Finding = namedtuple("Finding", ("utc_ms", "error_ms", "sigma_ms", "rate"))
# `north_ms` and `east_ms` are the parts of the sigma that come of a DR held, with their signs.
Circumstances = namedtuple(
    "Circumstances",
    ("index_correction", "far_limb", "north_ms", "east_ms", "suspects", "warnings"),
)


def add_finding(
    shelf: "Shelf",
    finding: "Sequence[int]",
    circumstances: "Circumstances | None" = None,
    position: str = "",
) -> None:
    """`position` is the line for that list, if one was found with it."""
    additions = [("watch", _KEPT, "%d %d %d %d" % tuple(finding))]
    if position:
        additions.append(("position", 1, position))
    if circumstances:
        utc_ms, error_ms, _, _ = finding
        index_correction, far_limb, north_ms, east_ms, suspects, warnings = circumstances
        numbers = _VERSION, utc_ms, error_ms, index_correction, int(far_limb), north_ms, east_ms
        texts = ["%s %d %d %d %d %d %d" % numbers, " ".join(suspects)] + warnings
        additions.append(("findings", _CIRCUMSTANCES_KEPT, "|".join(texts)))
    shelf.post(additions)


def findings(shelf: "Shelf") -> "list[Finding]":
    """Oldest first. A sight worked again counts once, with its last answer."""
    found: list[Finding] = []
    for line in shelf.lines("watch"):
        new = Finding(*map(int, line.split()))
        found = [old for old in found if _sight_of(old) != _sight_of(new)] + [new]
    return found


def _sight_of(finding: Finding) -> "tuple[int, bool]":
    """Its watch time, and whether it is a single one."""
    return finding.utc_ms + finding.error_ms, bool(finding.rate)


def circumstances_of(shelf: "Shelf", finding: Finding) -> "Circumstances | None":
    """None for a finding of a release that kept none."""
    return _circumstances_in(shelf.lines("findings"), finding)


def _circumstances_in(lines: "list[str]", finding: Finding) -> "Circumstances | None":
    start = "%s %d %d " % (_VERSION, finding.utc_ms, finding.error_ms)
    for line in reversed(lines):
        if line.startswith(start):
            numbers, suspects, *warnings = line[len(start) :].split("|")
            index_correction, far, north_ms, east_ms = map(int, numbers.split())
            return Circumstances(
                index_correction, bool(far), north_ms, east_ms, suspects.split(), warnings
            )
    return None


def doubted_among(shelf: "Shelf", found: "list[Finding]") -> "list[bool]":
    """Says of each finding whether it is doubted. Poor geometry is no doubt: its sigma has that."""
    lines = shelf.lines("findings")
    known = (_circumstances_in(lines, finding) for finding in found)
    return [bool(circumstances and circumstances.suspects) for circumstances in known]


def is_doubted(shelf: "Shelf", finding: Finding) -> bool:
    return doubted_among(shelf, [finding])[0]


def repeat_doubts(shelf: "Shelf", finding: Finding, reply: "Reply") -> None:
    circumstances = circumstances_of(shelf, finding)
    if circumstances:
        for warning in circumstances.warnings:
            reply.warn(warning, *circumstances.suspects)


def trust_watch(shelf: "Shelf", error_ms: int, interval_ms: int, since_ms: "int | None") -> None:
    """Notes how good a watch error that is being set is. With no date, its first use gives one."""
    line = "%s %d %d %d" % (_TRUST_VERSION, error_ms, interval_ms, since_ms or 0)
    shelf.keep("trust", [] if since_ms is None else [line])


def watch_interval_ms(shelf: "Shelf", error_ms: int, utc_ms: int) -> int:
    """The 95% figure, at some time, of the watch error that is set."""
    start = "%s %d " % (_TRUST_VERSION, error_ms)
    for line in shelf.lines("trust"):
        if line.startswith(start):
            interval_ms, since_ms = map(int, line[len(start) :].split())
            return interval_ms + abs(utc_ms - since_ms) * _DRIFT_MS_A_DAY // DAY_MS
    trust_watch(shelf, error_ms, TYPED_INTERVAL_MS, utc_ms)
    return TYPED_INTERVAL_MS
