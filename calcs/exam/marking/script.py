"""Marking one script, with credit for errors carried forward."""

from collections.abc import Iterator, Mapping
from contextlib import suppress
from dataclasses import dataclass, field, replace

from calcs.engine.quantities import parse_quantity
from calcs.engine.steps import Calculation
from calcs.engine.text import Message, Verbatim, say
from calcs.engine.units import ONE
from calcs.errors import InputError, suggestion
from calcs.exam.marking.answers import Answer, Script
from calcs.exam.marking.own_section import follows_own_values
from calcs.exam.marking.responses import number_with_unit, read_option, read_section, read_verdict
from calcs.exam.papers.answer_key import MARKS_SUFFIX
from calcs.exam.papers.choices import Option, Options, option_letters
from calcs.exam.papers.drawing import Paper, Posed
from calcs.exam.questions.file import Exam
from calcs.exam.questions.parts import Asked
from calcs.running.results import make_job
from calcs.verify.digits import agrees
from calcs.verify.entries import read_entry
from calcs.verify.following import TOLERANCE
from calcs.verify.judge import Inherited, judge
from calcs.verify.results import Judgement, Mark
from calcs.verify.wording import explanation


@dataclass(frozen=True)
class Scheme:
    tolerance: float = TOLERANCE
    carried: float = 1.0
    """The share of its marks that an answer earns by following from an earlier slip."""


@dataclass(frozen=True)
class Marked:
    question: str
    part: Asked
    typed: str
    outcome: str
    """"right", "carried", "wrong", "blank", "awarded" by the lecturer, or left for "review"."""
    marks: float | None = None
    """None until the lecturer has looked at it."""
    feedback: tuple[Message, ...] = ()
    cause: str = ""
    """The kind of slip."""
    place: str = ""
    reason: str = ""
    """For the lecturer: why it is left for review."""

    @property
    def column(self) -> str:
        return f"{self.question}.{self.part.name}"


