"""A date as it runs at the ship: from midnight to midnight, by local mean time."""

from lunarian.core.angles import wrap
from lunarian.core.compat import TYPE_CHECKING, const
from lunarian.core.times import DAY_MS
from lunarian.core.trig import arctan

if TYPE_CHECKING:
    from collections.abc import Callable

    from lunarian.almanac.sky import Place
    from lunarian.navigation.position import Site

    SiteAt = Callable[[int], Site]  # the DR at a UTC

_MAS_PER_MS = const(15)  # the mean Sun's motion in hour angle


def local_date(utc_ms: int, lon: int) -> int:
    """Returns the day number, by local mean time."""
    return (utc_ms + lon // _MAS_PER_MS) // DAY_MS


def mean_noon(day: int, site_at: "SiteAt") -> int:
    """Returns the UTC of 12:00 local mean time; of either one, if the date line gives a day two."""
    greenwich_noon_ms = day * DAY_MS + DAY_MS // 2
    lon = site_at(greenwich_noon_ms).lon
    # The longitude is followed across 180°, so that the ship's run cannot throw the day out.
    lon += wrap(site_at(greenwich_noon_ms - lon // _MAS_PER_MS).lon - lon)
    return greenwich_noon_ms - lon // _MAS_PER_MS


def hour_angle(place: "Place", site: "Site") -> int:
    """Returns the local hour angle: positive west of the meridian, from -180° to 180°."""
    x, y, _ = place.vector
    return wrap(site.lon - arctan(y, x))
