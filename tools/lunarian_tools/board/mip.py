"""What `mip` installs. `make package` compiles the pack again, as mip can only copy files."""

from pathlib import Path

from lunarian_tools.board.image import (
    PACK,
    PACK_OPENERS,
    PINS,
    SMALL_TABLES,
    almanac_files,
    pack_bytes,
)
from lunarian_tools.paths import CHECKOUT, MAIN, PACKAGE, TABLES

COMPILED = CHECKOUT / "firmware/code.pack"
_FIRST_YEAR = 2020  # with the earlier ones, the files would not fit on a Pico W


def mip_files() -> dict[str, Path]:
    """Each file by its path on the board, main.py last."""
    almanacs = [name for name, years in almanac_files(TABLES).items() if years[0] >= _FIRST_YEAR]
    return {
        **{f"lunarian/{name}": PACKAGE / name for name in PACK_OPENERS},
        PACK: COMPILED,
        PINS: PACKAGE.parent / PINS,
        **{f"tables/{name}": TABLES / name for name in [*SMALL_TABLES, *almanacs]},
        "main.py": MAIN,
    }


if __name__ == "__main__":
    COMPILED.write_bytes(pack_bytes())
