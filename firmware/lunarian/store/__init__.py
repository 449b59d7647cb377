"""The only code that writes to flash."""
