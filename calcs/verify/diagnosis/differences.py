"""A difference between typed working and a step's formula, in words."""

import math
import re
from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import dataclass, replace

from calcs.engine.display import shown_unit
from calcs.engine.formulas.expression import Literal, Node, Quotient, Variable, plain_text
from calcs.engine.quantities import Quantity
from calcs.engine.steps import Value
from calcs.engine.text import Formula, Message, say
from calcs.verify.diagnosis.misremembered import HOLE
from calcs.verify.diagnosis.misworked import constant_text
from calcs.verify.diagnosis.stand_ins import stand_ins
from calcs.verify.diagnosis.symbols import CLOSE, Speller
from calcs.verify.digits import is_short, to_place
from calcs.verify.matching.numbers import as_typed, is_number, is_swapped, powers_of
from calcs.verify.matching.shapes import Difference
from calcs.verify.matching.structure import Matcher
from calcs.verify.results import Cause
from calcs.verify.slips import Slip, fixed
from calcs.verify.trace import Point

Explained = tuple[Cause, Slip | None]

_HOLES = re.compile(r"\d|0\.5")
_KINDS = {
    "missing_factor": "dropped_factor",
    "missing_term": "dropped_term",
    "limit": "wrong_limit",
    "branch": "branch",
    "extra_factor": "extra_factor",
    "extra_term": "extra_term",
    "inverted": "inverted",
}


def _formula(node: Node | None) -> Formula:
    return Formula("" if node is None else plain_text(node))


