"""A table value as it is on another row: of another grade, bolt, section, support or moment diagram."""

import math
import re
from collections.abc import Iterator, Mapping
from contextlib import suppress
from dataclasses import dataclass, replace

from calcs.codes.aisc360.compression.factors import RECOMMENDED
from calcs.codes.en1993.bending.lateral.clauses import C_1_BY_PSI, C_1_OF_LOAD, K_C_OF_DIAGRAM
from calcs.codes.en1993.connection.input import SLIP_FACTORS
from calcs.engine.steps import Value
from calcs.engine.text import Formula, Message, say
from calcs.engine.units import ONE, parse_unit
from calcs.errors import InputError
from calcs.steel.bolts import BOLT_GRADES
from calcs.steel.catalogue import family
from calcs.steel.grades import KSI, find_grade
from calcs.verify.confusions import IMPERFECTION_FACTORS, other_curves
from calcs.verify.sections import property_of, section_of
from calcs.verify.trace import Point, Trace

_GRADES = (
    ("S235", "S275", "S355"),
    ("S355", "S420", "S460", "S450"),
    ("A36", "A992", "A572-50"),
    ("A500-B", "A500-C", "A53-B", "A36", "A992"),
    ("ST37", "ST52"),
)
_ROWS = {
    # EN 1993-1-8 Tables 4.1, 3.4, 3.6 and 3.7; ISO 898-1
    "beta_w": (0.8, 0.85, 0.9, 1.0),
    "alpha_v": (0.5, 0.6),
    "k_s": (0.85, 1.0),
    "mu": tuple(sorted(SLIP_FACTORS.values())),
    "A_s": (84.3, 157.0, 245.0, 303.0, 353.0, 459.0, 561.0),
    # AISC 360 J4.3, and Table D3.1
    "U_bs": (0.5, 1.0),
    "U_8": (0.6, 0.8),
    "U_7": (0.7, 0.85, 0.9),
    "F_EXX": tuple(own * KSI for own in (60, 70, 80)),
}
_IDEAL = {0.65: 0.5, 0.8: 0.7, 1.2: 1.0, 2.1: 2.0}
"""AISC 360 Table C-A-7.1: the theoretical K, by the recommended one."""
_DIAGRAMS = {
    "C_1": (*C_1_OF_LOAD.values(), *C_1_BY_PSI.values()),
    "k_c": (1.0, *K_C_OF_DIAGRAM.values()),
    # AISC Manual Table 3-1
    "C_b": (1.0, 1.14, 1.3, 1.32, 1.67),
    r"C_m([xyz]|LT)": (1.0, 0.9, 0.95, 0.6, 0.4),
    r"psi_[yz]": (1.0,),
}
_STRESSES = {
    # AISC 360 Table J3.2, in ksi
    "F_nv": {"A325-N": 54, "A325-X": 68, "A490-N": 68, "A490-X": 84},
    "F_nt": {"A325": 90, "A490": 113},
}
_GENERAL_CASE = {"lambda_bar_LT_0": 0.2, "beta_LT": 1.0}
"""EN 1993-1-1 6.3.2.2, which has them as constants."""
_SHEAR_MODULI = (81000.0, 11200 * KSI)
_REDUCTION = re.compile(r"U|chi(_[yz]|_LT)?")


@dataclass(frozen=True)
class StandIn:
    kind: str
    text: Message
    magnitude: float
    reworked: bool = False
    """It is the value by another formula, and not another value."""


def other_rows(trace: Trace, point: Point, numbers: Mapping[str, float]) -> Iterator[StandIn]:
    """`numbers` are the hand's values."""
    for kind, key, used, magnitude in (
        *_factors(point),
        *_bolts(trace, point, numbers),
        *_catalogues(trace, point, numbers),
    ):
        yield StandIn(kind, say("verify.cause_" + key, used=used, right=point.symbol), magnitude)
    for curve, factor in other_curves(point.value.name, point.value.magnitude).items():
        right = next(own for own, alpha in IMPERFECTION_FACTORS.items() if alpha == point.value.magnitude)
        yield StandIn("curve", say("verify.cause_other_curve", used=curve, right=right), factor)


Found = Iterator[tuple[str, str, object, float]]
"""The kind, its message, how the row is named, and the magnitude."""


def _like(point: Point, magnitude: float) -> Value:
    return replace(point.value, magnitude=magnitude)


def _factors(point: Point) -> Found:
    symbol, factor = point.value.name, point.value.magnitude
    if point.value.unit is not ONE:
        return
    if re.fullmatch("K(_[xyz])?", symbol):
        for own in (*filter(None, [_IDEAL.get(factor)]), *RECOMMENDED.values(), *_IDEAL.values()):
            yield "length", "ideal_ends" if own == _IDEAL.get(factor) else "ends", f"{own:g}", own
    for pattern, row in _DIAGRAMS.items():
        for own in row if re.fullmatch(pattern, symbol) else ():
            yield "diagram", "diagram", f"{own:g}", own
    if symbol.startswith("psi_") and point.formula is not None:
        yield "diagram", "curvature", "", -factor
    if symbol in _GENERAL_CASE:
        yield "table_row", "general_case", f"{_GENERAL_CASE[symbol]:g}", _GENERAL_CASE[symbol]
    if _REDUCTION.fullmatch(symbol):
        yield "dropped_factor", "no_reduction", "", 1.0
    if symbol == "U":
        yield from (("table_row", "table_row", f"{own:g}", own) for own in (*_ROWS["U_8"], *_ROWS["U_7"]))


