"""Lunarian: Greenwich time and longitude from a lunar distance."""

VERSION = "0.1.0"
