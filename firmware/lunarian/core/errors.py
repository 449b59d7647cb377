"""The exception by which the firmware refuses its input."""


class Refusal(Exception):
    """Raised with two arguments: the field at fault, and a message that says what is expected."""

    other_suspects: "tuple[str, ...]" = ()  # further keys that may be at fault
    keypad_message = ""

    @property
    def field(self) -> str:
        return self.args[0]

    @property
    def message(self) -> str:
        return self.args[1]

    def on_keypad(self, message: str) -> "Refusal":
        """Adds the keypad's message, where the console's says what to type. Returns the refusal."""
        self.keypad_message = message
        return self

    def __str__(self) -> str:
        return ": ".join(map(str, self.args)).replace("~", " ")
