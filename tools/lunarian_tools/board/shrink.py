"""Rewrites a firmware module, before it is compiled, into one that costs a Pico less.

MicroPython keeps every name it has ever loaded, and searches them all each time it makes a
string. So the source can afford long names and annotations only if the board does not see them.
Three things change, and none alters what a module does or any public name:

- `if TYPE_CHECKING:` blocks go;
- constants imported from other modules become their values;
- private names and parameters share a few short names.
"""

import ast
import builtins
from collections.abc import Iterator, Mapping


def _constants(tree: ast.Module) -> dict[str, object]:
    found: dict[str, object] = {}
    for node in tree.body:
        match node:
            case ast.Assign([ast.Name(name)], ast.Call(ast.Name("const"), [value])):
                found[name] = ast.literal_eval(value)
            case ast.Assign([ast.Name("TYPE_CHECKING")]):
                found["TYPE_CHECKING"] = False
    return found


def _outer_functions(tree: ast.Module | ast.ClassDef) -> Iterator[ast.FunctionDef]:
    for node in tree.body:
        if isinstance(node, ast.FunctionDef):
            yield node
        elif isinstance(node, ast.ClassDef):
            yield from _outer_functions(node)


def _rename(tree: ast.AST, names: Mapping[str, str], attributes: bool) -> None:
    for node in ast.walk(tree):
        if isinstance(node, ast.Name):
            node.id = names.get(node.id, node.id)
        elif isinstance(node, ast.arg):
            node.arg = names.get(node.arg, node.arg)
        elif isinstance(node, ast.FunctionDef | ast.ClassDef) and attributes:
            node.name = names.get(node.name, node.name)
        elif isinstance(node, ast.Attribute) and attributes:
            node.attr = names.get(node.attr, node.attr)


class _Inliner(ast.NodeTransformer):
    def __init__(self, constants: Mapping[str, Mapping[str, object]]) -> None:
        self._constants = constants
        self._values: dict[str, object] = {}

    def visit_ImportFrom(self, node: ast.ImportFrom) -> ast.AST | None:
        known = self._constants.get(node.module or "", {})
        self._values |= {each.name: known[each.name] for each in node.names if each.name in known}
        # The compiler knows const() without its import.
        node.names = [each for each in node.names if each.name not in (*known, "const")]
        return node if node.names else None

    def visit_If(self, node: ast.If) -> ast.AST | None:
        for_types = isinstance(node.test, ast.Name) and node.test.id == "TYPE_CHECKING"
        return None if for_types else self.generic_visit(node)

    def visit_Name(self, node: ast.Name) -> ast.AST:
        if node.id in self._values:
            return ast.parse(repr(self._values[node.id]), mode="eval").body
        return node


class Shrinker:
    def __init__(self, sources: Mapping[str, str]) -> None:
        """`sources` holds every module of the package, by its dotted name."""
        self._sources = sources
        trees = {name: ast.parse(source) for name, source in sources.items()}
        self._constants = {name: _constants(tree) for name, tree in trees.items()}
        nodes = [node for tree in trees.values() for node in ast.walk(tree)]
        self._keywords = {node.arg for node in nodes if isinstance(node, ast.keyword)}

    def shrunk(self, module: str) -> str:
        tree = ast.parse(self._sources[module])
        if module != "lunarian.core.compat":  # it supplies const() to the rest
            _Inliner(self._constants).visit(tree)
        self._shorten_parameters(tree)
        self._shorten_private_names(tree)
        return ast.unparse(tree)

    def _shorten_parameters(self, tree: ast.Module) -> None:
        for function in _outer_functions(tree):
            # A nested function's parameter could share its name with a global that is used here.
            own = {each.arg for each in function.args.args}
            every = [node.arg for node in ast.walk(function) if isinstance(node, ast.arg)]
            outside = set(dir(builtins)) | _top_level_names(tree)
            names = [name for name in dict.fromkeys(every) if name in own or name not in outside]
            names = [name for name in names if name != "self" and name not in self._keywords]
            _rename(function, {name: f"p{n}" for n, name in enumerate(names)}, attributes=False)

    def _shorten_private_names(self, tree: ast.Module) -> None:
        classes = [node for node in tree.body if isinstance(node, ast.ClassDef)]
        if any(ast.unparse(base) != "Exception" for each in classes for base in each.bases):
            return  # the short names could meet those of the base class
        names = [
            getattr(node, field)
            for node in ast.walk(tree)
            for kind, field in (
                (ast.Name, "id"),
                (ast.Attribute, "attr"),
                (ast.FunctionDef, "name"),
            )
            if isinstance(node, kind)
        ]
        private = [name for name in dict.fromkeys(names) if name[0] == "_" and name[-1] != "_"]
        _rename(tree, {name: f"_{n}" for n, name in enumerate(private)}, attributes=True)


def _top_level_names(tree: ast.Module) -> set[str]:
    names = set()
    for node in tree.body:
        if isinstance(node, ast.FunctionDef | ast.ClassDef):
            names.add(node.name)
        else:
            names |= {each.id for each in ast.walk(node) if isinstance(each, ast.Name)}
            names |= {each.name for each in ast.walk(node) if isinstance(each, ast.alias)}
    return names
