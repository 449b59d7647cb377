"""A round of altitude sights as evidence: a row for each line."""

from lunarian.core.compat import TYPE_CHECKING
from lunarian.core.statistics import hypotenuse
from lunarian.core.trig import sin_cos
from lunarian.judging.evidence import (
    altitude_row,
    evidence_at,
)
from lunarian.navigation.altitude import View
from lunarian.navigation.reckoning import site_of

if TYPE_CHECKING:
    from lunarian.judging.evidence import Evidence, Row
    from lunarian.navigation.line import Sight
    from lunarian.navigation.position import Site
    from lunarian.navigation.round import Fix, Round


def _seen_from(sight: "Sight", site: "Site") -> View:
    return View(sight.view.place, sight.view.conditions).observe(sight.measured, site)


def intercept_from(sight: "Sight", site: "Site") -> int:
    view = _seen_from(sight, site)
    return view.true - view.calculated


def _row(round_: "Round", sight: "Sight", site: "Site", residual: int, azimuth: int) -> "Row":
    sigma_nm = hypotenuse(sight.sigma_nm, round_.drift_nm(sight.utc_ms, round_.utc_ms))
    sine, cosine = sin_cos(azimuth)
    return altitude_row(residual, sigma_nm, cosine, sine, site)


def _evidence(round_: "Round", rows: "list[Row]", site: "Site") -> "Evidence":
    dr = round_.dr and site_of(round_.dr)
    return evidence_at(rows, site, dr, round_.dr_reach(), round_.watch_doubt_ms)


def evidence_of(round_: "Round", fix: "Fix") -> "Evidence":
    """Returns the evidence of the lines that a fix used, worked for its place."""
    rows = [
        _row(round_, sight, fix.site, residual, azimuth)
        for sight, residual, azimuth in zip(round_.sights, fix.residuals, fix.azimuths)
        if sight.number not in fix.left_out
    ]
    return _evidence(round_, rows, fix.site)


def evidence_from(round_: "Round", site: "Site") -> "Evidence":
    """Returns the evidence of every line, with the ship at a site at the latest sight."""
    rows = []
    for sight in round_.sights:
        view = _seen_from(sight, round_.site_at(site, sight.utc_ms))
        rows.append(_row(round_, sight, site, view.true - view.calculated, view.azimuth()))
    return _evidence(round_, rows, site)
