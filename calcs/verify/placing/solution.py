"""A solution as text: each statement placed in the calc, or else checked for its arithmetic alone."""

import re
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from itertools import pairwise

from calcs.engine.formulas.evaluate import compare
from calcs.engine.quantities import Quantity
from calcs.engine.text import say
from calcs.engine.units import ONE
from calcs.errors import InputError
from calcs.verify.entries import Entry, miscalculated, read_entry
from calcs.verify.notation.lines import Line, Statement
from calcs.verify.notation.spelling import folded
from calcs.verify.notation.working import NAME
from calcs.verify.placing.claims import AmbiguousError, Claim
from calcs.verify.placing.doubts import Hindsight
from calcs.verify.placing.placer import Placer
from calcs.verify.placing.targets import is_demand, is_demand_over_resistance, is_resistance
from calcs.verify.results import Finding, Step, WrittenLine
from calcs.verify.trace import Point

_OPERATORS = {"<": "<=", "≤": "<=", ">": ">=", "≥": ">="}
_NAME_ALONE = re.compile(rf"{NAME}(?i:,? (?:not )?(?:o\.?k\.?|safe|unsafe|fails|[✓✔✗✘]))?")
_TAKEN = re.compile(r"(?i:use |take |adopt )?\d\.?\d*")


def _key(line: Line, index: int) -> str:
    return f"line {line.number}" + (f".{index + 1}" if index else "")


def claims_of(lines: Sequence[Line]) -> dict[str, Claim]:
    claims, heading = {}, ""
    for line in lines:
        stated = [own for own in enumerate(line.statements) if own[1].is_worked_or_named]
        heading = heading if stated or line.continued or line.passes is not None else line.text
        for index, own in stated:
            # A heading holds until the next, so it may name an axis or a part, and no case.
            axis = " ".join(word for word in "xyzuv" if f"{word}-{word}" in heading.lower())
            before = line.statements[index - 1 : index]
            lead = " ".join(one.label for one in before if not one.result and not one.working)
            # A sentence may well speak of another case than the line's.
            remark = own.remark if len(own.remark.split()) <= 3 else ""
            context = f"{lead} {own.label} {remark} {axis}"
            claims[_key(line, index)] = Claim(own.name, own.body, context, heading, line.passes is not None)
    return claims


def _holds(left: Quantity | None, sign: str, right: Quantity | None) -> bool | None:
    if left is None or right is None:
        return None
    if left.unit.dimension == right.unit.dimension:
        return compare(left.magnitude, _OPERATORS[sign], right.magnitude)
    return compare(left.number, _OPERATORS[sign], right.number) if ONE in (left.unit, right.unit) else None


