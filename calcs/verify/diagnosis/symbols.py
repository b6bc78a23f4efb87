"""Typed numbers back in the calc's symbols, to say which formula the hand has used."""

from dataclasses import dataclass, replace

from calcs.engine.formulas.expression import Literal, Node, Power, Variable, names, walk
from calcs.verify.digits import is_short
from calcs.verify.matching.numbers import as_typed, is_number, powers_of
from calcs.verify.matching.structure import Matcher
from calcs.verify.notation.working import without_units
from calcs.verify.trace import Point

CLOSE = 0.004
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
        trace, typed = self.matcher.trace, as_typed(node)
        distances = trace.feeding(self.point.name)
        formulas = [trace.points[own].expression for own, distance in distances.items() if distance < 2]
        constants = {own.number for one in formulas if one for own in walk(one) if isinstance(own, Literal)}
        if node is Literal("pi") or typed.number in constants:
            return Literal(node.digits) if isinstance(node, Literal) else node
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
