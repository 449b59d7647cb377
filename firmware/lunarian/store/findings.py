"""The watch errors that have been found, and how far the one in use can be trusted.

List "watch" has a line of four numbers for each finding. List "findings" has what else is known of
it, by its UTC and error: `F2 utc error ic far north east|suspects|doubt…`. Version F1 has sentences
in place of the doubts. List "trust" has one line: `T1 error interval utc`, or for an error that was
fitted, `T2 error interval utc growth pivot`.
"""

from collections import namedtuple

from lunarian.core.compat import TYPE_CHECKING, const
from lunarian.core.statistics import hypotenuse
from lunarian.core.times import DAY_MS
from lunarian.store.doubts import doubt_in, doubt_text
from lunarian.store.shelf import StoredList

if TYPE_CHECKING:
    from collections.abc import Sequence

    from lunarian.core.doubts import Doubt


TYPED_INTERVAL_MS = const(10_000)  # the 95% figure of a watch error that was typed
FRESH_FINDING_DAYS = const(7)  # an older finding says little of the watch now
LEAST_ALTITUDE_RATE = const(1200)
_MOST_FINDINGS = const(20)
_MOST_CIRCUMSTANCES = const(28)  # when the oldest quarter goes, each finding still has its own
_VERSION = const("F2")
_WITH_SENTENCES = const("F1")  # the earlier version, which is still read
USUAL_GROWTH_MS = const(2000)  # of a watch error's 95% figure in a day, if no rate was fitted

# `rate` is the distance's, in µas/ms as on the sextant. It is zero for two findings combined. For a
# time sight it is the altitude's, which is at least LEAST_ALTITUDE_RATE, as no distance's is.
Finding = namedtuple("Finding", ("utc_ms", "error_ms", "sigma_ms", "rate"))
# `index_correction` is in mas. `north_ms` and `east_ms` are the signed parts of the sigma that come
# of holding the DR. A finding is doubted if it has `suspects`: poor geometry is in its sigma.
Circumstances = namedtuple(
    "Circumstances",
    ("index_correction", "far_limb", "north_ms", "east_ms", "suspects", "doubts"),
)
# How good the `watch` setting is. It holds for `since_ms`, and the rate carries it on from there.
# An error that was fitted has a `growth_ms`: its 95% figure is `interval_ms` at `pivot_ms`, and
# its rate's is so many ms a day. Any other has None, and its `interval_ms` is for `since_ms`.
Trust = namedtuple("Trust", ("interval_ms", "since_ms", "growth_ms", "pivot_ms"))


def is_lunar(finding: Finding) -> bool:
    return 0 < abs(finding.rate) < LEAST_ALTITUDE_RATE


