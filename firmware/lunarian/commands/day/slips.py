"""Looks for a slip in a single reading that is quick to work: noon, a star check or a bearing."""

from lunarian.commands.observing import settings_of
from lunarian.commands.reply import Mend
from lunarian.core.compat import TYPE_CHECKING
from lunarian.core.times import DAY_MS
from lunarian.judging.search import Inquiry, search
from lunarian.judging.slips import slips_in

if TYPE_CHECKING:
    from collections.abc import Callable, Iterable, Sequence
    from typing import Any

    from lunarian.commands.reply import Reply
    from lunarian.commands.request import Request
    from lunarian.judging.evidence import Evidence
    from lunarian.judging.explanations import Explanation
    from lunarian.judging.slips import Figures, Slip
    from lunarian.navigation.position import Site

    # Works a mended request, given the key that was mended. It returns the evidence and the answer
    # in words, or None if there is no answer.
    Measure = Callable[[Request, str], "tuple[Evidence, str] | None"]


def figures_of(request: "Request", dr: "Site") -> "Figures":
    """Returns the figures that any timed reading has."""
    figures = settings_of(request)
    figures.update(time=request.time_ms(), lat=dr.lat, lon=dr.lon)
    return figures


def _value_of(key: str, figure: "Any") -> "Any":
    """Returns a figure in the form that a request holds it."""
    if key == "time":
        return divmod(figure, DAY_MS) + (0,)
    return {"date": (figure, None, None), "dist": (figure, None)}.get(key, figure)


def _without_slip(evidence: "Evidence") -> "list[Explanation]":
    from lunarian.judging.explanations import explanations

    return explanations(evidence, evidence)


class ReadingInquiry(Inquiry):
    """Tries each slip by changing the request, and working it with the command's `measure`."""

    def __init__(
        self, request: "Request", figures: "Figures", keys: "Sequence[str]", measure: "Measure"
    ) -> None:
        self._request, self._figures, self._keys, self._measure = request, figures, keys, measure
        self._outcomes: dict[str, str] = {}  # the answer that each mend gives, by its words

    def slips(self) -> "Iterable[Slip]":
        return slips_in(self._figures, self._keys)

    def evidence(self, slip: "Slip") -> "Evidence | None":
        mended = self._request.with_values(
            {key: _value_of(key, figure) for key, figure in slip.changes.items()}
        )
        evidence, self._outcomes[slip.words] = self._measure(mended, slip.key) or (None, "")
        return evidence

    def explain(self, reply: "Reply", as_typed: "Evidence") -> "list[Explanation]":
        """Offers any clear mend, and returns the explanations that the answer should allow for."""
        request, without_slip = self._request, _without_slip(as_typed)
        verdict = search(self, without_slip) if request.session.may_search(reply) else None
        from lunarian.commands.conclusion import conclude
        from lunarian.commands.mending import mark_for, mended_fields, witness_to

        for slip in verdict.winners if verdict else ():
            outcome = self._outcomes[slip.words]
            fields = mended_fields(request, slip)
            mark = mark_for(slip.words, slip.key, witness_to(request, slip, self._figures))
            reply.offer(Mend(slip.key, slip.words, outcome, request.command, fields, None, mark))
        return conclude(reply, without_slip, verdict)
