"""Words answers as a table for a person to read."""

from collections import Counter
from collections.abc import Iterable

from lunarian.core.angles import DEGREE, LATITUDE, LONGITUDE, degrees_minutes, position_text
from lunarian_tools.sheets.records import (
    FROM_DRS,
    LATITUDE_HELD,
    NO_RUN,
    Record,
    doubts,
    with_dr_apart,
)

_ROW = "{:<13} {:<22} {:>10}  {:<25} {}"
_INDENT = " " * 7
_MOST_LINES_LISTED = 8


def _mas(degrees: float) -> int:
    return round(degrees * DEGREE)


def place_text(lat_deg: float, lon_deg: float) -> str:
    return position_text(_mas(lat_deg), _mas(lon_deg))


def _position(record: Record) -> str:
    if "lat_deg" in record:
        return place_text(record["lat_deg"], record["lon_deg"])
    if "lon_deg" in record:
        return f"longitude {degrees_minutes(_mas(record['lon_deg']), 1, LONGITUDE)}"
    return "DR " + place_text(record["dr_lat_deg"], record["dr_lon_deg"])


def _outcome(record: Record) -> str:
    match record["command"]:
        case "lunar" | "end" if record.get("practice"):
            return f"practice {record['practice_error_arcmin']:+.2f}'"
        case "sight" if "lon_deg" in record:
            return _position(record)
        case "lunar" | "end" | "fix":
            return _position(record)
        case "sight" if "intercept_nm" in record:
            return f"{record['intercept_nm']:+.1f} nm at {record['azimuth_deg']:03.0f}°"
        case "sight":
            return f"Ho {degrees_minutes(_mas(record['ho_deg']))}, no DR"
        case "combine":
            return f"index error {record['index_error_arcmin']:+.2f}'"
    return ""


def _intervals(record: Record) -> list[str]:
    within = []
    if record.get("practice"):
        return []
    if "interval_s" in record:
        within.append(f"{record['interval_s']:.0f} s")
    if "error_nm" in record and "lon_deg" in record:
        within.append(f"{record['error_nm']:.1f} nm")
    return [f"95% within {' and '.join(within)}"] if within else []


def _assumptions(record: Record) -> list[str]:
    if record.get("position_from") == LATITUDE_HELD:
        return [f"on the DR's latitude, {degrees_minutes(_mas(record['dr_lat_deg']), 1, LATITUDE)}"]
    if record["command"] != "fix":
        return []
    if record["run_from"] == NO_RUN:
        return ["no run assumed"]
    source = "DRs" if record["run_from"] == FROM_DRS else record["run_from"]
    return [f"run {record['run_nm']:.1f} nm, from the {source}"]


def _checks(record: Record) -> list[str]:
    checks = [
        f"{key.removeprefix('check_')} {value:+}"
        for key, value in record.items()
        if key.startswith("check_")
    ]
    return ["less the reference: " + ", ".join(checks)] if checks else []


def _answer_lines(record: Record) -> tuple[str, list[str]]:
    """The row, and the lines that go under it."""
    name = record.get("name", "")
    if "error" in record:
        return f"not reduced: {record['error'].lstrip(': ')}", []
    if "worded" in record:
        return f"{record['command']:<13} {name}", record["worded"] + _checks(record)
    utc = record.get("utc", "").replace("T", " ").rstrip("Z")
    watch = f"{record['watch_error_s']:+.1f} s" if "watch_error_s" in record else ""
    watch = "" if record.get("practice") else watch
    row = _ROW.format(record.get("body", record["command"]), utc, watch, _outcome(record), name)
    return row, _intervals(record) + _assumptions(record) + _checks(record)


def table_lines(records: Iterable[Record]) -> list[str]:
    """A note that several answers share is given once, at the foot."""
    records = list(map(with_dr_apart, records))
    counts = Counter(note for record in records for note in record.get("notes", ()))
    lines = [" line  " + _ROW.format("body", "UTC", "watch fast", "answer", "name")]
    for record in records:
        row, remarks = _answer_lines(record)
        own_notes = [note for note in record.get("notes", ()) if counts[note] == 1]
        lines.append(f"{record['line']:>5}  {row}".rstrip())
        lines += [_INDENT + remark for remark in (*remarks, *own_notes, *doubts(record))]
    for note in (note for note, count in counts.items() if count > 1):
        noted = [str(record["line"]) for record in records if note in record.get("notes", ())]
        more = " and others" if len(noted) > _MOST_LINES_LISTED else ""
        lines.append(f"Lines {', '.join(noted[:_MOST_LINES_LISTED])}{more}: {note}")
    return lines
