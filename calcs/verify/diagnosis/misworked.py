"""Any formula with one thing changed in it: a count, a constant, a sign, an operation or an order."""

import math
from collections import Counter
from collections.abc import Iterator
from itertools import combinations

from calcs.engine.formulas.dimensions import unit_of
from calcs.engine.formulas.expression import (
    Addition,
    Bracket,
    Call,
    Literal,
    Multiplication,
    Negated,
    Node,
    Power,
    Quotient,
    Variable,
    names,
    plain_text,
    substitute,
    unbracketed,
    walk,
)
from calcs.engine.text import Formula, Message, say
from calcs.engine.units import ONE
from calcs.verify.diagnosis.misremembered import COUNT, HOLE, Working, replaced
from calcs.verify.matching.shapes import factors, product_of, without
from calcs.verify.routes import is_choice, other_formulas
from calcs.verify.trace import Point, Trace

MOST_PARTS = 60
MOST_EXCHANGED = 6

_CONSTANTS = {
    "8": (12, 4, 2, 10),
    "4": (8, 2),
    "3": (2, 48, 8),
    "2": (8,),
    "6": (12, 4),
    "12": (6, 3),
    "32": (64, 16),
    "64": (32,),
    "48": (3, 192),
    "384": (48, 348),
    "360": (250, 240, 200, 300, 180),
    "250": (360, 200, 300),
    "240": (360,),
    "200": (250, 360),
    "180": (360,),
    "2.4": (1.2, 3),
    "1.2": (2.4, 1.5),
}
_OTHER_FUNCTIONS = {"sin": ("cos", "tan"), "cos": ("sin",), "tan": ("sin",)}
_ONE = Literal("1")


def other_workings(trace: Trace, point: Point) -> Iterator[Working]:
    formula = point.formula
    if formula is None:
        return
    for path in formula.args if is_choice(formula) and point.value.name.startswith("A_n") else ():
        yield "wrong_limit", say("verify.cause_wrong_limit", part=_formula(path)), path
    bolts = [int(trace.numbers.get(point.prefix + own, 1)) for own in ("n_b", "n_1")]
    for kind, used, right, node in _recounted(formula, max(bolts)):
        if kind != "count" or point.value.unit is not ONE:
            yield kind, constant_text(kind, used, right), node
    for route in other_formulas(trace, point):
        if isinstance(route, Call) and route.label == "sqrt":
            yield "dropped_power", say("verify.cause_dropped_power", part=_formula(route)), route.args[0]
    for part in list(walk(formula))[:MOST_PARTS]:
        for kind, text, other in (*_misworked(part), *_misplaced(part)):
            yield kind, text, replaced(formula, part, other)
    yield from _exchanged(formula)
    yield from _repeated_constants(formula)


def miskeyed(working: Node) -> Iterator[Working]:
    """Typed working as it is wrongly keyed into a calculator."""
    for part in list(walk(working))[:MOST_PARTS]:
        rooted = isinstance(part, Call) and part.label == "sqrt"
        if rooted or isinstance(part, Power):
            text = say("verify.cause_dropped_power", part=_formula(part))
            yield "dropped_power", text, replaced(working, part, Bracket(part.args[0]))
        if isinstance(part, Power):
            text = say("verify.cause_not_raised", part=_formula(part))
            yield "exponent", text, replaced(working, part, Bracket(Multiplication(*part.args)))
        if isinstance(part, Call) and part.label in _OTHER_FUNCTIONS and isinstance(part.args[0], Literal):
            # A minus sign that it gives is seldom copied.
            size = abs(getattr(math, part.label)(part.args[0].number))
            text = say("verify.cause_radians", part=_formula(part))
            yield "unit_mix", text, replaced(working, part, Literal(repr(size)))
        for index, inner in enumerate(part.args if isinstance(part, Multiplication | Quotient) else ()):
            if isinstance(inner, Bracket) and (opened := _without_brackets(part, index)) is not None:
                text = say("verify.cause_brackets", part=_formula(inner))
                yield "arithmetic", text, replaced(working, part, opened)
    parts = factors(working)
    for index, (node, exponent) in enumerate(parts if len(parts) > 1 else ()):
        if abs(exponent) == 1:
            rest = without(parts, index)
            yield "dropped_factor", say("verify.cause_not_keyed", part=_formula(node)), product_of(rest)
            text = say("verify.cause_inverted", part=_formula(node))
            yield "inverted", text, product_of([*rest, (node, -exponent)])


def _without_brackets(node: Node, index: int) -> Node | None:
    """a/(b×c) as a/b×c, (a + b)/c as a + b/c, and a×(b + c) as a×b + c."""
    inner, before, after = unbracketed(node.args[index]), node.args[:index], node.args[index + 1 :]
    if isinstance(inner, Multiplication) and isinstance(node, Quotient) and index:
        return Multiplication(Quotient(*before, inner.args[0]), *inner.args[1:])
    if not isinstance(inner, Addition) or (before and after):
        return None
    if before:
        return Addition(node.rebuilt(*before, inner.args[0]), *inner.args[1:])
    return Addition(*inner.args[:-1], node.rebuilt(Bracket(inner.args[-1]), *after))


def _formula(node: Node) -> Formula:
    return Formula(plain_text(node))


