"""`twilight`: the day's risings, settings and twilights."""

from lunarian.commands.day.shared import blamed_on_date, local_day, put_dr, put_watch_ahead
from lunarian.commands.observing import almanac_for
from lunarian.commands.reckoned import dr_at, track_of
from lunarian.core.compat import TYPE_CHECKING
from lunarian.core.errors import Refusal
from lunarian.core.times import DAY_MS, date_text
from lunarian.navigation.reckoning import carried
from lunarian.navigation.twilight import twilight
from lunarian.text.values import Instant

if TYPE_CHECKING:
    from lunarian.commands.reply import Reply
    from lunarian.commands.request import Request
    from lunarian.navigation.position import Site
    from lunarian.navigation.reckoning import Leg


class _Ship:
    """Gives the DR at any time. It sails on from the last, as a long leg is slow to follow."""

    def __init__(self, request: "Request") -> None:
        is_typed = "lat" in request.values or "lon" in request.values
        self._request, self._track = request, None if is_typed else track_of(request)
        self._last: tuple[Leg, int, Site] | None = None

    def site_at(self, utc_ms: int) -> "Site":
        leg = self._track.leg_at(utc_ms) if self._track else None
        if self._last:
            last_leg, last_ms, site = self._last
            if last_leg is leg:
                site = carried(site, [last_leg], last_ms, utc_ms)
                self._last = last_leg, utc_ms, site
                return site
        site = dr_at(self._request, utc_ms).site
        self._last = (leg, utc_ms, site) if leg else None
        return site


def run_twilight(request: "Request", reply: "Reply") -> None:
    site_at = _Ship(request).site_at
    try:
        day, noon_ms, _ = local_day(request, reply, site_at)
        nautical, civil, sun, moon = twilight(almanac_for(request, noon_ms), site_at, noon_ms)
    except Refusal as refusal:
        raise blamed_on_date(request, refusal)
    reply["date"] = date_text(day * DAY_MS)
    for name, utc_ms in (
        ("nautical_dawn", nautical.rising_ms),
        ("civil_dawn", civil.rising_ms),
        ("sunrise", sun.rising_ms),
        ("sunset", sun.setting_ms),
        ("civil_dusk", civil.setting_ms),
        ("nautical_dusk", nautical.setting_ms),
        ("moonrise", moon.rising_ms),
        ("moonset", moon.setting_ms),
    ):
        reply[name] = None if utc_ms is None else Instant(utc_ms)
    reply["stays_above"] = {
        "nautical": nautical.stays_above,
        "civil": civil.stays_above,
        "sun": sun.stays_above,
        "moon": moon.stays_above,
    }
    put_watch_ahead(request, reply)
    put_dr(reply, site_at(noon_ms))
    reply.details["day"] = day
