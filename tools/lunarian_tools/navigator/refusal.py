"""The exception that a Navigator raises when it will not take its input."""

from typing import Any, Self

from lunarian.core import errors
from lunarian_tools.navigator.answer import Answer


class Refusal(errors.Refusal):
    """Names the `field` at fault and gives a `message`, with the rest of the reply beside them.

    `suspects` are the keys that would explain it, and `mends` are the slips that `rework` can try.
    """

    def __init__(self, field: str, message: str, reply: dict[str, Any] | None = None) -> None:
        super().__init__(field, message)
        self.reply = Answer(reply or {"error": f"{field}: {message}", "field": field})
        self.suspects: list[str] = self.reply.suspects
        self.warnings: list[str] = self.reply.warnings
        self.warning_codes: list[str] = self.reply.warning_codes
        self.mends: list[Answer] = self.reply.mends

    @classmethod
    def from_reply(cls, reply: dict[str, Any]) -> Self:
        return cls(reply["field"], reply["error"].removeprefix(f"{reply['field']}: "), reply)

    def __str__(self) -> str:
        return self.reply.error
