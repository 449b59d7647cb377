"""Reads Sights.xml, the log of OpenCPN's celestial navigation plugin."""

import cmath
import io
import math
from collections.abc import Sequence
from dataclasses import dataclass, replace
from datetime import datetime, timedelta
from xml.sax import SAXParseException
from xml.sax.handler import ContentHandler
from xml.sax.xmlreader import AttributesImpl, InputSource, Locator

from defusedxml import DefusedXmlException, sax

from lunarian.almanac.bodies import DISCS
from lunarian.core.errors import Refusal
from lunarian.core.times import iso_text
from lunarian_tools.desk import request_for
from lunarian_tools.errors import UserError
from lunarian_tools.sheets.rows import BadCell, Row

_ROOT = "OpenCPNCelestialNavigation"
_ALTITUDE, _LUNAR = "0", "2"
_OTHER_TYPES = {"1": "an azimuth", "3": "a rising or setting"}
_ALTITUDE_LIMBS = {"0": "LL", "1": "centre", "2": "UL"}
_LUNAR_LIMBS = {"0": "near", "1": "far"}
_SWITCH = {"0": "", "1": "on"}
_SAME_SHIFT_NM = 0.2
_SUNS_LIMBS = {"0": "near", "1": "centre", "2": "far"}
_OWN_TIMES = {"hmoon": "LunarMoonTimeOffsetSeconds", "hbody": "LunarBodyTimeOffsetSeconds"}
_LONGEST_OFFSET_S = 21_600
_KNOWN = {
    *"Type Body BodyLimb Date Time Milliseconds Measurement EyeHeight Temperature Pressure".split(),
    *"IndexError DipShort DipShortDistance ArtificialHorizon DRLat DRLon Visible".split(),
    *"LunarMoonAltitude LunarBodyAltitude LunarMoonLimb LunarBodyLimb LunarSeparateTimes".split(),
    *"ShiftNm ShiftBearing MagneticShiftBearing LunarCourseTrue LunarSpeedKnots".split(),
    *"LunarMovingObserver LunarBodyDistanceLimb".split(),
    *_OWN_TIMES.values(),
    # These say how the plugin draws a sight, or keep what it found.
    *"Colour ColourName Transparency TimeCertainty MeasurementCertainty TimeCorrection".split(),
    *"DRBoatPosition DRMagneticAzimuth".split(),
}
_ATTRIBUTES = {
    "body": "Body",
    "limb": "BodyLimb",
    "time": "Date and Time",
    "alt": "Measurement",
    "dist": "Measurement",
    "hmoon": "LunarMoonAltitude",
    "hbody": "LunarBodyAltitude",
    "eye": "EyeHeight",
    "temp": "Temperature",
    "pressure": "Pressure",
    "ic": "IndexError",
    "shore": "DipShortDistance",
    "lat": "DRLat",
    "lon": "DRLon",
    "watch": "ClockError",
    "course": "LunarCourseTrue",
    "speed": "LunarSpeedKnots",
}


@dataclass(frozen=True)
class _Element:
    line: int
    name: str
    attributes: dict[str, str]

    def text(self, name: str) -> str:
        if not self.attributes.get(name):
            raise BadCell(name, "is missing")
        return self.attributes[name]

    def number(self, name: str, default: float | None = 0.0) -> float:
        if default is not None and not self.attributes.get(name):
            return default
        text = self.text(name)
        try:
            value = float(text.replace(",", "."))  # the plugin writes in the user's locale
        except ValueError:
            value = math.nan
        if not math.isfinite(value):
            raise BadCell(name, f"'{text[:32]}' cannot be read; expected a number")
        return value

    def coded(self, name: str, codes: dict[str, str]) -> str:
        text = self.attributes.get(name, "0")
        if text not in codes:
            raise BadCell(name, f"'{text[:32]}' is unknown; expected {' or '.join(codes)}")
        return codes[text]


class _Collector(ContentHandler):
    def __init__(self) -> None:
        super().__init__()
        self.elements: list[_Element] = []

    def setDocumentLocator(self, locator: Locator) -> None:
        self._where = locator

    def startElement(self, name: str, attrs: AttributesImpl) -> None:
        if not self.elements and name != _ROOT:
            raise UserError(f"this XML is <{name[:40]}>; expected OpenCPN's Sights.xml, <{_ROOT}>")
        attributes = {key: " ".join(value.split()) for key, value in attrs.items()}
        self.elements.append(_Element(self._where.getLineNumber() or 0, name, attributes))


