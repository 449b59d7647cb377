"""The words of the warnings that the device gives about its flash, its memory and its parts."""

SENTENCES = {
    "device.flash_full": "Not saved ({}): the flash is full. Write this down.",
    "device.flash_failed": "Not saved ({}): the flash failed. Write this down.",
    "device.list_damaged": "Part of the saved {} cannot be read. Check it.",
    "device.setting_unusable": "The saved setting {keys} cannot be used.",
    "device.logbook_nearly_full": (
        "The logbook is nearly full, with room for about {} more. Copy it off and erase it."
    ),
    "device.partly_saved": "Part of this may have been saved. Check it.",
    "device.logged_already": "The logbook has it, as entry~{}.",
    "device.pins_unsuitable": "The settings in board/pins.py do not suit this board.",
    "device.screen_off": "The screen is off: {}.",
    "device.mark_unreadable": "A saved MARK cannot be read.",
    "device.mark_dropped": "Over {} MARKs were waiting. The oldest is gone.",
}
