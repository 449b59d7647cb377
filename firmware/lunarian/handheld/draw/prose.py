"""Puts doubts, refusals and logbook lines into the keypad's words, and breaks them into rows."""

from lunarian.almanac.bodies import title
from lunarian.core.compat import TYPE_CHECKING, const
from lunarian.core.doubts import SENTENCE, Doubt
from lunarian.handheld.draw.canvas import WIDTH
from lunarian.wording.doubts import name_of, sentence

if TYPE_CHECKING:
    from lunarian.commands.reply import Reply
    from lunarian.handheld.device import Handheld
    from lunarian.handheld.draw.canvas import Canvas


_UNITS = const(
    ("s", "m", "h", "nm", "kn", "ft", "hPa", "C", "miles", "knots", "hours", "days", "UTC")
)
_MISSING_SIGNS = const((("′", "'"), ("″", '"'), ("−", "-"), ("–", "-")))  # the fonts lack these
_NOT_FIELDS = const(("command", "firmware", "memory"))
_VERBS = const(("is", "has", "needs", "disagrees"))


def plain(text: str) -> str:
    """Returns the console's text with English for its keys, and without what it says to type."""
    for sign, stand_in in _MISSING_SIGNS:
        text = text.replace(sign, stand_in)
    kept: list[str] = []
    clause: list[str] = []
    for word in text.split():
        bare = word.rstrip(".,;:")
        clause.append("~".join(map(name_of, bare.split("~"))) + word[len(bare) :])
        if word[-1] in ".;:":
            kept += [] if any("=" in each for each in clause) else clause
            clause = []
    kept += [] if any("=" in each for each in clause) else clause
    text = " ".join(kept).rstrip(".;:")
    return text[:1].upper() + text[1:] + ("" if text.endswith("?") else ".")


def _phrases(text: str) -> "list[str]":
    """Splits text into words, but keeps a number with its other parts and its unit."""
    phrases: list[str] = []
    for word in text.split():
        after_number = phrases and (phrases[-1][-1].isdigit() or phrases[-1][-2:] in ("'N", "'S"))
        if after_number and (word[0].isdigit() or word.rstrip(".,;:") in _UNITS):
            phrases[-1] += "~" + word
        else:
            phrases.append(word)
    return phrases


def wrapped(canvas: "Canvas", text: str) -> "list[str]":
    """Breaks text into rows that fit the screen."""
    rows: list[str] = []
    font, room = canvas.text, 0
    space = font.width(" ") + 2 * font.gap
    for phrase in _phrases(text):
        whole = phrase.replace("~", " ")
        for part in [whole] if font.width(whole) <= WIDTH else whole.split():
            while (width := font.width(part)) > WIDTH:
                part = part[:-1]
            if space + width <= room:
                rows[-1] += " " + part
                room -= space + width
            else:
                rows.append(part)
                room = WIDTH - width
    return rows


def refusal_text(reply: "Reply") -> str:
    """Makes a sentence of a refusal, which the console writes after the name of its field."""
    field, message = reply.refused_field or "", reply.keypad_refusal or reply.refusal
    message, _, _ = message.partition("; expected ")
    if field in _NOT_FIELDS:
        return message if field == "command" else field + " " + message
    return "the %s %s" % (field, message) if message.split()[0] in _VERBS else message


def rows(device: "Handheld", text: "str | Doubt | Reply") -> "list[str]":
    """Returns the rows of a doubt, of a refused reply, or of some text."""
    if isinstance(text, Doubt) and text.code != SENTENCE:
        return wrapped(device.canvas, title(sentence(text, True)))
    if isinstance(text, Doubt):
        text = sentence(text)
    return wrapped(device.canvas, plain(text if isinstance(text, str) else refusal_text(text)))