def _elements(text: str) -> list[_Element]:
    """All but the root."""
    collector, source = _Collector(), InputSource()
    start = text.index("<")
    source.setCharacterStream(io.StringIO(text[start:]))
    try:
        sax.parse(source, collector, forbid_dtd=True)
    except SAXParseException as error:
        raise UserError(f"line {error.getLineNumber()}: bad XML, {error.getMessage()}") from None
    except DefusedXmlException:
        raise UserError("the XML has a DOCTYPE, which Sights.xml does not; take it out") from None
    return collector.elements[1:]


def _decimal(value: float) -> str:
    return f"{value + 0.0:.7f}".rstrip("0").rstrip(".")


def _time(sight: _Element) -> str:
    clock, _, half = sight.text("Time").partition(" ")
    if milliseconds := sight.number("Milliseconds"):
        if not 0 < milliseconds <= 999:
            raise BadCell("Milliseconds", "is out of range; expected 0 to 999")
        clock += f".{round(milliseconds):03}"
    return f"{sight.text('Date')} {clock} {half}".strip()


def _altitude(sight: _Element, name: str, limb_name: str, body: str) -> str:
    degrees = sight.number(name, None)
    words = [_decimal(degrees)]
    if body.lower() in DISCS:  # a star carries a limb too, which means nothing
        words.append(sight.coded(limb_name, _ALTITUDE_LIMBS))
    if degrees > 90 and not sight.coded("ArtificialHorizon", _SWITCH):
        words.append("back")
    return " ".join(words)


def _conditions(sight: _Element) -> dict[str, str]:
    fields = {
        "eye": _decimal(sight.number("EyeHeight", 2)),
        "temp": _decimal(sight.number("Temperature", 10)),
        "pressure": _decimal(sight.number("Pressure", 1010)) + " hPa",
        "ic": _decimal(-sight.number("IndexError")),  # the plugin subtracts it
    }
    if sight.coded("ArtificialHorizon", _SWITCH):
        fields["horizon"] = "artificial"
        del fields["eye"]
    elif sight.coded("DipShort", _SWITCH):
        if not sight.number("DipShortDistance"):
            raise BadCell("DipShortDistance", "is 0, but DipShort is on; expected miles")
        fields["shore"] = _decimal(sight.number("DipShortDistance"))
    # The plugin writes 0°, 0° for a sight that was never given a DR.
    if sight.number("DRLat") or sight.number("DRLon"):
        fields["lat"] = _decimal(sight.number("DRLat", None))
        fields["lon"] = _decimal(sight.number("DRLon", None))
    return fields


def _add_lunar(sight: _Element, row: Row) -> None:
    fields = row.fields
    fields["dist"] = _decimal(sight.number("Measurement", None))
    fields["limb"] = sight.coded("BodyLimb", _LUNAR_LIMBS)
    if fields["body"].lower() == "sun":
        fields["sunlimb"] = sight.coded("LunarBodyDistanceLimb", _SUNS_LIMBS)
    for key, which, body in (("hmoon", "Moon", "moon"), ("hbody", "Body", fields["body"])):
        if sight.number(f"Lunar{which}Altitude"):
            fields[key] = _altitude(sight, f"Lunar{which}Altitude", f"Lunar{which}Limb", body)


def _own_time(sight: _Element, time: str, kind: str) -> str:
    offset_s = sight.number(_OWN_TIMES[kind])
    if abs(offset_s) > _LONGEST_OFFSET_S:
        raise BadCell(_OWN_TIMES[kind], "is out of range; expected up to 6 hours, in seconds")
    try:
        return iso_text(request_for("obs", {"time": time}).time_ms() + round(offset_s * 1000), 3)
    except Refusal as refusal:
        raise BadCell("time", refusal.message) from None


def _as_series(sight: _Element, row: Row) -> list[Row]:
    """Returns the rows of a series, for a lunar whose altitudes have their own times.

    The distance comes last, so that the answer is for the time of the sight.
    """
    begin = row.fields | {"command": "begin", "speed": "0"}
    if sight.coded("LunarMovingObserver", _SWITCH):
        begin["course"] = _decimal(sight.number("LunarCourseTrue"))
        begin["speed"] = _decimal(sight.number("LunarSpeedKnots"))
    time = begin.pop("time")
    readings = [
        {"command": "obs", "time": _own_time(sight, time, kind), kind: begin.pop(kind)}
        for kind in _OWN_TIMES
        if kind in begin
    ]
    readings.append({"command": "obs", "time": time, "dist": begin.pop("dist")})
    return [replace(row, fields=fields) for fields in (begin, *readings, {"command": "end"})]


def _rows(sight: _Element, row: Row) -> list[Row]:
    try:
        has_own_times = "dist" in row.fields and sight.coded("LunarSeparateTimes", _SWITCH)
        if has_own_times and not row.fault and any(map(sight.number, _OWN_TIMES.values())):
            return _as_series(sight, row)
    except BadCell as bad:
        row.refuse(bad)
    return [row]


