"""The files that go on a board: compiled firmware, main.py and tables."""

import math
import shutil
import subprocess
from collections.abc import Iterable
from pathlib import Path

import mpy_cross

from lunarian.almanac.span import spans
from lunarian.core import tablefile
from lunarian.core.errors import Refusal
from lunarian_tools.board.shrink import Shrinker
from lunarian_tools.errors import UserError
from lunarian_tools.paths import MAIN, PACKAGE, TABLES

PINS = "lunarian/board/pins.py"  # stays as source, so that it can be changed on the board
BLOCK_BYTES = 4096
_INLINE_BYTES = 512  # littlefs keeps a file this small in its folder's own blocks


def compile_module(source: str, target: Path) -> None:
    """mpy-cross 1.23 writes files that every later MicroPython reads."""
    target.parent.mkdir(parents=True, exist_ok=True)
    command = [mpy_cross.mpy_cross, "-O3", "-s", "lunarian", "-o", target, "-"]
    done = subprocess.run(command, input=source.encode(), capture_output=True)
    if done.returncode:
        raise UserError(f"{target.stem}.py does not compile: {done.stderr.decode().strip()}")


def _tables(folder: Path, years: tuple[int, int] | None) -> list[Path]:
    chosen, covered = [folder / name for name in ("logs.bin", "refraction.bin", "font.bin")], set()
    wanted = range(years[0], years[1] + 1) if years else range(10_000)
    tablefile.folder = str(folder)
    for name, first, last in spans():
        if held := set(range(first, last + 1)).intersection(wanted):
            chosen.append(folder / name)
            covered |= held
    if not covered or years and len(covered) < len(wanted):
        lacking = min(set(wanted) - covered) if years else "any year"
        raise UserError(f"--years: {folder} has no almanac for {lacking}; see lunarian tables")
    try:
        for path in chosen:
            tablefile.Table(path.name)
    except Refusal as refusal:
        raise UserError(refusal.args[1]) from None
    return chosen


def build_image(
    folder: Path, years: tuple[int, int] | None = None, tables: Path | None = None
) -> dict[str, Path]:
    """Fills a folder, and returns each file by its path on the board, main.py last."""
    copies = {f"tables/{path.name}": path for path in _tables(tables or TABLES, years)}
    copies |= {PINS: PACKAGE.parent / PINS, "main.py": MAIN}
    modules = {
        ".".join(path.relative_to(PACKAGE.parent).with_suffix("").parts): path.read_text("utf-8")
        for path in sorted(PACKAGE.rglob("*.py"))
        if path != copies[PINS]
    }
    shrinker = Shrinker(modules)
    names = [module.replace(".", "/") + ".mpy" for module in modules]
    for module, name in zip(modules, names, strict=True):
        compile_module(shrinker.shrunk(module), folder / name)
    for name, source in copies.items():
        (folder / name).parent.mkdir(parents=True, exist_ok=True)
        shutil.copyfile(source, folder / name)
    return {name: folder / name for name in [*names, *copies]}


def folders_of(names: Iterable[str]) -> list[str]:
    return sorted({parent.as_posix() for name in names for parent in Path(name).parents} - {"."})


def blocks_for(size: int) -> int:
    """Each block of a littlefs file gives a few bytes to pointers."""
    return 0 if size <= _INLINE_BYTES else math.ceil(size / (BLOCK_BYTES - 8))
