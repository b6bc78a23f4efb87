"""The typical slips of a calculation. Diagnosis, its measurement and multiple-choice options all use them."""

import math
import re
from collections.abc import Callable, Iterator
from dataclasses import dataclass, field, replace
from itertools import islice

from calcs.engine.display import shown_unit
from calcs.engine.formulas.dimensions import TRIGONOMETRIC, unit_of
from calcs.engine.formulas.evaluate import compiled
from calcs.engine.formulas.expression import (
    Addition,
    Call,
    Literal,
    Multiplication,
    Negated,
    Node,
    Power,
    Quotient,
    Relation,
    Variable,
    plain_text,
    substitute,
    unbracketed,
)
from calcs.engine.overrides import Override
from calcs.engine.steps import Value
from calcs.engine.text import Formula, Message, say
from calcs.engine.units import ONE, parse_unit
from calcs.running.jobs import Job
from calcs.running.settings import Settings
from calcs.verify.confusions import look_alikes, other_curves, other_factors
from calcs.verify.digits import is_short, place_of, swaps, system_of, to_place
from calcs.verify.placing.targets import find_target
from calcs.verify.trace import UNWORKABLE, Numbers, Point, Trace, qualified

MISREADINGS = ("extrapolated", "strength", "area", "partial_factor", "axis", "curve", "hole", "modulus")
"""Slips of understanding, which are few at any step."""
OMISSIONS = ("dropped_factor", "wrong_limit", "dropped_power", "dropped_term")
MISCOPIES = ("swapped_digits", "power_of_ten", "unit_mix")
KINDS = (*MISREADINGS, *OMISSIONS, *MISCOPIES)

_MIXED_UNITS = (
    ("mm", "in"),
    ("in", "ft"),
    ("m", "ft"),
    ("kN", "tf"),
    ("kN", "kip"),
    ("MPa", "ksi"),
    ("kN*m", "kip*ft"),
    ("kip*in", "kip*ft"),
    ("MPa", "kgf/cm2"),
    ("deg", "rad"),
)
_NO_AXES = {
    "phi|Omega": ("partial_factor", "verify.cause_partial_factor"),
    "R_n_[uy]": ("wrong_limit", "verify.cause_other_value"),
    "alpha": ("curve", "verify.cause_curve_of_axis"),
}
_MOST_TERMS = 80
_UNITY = Literal("1")


@dataclass(frozen=True)
class Slip:
    kind: str
    where: str
    """The full name of the value that goes wrong."""
    text: Message
    wrong: Callable[[float, Numbers], float] = field(repr=False)
    """The wrong magnitude, from the right one and the values before it."""
    numbers: Numbers = field(repr=False)

    @property
    def reported_kind(self) -> str:
        """phi_t_y for phi_t_u ranks as an `axis` slip among the options of a question, and is none."""
        keys = (self.text.key, getattr(self.text.parameters.get("cause"), "key", ""))
        return next((kind for kind, key in _NO_AXES.values() if key in keys), self.kind)

    def override(self) -> Override:
        """An override that commits the slip, good for one run."""
        numbers = dict(self.numbers)

        def commit(name: str, value: Value) -> Value:
            if name == self.where:
                value = replace(value, magnitude=self.wrong(value.magnitude, numbers))
            numbers[name] = value.magnitude
            return value

        return commit


Found = Iterator[tuple[str, Message, Callable[[float, Numbers], float]]]


def typical_slips(job: Job, settings: Settings, target: str | None = None) -> list[Slip]:
    """Every slip that changes a value, or those that feed `target`; slips of understanding come first."""
    trace, system = Trace.of(job), system_of(job, settings)
    distances = dict.fromkeys(trace.points, 0)
    if target is not None:
        point = find_target(trace, target)
        distances = trace.extended([point]).feeding(point.name)
    slips = [slip for name in distances if name in trace.points for slip in slips_at(trace, name, system)]
    return sorted(slips, key=lambda slip: (KINDS.index(slip.kind), distances[slip.where]))


def slips_at(trace: Trace, name: str, system: str | None) -> Iterator[Slip]:
    """The slips that can be made in one step. Of two with the same result, the first is kept."""
    point = trace.points[name]
    right = point.value.magnitude
    results = [right]
    for kind, text, wrong in (*_misreadings(trace, point), *_omissions(point), *_miscopies(point, system)):
        try:
            result = wrong(right, trace.numbers)
        except UNWORKABLE:
            continue
        if result and not any(math.isclose(result, other, rel_tol=1e-6) for other in results):
            results.append(result)
            yield Slip(kind, name, text, wrong, trace.numbers)


def by_formula(formula: Node, point: Point) -> Callable[[float, Numbers], float]:
    work = compiled(qualified(formula, point.prefix))
    return lambda right, numbers: work(numbers)


def times(factor: float) -> Callable[[float, Numbers], float]:
    return lambda right, numbers: right * factor


def fixed(magnitude: float) -> Callable[[float, Numbers], float]:
    return lambda right, numbers: magnitude


