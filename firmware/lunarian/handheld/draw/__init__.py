"""What puts pixels on the canvas: lettering, pictures, and text broken into rows."""

from lunarian.core.compat import TYPE_CHECKING

if TYPE_CHECKING:  # so that it can follow the references of screen.py
    from lunarian.handheld.draw import findings, pictures, prose  # noqa: F401
