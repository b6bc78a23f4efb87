"""Settling what a loose name means, by its unit, its value, its working and the lines around it."""

import math
from collections.abc import Sequence
from contextlib import suppress
from dataclasses import dataclass, field, replace
from functools import cached_property

from calcs.engine.formulas.expression import Addition, Variable
from calcs.errors import InputError
from calcs.verify.digits import agrees
from calcs.verify.entries import Entry, miscalculated, read_entry
from calcs.verify.following import Follower, Path
from calcs.verify.matching.shapes import Match
from calcs.verify.notation.spelling import folded, tidied
from calcs.verify.placing.candidates import Reader, is_letter
from calcs.verify.placing.cases import NUMBERED, is_cued, is_hinted, splits, subscripts_of, words_of
from calcs.verify.placing.claims import AmbiguousError, Candidate, Claim
from calcs.verify.placing.doubts import is_another_value
from calcs.verify.placing.evidence import FITS, MOST_TRIED, Evidence, Explains
from calcs.verify.placing.families import is_enumerated
from calcs.verify.placing.second_thoughts import SecondThoughts
from calcs.verify.placing.targets import is_ratio
from calcs.verify.routes import is_choice
from calcs.verify.trace import Point

MOST_MATCHED = 30
"""Of the steps nearest in size to a line with no name. Matching a long formula takes a tenth of a second."""


@dataclass
class Placer:
    """Claims are placed in the order written, each knowing the values before it."""

    follower: Follower
    claims: Sequence[Claim]
    us: bool = False
    guess_units: bool = False
    listed: dict[str, float] = field(default_factory=dict)
    explains: Explains | None = None

    @cached_property
    def reader(self) -> Reader:
        return Reader(self.follower, self.us, self.guess_units)

    @cached_property
    def evidence(self) -> Evidence:
        return Evidence(self.follower, self.listed, self.guess_units, self.explains)

    def keep(self, point: Point, entry: Entry) -> tuple[Point, Entry]:
        self.listed[point.name] = entry.quantity.magnitude
        return point, entry

    def place(self, claim: Claim) -> tuple[Point, Entry] | None:
        """None if it is no value of the calc. Raises if it is unreadable, or may be one of several."""
        try:
            chosen = None if self._is_numbered(tidied(claim.name)) else self._as_named(claim)
        except InputError:
            if not self._is_another_value(claim):
                raise
            chosen = None
        chosen = chosen or self._as_a_case(claim)
        if chosen is not None and self.guess_units:
            chosen = SecondThoughts(self.reader, self.evidence, self.claims).settled(claim, chosen)
        if (chosen := chosen or self._by_working(claim)) is None:
            return None
        self.reader.named[folded(tidied(claim.name))] = chosen.point.name
        return self.keep(chosen.point, chosen.entry)

    def _is_another_value(self, claim: Claim) -> bool:
        hand, trace = read_entry(claim.body, None, us=self.us).quantity, self.follower.trace
        if not self.guess_units:
            return False
        points = (own for own in trace.points.values() if self.reader.scope.admits(claim, own))
        return is_another_value(hand, points, self.follower.run(Path(dict(self.listed), trace.job)).worked)

    def _is_numbered(self, name: str) -> bool:
        """By the hand's own numbering of its cases, which is not the calc's."""
        trace = self.follower.trace
        if not self.guess_units or name in trace.points:
            return False
        meant = [trace.points[own] for own in self.reader.vocabulary.meanings(name) if own in trace.points]
        ours = name[-1:].isdigit() and meant and all(is_enumerated(trace, own) for own in meant)
        return bool(ours or NUMBERED.fullmatch(name))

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
            # A word names its case; a letter or a number only leans to one.
            named = bool(cued) and (len(tail) > 2 or cued[0] in said)
            unlisted = [own for own in (cued if named else found) if own.point.name not in self.listed]
            fresh = [own for own in unlisted if own in cued or not cued]
            worked = [own for own in unlisted if own.match and _is_that_case(own.match, cued=own in cued)]
            leaning = [own for own in cued if own.fits and (own.exact or not tail.isdigit())]
            sound = [own for own in (cued if named else leaning or found) if own.fits]
            if sound or worked:
                return min([*sound, *worked], key=lambda own: self._case_order(own, tail))
            near = [own for own in fresh if cued and not tail.isdigit() and own.off < math.log(1.6)]
            nearest = min(near, key=lambda own: (round(own.cost), own.off), default=None)
            if chosen := self.evidence.explained(fresh, surely=not cued) or nearest:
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
        common = set.intersection(*(subscripts_of(own.point) for own in found)) if found else set()
        hinted = [own for own in found if is_hinted(subscripts_of(own.point) - common, claim)]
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
            # K is not k_des, whatever its number.
            found = [own for own in found if own.cost < 1.5 or own.match or not self.guess_units]
            found = [own for own in found if own.match and not own.cost] or found
            found = [own for own in found if own.fits or not own.cost or not repeated]
        if borne_out := [own for own in found if own.fits or own.match is not None]:
            first = min(borne_out, key=lambda own: self.evidence.order(own, repeated=repeated))
            if first.fits or len(found) == 1 or not self.guess_units or self.evidence.explained([first]):
                return first
            fresh = [own for own in found if own.point.name not in self.listed and own.cost <= first.cost + 1]
            return self.evidence.explained(fresh) or first
        if explained := self.evidence.explained([own for own in found if own.point.aside and own.cost < 0.5]):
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
            if explained := self.evidence.explained(found, surely=False):
                return explained
            raise AmbiguousError(claim.name, [own.point for own in found])
        return found[0] if found else None

    def _by_working(self, claim: Claim) -> Candidate | None:
        """A line with no name that the calc knows is the step whose formula it has."""
        if not self.guess_units or read_entry(claim.body, None, us=self.us).working is None:
            return None
        found = []
        for point in self.follower.trace.points.values():
            worked = point.formula is not None and not isinstance(point.formula, Variable)
            if worked and self.reader.scope.admits(claim, point):
                with suppress(InputError):
                    found.append(Candidate(point, self.reader.entry(claim, point), 0))
        weighed = [
            self.evidence.weighed(own) for own in sorted(found, key=lambda own: own.off)[:MOST_MATCHED]
        ]
        sure = [own for own in weighed if self._is_sure(own) or self._is_check(claim, own)]
        # A lump of numbers that only comes near says less than all of them but one.
        most = max((_support(own) for own in sure), default=0)
        best = [own for own in sure if _support(own) == most]
        return min(best, key=lambda own: self.evidence.order(own, repeated=True), default=None)

    def _is_check(self, claim: Claim, candidate: Candidate) -> bool:
        """A line that concludes is a whole check, so a part of one's formula is that formula misworked."""
        match, point = candidate.match, candidate.point
        checked = is_ratio(point) or point.value.name == "eta"
        if claim.passes is None or not checked or point.name in self.listed:
            return False
        if not isinstance(point.formula, Addition):
            # The resistance over the demand is a margin, and is no pass if it is under 1.
            ratio = point.value.magnitude
            return claim.passes and ratio > 1 and abs(candidate.entry.quantity.magnitude * ratio - 1) < 0.01
        return (match is not None and match.matched > 3) or self.evidence.explained([candidate]) is not None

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