def _misreadings(trace: Trace, point: Point) -> Found:
    """Another symbol or table value in place of this step's own, or of one of its operands."""
    here = point.symbol
    for used in (point, *(trace.points[name] for name in point.operands if name in trace.points)):
        symbol, magnitude = used.value.name, used.value.magnitude
        others: list[tuple[str, object, Node]] = []
        for kind, name in look_alikes(symbol):
            other = trace.points.get(used.prefix + name)
            alike = other is not None and other.value.unit.dimension == used.value.unit.dimension
            if other is not None and alike and point.name not in trace.feeding(other.name):
                others.append((kind, Formula(name), Variable(name, other.value.unit)))
        if used.value.unit is ONE and used.formula is None:
            others += [
                ("partial_factor", own, Literal(repr(own))) for own in other_factors(symbol, magnitude)
            ]
            others += [("curve", c, Literal(repr(own))) for c, own in other_curves(symbol, magnitude).items()]
        for kind, shown, node in others:
            formula = (
                node if used is point or point.formula is None else substitute(point.formula, {symbol: node})
            )
            keys = [key for head, (_, key) in _NO_AXES.items() if kind == "axis" and re.match(head, symbol)]
            text = say(keys[0] if keys else "verify.cause_" + kind, used=shown, right=Formula(symbol))
            if used is not point:
                text = say("verify.in_step", cause=text, name=here)
            yield kind, text, by_formula(formula, point)


def _omissions(point: Point) -> Found:
    return ((kind, text, by_formula(formula, point)) for kind, text, formula in with_omissions(point))


def with_omissions(point: Point) -> Iterator[tuple[str, Message, Node]]:
    """A step's formula with each of its parts left out."""
    if point.formula is None or len(point.operands) > _MOST_TERMS:
        return
    for kind, part, formula in islice(_variants(point.formula), _MOST_TERMS):
        cause = say("verify.cause_" + kind, part=Formula(plain_text(part)))
        text = say("verify.in_step", cause=cause, name=point.symbol)
        yield "unit_mix" if kind == "radians" else kind, text, formula


def _variants(node: Node) -> Iterator[tuple[str, Node, Node]]:
    """Each way to get one part of a formula wrong: the kind, the part concerned, and the formula as used."""
    yield from _own_variants(node)
    for index, argument in enumerate(node.args):
        label = node.label if isinstance(node, Call) else ""
        if label != "interp" and (label != "if" or index):
            for kind, part, changed in _variants(argument):
                yield kind, part, node.rebuilt(*node.args[:index], changed, *node.args[index + 1 :])


def _own_variants(node: Node) -> Iterator[tuple[str, Node, Node]]:
    parts = node.args
    if isinstance(node, Multiplication | Quotient):
        for index, part in enumerate(parts):
            if isinstance(part, Literal | Variable) and unit_of(part) is ONE:
                yield "dropped_factor", part, node.rebuilt(*parts[:index], _UNITY, *parts[index + 1 :])
    elif isinstance(node, Addition):
        for index, part in enumerate(parts[1:], 1):
            term = part.args[0] if isinstance(part, Negated) else part
            yield "dropped_term", term, Addition(*parts[:index], *parts[index + 1 :])
    elif isinstance(node, Power) or (isinstance(node, Call) and node.label == "sqrt"):
        # The hand leaves the bare number as it is, and still writes the unit that the power would give.
        unit = unit_of(parts[0])
        one = _UNITY if unit.dimension == ONE.dimension else Literal("1", unit)
        yield "dropped_power", node, Multiplication(Quotient(parts[0], one), node.rebuilt(one, *parts[1:]))
    elif isinstance(node, Call) and node.label in ("min", "max"):
        yield from (("wrong_limit", unbracketed(part), part) for part in parts)
    elif isinstance(node, Call) and node.label in TRIGONOMETRIC:
        yield "radians", node, node.rebuilt(Multiplication(parts[0], Literal(repr(180 / math.pi))))
    elif isinstance(node, Call) and node.label == "interp":
        for x_1, y_1, x_2, y_2 in (parts[1:5], parts[-4:]):
            slope = Quotient(Addition(y_2, Negated(y_1)), Addition(x_2, Negated(x_1)))
            line = Addition(y_1, Multiplication(Addition(parts[0], Negated(x_1)), slope))
            beyond = _outside(parts[0], x_1 if x_1 is parts[1] else None, x_2 if x_2 is parts[-2] else None)
            yield "extrapolated", parts[0], Call("if", beyond, line, node)


def _outside(x: Node, least: Node | None, most: Node | None) -> Node:
    ends = [Relation(sign, x, end) for sign, end in (("<", least), (">", most)) if end is not None]
    return Call("or", *ends)


def _miscopies(point: Point, system: str | None) -> Found:
    value, name = point.value, point.symbol
    unit = shown_unit(value.unit, system)
    number = value.magnitude / unit.factor
    # A count, or a factor of one figure, is not miscopied.
    if unit is ONE and is_short(number, 1):
        return

    def written(own: float) -> Value:
        return Value("", float(f"{own:.12g}") * unit.factor, unit, "hand")

    for figures in (3,) if is_short(number, 3) else (3, 4):
        place = place_of(number, figures)
        if is_short(number, 2):
            place = max(place, min(place_of(number, 2), 1.0))
        for swapped in swaps(number, place):
            right = written(to_place(number, place))
            text = say("verify.cause_swapped_digits", name=name, used=written(swapped), right=right)
            yield "swapped_digits", text, times(swapped / number)
    for power in (1, -1, 2, -2, 3, -3):
        yield "power_of_ten", power_of_ten(name, power), times(10.0**power)
    for pair in _MIXED_UNITS:
        for first, second in (map(parse_unit, pair), map(parse_unit, pair[::-1])):
            if second is unit or (second.dimension == unit.dimension and second.factor == unit.factor):
                text = say("verify.cause_unit_mix", name=name, used=first.text, right=second.text)
                yield "unit_mix", text, times(second.factor / first.factor)


def power_of_ten(name: object, power: int) -> Message:
    key = "verify.cause_too_large" if power > 0 else "verify.cause_too_small"
    return say(key, name=name, factor=Formula(f"10^{abs(power)}" if abs(power) > 1 else "10"))
