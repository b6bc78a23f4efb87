"""The one number of some working that is out by a power of ten, where each is right in some unit."""

import math
from dataclasses import replace
from itertools import product

from calcs.engine.formulas.expression import Literal, walk
from calcs.verify.diagnosis.misremembered import replaced
from calcs.verify.entries import Entry
from calcs.verify.matching.numbers import Powers, as_typed, powers_of
from calcs.verify.matching.structure import Matcher
from calcs.verify.results import Cause
from calcs.verify.slips import power_of_ten
from calcs.verify.trace import Point


def _exponents(powers: Powers) -> set[int]:
    """Of the sizes of the units in use: N, kN or MN with mm or m, and cm for a section's properties."""
    force, length = powers
    lengths = (0, 3) if force else (0, 1, 3)
    return {round(force * one + length * other) for one, other in product((0, 3, 6), lengths)}


def out_of_scale(matcher: Matcher, entry: Entry, point: Point, expected: float) -> Cause | None:
    """As 643.4 for an area of 6434 mm², which is in no unit at all."""
    scales, working, found = matcher.scales, entry.working, dict[str, Cause]()
    if working is None or scales.system not in (None, "SI"):
        return None
    numbers = dict.fromkeys(own for own in walk(working) if isinstance(own, Literal))
    operands = [matcher.trace.points[own] for own in matcher.trace.feeding(point.name) if own != point.name]
    for node in (own for own in numbers if not scales.is_conversion(own.number)):
        typed, meant = as_typed(node), []
        for operand in operands:
            magnitude, powers = matcher.numbers[0][operand.name], powers_of(operand.value.unit)
            if scales.stands_for(typed, magnitude, powers, exact=True):
                size = round(math.log10(scales.nearest(typed.number, magnitude, powers)))
                meant.append((operand, sorted((own - size for own in _exponents(powers)), key=abs)))
        for operand, shifts in meant[:1] if all(shifts[0] for _, shifts in meant) else ():
            for shift in shifts[:2]:
                mended = replaced(working, node, Literal(f"{node.number / 10.0**shift:.10g}"))
                if _gives(replace(entry, working=mended), expected):
                    cause = Cause("power_of_ten", operand.name, power_of_ten(operand.symbol, shift))
                    found.setdefault(operand.name, cause)
    return next(iter(found.values())) if len(found) == 1 else None


def _gives(entry: Entry, expected: float) -> bool:
    """Give or take the thousands that turn N into kN."""
    thousands = math.log(abs(entry.bare * entry.quantity.unit.factor / expected), 1000) if expected else 0.5
    return abs(thousands - round(thousands)) < 0.003
