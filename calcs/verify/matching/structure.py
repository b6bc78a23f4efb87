"""Typed working against a clause's tree: which operand, constant or operation differs."""

import math
from collections.abc import Iterator, Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass, field, replace
from itertools import permutations

from calcs.engine.formulas.dimensions import unit_of
from calcs.engine.formulas.evaluate import compiled
from calcs.engine.formulas.expression import Addition, Call, Literal, Node, Power, Variable, names, walk
from calcs.engine.quantities import Quantity
from calcs.engine.units import ONE, parse_unit
from calcs.verify.following import LECTURE, Follower, Path
from calcs.verify.matching.numbers import Powers, Scales, as_typed, is_number, powers_of, value_of
from calcs.verify.matching.shapes import (
    Difference,
    Match,
    Part,
    best,
    factors,
    multiplied_out,
    product_of,
    terms,
    without,
)
from calcs.verify.notation.working import without_units
from calcs.verify.routes import other_formulas, safer_formulas
from calcs.verify.trace import UNWORKABLE, Point, Trace, qualified

MOST_OPENED = 6
MOST_TRIES = 1500
MOST_LEFT = 4
MENDED = 0.025
"""How near the mended working must come to the value that it is meant to give."""
_TWINS = ({"min", "max"}, {"sin", "cos"}, {"sin", "tan"}, {"cos", "tan"})


