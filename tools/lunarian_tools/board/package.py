"""`python -m lunarian_tools.board.package` writes package.json, the files that `mip` installs."""

import json

from lunarian import VERSION
from lunarian_tools.paths import CHECKOUT


def package_text() -> str:
    firmware = CHECKOUT / "firmware"
    pairs = [(path.relative_to(firmware), path) for path in sorted(firmware.rglob("*.py"))]
    pairs += [(path.relative_to(CHECKOUT), path) for path in sorted(CHECKOUT.glob("tables/*.bin"))]
    rows = [
        json.dumps([target.as_posix(), path.relative_to(CHECKOUT).as_posix()])
        for target, path in pairs
    ]
    return f'{{\n  "version": "{VERSION}",\n  "urls": [\n    ' + ",\n    ".join(rows) + "\n  ]\n}\n"


if __name__ == "__main__":
    (CHECKOUT / "package.json").write_text(package_text())
