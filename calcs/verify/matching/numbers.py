"""Whether a bare number of some working stands for a magnitude, in any unit that the hand may use."""

import math
from collections.abc import Iterator
from dataclasses import dataclass

from calcs.engine.formulas.evaluate import compiled
from calcs.engine.formulas.expression import Literal, Node, Power, Quotient, unbracketed
from calcs.engine.quantities import Quantity, parse_quantity
from calcs.engine.units import ONE, Unit, parse_unit
from calcs.verify.digits import agrees, is_short, swaps

COARSEST = 0.05
"""A number that is further out than this is another number, however few its digits."""
_KIP, _INCH, _KGF = (parse_unit(own).factor for own in ("kip", "in", "kgf"))

Powers = tuple[float, float]
"""Of force and of length."""


def powers_of(unit: Unit) -> Powers:
    length, mass = unit.dimension[:2]
    return float(mass), float(length - mass)


def is_number(node: Node) -> bool:
    """A literal, or a fraction of an inch."""
    if isinstance(node, Quotient) and all(isinstance(own, Literal) for own in node.args):
        above, below = node.args
        return bool(below.digits in ("2", "4", "8", "16") and above.digits.isdigit()) and value_of(node) < 1
    return isinstance(node, Literal)


def value_of(node: Node) -> float:
    return compiled(node)({})


def as_typed(node: Node) -> Quantity:
    """With the place of its last digit, where it has one."""
    node = unbracketed(node)
    plain = isinstance(node, Literal) and node.unit is ONE and node.digits != "pi"
    return Quantity(abs(value_of(node)), ONE, parse_quantity(node.digits).resolution if plain else 0.0)


def is_swapped(typed: Quantity, number: float) -> bool:
    return bool(typed.resolution) and any(
        math.isclose(own, typed.number) for own in swaps(number, typed.resolution)
    )


@dataclass(frozen=True)
class Scales:
    """The sizes, in base units, of the units that a hand works in."""

    system: str | None
    tolerance: float

    def usual(self, powers: Powers) -> float:
        force, length = powers
        if self.system == "US":
            return float(_KIP**force * _INCH**length)
        return float(_KGF**force * 10**length) if self.system == "tf-cm" else 1.0

    def _near(self, ratio: float, powers: Powers) -> Iterator[float]:
        force, length = powers
        if not force and not length:
            yield 1.0
        elif self.system == "US":
            most = math.ceil(abs(length))
            for feet in range(most + 1):
                size = self.usual(powers) * 12 ** math.copysign(feet, length)
                yield from (size, size * 1000**-force)
        else:
            step = 1.0 if force % 1 == length % 1 == 0 else 0.5
            for size in dict.fromkeys((self.usual(powers), 1.0)):
                yield size * 10 ** (step * round(math.log10(ratio / size) / step))

    def nearest(self, number: float, magnitude: float, powers: Powers) -> float:
        """The unit in which the magnitude comes nearest to the number."""
        if not number or not magnitude:
            return self.usual(powers)
        ratio = abs(magnitude / number)
        return min(self._near(ratio, powers), key=lambda size: abs(math.log(ratio / size)))

    def stands_for(self, typed: Quantity, magnitude: float, powers: Powers, *, exact: bool = False) -> bool:
        """`exact` is for a constant or an input: a short one has only to be copied."""
        number = abs(magnitude) / self.nearest(typed.number, magnitude, powers)
        off = abs(typed.number - number)
        if exact and is_short(number, 3) and not 0 < number < 1:
            return off <= 1e-9 * number or (agrees(typed, number) and off <= 0.005 * number)
        if agrees(typed, number):
            return off <= COARSEST * number
        return off <= (0.3 if is_swapped(typed, number) else 1) * self.tolerance * number

    def is_conversion(self, number: float) -> bool:
        """A factor that only changes units."""
        if number <= 0:
            return False
        if self.system == "US" and round(number, 9) in (12, 144, 1728):
            return True
        return abs(math.log10(number) - round(math.log10(number))) < 1e-9

    def count_in(self, node: Node) -> int:
        """How many numbers some working has, without exponents and the factors that change units."""
        if is_number(node):
            return not (isinstance(node, Literal) and self.is_conversion(node.number))
        return sum(map(self.count_in, node.args[:1] if isinstance(node, Power) else node.args))
