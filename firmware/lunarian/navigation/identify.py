"""Finds which body was observed, from its altitude and a rough bearing."""

from collections import namedtuple
from math import sqrt

from lunarian.core.angles import wrap
from lunarian.core.compat import TYPE_CHECKING, const
from lunarian.core.statistics import hypotenuse
from lunarian.core.trig import separation, sin_cos, unit_vector
from lunarian.navigation.altitude import View

if TYPE_CHECKING:
    from collections.abc import Iterable

    from lunarian.almanac.sky import Place
    from lunarian.navigation.altitude import Altitude, Conditions
    from lunarian.navigation.position import Site

# The 95% errors of the two readings, apart from the DR's. The first allows for a hurried sight, a
# time to the minute and the wrong limb; the second for a hand compass at sea.
_ALTITUDE_DOUBT = const(1_800_000)  # 30′
_BEARING_DOUBT = const(36_000_000)  # 10°
# The sky as a whole may be out too, by a wrong time. This keeps a body that is far off in bearing
# from coming first only because its altitude happens to suit.
_FAR_OFF_DOUBT = const(18_000_000)  # 5°
_FAR_MISFIT = const(1.5)  # beyond this misfit, the wider doubt ranks the bodies

# `off` is the angle from the direction given; `higher` and `to_the_right` are its two parts, the
# second in azimuth. `misfit` is under 1 for 95% of true matches.
Match = namedtuple("Match", ("name", "off", "higher", "to_the_right", "misfit"))


def matches(
    places: "Iterable[Place]",
    conditions: "Conditions",
    site: "Site",
    dr_error: int,
    measured: "Altitude",
    azimuth: int,
) -> "list[Match]":
    """Ranks the places, likeliest first. `dr_error` is the DR's 95% radius, in mas."""
    pointed = unit_vector(measured.airless, azimuth)
    _, cos_altitude = sin_cos(measured.airless)
    altitude_doubt = hypotenuse(_ALTITUDE_DOUBT, dr_error)
    across_doubt = hypotenuse(_BEARING_DOUBT * cos_altitude, altitude_doubt)
    ranked = []
    for place in places:
        view = View(place, conditions).calculate(site)
        altitude = view.airless + round(measured.limb * view.semidiameter)
        its_azimuth = view.azimuth()
        off = separation(pointed, unit_vector(altitude, its_azimuth))
        higher = altitude - measured.airless
        across = sqrt(max(float(off - higher) * (off + higher), 0))
        misfit = hypotenuse(higher / altitude_doubt, across / across_doubt)
        rank = min(misfit, _FAR_MISFIT + hypotenuse(higher / _FAR_OFF_DOUBT, across / across_doubt))
        ranked.append((rank, Match(place.name, off, higher, wrap(its_azimuth - azimuth), misfit)))
    return [match for _, match in sorted(ranked)]