def _misworked(node: Node) -> Iterator[Working]:
    """With what stands in place of the node."""
    parts = node.args
    if isinstance(node, Call | Power | Quotient) and not names(node):
        yield "dropped_factor", say("verify.cause_dropped_factor", part=_formula(node)), _ONE
    elif isinstance(node, Negated):
        yield "sign", say("verify.cause_sign", name=_formula(parts[0])), parts[0]
    elif isinstance(node, Addition) and not isinstance(parts[1], Negated):
        rest = Addition(*parts[1:]) if parts[2:] else parts[1]
        yield "dropped_term", say("verify.cause_dropped_term", part=_formula(parts[0])), rest
    elif isinstance(node, Power) and unit_of(parts[0]) is ONE:
        yield "exponent", say("verify.cause_not_raised", part=_formula(node)), Multiplication(*parts)
    elif isinstance(node, Quotient) and not any(own.args for own in parts) and unit_of(node) is ONE:
        yield "inverted", say("verify.cause_upside_down", part=_formula(node)), Quotient(parts[1], parts[0])
    elif isinstance(node, Call) and node.label in ("min", "max") and len(parts) > 2 and not is_choice(node):
        for index, part in enumerate(parts):
            rest = node.rebuilt(*parts[:index], *parts[index + 1 :])
            yield "wrong_limit", say("verify.cause_no_limit", part=_formula(part)), rest
    elif isinstance(node, Call):
        for other in _OTHER_FUNCTIONS.get(node.label, ()):
            yield "constant", constant_text("constant", other, node.label), Call(other, *parts)
    if isinstance(node, Addition) and not isinstance(last := parts[-1], Negated) and names(last):
        yield "sign", say("verify.cause_sign", name=_formula(last)), Addition(*parts[:-1], Negated(last))


def _misplaced(node: Node) -> Iterator[Working]:
    """A named factor with no unit, that divides where it should multiply; or a sine that is left out."""
    for index, part in enumerate(node.args if isinstance(node, Multiplication | Quotient) else ()):
        named = isinstance(part, Variable) and not COUNT.fullmatch(part.name)
        if (named or (isinstance(part, Call) and part.label in _OTHER_FUNCTIONS)) and unit_of(part) is ONE:
            if not named:
                rest = (*node.args[:index], _ONE, *node.args[index + 1 :])
                yield (
                    "dropped_factor",
                    say("verify.cause_dropped_factor", part=_formula(part)),
                    node.rebuilt(*rest),
                )
            changed = (*node.args[:index], Bracket(Quotient(_ONE, part)), *node.args[index + 1 :])
            yield "inverted", say("verify.cause_inverted", part=_formula(part)), node.rebuilt(*changed)


def _exchanged(formula: Node) -> Iterator[Working]:
    values = dict.fromkeys(own for own in walk(formula) if isinstance(own, Variable))
    for first, second in combinations(values, 2) if len(values) <= MOST_EXCHANGED else ():
        alike = unit_of(first).dimension == unit_of(second).dimension != ONE.dimension
        if alike and not is_choice(unbracketed(formula)):
            text = say("verify.cause_exchanged", first=_formula(first), second=_formula(second))
            yield "exchanged", text, substitute(formula, {first.name: second, second.name: first})


def _repeated_constants(formula: Node) -> Iterator[Working]:
    """A coefficient of several terms, left off them all or exchanged with another term's."""
    products = (own for own in walk(formula) if isinstance(own, Multiplication))
    counts = Counter(own.args[0] for own in products if isinstance(own.args[0], Literal))
    for first in (own for own, count in counts.items() if count > 1):
        text = say("verify.cause_dropped_factor", part=_formula(first))
        yield "dropped_factor", text, replaced(formula, first, _ONE)
        for second in (own for own in counts if own is not first):
            spare = Literal("-0")
            changed = replaced(replaced(replaced(formula, first, spare), second, first), spare, second)
            text = say("verify.cause_exchanged", first=_formula(first), second=_formula(second))
            yield "exchanged", text, changed


def constant_text(kind: str, used: object, right: object) -> Message:
    return say("verify.cause_holes" if kind == "count" else "verify.cause_constant", used=used, right=right)


def _recounted(node: Node, bolts: int, *, deducted: bool = False) -> Iterator[tuple[str, str, str, Node]]:
    """`bolts` is the number in a line, which is taken for the number across."""
    if isinstance(node, Multiplication) and any(
        isinstance(own, Variable) and HOLE.fullmatch(own.name) for own in node.args
    ):
        first, *rest = node.args
        counted = isinstance(first, Literal) and first.unit is ONE and first.digits != "pi"
        count, others = (float(first.digits), rest) if counted else (1.0, list(node.args))
        if deducted and not any(map(COUNT.fullmatch, names(node))) and (count % 1 == 0 or count == 0.5):
            counts = (
                {1, count - 1, count + 1, 2 * count, count // 2, bolts, bolts * count} if count >= 1 else {1}
            )
            for used in sorted(counts - {0, count}):
                yield "count", f"{used:g}", f"{count:g}", Multiplication(Literal(f"{used:g}"), *others)
        return
    if isinstance(node, Literal) and node.unit is ONE:
        for own in _CONSTANTS.get(node.digits, ()):
            yield "constant", f"{own:g}", node.digits, Literal(f"{own:g}")
    for index, part in enumerate(node.args[:1] if isinstance(node, Power) else node.args):
        for kind, shown, right, changed in _recounted(
            part, bolts, deducted=deducted or isinstance(node, Negated)
        ):
            yield kind, shown, right, node.rebuilt(*node.args[:index], changed, *node.args[index + 1 :])
