"""Settling what a loose name means, by its unit, its value, its working and the lines around it."""

import math
from collections.abc import Callable, Sequence
from contextlib import suppress
from dataclasses import dataclass, field, replace
from functools import cached_property

from calcs.engine.formulas.expression import Variable
from calcs.errors import InputError
from calcs.verify.digits import agrees
from calcs.verify.entries import Entry, miscalculated, read_entry
from calcs.verify.following import Follower, Path
from calcs.verify.matching.shapes import Match
from calcs.verify.notation.spelling import folded, tidied
from calcs.verify.placing.candidates import Reader, is_letter
from calcs.verify.placing.cases import NUMBERED, is_cued, is_hinted, splits, words_of
from calcs.verify.placing.claims import AmbiguousError, Candidate, Claim
from calcs.verify.placing.doubts import is_another_value
from calcs.verify.placing.evidence import FITS, Evidence
from calcs.verify.placing.families import is_case_of, is_enumerated, is_overridden, is_twin, relatives
from calcs.verify.placing.targets import is_ratio
from calcs.verify.results import Cause
from calcs.verify.routes import is_choice
from calcs.verify.trace import Point

MOST_TRIED = 80
MOST_DIAGNOSED = 4


@dataclass
class Placer:
    """Claims are placed in the order written, each knowing the values before it."""

    follower: Follower
    claims: Sequence[Claim]
    us: bool = False
    guess_units: bool = False
    listed: dict[str, float] = field(default_factory=dict)
    explains: Callable[[Follower, Point, Entry, Path], Cause | None] | None = None
    """The slip at that step that gives the entry, if there is one."""

    @cached_property
    def reader(self) -> Reader:
        return Reader(self.follower, self.us, self.guess_units)

    @cached_property
    def evidence(self) -> Evidence:
        return Evidence(self.follower, self.listed, self.guess_units)

    def keep(self, point: Point, entry: Entry) -> tuple[Point, Entry]:
        self.listed[point.name] = entry.quantity.magnitude
        return point, entry

    def place(self, claim: Claim) -> tuple[Point, Entry] | None:
        """None if it is no value of the calc. Raises if it is unreadable, or may be one of several."""
        try:
            chosen = None if self._is_numbered(tidied(claim.name)) else self._as_named(claim)
        except InputError:
            hand = read_entry(claim.body, None, us=self.us).quantity
            if not self.guess_units or not is_another_value(hand, self.follower, self.listed):
                raise
            chosen = None
        chosen = chosen or self._as_a_case(claim)
        if chosen is not None and self.guess_units:
            chosen = self._as_one_check(claim, chosen) or self._reconsidered(claim, chosen)
        if (chosen := chosen or self._by_working(claim)) is None:
            return None
        self.reader.named[folded(tidied(claim.name))] = chosen.point.name
        return self.keep(chosen.point, chosen.entry)

    def _is_numbered(self, name: str) -> bool:
        """By the hand's own numbering of its cases, which is not the calc's."""
        trace = self.follower.trace
        if not self.guess_units or name in trace.points:
            return False
        meant = [trace.points[own] for own in self.reader.vocabulary.meanings(name) if own in trace.points]
        ours = name[-1:].isdigit() and meant and all(is_enumerated(trace, own) for own in meant)
        return bool(ours or NUMBERED.fullmatch(name))

    def _reconsidered(self, claim: Claim, chosen: Candidate) -> Candidate | None:
        """A name gives way to a number or a working that is plainly another value's."""
        trace, point = self.follower.trace, chosen.point
        meanings = self.reader.vocabulary.meanings(tidied(claim.name))
        own_letter = claim.name == point.name and not point.stated
        spelt = meanings.get(point.name, 1) < 0.5 and (own_letter or not is_letter(claim.name))
        kin = [own for own in relatives(trace, point) if point.name in trace.points]
        kin = [own for own in kin if not is_overridden(trace, own)]
        cases = [own for own in kin if own.name in meanings and is_case_of(own, point)]
        if worked := self._as_worked(chosen, [own for own in kin if is_case_of(own, point)]):
            return worked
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
            others += [own for own in kin if is_case_of(own, point) and own.name not in self.listed]
        if not spelt or claim.name != point.name:
            # A later line that has another name and another number is the value; this one is a part of it.
            others += [
                own for own in kin if self._is_claimed_later(claim, point) and own.name not in self.listed
            ]
        weighed = [self.evidence.weighed(replace(chosen, point=own)) for own in others[:MOST_TRIED]]
        if sound := [own for own in weighed if own.is_borne_out or (own.fits and is_twin(own.point, point))]:
            return min(sound, key=lambda own: self.evidence.order(own, repeated=True))
        fresh = [own for own in weighed if own.point in cases and own.point.name not in self.listed]
        unexplained = fresh and not self._is_explained(chosen)
        if unexplained and (explained := self._explained(fresh, surely=False)):
            return explained
        nearest = all(meanings.get(own.name, 0) > meanings.get(point.name, 9) for own in cases)
        one_meaning = point.name in meanings and nearest and not is_letter(claim.name)
        worked = chosen.match is not None and (chosen.match.matched > 1 or not chosen.match.differences)
        certain = spelt or one_meaning or worked or is_ratio(point) or point.aside or "/" in point.name
        return replace(chosen, entry=replace(chosen.entry, doubtful=chosen.entry.doubtful or not certain))

    def _is_explained(self, candidate: Candidate) -> bool:
        """By more than another value in an operand's place, which is how a line of another step looks."""
        path = Path(dict(self.listed), self.follower.trace.job)
        cause = (
            self.explains(self.follower, candidate.point, candidate.entry, path) if self.explains else None
        )
        return cause is not None and cause.kind != "other_value"

    def _as_one_check(self, claim: Claim, chosen: Candidate) -> Candidate | None:
        """A ratio part of the way through is that of the check just made, and not the greatest."""
        if chosen.point.name != "utilisation" or chosen.fits or claim is self.claims[-1]:
            return None
        points = self.follower.trace.points
        made = [
            own for own in map(points.get, chosen.point.operands) if own and {*own.operands} & {*self.listed}
        ]
        weighed = (self.evidence.weighed(replace(chosen, point=own)) for own in made)
        return next((own for own in weighed if own.is_borne_out), None)

    def _as_worked(self, chosen: Candidate, others: Sequence[Point]) -> Candidate | None:
        """Working that is another case's but for one number, whose result only happens to lie near."""
        if chosen.entry.working is None:
            return None
        fresh = [own for own in others if own.name not in self.listed and own.formula is not None]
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

    def _as_named(self, claim: Claim) -> Candidate | None:
        every = self.reader.candidates(claim)
        every = [own for own in every if not self._is_taken(claim, own)] or every
        found = [self.evidence.weighed(own) for own in self._narrowed(claim, every)]
        if not any(own.fits or own.match for own in found):
            # The value of the other axis shows at least which quantity is meant.
            stems = {own.stem for own in every if own.off < FITS}
            found = [own for own in found if own.stem in stems] or found
        return self._chosen(claim, found)

    def _is_taken(self, claim: Claim, candidate: Candidate) -> bool:
        """The hand has given that value another name and another number."""
        name, own = candidate.point.name, folded(tidied(claim.name))
        other = name in self.reader.named.values() and self.reader.named.get(own) != name
        return other and candidate.cost > 1.5 and not agrees(candidate.entry.quantity, self.listed[name])

    def _as_a_case(self, claim: Claim) -> Candidate | None:
        """One of the values that the name's first part may mean, if its tail or its number shows which."""
        for name, tail in splits(tidied(claim.name)) if self.guess_units else ():
            try:
                every = self.reader.candidates(replace(claim, name=name))
            except InputError:
                continue
            cases = [own for own in every if not is_choice(own.point.formula) and own.off < math.log(5)]
            found = [self.evidence.weighed(own) for own in cases[:MOST_TRIED]]
            said = [own for own in found if any(is_cued(own.point, word) for word in words_of(claim))]
            cued = [own for own in found if is_cued(own.point, tail) or (tail == "max" and len(every) == 1)]
            cued = [own for own in cued if own in said] or cued or said
            fresh = [own for own in cued or found if own.point.name not in self.listed]
            worked = [own for own in fresh if own.match and _is_that_case(own.match, cued=bool(cued))]
            # A word names its case; a letter or a number only leans to one.
            named = bool(cued) and (len(tail) > 2 or cued[0] in said)
            leaning = [own for own in cued if own.fits and (own.exact or not tail.isdigit())]
            sound = [own for own in (cued if named else leaning or found) if own.fits]
            if sound or worked:
                return min([*sound, *worked], key=lambda own: self._case_order(own, tail))
            near = [own for own in fresh if cued and not tail.isdigit() and own.off < math.log(1.6)]
            nearest = min(near, key=lambda own: (round(own.cost), own.off), default=None)
            if chosen := self._explained(fresh, surely=not cued) or nearest:
                return chosen
            # The path that governs is the one that a hand is sure to try.
            paths = [own for own in fresh if is_enumerated(self.follower.trace, own.point) and tail.isdigit()]
            for own in (own for own in paths if self.evidence.weight(own) and own.off < math.log(1.6)):
                return replace(own, entry=replace(own.entry, doubtful=True))
        return None

    def _case_order(self, candidate: Candidate, tail: str) -> tuple[object, ...]:
        """Without working, the last digit tells close cases apart. A numbered one is not their minimum."""
        bare = candidate.entry.working is None
        numbered = tail.isdigit() and candidate.point.aside
        return (
            bare and not candidate.exact,
            bare and not numbered,
            self.evidence.order(candidate, repeated=True),
        )

    def _explained(self, found: Sequence[Candidate], *, surely: bool = True) -> Candidate | None:
        """Among several values, some swap of digits fits by chance, so that comes last."""
        path, causes = Path(dict(self.listed), self.follower.trace.job), []
        for own in sorted(found, key=lambda own: (-self.evidence.weight(own), own.cost, own.off))[
            :MOST_DIAGNOSED
        ]:
            cause = self.explains(self.follower, own.point, own.entry, path) if self.explains else None
            causes += [(own, cause)] if cause is not None else []
        named = [own for own in causes if own[1].kind not in ("swapped_digits", "power_of_ten")]
        for group in (named, causes):
            if any(cause.likely or not surely for _, cause in group):
                first = next(own for own, cause in group if cause.likely or not surely or group is named)
                rivalled = len({own.point.value.magnitude for own, _ in group}) > 1
                return replace(first, entry=replace(first.entry, rivalled=rivalled))
        return None

    @cached_property
    def _values_named(self) -> dict[str, set[float]]:
        """For each value of the calc, the different numbers that the hand gives under a name like its."""
        found: dict[str, set[float]] = {}
        for claim in self.claims:
            with suppress(InputError):
                candidates = self.reader.candidates(claim)
                for own in candidates:
                    if own.cost < candidates[0].cost + 0.5 and own.off < math.log(5):
                        number = float(f"{own.entry.quantity.magnitude:.3g}")
                        found.setdefault(own.point.name, set()).add(number)
        return found

    def _is_repeated(self, found: Sequence[Candidate]) -> bool:
        return any(len(self._values_named.get(own.point.name, ())) > 1 for own in found)

    def _narrowed(self, claim: Claim, found: list[Candidate]) -> list[Candidate]:
        """A name that is written once means the value that governs, so a wrong axis cannot pass for right."""
        common = set.intersection(*(set(own.point.name.split("_")) for own in found)) if found else set()
        hinted = [own for own in found if is_hinted(set(own.point.name.split("_")) - common, claim)]
        # "Bolt shear governs" beside the whole group's strength does not make it one bolt's.
        near = any(own.off < math.log(3) for own in hinted) or not any(
            own.off < math.log(1.5) for own in found
        )
        if hinted and near and len(found) > 1 and not is_letter(claim.name):
            return [replace(own, cost=0) for own in hinted] + [
                own for own in found if is_choice(own.point.formula)
            ]
        if is_letter(claim.name) and any(not own.cost and own.off < math.log(1.25) for own in found):
            found = [own for own in found if own.point.value.name[0] == claim.name]
        for own in found:
            # After two cases under names of their own, a name as near to their minimum means that.
            cases = [name for name in own.point.operands if name in self.listed]
            chooses = is_choice(own.point.formula) and own.cost <= found[0].cost and own.cost > 0
            if chooses and len(cases) > 1 and sum(one.name == claim.name for one in self.claims) < 3:
                return [own]
        if not found or self._is_repeated(found):
            return found
        ratios = all(is_ratio(own.point) for own in found) and found[0].entry.working is not None
        if found[0].cost < 0.5 and not ratios and not is_letter(claim.name):
            return [own for own in found if own.cost < 0.5 or (own.cost < 1 and own.point.stated)]
        return [own for own in found if own.point.stated or not self._is_outweighed(own, found)]

    def _is_outweighed(self, candidate: Candidate, found: Sequence[Candidate]) -> bool:
        rivals = [own for own in found if own.stem == candidate.stem and "_T" not in own.point.name]
        return any(self.evidence.weight(own) > self.evidence.weight(candidate) for own in rivals)

    def _chosen(self, claim: Claim, found: list[Candidate]) -> Candidate | None:
        repeated = self._is_repeated(found)
        if is_letter(claim.name):
            found = [own for own in found if own.match and not own.cost] or found
            found = [own for own in found if own.fits or not own.cost or not repeated]
        if borne_out := [own for own in found if own.fits or own.match is not None]:
            first = min(borne_out, key=lambda own: self.evidence.order(own, repeated=repeated))
            if first.fits or len(found) == 1 or not self.guess_units or self._explained([first]):
                return first
            fresh = [own for own in found if own.point.name not in self.listed and own.cost <= first.cost + 1]
            return self._explained(fresh) or first
        if explained := self._explained([own for own in found if own.point.aside and own.cost < 0.5]):
            return explained
        found = [own for own in found if not own.point.aside]
        formula = not self.reader.vocabulary.meanings(tidied(claim.name))
        if self.guess_units and (is_letter(claim.name) or formula):
            found = [own for own in found if own.cost < (0.1 if formula else 0.5)]
        if repeated:
            spare = [own for own in found if own.point.name not in self.listed]
            found = [own for own in spare if not is_choice(own.point.formula)] or spare or found
        found = [own for own in found if own.off < math.log(5)] or found
        found = [own for own in found if own.cost < min(other.cost for other in found) + 0.25]
        if len({own.stem for own in found}) == 1:
            found = [
                own for own in found if self.evidence.weight(own) == max(map(self.evidence.weight, found))
            ]
        if len({own.point.value.magnitude for own in found}) > 1:
            if explained := self._explained(found, surely=False):
                return explained
            raise AmbiguousError(claim.name, [own.point for own in found])
        return found[0] if found else None

    def _by_working(self, claim: Claim) -> Candidate | None:
        """A line with no name that the calc knows is the step whose formula it has."""
        if not self.guess_units or read_entry(claim.body, None, us=self.us).working is None:
            return None
        found = []
        for point in self.follower.trace.points.values():
            if point.formula is not None and not isinstance(point.formula, Variable):
                with suppress(InputError):
                    found.append(Candidate(point, self.reader.entry(claim, point), 0))
        weighed = [self.evidence.weighed(own) for own in sorted(found, key=lambda own: own.off)[:MOST_TRIED]]
        sure = [own for own in weighed if self._is_sure(own)]
        # A lump of numbers that only comes near says less than all of them but one.
        most = max((_support(own) for own in sure), default=0)
        best = [own for own in sure if _support(own) == most]
        return min(best, key=lambda own: self.evidence.order(own, repeated=True), default=None)

    def _is_sure(self, candidate: Candidate) -> bool:
        match = candidate.match
        if match is None:
            return False
        if not match.differences:
            miskeyed = miscalculated(candidate.entry, 2 * self.follower.tolerance) is not None
            return match.matched > 1 and (candidate.fits or miskeyed or is_ratio(candidate.point))
        # A part of a formula, or a case that does not govern, may have been meant as no more than that.
        fresh = candidate.point.name not in self.listed
        return fresh and match.is_one_wrong_number and match.matched > 2


def _support(candidate: Candidate) -> float:
    match = candidate.match
    return 0 if match is None else match.matched + 0.5 * (not match.differences)


def _is_that_case(match: Match, *, cued: bool) -> bool:
    """With a factor more, it may be that case for the whole group of bolts."""
    return (cued or match.matched > 1) and all(own.kind != "extra_factor" for own in match.differences)