@dataclass(frozen=True)
class Explainer:
    matcher: Matcher
    point: Point
    listed: Mapping[str, float]
    behind: Callable[[Point, Quantity], Iterator[Explained]]
    """The causes of a wrong value of an earlier step, from its digits alone."""

    def causes(self, difference: Difference) -> Iterator[Explained]:
        typed, right, kind = difference.typed, difference.right, difference.kind
        if (count := self._holes(difference)) is not None:
            yield self._here("count", constant_text("count", *count))
        elif kind == "number" and typed is not None and isinstance(right, Variable):
            yield from self._operand(typed, self.matcher.trace.points[right.name])
        elif kind == "number" and typed is not None and right is not None:
            loads = any(own.startswith(("w_", "P_")) for own in difference.beside)
            text = constant_text("constant", _formula(self._spelt(typed) or typed), _formula(right))
            factor = loads and isinstance(right, Literal) and 1 < right.number < 2
            yield self._here("partial_factor" if factor else "constant", text)
        elif kind == "power":
            used, belongs = (f"{abs(own):g}" for own in difference.exponents)
            text = say("verify.cause_exponent", part=_formula(right), used=used, right=belongs)
            yield self._here("dropped_power" if used == "1" or belongs == "0.5" else "exponent", text)
        elif kind == "sign":
            yield self._here("sign", say("verify.cause_sign", name=_formula(right)))
        elif kind == "function" and typed is not None and right is not None:
            own = "wrong_limit" if right.label in ("min", "max") else "constant"
            yield self._here(own, constant_text("constant", typed.label, right.label))
        elif kind == "limit" and isinstance(right, Variable) and re.search("_c?[xyzuv]$", right.name):
            yield self._here("axis", say("verify.cause_wrong_limit", part=_formula(right)))
        else:
            part = _formula(typed if right is None else right)
            yield self._here(_KINDS[kind], say("verify.cause_" + _KINDS[kind], part=part))

    def as_one(self, differences: Sequence[Difference]) -> Explained | None:
        """Two differences that are one slip: a fraction upside down, or two values in each other's place."""
        if len(differences) != 2 or differences[0].kind != differences[1].kind:
            return None
        first, second = differences
        if first.right is None or second.right is None:
            return None
        if first.kind == "inverted" and first.exponents[1] == -second.exponents[1]:
            above, below = (first.right, second.right)[:: 1 if first.exponents[1] > 0 else -1]
            part = _formula(Quotient(above, below))
            return self._here("inverted", say("verify.cause_upside_down", part=part))
        crossed = first.kind == "power" and first.exponents == second.exponents[::-1]
        crossed = crossed or all(
            own.kind == "number" and own.typed is not None and self.matcher.borne_out(own.typed, right)
            for own, right in ((first, second.right), (second, first.right))
        )
        text = say("verify.cause_exchanged", first=_formula(first.right), second=_formula(second.right))
        return self._here("exchanged", text) if crossed else None

    def _here(self, kind: str, text: Message) -> Explained:
        return Cause(kind, self.point.name, text), None

    def _holes(self, difference: Difference) -> tuple[str, str] | None:
        """How many holes were deducted, and how many should be."""
        beside = any(HOLE.fullmatch(own.rpartition(".")[2]) for own in difference.beside)
        nodes = [Literal("1") if own is None else own for own in (difference.typed, difference.right)]
        counts = [own.digits for own in nodes if isinstance(own, Literal) and _HOLES.fullmatch(own.digits)]
        counted = difference.kind in ("number", "missing_factor", "extra_factor") and len(counts) == 2
        return (counts[0], counts[1]) if beside and counted else None

    def _operand(self, node: Node, operand: Point) -> Iterator[Explained]:
        scales, typed = self.matcher.scales, as_typed(node)
        right, powers = self.matcher.numbers[0][operand.name], powers_of(operand.value.unit)
        size = scales.nearest(typed.number, right, powers)
        found = self._what_it_is(typed, operand, size) if is_number(node) else self._as_formula(node, operand)
        if found is not None:
            yield found
        shown = Value("", right, shown_unit(operand.value.unit, scales.system))
        text = say("verify.cause_wrong_number", used=_formula(node), name=operand.symbol, right=shown)
        cause, slip = self._slip("wrong_number", operand, text, typed.number * size)
        # A number that is not recognised may have been meant for another operand, or for a factor of one.
        yield replace(cause, likely=found is not None and found[0].likely), slip

    def _spelt(self, node: Node) -> Node | None:
        return None if is_number(node) else Speller(self.matcher, self.point).spelt(node)

    def _as_formula(self, node: Node, operand: Point) -> Explained | None:
        cause = Speller(self.matcher, self.point).cause(node, operand)
        return None if cause is None else (cause, None)

    def _slip(self, kind: str, operand: Point, text: Message, magnitude: float) -> Explained:
        slip = Slip(kind, operand.name, text, fixed(magnitude), self.matcher.trace.numbers)
        return Cause(kind, operand.name, text), slip

    def _what_it_is(self, typed: Quantity, operand: Point, size: float) -> Explained | None:
        matcher, powers = self.matcher, powers_of(operand.value.unit)
        numbers, close = matcher.numbers[0], replace(matcher.scales, tolerance=CLOSE)
        for own in stand_ins(matcher.trace, operand, numbers):
            # Some multiple of a length rounds to any whole number.
            written = replace(typed, resolution=0.0) if own.kind == "length" else typed
            # A factor of two figures is copied, and gains no more.
            copied = (
                any(powers) or not is_short(own.magnitude, 2) or math.isclose(own.magnitude, typed.number)
            )
            if copied and close.stands_for(written, own.magnitude, powers, exact=True):
                return self._slip(own.kind, operand, own.text, own.magnitude)
        if is_swapped(typed, number := numbers[operand.name] / size):
            used, right = (f"{own:.10g}" for own in (typed.number, to_place(number, typed.resolution)))
            text = say("verify.cause_swapped_digits", name=operand.symbol, used=used, right=right)
            return self._slip("swapped_digits", operand, text, typed.number * size)
        if operand.formula is not None and operand.name not in self.listed:
            unit = shown_unit(operand.value.unit, close.system)
            hand = Quantity(typed.number * size / unit.factor, unit, typed.resolution * size / unit.factor)
            if behind := next(self.behind(operand, hand), None):
                return behind
        others = {
            numbers[own.name]: own
            for own in reversed(matcher.trace.points.values())
            if any(powers)
            and not is_short(typed.number, 1)
            and (own.prefix, own.value.unit.dimension) == (operand.prefix, operand.value.unit.dimension)
            and (own.stated or own.name in self.listed or not is_short(typed.number, 2))
            and own.name != self.point.name
            and 0.2 < abs(numbers[own.name]) / size / typed.number < 5
            and close.stands_for(typed, numbers[own.name], powers, exact=True)
        }
        for magnitude, other in others.items() if len(others) == 1 else ():
            text = say("verify.cause_other_value", used=other.symbol, right=operand.symbol)
            cause, slip = self._slip("other_value", operand, text, magnitude)
            # With another case of the same quantity, it may be the line that is of that case.
            case = other.name.split("_")[:2] == operand.name.split("_")[:2]
            return replace(cause, likely=not case), slip
        for key, factor in (("halved", 0.5), ("doubled", 2.0)) if any(powers) else ():
            if close.stands_for(typed, factor * numbers[operand.name], powers, exact=True):
                text = say("verify.cause_" + key, used=f"{typed.number:g}", right=operand.symbol)
                cause, slip = self._slip("halved", operand, text, typed.number * size)
                return replace(cause, likely=False), slip
        return None
