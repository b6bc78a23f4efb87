"""Values that one name may stand for: those of another axis, case, path, ply or bolt."""

import math
import re
from collections.abc import Iterator

from calcs.verify.notation.spelling import folded
from calcs.verify.placing.claims import stem_of
from calcs.verify.routes import is_choice
from calcs.verify.trace import Point, Trace

_REDUCED = {"net", "eff", "N", "V"}


def relatives(trace: Trace, point: Point) -> Iterator[Point]:
    """The other values with its symbol and its dimension."""
    for own in trace.points.values():
        alike = own.value.unit.dimension == point.value.unit.dimension
        if alike and own.name != point.name and _symbol(own) == _symbol(point):
            yield own


def _symbol(point: Point) -> list[str]:
    """Its letter, and what tells a load from a resistance and a nominal value from a factored one."""
    return re.findall("^phi_[a-z](?=_n)|^[^_]+|_ed(?![a-z])|_over_omega", point.value.name.lower())


def is_twin(one: Point, other: Point) -> bool:
    """As a square tube's two axes are."""
    same = stem_of(one) == stem_of(other)
    return same and math.isclose(one.value.magnitude, other.value.magnitude, rel_tol=1e-6)


def is_case_of(point: Point, chosen: Point) -> bool:
    """Neither the other axis nor a term of its minimum, since taking one of those is a mistake."""
    rival = is_choice(chosen.formula) or point.name in chosen.operands
    return not rival and stem_of(point) != stem_of(chosen)


def is_enumerated(trace: Trace, point: Point) -> bool:
    """One of several steps that the calc numbers in an order of its own, unlike the standard's k_1."""
    match = re.fullmatch(r"(.+_.+_)\d+", point.name)
    return match is not None and not point.stated and all(match[1] + own in trace.points for own in "12")


def is_overridden(trace: Trace, point: Point) -> bool:
    """An input whose cases are all given, as L is beside L_y and L_z."""
    cases = [
        own for own in relatives(trace, point) if re.fullmatch(re.escape(point.name) + "_c?[xyzuv]", own.name)
    ]
    return point.stated and len(cases) > 1 and all(point.name not in own.operands for own in cases)


def denies(typed: str, meant: Point, other: Point) -> bool:
    """The name has a subscript that makes a resistance or an area smaller, and the other value has none."""
    own, others = (set(point.value.name.split("_")[1:]) for point in (meant, other))
    return any(word in folded(typed)[1:] for word in (own - others) & _REDUCED)
