"""Where the firmware and its tables are, in a checkout or in an installed wheel."""

from pathlib import Path

import lunarian

PACKAGE = Path(lunarian.__file__).resolve().parent
CHECKOUT = PACKAGE.parent.parent
_INSTALLED_DATA = PACKAGE.parent / "lunarian_data"
_IS_INSTALLED = _INSTALLED_DATA.is_dir()

TABLES = (_INSTALLED_DATA if _IS_INSTALLED else CHECKOUT) / "tables"
MAIN = (_INSTALLED_DATA if _IS_INSTALLED else PACKAGE.parent) / "main.py"
