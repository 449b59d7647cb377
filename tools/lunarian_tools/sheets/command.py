"""Runs `lunarian reduce`."""

import sys
from pathlib import Path

from tqdm import tqdm

from lunarian_tools.errors import UserError
from lunarian_tools.sheets import writing
from lunarian_tools.sheets.reading import read_rows
from lunarian_tools.sheets.reducing import Result, reduce_rows

LARGEST_FILE_MB = 50
_CHECK_COLUMNS = ["check_time_s", "check_cleared_arcsec", "check_position_nm"]


def _contents(source: Path) -> bytes:
    limit = LARGEST_FILE_MB * 10**6
    with sys.stdin.buffer if str(source) == "-" else source.open("rb") as file:
        data = file.read(limit + 1)
    if len(data) > limit:
        raise UserError(f"{source} is too large; expected up to {LARGEST_FILE_MB} MB")
    return data


def _record(result: Result) -> writing.Record:
    record = {"line": result.line, "command": result.command} | result.reply
    return record | {"name": result.name} if result.name else record


def reduce_file(
    source: Path,
    form: str | None,
    output: Path | None,
    encoding: str | None,
    check: bool,
    plot: Path | None,
) -> int:
    """Returns 0 if every row was reduced, and 1 if not."""
    # A missing extra should show before the work, not after it.
    if check:
        from lunarian_tools.sheets.check import differences
    if plot:
        from lunarian_tools.sheets.plot import plot_residuals
    for target in (output, plot):
        if target and target.exists() and source.exists() and target.samefile(source):
            raise UserError(f"{target} is the file being read; give another name")

    notices: list[str] = []
    results = []
    rows = read_rows(_contents(source), encoding, notices)
    for result in tqdm(reduce_rows(rows), "Reducing", unit=" rows", delay=2, disable=None):
        if check and not result.error:
            result.reply |= differences(result)
        results.append(result)
    if not results:
        raise UserError(f"{source} has a header but no sights")
    results.sort(key=lambda result: result.line)

    records = [_record(result) for result in results]
    columns = [
        "line",
        "name",
        "command",
        "body",
        *writing.ANSWER_COLUMNS,
        *_CHECK_COLUMNS * check,
        "error",
    ]
    writers = {
        "table": writing.as_table,
        "csv": lambda records: writing.as_csv(records, columns),
        "json": writing.as_json,
        "gpx": writing.as_gpx,
    }
    writing.deliver(writers[writing.chosen_format(form, output, "table")](records), output)
    errors = [result.error for result in results if result.error]
    for message in notices + errors:
        print(f"{source}: {message}", file=sys.stderr)
    if plot:
        plot_residuals(results, plot)
        print(f"Residuals drawn in {plot}", file=sys.stderr)
    return int(bool(errors))
