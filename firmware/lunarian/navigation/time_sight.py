"""Finds the time at which a body has a measured altitude, as seen from a known place."""

from lunarian.almanac.sky import Sky
from lunarian.core.angles import wrap
from lunarian.core.compat import TYPE_CHECKING, const
from lunarian.navigation.altitude import View
from lunarian.navigation.position import TURNING_RATE, on_parallel

if TYPE_CHECKING:
    from lunarian.almanac.sky import Almanac
    from lunarian.navigation.altitude import Altitude
    from lunarian.navigation.position import Site

_MOST_STEPS = const(8)
_SETTLED_MS = const(20)


def time_of_altitude(
    almanac: "Almanac", seen: View, measured: "Altitude", site: "Site", near_ms: int, is_east: bool
) -> "tuple[int, View]":
    """Returns the UTC within 12 hours of `near_ms`, and the view then, on one side of the meridian.

    `seen` is any view of the body. If it never stands so high or so low, the time is its transit's.
    """
    utc_ms = near_ms
    for _ in range(_MOST_STEPS):
        place = Sky(almanac, utc_ms).place(seen.place.name)
        view = View(place, seen.conditions).observe(measured, site)
        # The sky must turn until the longitude that the altitude gives is the site's own.
        there = on_parallel(place.vector, view.true, site, is_east)
        step_ms = wrap(there.lon - site.lon) // TURNING_RATE
        utc_ms += step_ms
        if abs(step_ms) < _SETTLED_MS:
            break
    return utc_ms, view


def altitude_rate(view: View, site: "Site") -> float:
    """Returns how fast a body rises, in mas a ms. The Moon's is up to 4% less than this."""
    return TURNING_RATE * site.cos_lat * view.sin_azimuth
