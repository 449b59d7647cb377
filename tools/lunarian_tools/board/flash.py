"""`lunarian flash`: puts the firmware and tables on a board, with mpremote."""

import ast
import importlib
import subprocess
import sys
import zlib
from dataclasses import dataclass
from pathlib import Path
from tempfile import TemporaryDirectory

from tqdm import tqdm

from lunarian_tools.board.image import BLOCK_BYTES, PINS, blocks_for, build_image, folders_of
from lunarian_tools.board.link import connected, find_port
from lunarian_tools.errors import UserError
from lunarian_tools.paths import TABLES

_SPARE_BLOCKS = 16  # for littlefs to work in, and the first entries of the logbook
_SAVED_AS = {"main.py": "main.old.py", PINS: "pins.old.py"}
_FILES_AT_ONCE = 12

_SURVEY = """
import os, sys, binascii
def walk(path):
    try:
        mode, size = os.stat(path)[0], os.stat(path)[6]
    except OSError:
        return
    checksum = None
    if mode & 0x4000:
        for name in os.listdir(path):
            walk(path + '/' + name)
    else:
        checksum = 0
        with open(path, 'rb') as file:
            while chunk := file.read(256):
                checksum = binascii.crc32(chunk, checksum)
    print((path, size, checksum))
space = os.statvfs('.')
print((tuple(sys.implementation.version[:2]), space[0] * space[3]))
for top in ('lunarian', 'tables', 'main.py'):
    walk(top)
"""


@dataclass(frozen=True)
class Survey:
    version: tuple[int, int]
    free_bytes: int
    files: dict[str, tuple[int, int]]  # size and CRC-32
    folders: set[str]


def _mpremote(port: str, *arguments: object) -> str:
    command = [sys.executable, "-m", "mpremote", "connect", port, "resume", *map(str, arguments)]
    try:
        done = subprocess.run(
            command, capture_output=True, text=True, stdin=subprocess.DEVNULL, timeout=300
        )
    except subprocess.TimeoutExpired:
        raise UserError(
            "the board stopped answering; plug it in again and run this again"
        ) from None
    if done.returncode:
        reason = ((done.stdout + done.stderr).strip().splitlines() or ["no reason given"])[-1]
        raise UserError(f"mpremote failed ({reason}); is MicroPython on the board? Run this again")
    return done.stdout


def _survey(port: str) -> Survey:
    rows = [
        ast.literal_eval(row)
        for row in _mpremote(port, "exec", _SURVEY).splitlines()
        if row[:1] == "("
    ]
    files = {path: (size, checksum) for path, size, checksum in rows[1:] if checksum is not None}
    return Survey(rows[0][0], rows[0][1], files, {row[0] for row in rows[1:]} - set(files))


def _fingerprint(path: Path) -> tuple[int, int]:
    return path.stat().st_size, zlib.crc32(path.read_bytes())


def _differing(image: dict[str, Path], board: Survey) -> list[str]:
    return [name for name, path in image.items() if board.files.get(name) != _fingerprint(path)]


def _check_room(image: dict[str, Path], board: Survey, going: list[str], coming: list[str]) -> None:
    wanted = sum(blocks_for(image[name].stat().st_size) for name in coming) + _SPARE_BLOCKS
    wanted += 2 * len(set(folders_of(image)) - board.folders)
    room = board.free_bytes // BLOCK_BYTES + sum(blocks_for(board.files[name][0]) for name in going)
    if wanted > room:
        raise UserError(
            f"the board has room for {room * 4} KiB, and this needs {wanted * 4} KiB. Nothing was "
            "changed. Take fewer years, like --years 2026-2039"
        )


def _copy(port: str, image: dict[str, Path], names: list[str]) -> None:
    total = sum(image[name].stat().st_size for name in names)
    with tqdm(total=total, desc="Copying", unit="B", unit_scale=True) as progress:
        while names:
            count = 1 if names[0].startswith("tables/") else _FILES_AT_ONCE
            batch, names = names[:count], names[count:]
            copies = [
                word for name in batch for word in ("fs", "cp", "-f", image[name], f":{name}", "+")
            ]
            _mpremote(port, *copies[:-1])
            progress.update(sum(image[name].stat().st_size for name in batch))


def _install(port: str, image: dict[str, Path], tables: Path) -> None:
    board = _survey(port)
    if board.version < (1, 23):
        raise UserError(
            "the board has MicroPython {}.{}; expected 1.23 or later".format(*board.version)
        )
    # Tables that the user built elsewhere and put there stay: only what we can put back goes.
    stale = [
        name
        for name in board.files
        if name not in image
        and (name.startswith("lunarian/") or (tables / Path(name).name).exists())
    ]
    coming = _differing(image, board)
    if not (coming or stale):
        print("The board already has these files.")
        return
    saved = [name for name in _SAVED_AS if name in coming and board.files.get(name, (0,))[0]]
    # Without main.py, a board that is half done starts nothing. It goes first and comes last.
    coming = [name for name in coming if name != "main.py"]
    going = [
        name for name in [*coming, "main.py", *stale] if name in board.files and name not in saved
    ]
    _check_room(image, board, going, coming)
    steps = ["import os"] + [f"os.rename({name!r}, {_SAVED_AS[name]!r})" for name in saved]
    steps += [f"os.remove({name!r})" for name in sorted(going, key=lambda name: name != "main.py")]
    steps += [f"os.mkdir({name!r})" for name in folders_of(image) if name not in board.folders]
    _mpremote(port, "exec", "\n".join(steps))
    for name in saved:
        print(f"The board's own {name} differed. It is kept there as {_SAVED_AS[name]}.")
    _copy(port, image, coming)
    if wrong := [name for name in _differing(image, _survey(port)) if name != "main.py"]:
        raise UserError(f"{wrong[0]} did not arrive whole; run this again")
    _mpremote(
        port,
        "fs",
        "cp",
        "-f",
        image["main.py"],
        ":main.new",
        "+",
        "exec",
        "import os; os.rename('main.new', 'main.py')",
    )
    print(f"Copied and verified {len(coming) + 1} files.")


def flash(port: str, years: tuple[int, int] | None, tables: Path | None) -> None:
    importlib.import_module("mpremote")  # so that a missing extra is named as such
    port = find_port(port)
    with TemporaryDirectory() as scratch:
        image = build_image(Path(scratch), years, tables)
        with connected(port) as link:
            link.stop()
        try:
            _install(port, image, tables or TABLES)
        finally:
            with connected(port) as link:
                link.restart()
    with connected(port) as link:
        link.wake()
        reply = link.ask("selftest")
    print(f"Self-test passed: Lunarian {reply['version']}, almanac {reply['almanac']}.")
