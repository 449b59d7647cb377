"""The commands that keep the DR, reduce altitudes and cross them for a fix."""
