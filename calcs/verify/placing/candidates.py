"""The values that a claim may be, going by its name and its unit."""

import math
import re
from collections.abc import Iterator
from contextlib import suppress
from dataclasses import dataclass, field, replace
from functools import cached_property

from calcs.engine.formulas.expression import Variable, names, plain_text, substitute
from calcs.engine.units import ONE, parse_unit
from calcs.errors import InputError
from calcs.verify.entries import Entry, read_entry
from calcs.verify.following import Follower
from calcs.verify.notation.spelling import folded, tidied
from calcs.verify.notation.working import reading
from calcs.verify.placing.claims import Candidate, Claim
from calcs.verify.placing.families import is_overridden
from calcs.verify.placing.names import Vocabulary
from calcs.verify.placing.scope import Scope
from calcs.verify.placing.targets import find_target
from calcs.verify.trace import Point, Trace

_FACTORED = re.compile(r"((?:phi|φ)(?:_?[tcbv])?) (?=[PMVRT]_?n)")
"""φ P_n is one name."""
_UNITS = {
    "US": "in ft in2 in3 in4 in6 kip kip*ft kip*in kip/ft ksi deg",
    "tf-cm": "cm mm m cm2 mm2 cm3 cm4 tf kgf tf*m kgf*cm tf/m kgf/cm2 deg",
    "SI": "mm cm m mm2 cm2 mm3 cm3 mm4 cm4 cm6 kN N kN*m N*mm kN/m MPa deg",
}


@dataclass
class Reader:
    follower: Follower
    us: bool
    guess_units: bool
    named: dict[str, str] = field(default_factory=dict)
    """The value that the hand last gave each of its names to."""

    @cached_property
    def vocabulary(self) -> Vocabulary:
        return Vocabulary(self.follower.trace)

    @cached_property
    def scope(self) -> Scope:
        return Scope(self.follower.trace)

    def _points(self, name: str) -> Iterator[tuple[Point, float]]:
        trace, name = self.follower.trace, tidied(name)
        for full, cost in self.vocabulary.meanings(name).items():
            point = trace.points.get(full) or find_target(trace, full)
            if not cost or not is_overridden(trace, point):
                yield point, cost
        if re.fullmatch(r"(?:[Ll]|span)/\d{3}", name) and (limits := _deflection_limits(trace)):
            yield from ((own, 0.0) for own in limits)
            return
        node = None if self.vocabulary.meanings(name) else reading(_FACTORED.sub(r"\1", name))
        if node is not None and names(node) and not isinstance(node, Variable):
            formula = self.vocabulary.separated(node)
            readings = list(self.vocabulary.readings(formula))
            # In a formula, a name means what the hand gave it to.
            given = {own: self.named[folded(own)] for own in names(formula) if folded(own) in self.named}
            for meant, cost in [(own | given, cost) for own, cost in readings[:1] if given] + readings:
                with suppress(InputError):
                    spelt = substitute(formula, {word: Variable(own) for word, own in meant.items()})
                    yield find_target(trace, plain_text(spelt)), cost

    def candidates(self, claim: Claim) -> list[Candidate]:
        found, errors = [], []
        points = (own for own in self._points(claim.name) if self.scope.admits(claim, own[0]))
        for point, cost in sorted(points, key=lambda own: own[1]):
            try:
                found.append(Candidate(point, self.entry(claim, point), cost))
            except InputError as error:
                errors.append((cost, error))
        # L may be a length or a live load, and the D of 1.4D is no hole.
        named = not is_letter(claim.name) and self.vocabulary.meanings(tidied(claim.name))
        if not found and errors and ((errors[0][0] < 0.5 and named) or not self.guess_units):
            raise errors[0][1]
        return found

    def entry(self, claim: Claim, point: Point) -> Entry:
        entry = self._with_unit(claim, point)
        # The calc holds a moment or a shear by its size, and a hand may give it the sign of its diagram.
        sized = (
            re.match("[MV]_(hog|[yz]_Ed|Ed|[ua][xy]?$|\\d)", point.value.name) and point.value.magnitude > 0
        )
        steelwork = self.guess_units and self.follower.trace.job.header.type != "custom"
        return entry.negated() if sized and steelwork and entry.quantity.number < 0 else entry

    def _with_unit(self, claim: Claim, point: Point) -> Entry:
        """A result with no unit is in the usual one that brings it nearest."""
        unit, entry = point.value.unit, read_entry(claim.body, None, us=self.us)
        if self.guess_units and entry.quantity.unit is ONE and unit is not ONE and entry.quantity.number:
            usual = map(parse_unit, _UNITS[self.follower.system or "SI"].split())
            size = abs(point.value.magnitude / entry.quantity.number) or 1.0
            alike = [own for own in (*usual, unit) if own.dimension == unit.dimension]
            guess = min(alike, key=lambda own: abs(math.log(own.factor / size)))
            return replace(read_entry(f"{claim.body} {guess.text}", unit, us=self.us), typed=entry.typed)
        return read_entry(claim.body, unit, us=self.us)


def _deflection_limits(trace: Trace) -> list[Point]:
    return [own for own in trace.points.values() if re.fullmatch(r"delta_\w*lim", own.value.name)]


def is_letter(name: str) -> bool:
    """X is how χ is typed."""
    return len(name) == 1 and name.isascii() and name != "X"
