"""Tests whether a fix agrees with the DR, and whether its lines agree with each other.

A good fix needs no more judging than this. Misfits are sums of squares, in standard deviations.
"""

from math import sqrt

from lunarian.core.angles import HALF_TURN, MINUTE, RIGHT_ANGLE
from lunarian.core.compat import TYPE_CHECKING, const
from lunarian.core.statistics import DOUBTED_FROM, ELLIPSE_SIGMAS_95, hypotenuse
from lunarian.navigation.altitude import COMMON_SIGMA_NM, FEET_IN_METRES
from lunarian.navigation.fix import Matrix, solved
from lunarian.navigation.reckoning import site_of

if TYPE_CHECKING:
    from lunarian.navigation.reckoning import Dr
    from lunarian.navigation.round import Fix, Round

MOST_DR_MISFIT = DOUBTED_FROM * ELLIPSE_SIGMAS_95 * DOUBTED_FROM * ELLIPSE_SIGMAS_95
_GREATEST_COMMON_NM = const(15)  # what a wrong index correction or dip can come to
_EDGE_MISFIT = const(6.0)  # at the edge of the 95% ellipse
_FAR_BETTER = const(4.6)  # in misfit: ten times as likely
_HARMFUL_NM = const(7)  # a wrong setting that moves the fix less is let pass
_RARELY = const(2.9)  # standard deviations, which chance passes once in 500 times on one side
_STANDS_OUT = const(4.0)  # the same, for the worst of forty lines


def most_misfit(spare: int) -> float:
    """Returns the misfit that chance seldom exceeds: chi-square, by Wilson and Hilferty's cube."""
    if spare < 1:
        return 1.0
    variance = 2 / (9 * spare)
    root = 1 - variance + _RARELY * sqrt(variance)
    return spare * root * root * root


def lines_agree(fix: "Fix") -> bool:
    agreed = fix.agreement
    if not agreed.spare:
        return True
    return agreed.misfit <= most_misfit(agreed.spare) and max(agreed.standouts) <= _STANDS_OUT


def surrounds(azimuths: "list[int]") -> bool:
    """Says whether every half of the horizon has a body in it."""
    in_turn = sorted(azimuths)
    following = in_turn[1:] + [in_turn[0] + 2 * HALF_TURN]
    return all(after - before < HALF_TURN for before, after in zip(in_turn, following))


def is_common_error_large(fix: "Fix") -> bool:
    """Says whether the altitudes seem to share more of an error than is allowed for."""
    agreed = fix.agreement
    variance = COMMON_SIGMA_NM * COMMON_SIGMA_NM + agreed.common_sigma * agreed.common_sigma
    return abs(agreed.common_nm) > _RARELY * sqrt(variance)


def is_error_common(fix: "Fix") -> bool:
    """Says whether one error in all the altitudes, of a likely size, would make the lines agree."""
    agreed = fix.agreement
    if abs(agreed.common_nm) > _GREATEST_COMMON_NM:
        return False
    return agreed.misfit_beyond <= most_misfit(agreed.spare - 1)


def dr_misfit(fix: "Fix", drs: "list[Dr]", common_nm: float = 0) -> float:
    """Returns the misfit with the DR that suits best, with `common_nm` added to every altitude."""
    return min(_misfit_with(fix, dr, common_nm) for dr in drs) if drs else 0.0


def _misfit_with(fix: "Fix", dr: "Dr", common_nm: float) -> float:
    altitude, cos_bearing, sin_bearing = fix.site.look(site_of(dr).zenith)
    apart_nm, (north_gain, east_gain) = (
        (RIGHT_ANGLE - altitude) / MINUTE,
        fix.agreement.common_shift,
    )
    north = apart_nm * cos_bearing - common_nm * north_gain
    east = apart_nm * sin_bearing - common_nm * east_gain
    dr_sigma = dr.error / MINUTE / ELLIPSE_SIGMAS_95
    north_north, north_east, east_east = fix.spread
    joint = Matrix(north_north + dr_sigma * dr_sigma, north_east, east_east + dr_sigma * dr_sigma)
    north_part, east_part = solved(joint, north, east)
    return north * north_part + east * east_part


def bears_out(fix: "Fix", drs: "list[Dr]") -> bool:
    return dr_misfit(fix, drs) <= MOST_DR_MISFIT


def hints_at_a_setting(round_: "Round", fix: "Fix") -> bool:
    """Says whether a fix near the DR's limit is just where a wrong `ic` or `eye` would put it.

    Such a slip moves every line alike, so lines that cut finely go miles and still agree.
    """
    misfit = dr_misfit(fix, round_.drs)
    if misfit <= _EDGE_MISFIT:
        return False
    conditions, gain = round_.sights[0].view.conditions, hypotenuse(*fix.agreement.common_shift)
    for slip in (-2 * conditions.index_correction, conditions.dip * (1 - sqrt(FEET_IN_METRES))):
        slip_nm = slip / MINUTE / (2 if conditions.artificial else 1)
        is_better = dr_misfit(fix, round_.drs, slip_nm) < misfit - _FAR_BETTER
        if is_better and abs(slip_nm) * gain > _HARMFUL_NM:
            return True
    return False


def is_believable(round_: "Round", fix: "Fix") -> bool:
    if not (lines_agree(fix) and bears_out(fix, round_.drs)):
        return False
    return not (is_common_error_large(fix) or hints_at_a_setting(round_, fix))
