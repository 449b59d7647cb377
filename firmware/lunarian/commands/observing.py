"""Turns the fields of a request into what the navigation code takes."""

from lunarian.almanac.sky import Almanac
from lunarian.core.compat import TYPE_CHECKING, const
from lunarian.core.errors import Refusal
from lunarian.core.old_names import keep_old_names
from lunarian.core.times import DAY_MS
from lunarian.navigation.altitude import Altitude, Conditions
from lunarian.navigation.refraction import Air
from lunarian.store.findings import TYPED_INTERVAL_MS, StoredTrust

if TYPE_CHECKING:
    from lunarian.commands.request import Request
    from lunarian.judging.slips import Figures
    from lunarian.store.shelf import Shelf


_BODY_LIMBS = {"near": 1, "centre": 0, "far": -1}
_GREATEST_DIP_MAS = const(10_800_000)  # 3°: beyond it the formula for a shore is 0.2′ out
_DRIFT_MS_A_DAY = const(2000)  # the growth of the watch error's 95% figure


def almanac_for(request: "Request", near_ms: int) -> Almanac:
    """Returns the almanac around a time, with the request's settings for UT1 and for phase."""
    leap_ms = request.get("leap", None)
    leap_s = None if leap_ms is None else leap_ms // 1000
    # A limb lies a radius from the centre of the disc, and not from its centre of light.
    by_light = request.get("phase") == "on" and request.get("bodylimb", "centre") == "centre"
    almanac = Almanac(near_ms, request.get("dut1", None), leap_s, by_light)
    if request.is_leap_second():
        _stay_before_leap(almanac, request.time_ms())
    return almanac


def _stay_before_leap(almanac: Almanac, time_ms: int) -> None:
    """Keeps the time scales of the day that ends, as 23:59:60 is held as the next midnight."""
    day = time_ms // DAY_MS
    before_s = almanac.span.leap_seconds(day - 1)
    if almanac.leap_s is None and almanac.span.leap_seconds(day) == before_s:
        raise Refusal("time", "needs seconds under 60: the almanac has no leap second then")
    _, almanac.dut1_ms, _ = almanac.offsets(time_ms - DAY_MS)
    almanac.leap_s = before_s if almanac.leap_s is None else almanac.leap_s


def conditions_of(request: "Request") -> Conditions:
    """Returns the air, the sextant's corrections and the horizon that the request gives."""
    conditions = Conditions(
        Air(request.get("temp") / 1000, request.get("pressure") / 1000),
        request.get("ic"),
        request.get("eye") / 1000,
        request.get("horizon") == "artificial",
        request.get("height") / 1000,
        request.get("horizon") == "bubble",
        request.get("shore") / 1000,
        request.get("arc"),
        _BODY_LIMBS[request.get("bodylimb", "centre")],
    )
    conditions.suns_limb = _BODY_LIMBS[request.get("sunlimb", "near")]
    conditions.habit = request.get("habit")
    if "scatter" in request.values or "scatter" in request.settings:
        conditions.scatter = request.get("scatter")
    if conditions.dip > _GREATEST_DIP_MAS:
        from lunarian.commands.catalogue import declared

        if "shore" in declared(request.command).uses:
            raise Refusal("shore", "is too near for that height of eye; expected a dip under 3°")
    return conditions


def settings_of(request: "Request") -> "Figures":
    """Returns the figures of the sextant, the horizon and the zone, which every search needs."""
    return {key: request.get(key) for key in ("ic", "eye", "horizon", "shore", "zone")}


def body_of(request: "Request", key: str = "body") -> str:
    if request.need(key) == "aries":
        raise Refusal(key, "Aries cannot be sighted; expected " + request.hint(key))
    return request.need(key)


def altitude_of(request: "Request", key: str, body: str, conditions: Conditions) -> Altitude:
    reading, limb = request.altitude(key, body)
    return Altitude(reading, limb, conditions, request.is_back(key))


def watch_interval_ms(shelf: "Shelf", error_ms: int, utc_ms: int) -> int:
    """Returns the 95% figure that the `watch` setting has at some time."""
    trust = StoredTrust(shelf).read(error_ms)
    if not trust:
        StoredTrust(shelf).keep(error_ms, TYPED_INTERVAL_MS, utc_ms)
        return TYPED_INTERVAL_MS
    interval_ms, since_ms = trust
    return interval_ms + abs(utc_ms - since_ms) * _DRIFT_MS_A_DAY // DAY_MS


keep_old_names(globals(), "commands.observing")
