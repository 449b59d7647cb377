"""A command's answer: its values under their JSON names, and every reason to doubt them."""

from collections import OrderedDict, namedtuple

from lunarian.core.compat import TYPE_CHECKING, const
from lunarian.text.json import Written, member_pieces
from lunarian.text.phrases import wrapped

if TYPE_CHECKING:
    from collections.abc import Callable, Iterable, Iterator
    from typing import Any


_MOST_SUSPECTS = const(3)
# A slip that would explain a doubt: the key at fault, the `change` and its `outcome` in words, and
# the command that works the sight so, once `lines`, if any, replace the list that it works from.
# A number among the lines stands for the one that has that index now.
Mend = namedtuple("Mend", ("suspect", "change", "outcome", "command", "fields", "lines"))


class Reply:
    """`details` holds values that the fronts show and the JSON leaves out."""

    def __init__(self) -> None:
        self.values: dict[str, Any] = OrderedDict()
        self.details: dict[str, Any] = {}
        self.notes: list[str] = []
        self.warnings: list[str] = []
        self.suspects: list[str] = []
        self.mends: list[Mend] = []
        self.refused_field: str | None = None
        self.refusal = ""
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

    def put(self, key: str, json: "str | Iterable[str | Iterable[str]]") -> None:
        """Adds a value, or a list of them, that is JSON text already."""
        if isinstance(json, str):
            self.values[key] = Written((json,))
        else:
            self.values[key] = (Written(each) for each in json)

    def warn(self, text: str, *suspects: str) -> None:
        """`suspects` are the keys that would explain it. Those named first count as likeliest."""
        if text not in self.warnings:
            self.warnings.append(text)
        self.suspect(*suspects)

    def suspect(self, *keys: str) -> None:
        for key in keys:
            if key not in self.suspects and len(self.suspects) < _MOST_SUSPECTS:
                self.suspects.append(key)

    def offer(self, mend: Mend) -> None:
        self.mends.append(mend)
        self.warn(agreement_text(mend) + ".", mend.suspect)

    def refuse(self, field: str, message: str) -> None:
        """Takes back whatever was answered. The doubts stay, since they may explain it."""
        self.refused_field, self.refusal = field, message
        self.values, self.notes, self.more_lines = OrderedDict(), [], ()
        self.lines = [field + ": " + message]
        self["error"] = self.lines[0].replace("~", " ")
        self["field"] = field

    def json_pieces(self, opening: str = "{") -> "Iterator[str]":
        return member_pieces(self._members(), opening)

    def _members(self) -> "Iterator[tuple[str, Any]]":
        yield from self.values.items()
        for name, texts in (("notes", self.notes), ("warnings", self.warnings)):
            if texts:
                yield name, [text.replace("~", " ") for text in texts]
        if self.warnings or self.refused_field:
            yield "suspects", self.suspects
        if self.mends:
            yield "mends", [_mend_record(mend) for mend in self.mends]

    def worded(self) -> "Iterable[str]":
        """The answer as the console words it, a line at a time."""
        return self.wording(self) if self.wording else self._lines

    @property
    def lines(self) -> "list[str]":
        if self.wording:
            self._lines, self.wording = list(self.wording(self)), None
        return self._lines

    @lines.setter
    def lines(self, lines: "list[str]") -> None:
        self._lines, self.wording = lines, None

    def rows(self, width: int) -> "Iterator[str]":
        for lines in (self.worded(), self.notes, self.more_lines):
            for line in lines:
                yield from wrapped(line, width)


def agreement_text(mend: Mend) -> str:
    return "With %s it agrees: %s" % (mend.change, mend.outcome)


def _mend_record(mend: Mend) -> "dict[str, str]":
    change, outcome = mend.change.replace("~", " "), mend.outcome.replace("~", " ")
    return {"suspect": mend.suspect, "change": change, "outcome": outcome}


def show_work(reply: "Reply", rows: "Callable[[], Iterator[str]]") -> None:
    """The rows are made as they are written out, in whichever form is wanted."""
    reply["worksheet"] = rows()
    reply.more_lines = rows()
