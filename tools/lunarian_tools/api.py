"""The names that `lunarian` offers to a program. They are described in docs/python.md."""

from typing import TYPE_CHECKING

from lunarian_tools.navigator.answer import Answer
from lunarian_tools.navigator.navigator import Navigator

# A Navigator always raises the subclass, so a type checker is shown that one's attributes.
if TYPE_CHECKING:
    from lunarian_tools.navigator.refusal import Refusal
else:
    from lunarian.core.errors import Refusal

__all__ = ["Answer", "Navigator", "Refusal"]
