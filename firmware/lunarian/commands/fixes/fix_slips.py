"""Offers the slips that would mend a fix.

Slips are first sifted against one sight at a time. Each that passes is put into the values of the
sights or of the fix, and the fix is worked again. If it then agrees, it is offered with the lines
that `rework` needs.
"""

from collections import namedtuple

from lunarian.commands.fixes.round import Gatherer, run_and_dr
from lunarian.commands.fixes.sight_slips import (
    case_of,
    change_text,
    mended,
    mending_fields,
    mending_values,
    suspect_of,
)
from lunarian.commands.reckoned import ROUND_HOURS
from lunarian.commands.reply import Mend
from lunarian.commands.request import Request
from lunarian.core.angles import position_text
from lunarian.core.compat import TYPE_CHECKING, const
from lunarian.core.errors import Refusal
from lunarian.core.times import HOUR_MS
from lunarian.judging.altitudes import NEARLY_AS_LIKELY, likeliest, slips_in, wrong_stars
from lunarian.judging.blunders import suspects_in
from lunarian.judging.fix import bears_out, dr_misfit, lines_agree
from lunarian.navigation.reckoning import site_of
from lunarian.navigation.round import LEAST_CUT, Round
from lunarian.navigation.run import FROM_TRACK
from lunarian.text.phrases import sights_text

if TYPE_CHECKING:
    from collections.abc import Iterator
    from typing import Any

    from lunarian.commands.fixes.fit import Doubted
    from lunarian.commands.reply import Reply
    from lunarian.judging.altitudes import AltitudeSlip
    from lunarian.navigation.position import Site


_OF_ONE = const(("alt", "limb", "body", "time"))
_OF_THE_DR = const(("lat", "lon"))
_SETTINGS = const(("watch", "ic", "eye", "horizon"))
_MOST_TRIED = const(8)  # each takes about a tenth of a second
_MOST_TO_COPY = const(12)  # lines; each mend of a longer round would hold kilobytes
_CONVINCING = const(3.0)  # with a mend this cheap, the slow search for a wrong star is left out

# A slip that was found in the sight of that `number`, and is taken to be in that one `alone` or
# else in all. Once it is tried, `site` is the fix that it gives.
TriedSlip = namedtuple("TriedSlip", ("cost", "slip", "number", "alone", "site"))


def offer_mends(
    request: Request, reply: "Reply", doubted: "Doubted", kept: "dict[int, Request]"
) -> None:
    """Adds mends to the reply. `kept` has some sights' requests, and the rest are read."""
    mender = _Mender(Gatherer(request), reply, doubted, kept)
    mending = mender.mending()
    for trial in likeliest(mending):
        mender.offer(trial)
    if doubted.fix.left_out and not reply["rejected"]:
        mender.offer_to_forget()
    reply.suspect(*(suspect_of(trial.slip) for trial in mending))


