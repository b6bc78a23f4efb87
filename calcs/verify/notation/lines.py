"""A written solution as lines, and a line as what it states, compares and concludes."""

import re
from collections.abc import Iterator, Sequence
from contextlib import suppress
from dataclasses import dataclass, replace

from calcs.engine.formulas.expression import names
from calcs.engine.quantities import Quantity, parse_quantity
from calcs.engine.units import ONE, parse_unit
from calcs.errors import InputError
from calcs.maths.symbols import GREEK
from calcs.verify.notation.spelling import (
    decimal_mark,
    split_outside_brackets,
    tidied,
    with_persian_decimals,
    with_points,
)
from calcs.verify.notation.working import NAME, reading

MOST_LINES = 400
LONGEST_LINE = 1000
EQUALS = r"(?<![<>=!])=(?!=)|[≈≅≃]"

_COMPARISON = r"<<?|>>?|[≤≥]"
_NAMED = rf"(?:{NAME} ){{0,3}}{NAME}(?:/{NAME})? ?="
_BREAK = rf";|[→⇒⟹∴]|[=-]+>|,? (?:so|hence|therefore|thus) |(?:, +|\. +| and | و | {{2,}})(?={_NAMED})"
_COMMENT = re.compile(r" +(?:--|<-+|←|#|//) +(?=[^=]*$)")
_EQUATION = re.compile(r"^[(\[]([3-9]\.\d\d?[ab]?|[A-J]\d-\d+[ab]?)[)\]] +(?![-+*/×·(=]|x )")
"""The standard's number for it, in front of a line."""
_BULLET = re.compile(r"^(?:[-*·#]+ +|\(?(?:\d{1,2}|[a-z])\) +(?![-+*/×x=] )|\d{1,2}\. +)")
_WORDS = re.compile(r"[A-Za-z -]+ [a-z]{4,}|[\u0600-\u06ff\u200c ]+")
_PROSE = re.compile(r"(?:(?:[A-Z]?[a-z]{3,}(?:-[a-z]+)*|Net|Use|So|of|to|at|is|[\u0600-\u06ff\u200c]+),? +)+")
_GOOD = "safe|adequate|satisfied|satisfactory|acceptable|sufficient"
_FAILS = rf"(?:not|un|in) ?(?:{_GOOD})|not o\.?k\.?|n\.?g\.?|no good|(?<!not )(?<!n't )fails?"
_FAILS += r"|غير (?:محقق|آمن|مقبول)ة?|(?:جوابگو|قابل قبول) نیست"
_PASSES = rf"o\.?k\.?|okay|{_GOOD}|pass(?:es)?|not fail|(?:محقق|آمن|مقبول)ة?|جوابگو|قابل قبول"
_SAID = re.compile(rf"(?<!\w)(?:({_FAILS})|{_PASSES})(?!\w)|([✗✘❌])|[✓✔✅]", re.IGNORECASE)
_WHOLE = re.compile(
    r"(?i:\b(?:column|beam|tie|member|section|design|connection|joint)\b)|مقطع|عمود|ستون|تیر|عضو|اتصال"
)
_CLASS = re.compile(r"(?:(?:the )?(?:cross.)?section(?: is|:)? )?class:? ?([1-4])\.?", re.IGNORECASE)
_REMARK = re.compile(
    r" +\((?:[SAEM]\d\d|[NO]\.[GK]|[3-9]\.\d\d(?=\))|(?=[^()]* )(?=[^()]*[^\W\d_]{3}))[^()]*\)\W*\w*"
)
"""A grade or some words in brackets, which are no factor."""
_NUMBER = re.compile(
    r"[+-]? ?(?:(?:\d+[ -])?\d+/\d+(?= ?(?:in|ft|\"))|\d{1,3}(?: \d{3})+(?:\.\d+)?(?!\d)"
    r"|\d+(?:[.,]\d+)?|\.\d+)"
    r"(?:[eE][+-]?\d+| ?[×x*·] ?10(?:\^[+-]?\d+|⁻?[⁰¹²³⁴⁵⁶⁷⁸⁹]+))?"
)


@dataclass(frozen=True)
class Statement:
    """label: name = working = ... = result. Any part may be missing."""

    label: str
    name: str
    working: tuple[str, ...]
    result: str
    sign: str = ""
    """How the statement before it compares with it."""
    remark: str = ""

    @property
    def body(self) -> str:
        return " = ".join((*self.working, self.result))

    @property
    def quantity(self) -> Quantity | None:
        with suppress(InputError):
            return parse_quantity(self.result)
        return None

    @property
    def is_worked_or_named(self) -> bool:
        return bool(self.result and (self.name or self.working))

    def with_words_apart(self) -> "Statement":
        """For printing: a name in words joins the label, and an OK after a bare name is a remark."""
        own = self
        if _is_in_words(self.name):
            own = replace(own, label=f"{self.label} {self.name}".strip(), name="")
        if not self.result and self.working and (said := _SAID.search(last := self.working[-1])):
            working = filter(None, (*self.working[:-1], last[: said.start()].rstrip(", ")))
            own = replace(own, working=tuple(working), remark=f"{last[said.start() :]} {self.remark}".strip())
        return own


@dataclass(frozen=True)
class Line:
    number: int
    """From 1, blank lines included."""
    text: str
    statements: tuple[Statement, ...] = ()
    passes: bool | None = None
    """What it concludes, as by "OK"."""
    continued: bool = False
    """The next line starts with =, and holds this one's statements."""

    def key(self, index: int) -> str:
        """Of one of its statements."""
        return f"line {self.number}" + (f".{index + 1}" if index else "")

    @property
    def closing(self) -> bool | None:
        """What a sentence with no numbers says of the whole design, as "The column is adequate." does."""
        whole = _WHOLE.search(self.text) and not re.search(r"\d| in | for ", self.text)
        return _passes(list(_SAID.finditer(self.text))) if whole else None


