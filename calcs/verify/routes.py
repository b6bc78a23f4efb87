"""Other ways to a value than the calc's own, which a hand may rightly take."""

import math
import re
from collections.abc import Collection, Iterable, Iterator, Mapping
from contextlib import suppress
from dataclasses import replace

from calcs.engine.formulas.evaluate import compiled
from calcs.engine.formulas.expression import Call, Node, Variable, names, plain_text, substitute
from calcs.engine.formulas.parser import parse
from calcs.engine.steps import Value
from calcs.engine.units import parse_unit
from calcs.verify.trace import UNWORKABLE, Point, Trace, qualified

SAME = 0.005

_ROUTES = {
    # EN 1993-1-1 6.3.1.2 and 6.3.1.3
    r"lambda_1": ("93.9*epsilon",),
    r"lambda_bar_(\w)": (r"sqrt(A*f_y/N_cr_\1)", r"sqrt(A_eff*f_y/N_cr_\1)", r"sqrt(N_c_Rd/N_cr_\1)"),
    r"N_cr_(\w)": (r"pi^2*E*I_\1/L_\1^2",),
    r"N_b_Rd_(\w)": (r"chi_\1*N_c_Rd",),
    # 6.3.2
    r"lambda_bar_LT": ("sqrt(M_c_y_Rd/M_cr)",),
    r"M_b_Rd": ("chi_LT_mod*M_c_y_Rd", "chi_LT*M_c_y_Rd"),
    r"M_cr": (
        "C_1*pi^2*E*I_z/L_LT^2*sqrt(I_w/I_z+L_LT^2*G*I_t/(pi^2*E*I_z))",
        "C_1*N_cr_z*sqrt(I_w/I_z+G*I_t/N_cr_z)",
    ),
    # EN 1993-1-8 Table 3.8, with the interpolation written out
    r"beta_[23]": tuple(
        f"{least}+{rise}*{share}"
        for least, rise in (("0.4", "0.3"), ("0.4", "(0.7-0.4)"), ("0.5", "0.2"), ("0.5", "(0.7-0.5)"))
        for share in ("(p_1/d_0-2.5)/2.5", "(p_1-2.5*d_0)/(2.5*d_0)")
    ),
    # AISC 360 F2.2 and J4.3
    r"M_n_LTB": ("C_b*(M_p-(M_p-M_r)*(L_b-L_p)/(L_r-L_p))",),
    r"R_n_block": ("min(R_n_block_rupture, R_n_block_yield)",),
    r"phi_R_n_weld": ("phi_R_n_run*n_w*l",),
    r"R_n_bolts": ("n_l*n_b*r_n_1",),
    # AISC 360 B4.3b: a hole is the bolt and two allowances, or three sixteenths from 1 in up
    r"d_n": ("d_b+(0.125 in)", "d_b+(0.1875 in)"),
    r"D": ("d_b+(4 mm)",),
    r"M_(?:y_Ed|u|a)": ("V_Ed*L/4", "V_u*L/4", "R_A*a_1", "R_B*(L-a_1)", "R_A*a_1-w_Ed*a_1^2/2"),
}
_SAFER = {
    # EN 1993-1-1 6.3.2.3(2): dividing by f is optional
    "M_b_Rd": ("chi_LT*W_pl_y*f_y/gamma_M1",),
    # AISC 360 Table D3.1, cases 7 and 8: the larger value is permitted, not required
    "U": ("U_2", "U_7", "U_8"),
    # Commentary to F1: conservative for any moment diagram
    "C_b": ("1",),
}
"""Options of the standard that the calc takes and a hand may leave."""

_ASIDES = {
    # Each with the value that shows the calc to have come this way, its formula and its unit.
    "N_cr_z": ("M_cr", "pi^2*E*I_z/L_LT^2", "kN"),
    "F_v_Ed": ("F_Rd_group", "N_Ed/n_b", "kN"),
    "phi_R_n_run": ("phi_R_n_weld", "phi*F_nw*t_e", "kN/m"),
    "M_r": ("M_n_LTB", "0.7*F_y*S_x", "kN*m"),
    "lambda_lim": ("F_e", "4.71*sqrt(E/F_y)", ""),
    "R_n_block_rupture": ("R_n_block", "0.6*F_u*A_nv+U_bs*F_u*A_nt", "kN"),
    "R_n_block_yield": ("R_n_block", "0.6*F_y*A_gv+U_bs*F_u*A_nt", "kN"),
}


