"""Angles, time and the log tables. Nothing here imports from another layer."""
