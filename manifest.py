"""Freezes Lunarian, and its log tables as bytes, into a MicroPython build of your own.

    make -C ports/rp2 BOARD=RPI_PICO2 FROZEN_MANIFEST=/path/to/manifest.py

The pins are those in firmware/lunarian/board/pins.py when you build. The almanac still goes on the
board's flash, and `make flash` puts it there: see docs/handheld.md.
"""

import os
import runpy
import shutil
from pathlib import Path

# These keep 1 MiB and 1.5 MiB before the file system. A Pico keeps 640 KiB, which is too little.
BOARDS_THAT_FIT = ("RPI_PICO2", "RPI_PICO2_W")

# MicroPython gives a manifest no public way to read its variables. With no board, it stays as is.
board = Path(include.__self__._resolve_path("$(BOARD_DIR)")).name
if board not in (*BOARDS_THAT_FIT, "$(BOARD_DIR)", os.getenv("LUNARIAN_FITS")):
    # Up to MicroPython 1.28, the linker lets an image run on into the file system.
    raise ValueError(
        f"Lunarian adds over 300 KiB to the image, which on {board} may overwrite the file system "
        "and its logbook. Build for BOARD=RPI_PICO2, or use stock MicroPython and `make flash`. "
        "If you have checked that firmware.bin ends before this board's file system begins, "
        f"set LUNARIAN_FITS={board} in the environment."
    )

# MicroPython runs a manifest in its own folder.
generated = Path("build/frozen")
(generated / "lunarian/core").mkdir(parents=True, exist_ok=True)
frozen = {
    name: Path("tables", name).read_bytes() for name in ("logs.bin", "refraction.bin", "font.bin")
}
(generated / "lunarian_frozen.py").write_text(f"FROZEN = {frozen!r}\n")
imports_source = runpy.run_path("tools/lunarian_tools/board/imports.py")["imports_source"]
(generated / "lunarian/core/imports.py").write_text(imports_source(Path("firmware/lunarian")))

# Frozen code cannot be looked up by a rule, so each module that has gone gets its own stand-in.
sources = {path.relative_to("firmware").as_posix() for path in Path("firmware").rglob("*.py")}
made = {"lunarian/core/imports.py"}
for old, _, _ in runpy.run_path("firmware/lunarian/released/names.py")["OLD_NAMES"]:
    stem = "lunarian/" + old.replace(".", "/")
    if old.islower() and not sources & {f"{stem}.py", f"{stem}/__init__.py"}:
        (generated / stem).parent.mkdir(parents=True, exist_ok=True)
        shutil.copyfile("firmware/lunarian/released/stand_in.py", generated / f"{stem}.py")
        made.add(f"{stem}.py")

include("$(PORT_DIR)/boards/manifest.py")
for name in sorted(sources - made - {"main.py"}):
    module(name, base_path="firmware", opt=3)
for name in sorted(made):
    module(name, base_path="build/frozen", opt=3)
# A frozen main.py runs in place of any on the flash, which might start an older Lunarian.
module("main.py", base_path="firmware", opt=3)
module("lunarian_frozen.py", base_path="build/frozen", opt=3)
