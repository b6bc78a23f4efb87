"""A formula as factors or as terms, whatever its order and brackets, and how two formulas differ."""

from collections.abc import Iterable
from dataclasses import dataclass

from calcs.engine.formulas.expression import (
    Addition,
    Bracket,
    Call,
    Literal,
    Multiplication,
    Negated,
    Node,
    Power,
    Quotient,
    names,
    unbracketed,
)
from calcs.verify.matching.numbers import is_number, value_of

Part = tuple[Node, float]
"""A factor with its exponent, or a term with its sign."""

MINUS_ONE = Literal("-1")


@dataclass(frozen=True)
class Difference:
    kind: str
    """"number", "missing_factor", "extra_factor", "missing_term", "extra_term", "power", "inverted",
    "sign", "function", "branch" or "limit"."""
    typed: Node | None
    right: Node | None
    weight: float = 1.0
    beside: frozenset[str] = frozenset()
    """The values that it is multiplied with."""
    exponents: tuple[float, float] = (1, 1)
    """As typed, and as they should be."""
    plain: bool = False
    """One number stands for one value or constant, and is too far from it to be a rounding."""


@dataclass(frozen=True)
class Match:
    mended: float
    """What the typed part comes to once the differences are put right."""
    differences: tuple[Difference, ...] = ()
    matched: int = 0
    """How many typed numbers stand where they belong."""
    depth: int = 0
    """How many steps of the calc had to be opened."""

    @property
    def cost(self) -> tuple[float, int, int]:
        return round(sum(own.weight for own in self.differences), 6), -self.matched, self.depth

    @property
    def is_one_wrong_number(self) -> bool:
        return self.matched > 1 and self.is_one_number_off

    @property
    def is_one_difference(self) -> bool:
        """In a part that is small beside what matches."""
        only = {(own.kind, own.typed, own.right) for own in self.differences}
        return len(only) == 1 and self.differences[0].weight < 1.5

    @property
    def is_one_number_off(self) -> bool:
        only = {(own.kind, own.typed, own.right) for own in self.differences}
        return len(only) == 1 and all(
            kind == "number" and typed is not None and is_number(typed) for kind, typed, _ in only
        )

    def joined(self, other: "Match", mended: float) -> "Match":
        differences = (*self.differences, *other.differences)
        return Match(mended, differences, self.matched + other.matched, self.depth + other.depth)

    def times(self, other: "Match", exponent: float = 1) -> "Match":
        base = other.mended if exponent % 1 == 0 else abs(other.mended)
        return self.joined(other, self.mended * base**exponent)

    def plus(self, other: "Match", sign: float = 1) -> "Match":
        return self.joined(other, self.mended + sign * other.mended)


def best(matches: Iterable[Match | None]) -> Match | None:
    return min(filter(None, matches), key=lambda match: match.cost, default=None)


def factors(node: Node, exponent: float = 1) -> list[Part]:
    node = unbracketed(node)
    if isinstance(node, Multiplication):
        return [part for own in node.args for part in factors(own, exponent)]
    if isinstance(node, Quotient) and not is_number(node):
        return [*factors(node.args[0], exponent), *factors(node.args[1], -exponent)]
    if isinstance(node, Negated):
        return [(MINUS_ONE, exponent), *factors(node.args[0], exponent)]
    if isinstance(node, Call) and node.label == "sqrt":
        return factors(node.args[0], exponent / 2)
    if isinstance(node, Power) and not names(node.args[1]) and value_of(node.args[1]) % 0.5 == 0:
        return factors(node.args[0], exponent * value_of(node.args[1]))
    return [(node, exponent)]


def product_of(parts: Iterable[Part]) -> Node:
    nodes = [
        Bracket(node) if exponent == 1 else Power(Bracket(node), Literal(f"{exponent:g}"))
        for node, exponent in parts
    ]
    return Multiplication(*nodes) if len(nodes) > 1 else unbracketed(nodes[0]) if nodes else Literal("1")


def terms(node: Node, sign: float = 1) -> list[Part]:
    node = unbracketed(node)
    if isinstance(node, Addition):
        return [part for own in node.args for part in terms(own, sign)]
    return terms(node.args[0], -sign) if isinstance(node, Negated) else [(node, sign)]


def multiplied_out(parts: list[Part]) -> list[Part]:
    """A product as terms: (250 − 2×22)×10 has two, and a product with no sum in it has one."""
    for index, (node, exponent) in enumerate(parts):
        if isinstance(node, Addition) and exponent == 1:
            others = without(parts, index)
            return [(product_of([(term, 1), *others]), sign) for term, sign in terms(node)]
    return [(product_of(parts), 1)]


def without(parts: list[Part], index: int) -> list[Part]:
    return parts[:index] + parts[index + 1 :]
