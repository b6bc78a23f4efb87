"""The hand's own working, typeset, with the verdict on each line."""

from collections.abc import Iterable, Iterator
from dataclasses import replace

from calcs.engine.formulas.expression import Node, Variable, names, substitute
from calcs.engine.quantities import Quantity
from calcs.engine.text import Verbatim, say
from calcs.maths.symbols import number, with_unit
from calcs.maths.tree import COMMA, EQUALS, Maths, Operator, Space, joined, row
from calcs.maths.typeset import formula
from calcs.report.document.blocks import Badge, Block, Heading, Inline, Line, Paragraph
from calcs.report.document.phrases import Phrases
from calcs.report.document.steps import SPACE
from calcs.verify.entries import Entry
from calcs.verify.notation.working import reading
from calcs.verify.placing.names import Vocabulary, as_symbol
from calcs.verify.results import Judgement, Mark, Step, WrittenLine
from calcs.verify.wording import explanation, label

_BADGES = {"correct": "pass", "rounding": "pass", "slip": "fail"}


def badge(verdict: str, phrases: Phrases) -> Badge:
    return phrases.badge("verify." + verdict, _BADGES.get(verdict, "flag"))


def sentences(texts: Iterable[object], phrases: Phrases) -> Inline:
    return tuple(run for text in texts for run in (SPACE, *phrases(text)))[1:]


def right_value(mark: Mark, phrases: Phrases) -> Inline:
    """In the hand's own unit, whatever the display system."""
    return replace(phrases, display=replace(phrases.display, system=None))(mark.right_by_hand)


def _stage(node: Node, vocabulary: Vocabulary) -> Maths:
    node = vocabulary.separated(node)
    return formula(substitute(node, {own: Variable(as_symbol(own)) for own in names(node)}))


def _result(digits: str, quantity: Quantity) -> Maths:
    digits, _, exponent = digits.replace("−", "-").partition("e")
    return with_unit(number(digits, int(exponent or 0)), quantity.unit)


def working(entry: Entry, vocabulary: Vocabulary) -> Maths:
    stages = [_stage(own, vocabulary) for own in entry.stages]
    return joined([*stages, _result(entry.digits, entry.quantity)], EQUALS)


def _statement(step: Step, vocabulary: Vocabulary) -> Maths | None:
    """None if any of it cannot be read as maths."""
    statement, entry = step.statement, step.entry
    if entry is None and statement.result and (quantity := statement.quantity) and not statement.working:
        entry = Entry(statement.result, quantity, result=statement.result)
    nodes = [reading(own) for own in filter(None, (statement.name, *(() if entry else statement.working)))]
    if None in nodes or (not entry.whole if entry else statement.result):
        return None
    stages = [_stage(own, vocabulary) for own in nodes if own is not None]
    stages += [working(entry, vocabulary)] if entry else []
    return joined(stages, EQUALS) if stages else None


def _maths(line: WrittenLine, vocabulary: Vocabulary) -> Maths | None:
    items: list[Maths] = []
    for step in (own for own in line.steps if own.statement.result or own.statement.working):
        if (maths := _statement(step, vocabulary)) is None:
            return None
        sign = step.statement.sign
        between = Operator(sign, "comparison") if sign else row(COMMA, Space(0.8))
        items += [between, maths] if items or sign else [maths]
    return row(*items) if items else None


def _line_blocks(line: WrittenLine, text: str, vocabulary: Vocabulary, phrases: Phrases) -> Iterator[Block]:
    margin = (phrases.numeral(f"({line.line.number})"),)
    if line.verdict == "text":
        yield Paragraph(phrases(Verbatim(text)), "note")
        return
    verdict = badge(line.verdict, phrases)
    steps = (replace(own, statement=own.statement.with_words_apart()) for own in line.steps)
    line = replace(line, steps=tuple(steps))
    if (maths := _maths(line, vocabulary)) is None:
        yield Paragraph((*phrases(Verbatim(text)), SPACE, verdict), "note")
    else:
        first, *others = (step.statement for step in line.steps)
        after = [first.remark, *(words for own in others for words in (own.label, own.remark))]
        remark = sentences([*map(Verbatim, filter(None, after)), verdict], phrases)
        yield Line(phrases(Verbatim(first.label)) if first.label else (), maths, margin, "derived", remark)
    texts: list[object] = []
    for mark in (own for own in line.marks if own.wrong or own.note or own.changes_verdict):
        if mark.wrong and not mark.off_path:
            texts.append(say("verify.should_be", name=label(mark), right=right_value(mark, phrases)[0]))
        texts += explanation(mark)
    if texts := texts + [finding.text for finding in line.findings]:
        yield Paragraph(sentences(texts, phrases), "fail" if line.verdict == "slip" else "small")


def solution_blocks(judgement: Judgement, vocabulary: Vocabulary, phrases: Phrases) -> Iterator[Block]:
    yield Heading(4, phrases.say("verify.as_written"))
    begun = ""
    for line in judgement.lines:
        text = f"{begun} {line.line.text}".strip()
        begun = text if line.line.continued else ""
        yield from () if begun else _line_blocks(line, text, vocabulary, phrases)
    yield Heading(4, phrases.say("verify.derivation"))
