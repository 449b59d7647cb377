"""Angles are whole milliarcseconds (mas): float32 would hold 100° only to 0.03″.

Text is made from integers, rounded once, so that 59.99′ never shows as 60.0′.
"""

from lunarian.core.compat import const

SECOND = const(1000)
MINUTE = const(60_000)
DEGREE = const(3_600_000)
RIGHT_ANGLE = const(324_000_000)
HALF_TURN = const(648_000_000)
MAS_PER_RADIAN = float(206_264_806)


def wrap(mas: int) -> int:
    """The same direction, from -180° to 180°."""
    if -HALF_TURN <= mas <= HALF_TURN:
        return mas
    return (mas + HALF_TURN) % (2 * HALF_TURN) - HALF_TURN


def rounded(value: int, unit: int) -> int:
    """value / unit, with halves going away from zero."""
    size = (abs(value) + unit // 2) // unit
    return -size if value < 0 else size


def decimal(value: "int | float", places: int = 1, unit: int = 1, plus: str = "") -> str:
    """value / unit to so many places; `plus` is the sign for a result that is not negative."""
    scale = 10**places
    count = rounded(value * scale, unit) if isinstance(value, int) else round(value * scale / unit)
    sign = "-" if count < 0 else plus
    digits = str(abs(count))
    if not places:
        return sign + digits
    digits = "0" * (places + 1 - len(digits)) + digits
    return sign + digits[:-places] + "." + digits[-places:]


def degrees_minutes(mas: int, places: int = 1, hemispheres: str = "") -> str:
    """Like 43°16.1'N, given "NS", or like -0°30.0'."""
    scale = 10**places
    count = rounded(mas, MINUTE // scale)
    degrees, minutes = divmod(abs(count), 60 * scale)
    text = "%d°%s%s'" % (degrees, "0" * (minutes < 10 * scale), decimal(minutes, places, scale))
    if hemispheres:
        return text + hemispheres[count < 0]
    return "-" * (count < 0) + text


def position_text(lat: int, lon: int) -> str:
    return degrees_minutes(lat, 1, "NS") + " " + degrees_minutes(lon, 1, "EW")


def bearing_text(mas: int) -> str:
    return "%03d°" % (rounded(mas, DEGREE) % 360)
