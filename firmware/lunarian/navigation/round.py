"""Works a round of sights into a fix, with its run and its errors. Angles are in mas."""

from collections import namedtuple
from math import sqrt

from lunarian.core.angles import MINUTE
from lunarian.core.compat import TYPE_CHECKING, const
from lunarian.core.statistics import ELLIPSE_SIGMAS_95, SIGMAS_95, hypotenuse
from lunarian.navigation.altitude import COMMON_SIGMA_NM
from lunarian.navigation.ellipse import agreement, covariance
from lunarian.navigation.fix import Fit, Line, best_cut, running_fix
from lunarian.navigation.line import turn_in
from lunarian.navigation.position import Site
from lunarian.navigation.reckoning import Dr, carried, made_good, reckoned, site_of
from lunarian.navigation.run import run_between, run_error

if TYPE_CHECKING:
    from collections.abc import Sequence

    from lunarian.navigation.ellipse import Agreement
    from lunarian.navigation.line import Sight
    from lunarian.navigation.reckoning import Track
    from lunarian.navigation.run import Heading

LEAST_CUT = 0.087  # the sine of 5°
_STEPS_FROM_NEAR = const(5)  # lines that need more do not agree
_LEAST_WEIGHT = const(0.005)  # float32 would lose a lighter line beside the rest

#   other      the circles' other crossing, if nothing rules it out
#   cut        the sine of the widest angle between two lines
#   spread     the covariance of `site`, in square miles
#   left_out   the numbers of the sights that took no part
#   residuals  each sight's intercept from the fix, latest first, as are `azimuths` and standouts
Fix = namedtuple(
    "Fix", ("site", "other", "cut", "spread", "agreement", "left_out", "residuals", "azimuths")
)


