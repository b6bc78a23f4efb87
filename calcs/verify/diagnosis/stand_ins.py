"""What a wrong number may be: another property, row, load case, count or unit than the one that belongs."""

import re
from collections.abc import Iterator, Mapping
from contextlib import suppress

from calcs.engine.formulas.evaluate import compiled
from calcs.engine.formulas.expression import plain_text
from calcs.engine.text import Formula, say
from calcs.engine.units import ONE, parse_unit
from calcs.steel.bolts import largest_bolt_in
from calcs.verify.confusions import look_alikes, other_factors
from calcs.verify.diagnosis.misremembered import COUNT, HOLE, LOAD, known_errors
from calcs.verify.diagnosis.tables import StandIn, other_rows
from calcs.verify.routes import is_choice
from calcs.verify.sections import section_of
from calcs.verify.trace import UNWORKABLE, Point, Trace, qualified

COMMON = (
    *("formula", "curve", "partial_factor", "strength", "area", "allowance", "hole", "modulus", "axis"),
    *("load_case", "count", "thickness", "branch", "threads", "leg", "unworked"),
)
"""Kinds that have few members at any step. The others fit by chance more often."""

_LENGTH_FACTORS = (0.5, 0.7, 2.0, 0.65, 0.8, 0.85)
_LOAD_FACTORS = {"Q": (1.5,), "L": (1.6,)}
"""On an imposed load, which a deflection takes without one."""
_FACTORS = {r"phi(_[a-z_]+)?": (0.75, 0.9), "phi_(c|b|t_y)": (0.85,), r"Omega(_\w+)?": (1.67, 2.0, 1.5)}
_CONFUSED = {
    "thickness": {"t_w": ("t_f",), "t_f": ("t_w",), "t": ("t_g", "t_p"), "t_[gp]": ("t",)},
    "strength": {
        "f_u": ("f_ub",),
        "f_ub": ("f_u",),
        "F_EXX": ("F_u", "F_y"),
        "F_nv": ("F_nt",),
        "F_nt": ("F_nv",),
    },
    "bolt": {"d": ("d_0",), "d_b": ("d_h", "d_n", "D")},
    "other_value": {
        r"chi_(\w+)": (r"lambda_bar_\1", r"Phi_\1"),
        r"N_b_Rd(_\w)?": ("N_c_Rd",),
        "M_b_Rd": ("M_c_y_Rd",),
        "G": ("E",),
        "n_s": ("n_b",),
        r"([ep])_1": (r"\1_2",),
        r"([ep])_2": (r"\1_1",),
        "L_p": ("L_r",),
        "L_r": ("L_p",),
    },
}
"""By the cause's message, then by symbol: what is used in its place."""


def stand_ins(trace: Trace, point: Point, numbers: Mapping[str, float]) -> Iterator[StandIn]:
    """For one value, the likeliest first. `numbers` are the hand's values."""
    for own in _stand_ins(trace, point, numbers):
        if own.magnitude and abs(own.magnitude - numbers[point.name]) > 1e-6 * abs(own.magnitude):
            yield own


def by_known_errors(trace: Trace, point: Point, numbers: Mapping[str, float]) -> Iterator[StandIn]:
    for kind, text, formula in known_errors(trace, point):
        with suppress(*UNWORKABLE):
            yield StandIn(
                kind, text, compiled(qualified(formula, point.prefix))(numbers), kind != "allowance"
            )


def _stand_ins(trace: Trace, point: Point, numbers: Mapping[str, float]) -> Iterator[StandIn]:
    yield from by_known_errors(trace, point, numbers)
    for source in (_factors, _counts, _look_alikes, _centroids, _holes, _loads):
        yield from _worded(source(trace, point, numbers), point)
    yield from other_rows(trace, point, numbers)
    for source in (_lengths, _unworked):
        yield from _worded(source(trace, point, numbers), point)


Found = Iterator[tuple[str, object, float]]


def _worded(found: Found, point: Point) -> Iterator[StandIn]:
    for key, used, magnitude in found:
        text = say("verify.cause_" + key, used=used, right=point.symbol)
        yield StandIn("hole" if key == "bolt" else key, text, magnitude)


def _factors(trace: Trace, point: Point, numbers: Mapping[str, float]) -> Found:
    if point.value.unit is ONE and point.formula is None:
        name, factor = point.value.name, point.value.magnitude
        more = [own for key, row in _FACTORS.items() if re.fullmatch(key, name) for own in row]
        for own in dict.fromkeys((*other_factors(name, factor), *(more if factor in (*more, 1) else ()))):
            yield "partial_factor", own, own


def _look_alikes(trace: Trace, point: Point, numbers: Mapping[str, float]) -> Found:
    symbol = point.value.name
    more = [
        (kind, match.expand(other))
        for kind, table in _CONFUSED.items()
        for pattern, others in table.items()
        if (match := re.fullmatch(pattern, symbol))
        for other in others
    ]
    for kind, name in (
        () if re.match("alpha|phi_[a-z]|Omega|R_n_[uy]", symbol) else (*look_alikes(symbol), *more)
    ):
        other = trace.points.get(point.prefix + name)
        if other is not None and other.value.unit.dimension == point.value.unit.dimension:
            yield kind, other.symbol, numbers[other.name]


