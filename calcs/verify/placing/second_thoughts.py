"""A line that bears out another value than the one that its name suggests."""

import math
from collections.abc import Sequence
from dataclasses import dataclass, replace

from calcs.verify.notation.spelling import tidied
from calcs.verify.placing.candidates import Reader, is_letter
from calcs.verify.placing.cases import is_cued, splits, words_of
from calcs.verify.placing.claims import Candidate, Claim
from calcs.verify.placing.evidence import MOST_TRIED, Evidence
from calcs.verify.placing.families import denies, is_case_of, is_enumerated, is_overridden, is_twin, relatives
from calcs.verify.placing.targets import is_ratio
from calcs.verify.trace import Point


@dataclass(frozen=True)
class SecondThoughts:
    reader: Reader
    evidence: Evidence
    claims: Sequence[Claim]

    def settled(self, claim: Claim, chosen: Candidate) -> Candidate | None:
        """None if the line is not the chosen value, and its name does not say which it is."""
        return self._as_one_check(claim, chosen) or self._reconsidered(claim, chosen)

    def _reconsidered(self, claim: Claim, chosen: Candidate) -> Candidate | None:
        """A name gives way to a number or a working that is plainly another value's."""
        trace, point = self.evidence.follower.trace, chosen.point
        meanings = self.reader.vocabulary.meanings(tidied(claim.name))
        own_letter = claim.name == point.name and not point.stated
        spelt = meanings.get(point.name, 1) < 0.5 and (own_letter or not is_letter(claim.name))
        kin = [own for own in relatives(trace, point) if point.name in trace.points]
        kin = [own for own in kin if not is_overridden(trace, own) and self.reader.scope.admits(claim, own)]
        cases = [own for own in kin if own.name in meanings and is_case_of(own, point)]
        unlisted = [own for own in kin if own.name not in self.evidence.listed]
        if better := self._as_worked(chosen, [own for own in unlisted if is_case_of(own, point)]):
            return better
        if chosen.fits:
            alike = chosen.match and all(own.kind == "number" for own in chosen.match.differences)
            unlike = chosen.entry.working is not None and point.formula is not None and not alike
            return None if unlike and cases and not spelt and chosen.cost > 1.5 else chosen
        tails = [tail for _, tail in splits(tidied(claim.name))]
        cued = any(
            len(own) > 2 and is_cued(point, own) for own in (*tails, *(words_of(claim) if tails else ()))
        )
        if cued or chosen.cost < meanings.get(point.name, 0):
            # A word in its name or its label says which case it is.
            return chosen
        if is_enumerated(trace, point):
            cases += [own for own in kin if is_enumerated(trace, own)]
        others = [own for own in kin if is_twin(own, point)] + cases
        if meanings and not spelt and not chosen.match:
            others += [
                own for own in unlisted if is_case_of(own, point) and not denies(claim.name, point, own)
            ]
        if (not spelt or claim.name != point.name) and self._is_claimed_later(claim, point):
            # A later line has a nearer name for the value, so this one is a part of it.
            others += unlisted
        weighed = [self.evidence.weighed(replace(chosen, point=own)) for own in others[:MOST_TRIED]]
        if sound := [own for own in weighed if own.is_borne_out or (own.fits and is_twin(own.point, point))]:
            return min(sound, key=lambda own: self.evidence.order(own, repeated=True))
        fresh = [own for own in weighed if own.point in cases and own.point in unlisted]
        unexplained = fresh and not self.evidence.is_explained(chosen)
        if unexplained and (explained := self.evidence.explained(fresh, surely=False)):
            return explained
        nearest = all(meanings.get(own.name, 0) > meanings.get(point.name, 9) for own in cases)
        one_meaning = point.name in meanings and nearest and not is_letter(claim.name)
        worked = chosen.match is not None and (chosen.match.matched > 1 or not chosen.match.differences)
        certain = spelt or one_meaning or worked or is_ratio(point) or point.aside or "/" in point.name
        certain = certain or claim.name.startswith("L/") or self.reader.scope.singles_out(claim, point)
        return replace(chosen, entry=replace(chosen.entry, doubtful=chosen.entry.doubtful or not certain))

    def _as_one_check(self, claim: Claim, chosen: Candidate) -> Candidate | None:
        """A ratio part of the way through is that of the check just made, and not the greatest."""
        if chosen.point.name != "utilisation" or chosen.fits or claim is self.claims[-1]:
            return None
        points = self.evidence.follower.trace.points
        made = [
            own
            for own in map(points.get, chosen.point.operands)
            if own and {*own.operands} & {*self.evidence.listed}
        ]
        weighed = (self.evidence.weighed(replace(chosen, point=own)) for own in made)
        return next((own for own in weighed if own.is_borne_out), None)

    def _as_worked(self, chosen: Candidate, others: Sequence[Point]) -> Candidate | None:
        """Working that is another case's but for one number, whose result only happens to lie near."""
        if chosen.entry.working is None:
            return None
        fresh = [own for own in others if own.formula is not None]
        weighed = [self.evidence.weighed(replace(chosen, point=own)) for own in fresh[:MOST_TRIED]]
        matches = {index: own.match for index, own in enumerate(weighed) if own.match is not None}
        # A match that takes the working as one lump has no differences, and shows nothing.
        least = 2 + (1 if chosen.match is None else chosen.match.matched)
        faults = chosen.match.cost[0] if chosen.match and chosen.match.differences else math.inf
        better = [
            index
            for index, own in matches.items()
            if own.matched > 3 and (own.matched > least or own.cost[0] < faults - 0.5 < math.inf)
        ]
        return weighed[min(better, key=lambda index: matches[index].cost)] if better else None

    def _is_claimed_later(self, claim: Claim, point: Point) -> bool:
        index = next((at for at, own in enumerate(self.claims) if own is claim), len(self.claims))
        costs = [self.reader.vocabulary.meanings(tidied(own.name)).get(point.name, 9) for own in self.claims]
        return index < len(costs) and any(own < costs[index] for own in costs[index + 1 :])