class Round:
    """Holds sights, latest first, and the run between them. `dr` is for the time of the latest.

    A DR that is given replaces the sights' own. `onward` is the course and speed since the latest.
    `watch_doubt_ms` is the 95% error of the watch correction in their times.
    """

    def __init__(
        self,
        sights: "list[Sight]",
        track: "Track | None" = None,
        onward: "Heading | None" = None,
        given_dr: "Dr | None" = None,
        watch_doubt_ms: int = 0,
    ) -> None:
        in_order = sorted(sights, key=lambda sight: (sight.utc_ms, sight.number))
        self.track, self.onward, self.given_dr = track, onward, given_dr
        self.watch_doubt_ms = watch_doubt_ms
        self.run = run_between(in_order, track, onward)
        self.sights = in_order[::-1]
        self.first_ms, self.utc_ms = in_order[0].utc_ms, in_order[-1].utc_ms
        self.drs = [self._with_error_apart(given_dr)] if given_dr else self._own_drs()
        self.dr = self.drs[0] if self.drs else None

    def _with_error_apart(self, dr: "Dr") -> "Dr":
        """Adds the run's error to the start's as independent. A track simply sums them."""
        if not self.track or dr != self.track.at(self.utc_ms):
            return dr
        before = min(self.track.at(self.first_ms).error, dr.error)
        return Dr(dr.lat, dr.lon, round(hypotenuse(before, dr.error - before)))

    def _own_drs(self) -> "list[Dr]":
        """Carries on the last DR. If sights share it, it may be right for the first or last."""
        having = [sight for sight in self.sights if sight.dr]
        sharing = [sight for sight in having if sight.dr == having[0].dr]
        drs: list[Dr] = []
        for sight in sharing[:1] + sharing[-1:]:
            dr = reckoned(sight.dr, self.run.legs, sight.utc_ms, self.utc_ms)
            if dr not in drs:
                drs.append(dr)
        return drs

    def with_only(self, numbers: "list[int]") -> "Round":
        """Makes a round of some sights, which must include the latest, with the same run and DR."""
        return self.with_sights([sight for sight in self.sights if sight.number in numbers])

    def with_sights(self, sights: "list[Sight]") -> "Round":
        """Makes a round of other sights that end at the same time, with the same run and DR."""
        other = Round(sights, self.track, self.onward, None, self.watch_doubt_ms)
        other.run, other.given_dr, other.drs, other.dr = self.run, self.given_dr, self.drs, self.dr
        return other

    def dr_reach(self) -> int:
        """Returns the DR's 95% figure in mas, with any doubt of which sight it was right for."""
        if not self.drs[1:]:
            return self.dr.error if self.dr else 0
        return self.drs[0].error + site_of(self.drs[0]).apart(site_of(self.drs[-1]))

    def site_at(self, site: Site, utc_ms: int) -> Site:
        """Carries a position at the latest sight on, or back, to another time."""
        return carried(site, self.run.legs, self.utc_ms, utc_ms)

    def drift_nm(self, from_ms: int, to_ms: int) -> float:
        """Returns the run's standard deviation in any one direction; negative going back."""
        drift_nm = run_error(self.run.legs, from_ms, to_ms) / ELLIPSE_SIGMAS_95 / MINUTE
        return -drift_nm if to_ms < from_ms else drift_nm

    def fix(
        self,
        left_out: "Sequence[int]" = (),
        near: "Site | None" = None,
        utc_ms: "int | None" = None,
    ) -> Fix:
        """Works the fix at the latest sight, or at `utc_ms`. `near` saves searching for a start."""
        dr = site_of(self.dr) if self.dr else None
        lines, drifts_nm = self._lines(left_out, near or dr or Site(0, 0))
        if near:
            fit, other = Fit(lines, near, False, _STEPS_FROM_NEAR), None
        else:
            fit, other = running_fix(lines, dr, self.dr.error if self.dr else 0)
        site = fit.site
        if utc_ms is not None:
            site, onward_nm = self.site_at(site, utc_ms), self.drift_nm(self.utc_ms, utc_ms)
            drifts_nm = [drift_nm - onward_nm for drift_nm in drifts_nm]
        agreed = agreement(fit, lines)
        widening, common_nm = _errors_seen(agreed)
        scatters_nm = (widening * sight.sigma_nm for sight in self.sights)
        watch_nm = turn_in(self.watch_doubt_ms, site) / SIGMAS_95 / MINUTE
        spread = covariance(fit, lines, scatters_nm, drifts_nm, common_nm, watch_nm)
        cut, _, _ = best_cut(lines)
        residuals = [line.residual for line in lines]
        azimuths = [line.view.azimuth() for line in lines]
        return Fix(site, other, cut, spread, agreed, left_out, residuals, azimuths)

    def _lines(self, left_out: "Sequence[int]", near: Site) -> "tuple[list[Line], list[float]]":
        """Returns each sight's line, and the drift from the latest sight to it."""
        lines, drifts_nm = [], []
        later_ms, drift_nm = self.utc_ms, 0.0
        for sight in self.sights:
            drift_nm += self.drift_nm(later_ms, sight.utc_ms)
            variance = sight.sigma_nm * sight.sigma_nm + drift_nm * drift_nm
            weight = 0 if sight.number in left_out else max(1 / variance, _LEAST_WEIGHT)
            leg = made_good(near, self.run.legs, later_ms, sight.utc_ms)
            lines.append(Line(sight.view, sight.measured, leg, weight))
            drifts_nm.append(drift_nm)
            later_ms = sight.utc_ms
        return lines, drifts_nm


def _errors_seen(agreed: "Agreement") -> "tuple[float, float]":
    """Returns the lines' scatter as a multiple of the usual, and their common error in miles."""
    widening = sqrt(max(agreed.misfit / max(agreed.spare, 1), 1))
    is_measured = agreed.common_sigma < COMMON_SIGMA_NM
    return widening, max(abs(agreed.common_nm) if is_measured else 0, COMMON_SIGMA_NM)
