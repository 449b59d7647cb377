"""Finds what an old name stands for, by the table in names.py."""

import sys

from lunarian.core.compat import TYPE_CHECKING
from lunarian.released.names import OLD_NAMES

if TYPE_CHECKING:
    from collections.abc import Iterator
    from typing import Any


def _imported(module: str) -> "Any":
    __import__("lunarian." + module)
    return sys.modules["lunarian." + module]


def _forwards(owner: str) -> "Iterator[tuple[str, str, str]]":
    """Yields each old name of a module or a class, with its present module and name."""
    for old_owner, module, names in OLD_NAMES:
        if old_owner == owner:
            for name in names.split():
                old, _, new = name.partition("=")
                yield old, module, new or old


def _class_names(kind: "Any") -> "list[str]":
    return [kind.__name__] + [name for base in kind.__bases__ for name in _class_names(base)]


def old_name(owner: "Any", name: str) -> "Any":
    """Returns an old name of `owner`, which is a module's name, a class or an instance."""
    is_instance = not isinstance(owner, (str, type))
    owners = (
        [owner] if isinstance(owner, str) else _class_names(type(owner) if is_instance else owner)
    )
    for each in owners:
        for old, module, new in _forwards(each):
            if old == name and not is_instance:
                return getattr(_imported(module), new)
            if old == name:
                method = getattr(_imported(module), new)
                return lambda *arguments, **options: method(owner, *arguments, **options)
            if old == "." + name and is_instance:
                return getattr(_imported(module), new)(owner)
    raise AttributeError("%s has no attribute '%s'" % (owners[0], name))


def fill_old_module(namespace: "dict[str, Any]") -> None:
    """Gives the stand-in for a module that has gone all the names that the module had."""
    forwards = list(_forwards(namespace["__name__"][len("lunarian.") :]))
    if not forwards:
        raise ImportError("no module named '%s'" % namespace["__name__"])
    for old, module, new in forwards:
        found = _imported(module)
        if old == "*":
            namespace.update({key: getattr(found, key) for key in dir(found) if key[0] != "_"})
        else:
            namespace[old] = getattr(found, new)
