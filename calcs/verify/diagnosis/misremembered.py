"""Whole formulas that students are known to put in place of a step's."""

import re
from collections.abc import Iterator, Mapping
from itertools import islice

from calcs.engine.formulas.dimensions import unit_of
from calcs.engine.formulas.expression import (
    Addition,
    Bracket,
    Call,
    Literal,
    Multiplication,
    Node,
    Power,
    Quotient,
    Variable,
    names,
    plain_text,
    substitute,
    walk,
)
from calcs.engine.text import Formula, Message, say
from calcs.engine.units import ONE
from calcs.verify.routes import formula_for
from calcs.verify.trace import Point, Trace

HOLE = re.compile(r"d_[0hn]|D")
COUNT = re.compile(r"n(_\w+)?")
LOAD = re.compile(r"([wPNMV])_(Ed|u|a|G|Q|D|L|S|W)")

Working = tuple[str, Message, Node]

_Table = Mapping[str, tuple[str, ...]]
"""Formulas by the pattern of a symbol, whose groups they may use."""

_FORMULAS: _Table = {
    # Lengths and areas at bolts
    "l": ("n_b*p_1", "p_1", "e_1+(n_b-1)*p_1"),
    "l_v": ("e_1+n_b*p_1", "(n_b-1)*p_1", "n_b*p_1"),
    "L_nv": ("e_1+n_1*p_1-(n_1-0.5)*d_0", "e_1+(n_1-1)*p_1"),
    r"l_c_end(_p)?": (r"e_1\1-d_h", r"e_1\1-d_b/2", r"e_1\1", r"e_1\1-d_n/2"),
    "l_c": ("p_1-d_b", "p_1-d_h/2", "p_1", "p_1-d_n"),
    "A_nv": ("A_gv-n_b*d_n*t", "A_gv-(n_b-1)*d_n*t", "A_gv-n_b*D*t", "A_gv-(n_b-1)*D*t"),
    "U_2": ("x_bar/l",),
    "A_e": ("A_n",),
    "N_u_Rd": tuple(f"0.9*{beta}A_net*f_u/gamma_M2" for beta in ("", "beta_2*", "beta_3*")),
    # Bolts and welds
    "n_b": ("n_1", "n_2"),
    "R_n_bolts": ("n_b*r_n_1", "n_l*r_n_1"),
    "R_n_block": ("max(R_n_block_rupture, R_n_block_yield)",),
    "A_b": ("pi*d_h^2/4",),
    r"alpha_b_inner(_g)?": ("p_1/(3*d_0)",),
    "F_t_Rd": ("0.6*f_ub*A_s/gamma_M2_conn", "0.63*f_ub*A_s/gamma_M2_conn"),
    "l_eff": ("L_w-a",),
    # Members
    "c_f": ("b/2", "(b-t_w)/2", "b-t_w-2*r", "b"),
    "c_w": ("h", "h-2*t_f"),
    "A_v": ("h*t_w", "h_w*t_w", "A", "2*b*t_f"),
    "A_w": ("(d-2*t_f)*t_w", "(d-2*k_des)*t_w", "b_f*t_f"),
    "lambda_1": ("93.9/epsilon",),
    r"lambda_bar_([yz])": (r"sqrt(N_cr_\1/(A*f_y))",),
    "lambda_bar_LT": ("sqrt(M_cr/(W_pl_y*f_y))",),
    r"F_(n|cr)": ("0.877*F_y",),
}
_BRANCHES = {
    # AISC 360 E3, F2.2 and H1.1
    r"F_(n|cr)": ("0.877*F_e", "0.658^(F_y/F_e)*F_y"),
    r"M_n(x?)_LTB": (
        r"C_b*(M_p\1-(M_p\1-0.7*F_y*S_x)*(L_b-L_p)/(L_r-L_p))",
        "C_b*pi^2*E/(L_b/r_ts)^2*sqrt(1+0.078*rho*(L_b/r_ts)^2)*S_x",
    ),
    "eta": tuple(own.format(P) for P in ("P_u", "P_a") for own in ("{}/(2*P_c)+eta_M", "{}/P_c+8/9*eta_M")),
}
_OTHER_LATERAL_METHOD = {
    # EN 1993-1-1 6.3.2.2 and 6.3.2.3
    "Phi_LT": (
        "0.5*(1+alpha_LT*(lambda_bar_LT-0.2)+lambda_bar_LT^2)",
        "0.5*(1+alpha_LT*(lambda_bar_LT-0.4)+0.75*lambda_bar_LT^2)",
        "0.5*(1+alpha_LT*(lambda_bar_LT-0.4)+lambda_bar_LT^2)",
        "0.5*(1+alpha_LT*(lambda_bar_LT-0.2)+0.75*lambda_bar_LT^2)",
    ),
}
_HELD_BACK: Mapping[str, _Table] = {
    "allowance": {"D": ("d_h", "d_b+(2 mm)"), "d_n": ("d_h", "d_b+(0.0625 in)")},
    "leg": {"t_e": ("w_weld", "w_weld*sqrt(2)")},
}
"""By kind: a value that is used as it stands, where something is to be made of it."""
_ROWS = {
    # EN 1993-1-8 Table 3.8
    "beta_2": ("beta_3", "interp(p_1, 2.5*d_0, 0.5, 5*d_0, 0.7)"),
    "beta_3": ("beta_2", "interp(p_1, 2.5*d_0, 0.4, 5*d_0, 0.7)"),
}
_LOAD_FACTORS = ((1, 1), (1.35, 1.5), (1.2, 1.6), (1.4, 1.6), (1.4, 1.7))
"""On the dead and the live load: none, EN 1990, ASCE 7, BS 5950 and ACI 318-99."""
_OTHER_METHOD = {0.9: 1.67, 1.67: 0.9, 0.75: 2.0, 2.0: 0.75}


