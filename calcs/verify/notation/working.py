"""Written working to an expression, with multiplication left out as on paper. Nothing is executed."""

import re
from contextlib import suppress
from functools import lru_cache

from calcs.engine.formulas.evaluate import ARITY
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
    unbracketed,
)
from calcs.engine.quantities import refuse_extreme
from calcs.engine.units import FROM_SUPERSCRIPTS, ONE, parse_unit
from calcs.errors import InputError
from calcs.verify.notation.spelling import LETTER

MOST_TOKENS = 300
MOST_DEPTH = 30
STRICT, IMPLIED, WHOLE = "strict", "implied", "whole"
"""What a slash divides by: the next factor, those that follow with no sign, or the whole product."""

_SUBSCRIPT = r",(?:[RES][dk]|LT|TF|cr|eff|net|mod|max|min|lim|pl|el|req|[a-zCT0-9])(?![A-Za-z0-9])"
NAME = rf"(?!π)[{LETTER}](?:(?!π)[{LETTER}0-9_\u0304']|{_SUBSCRIPT})*"
_SYMBOL = r"(?:kNm|Nmm|[kM]?N|[kMG]Pa|[mc]?m|kips?|[kp]si|kgf?|tf|tonf?|lbf?|in|ft|deg|rad)"
_FACTOR = rf"{_SYMBOL}(?:\^?[2346]|[²³⁴⁶])?(?![{LETTER}0-9_]|,[A-Za-z])"
_TOKEN = re.compile(
    r"\s*(?:(?P<number>(?:\d{1,3}(?: \d{3})+(?![\d/])|\d+)(?:\.\d+)?|\.\d+)(?P<e>[eE][+-]?\d{1,3})?"
    rf"(?: ?(?P<unit>{_FACTOR}(?:[·/.*-]{_FACTOR})*|°|%))?"
    rf"|(?P<raised>⁻?[⁰¹²³⁴⁵⁶⁷⁸⁹]+)|(?P<word>{NAME})|(?P<sign>[-+*/^(),√π]))"
)
_SIGNS = str.maketrans("×·÷[]{};", "**/()(),")
_TIMES = re.compile(rf"(?<=[\d)²³⁴])\s*[xX]\s*(?=[\d(√π])|(?<=\S) x (?=[^-+*/])|(?<=[{LETTER})])\.(?=\D)")
_FUNCTIONS = {name: name for name in ARITY if name not in ("if", "interp")}
_FUNCTIONS |= {"arcsin": "asin", "arccos": "acos", "arctan": "atan", "log": "ln", "tg": "tan"}

Token = str | Node


def _tokens(text: str) -> list[Token]:
    source, position = _TIMES.sub("*", text.translate(_SIGNS)).strip(), 0
    found: list[Token] = []
    while position < len(source):
        match = _TOKEN.match(source, position)
        if match is None or len(found) > MOST_TOKENS:
            raise InputError(f"'{text}' cannot be read as working", "use numbers, + - × / ^ and brackets")
        position = match.end()
        if match["number"]:
            digits = match["number"].replace(" ", "") + (match["e"] or "").lower()
            refuse_extreme(float(digits), digits)
            found.append(Literal("0" * (digits[0] == ".") + digits, parse_unit(match["unit"] or "")))
        elif match["raised"]:
            power = match["raised"].translate(FROM_SUPERSCRIPTS)
            found += ["^", *["-"] * power.startswith("-"), Literal(power.lstrip("-"))]
        elif (word := match["word"] or match["sign"]) in ("pi", "π"):
            found.append(Literal("pi"))
        elif match["sign"] or word.lower() in _FUNCTIONS:
            found.append("sqrt" if word == "√" else _FUNCTIONS.get(word.lower(), word))
        else:
            found.append(Variable(word))
    return found


def _times(factors: list[Node]) -> Node:
    return Multiplication(*factors) if len(factors) > 1 else factors[0]


class _Reader:
    def __init__(self, text: str, slash: str) -> None:
        self.text, self.slash, self.pending, self.depth = text, slash, _tokens(text)[::-1], 0

    def take(self, *signs: str) -> str:
        last = self.pending[-1] if self.pending else None
        return str(self.pending.pop()) if isinstance(last, str) and last in signs else ""

    def refusal(self) -> InputError:
        return InputError(f"'{self.text}' cannot be read as working", "check its brackets and signs")

    def factor_follows(self) -> bool:
        last = self.pending[-1] if self.pending else ")"
        return not isinstance(last, str) or last == "(" or last in ARITY

    def sum(self) -> Node:
        terms = [Negated(self.product()) if self.take("+", "-") == "-" else self.product()]
        while sign := self.take("+", "-"):
            terms.append(Negated(self.product()) if sign == "-" else self.product())
        return Addition(*terms) if len(terms) > 1 else terms[0]

    def product(self) -> Node:
        factors = [self.scientific()]
        while (sign := self.take("*", "/")) or self.factor_follows():
            if sign == "/":
                factors = [Quotient(_times(factors), self.divisor())]
            else:
                factors.append(self.scientific())
        return _times(factors)

    def divisor(self) -> Node:
        if self.slash == STRICT:
            return self.power()
        factors = [self.scientific()]
        while self.factor_follows() or (self.slash == WHOLE and self.take("*")):
            factors.append(self.scientific())
        return Bracket(_times(factors)) if len(factors) > 1 else factors[0]

    def scientific(self) -> Node:
        """8356×10⁴ is one number."""
        node = self.power()
        match self.pending[:-5:-1]:
            case ["*", Literal(digits="10"), "^", Literal() as power] if (
                isinstance(node, Literal)
                and node.unit is ONE
                and re.fullmatch(r"[\d.]+e\d\d?", digits := f"{node.digits}e{power.digits}")
            ):
                del self.pending[-4:]
                return Literal(digits, power.unit)
        return node

    def power(self) -> Node:
        self.depth += 1
        if self.depth > MOST_DEPTH:
            raise self.refusal()
        node = Bracket(Negated(self.power())) if self.take("-") else self.atom()
        if self.take("^"):
            node = Power(node, self.power())
        self.depth -= 1
        return node

    def atom(self) -> Node:
        if self.take("("):
            return Bracket(self.closed(1, 1)[0])
        if function := self.take(*ARITY):
            if self.take("("):
                return Call(function, *self.closed(*ARITY[function][:2]))
            return Call(function, unbracketed(self.power()))
        if not self.pending or isinstance(token := self.pending.pop(), str):
            raise self.refusal()
        return token

    def closed(self, least: int, most: int) -> list[Node]:
        arguments = [self.sum()]
        while self.take(","):
            arguments.append(self.sum())
        if not self.take(")") or not least <= len(arguments) <= most:
            raise self.refusal()
        return arguments


def _read(text: str, slash: str) -> Node:
    reader = _Reader(text, slash)
    node = reader.sum()
    if reader.pending:
        raise reader.refusal()
    return node


@lru_cache(maxsize=4096)
def readings(text: str) -> tuple[Node, ...]:
    """What some tidied working may mean, the usual reading first. Names are left as they were typed."""
    return tuple(dict.fromkeys(_read(text, slash) for slash in (IMPLIED, STRICT, WHOLE)))


def reading(text: str) -> Node | None:
    with suppress(InputError):
        return readings(text)[0]
    return None


def without_units(node: Node) -> Node:
    """The numbers alone, as they go into a calculator. Angles and percentages keep their meaning."""
    if isinstance(node, Literal):
        return node if node.unit.dimension == ONE.dimension else Literal(node.digits or "1")
    return node.rebuilt(*map(without_units, node.args)) if node.args else node
