"""The words of the warnings and notes that any command may give on what it was told."""

SENTENCES = {
    "input.no_seconds": "The time has no seconds: it may be a minute out.",
    "input.day_after_clock": "The date is a day after the clock's.",
    "input.day_before_clock": "The date is a day before the clock's.",
    "input.no_height_of_eye": "No height of eye is set, so no dip was applied.",
    "input.sea_level_pressure": "The pressure looks like sea level's: here it would be {}~hPa.",
    "input.pressure_too_high": "The pressure is too high for that height.",
    "input.watch_error_unused": (
        "A lunar found the watch {watch}, and that is not in use: accept it.",
        "A lunar found the watch {watch}, and that is not in use.",
    ),
    "input.time_sight_unused": (
        "A time sight found the watch {watch}, and that is not in use: accept it.",
        "A time sight found the watch {watch}, and that is not in use.",
    ),
    "input.earlier_watch_error_unused": (
        "The last undoubted sight found the watch {watch}, and that is not in use: "
        "set~watch={seconds}.",
        "The last undoubted sight found the watch {watch}, and that is not in use.",
    ),
    "input.dark_limb": "The Moon's {lower|upper} limb is not fully lit: check LL or UL.",
    "input.low_body": "{body} is low ({}°): refraction there is uncertain.",
    "input.rate_unused": "The rate has no effect: the watch error given is taken as for that time.",
    "input.unused_keys": "No effect on {}: {keys}.",
}