class _Mender:
    def __init__(
        self, gatherer: Gatherer, reply: "Reply", doubted: "Doubted", kept: "dict[int, Request]"
    ) -> None:
        self._kept = kept
        self._offered_for_all: list[tuple[str, Any]] = []  # the key and amount of each such slip
        self._gatherer, self._reply, self._request = gatherer, reply, gatherer.request
        self._round, self._fix, self._blamed = doubted.round, doubted.fix, doubted.blamed
        self._count = max(reply["sights"])  # the last one kept is always of the round

    def _as_kept(self, number: int) -> Request:
        """Returns the request of a sight as it was typed."""
        if number not in self._kept:
            from lunarian.commands.fixes.kept import request_of  # which only a long round needs

            self._kept[number] = request_of(self._request.session, number)
        return self._kept[number]

    def _sight(self, number: int) -> Request:
        """Returns the request of a sight with the fields of the `fix` laid over it."""
        return self._gatherer.applied_to(self._as_kept(number))

    def mending(self) -> "list[TriedSlip]":
        """Returns the slips whose mending makes everything agree, the likeliest first."""
        round_ = self._round
        suspects = suspects_in(round_, self._fix, self._blamed)
        is_on_track = round_.run.source == FROM_TRACK and not self._fix.left_out
        is_typed = any(key in self._request.values for key in _OF_THE_DR)
        track = round_.track if is_on_track and not is_typed else None
        cases = [
            case_of(self._sight(each.sight.number), each.view, each.site, each.reach, track)
            for each in suspects
        ]

        def sifted(slips_of_each: "list[list[AltitudeSlip]]") -> "Iterator[TriedSlip]":
            for suspect, slips in zip(suspects, slips_of_each):
                for slip in slips:
                    if suspect.alone and slip.key in _OF_ONE and not slip.with_track:
                        yield TriedSlip(slip.cost, slip, suspect.sight.number, True, None)
                    if suspect.for_all and slip.key in _SETTINGS + _OF_THE_DR + ("time",):
                        yield TriedSlip(slip.cost, slip, suspect.sight.number, False, None)

        slips_of_each = []
        for case in cases:  # a comprehension would take a further frame of the stack
            slips_of_each.append(slips_in(case))
        found = self._that_agree(list(sifted(slips_of_each)))
        if suspects[0].alone and not any(trial.cost <= _CONVINCING for trial in found):
            found += self._that_agree(list(sifted(wrong_stars(cases))))
        return sorted(found, key=lambda trial: trial.cost)

    def _that_agree(self, trials: "list[TriedSlip]") -> "list[TriedSlip]":
        """Works the fix again for the likeliest few trials, and returns those that then agree."""
        found: list[TriedSlip] = []
        for trial in sorted(trials, key=lambda each: each.cost)[:_MOST_TRIED]:
            if any(trial.slip.rarity > each.cost + NEARLY_AS_LIKELY for each in found):
                continue
            try:
                round_ = self._mended_round(trial)
            except Refusal:
                continue
            is_scattered = round_.utc_ms - round_.first_ms > ROUND_HOURS * HOUR_MS
            if is_scattered and trial.slip.key == "time" and "last" not in self._request.values:
                continue  # that sight would no longer be of the round
            left_out = [each for each in self._fix.left_out if trial.alone and each != trial.number]
            fix = round_.fix(left_out, site_of(round_.dr) if round_.dr else self._fix.site)
            if fix.cut >= LEAST_CUT and lines_agree(fix) and bears_out(fix, round_.drs):
                cost = trial.slip.rarity + (fix.agreement.misfit + dr_misfit(fix, round_.drs)) / 2
                site = self._at_the_time_asked(round_, fix.site)
                found.append(TriedSlip(cost, trial.slip, trial.number, trial.alone, site))
        return found

    def _at_the_time_asked(self, round_: Round, site: "Site") -> "Site":
        is_timed = "time" in self._request.values
        return round_.site_at(site, self._reply["utc"].ms) if is_timed else site

    def _sight_to_mend(self, trial: TriedSlip, number: int) -> "Request | None":
        """Returns the request of a sight that the slip changes, or else None."""
        slip = trial.slip
        is_touched = number == trial.number if trial.alone else number in self._reply["sights"]
        if not is_touched or slip.key in _SETTINGS:
            return None
        sight = self._sight(number)
        # A DR is turned over only where it is on the wrong side.
        is_right = slip.key in _OF_THE_DR and (sight.get(slip.key) or 0) * slip.amount >= 0
        return None if is_right else sight

    def _source_for_fix(self, trial: TriedSlip) -> "Request | None":
        """Returns the request with the wrong figure, if the `fix`'s own fields can mend it."""
        request, slip = self._request, trial.slip
        if slip.key in _SETTINGS:
            return self._sight(trial.number)
        is_of_fix = slip.key in request.values or not any(each.dr for each in self._round.sights)
        return request if slip.key in _OF_THE_DR and is_of_fix and not slip.with_track else None

    def _mended_line(self, trial: TriedSlip, number: int) -> "str | int":
        """Returns a sight's line with the slip mended, or its index if it is unchanged."""
        sight = self._sight_to_mend(trial, number)
        if not sight:
            return number - 1
        from lunarian.store.sights import sight_line  # now that the search is over

        typed = self._as_kept(number).typed
        return sight_line(mended(typed, mending_fields(sight, trial.slip)))

    def _mended_fields(self, trial: TriedSlip) -> "dict[str, str]":
        source = self._source_for_fix(trial)
        return mended(self._request.typed, mending_fields(source, trial.slip) if source else {})

    def _mended_round(self, trial: TriedSlip) -> Round:
        slip, track, source = trial.slip, self._round.track, self._source_for_fix(trial)
        request = self._request.with_values(mending_values(source, slip) if source else {})
        gatherer, sights = Gatherer(request), list(self._round.sights)
        for index, number in enumerate([each.number for each in sights]):
            if number == trial.number or not trial.alone:
                sight = self._sight_to_mend(trial, number)
                values = mending_values(sight, slip) if sight else {}
                kept = self._as_kept(number).with_values(values)
                sights[index] = gatherer.sight(number, gatherer.applied_to(kept))
        if not (slip.with_track and track):
            return Round(sights, *run_and_dr(request, sights))
        is_time = slip.key == "time"
        track = track.later_by(slip.amount) if is_time else track.mirrored(slip.key == "lat")
        dr = track.at(max(sight.utc_ms for sight in sights))
        return Round(sights, track, None, dr, self._round.watch_doubt_ms)

    def offer(self, trial: TriedSlip) -> None:
        slip, outcome = trial.slip, position_text(trial.site.lat, trial.site.lon)
        change = change_text(self._sight(trial.number), slip)
        if trial.alone:
            change += " in " + sights_text([trial.number])
        elif slip.key == "time":
            change += " in every sight"
        if slip.with_track:
            if (slip.key, slip.amount) not in self._offered_for_all:
                code = "slip.would_agree_with_track"
                self._reply.doubt(code, change, outcome, suspects=[suspect_of(slip)])
            return
        mend = Mend(suspect_of(slip), change, outcome, "fix", self._mended_fields(trial), [])
        is_of_each = not trial.alone and slip.key not in _SETTINGS
        if is_of_each and self._reply.mends and self._count > _MOST_TO_COPY:
            self._reply.doubt("slip.would_agree", change, outcome, suspects=[mend.suspect])
            return
        mend.lines.extend(self._mended_line(trial, index + 1) for index in range(self._count))
        self._reply.offer(mend)
        if not trial.alone:
            self._offered_for_all.append((slip.key, slip.amount))

    def offer_to_forget(self) -> None:
        """Offers to work the fix without its one blunder."""
        (blunder,), fields = self._fix.left_out, dict(self._request.typed)
        if "last" in fields:
            fields["last"] = str(len(self._reply["sights"]) - 1)
        lines = [index for index in range(self._count) if index != blunder - 1]
        site = self._at_the_time_asked(self._round, self._fix.site)
        change, outcome = sights_text([blunder]) + " forgotten", position_text(site.lat, site.lon)
        self._reply.offer(Mend("alt", change, outcome, "fix", fields, lines))
