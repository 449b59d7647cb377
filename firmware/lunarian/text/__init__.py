"""Reads what people type, and holds replies until they are shown."""
