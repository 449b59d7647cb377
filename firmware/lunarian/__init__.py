"""Lunarian: Greenwich time and longitude from a lunar distance.

On a desktop, a program starts with `from lunarian import Navigator, Refusal`: see docs/python.md.
Every module inside this package is internal.
"""

import sys

VERSION = "0.2.0"

if sys.implementation.name == "micropython":
    from lunarian.pack import code_folder

    __path__ = code_folder(__path__)  # type: ignore[arg-type, assignment]
else:
    from lunarian.source import OldModuleFinder

    sys.meta_path.append(OldModuleFinder(__path__[0]))  # type: ignore[attr-defined]
    # A board keeps the names and texts of this branch too, so the work is done in another package.
    TYPE_CHECKING = False
    if TYPE_CHECKING:
        from lunarian_tools.api import Answer, Navigator, Refusal  # type: ignore[import-not-found]

        __all__ = ["VERSION", "Answer", "Navigator", "Refusal"]
    else:
        try:
            from lunarian_tools.lazy import __all__, __dir__, __getattr__  # noqa: F401
        except ImportError:  # the firmware's folder is being used alone
            pass
