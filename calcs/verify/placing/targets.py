"""Which value a key of `hand` names."""

import re

from calcs.engine.binding import bind
from calcs.engine.display import fitting_unit
from calcs.engine.formulas.dimensions import unit_of
from calcs.engine.formulas.evaluate import compiled
from calcs.engine.formulas.expression import Call, Node, Quotient, Variable, names, plain_text
from calcs.engine.formulas.parser import parse
from calcs.engine.steps import Calculation, Value
from calcs.engine.units import ONE
from calcs.errors import InputError, suggestion
from calcs.verify.trace import Point, Trace, prefix_of

_RESISTANCE = re.compile(r"\w+_Rd(_\w+)?|(phi_)?[PRMVT]_n[xy]?(_\w+)?")
_DEMAND = re.compile(r"\w+_Ed(_\w+)?|[PMVT]_[ua][xy]?")


def is_resistance(point: Point) -> bool:
    return bool(_RESISTANCE.fullmatch(point.value.name))


def is_demand(point: Point) -> bool:
    return bool(_DEMAND.fullmatch(point.value.name))


def is_demand_over_resistance(point: Point) -> bool:
    formula = point.formula
    if not isinstance(formula, Quotient) or "/" not in point.value.name:
        return is_ratio(point)
    return bool(_DEMAND.fullmatch(str(formula.args[0])) and _RESISTANCE.fullmatch(str(formula.args[1])))


def is_ratio(point: Point) -> bool:
    """Whether a value is the ratio of a check, or the greatest of them."""
    return point.value.name.partition("_")[0] == "utilisation"


def find_target(trace: Trace, key: str) -> Point:
    """A value by name or alias, `utilisation`, or a formula of values such as N_Ed/N_c_Rd."""
    parts = {prefix_of(part, trace.calculation): part for part in trace.calculation.walk()}
    for prefix in sorted((own for own in parts if key.startswith(own)), key=len, reverse=True):
        part, name = parts[prefix], key.removeprefix(prefix).strip()
        name = name if name in part.values else re.sub("^utilization", "utilisation", name)
        if name in part.values:
            return trace.points[prefix + part.values[name].name]
        if prefix + name in trace.points:
            return trace.points[prefix + name]
        if name == "utilisation":
            return _greatest_ratio(trace, prefix, part)
        if re.search(r"[-+*/^(×÷·]", name):
            return _formula(trace, prefix, name)
    raise _unknown(key, trace)


def _unknown(name: str, trace: Trace) -> InputError:
    whole = trace.calculation
    known = [prefix_of(part, whole) + own for part in whole.walk() for own in part.values]
    known += ["utilisation"] if whole.utilisation is not None else []
    return InputError(f"'{name}' is not a value of {whole.id}", suggestion(name, known))


def _greatest_ratio(trace: Trace, prefix: str, part: Calculation) -> Point:
    ratios = [
        Variable(name.removeprefix(prefix), ONE)
        for name, point in trace.points.items()
        if name.startswith(prefix) and is_ratio(point) and point.value.name != "utilisation"
    ]
    if part.utilisation is None:
        raise InputError(f"{part.id} has no utilisation", "give it a load or a check, or remove this entry")
    formula = Call("max", *ratios) if len(ratios) > 1 else ratios[0]
    return Point(prefix, Value("utilisation", part.utilisation, ONE), formula)


def _formula(trace: Trace, prefix: str, text: str) -> Point:
    node: Node = parse(text)
    if not names(node):
        raise _unknown(text, trace)
    values = {}
    for name in names(node):
        point = find_target(trace, prefix + name)
        if point.name not in trace.points:
            raise InputError(f"'{name}' cannot stand in a formula", "name the ratio of one check")
        values[name] = Value(point.name.removeprefix(prefix), point.value.magnitude, point.value.unit)
    formula, operands = bind(node, values, {})
    spelling = plain_text(formula)
    for point in trace.points.values():
        same = point.prefix == prefix and point.formula is not None and plain_text(point.formula) == spelling
        if same and (is_ratio(point) or point.aside):
            return point
    unit = unit_of(formula)
    magnitude = compiled(formula)({name: value.magnitude for name, value in operands.items()})
    return Point(prefix, Value(spelling, magnitude, fitting_unit(unit, magnitude)), formula)
