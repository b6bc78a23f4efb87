"""Typed working that is, number for number, a known wrong formula."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass

from calcs.engine.formulas.expression import Bracket, Node, substitute
from calcs.engine.text import say
from calcs.engine.units import ONE
from calcs.verify.diagnosis.differences import Explained
from calcs.verify.diagnosis.misremembered import Working, known_errors
from calcs.verify.diagnosis.misworked import other_workings
from calcs.verify.diagnosis.stand_ins import stand_ins
from calcs.verify.diagnosis.tables import StandIn
from calcs.verify.diagnosis.typical import Search
from calcs.verify.matching.shapes import Match
from calcs.verify.matching.structure import Matcher
from calcs.verify.results import Cause
from calcs.verify.slips import Slip, by_formula, fixed, with_omissions
from calcs.verify.trace import Point, qualified

EXACT, SAME, NEAR = 0.0005, 0.002, 0.005
"""How near a wrong formula comes to the working, to be likely, possible or worth matching."""
MOSTLY = 0.6
"""The share of the working's numbers that must be matched one by one, and not as a lump."""


@dataclass(frozen=True)
class _Wrong:
    step: Point
    formula: Node
    slip: Slip
    off: float
    known: bool


@dataclass(frozen=True)
class Recogniser:
    search: Search
    matcher: Matcher
    match: Match | None
    """With the right formula."""

    def explained(self, *, by_value: bool) -> Explained | None:
        """`by_value` takes a wrong formula that gives what the working does, though its numbers differ."""
        working, worked, match = self.search.entry.working, self.search.entry.worked(), self.match
        if working is None or not worked:
            return None
        if match is not None and not match.differences:
            return self._by_an_operand(worked, self._signs)
        near = list(self._near(worked))
        # Of two that match, the one that gives the working's value: 0.877 × 50.1 is not 0.877 F_y.
        near.sort(key=lambda own: own.off >= EXACT)
        seen = [(self._matched(working, own.step, own.formula), own.slip) for own in near]
        if seen and (best := max(seen, key=lambda own: own[0]))[0] >= self._least(working):
            return _explained(best[1], likely=True)
        if not by_value:
            return None
        if same := [own for own in near if own.known and own.off < (EXACT if self._is_plain else SAME)]:
            return _explained(same[0].slip, likely=same[0].off < EXACT)
        return self._by_an_operand(worked, self._made)

    @property
    def _is_plain(self) -> bool:
        return self.match is not None and self.match.is_one_difference

    def _least(self, working: Node) -> float:
        """More numbers than the right formula accounts for, if one of them is all that is wrong with it."""
        match = self.match if self._is_plain else None
        accounted = 0 if match is None else match.matched + match.is_one_number_off
        return max(MOSTLY * self.matcher.scales.count_in(working), accounted)

    def _off(self, slip: Slip, worked: float) -> float:
        result = self.search.result_of(slip)
        wrong = result and abs(result - self.search.expected) > SAME * abs(result)
        return abs(worked / result - 1) if result and wrong else 1.0

    def _near(self, worked: float) -> Iterator[_Wrong]:
        search, trace = self.search, self.search.follower.trace
        steps = [own for own, distance in search.chain.items() if distance < 2 and own not in search.known]
        for known in (True, False):
            for point in (trace.points[name] for name in reversed(steps)):
                for kind, text, formula in known_errors(trace, point) if known else self._changed(point):
                    slip = Slip(kind, point.name, text, by_formula(formula, point), trace.numbers)
                    # One plain difference says what a formula with one thing changed would.
                    wanted = known or not self._is_plain or kind == "count"
                    if wanted and (off := self._off(slip, worked)) < NEAR:
                        yield _Wrong(point, formula, slip, off, known)

    def _changed(self, point: Point) -> Iterator[Working]:
        yield from other_workings(self.search.follower.trace, point)
        yield from with_omissions(point)

    def _matched(self, working: Node, step: Point, formula: Node) -> int:
        """The working against this value's formula, with another one for a step."""
        trace, chain = self.search.follower.trace, self.search.chain

        def spelt_out(point: Point) -> Node | None:
            if point.name == step.name:
                return qualified(formula, point.prefix)
            leading = [own for own in point.operands if own in chain and step.name in trace.feeding(own)]
            inner = {own: Bracket(node) for own in leading if (node := spelt_out(trace.points[own]))}
            return substitute(point.expression, inner) if inner and point.expression is not None else None

        forms = [spelt_out(self.search.point), *([] if chain[step.name] else [spelt_out(step)])]
        return max((self.matcher.borne_out(working, own) for own in forms if own is not None), default=0)

    def _made(self, point: Point) -> Iterator[StandIn]:
        """A number that the working makes from an operand: 0.7 × 6 for a throat of 6, or 0.5 × 6000."""
        numbers = {**self.matcher.numbers[0], self.search.name: self.search.expected}
        found = stand_ins(self.matcher.trace, point, numbers)
        return (own for own in found if own.kind in ("leg", "length"))

    def _signs(self, point: Point) -> Iterator[StandIn]:
        """Numbers are matched by their size, so a minus sign that was lost leaves no difference."""
        if (number := self.matcher.numbers[0][point.name]) < 0 and point is not self.search.point:
            named = stand_ins(self.matcher.trace, point, self.matcher.numbers[0])
            yield from (own for own in named if own.magnitude == -number)
            yield StandIn("sign", say("verify.cause_sign", name=point.symbol), -number)

    def _by_an_operand(self, worked: float, source: Callable[[Point], Iterator[StandIn]]) -> Explained | None:
        trace, chain = self.matcher.trace, self.search.chain
        near = [own for own in chain if chain[own] < 3]
        for name in sorted(near, key=lambda own: (trace.points[own].value.unit is not ONE, chain[own])):
            for own in source(trace.points[name]):
                slip = Slip(own.kind, name, own.text, fixed(own.magnitude), trace.numbers)
                if self._off(slip, worked) < EXACT:
                    return _explained(slip, likely=True)
        return None


def _explained(slip: Slip, *, likely: bool) -> Explained:
    return Cause(slip.kind, slip.where, slip.text, likely), slip