@dataclass
class Matcher:
    trace: Trace
    scales: Scales
    numbers: Sequence[Mapping[str, float]]
    """The values that the hand may hold, each set complete: its own first."""
    _subject: str = ""
    _tries: int = 0
    _known: dict[tuple[Node, Node], Match | None] = field(default_factory=dict)

    @classmethod
    def of(cls, follower: Follower, path: Path) -> "Matcher":
        run = follower.run(path)
        rounded = follower.run(path, LECTURE).carried
        numbers = (run.carried, {**run.carried, **run.worked}, rounded, follower.trace.numbers)
        return cls(follower.trace, Scales(follower.system, max(follower.tolerance, 0.003)), numbers)

    def compared(self, working: Node, point: Point) -> Match | None:
        """None unless most of the working is accounted for, and mending the rest gives the value."""
        self._subject, self._tries, self._known = point.name, 0, {}
        with suppress(*UNWORKABLE):
            typed = factors(without_units(working))
            match = best(self._product(typed, factors(own)) for own in self._formulas(point))
            if match is None:
                return None
            count = len({(own.kind, own.typed, own.right) for own in match.differences})
            needed = count if all(own.plain for own in match.differences) else 2 * count - 1
            if count > 2 or match.matched < max(1, needed):
                return None
            return match if not count or self._gives(match.mended, point) else None
        return None

    def borne_out(self, working: Node, formula: Node) -> int:
        """How many numbers of the working stand where a formula has them; none if any does not."""
        self._subject, self._tries, self._known = "", 0, {}
        with suppress(*UNWORKABLE):
            match = self._product(factors(without_units(working)), factors(formula))
            return 0 if match is None or match.differences else match.matched
        return 0

    def _gives(self, number: float, point: Point) -> bool:
        results = [own[point.name] for own in self.numbers if point.name in own]
        for formula in self._formulas(point):
            results += self.values(formula)
        # Working in mixed units leaves a conversion over, even where the result has no unit.
        powers = powers_of(point.value.unit)
        powers = powers if any(powers) or self.scales.system == "US" else (0, 1)
        return any(
            abs(abs(size) * self.scales.nearest(size, own, powers) - abs(own)) <= MENDED * abs(own)
            for size in ((number, 12 * number, number / 12) if self.scales.system == "US" else (number,))
            for own in results
        )

    def _formulas(self, point: Point) -> list[Node]:
        routes = [*other_formulas(self.trace, point)]
        routes += safer_formulas(self.trace, point) if point.name == self._subject else ()
        others = [qualified(own, point.prefix) for own in routes]
        return [] if point.expression is None else [point.expression, *others]

    def values(self, node: Node) -> list[float]:
        found = []
        for numbers in self.numbers:
            with suppress(*UNWORKABLE):
                found.append(compiled(node)(numbers))
        return found or [0.0]

    def _powers(self, parts: Sequence[Part]) -> Powers:
        each = [(powers_of(unit_of(node)), exponent) for node, exponent in parts]
        return sum(own[0] * power for own, power in each), sum(own[1] * power for own, power in each)

    def written(self, right: Node, like: float | None = None) -> float:
        """A part of the clause as the hand would write it: in its usual unit, or near another number."""
        magnitude, powers = self.values(right)[0], self._powers([(right, 1)])
        size = self.scales.usual(powers) if like is None else self.scales.nearest(like, magnitude, powers)
        return magnitude / size

    def _equal(self, typed: Quantity, parts: list[Part]) -> bool:
        node = product_of(parts)
        point = self.trace.points.get(node.name) if isinstance(node, Variable) else None
        exact = isinstance(node, Literal) or (point is not None and point.value.origin == "input")
        powers = self._powers(parts)
        return any(self.scales.stands_for(typed, own, powers, exact=exact) for own in self.values(node))

    def _product(self, typed: list[Part], right: list[Part], start: int = 0, depth: int = 0) -> Match | None:
        self._tries += 1
        if self._tries > MOST_TRIES:
            return None
        closed, whole = right[:start], right
        done, typed, right = self._cancelled(typed, right)
        found = self._leftovers(typed, right)
        if (found is None or found.differences) and depth < MOST_OPENED and self._numbers_in(typed):
            found = best([found, *self._opened(typed, right, closed, depth)])
        if found is None or (found.differences and not found.is_one_wrong_number):
            found = self._grouped(typed, right) or found
        if found is None:
            return None
        beside = frozenset(node.name for node, _ in whole if isinstance(node, Variable))
        differences = tuple(own if own.beside else replace(own, beside=beside) for own in found.differences)
        return done.times(replace(found, differences=differences))

    def _numbers_in(self, typed: list[Part]) -> list[Part]:
        return [own for own in typed if not self._converts(own[0])]

    def _converts(self, node: Node) -> bool:
        return is_number(node) and self.scales.is_conversion(abs(value_of(node)))

    def _cancelled(self, typed: list[Part], right: list[Part]) -> tuple[Match, list[Part], list[Part]]:
        """Factors that are right are set aside: first those in the usual unit, as 2 may be 20 mm in cm."""
        done, right = Match(1.0), sorted(right, key=lambda part: bool(part[0].args))
        for usual in (True, False):
            left = []
            for node, exponent in typed:
                for index, (other, power) in enumerate(right):
                    match = self._pair(node, other) if power == exponent else None
                    if match is None or match.differences:
                        continue
                    if not usual or abs(self.written(other) - match.mended) <= 0.1 * abs(match.mended):
                        counts = usual or not self._converts(node) or len(typed) == 1
                        done = done.times(match if counts else replace(match, matched=0), exponent)
                        del right[index]
                        break
                else:
                    left.append((node, exponent))
            typed = left
        return done, typed, right

    def _grouped(self, typed: list[Part], right: list[Part]) -> Match | None:
        """The hand has multiplied some factors together, or split one."""
        for own in (self._numbers_in(typed), typed):
            if own and right and self._equal(as_typed(product_of(own)), right):
                return Match(value_of(product_of(typed)), matched=1)
        return None

    def _opened(
        self, typed: list[Part], right: list[Part], closed: list[Part], depth: int
    ) -> Iterator[Match]:
        """With one value spelt out. Those before it stay closed, so that no order is tried twice."""
        chooses = any(isinstance(node, Call) and node.label in ("min", "max") for node, _ in typed)
        for index, (node, exponent) in enumerate(right):
            for form, differences in () if (node, exponent) in closed else self._forms(node, depth):
                if differences and chooses:
                    continue
                parts = [*right[:index], *factors(form, exponent), *right[index + 1 :]]
                if (match := self._product(typed, parts, index, depth + 1)) and match.matched:
                    mended = match.mended
                    if differences:
                        mended *= (self.values(node)[0] / self.values(form)[0]) ** exponent
                    yield match.joined(Match(1.0, differences, depth=1), mended)

    def _forms(self, node: Node, depth: int) -> Iterator[tuple[Node, tuple[Difference, ...]]]:
        if isinstance(node, Variable):
            yield from ((own, ()) for own in self._formulas(self.trace.points[node.name]))
        elif isinstance(node, Call) and node.label in ("if", "min", "max", "abs"):
            for own in node.args[node.label == "if" :]:
                pairs = zip(self.values(own), self.values(node), strict=False)
                if any(math.isclose(abs(first), abs(second), rel_tol=1e-6) for first, second in pairs):
                    yield own, ()
                elif self.values(own)[0] and (node.label != "if" or names(own)):
                    # Among many earlier steps, some case that does not govern fits by chance.
                    kind, weight = "branch" if node.label == "if" else "limit", 0.9 if depth < 3 else 1.15
                    yield own, (Difference(kind, None, own, weight),)

    def _pair(self, typed: Node, right: Node) -> Match | None:
        """One factor against one, neither of them a product."""
        if (typed, right) not in self._known:
            found = self._alike(typed, right)
            spelt_out = not is_number(typed) and isinstance(right, Variable) and self._is_open(right.name)
            doubtful = found is None or (found.differences and not found.is_one_wrong_number)
            if doubtful and not spelt_out and self._equal(as_typed(typed), [(right, 1)]):
                found = Match(value_of(typed), matched=1)
            self._known[typed, right] = found
        return self._known[typed, right]

    def _is_open(self, name: str) -> bool:
        """Whether a value's own formula may show a wrong number that has not been reported."""
        point = self.trace.points[name]
        return point.expression is not None and self.numbers[0][name] == self.values(point.expression)[0]

    def _alike(self, typed: Node, right: Node) -> Match | None:
        if isinstance(typed, Addition) and isinstance(right, Addition):
            spread = [
                (node, sign * own)
                for term, sign in terms(typed)
                for node, own in multiplied_out(factors(term))
            ]
            found = self._sum(terms(typed), right)
            if len(spread) == len(terms(typed)) or (found is not None and not found.differences):
                return found
            return best([found, self._sum(spread, right)])
        calls = isinstance(typed, Call) and isinstance(right, Call)
        if not (calls or (isinstance(typed, Power) and isinstance(right, Power))):
            return None
        labels = {typed.label, right.label} if calls else set()
        if not len(typed.args) == len(right.args) <= MOST_LEFT or (len(labels) > 1 and labels not in _TWINS):
            return None
        orders = permutations(right.args) if labels & {"min", "max"} else [right.args]
        found = best(self._arguments(typed, right, order) for order in orders)
        if found is not None and len(labels) > 1:
            return found.joined(Match(1.0, (Difference("function", typed, right),)), found.mended)
        return found

    def _arguments(self, typed: Node, right: Node, order: Sequence[Node]) -> Match | None:
        whole, numbers = Match(1.0), []
        for own, other in zip(typed.args, order, strict=True):
            degrees = unit_of(other).is_angle and isinstance(own, Literal) and own.unit is ONE
            angle = Literal(own.digits, parse_unit("deg")) if degrees else own
            if (match := self._product(factors(angle), factors(other))) is None:
                return None
            whole = whole.joined(match, 1.0)
            numbers.append(Literal(repr(match.mended)))
        with suppress(*UNWORKABLE):
            return replace(whole, mended=value_of(right.rebuilt(*numbers)))
        return None

    def _leftovers(self, typed: list[Part], right: list[Part]) -> Match | None:
        needed = [own for own in right if abs(self.values(own[0])[0]) != 1]
        if max(len(self._numbers_in(typed)), len(needed)) > MOST_LEFT or len(typed) + len(right) > 10:
            return None
        found = self._assigned(typed, right)
        if len(needed) == 1 and isinstance(needed[0][0], Addition) and needed[0][1] == 1 and typed:
            return best([found, self._sum(multiplied_out(typed), needed[0][0])])
        return found

    def _assigned(self, typed: list[Part], right: list[Part]) -> Match | None:
        """Each factor that is left is a wrong one, one too many, or one too few."""
        if not typed:
            found = Match(1.0)
            for node, exponent in right:
                if abs(self.values(node)[0]) != 1:
                    weight = 1.2 if unit_of(node) is ONE else 1.4
                    lost = Call("sqrt", node) if abs(exponent) == 0.5 else node
                    missing = Difference("missing_factor", None, lost, weight)
                    found = found.times(Match(self.written(node), (missing,)), exponent)
            return found
        (node, exponent), *rest = typed
        spare = Match(value_of(node) ** exponent) if self._converts(node) else None
        options = [(spare or Match(1.0, (Difference("extra_factor", node, None, 1.3),)), right)]
        for index, part in enumerate(right):
            if (match := self._in_place_of(node, exponent, *part)) is not None:
                options.append((match, without(right, index)))
        return best(own.times(more) for own, left in options if (more := self._assigned(rest, left)))

    def _in_place_of(self, typed: Node, exponent: float, right: Node, power: float) -> Match | None:
        match = self._pair(typed, right)
        if exponent != power:
            if match is None or match.differences or self._converts(typed):
                return None
            kind = "inverted" if exponent == -power else "power"
            wrong = Difference(kind, typed, right, exponents=(exponent, power))
            return Match(1.0, (wrong,)).times(match, power)
        return Match(1.0).times(own, power) if (own := match or self._wrong_number(typed, right)) else None

    def _wrong_number(self, typed: Node, right: Node) -> Match | None:
        number = abs(value_of(typed))
        # Any value is near a power of ten in some unit; but 12 may well be a length in feet.
        belongs = abs(self.written(right, None if self._converts(typed) and number != 12 else number))
        sums = (
            isinstance(typed, Addition) and isinstance(right, Addition) and len(typed.args + right.args) == 4
        )
        if not number or not belongs or not (is_number(typed) or isinstance(right, Variable) or sums):
            return None
        off = abs(math.log(number / belongs))
        if self._converts(typed) and off > math.log(2):
            return None
        simple = is_number(typed) and (isinstance(right, Variable) or not names(right))
        # The more numbers are lumped together as one wrong value, the less of the working is explained.
        lumped = sum(isinstance(own, Literal) for own in walk(typed))
        weight = (1.0 if simple else 1.25 + 0.3 * max(lumped - 3, 0) + 0.5 * sums) + min(off, 3) / 30
        # A value that the hand worked out unseen may hold the roundings of several steps.
        unseen = isinstance(right, Variable) and self._is_open(right.name)
        plain = simple and (not unseen or off > 3 * self.scales.tolerance)
        return Match(belongs, (Difference("number", typed, right, weight, plain=plain),))

    def _sum(self, typed: list[Part], whole: Node) -> Match | None:
        right, done, left = terms(whole), Match(0.0), []
        for node, sign in typed:
            for index, (other, own) in enumerate(right):
                match = self._product(factors(node), factors(other)) if own == sign else None
                if match is not None and not match.differences:
                    done = done.plus(match, sign)
                    del right[index]
                    break
            else:
                left.append((node, sign))
        if max(len(left), len(right)) > MOST_LEFT - 1:
            return None
        like = done.mended or sum(value_of(node) * sign for node, sign in typed)
        total = self.values(whole)[0] - sum(
            self.values(node)[0] * sign for node, sign in right if done.mended
        )
        found = self._terms(left, right, self.scales.nearest(like, total, self._powers([(whole, 1)])))
        return done.plus(found) if found is not None and done.matched + found.matched else None

    def _terms(self, typed: list[Part], right: list[Part], size: float) -> Match | None:
        if not typed:
            lost = [(node, self.values(node)[0] * sign / size) for node, sign in right]
            missing = tuple(Difference("missing_term", None, node, 1.2) for node, own in lost if own)
            return Match(sum(own for _, own in lost), missing)
        (node, sign), *rest = typed
        extra = (Difference("extra_term", node, None, 1.3),) if value_of(node) else ()
        options = [(Match(0.0, extra), right)]
        for index, (other, own) in enumerate(right):
            if (match := self._product(factors(node), factors(other))) is not None:
                turned = Match(0.0, () if own == sign else (Difference("sign", node, other),))
                options.append((turned.plus(match, own), without(right, index)))
        return best(own.plus(more) for own, left in options if (more := self._terms(rest, left, size)))
