"""What a Navigator needs of the thing that works its commands."""

from typing import Protocol

from lunarian_tools.desk import JsonReply


class Calculator(Protocol):
    def ask(self, command: str, fields: dict[str, str]) -> JsonReply:
        """Returns the command's JSON reply, which may be a refusal."""

    def close(self) -> None:
        """Lets go of whatever it holds open."""
