"""A JSON reply as a Python object."""

import re
from collections.abc import Iterator, Mapping
from copy import deepcopy
from datetime import date, datetime
from typing import Any

# Python has no year 0, which `gmt` can be given. Such a time stays as text.
_TIME = re.compile(r"(?!0000)\d{4}-\d\d-\d\dT\d\d:\d\d:\d\d(\.\d+)?Z")
_DATE = re.compile(r"(?!0000)\d{4}-\d\d-\d\d")
_ALWAYS_LISTS = ("warnings", "warning_codes", "notes", "note_codes", "suspects", "mends")
_TYPED_TEXT = "inputs"  # of a logbook entry, which stay as they are so that they can be run again


def _as_python(value: Any) -> Any:
    if isinstance(value, dict):
        return Answer(value)
    if isinstance(value, list):
        return [_as_python(each) for each in value]
    if isinstance(value, str) and _TIME.fullmatch(value):
        return datetime.fromisoformat(value)
    if isinstance(value, str) and _DATE.fullmatch(value):
        return date.fromisoformat(value)
    return value


def _in_a_line(value: Any) -> str:
    if isinstance(value, Mapping):
        return ", ".join(f"{name}={_in_a_line(each)}" for name, each in value.items())
    if isinstance(value, list):
        return "[" + ", ".join(map(_in_a_line, value)) + "]"
    if isinstance(value, datetime):
        return value.isoformat(" ", "milliseconds").replace("+00:00", " UTC")
    return str(value)


class Answer(Mapping[str, Any]):
    """The fields of a command's JSON reply, as attributes and as a read-only mapping.

    Times are datetimes in UTC, dates are dates, and a record inside a reply is an Answer too.
    A field that this reply lacks raises AttributeError, and `answer.get(name)` gives None for it.
    """

    __slots__ = ("_reply", "_fields")

    # Every answer has these, which are empty where the reply has none.
    warnings: list[str]
    warning_codes: list[str]
    notes: list[str]
    note_codes: list[str]
    suspects: list[str]
    mends: "list[Answer]"

    # These have the same type in every reply that has them. A type checker takes others as Any.
    utc: datetime
    watch_error_s: float
    sigma_s: float
    interval_s: float
    error_nm: float
    cleared_deg: float
    ho_deg: float
    hc_deg: float
    intercept_nm: float
    azimuth_deg: float
    gha_deg: float
    checked: bool
    reworked: bool

    def __init__(self, reply: dict[str, Any]) -> None:
        self._reply = reply
        self._fields = {
            name: dict(value) if name == _TYPED_TEXT else _as_python(value)
            for name, value in reply.items()
        }

    def as_json(self) -> dict[str, Any]:
        """Returns a copy of the reply as `json.loads` gives it, with its times as text."""
        return deepcopy(self._reply)

    def __getattr__(self, name: str) -> Any:
        if name.startswith("_"):
            raise AttributeError(name)
        if name in self._fields:
            return self._fields[name]
        if name in _ALWAYS_LISTS:
            return []
        raise AttributeError(f"this answer has no {name}; it has {', '.join(self._fields)}")

    def __getitem__(self, name: str) -> Any:
        return self._fields[name]

    def __iter__(self) -> Iterator[str]:
        return iter(self._fields)

    def __len__(self) -> int:
        return len(self._fields)

    def __dir__(self) -> list[str]:
        return sorted({*super().__dir__(), *self._fields, *_ALWAYS_LISTS})

    def __reduce__(self) -> tuple[type["Answer"], tuple[dict[str, Any]]]:
        return Answer, (self._reply,)

    def __repr__(self) -> str:
        return f"Answer({', '.join(f'{name}={value!r}' for name, value in self.items())})"

    def __str__(self) -> str:
        """Gives a line to each field, and to each sentence or record in a list."""
        width = max(map(len, self), default=0)
        lines = []
        for name, value in self.items():
            is_long = isinstance(value, list) and any(" " in _in_a_line(each) for each in value)
            for number, each in enumerate(value if is_long else [value]):
                lines.append(f"{'' if number else name:<{width}}  {_in_a_line(each)}".rstrip())
        return "\n".join(lines)
