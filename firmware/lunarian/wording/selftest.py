"""The words of `selftest`."""

from lunarian.almanac.bodies import title
from lunarian.core.compat import TYPE_CHECKING

if TYPE_CHECKING:
    from collections.abc import Iterator

    from lunarian.commands.reply import Reply


SENTENCES = {
    "selftest.small_heap": "With {}~KiB of heap, the larger jobs will fail. Use a Pico 2.",
}


def word_selftest(reply: "Reply") -> "Iterator[str]":
    yield "Self-test passed: " + ", ".join(reply["passed"])
    yield "Lunarian %s, %s precision" % (reply["version"], reply["precision"])
    yield "Almanac " + reply["almanac"]
    if "ut1_predicted_until" in reply:
        observed, predicted = reply["ut1_observed_until"], reply["ut1_predicted_until"]
        known = "observed to %s, then" % observed if observed else "observed or"
        yield "UT1 %s predicted to %s; after that, taken as UTC" % (known, predicted)
        if reply["leaps_known_until"]:
            yield "Leap seconds known to " + reply["leaps_known_until"]
    if "board" in reply:
        yield "Board: " + reply["board"]
    for part, state in sorted((reply.get("parts") or {}).items()):
        yield "%s: %s" % (title(part), state)
