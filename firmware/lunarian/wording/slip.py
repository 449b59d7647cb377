"""The words of the warnings and notes on looking for a slip, and on mending one."""

SENTENCES = {
    "slip.would_agree": "With {typed} it agrees: {typed}.",
    "slip.offered": "With {typed}: {typed}.",  # on the keypad, where one key reworks it
    "slip.would_agree_with_track": "With {typed}, on the track too, it agrees: {typed}.",
    "slip.in_the_track_too": (
        "With {typed}, on the track too, it agrees: start that again with dr.",
        "With {typed}, on the track too, it agrees: start that again with the DR menu.",
    ),
    "slip.none_found": "No single slip explains it. Check the body, time, zone and DR.",
    "slip.too_many_sights": (
        "This board looks for a slip among {} sights at most: try last={}.",
        "This board looks for a slip among {} sights at most.",
    ),
    "slip.no_room": "There was no room to look for a slip.",
    "slip.reworked": "Worked again with {typed}.",
    "slip.setting_unchanged": (
        "The setting {keys} is unchanged: use set.",
        "The setting {keys} is unchanged: change it in Setup.",
    ),
}
