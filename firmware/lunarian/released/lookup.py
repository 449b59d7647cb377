"""Finds what an old name stands for, by the table in names.py."""

import sys

from lunarian.core.compat import TYPE_CHECKING
from lunarian.released.names import OLD_NAMES

if TYPE_CHECKING:
    from collections.abc import Iterator
    from typing import Any


def _entries(owner: str) -> "Iterator[tuple[str, str, str]]":
    """Yields each old name of a module or a class, the module that serves it, and its entry."""
    for old_owner, module, entries in OLD_NAMES:
        for entry in entries.split() if old_owner == owner else ():
            yield entry.split(":")[0].split("=")[0], module, entry


def _imported(module: str) -> "Any":
    __import__("lunarian." + module)
    return sys.modules["lunarian." + module]


def _served(module: str, entry: str) -> "Any":
    """Returns what serves an entry, taking its arguments by their old names."""
    names, *arguments = entry.split(":")
    found = getattr(_imported(module), names.split("=")[-1])
    if not arguments:
        return found
    new_names = dict(each.split("=") for each in arguments)
    return lambda *given, **named: found(*given, **{new_names.get(n, n): named[n] for n in named})


def _class_names(kind: "Any") -> "list[str]":
    return [kind.__name__] + [name for base in kind.__bases__ for name in _class_names(base)]


def _bound(method: "Any", instance: "Any") -> "Any":
    return lambda *given, **named: method(instance, *given, **named)


def old_name(owner: "Any", name: str) -> "Any":
    """Returns an old name of `owner`, which is a module's name, a class or an instance."""
    is_instance = not isinstance(owner, (str, type))
    kind = type(owner) if is_instance else owner
    owners = [owner] if isinstance(owner, str) else _class_names(kind)
    for each in owners:
        for old, module, entry in _entries(each):
            if old == name:
                found = _served(module, entry)
                return _bound(found, owner) if is_instance else found
            if old == "." + name and is_instance:
                return _served(module, entry)(owner)
    raise AttributeError("%s has no attribute '%s'" % (owners[0], name))


def fill_old_module(namespace: "dict[str, Any]") -> None:
    """Gives the stand-in for a module that has gone all the names that the module had."""
    entries = list(_entries(namespace["__name__"][len("lunarian.") :]))
    if not entries:
        raise ImportError("no module named '%s'" % namespace["__name__"])
    for old, module, entry in entries:
        if old == "*":
            found = _imported(module)
            namespace.update({key: getattr(found, key) for key in dir(found) if key[0] != "_"})
        else:
            namespace[old] = _served(module, entry)
