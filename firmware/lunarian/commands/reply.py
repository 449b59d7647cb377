"""A command's answer: its values under their JSON names, and every reason to doubt them."""

from collections import OrderedDict

from lunarian.core.compat import TYPE_CHECKING, const
from lunarian.core.doubts import Doubt
from lunarian.core.old_names import HasOldNames
from lunarian.text.json import member_pieces
from lunarian.text.phrases import wrapped

if TYPE_CHECKING:
    from collections.abc import Callable, Iterable, Iterator, Sequence
    from typing import Any


_MOST_SUSPECTS = const(3)


class Mend:
    """The correction of a slip that would explain a doubt.

    suspect          the key at fault
    change, outcome  the correction, and the answer that it gives, in words
    command, fields  what `rework` runs to carry it out
    lines            None, or what first replaces the stored series or sights. A number among them
                     stands for the stored line that has that index.
    mark             the doubt that the reworked answer will carry: see assurance.py
    """

    def __init__(
        self,
        suspect: str,
        change: str,
        outcome: str,
        command: str,
        fields: "dict[str, str]",
        lines: "Sequence[str | int] | None",
        mark: "Doubt | None" = None,
    ) -> None:
        self.suspect, self.change, self.outcome = suspect, change, outcome
        self.command, self.fields, self.lines, self.mark = command, fields, lines, mark

    def __getitem__(self, index: int) -> "Any":
        """A mend was released as a tuple, so it can still be unpacked."""
        return (self.suspect, self.change, self.outcome, self.command, self.fields, self.lines)[
            index
        ]


class Reply(HasOldNames):
    """A command's answer. `values` go into its JSON, and `details` are only for showing it."""

    def __init__(self) -> None:
        self.values: dict[str, Any] = OrderedDict()
        self.details: dict[str, Any] = {}
        self.doubts: list[Doubt] = []  # its warnings
        self.remarks: list[Doubt] = []  # its notes, which cast no doubt on the answer
        self.suspects: list[str] = []
        self.mends: list[Mend] = []
        self.refused_field: str | None = None
        self.refusal = self.keypad_refusal = ""
        self.wording_module = ""  # where `put_in_words` finds the function for `wording`
        self._sentences: dict[Doubt, str] = {}
        self.wording: Callable[[Reply], Iterable[str]] | None = None
        self._lines: list[str] = []
        self.more_lines: Iterable[str] = ()

    def __setitem__(self, name: str, value: "Any") -> None:
        self.values[name] = value

    def __getitem__(self, name: str) -> "Any":
        return self.values[name]

    def __contains__(self, name: str) -> bool:
        return name in self.values

    def get(self, name: str) -> "Any":
        return self.values.get(name)

    def doubt(self, code: str, *figures: object, suspects: "Iterable[str]" = ()) -> None:
        """Adds a warning. Its arguments are explained in core/doubts.py."""
        self.add(Doubt(code, figures, tuple(suspects), ()))

    def add(self, *doubts: Doubt) -> None:
        """Adds warnings that it does not have yet, and their suspects."""
        for doubt in doubts:
            if not any(
                each[:2] == doubt[:2] and each.sights == doubt.sights for each in self.doubts
            ):
                self.doubts.append(doubt)
            self.suspect(*doubt.suspects)

    def note(self, code: str, *figures: object) -> None:
        self.remark(Doubt(code, figures, (), ()))

    def remark(self, remark: Doubt) -> None:
        """Adds a note, unless the reply has it already."""
        if remark not in self.remarks:
            self.remarks.append(remark)

    def suspect(self, *keys: str) -> None:
        """Adds keys that may be at fault. The first three that are named are kept."""
        for key in keys:
            if key not in self.suspects and len(self.suspects) < _MOST_SUSPECTS:
                self.suspects.append(key)

    def offer(self, mend: Mend) -> None:
        """Adds a mend that `rework` can carry out, with its warning."""
        self.mends.append(mend)
        self.doubt("slip.would_agree", mend.change, mend.outcome, suspects=[mend.suspect])

    def refuse(self, field: str, message: str) -> None:
        """Takes back whatever was answered. The doubts stay, since they may explain it."""
        self.refused_field, self.refusal = field, message
        self.values, self.remarks, self.more_lines = OrderedDict(), [], ()
        self.lines = [field + ": " + message]
        self["error"] = self.lines[0].replace("~", " ")
        self["field"] = field

    def json_pieces(self, opening: str = "{") -> "Iterator[str]":
        return member_pieces(self._members(), opening)

    def _members(self) -> "Iterator[tuple[str, Any]]":
        yield from self.values.items()
        for name, doubts in (("note", self.remarks), ("warning", self.doubts)):
            if doubts:
                yield name + "s", [self.sentence(doubt).replace("~", " ") for doubt in doubts]
                yield name + "_codes", [doubt.code for doubt in doubts]
        if self.doubts or self.refused_field:
            yield "suspects", self.suspects
        if self.mends:
            yield "mends", [_mend_record(mend) for mend in self.mends]

    def sentence(self, doubt: Doubt) -> str:
        """Returns a doubt in the console's words, or its code if the flash cannot be read."""
        if doubt not in self._sentences:
            try:
                from lunarian.wording.doubts import sentence

                self._sentences[doubt] = sentence(doubt)
            except (ImportError, OSError):
                return doubt.code
        return self._sentences[doubt]

    def put_in_words(self) -> None:
        """Loads the command's wording, and makes the sentence of each doubt.

        It is called after the command's work, so that a Pico need not hold this code during it.
        """
        if self.wording_module:
            name = "word_" + self.details["command"]
            self.wording = getattr(__import__(self.wording_module, None, None, [name]), name)
            self.wording_module = ""
        for doubt in self.remarks + self.doubts:
            self.sentence(doubt)

    def worded(self) -> "Iterable[str]":
        """Returns the answer as the console words it, a line at a time."""
        self.put_in_words()
        return self.wording(self) if self.wording else self._lines

    @property
    def lines(self) -> "list[str]":
        if self.wording or self.wording_module:
            self.lines = list(self.worded())
        return self._lines

    @lines.setter
    def lines(self, lines: "list[str]") -> None:
        self._lines, self.wording, self.wording_module = lines, None, ""

    def rows(self, width: int) -> "Iterator[str]":
        """Yields the answer, its notes and any worksheet, in rows of at most `width` characters."""
        for lines in (self.worded(), map(self.sentence, self.remarks), self.more_lines):
            for line in lines:
                yield from wrapped(line, width)


def _mend_record(mend: Mend) -> "dict[str, str]":
    change, outcome = mend.change.replace("~", " "), mend.outcome.replace("~", " ")
    return {"suspect": mend.suspect, "change": change, "outcome": outcome}


def show_work(reply: "Reply", rows: "Callable[[], Iterator[str]]") -> None:
    """Adds a worksheet, whose rows are not made until they are written out as text or as JSON."""
    reply["worksheet"] = rows()
    reply.more_lines = rows()