def _holes(trace: Trace, point: Point, numbers: Mapping[str, float]) -> Found:
    if not HOLE.fullmatch(point.value.name):
        return
    hole = numbers.get(point.prefix + "d_h", point.value.magnitude)
    bolts = [numbers.get(point.prefix + own, 0.0) for own in ("d_b", "d")]
    bolt = next((own for own in bolts if 0 < hole - own < 7), None) or largest_bolt_in(hole).d
    yield "hole", Formula("d" if point.value.name == "d_0" else "d_b"), bolt
    yield "allowance", Formula("d_h"), hole


def in_feet(point: Point, magnitude: float) -> Iterator[StandIn]:
    """A length or a load per foot, put into working that is in inches."""
    for used, right in (("ft", "in"), ("kip/ft", "kip/in")):
        first, second = parse_unit(used), parse_unit(right)
        if first.dimension == point.value.unit.dimension and re.match("[Lw]", point.value.name):
            text = say("verify.cause_unit_mix", name=point.symbol, used=used, right=right)
            yield StandIn("unit_mix", text, magnitude * second.factor / first.factor)


def _unworked(trace: Trace, point: Point, numbers: Mapping[str, float]) -> Found:
    """What a value is made from, in its place: the overall length for the effective one, d for r = d/2."""
    dimension, formula = point.value.unit.dimension, point.formula
    if formula is None or is_choice(formula) or dimension == ONE.dimension or "sqrt" in plain_text(formula):
        return
    operands = [trace.points[own] for own in point.operands if own in trace.points]
    alike = [own for own in operands if own.value.unit.dimension == dimension]
    # P_n for phi*P_n is a dropped factor, and is named as one.
    if alike and not (len(operands) == 2 and any(own.value.unit is ONE for own in operands)):
        yield "unworked", alike[0].symbol, numbers[alike[0].name]


def _centroids(trace: Trace, point: Point, numbers: Mapping[str, float]) -> Found:
    if point.value.name == "x_bar" and (section := section_of(trace)) and section.shape == "angle":
        other = max(section.y_c, section.z_c, key=lambda own: abs(own - point.value.magnitude))
        yield "axis", Formula("y_bar"), other


def _loads(trace: Trace, point: Point, numbers: Mapping[str, float]) -> Found:
    if (load := LOAD.fullmatch(point.value.name)) is None:
        return
    kin = [
        own
        for own in trace.points.values()
        if own.prefix == point.prefix and (other := LOAD.fullmatch(own.value.name)) and other[1] == load[1]
    ]
    yield from (("load_case", own.symbol, numbers[own.name]) for own in kin)
    for factor in _LOAD_FACTORS.get(load[2], ()):
        yield "load_case", Formula(f"{factor:g}*{point.value.name}"), factor * numbers[point.name]
    if len(cases := [own for own in kin if own.stated and own.value.name[2:] in "GQDLSW"]) > 1:
        total = Formula("+".join(own.value.name for own in cases))
        yield "load_case", total, sum(numbers[own.name] for own in cases)


def _counts(trace: Trace, point: Point, numbers: Mapping[str, float]) -> Found:
    count = point.value.magnitude
    if COUNT.fullmatch(point.value.name) and point.value.unit is ONE and count % 1 == 0:
        yield from (("count", int(own), own) for own in (count - 1, count + 1))
        if point.value.name in ("n_2", "n_l"):
            along = numbers.get(point.prefix + ("n_1" if point.value.name == "n_2" else "n_b"), 0.0)
            yield from (("count", int(own), own) for own in (along, along * count))


def _lengths(trace: Trace, point: Point, numbers: Mapping[str, float]) -> Found:
    buckles = any(point.prefix + own in numbers for own in ("lambda_y", "lambda_bar_y"))
    if buckles and re.fullmatch(r"L(_c?[xyzuv])?", point.value.name):
        whole, own = numbers.get(point.prefix + "L", 0.0), numbers[point.name]
        for factor in (1.0, *_LENGTH_FACTORS):
            yield "length", Formula("L" if factor == 1 else f"{factor:g}*L"), factor * whole
        for factor in _LENGTH_FACTORS if point.formula is None else ():
            yield "length", Formula(f"{factor:g}*{point.value.name}"), factor * own
        # The length that was given may be the effective one already.
        for factor in _LENGTH_FACTORS:
            yield "length", Formula(f"L/{factor:g}"), whole / factor
            yield "length", Formula(f"{point.value.name}/{factor:g}"), own / factor
    elif point.value.name in ("L_LT", "L_b"):
        yield "length", Formula(f"{point.value.name}/2"), numbers[point.name] / 2
        yield "length", Formula("L"), numbers.get(point.prefix + "L", 0.0)
