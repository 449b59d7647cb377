"""The words on what chose the date and the crossing, where the watch or the DR could not."""

SENTENCES = {
    "lost.second_date": (
        "The date may be wrong: {time}~UTC fits too. This one was taken for {its lit limb|its dark "
        "sky|being nearer the date given}. A series would tell."
    ),
    "lost.second_crossing": (
        "The place may be wrong: {place} fits too. This one has the Moon {left|right} of the body: "
        "give side=left or side=right.",
        "The place may be wrong: {place} fits too. This one has the Moon {left|right} of the body.",
    ),
    "lost.month_guessed": (
        "The date given chose the month: such a distance recurs, so it must be right to {} days.",
        "Your date chose the month. It must be right to {} days.",
    ),
    "lost.date_chosen": "The readings fit two dates. {The Moon's side|The DR} chose this one.",
    "lost.crossing_chosen": "The readings fit two places. {The Moon's side|The DR} chose this one.",
    "lost.other_side": "By the altitudes the Moon was {left|right} of the body, and that is used.",
}