def _row(sight: _Element, watch_fast_s: float) -> Row:
    row = Row(sight.line, headings=_ATTRIBUTES)
    try:
        kind = sight.attributes.get("Type", _ALTITUDE)
        if kind not in (_ALTITUDE, _LUNAR):
            what = _OTHER_TYPES.get(kind, "unknown")
            raise BadCell("Type", f"{kind[:32]} is {what}; expected 0, an altitude, or 2, a lunar")
        row.fields["command"] = "lunar" if kind == _LUNAR else "sight"
        body = sight.text("Body")
        row.fields |= {"body": body, "time": _time(sight)} | _conditions(sight)
        row.in_fix = sight.attributes.get("Visible") != "0"
        if watch_fast_s:
            row.fields["watch"] = _decimal(watch_fast_s)
        if kind == _LUNAR:
            _add_lunar(sight, row)
        else:
            row.fields["alt"] = _altitude(sight, "Measurement", "BodyLimb", body)
            _shift_nm(sight)  # a bad figure spoils this row, not the fix
    except BadCell as bad:
        row.refuse(bad)
    return row


def _shift_nm(sight: _Element) -> complex:
    """North is real and east imaginary, so that the phase is the bearing."""
    return cmath.rect(sight.number("ShiftNm"), math.radians(sight.number("ShiftBearing")))


def _run_of_shifts(sights: Sequence[_Element]) -> dict[str, str]:
    """The one course and speed that advance each line as far as its shift does."""
    if any(s.attributes.get("MagneticShiftBearing") == "1" and _shift_nm(s) for s in sights):
        raise BadCell("ShiftBearing", "is magnetic, and the variation is unknown; make it true")
    try:
        times = [datetime.fromisoformat(f"{s.text('Date')} {s.text('Time')}") for s in sights]
    except ValueError:
        raise BadCell("ShiftNm", "needs dates like 2025-08-18; save the file again") from None
    latest = sights[times.index(max(times))]
    runs = [
        ((max(times) - time) / timedelta(hours=1), _shift_nm(sight) - _shift_nm(latest))
        for time, sight in zip(times, sights, strict=True)
    ]
    longest_h, longest_nm = max(runs, key=lambda run: run[0])
    velocity_kn = longest_nm / longest_h if longest_h else 0j
    if _shift_nm(latest) or any(abs(nm - velocity_kn * h) > _SAME_SHIFT_NM for h, nm in runs):
        raise BadCell("ShiftNm", "does not advance the lines to the last at one course and speed")
    course_deg = math.degrees(cmath.phase(velocity_kn)) % 360
    return {"course": _decimal(course_deg), "speed": _decimal(abs(velocity_kn))}


def _fix_row(sights: Sequence[_Element], line: int) -> Row:
    row = Row(line, {"command": "fix"})
    try:
        if any(map(_shift_nm, sights)):
            row.fields |= _run_of_shifts(sights)
    except BadCell as bad:
        row.refuse(bad)
    return row


def _watch_fast_s(elements: Sequence[_Element]) -> float:
    clocks = [element for element in elements if element.name == "ClockError"]
    try:
        return -clocks[-1].number("Seconds") if clocks else 0.0  # the plugin adds it to each time
    except BadCell as bad:
        raise UserError(f"line {clocks[-1].line}: ClockError's Seconds {bad}") from None


def _unknown(elements: Sequence[_Element]) -> list[str]:
    names = []
    for element in elements:
        known = {"Sight": _KNOWN, "ClockError": {"Seconds"}}.get(element.name)
        if known is None:
            names.append(f"<{element.name}>")
        else:
            names += [name for name in element.attributes if name not in known]
    return [name[:40] for name in dict.fromkeys(names)]


def read_sights(text: str, with_fix: bool, notices: list[str]) -> list[Row]:
    elements = _elements(text)
    sights = [element for element in elements if element.name == "Sight"]
    watch_fast_s = _watch_fast_s(elements)
    rows = [_row(sight, watch_fast_s) for sight in sights]
    if unknown := _unknown(elements):
        notices.append(f"ignored: {', '.join(unknown)}")
    for_fix = []
    for sight, row in zip(sights, rows, strict=True):
        if row.fault or "alt" not in row.fields:
            continue
        if with_fix and row.in_fix:
            for_fix.append(sight)
        elif with_fix:
            notices.append(f"line {row.line}: the sight is hidden, so the fix leaves it out")
        elif miles := sight.number("ShiftNm"):
            row.warnings.append(
                f"The line is not advanced by its ShiftNm, {miles:g} nm: see --fix."
            )
    rows = [each for pair in zip(sights, rows, strict=True) for each in _rows(*pair)]
    if with_fix and rows:
        rows.append(_fix_row(for_fix, rows[-1].line + 1))
    return rows
