"""The slips that a tired navigator makes, and how they are weighed.

A candidate's cost is half its chi-square plus the slip's rarity, which is minus the logarithm of
how often it is made, against a wrong limb. The cheapest is the likeliest.
"""

from lunarian.core.angles import DEGREE, MINUTE
from lunarian.core.old_names import keep_old_names
from lunarian.core.times import DAY_MS, HOUR_MS

# Disagreement is counted in joint 95% figures. Good sights pass this about once in a hundred.
DOUBTED_FROM = 1.3
FEET_IN_METRES = 0.3048
COMMON, OCCASIONAL, RARE = 0.0, 1.0, 2.0

# What to add to the figure that was typed, that in words, and the slip's rarity.
DISTANCE_SLIPS = (
    (2 * MINUTE, "2'", OCCASIONAL),
    (10 * MINUTE, "10'", OCCASIONAL),
    (DEGREE, "1°", COMMON),
    (10 * DEGREE, "10°", RARE),
)
ALTITUDE_SLIPS = (30 * MINUTE, "30'", RARE), (DEGREE, "1°", COMMON), (10 * DEGREE, "10°", RARE)
TIME_SLIPS = (
    (HOUR_MS, "an hour", COMMON),
    (12 * HOUR_MS, "12 hours", COMMON),
    (DAY_MS, "a day", COMMON),
)


keep_old_names(globals(), "judging.slips")