@dataclass(frozen=True)
class Solution:
    placer: Placer
    claims: Mapping[str, Claim]
    read: dict[str, tuple[Point, Entry]]
    """Filled with the statements that are placed."""
    hindsight: Hindsight

    def written(self, line: Line) -> WrittenLine:
        steps = tuple(self._step(line, index) for index in range(len(line.statements)))
        conclusions = tuple(self._conclusions(line))
        compared = any(own.sign and own.result for own in line.statements)
        if compared and not conclusions and not any(own.finding or own.key in self.claims for own in steps):
            conclusions = (Finding("unplaced", say("verify.bare_comparison")),)
        return WrittenLine(line, steps, conclusions)

    def _step(self, line: Line, index: int) -> Step:
        statement, key = line.statements[index], _key(line, index)
        step = Step(key, statement)
        if key not in self.claims:
            unread = statement.name and not statement.result and any(map(str.isdigit, statement.body))
            return replace(step, finding=Finding("unplaced", say("verify.no_result"))) if unread else step
        claim, doubt = self.claims[key], None
        try:
            step = replace(step, entry=read_entry(claim.body, None, us=self.placer.us))
            if (point := self.placer.follower.trace.points.get(self.hindsight.uses.get(key, ""))) is not None:
                self.read[key] = self.placer.keep(point, self.placer.reader.entry(claim, point))
                return step
            if key in self.hindsight.strays:
                return replace(step, finding=self._arithmetic(step.entry, None))
            if not _is_capped(line, index) and (placed := self.placer.place(claim)):
                self.read[key] = placed
                return step
        except AmbiguousError as error:
            choices = tuple(point.symbol for point in error.points)
            doubt = Finding("ambiguous", say("verify.which_value", name=claim.name, choices=choices))
        except InputError:
            reason = "verify.unreadable_line" if step.entry is None else "verify.other_unit"
            doubt = Finding("unreadable", say(reason))
        return replace(step, finding=self._arithmetic(step.entry, doubt))

    def _arithmetic(self, entry: Entry | None, doubt: Finding | None) -> Finding:
        if entry is not None and (worked := miscalculated(entry, 2 * self.placer.follower.tolerance)):
            return Finding("slip", say("verify.unplaced_wrong", value=worked), "arithmetic")
        worked_out = entry is not None and entry.working is not None
        return doubt or Finding(
            "unplaced", say("verify.unplaced_right" if worked_out else "verify.unplaced_bare")
        )

    def _conclusions(self, line: Line) -> Iterator[Finding]:
        """An "OK" that its own numbers do not bear out."""
        yield from self._of_a_ratio(line)
        yield from self._of_names(line)
        for index, right in enumerate(line.statements):
            if not right.sign or not index:
                continue
            left = line.statements[index - 1]
            holds = _holds(left.quantity, right.sign, right.quantity)
            within = _holds(left.quantity, "≤", right.quantity)
            passes = self._passes_if_within(_key(line, index - 1), _key(line, index), right)
            equal = within and _holds(left.quantity, "≥", right.quantity)
            last = not any(own.sign for own in line.statements[index + 1 :]) and index == 1
            bare = not (left.is_worked_or_named or right.is_worked_or_named)
            if holds is False and (line.passes or bare):
                comparison = f"{left.result} {right.sign} {right.result}"
                yield Finding("slip", say("verify.false_comparison", comparison=comparison), "conclusion")
            elif (
                last
                and None not in (passes, within, line.passes)
                and not equal
                and line.passes != (within == passes)
            ):
                yield Finding("slip", say("verify.false_conclusion"), "conclusion")

    def _of_a_ratio(self, line: Line) -> Iterator[Finding]:
        """With no comparison, as in 0.86 OK."""
        keys = [key for index in range(len(line.statements)) if (key := _key(line, index)) in self.read]
        if line.passes is not None and len(keys) == 1 and not any(own.sign for own in line.statements):
            point, entry = self.read[keys[0]]
            ratio = entry.quantity.magnitude
            if is_demand_over_resistance(point) and ratio != 1 and line.passes != (ratio < 1):
                yield Finding("slip", say("verify.false_conclusion"), "conclusion")

    def _of_names(self, line: Line) -> Iterator[Finding]:
        """A demand and a resistance by their names alone, as in NEd < Nt,Rd OK."""
        for left, right in pairwise(line.statements):
            first, second = map(self._value_named, (left, right))
            if not right.sign or first is None or second is None:
                continue
            (demand, load), (resistance, strength) = (
                (first, second) if is_demand(first[0]) else (second, first)
            )
            alike = demand.value.unit.dimension == resistance.value.unit.dimension
            if is_demand(demand) and is_resistance(resistance) and alike:
                holds = compare(first[1], _OPERATORS[right.sign], second[1])
                if line.passes is not None and line.passes != (load <= strength):
                    yield Finding("slip", say("verify.false_conclusion"), "conclusion")
                elif not holds and line.passes is not None:
                    comparison = f"{left.working[0]} {right.sign} {right.working[0].split()[0]}"
                    yield Finding("slip", say("verify.false_comparison", comparison=comparison), "conclusion")

    def _value_named(self, statement: Statement) -> tuple[Point, float] | None:
        """One that the hand has worked out under that name, or an input that no other value answers to."""
        # After the name there may be a conclusion, and no more of a formula.
        if statement.name or statement.result or not _NAME_ALONE.fullmatch(statement.body.rstrip(" =")):
            return None
        reader, points = self.placer.reader, self.placer.follower.trace.points
        typed = statement.working[0].split()[0]
        inputs = [own for own, cost in reader.vocabulary.meanings(typed).items() if cost < 0.5]
        name = reader.named.get(folded(typed)) or (inputs[0] if len(inputs) == 1 else "")
        if name not in points or not (name in self.placer.listed or points[name].stated):
            return None
        return points[name], self.placer.listed.get(name, points[name].value.magnitude)

    def _passes_if_within(self, left: str, right: str, limit: Statement) -> bool | None:
        """True for a ratio against 1 or a demand against a resistance, and False for the reverse."""
        first, second = (self.read[key][0] if key in self.read else None for key in (left, right))
        unity = limit.quantity is not None and (limit.quantity.magnitude, limit.quantity.unit) == (1, ONE)
        if first is None:
            return None
        if (unity and is_demand_over_resistance(first)) or (
            is_demand(first) and second is not None and is_resistance(second)
        ):
            return True
        return False if is_resistance(first) and second is not None and is_demand(second) else None


def _is_capped(line: Line, index: int) -> bool:
    """As in χ = 1.03 ≤ 1, or k1 = 3.39 → 2.5: the formula's result, which the limit after it replaces."""
    own, *rest = line.statements[index : index + 2]
    replaced = any(_TAKEN.fullmatch(later.label) for later in line.statements[index + 1 :])
    return (replaced and own.quantity is not None and own.quantity.unit is ONE) or any(
        limit.sign in ("≤", "≥")
        and line.passes is None
        and _holds(own.quantity, limit.sign, limit.quantity) is False
        for limit in rest
    )
