"""The words of the notes on an answer that nothing could check.

On the keypad, "Unchecked" is the page's title, and the sentence fits on that one page.
"""

SENTENCES = {
    "unchecked.in_doubt": (
        "Unchecked: fresh sights would check it.",
        "Fresh sights would check it.",
    ),
    "unchecked.lunar": (
        "Unchecked: a slip would not show. A closer DR would check it, or a second lunar and "
        "a fix.",
        "A closer DR would check it, or a second lunar and a fix.",
    ),
    "unchecked.distance": (
        "Unchecked: a slip in the distance would not show. Accept it, and a second lunar will "
        "check it.",
        "Accept it, and a second lunar will check the distance.",
    ),
    "unchecked.altitude": (
        "Unchecked: a slip in an altitude would not show. A closer DR would check it, or a fix "
        "by three bodies.",
        "A closer DR or a fix would check the altitudes.",
    ),
    "unchecked.no_dr": (
        "Unchecked: with no DR, a slip would not show. A second lunar and a fix would check it.",
        "A second lunar and a fix would check it.",
    ),
    "unchecked.time_sight": (
        "Unchecked: a slip would not show. Accept it, and a second time sight will check it.",
        "Accept it, and a second time sight will check it.",
    ),
    "unchecked.sights": (
        "Unchecked: a slip in {sights} would not show. A closer DR would check it, or a sight of "
        "another body.",
        "A closer DR or another body would check {sights}.",
    ),
    "unchecked.date": (
        "Unchecked: the wrong date would not show. The clock would check it, if set, or a sight of "
        "the Moon.",
        "The clock or a sight of the Moon would check the date.",
    ),
}
