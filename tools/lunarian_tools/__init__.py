"""The desktop side of Lunarian."""
