"""The commands for the settings, the watch, the logbook, the self-test and help."""
