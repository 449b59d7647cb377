"""The watch errors that lunars have found. See navigation.watch for what a finding holds."""

from lunarian.core.compat import TYPE_CHECKING, const

if TYPE_CHECKING:
    from lunarian.navigation.watch import Finding
    from lunarian.store.shelf import Shelf

_KEPT = const(20)


def add_finding(shelf: "Shelf", finding: "Finding") -> None:
    shelf.add("watch", "%d %d %d %d" % finding, _KEPT)


def findings(shelf: "Shelf") -> "list[Finding]":
    """Oldest first. A sight worked again counts once, with its last answer."""
    found: list[Finding] = []
    for line in shelf.lines("watch"):
        new = tuple(map(int, line.split()))
        found = [
            old for old in found if sum(old[:2]) != sum(new[:2]) or bool(old[3]) != bool(new[3])
        ]
        found.append(new)
    return found
