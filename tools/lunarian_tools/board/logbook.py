"""`lunarian log`: a board's logbook as CSV that `reduce` reads back, or as JSON or GPX."""

import json
import sys
from collections.abc import Iterator
from pathlib import Path

from lunarian.board.clock import Clock
from lunarian.commands.session import Session
from lunarian.store.shelf import Shelf
from lunarian.text.line import split_line
from lunarian_tools.board.link import connected
from lunarian_tools.desk import JsonReply
from lunarian_tools.errors import UserError
from lunarian_tools.sheets import writing
from lunarian_tools.sheets.reading import KEYS


def _fetch(port: str, flash: Path | None) -> JsonReply:
    if flash is None:
        with connected(port) as link:
            link.wake()
            return link.ask("log")
    if not flash.is_dir():
        raise UserError(f"--flash: {flash} is not a folder")
    reply = json.loads("".join(Session(Shelf(str(flash)), Clock()).run("log", {}).json_pieces()))
    if "error" in reply:
        raise UserError(reply["error"])
    return reply


def _rows(entry: JsonReply) -> Iterator[writing.Record]:
    """A series takes a row for each reading. Its answer goes on the first."""
    answer = {f"found_{key}": entry[key] for key in writing.ANSWER_COLUMNS if key in entry}
    first = {"entry": entry["entry"], "command": entry["command"]} | entry["inputs"] | answer
    if entry["command"] == "fix":
        first["last"] = len(entry["sights"])
    if "obs" not in entry:
        yield first
        return
    first.pop("date", None)  # each reading has its own
    for number, line in enumerate(entry["obs"]):
        shared = {"entry": entry["entry"], "command": "obs", "series": entry["entry"]}
        yield (first if number == 0 else {}) | shared | split_line(line)[1]


def export_logbook(port: str, flash: Path | None, form: str | None, output: Path | None) -> int:
    reply = _fetch(port, flash)
    entries, form = reply["entries"], writing.chosen_format(form, output, "csv")
    if form == "csv":
        inputs = [key for key in KEYS if key not in ("name", "date")]
        answers = [f"found_{key}" for key in writing.ANSWER_COLUMNS if key != "rejected_lines"]
        text = writing.as_csv(
            (row for entry in entries for row in _rows(entry)), ["entry", *inputs, *answers]
        )
    else:
        text = writing.as_json(entries) if form == "json" else writing.as_gpx(entries)
    writing.deliver(text, output)
    for warning in reply.get("warnings", ()):
        print(f"Warning: {warning}", file=sys.stderr)
    return int("warnings" in reply)
