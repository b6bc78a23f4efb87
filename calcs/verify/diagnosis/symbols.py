"""Typed numbers back in the calc's symbols, to say which formula the hand has used."""

from dataclasses import dataclass, replace
from functools import cached_property

from calcs.engine.formulas.expression import Literal, Node, Power, Variable, names, plain_text, walk
from calcs.engine.text import Formula, say
from calcs.verify.digits import is_short
from calcs.verify.matching.numbers import as_typed, is_number, powers_of
from calcs.verify.matching.structure import Matcher
from calcs.verify.notation.working import without_units
from calcs.verify.results import Cause
from calcs.verify.trace import Point

CLOSE = 0.004
"""How near a typed number must be to a value to be called that value."""
MOST_PARTS = 40


@dataclass(frozen=True)
class Speller:
    matcher: Matcher
    point: Point
    """The value that the working is for."""

    def spelt(self, working: Node) -> Node | None:
        """None unless a value stands in it, and each other number is a constant that needs no explaining."""
        if len(list(walk(working))) > MOST_PARTS:
            return None
        node = self._spelt(without_units(working))
        return node if node is not None and names(node) else None

    def cause(self, working: Node, taken_for: Point) -> Cause | None:
        if (node := self.spelt(working)) is None:
            return None
        text = say("verify.cause_formula", used=Formula(plain_text(node)), right=taken_for.symbol)
        return Cause("own_formula", taken_for.name, text, likely=False)

    @cached_property
    def _distances(self) -> dict[str, int]:
        return self.matcher.trace.feeding(self.point.name)

    @cached_property
    def _constants(self) -> set[float]:
        """Those of the step's formula, and of the steps that feed it directly."""
        points = self.matcher.trace.points
        formulas = [points[own].expression for own, distance in self._distances.items() if distance < 2]
        return {own.number for one in formulas if one for own in walk(one) if isinstance(own, Literal)}

    def _spelt(self, node: Node) -> Node | None:
        if is_number(node):
            return self._value(node) or (node if self._is_constant(node) else None)
        plain = isinstance(node, Power) and isinstance(node.args[1], Literal)
        parts = [self._spelt(node.args[0]), node.args[1]] if plain else [*map(self._spelt, node.args)]
        return None if None in parts else node.rebuilt(*filter(None, parts))

    def _is_constant(self, node: Node) -> bool:
        number = as_typed(node).number
        return (
            node is Literal("pi")
            or (is_short(number, 1) and number < 100)
            or self.matcher.scales.is_conversion(number)
        )

    def _value(self, node: Node) -> Node | None:
        """The nearest one to the step, since a far one has that number more often by chance."""
        trace, typed, distances = self.matcher.trace, as_typed(node), self._distances
        if node is Literal("pi") or typed.number in self._constants:
            return node
        scales, short = replace(self.matcher.scales, tolerance=CLOSE), is_short(typed.number, 1)
        for own in sorted(trace.points.values(), key=lambda own: distances.get(own.name, 3)):
            magnitude, powers = self.matcher.numbers[0][own.name], powers_of(own.value.unit)
            usual = scales.nearest(typed.number, magnitude, powers) == scales.usual(powers)
            near = distances.get(own.name, 3) < 3 and (usual or not scales.is_conversion(typed.number))
            allowed = own.name != self.point.name and own.prefix == self.point.prefix and typed.number != 1
            known = own.name in distances or own.value.origin == "input" or (own.formula and not short)
            if (
                allowed
                and known
                and (near or not short)
                and scales.stands_for(typed, magnitude, powers, exact=True)
            ):
                return Variable(own.value.name, own.value.unit)
        return None
