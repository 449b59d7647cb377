"""The commands that find Greenwich time from the Moon."""
