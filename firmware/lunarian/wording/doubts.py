"""Puts a warning or a note into words, for the console or for the keypad.

A code such as "fix.weak_cut" has its sentence in the `SENTENCES` of the module that its first word
names, here fix.py. Where the console's sentence says what to type, there is a pair, and the second
is the keypad's. Each `{form}` in a sentence takes the doubt's next figure: see `_figure_text`.
"""

from lunarian.almanac.bodies import title
from lunarian.core.angles import DEGREE, MINUTE, decimal, degrees_minutes, position_text
from lunarian.core.compat import TYPE_CHECKING, const
from lunarian.core.doubts import SENTENCE
from lunarian.core.times import MINUTE_MS, time_text
from lunarian.text.phrases import sights_text, watch_text

if TYPE_CHECKING:
    from typing import Any

    from lunarian.core.doubts import Doubt


# The console's words that are not English, and what the keypad says for each.
_KEY_NAMES = const(
    "|alt=altitude|az=bearing|body2=second star|bodylimb=planet's limb|dist=distance"
    "|dr=the DR menu|drerror=DR error|hbody=body's altitude|hmoon=Moon's altitude"
    "|ic=index correction|lat=latitude|Lat=Latitude|lon=longitude|Lon=Longitude|obs=reading"
    "|selftest=self-test|temp=temperature|"
)
# The forms that are plain numbers: their decimal places, and the size of their unit.
_NUMBERS = {
    "miles": (0, MINUTE),
    "minutes": (1, MINUTE),
    "degrees": (0, DEGREE),
    "seconds": (1, 1000),
    "thousandths": (2, 1000),
}


def name_of(key: str) -> str:
    """Returns the keypad's name for a key. Any other word comes back unchanged."""
    at = _KEY_NAMES.find("|" + key + "=")
    return key if at < 0 else _KEY_NAMES[at + len(key) + 2 : _KEY_NAMES.find("|", at + 1)]


def _figure_text(form: str, figure: "Any", on_keypad: bool) -> str:
    if "|" in form:  # the first words if the figure is false, and the second if it is true
        return form.split("|")[figure]
    if form in _NUMBERS:
        return decimal(figure, *_NUMBERS[form])
    if form == "keys":  # with spaces between them
        return ", ".join(name_of(key) if on_keypad else key for key in figure.split())
    if form == "typed" and on_keypad:  # words that may have keys among them
        words = figure.replace("=", "~").split()
        return " ".join("~".join(map(name_of, word.split("~"))) for word in words)
    if form == "body":  # one name, or several to choose from
        return " or ".join(map(title, figure.split()))
    if form in ("sights", "Sights"):
        return sights_text(figure) if form == "sights" else title(sights_text(figure))
    if form == "numbers":
        return ", ".join(map(str, figure))
    if form == "angle":
        return degrees_minutes(figure)
    if form == "place":
        return position_text(*figure)
    if form == "time":
        return time_text(figure, 0)
    if form == "hours":
        return "%dh~%02dm" % divmod(figure // MINUTE_MS, 60)
    if form == "watch":
        return watch_text(figure)
    return sentence(figure, on_keypad) if form == "doubt" else str(figure)


def _template(code: str) -> "str | tuple[str, str]":
    """Returns a code's sentence, or the code itself if it was stored by a later release."""
    if code == SENTENCE:
        return "{typed}"
    try:
        topic = __import__("lunarian.wording." + code.partition(".")[0], None, None, ["SENTENCES"])
    except ImportError:
        return code
    return getattr(topic, "SENTENCES", {}).get(code, code)


def sentence(doubt: "Doubt", on_keypad: bool = False) -> str:
    """Returns a doubt's sentence, with a tilde at each space where it must not be broken."""
    template = _template(doubt.code)
    text, *parts = (template if isinstance(template, str) else template[on_keypad]).split("{")
    for part, figure in zip(parts, doubt.figures):
        form, _, following = part.partition("}")
        text += _figure_text(form, figure, on_keypad) + following
    return "%s: %s" % (title(sights_text(doubt.sights)), text) if doubt.sights else text