def with_asides(trace: Trace) -> Trace:
    """With the values that a hand writes on a line of their own, and the calc holds inside a formula."""
    points: dict[str, Point] = {}
    for point in trace.points.values():
        for name, (before, text, unit) in _ASIDES.items():
            wanted = point.value.name == before and point.prefix + name not in trace.points
            node = formula_for(trace, point, text) if wanted else None
            if node is not None and not any(
                own.formula and plain_text(own.formula) == plain_text(node) for own in trace.points.values()
            ):
                magnitude = compiled(qualified(node, point.prefix))(trace.numbers)
                aside = Point(point.prefix, Value(name, magnitude, parse_unit(unit)), node, aside=True)
                points[aside.name] = aside
        points[point.name] = point
    return replace(trace, points=points)


def formula_for(trace: Trace, point: Point, text: str) -> Node | None:
    """A formula in the point's part, if all its values are made before the point."""
    node, order = parse(text), list(trace.points)
    earlier = set(order[: order.index(point.name)]) if point.name in trace.points else set(order)
    if not all(point.prefix + name in earlier for name in names(node)):
        return None
    units = {name: Variable(name, trace.points[point.prefix + name].value.unit) for name in names(node)}
    return substitute(node, units)


def other_formulas(trace: Trace, point: Point) -> Iterator[Node]:
    """In the part's own names. Only one that gives the right value is a route."""
    for pattern, formulas in _ROUTES.items():
        if (match := re.fullmatch(pattern, point.value.name)) and point.formula is not None:
            for node in filter(None, (formula_for(trace, point, match.expand(own)) for own in formulas)):
                with suppress(*UNWORKABLE):
                    result = compiled(qualified(node, point.prefix))(trace.numbers)
                    if abs(result / point.value.magnitude - 1) < SAME:
                        yield node


def safer_formulas(trace: Trace, point: Point) -> Iterator[Node]:
    # A class 3 section has no plastic modulus to offer.
    usual = point.formula is not None and not any(own.startswith(("W_el", "W_eff")) for own in point.operands)
    for text in _SAFER.get(point.value.name, ()) if usual else ():
        node = formula_for(trace, point, text)
        if (
            node is not None
            and compiled(qualified(node, point.prefix))(trace.numbers) < point.value.magnitude
        ):
            yield node


def is_choice(node: Node | None) -> bool:
    """The least or the greatest of some named values."""
    named = isinstance(node, Call) and all(isinstance(own, Variable) for own in node.args)
    return named and node is not None and node.label in ("min", "max")


def _rerouted(trace: Trace, formulas: Mapping[str, Node]) -> Trace:
    return trace.extended(replace(trace.points[name], formula=node) for name, node in formulas.items())


def rerouted(trace: Trace, name: str) -> Iterator[Trace]:
    """The calculation by each other route that leads to a value, and then by all of them."""
    chain, together = list(trace.feeding(name)), dict[str, Node]()
    for own in reversed(list(trace.points)):
        for node in other_formulas(trace, trace.points[own]) if own in chain else ():
            yield _rerouted(trace, {own: node})
            together.setdefault(own, node)
            chain += [trace.points[own].prefix + operand for operand in names(node)]
    if len(together) > 1:
        yield _rerouted(trace, together)


def as_governed(trace: Trace, names: Iterable[str], numbers: Mapping[str, float]) -> Trace:
    """With each minimum and maximum as the case that governs it, which is all that a hand may work out."""
    formulas = {}
    for point in (trace.points[own] for own in names):
        if point.formula is not None and is_choice(point.formula):
            pick = min if point.formula.label == "min" else max
            formulas[point.name] = pick(point.formula.args, key=lambda own: numbers[point.prefix + own.name])
    return _rerouted(trace, formulas)


def by_each_twin(trace: Trace, name: str) -> Iterator[Trace]:
    """Where two cases are equal, as a tube's axes are, a hand works out either."""
    for point in (trace.points[own] for own in trace.feeding(name)):
        if point.formula is not None and is_choice(point.formula):
            cases = point.formula.args
            twins = [
                own
                for own in cases
                if math.isclose(trace.numbers[point.prefix + own.name], point.value.magnitude)
            ]
            yield from (_rerouted(trace, {point.name: own}) for own in twins if len(twins) > 1)


def as_far_as_checked(trace: Trace, name: str, listed: Collection[str]) -> Trace:
    """The calculation with each minimum and maximum taken over the cases that the hand worked out."""
    worked = {own for own in listed if own in trace.points and not trace.points[own].stated}
    formulas = {}
    for point in (trace.points[own] for own in trace.feeding(name)):
        if point.formula is not None and is_choice(point.formula):
            chains = {own: set(trace.feeding(point.prefix + own.name)) & worked for own in point.formula.args}
            shared = set.intersection(*chains.values())
            made = [
                own
                for own, chain in chains.items()
                if chain - shared and not any(chain < other for other in chains.values())
            ]
            if made and len(made) < len(chains):
                formulas[point.name] = point.formula.rebuilt(*made)
    return _rerouted(trace, formulas) if formulas else trace
