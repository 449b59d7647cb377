"""Writes answers as a table, CSV, JSON or GPX. Users' text stays text in each."""

import csv
import io
import json
import re
import sys
from collections.abc import Iterable, Sequence
from datetime import datetime
from pathlib import Path
from typing import Any

import gpxpy.gpx

from lunarian.core.angles import DEGREE, position_text
from lunarian_tools.errors import UserError

Record = dict[str, Any]

ANSWER_COLUMNS = (
    "utc watch_error_s sigma_s lat_deg lon_deg cleared_deg rate_arcsec_per_s error_arcmin method "
    "rejected_lines ho_deg hc_deg azimuth_deg intercept_nm error_nm warnings"
).split()


def chosen_format(named: str | None, output: Path | None, default: str) -> str:
    ending = output.suffix.lower().lstrip(".") if output else ""
    return named or (ending if ending in ("csv", "json", "gpx") else default)


def _printable(text: str) -> str:
    return re.sub("[\x00-\x1f\x7f-\x9f\ud800-\udfff\ufffe\uffff]", " ", text)


def _cell(value: object) -> str:
    text = (
        " ".join(map(str, value))
        if isinstance(value, list)
        else ""
        if value is None
        else str(value)
    )
    formula = re.match(r"\s*[-+=@]", text) and not re.fullmatch(r"[-+]?[\d.]+(e-\d+)?", text)
    return "'" * bool(formula) + _printable(text)


def as_csv(records: Iterable[Record], columns: Sequence[str]) -> str:
    text = io.StringIO()
    writer = csv.writer(text, lineterminator="\n")
    writer.writerow(columns)
    writer.writerows([_cell(record.get(column)) for column in columns] for record in records)
    return text.getvalue()


def as_json(records: Sequence[Record]) -> str:
    return "[\n" + ",\n".join(map(json.dumps, records)) + "\n]\n"


def as_gpx(records: Iterable[Record]) -> str:
    """A waypoint for each position."""
    gpx = gpxpy.gpx.GPX()
    gpx.creator = "Lunarian"
    for record in records:
        if "lat_deg" in record:
            kind = "Fix" if record["command"] == "fix" else "Lunar"
            remarks = [record.get("method", ""), *record.get("warnings", ())]
            waypoint = gpxpy.gpx.GPXWaypoint(
                record["lat_deg"],
                record["lon_deg"] - 360 * (record["lon_deg"] == 180),
                time=datetime.fromisoformat(record["utc"]),
                name=_printable(record.get("name") or f"{kind} {record['utc'][:16]}Z"),
                description="; ".join(filter(None, remarks)) or None,
            )
            gpx.waypoints.append(waypoint)
    return gpx.to_xml("1.1") + "\n"


def _outcome(record: Record) -> str:
    if "intercept_nm" in record:
        return f"{record['intercept_nm']:+.1f} nm at {record['azimuth_deg']:03.0f}°"
    if "lat_deg" in record:
        return position_text(round(record["lat_deg"] * DEGREE), round(record["lon_deg"] * DEGREE))
    return f"index error {record['index_error_arcmin']:+.2f}'"


def as_table(records: Iterable[Record]) -> str:
    rows = [f"{'line':>5}  {'body':<13} {'UTC':<22} {'watch fast':>10}  {'position':<22} name"]
    for record in records:
        if "error" in record:
            rows.append(f"{record['line']:>5}  not reduced: {_printable(record['error'])}")
            continue
        utc = record.get("utc", "").replace("T", " ").rstrip("Z")
        watch = f"{record['watch_error_s']:+.1f} s" if "watch_error_s" in record else ""
        rows.append(
            f"{record['line']:>5}  {record.get('body', record['command']):<13} {utc:<22} "
            f"{watch:>10}  {_outcome(record):<22} {_printable(record.get('name', ''))}".rstrip()
        )
        remarks = [f"warning: {warning}" for warning in record.get("warnings", ())]
        if "interval_s" in record:
            remarks.insert(0, f"95% within {record['interval_s']:.0f} s, index error apart")
        if checks := [
            f"{key[6:]} {value:+}" for key, value in record.items() if key[:6] == "check_"
        ]:
            remarks.append("less the reference: " + ", ".join(checks))
        rows += [" " * 7 + remark for remark in remarks]
    return "\n".join(rows) + "\n"


def deliver(text: str, output: Path | None) -> None:
    """To standard output, or to a file that is replaced only once the new one is whole."""
    if output is None or str(output) == "-":
        sys.stdout.buffer.write(text.encode())
        sys.stdout.buffer.flush()
        return
    if not output.parent.is_dir() or output.is_dir():
        raise UserError(f"--output: {output} is not a file in a folder that exists")
    # Without the mark, Excel takes the degree signs for a Windows code page.
    data = text.encode(
        "utf-8-sig" if output.suffix.lower() == ".csv" and not text.isascii() else "utf-8"
    )
    if output.exists() and not output.is_file():
        output.write_bytes(data)
        return
    unfinished = output.with_name(output.name + ".part")
    unfinished.write_bytes(data)
    unfinished.replace(output)
