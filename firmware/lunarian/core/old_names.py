"""Sends a program that asks for a released name, which has since moved, on to `released/`.

Nothing of that folder is loaded until such a name is asked for. The type checker sees none of
this, so the firmware itself cannot use an old name by mistake.
"""

from lunarian.core.compat import ON_MICROPYTHON, TYPE_CHECKING

if TYPE_CHECKING:
    from typing import Any


def _look_up(owner: "Any", name: str) -> "Any":
    if name.startswith("_"):
        raise AttributeError(name)
    from lunarian.released.lookup import old_name

    return old_name(owner, name)


def keep_old_names(namespace: "dict[str, Any]", module: str) -> None:
    """Has a module pass any public name that it lacks on to the table of released names.

    The module calls this once, with its `globals()` and its name within the package.
    """
    namespace["__getattr__"] = lambda name: _look_up(module, name)


if TYPE_CHECKING:

    class HasOldNames:
        """The base of a class that has lost released methods or attributes."""

else:
    _members = {"__getattr__": _look_up}
    # On the desktop, the class has them as well as its instances. MicroPython has no metaclasses.
    _make = type if ON_MICROPYTHON else type("ClassWithOldNames", (type,), _members)
    HasOldNames = _make("HasOldNames", (), _members)
