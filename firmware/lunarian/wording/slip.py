"""The words of the warnings and notes on looking for a slip, and on mending one."""

SENTENCES = {
    "slip.would_agree": "With {typed} it agrees: {typed}.",
    "slip.offered": "With {typed}: {typed}.",  # on the keypad, where one key reworks it
    "slip.would_agree_with_track": "With {typed}, on the track too, it agrees: {typed}.",
    "slip.in_the_track_too": (
        "With {typed}, on the track too, it agrees: start that again with dr.",
        "With {typed}, on the track too, it agrees: start that again with the DR menu.",
    ),
    "slip.none_found": "No single slip explains it.",
    "slip.unclear": "There may be a slip, but no mend clearly wins. Check {keys}.",
    "slip.rough_sights": "Most likely the sights are just rough: about {} times the usual error.",
    "slip.common_error": "Most likely altitudes are reading about {miles}' too {low|high}.",
    "slip.worse_dr": "Most likely the DR is further out than it was thought to be.",
    "slip.wrong_watch": "Most likely the watch's error is not what it was thought to be.",
    "slip.watch_found_before": "The lunar before agrees: most likely the watch has changed.",
    "slip.widened": "The 95% figure is widened to allow for the disagreement.",
    "slip.unconfirmed": "It was reworked with {typed}, and nothing else confirms that.",
    "slip.confirmed": (
        "The mend, {typed}, is confirmed by {the clock|the Moon's light|the watch error known}."
    ),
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