def _bolts(trace: Trace, point: Point, numbers: Mapping[str, float]) -> Found:
    symbol, magnitude = point.value.name, point.value.magnitude
    if symbol == "A_s" and point.value.origin == "table" and point.prefix + "d" in numbers:
        yield "threads", "threads", Formula("pi*d^2/4"), math.pi * numbers[point.prefix + "d"] ** 2 / 4
    elif symbol == "f_ub":
        metric = [own for own in BOLT_GRADES if own.system == "ISO"]
        for own in (own for own in metric if own.f_ub == magnitude and own.f_yb):
            yield "strength", "strength", Formula("f_yb"), own.f_yb or 0.0
        yield from (("grade", "bolt_grade", own.name, own.f_ub) for own in metric)
    elif symbol == "T_b":
        # Table J3.1 gives 0.7 of the tensile strength, 120 or 150 ksi, to a whole kip or kN.
        for grade, share in (("A490", 1.25), ("A325", 0.8)):
            unit = parse_unit("kip" if trace.job.basis.code != "Mabhas10" else "kN").factor
            yield "grade", "bolt_grade", grade, round(share * magnitude / unit) * unit
    elif symbol in _STRESSES:
        row = _STRESSES[symbol]
        # 68 ksi stands in two rows, so the other threads of either bolt come before another grade.
        grades = {name[:4] for name, stress in row.items() if stress == round(magnitude / KSI)}
        for name in sorted(row, key=lambda name: name[:4] not in grades) if grades else ():
            stress = row[name] * KSI
            if name[:4] in grades:
                yield "threads", "threads", Value("", stress, parse_unit("ksi"), "hand"), stress
            else:
                yield "grade", "bolt_grade", name, stress
        for stress in _STRESSES["F_nt"].values() if symbol == "F_nv" and grades else ():
            yield "strength", "strength", Formula("F_nt"), stress * KSI
    elif symbol == "a" and point.prefix + "f_vw_d" in numbers:
        for text, factor in (
            ("sqrt(2)*a", 2**0.5),
            ("a/0.7", 1 / 0.7),
            ("a/sqrt(2)", 0.5**0.5),
            ("0.7*a", 0.7),
        ):
            yield "leg", "leg", Formula(text), factor * magnitude


def _catalogues(trace: Trace, point: Point, numbers: Mapping[str, float]) -> Found:
    """Another grade or thickness in the table of strengths, or the section on the next row."""
    section, symbol, magnitude = section_of(trace), point.value.name, point.value.magnitude
    if point.value.origin != "table" or point.prefix:
        return
    row = _ROWS.get(symbol, ())
    for at in (index for index, own in enumerate(row) if math.isclose(own, magnitude)):
        near = row[max(at - 1, 0) : at + 2] if len(row) > 4 else row
        yield from (("table_row", "table_row", _like(point, own), own) for own in near)
    if symbol == "E":
        yield from (("other_value", "other_value", Formula("G"), own) for own in _SHEAR_MODULI)
    with suppress(InputError, KeyError):
        if re.fullmatch("[fF]_[yu]", symbol):
            yield from _strengths(trace, point, numbers["t"] if section is None else section.t_max)
        elif section and property_of(trace, section, symbol) and section.count == 1:
            rows = family(
                re.sub(r"(?<=\d)x[\d./]+$", "", section.name) if "x" in section.name else section.family
            )
            index = [own.name for own in rows].index(section.name) if section in rows else None
            # The rows of an angle or a tube differ only in their thickness.
            reach = 1 if section.shape == "I" else 2
            for other in () if index is None else rows[max(index - reach, 0) : index + reach + 1]:
                yield "table_row", "table_row", other.name, property_of(trace, other, symbol) or 0.0


def _strengths(trace: Trace, point: Point, t: float) -> Found:
    own, usual = find_grade(trace.calculation.facts["steel"]), trace.job.basis.annex == "UK"
    section, field = section_of(trace), point.value.name.lower()
    thinnest = getattr(own.strength(1.0, section, product_standard=usual), field)
    yield "table_row", "table_row", _like(point, thinnest), thinnest
    grades = next((group for group in _GRADES if own.base in group), (own.base,))
    for name in sorted(grades, key=lambda name: name != own.base):
        for product in (usual, not usual):
            with suppress(InputError):
                strength = getattr(find_grade(name).strength(t, section, product_standard=product), field)
                if name == own.base:
                    yield "table_row", "table_row", _like(point, strength), strength
                else:
                    yield "grade", "grade", name, strength
    if own.system == "EN" and field == "f_u" and own.base in _GRADES[0]:
        # EN 1993-1-1 Table 3.1 had 510 MPa before its corrigendum of 2009, and many books still do.
        if own.base == "S355":
            yield "table_row", "table_row", _like(point, 510.0), 510.0
        else:
            yield "grade", "grade", "S355", 510.0
