"""Freezes Lunarian, and its log tables as bytes, into a MicroPython build of your own.

    make -C ports/rp2 BOARD=RPI_PICO FROZEN_MANIFEST=/path/to/manifest.py

The almanac and main.py still go on the board's flash: see docs/handheld.md.
"""

from pathlib import Path

# MicroPython runs a manifest in its own folder.
generated = Path("build/frozen")
generated.mkdir(parents=True, exist_ok=True)
frozen = {
    name: Path("tables", name).read_bytes() for name in ("logs.bin", "refraction.bin", "font.bin")
}
(generated / "lunarian_frozen.py").write_text(f"FROZEN = {frozen!r}\n")

include("$(PORT_DIR)/boards/manifest.py")
package("lunarian", base_path="firmware", opt=3)
module("lunarian_frozen.py", base_path="build/frozen", opt=3)
