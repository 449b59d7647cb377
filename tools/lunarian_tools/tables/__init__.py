"""Builds the byte arrays that the firmware reads. The format is in tables/README.md."""
