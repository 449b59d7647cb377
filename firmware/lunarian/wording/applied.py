"""The words of the notes that say what correction a setting has made."""

SENTENCES = {
    "applied.watch_error": "Corrected for the accepted watch error: {watch}",
    "applied.no_dip": "With the {} horizon there is no dip.",
    "applied.shore_dip": "The shore at {thousandths}~nm gives a dip of {minutes}'.",
    "applied.shore_beyond_horizon": (
        "The shore at {thousandths}~nm is beyond the horizon, and does not count."
    ),
}