def _is_in_words(name: str) -> bool:
    return _WORDS.fullmatch(name) is not None and name.split()[-1] not in GREEK


def _passes(said: Sequence[re.Match[str]]) -> bool | None:
    return not any(own[1] or own[2] for own in said) if said else None


def split_result(stage: str) -> tuple[str, str]:
    """A number with its unit, and the words after it; no number if the stage is not a result."""
    number = _NUMBER.match(stage)
    if number is None:
        return "", stage
    digits, rest = number[0].replace("·", "×"), stage[number.end() :]
    words = rest.split()
    for count in (2, 1):
        text = " ".join(words[:count]).rstrip(".,:").removeprefix("[").removesuffix("]")
        with suppress(InputError):
            unit = parse_unit(text)
            joined = count == 1 or unit.dimension == parse_unit("kN*m").dimension
            if len(words) >= count and unit is not ONE and joined:
                return f"{digits} {text}", " ".join(words[count:])
    if re.fullmatch(r"[.,]?(?: +(?:\(?[^\W\d_]{2}|[^-+*/×·x^(\w ]).*)?", rest) or _REMARK.fullmatch(rest):
        return digits, rest.lstrip("., ")
    return "", stage


def _labelled(stage: str) -> tuple[str, str]:
    """The words that lead up to a name or to working, and the rest."""
    label, _, rest = stage.rpartition(":")
    rest = rest.strip()
    if _is_in_words(rest):
        return label.strip(), rest
    prose = _PROSE.match(rest)
    # A word before a sign is a name, as in Anet × fu.
    if prose and re.match(r"[-+*/×·÷x] ", rest[prose.end() :]):
        prose = _PROSE.match(prose[0].rstrip())
    if prose and prose[0].split()[-1] not in (*GREEK, "sqrt", "min", "max"):
        label, rest = f"{label} {prose[0]}", rest[prose.end() :]
    return label.strip(), rest


def _statement(side: str, sign: str) -> Statement:
    first, *others = split_outside_brackets(side, EQUALS)[::2]
    label, first = _labelled(first)
    stages = [own for own in (first, *others) if own] or [""]
    node = reading(first)
    # Words after a number are a remark, unless more follows, as in 0.7 Fy Sx = 212.
    formula = bool(split_result(first)[1]) and node is not None and bool(names(node))
    named = len(stages) > 1 and first and (formula or (not split_result(first)[0] and node is None))
    name = stages.pop(0) if named else ""
    result, remark = split_result(stages[-1])
    if not result:
        return Statement(label, name, tuple(filter(None, stages)), "", sign)
    return Statement(label, name, tuple(stages[:-1]), result, sign, remark)


def _without_equals(clause: str) -> Statement:
    """Nb,Rd: 1275 kN, or with a unit even Nb,Rd 1275 kN; anything else is words."""
    if match := re.fullmatch(rf"((?:[A-Za-z]+ )?{NAME}(?:/{NAME})?)(: ?| )(-?\d.*)", clause):
        result, remark = split_result(match[3])
        if result and not remark and (":" in match[2] or (" " in result and " " not in match[1])):
            return Statement("", match[1], (), result)
    return Statement(clause, "", (), "")


def read_line(number: int, text: str, source: str) -> Line:
    """`source` is the text, tidied."""
    source = _EQUATION.sub(r"\1: ", _BULLET.sub("", source.strip()))
    if classed := _CLASS.fullmatch(source):
        return Line(number, text, (Statement("", "class", (), classed[1]),))
    said = [own for own in _SAID.finditer(source) if re.search(r"[\d<>≤≥]", source[: own.start()])]
    passes = _passes(said)
    source = re.sub(r"(?<=[\w)])(?=[✓✔✅✗✘❌])", " ", source)
    source, *comment = _COMMENT.split(source, maxsplit=1)
    statements = []
    for clause in split_outside_brackets(source, _BREAK)[::2]:
        pieces = ["", *split_outside_brackets(clause, _COMPARISON)]
        if len(pieces) == 2 and not re.search(EQUALS, clause):
            statements += [_without_equals(clause)] if clause else []
        else:
            statements += [
                _statement(side, sign[:1]) for sign, side in zip(pieces[::2], pieces[1::2], strict=True)
            ]
    if comment and statements:
        statements[-1] = replace(statements[-1], remark=f"{statements[-1].remark} {comment[0]}".strip())
    return Line(number, text, tuple(statements), passes)


def read_lines(text: str) -> Iterator[Line]:
    """Every line that is not blank."""
    typed = text.split("\n")
    if len(typed) > MOST_LINES or max(map(len, typed)) > LONGEST_LINE:
        cause = f"a solution has at most {MOST_LINES} lines of {LONGEST_LINE} characters"
        raise InputError(cause, "write a step a line, and a solution for each calc")
    sources = [tidied(own).strip() for own in with_persian_decimals(text).split("\n")]
    mark, begun = decimal_mark("\n".join(sources)), ""
    filled = [index for index, source in enumerate(sources) if source]
    for index, following in zip(filled, [*filled[1:], None], strict=False):
        source = f"{begun} {with_points(sources[index], mark)}"
        line = Line(index + 1, typed[index].strip())
        if following is not None and re.match(r"=(?!>)|≈", sources[following]) and len(source) < LONGEST_LINE:
            begun = source
            yield replace(line, continued=True)
        else:
            begun = ""
            yield read_line(line.number, line.text, source)
