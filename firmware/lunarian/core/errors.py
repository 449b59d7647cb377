"""The exception by which the firmware refuses its input."""


class Refusal(Exception):
    """Raised with two arguments: the field at fault, and a message that says what is expected."""

    other_suspects: "tuple[str, ...]" = ()  # further keys that may be at fault

    @property
    def field(self) -> str:
        return self.args[0]

    @property
    def message(self) -> str:
        return self.args[1]

    def __str__(self) -> str:
        return ": ".join(map(str, self.args)).replace("~", " ")
