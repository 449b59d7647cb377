"""The commands of the day's work: noon, twilight, the sky, the compass and the sextant."""
