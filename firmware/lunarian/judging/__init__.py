"""Decides whether to believe an answer, and which slip would explain it. Angles are in mas."""