@dataclass
class _Question:
    """One question of a script, as its parts are read and then judged."""

    exam: Exam
    posed: Posed
    options: Options
    scheme: Scheme
    marked: dict[str, Marked] = field(default_factory=dict)
    hand: dict[str, str] = field(default_factory=dict)
    words: dict[str, str] = field(default_factory=dict)
    chosen: dict[str, Option] = field(default_factory=dict)

    @property
    def us(self) -> bool:
        return self.exam.file.settings.units == "US"

    @property
    def has_rival_section(self) -> bool:
        """The student's section is not the key's, but is accepted as well."""
        return any(self.words.get("section") in part.also for part in self.posed.asked)

    def settle(self, part: Asked, outcome: str, *feedback: Message, cause: str = "") -> None:
        share = {"right": 1.0, "carried": self.scheme.carried}.get(outcome, 0.0)
        marks = round(share * part.marks, 2)
        self.marked[part.name] = replace(
            self.marked[part.name], outcome=outcome, marks=marks, feedback=feedback, cause=cause
        )

    def flag(self, part: Asked, reason: str) -> None:
        own = self.marked[part.name]
        self.marked[part.name] = replace(
            own, outcome="review", marks=None, feedback=(), cause="", reason=reason
        )

    def read(self, part: Asked, answer: Answer, shifted: bool) -> None:
        cell = answer.cell
        typed = (
            "" if part.kind == "open" else " ".join("".join(filter(_is_printable, cell.text[:200])).split())
        )
        self.marked[part.name] = Marked(self.posed.id, part, typed, "blank", 0.0, place=cell.place)
        try:
            if part.kind == "open":
                self.flag(part, "this part has no value, so it is for you to mark")
            elif shifted:
                self.flag(part, "the row has more cells than headings, as an unquoted decimal comma makes")
            elif cell:
                self._interpret(part, answer)
        except InputError as error:
            self.flag(part, error.problems[0].cause)

    def _interpret(self, part: Asked, answer: Answer) -> None:
        text = answer.cell.words()
        if offered := self.options.get((self.posed.id, part.name)):
            self.chosen[part.name] = option = read_option(text, offered, self.exam.settings.language)
            letter = option_letters(self.exam.settings.language)[offered.index(option)]
            self.marked[part.name] = replace(self.marked[part.name], typed=letter)
            if part.kind == "value":
                self.hand[part.name] = f"{option.offered.answer} {part.unit.text}"
            else:
                self.words[part.name] = option.offered.word
        elif part.kind == "value":
            hand = number_with_unit(answer, part)
            read_entry(hand, part.unit, us=self.us)
            self.hand[part.name] = hand
            self.marked[part.name] = replace(self.marked[part.name], typed=hand.strip()[:200])
        elif part.kind == "verdict":
            self.words[part.name] = read_verdict(text)
        else:
            self.words[part.name] = read_section(text, self.posed, self.us).name

    def own_job(self, followed: Mapping[str, Calculation], slips: tuple[str, ...]) -> Inherited:
        """The job as the student had it: with their own section, and their own earlier results."""
        posed, section = self.posed, self.words.get("section")
        table, slips = (
            dict(posed.table),
            tuple(own for own in slips if f"{own.partition('.')[0]}." in repr(posed.table)),
        )
        if section is not None:
            table["section"] = section
            slips += ("section",) * (section != posed.calculation.facts.get("section"))
        if slips:
            with suppress(InputError):
                job = make_job(table, self.exam.file.settings, followed)
                job.trial()
                return Inherited(job, slips)
        return Inherited(posed.job)

    def number(self, part: Asked, mark: Mark) -> None:
        hand, key = mark.entry.quantity, part.printed.number * part.unit.factor
        near = abs(hand.magnitude - key) <= self.scheme.tolerance * abs(key)
        option = self.chosen.get(part.name)
        exact = option.right if option else abs(hand.magnitude - key) <= 1e-9 * abs(key)
        possible = not mark.wrong or (mark.verdict == "slip" and agrees(hand, mark.right.magnitude))
        if exact or (mark.carried_from == ("section",) and self.has_rival_section):
            self.settle(part, "right")
        elif option and mark.verdict != "carried":
            why = [say("verify.cause_likely", cause=option.cause)] if option.cause else []
            self.settle(part, "wrong", *why, cause=option.reported_kind or option.kind)
        elif possible and not near and hand.resolution > 0.1 * abs(hand.number):
            self.flag(part, f"'{mark.typed}' has too few digits to tell whether it is right")
        elif not mark.wrong:
            self.settle(part, "right", *([mark.reason] if mark.reason else []))
        elif mark.verdict == "carried" and hand.magnitude * key > 0:
            self.settle(part, "carried", *explanation(mark))
        else:
            likely = next((cause.kind for cause in mark.causes if cause.likely), "")
            self.settle(part, "wrong", *(explanation(mark) if mark.verdict == "slip" else ()), cause=likely)

    def verdict(self, part: Asked, judgement: Judgement) -> None:
        said = self.words[part.name]
        if said == part.word:
            self.settle(part, "right")
        elif said in part.also:
            self.settle(part, "right", say("exam.at_edge"))
        elif (said == "pass") == judgement.passes_by_hand and (self.hand or "section" in self.words):
            self.settle(part, "carried", say("exam.verdict_follows"))
        else:
            self.settle(part, "wrong", say("exam.cause_verdict"), cause="verdict")

    def section(self, part: Asked, inherited: Inherited, judgement: Judgement) -> None:
        if self.words[part.name] == part.word or self.has_rival_section:
            self.settle(part, "right", *[say("exam.at_edge")] * self.has_rival_section)
            return
        job = inherited.job
        theirs, lightest = job.data.section, self.posed.job.data.section
        if job is self.posed.job:
            self.flag(part, f"the calc cannot be worked with {self.words[part.name]}")
        elif follows_own_values(self.posed, part, inherited, judgement):
            self.settle(part, "carried", say("exam.section_follows", section=Verbatim(theirs.name)))
        elif not job.trial().passed:
            self.settle(
                part, "wrong", say("exam.section_fails", section=Verbatim(theirs.name)), cause="too_light"
            )
        elif theirs.mass <= lightest.mass * (1 + 1e-3):
            self.flag(part, f"{theirs.name} passes too, and is no heavier than {lightest.name}")
        else:
            self.settle(
                part, "wrong", say("exam.section_heavy", section=Verbatim(theirs.name)), cause="too_heavy"
            )

    def judged(self, inherited: Inherited) -> Judgement:
        posed = self.posed
        judgement = judge(posed.job, self.hand, self.exam.settings, self.scheme.tolerance, inherited)
        unread = [
            own.part for own in self.marked.values() if own.outcome == "review" and own.part.kind != "open"
        ]
        for part in posed.asked:
            if (mark := judgement.mark(part.name)) is not None:
                self.number(part, mark)
            elif part.name in self.hand:
                self.flag(part, next(own.cause for own in judgement.unreadable if own.key == (part.name,)))
            elif part.name in self.words and part.kind == "verdict":
                self.verdict(part, judgement)
            elif part.name in self.words:
                self.section(part, inherited, judgement)
            earlier = [own for own in unread if own.letter < part.letter]
            if earlier and self.marked[part.name].outcome == "wrong":
                self.flag(part, f"it may follow from part ({earlier[0].letter}), which could not be read")
        return judgement

    def award(self, part: Asked, answer: Answer | None) -> None:
        """The lecturer's own marks for a part, which stand whatever was found."""
        if answer is None or not answer.cell:
            return
        try:
            marks = parse_quantity(answer.cell.number()).fitted_to(ONE).magnitude
        except InputError:
            marks = -1.0
        if not 0 <= marks <= part.marks:
            raise answer.cell.error(
                f"'{answer.cell.text}' is not a mark for this part", f"give 0 to {part.marks:g}"
            )
        own = self.marked[part.name]
        self.marked[part.name] = replace(own, outcome="awarded", marks=marks, reason="")


def _is_printable(character: str) -> bool:
    return character.isprintable() or character.isspace() or character == "\u200c"


def _answer(script: Script, posed: Posed, part: Asked) -> Answer:
    column = f"{posed.id}.{part.name}" + MARKS_SUFFIX * (part.kind == "open")
    if (answer := script.answer(column)) is None:
        cause = f"the sheet has no column {column}"
        fix = "add it, or start from the blank answer sheet"
        meant = suggestion(column, script.answers)
        raise script.heading.error(cause, f"{fix}; {meant}" if meant.endswith("?") else fix)
    return answer


def mark_script(
    exam: Exam, paper: Paper, options: Options, script: Script, scheme: Scheme
) -> Iterator[Marked]:
    followed: dict[str, Calculation] = {}
    slips: tuple[str, ...] = ()
    for posed in paper.posed:
        question = _Question(exam, posed, options, scheme)
        for part in posed.asked:
            question.read(part, _answer(script, posed, part), script.shifted)
        judgement = question.judged(question.own_job(followed, slips))
        followed[posed.id] = judgement.followed
        slips += tuple(f"{posed.id}.{mark.name}" for mark in judgement.faults if mark.verdict == "slip")
        for part in () if script.shifted else posed.asked:
            question.award(part, script.answer(f"{posed.id}.{part.name}{MARKS_SUFFIX}"))
        yield from question.marked.values()
