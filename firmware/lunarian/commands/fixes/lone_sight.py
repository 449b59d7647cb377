"""Sets out one sight and its DR as a round, for the search for a slip."""

from collections import namedtuple

from lunarian.almanac.bodies import is_known
from lunarian.commands.fixes.figures import figures_of, figures_of_all
from lunarian.commands.observing import almanac_for, watch_doubt_ms
from lunarian.commands.reckoned import track_of
from lunarian.commands.state import FEW_SIGHTS
from lunarian.core.compat import TYPE_CHECKING
from lunarian.judging.explanations import explanations
from lunarian.judging.round_evidence import evidence_from
from lunarian.navigation.line import Sight, sigma_nm_of
from lunarian.navigation.reckoning import Dr
from lunarian.navigation.round import Round
from lunarian.store.sights import StoredSights
from lunarian.text.line import parse

if TYPE_CHECKING:
    from lunarian.commands.reckoned import Reckoned
    from lunarian.commands.request import Request
    from lunarian.judging.explanations import Explanation
    from lunarian.navigation.altitude import View


# The arguments of a `RoundInquiry`.
LoneSight = namedtuple("LoneSight", ("round", "almanac", "figures", "suspects", "taken"))


def lone_sight(
    request: "Request", view: "View", dr: "Reckoned"
) -> "tuple[LoneSight, list[Explanation]]":
    """Returns what the search needs, and the explanations that need no slip."""
    figures = figures_of(request)
    taken = _taken_before(request, figures["watch"])
    number = taken[-1][0] + 1 if taken else 1
    round_ = _round_of_one(request, number, view, dr)
    of_each = {0: figures_of_all(request, figures, round_.dr, [figures["watch"]]), number: figures}
    almanac, evidence = almanac_for(request, round_.utc_ms), evidence_from(round_, dr.site)
    return LoneSight(round_, almanac, of_each, [number], taken), explanations(evidence, evidence)


def _taken_before(request: "Request", watch_error_ms: int) -> "list[tuple[int, str, int]]":
    """Returns the number, body and UTC of each of the last few sights that are kept."""
    taken = []
    for sight in StoredSights(request.session.shelf).latest(FEW_SIGHTS):
        typed = sight.text_of("body").decode()
        body = typed if is_known(typed) else parse("body", typed)  # the parser is slow to load
        taken.append((sight.number, body, sight.watch_ms() - watch_error_ms))
    return taken


def _round_of_one(request: "Request", number: int, view: "View", dr: "Reckoned") -> Round:
    utc_ms, measured = request.time_ms() - request.get("watch"), view.measured
    assert measured
    sigma_nm = sigma_nm_of(measured, request.get("horizon"), request.lacks_seconds())
    is_given = "lat" in request.values or "lon" in request.values
    return Round(
        [Sight(number, utc_ms, view, measured, sigma_nm, None, None)],
        None if is_given else track_of(request),
        None,
        Dr(dr.site.lat, dr.site.lon, dr.error),
        watch_doubt_ms(request, utc_ms),
    )