def known_errors(trace: Trace, point: Point) -> Iterator[Working]:
    formula, symbol = point.formula, point.value.name
    if formula is None:
        return
    for kind, table in ("formula", _FORMULAS), *_HELD_BACK.items():
        for source, node in _listed(table, trace, point):
            yield kind, say("verify.cause_" + kind, used=Formula(source), right=point.symbol), node
    for source, node in _listed(_BRANCHES, trace, point):
        yield "branch", say("verify.cause_branch", part=Formula(source)), node
    rolled = "beta_LT" in names(formula)
    # The rolled method has the two constants as values, whose stand-ins name each alone.
    for _, node in islice(_listed(_OTHER_LATERAL_METHOD, trace, point), 1 if rolled else None):
        yield "formula", say("verify.cause_lateral_method", right=point.symbol), node
    if symbol == "F_v_Rd":
        yield "count", say("verify.cause_two_planes"), Multiplication(Literal("2"), Bracket(formula))
    yield from _by_the_other_method(formula, trace, point)
    if symbol in _ROWS and (row := formula_for(trace, point, _ROWS[symbol][1])) is not None:
        text = say("verify.cause_table_row", used=Formula(_ROWS[symbol][0]), right=point.symbol)
        yield "table_row", text, row
    if isinstance(formula, Call) and formula.label == "interp" and len(formula.args) == 5:
        yield from _misread_table(formula, point)
    if (load := LOAD.fullmatch(symbol)) and load[2] in ("Ed", "u", "a"):
        yield from _other_load_factors(formula, trace, point)
    if symbol.startswith("A_n") and isinstance(formula, Addition):
        yield from _other_staggers(formula, trace, point)
    yield from _misread_geometry(formula, point)


def _listed(table: _Table, trace: Trace, point: Point) -> Iterator[tuple[str, Node]]:
    for pattern, sources in table.items():
        if match := re.fullmatch(pattern, point.value.name):
            for source in map(match.expand, sources):
                if (node := formula_for(trace, point, source)) is not None:
                    yield source, node


def replaced(node: Node, part: Node, other: Node) -> Node:
    if node is part:
        return other
    return node.rebuilt(*(replaced(own, part, other) for own in node.args)) if node.args else node


def _misread_table(formula: Call, point: Point) -> Iterator[Working]:
    x, x_1, y_1, x_2, y_2 = formula.args
    for end in (y_1, y_2):
        used = Formula(plain_text(end))
        yield "formula", say("verify.cause_not_interpolated", used=used, right=point.symbol), end
    text = say("verify.cause_wrong_end", right=point.symbol)
    yield "formula", text, formula.rebuilt(x, x_1, y_2, x_2, y_1)


