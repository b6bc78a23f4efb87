"""A solution as text: each statement placed in the calc, or else checked for its arithmetic alone."""

import re
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace

from calcs.engine.text import say
from calcs.engine.units import ONE
from calcs.errors import InputError
from calcs.verify.entries import Entry, miscalculated, read_entry
from calcs.verify.notation.lines import Line
from calcs.verify.placing.claims import AmbiguousError, Claim
from calcs.verify.placing.conclusions import Concluder, holds
from calcs.verify.placing.doubts import Hindsight
from calcs.verify.placing.placer import Placer
from calcs.verify.results import Finding, Step, WrittenLine
from calcs.verify.trace import Point

_TAKEN = re.compile(r"(?i:use |take |adopt )?\d\.?\d*")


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
            claims[line.key(index)] = Claim(own.name, own.body, context, heading, line.passes)
    return claims


@dataclass(frozen=True)
class Solution:
    placer: Placer
    claims: Mapping[str, Claim]
    read: dict[str, tuple[Point, Entry]]
    """Filled with the statements that are placed."""
    hindsight: Hindsight

    def written(self, line: Line) -> WrittenLine:
        steps = tuple(self._step(line, index) for index in range(len(line.statements)))
        conclusions = tuple(Concluder(self.placer, self.read).findings(line))
        compared = any(own.sign and own.result for own in line.statements)
        if compared and not conclusions and not any(own.finding or own.key in self.claims for own in steps):
            conclusions = (Finding("unplaced", say("verify.bare_comparison")),)
        return WrittenLine(line, steps, conclusions)

    def _step(self, line: Line, index: int) -> Step:
        statement, key = line.statements[index], line.key(index)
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


def _is_capped(line: Line, index: int) -> bool:
    """As in χ = 1.03 ≤ 1, or k1 = 3.39 → 2.5: the formula's result, which the limit after it replaces."""
    own, *rest = line.statements[index : index + 2]
    replaced = any(_TAKEN.fullmatch(later.label) for later in line.statements[index + 1 :])
    return (replaced and own.quantity is not None and own.quantity.unit is ONE) or any(
        limit.sign in ("≤", "≥")
        and line.passes is None
        and holds(own.quantity, limit.sign, limit.quantity) is False
        for limit in rest
    )
