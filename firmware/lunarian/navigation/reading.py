"""A sextant reading of a lunar, as it was taken."""

from collections import namedtuple

READING_KINDS = ("dist", "hmoon", "hbody")

# `kind` is one of READING_KINDS, and `angle` is in mas. `limb` and `back` are as in Altitude.
Reading = namedtuple("Reading", ("watch_ms", "kind", "angle", "limb", "back"))
