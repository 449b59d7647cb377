"""The module attributes by which `lunarian` offers api.py, which loads only when it is wanted."""

import sys

__all__ = ["VERSION", "Answer", "Navigator", "Refusal"]  # noqa: F822


def __getattr__(name: str) -> object:
    if name not in __all__:
        raise AttributeError(f"module 'lunarian' has no attribute {name!r}")
    from lunarian_tools import api

    return getattr(api, name)


def __dir__() -> list[str]:
    return sorted({*vars(sys.modules["lunarian"]), *__all__})
