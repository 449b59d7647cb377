"""Reads a CSV file as spreadsheets really save it, into rows keyed by the console's keys."""

import codecs
import csv
import difflib
import io
import re
from collections.abc import Iterator
from dataclasses import dataclass, field
from decimal import Decimal
from itertools import islice

from lunarian.commands.request import SETTINGS
from lunarian_tools.errors import UserError

READINGS = ("dist", "hmoon", "hbody")
KEYS = ["command", "series", "name", "body", "limb", "date", "time", *READINGS, "alt", "last"]
KEYS += [key for key in SETTINGS if key != "format"]
_LONG_NAMES = {
    "latitude": "lat",
    "longitude": "lon",
    "temperature": "temp",
    "distance": "dist",
    "altitude": "alt",
}
_TAKES_UNITS = ("eye", "height", "temp", "pressure", "speed")
_HEADER_WITHIN_LINES = 50
_MARKED = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF8, "utf-8-sig"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)


@dataclass
class Row:
    line: int
    fields: dict[str, str] = field(default_factory=dict)
    fault: str = ""  # set when the row's cells cannot be matched to the columns


def _decoded(data: bytes, encoding: str | None, notices: list[str]) -> str:
    if data.startswith((b"PK\x03\x04", b"\xd0\xcf\x11\xe0")):
        raise UserError("this is a workbook; save it as CSV first")
    encoding = encoding or next((name for mark, name in _MARKED if data.startswith(mark)), None)
    if not encoding and data[:200].count(0) > len(data[:200]) // 3:
        encoding = "utf-16-be" if data[:200:2].count(0) > data[1:200:2].count(0) else "utf-16-le"
    try:
        # Once the encoding is sure, a stray byte spoils only its own cell.
        errors = "replace" if encoding == "utf-8-sig" else "strict"
        return data.decode(encoding or "utf-8", errors).lstrip("\ufeff")
    except LookupError:
        raise UserError(f"--encoding: {encoding} is unknown; expected a name like cp1250") from None
    except UnicodeError as error:
        if encoding:
            raise UserError(f"the file is not {encoding}: {error}") from None
    # The signs in an angle are the same in all the Windows code pages. Letters in a name are not.
    text = data.decode("cp1252", errors="replace")
    if re.search("[^\x00-\x7f°º’‘”“–—´\xa0]", text):
        notices.append("read as Windows-1252; if names look wrong, give --encoding")
    return text


def _column(heading: str) -> tuple[str, str]:
    """The key that a heading names, if any, and the unit in brackets after it."""
    found = re.fullmatch(r"[#\s\"']*(\w+)[\s\"':]*(?:[(\[](.*)[)\]])?\s*", heading)
    key = _LONG_NAMES.get(found[1].lower(), found[1].lower()) if found else ""
    return (key, found[2] or "") if found and key in KEYS else ("", "")


def _records(text: str, delimiter: str) -> Iterator[tuple[int, list[str]]]:
    reader = csv.reader(io.StringIO(text, newline=""), delimiter=delimiter, skipinitialspace=True)
    line = 1
    try:
        for cells in reader:
            yield line, [" ".join(cell.split()) for cell in cells]
            line = reader.line_num + 1
    except csv.Error as error:
        raise UserError(f"line {line}: {error}; look for a quote that is not closed") from None


def _find_header(text: str) -> tuple[str, int, list[str]]:
    best: tuple[int, str, int, list[str]] = (0, "", 0, [])
    start = "".join(islice(io.StringIO(text, newline=""), _HEADER_WITHIN_LINES))[:100_000]
    for delimiter in ",;\t|":
        for line, cells in _records(start, delimiter):
            keys = {_column(cell)[0] for cell in cells} - {""}
            if len(keys) > max(best[0], 1) and keys & {*READINGS, "alt"}:
                best = len(keys), delimiter, line, cells
    if not best[0]:
        raise UserError(
            f"no header in the first {_HEADER_WITHIN_LINES} lines; expected a row of the "
            "console's keys, like body,time,dist,hmoon,hbody,lat,lon"
        )
    return best[1:]


def _check_header(line: int, headings: list[str], notices: list[str]) -> None:
    keys = [_column(heading)[0] for heading in headings]
    absent = [key for key in KEYS[3:] if key not in keys and key not in ("date", "last")]
    for heading, key in zip(headings, keys, strict=True):
        if key and keys.count(key) > 1:
            raise UserError(f"line {line}: two columns are headed {key}")
        words = re.findall("[a-z]+", heading.lower())
        if not key and words and not heading.lower().startswith(("true_", "found_")):
            for near in difflib.get_close_matches(words[0], absent, 1, 0.8):
                notices.append(
                    f"line {line}: column '{heading[:40]}' is ignored; did you mean {near}?"
                )


def _fields(columns: list[tuple[str, str]], cells: list[str]) -> dict[str, str]:
    fields = {}
    for (key, unit), cell in zip(columns, cells, strict=False):
        cell = re.sub(r"^'(?=[-+=@])", "", cell)  # the mark that keeps a cell from being a formula
        if re.fullmatch(r"-?\d(\.\d+)?E[-+]0\d", cell):  # a cell formatted as scientific
            cell = f"{Decimal(cell):f}"
        if key and cell:
            fields[key] = (
                f"{cell} {unit}" if unit and key in _TAKES_UNITS and cell[-1].isdigit() else cell
            )
    if "date" in fields and "time" in fields:
        fields["time"] = f"{fields.pop('date')} {fields['time']}"
    return fields


def read_rows(data: bytes, encoding: str | None, notices: list[str]) -> Iterator[Row]:
    text = _decoded(data, encoding, notices).rstrip("\x1a\0")
    delimiter, header_line, headings = _find_header(text)
    _check_header(header_line, headings, notices)
    columns = [_column(heading) for heading in headings]
    for line, cells in _records(text, delimiter):
        if (
            line <= header_line
            or cells == headings
            or not any(cells)
            or cells[0].startswith("#")
            and columns[0][0] not in ("name", "series", "")
        ):
            continue
        if any(cells[len(headings) :]):
            yield Row(
                line, fault=f"has more cells than the header: is a '{delimiter}' inside a value?"
            )
        elif fields := _fields(columns, cells):
            yield Row(line, fields)
