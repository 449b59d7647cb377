"""Feeds rows to the firmware: lunars, series, sights and fixes."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field

from lunarian.text.line import LONGEST_LINE
from lunarian_tools.desk import Desk, JsonReply
from lunarian_tools.sheets.reading import READINGS, Row

_COMMANDS = ("lunar", "sight", "fix", "combine", "begin", "obs", "end")


@dataclass
class Result:
    """The firmware's reply for a row or a series, or its refusal."""

    line: int
    command: str
    reply: JsonReply
    name: str = ""
    fields: dict[str, str] = field(default_factory=dict)
    obs: list[dict[str, str]] = field(default_factory=list)

    @property
    def error(self) -> str:
        if "error" not in self.reply:
            return ""
        column, message = self.reply["field"], self.reply["error"].partition(": ")[2]
        return (
            f"line {self.line}, column {column}: {message}"
            if column
            else f"line {self.line}: {message}"
        )


def _fault(row: Row, column: str, message: str) -> Result:
    return Result(row.line, "", {"error": f"{column}: {message}", "field": column})


def _grouped(rows: Iterable[Row]) -> list[list[Row]]:
    """Rows with one `series` label, or from a `begin` to its `end`, go together."""
    groups: list[list[Row]] = []
    labelled: dict[str, list[Row]] = {}
    begun: list[Row] | None = None
    for row in rows:
        command, label = row.fields.get("command", "").lower(), row.fields.get("series")
        if label in labelled or begun and command in ("obs", "end") and not label:
            (labelled[label] if label else begun or []).append(row)
        else:
            groups.append([row])
            if label:
                labelled[label] = groups[-1]
        begun = groups[-1] if command == "begin" else None if command == "end" else begun
    return groups


def _keys(row: Row) -> dict[str, str]:
    return {
        key: text for key, text in row.fields.items() if key not in ("command", "series", "name")
    }


def _series(desk: Desk, rows: list[Row]) -> Iterator[Result]:
    begin = {key: text for key, text in _keys(rows[0]).items() if key not in (*READINGS, "time")}
    name = rows[0].fields.get("name") or rows[0].fields.get("series", "")
    if "error" in (reply := desk.ask("begin", begin)):
        yield Result(rows[0].line, "end", reply, name)
        return
    taken, lines = [], []
    for row in rows:
        fields = _keys(row)
        # Later rows may repeat the settings, and carry the DR forward.
        free = (*READINGS, "time", "lat", "lon")
        changed = [
            k for k in fields if k not in free and fields[k].lower() != begin.get(k, "").lower()
        ]
        if changed:
            yield _fault(
                row, changed[0], f"differs from line {rows[0].line}, where the series begins"
            )
            continue
        kinds = [kind for kind in READINGS if kind in fields]
        if not kinds and row.fields.get("command", "obs").lower() == "obs" and row is not rows[0]:
            yield _fault(row, "dist", "is missing; expected one of dist, hmoon and hbody")
        for kind in kinds:
            obs = {key: fields[key] for key in ("time", kind) if key in fields}
            if "error" in (reply := desk.ask("obs", obs)):
                yield Result(row.line, "obs", reply, name)
            else:
                taken.append(obs | {"time": reply["time"]})
                lines.append(row.line)
    reply = desk.ask("end", {})
    if "error" in reply:
        desk.ask("cancel", {})
    else:
        reply["rejected_lines"] = [lines[number - 1] for number in reply["rejected"]]
    yield Result(rows[0].line, "end", reply, name, begin, taken)


def reduce_rows(rows: Iterable[Row]) -> Iterator[Result]:
    desk = Desk()
    for group in _grouped(rows):
        sound = []
        for row in group:
            command = row.fields.get("command", "lunar").lower()
            long = [key for key, text in row.fields.items() if len(text) > LONGEST_LINE]
            if row.fault:
                yield _fault(row, "", row.fault)
            elif long:
                yield _fault(row, long[0], f"is too long; expected up to {LONGEST_LINE} characters")
            elif command not in _COMMANDS:
                yield _fault(row, "command", f"is unknown; expected one of {', '.join(_COMMANDS)}")
            else:
                sound.append(row)
        if not sound or sound[0] is not group[0]:
            continue
        row = sound[0]
        command = row.fields.get("command", "sight" if "alt" in row.fields else "lunar").lower()
        if command == "begin" or "series" in row.fields:
            yield from _series(desk, sound)
        else:
            fields = _keys(row)
            yield Result(
                row.line, command, desk.ask(command, fields), row.fields.get("name", ""), fields
            )
