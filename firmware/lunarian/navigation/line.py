"""One line of position: how good it is, and where it crosses a meridian or a parallel."""

from collections import namedtuple

from lunarian.core.angles import MINUTE, RIGHT_ANGLE
from lunarian.core.compat import TYPE_CHECKING, const
from lunarian.core.statistics import SIGMAS_95, hypotenuse
from lunarian.navigation.altitude import COMMON_SIGMA_NM, View
from lunarian.navigation.position import WEAK_CUT

if TYPE_CHECKING:
    from lunarian.navigation.altitude import Altitude
    from lunarian.navigation.position import Site

_TURN_MAS_PER_MS = const(15)
# Each altitude's own errors, as standard deviations.
_HORIZON_SIGMA_NM = const(1.0)
_BUBBLE_SIGMA_NM = const(2.5)
_NO_SECONDS_SIGMA_NM = const(5.0)
_REFRACTION_SIGMA = const(0.05)  # as a fraction of the refraction
_MOST_STEPS = const(8)
_SETTLED_MAS = const(20_000)  # 20″

# `sigma_nm` is the altitude's own standard deviation. `heading` is the course and speed up to the
# sight, and `dr` the Dr at it; either may be None.
Sight = namedtuple("Sight", ("number", "utc_ms", "view", "measured", "sigma_nm", "heading", "dr"))


def sigma_nm_of(measured: "Altitude", horizon: str, lacks_seconds: bool = False) -> float:
    """Returns an altitude's own standard deviation. `lacks_seconds` describes its time."""
    return hypotenuse(
        _BUBBLE_SIGMA_NM if horizon == "bubble" else _HORIZON_SIGMA_NM,
        _NO_SECONDS_SIGMA_NM if lacks_seconds else 0,
        _REFRACTION_SIGMA * (measured.apparent - measured.airless) / MINUTE,
    )


def line_error(sigma_nm: float) -> float:
    """Returns a line's 95% error in mas, from its own sigma and the one that all lines share."""
    return SIGMAS_95 * MINUTE * hypotenuse(sigma_nm, COMMON_SIGMA_NM)


def turn_in(elapsed_ms: int, site: "Site") -> float:
    """Returns how far east or west an error in the time puts a site, in mas of a great circle."""
    return _TURN_MAS_PER_MS * site.cos_lat * elapsed_ms


def meridian_crossing(view: View, measured: "Altitude", dr: "Site") -> "Site | None":
    """Finds the latitude by Polaris or a body near the meridian. `view` is observed at the DR."""
    return _crossing(view, measured, dr, 1, 0)


def parallel_crossing(view: View, measured: "Altitude", dr: "Site") -> "Site | None":
    """Finds the longitude by a time sight. `view` is observed at the DR."""
    return _crossing(view, measured, dr, 0, 1)


def _crossing(
    view: View, measured: "Altitude", site: "Site", north: int, east: int
) -> "Site | None":
    """Follows a meridian or a parallel to the circle. None if they cut at under 30°, or miss."""
    further = View(view.place, view.conditions)
    for _ in range(_MOST_STEPS):
        cut = north * view.cos_azimuth + east * view.sin_azimuth
        if abs(cut) < WEAK_CUT:
            break
        step = (view.true - view.calculated) / cut
        site = site.moved(north * step, east * step)
        if abs(site.lat) >= RIGHT_ANGLE:
            break
        if abs(step) < _SETTLED_MAS:
            return site
        view = further.observe(measured, site)
    return None
