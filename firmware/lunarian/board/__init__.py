"""The chips and the keys. The only code that touches `machine`."""
