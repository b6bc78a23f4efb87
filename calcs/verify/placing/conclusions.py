"""A comparison or an "OK" that a line's own numbers do not bear out."""

import re
from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from itertools import pairwise

from calcs.engine.formulas.evaluate import compare
from calcs.engine.quantities import Quantity
from calcs.engine.text import say
from calcs.engine.units import ONE
from calcs.verify.digits import agrees
from calcs.verify.entries import Entry
from calcs.verify.notation.lines import Line, Statement
from calcs.verify.notation.spelling import folded
from calcs.verify.notation.working import NAME
from calcs.verify.placing.placer import Placer
from calcs.verify.placing.targets import is_demand, is_demand_over_resistance, is_resistance
from calcs.verify.results import Finding
from calcs.verify.trace import Point

OPPOSITE = Finding("slip", say("verify.false_conclusion"), "conclusion")

_OPERATORS = {"<": "<=", "≤": "<=", ">": ">=", "≥": ">="}
_NAME_ALONE = re.compile(rf"({NAME})(?i:,? (?:not )?(?:o\.?k\.?|safe|unsafe|fails|[✓✔✗✘]))?")
_NOMINAL = re.compile(r"[PMVRT]_n[xy]?(_(?!\w*over_Omega)\w+)?")


def holds(left: Quantity | None, sign: str, right: Quantity | None) -> bool | None:
    if left is None or right is None:
        return None
    if left.unit.dimension == right.unit.dimension:
        return compare(left.magnitude, _OPERATORS[sign], right.magnitude)
    return compare(left.number, _OPERATORS[sign], right.number) if ONE in (left.unit, right.unit) else None


@dataclass(frozen=True)
class _Side:
    text: str
    quantity: Quantity | None
    point: Point | None = None
    bare: bool = False
    """It is a number and no more."""

    @property
    def role(self) -> int:
        """-1 for what must be the smaller, 1 for what must be the greater, and 0 if that is not known."""
        if self.point is None:
            return 0
        deflection = re.fullmatch(r"delta\w*?(_lim)?", self.point.value.name)
        if is_resistance(self.point) or (deflection and deflection[1]):
            return 1
        return -1 if is_demand(self.point) or deflection else 0


@dataclass(frozen=True)
class Concluder:
    placer: Placer
    read: Mapping[str, tuple[Point, Entry]]

    def findings(self, line: Line) -> Iterator[Finding]:
        sides = [self._side(own, line.key(index)) for index, own in enumerate(line.statements)]
        signs = [own.sign for own in line.statements[1:]]
        for (left, right), sign in zip(pairwise(sides), signs, strict=True):
            if sign and (finding := self._compared(line, left, sign, right, sum(map(bool, signs)) == 1)):
                yield finding
        placed = [own for own in sides if own.point is not None]
        if line.passes is not None and len(placed) == 1 and not any(signs):
            point, ratio = placed[0].point, placed[0].quantity
            judged = point is not None and is_demand_over_resistance(point)
            if judged and ratio is not None and ratio.magnitude != 1 and line.passes != (ratio.magnitude < 1):
                yield OPPOSITE

    def _side(self, statement: Statement, key: str) -> _Side:
        if key in self.read:
            point, entry = self.read[key]
            # As typed, with no unit guessed for it; but a hogging moment counts by its size.
            signed = statement.quantity is not None and statement.quantity.number != entry.quantity.number
            return _Side(statement.result, entry.quantity if signed else statement.quantity, point)
        alone = (
            None if statement.name or statement.result else _NAME_ALONE.fullmatch(statement.body.rstrip(" ="))
        )
        if alone is not None and (named := self._named(alone[1])) is not None:
            magnitude, unit = self.placer.listed.get(named.name, named.value.magnitude), named.value.unit
            return _Side(alone[1], Quantity(magnitude / unit.factor, unit), named)
        return _Side(statement.result, statement.quantity, bare=not statement.is_worked_or_named)

    def _named(self, typed: str) -> Point | None:
        """A value that the hand has worked out under that name, or an input that no other answers to."""
        reader = self.placer.reader
        near = [own for own, cost in reader.vocabulary.meanings(typed).items() if cost < 0.5]
        name = reader.named.get(folded(typed)) or (near[0] if len(near) == 1 else "")
        point = self.placer.follower.trace.points.get(name)
        return point if point is not None and (name in self.placer.listed or point.stated) else None

    def _compared(self, line: Line, left: _Side, sign: str, right: _Side, alone: bool) -> Finding | None:
        """`alone` says that it is the line's one comparison, so that the conclusion is about it."""
        true = holds(left.quantity, sign, right.quantity)
        # With ≤ or ≥, or before NOT OK, a comparison may state what is required and not what is so.
        stated = line.passes or (left.bare and right.bare) or (line.passes is None and sign in "<>")
        if true is False and stated:
            comparison = f"{left.text} {sign} {right.text}"
            return Finding("slip", say("verify.false_comparison", comparison=comparison), "conclusion")
        role, within = _role(left, right), holds(left.quantity, "≤", right.quantity)
        equal = within and holds(left.quantity, "≥", right.quantity)
        if not alone or not role or within is None or line.passes is None or equal:
            return None
        if line.passes != (within == (role < 0)):
            return OPPOSITE
        return self._unfactored(*((left, right) if role > 0 else (right, left))) if line.passes else None

    def _unfactored(self, strength: _Side, load: _Side) -> Finding | None:
        """A nominal strength that is compared with the design load."""
        point, hand = strength.point, load.quantity
        if point is None or hand is None or not _NOMINAL.fullmatch(point.value.name):
            return None
        trace = self.placer.follower.trace
        loads = (own for own in trace.points.values() if is_demand(own) and own.prefix == point.prefix)
        if trace.job.header.type != "custom" and any(agrees(hand, own.value.magnitude) for own in loads):
            return Finding("slip", say("verify.nominal_compared", name=point.symbol), "partial_factor")
        return None


def _role(left: _Side, right: _Side) -> int:
    """Of the left side, where the two are a check: a ratio and 1, or a demand and what resists it."""
    unity = right.quantity is not None and (right.quantity.magnitude, right.quantity.unit) == (1, ONE)
    if left.point is not None and is_demand_over_resistance(left.point):
        return -1 if unity else 0
    if left.role == -right.role or right.bare:
        return left.role
    return -right.role if left.bare else 0