def interval_at(trust: Trust, utc_ms: int) -> int:
    """Returns the 95% figure that a watch error has at some time."""
    elapsed_ms = abs(utc_ms - trust.pivot_ms)
    if trust.growth_ms is None:
        return trust.interval_ms + elapsed_ms * USUAL_GROWTH_MS // DAY_MS
    return round(hypotenuse(trust.interval_ms, elapsed_ms * trust.growth_ms // DAY_MS))


def _sight_of(finding: Finding) -> "tuple[int, bool]":
    """Returns what tells one sight from another: its watch time, and whether it is a single one."""
    return finding.utc_ms + finding.error_ms, bool(finding.rate)


def _circumstances_in(lines: "list[str]", finding: Finding) -> "Circumstances | None":
    key = " %d %d " % (finding.utc_ms, finding.error_ms)
    for line in reversed(lines):
        is_old = line.startswith(_WITH_SENTENCES + key)
        if is_old or line.startswith(_VERSION + key):
            numbers, keys, *texts = line[len(_VERSION + key) :].split("|")
            index_correction, far, north_ms, east_ms = map(int, numbers.split())
            suspects = keys.split()
            doubts = [doubt_in(text, suspects, is_old) for text in texts]
            return Circumstances(index_correction, bool(far), north_ms, east_ms, suspects, doubts)
    return None


class StoredFindings(StoredList):
    name = "watch"

    def read(self) -> "list[Finding]":
        """Returns the findings, the oldest first. A sight that was worked again counts once."""
        found: list[Finding] = []
        for line in self.lines():
            new = Finding(*map(int, line.split()))
            found = [old for old in found if _sight_of(old) != _sight_of(new)] + [new]
        return found

    def add(
        self,
        finding: "Sequence[int]",
        circumstances: "Circumstances | None" = None,
        position: str = "",
        span_ms: "tuple[int, int] | None" = None,
    ) -> None:
        """Adds a finding, with the `position_line` of any position that it gave.

        A series gives the first and last of its watch times. It may have been worked before, for
        the time of another of its distances, and that finding is then replaced. Replacing takes
        two writes; adding takes one.
        """
        line = "%d %d %d %d" % tuple(finding)
        others = self._but_for_series(finding, span_ms) if span_ms else []
        replaces = span_ms and len(others) < len(self.lines())
        additions = [] if replaces else [(self.name, _MOST_FINDINGS, line)]
        if position:
            additions.append(("position", 1, position))
        if circumstances:
            utc_ms, error_ms, _, _ = finding
            index_correction, far_limb, north_ms, east_ms, suspects, doubts = circumstances
            numbers = _VERSION, utc_ms, error_ms, index_correction, int(far_limb), north_ms, east_ms
            texts = ["%s %d %d %d %d %d %d" % numbers, " ".join(suspects)]
            texts += [doubt_text(doubt) for doubt in doubts]
            additions.append(("findings", _MOST_CIRCUMSTANCES, "|".join(texts)))
        self.shelf.post(additions)
        if replaces:
            self.restore(others + [line])

    def circumstances(self, found: "list[Finding]") -> "list[Circumstances | None]":
        """Returns each finding's circumstances, or None if the release that found it kept none."""
        lines = self.shelf.lines("findings")
        return [_circumstances_in(lines, finding) for finding in found]

    def last_undoubted(self) -> "Finding | None":
        found = self.read()
        lines = self.shelf.lines("findings") if found else []
        for finding in reversed(found):
            circumstances = _circumstances_in(lines, finding)
            if not (circumstances and circumstances.suspects):
                return finding
        return None

    def doubts_of(self, finding: Finding) -> "list[Doubt]":
        (circumstances,) = self.circumstances([finding])
        return circumstances.doubts if circumstances else []

    def _but_for_series(self, finding: "Sequence[int]", span_ms: "tuple[int, int]") -> "list[str]":
        """Returns the lines, less any that an earlier working found from the same distances."""
        (first_ms, last_ms), rate, others = span_ms, finding[3], []
        for line in self.lines():
            utc_ms, error_ms, _, its_rate = map(int, line.split())
            if not (first_ms <= utc_ms + error_ms <= last_ms and abs(its_rate / rate - 1) < 0.2):
                others.append(line)
        return others

    def add_to_errors(self, step_ms: int) -> None:
        """Makes the findings true of a watch that has been put forward by so much."""

        def moved(line: str, at: int) -> str:
            parts = line.split(" ", at + 1)
            parts[at] = str(int(parts[at]) + step_ms)
            return " ".join(parts)

        lines, known = self.lines(), self.shelf.lines("findings")
        if lines:
            ours = _VERSION, _WITH_SENTENCES
            known = [moved(line, 2) if line[:2] in ours else line for line in known]
            self.restore([moved(line, 1) for line in lines])
            self.shelf.keep("findings", known)

    def clear(self) -> None:
        self.restore([])
        self.shelf.keep("findings", [])


class StoredTrust(StoredList):
    """The 95% interval of the `watch` setting, and the UTC at which it was that good."""

    name = "trust"

    def read(self, error_ms: int) -> "Trust | None":
        """Returns the record, or None if it was kept for another watch error."""
        for line in self.lines():
            version, *numbers = line.split()
            if version in ("T1", "T2") and int(numbers[0]) == error_ms:
                _, interval_ms, since_ms, *fitted = map(int, numbers)
                return Trust(interval_ms, since_ms, *(fitted or (None, since_ms)))
        return None

    def keep(self, error_ms: int, interval_ms: int, since_ms: "int | None") -> None:
        """Replaces the record. With no UTC there is none, until the watch error is first used."""
        line = "T1 %d %d %d" % (error_ms, interval_ms, since_ms or 0)
        self.restore([] if since_ms is None else [line])

    def keep_fitted(self, error_ms: int, trust: Trust) -> None:
        self.restore(["T2 %d %d %d %d %d" % ((error_ms,) + tuple(trust))])

    def in_force(self, error_ms: int, utc_ms: int) -> Trust:
        """Returns the record. An error that was typed with the clock unset dates from `utc_ms`."""
        trust = self.read(error_ms)
        if not trust:
            self.keep(error_ms, TYPED_INTERVAL_MS, utc_ms)
        return trust or Trust(TYPED_INTERVAL_MS, utc_ms, None, utc_ms)
