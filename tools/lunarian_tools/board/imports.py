"""Writes the loader's table of what each module of the firmware imports.

It needs only the standard library, so that manifest.py can run it too.
"""

import ast
from collections.abc import Iterator
from functools import cache
from pathlib import Path

_MOST_MODULES = 256  # the table gives each a byte


def _imported_names(source: Path) -> Iterator[str]:
    """The names imported at the top of a file. Some are modules, and the rest their members."""
    for node in ast.parse(source.read_text("utf-8")).body:
        if isinstance(node, ast.Import):
            yield from (alias.name for alias in node.names)
        elif isinstance(node, ast.ImportFrom):
            yield str(node.module)
            yield from (f"{node.module}.{alias.name}" for alias in node.names)


def imports_source(package: Path) -> str:
    """The source of lunarian/core/imports.py, for the package in this folder.

    MODULES lists every module after all that it imports. IMPORTERS and IMPORTED are pairs of places
    in that list, with the last importer first. An import that another one brings is left out.
    """
    sources = {
        ".".join(path.relative_to(package.parent).with_suffix("").parts): path
        for path in package.rglob("*.py")
        if path.name != "__init__.py" and path.stem != "source" and path.parent.name != "released"
    }
    if len(sources) > _MOST_MODULES:
        raise ValueError(f"the table of imports holds {_MOST_MODULES} modules, not {len(sources)}")
    direct = {name: sources.keys() & _imported_names(path) for name, path in sources.items()}

    @cache
    def brought_by(name: str) -> frozenset[str]:
        return frozenset(direct[name]).union(*map(brought_by, direct[name]))

    modules = tuple(sorted(sources, key=lambda name: (len(brought_by(name)), name)))
    pairs = [
        (modules.index(name), modules.index(imported))
        for name in reversed(modules)
        for imported in sorted(direct[name].difference(*map(brought_by, direct[name])))
    ]
    importers, imported = map(bytes, zip(*pairs, strict=True))
    # MicroPython interns the name in every import statement, and a string that is already interned
    # takes no more heap. `naming` is never called: it only has the names interned before MODULES
    # is loaded, so that the heap holds each of them once.
    naming = "".join(f"    import {name}\n" for name in sorted(set().union(*direct.values())))
    table = f"MODULES = {modules!r}\nIMPORTERS = {importers!r}\nIMPORTED = {imported!r}\n"
    return f"def naming():\n{naming}del naming\n{table}"
