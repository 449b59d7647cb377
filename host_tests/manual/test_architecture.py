"""The rules in docs/architecture.md."""

import ast
import re

import pytest

from lunarian_tools.board.shrink import without_type_imports
from lunarian_tools.paths import CHECKOUT, PACKAGE

MAY_IMPORT = {
    "core": "pack",
    "almanac": "core",
    "navigation": "core almanac",
    "text": "core almanac",
    "store": "core text",
    "board": "core",
    "judging": "core almanac navigation",
    "commands": "core almanac navigation judging text store board wording",
    "wording": "core almanac text",
    "console": "core navigation text store commands",
    "handheld": "core almanac navigation text store commands wording board",
}
ON_A_PICO = {
    "array",
    "binascii",
    "builtins",
    "collections",
    "framebuf",
    "gc",
    "machine",
    "math",
    "micropython",
    "os",
    "select",
    "struct",
    "sys",
    "time",
}
MODULES = sorted(path for path in PACKAGE.glob("*/**/*.py"))


def imports(path):
    """What a file imports when it runs. Imports for the type checker alone may point any way."""
    for node in ast.walk(ast.parse(without_type_imports(path.read_text()))):
        if isinstance(node, ast.Import):
            yield from (alias.name for alias in node.names)
        elif isinstance(node, ast.ImportFrom):
            yield from (f"{node.module}.{alias.name}" for alias in node.names)


def layer_of(path):
    return path.relative_to(PACKAGE).parts[0]


@pytest.mark.parametrize("layer", sorted({layer_of(path) for path in MODULES} - {"released"}))
def test_imports_point_one_way(layer):
    for path in PACKAGE.glob(f"{layer}/**/*.py"):
        for name in imports(path):
            top, *rest = name.split(".")
            if path.name == "old_names.py" and name.startswith("lunarian.released."):
                continue
            if top == "lunarian":
                assert rest[0] in (layer, "VERSION", *MAY_IMPORT[layer].split()), f"{path}: {name}"
            else:
                assert top in ON_A_PICO | {"lunarian_frozen"}, f"{path}: {name}"
                assert top != "machine" or layer == "board", path


def test_no_trigonometry_or_logarithm_comes_from_math():
    used = {name for path in MODULES for name in imports(path) if name.split(".")[0] == "math"}
    assert used == {"math.sqrt", "math.frexp", "math.ldexp"}


def test_only_the_store_and_the_table_reader_open_files():
    opening = {path.name for path in MODULES if re.search(r"(?<!def) open\(", path.read_text())}
    assert opening == {"journal.py", "tablefile.py"}
    assert '"wb"' not in (PACKAGE / "core/tablefile.py").read_text()


def test_the_reference_imports_nothing_from_the_firmware():
    names = [
        name
        for path in CHECKOUT.glob("tools/lunarian_tools/reference/*.py")
        for name in imports(path)
    ]
    ours = [name for name in names if name.startswith("lunarian")]
    assert ours and all(name.startswith("lunarian_tools.reference.") for name in ours)


def test_only_the_store_names_a_stored_list():
    by_name = re.compile(r"shelf\.(lines|keep|add|post|logbook)\b")
    assert {layer_of(path) for path in MODULES if by_name.search(path.read_text())} == {"store"}