def _misread_geometry(formula: Node, point: Point) -> Iterator[Working]:
    """In any formula that has a circle's area, or the resultant of two components."""
    for part in walk(formula):
        if isinstance(part, Quotient) and re.fullmatch(r"(.+\*)?pi\*\w+\^2/4", plain_text(part)):
            text = say("verify.cause_radius", right=point.symbol)
            yield "formula", text, replaced(formula, part, part.args[0])
        rooted = isinstance(part, Call) and part.label == "sqrt" and isinstance(part.args[0], Addition)
        squares = part.args[0].args if rooted else ()
        if squares and all(isinstance(own, Power) and own.args[1] is Literal("2") for own in squares):
            added = Bracket(Addition(*(own.args[0] for own in squares)))
            yield "formula", say("verify.cause_vectors", right=point.symbol), replaced(formula, part, added)


def _other_staggers(formula: Node, trace: Trace, point: Point) -> Iterator[Working]:
    for term in formula.args:
        product = term.args[0] if isinstance(term, Quotient) else term
        if "s" in names(term) and isinstance(product, Multiplication):
            first, *rest = product.args
            count, rest = (int(first.digits), rest) if _is_whole(first) else (1, [first, *rest])
            for used in sorted({0, 1, count + 1} - {count}):
                changed = replaced(formula, product, Multiplication(Literal(str(used)), *rest))
                yield "count", say("verify.cause_staggers", used=used, right=count), changed
            gauge = next((own for own in names(term) if own in ("g", "p")), None)
            if gauge is not None:
                unit = trace.points[point.prefix + gauge].value.unit
                exchanged = substitute(formula, {"s": Variable(gauge, unit), gauge: Variable("s", unit)})
                text = say("verify.cause_exchanged", first=Formula("s"), second=Formula(gauge))
                yield "exchanged", text, exchanged


def _by_the_other_method(formula: Node, trace: Trace, point: Point) -> Iterator[Working]:
    """φ where the design is by ASD, or Ω where it is by LRFD. Their product is 1.5."""
    for name in (own for own in names(formula) if re.fullmatch(r"(Omega|phi)(_[a-z_]+)?", own)):
        factor = trace.numbers[point.prefix + name]
        if factor in _OTHER_METHOD and trace.job.basis.code != "EN1993":
            other = Literal(f"{_OTHER_METHOD[factor]:g}")
            text = say("verify.cause_other_method", used=other.digits, right=Formula(name))
            yield "partial_factor", text, substitute(formula, {name: Bracket(Quotient(Literal("1"), other))})


def _is_whole(node: Node) -> bool:
    return isinstance(node, Literal) and node.digits.isdigit()


def _other_load_factors(formula: Node, trace: Trace, point: Point) -> Iterator[Working]:
    sums = [own for own in walk(formula) if isinstance(own, Addition)]
    if len(sums) != 1 or len(sums[0].args) != 2:
        return
    factors, loads = [], []
    for term in sums[0].args:
        factor, *rest = term.args if isinstance(term, Multiplication) else (Literal("1"), term)
        if not isinstance(factor, Literal | Variable) or unit_of(factor) is not ONE:
            return
        named = isinstance(factor, Variable)
        factors.append(trace.numbers[point.prefix + factor.name] if named else float(factor.digits or 1))
        loads.append(rest)
    dead, live = factors
    for used in dict.fromkeys(((live, dead), *_LOAD_FACTORS, (dead, dead), (live, live))):
        shown = [tuple(f"{own:g}" for own in pair) for pair in (used, factors)]
        text = say("verify.cause_load_factors", used=shown[0], right=shown[1])
        if used in ((1, 1), (live, dead)):
            text = say("verify.cause_unfactored" if used == (1, 1) else "verify.cause_factors_swapped")
        if used != (dead, live):
            terms = (Multiplication(Literal(own), *load) for own, load in zip(shown[0], loads, strict=True))
            yield "partial_factor", text, Addition(*terms)
