"""The model in double precision. It imports nothing from the firmware."""
