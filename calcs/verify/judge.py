"""Judging hand values against a job."""

import re
from collections.abc import Mapping
from contextlib import suppress
from dataclasses import replace
from functools import partial

from calcs.engine.text import say
from calcs.errors import InputError, Problem
from calcs.running.jobs import Job
from calcs.running.settings import Settings
from calcs.verify.consequences import passes
from calcs.verify.diagnosis.search import Diagnosis
from calcs.verify.digits import system_of
from calcs.verify.entries import Entry, read_entry
from calcs.verify.following import TOLERANCE, Follower, Path
from calcs.verify.notation.lines import read_lines
from calcs.verify.notation.spelling import tidied
from calcs.verify.placing.claims import Claim
from calcs.verify.placing.doubts import Hindsight, meant_otherwise, shown_by_use
from calcs.verify.placing.placer import Placer
from calcs.verify.placing.solution import Solution, claims_of
from calcs.verify.placing.targets import find_target
from calcs.verify.results import Cause, Finding, Judgement, WrittenLine
from calcs.verify.routes import with_asides
from calcs.verify.sections import section_of, with_section
from calcs.verify.trace import UNWORKABLE, Point, Trace
from calcs.verify.verdicts.marker import Inherited as Inherited
from calcs.verify.verdicts.marker import Marker

Read = dict[str, tuple[Point, Entry]]

MOST_REREADINGS = 3
_OF_ANY_STEP = ("arithmetic", "wrong_number", "own_formula")
_SYSTEMS = {
    "US": r"\d ?(?:kip|ksi|psi|ft|in[²³⁴234^])",
    "tf-cm": r"\d ?(?:tf?\b|ton|kgf?\b)",
    "SI": r"\d ?(?:kN|MPa|N\b)",
}


def judge(
    job: Job,
    hand: Mapping[str, object] | str,
    settings: Settings,
    tolerance: float = TOLERANCE,
    inherited: Inherited | None = None,
) -> Judgement:
    """A verdict for every entry or line that can be read. `tolerance` is a share, not a percentage."""
    exact = with_section(Trace.of(job))
    exact = with_asides(exact) if isinstance(hand, str) else exact
    follower = Follower(exact, _system(exact, hand, settings), tolerance)
    judged = partial(_judged, follower, hand, settings.units == "US", inherited or Inherited(job))
    hindsight = Hindsight()
    judgement = judged(hindsight)
    # A line that is placed by its use may show what the line before it is.
    for _ in range(MOST_REREADINGS):
        learnt = Hindsight(
            hindsight.strays or frozenset(meant_otherwise(judgement)),
            {**hindsight.uses, **shown_by_use(judgement, hindsight.strays)},
        )
        if learnt == hindsight:
            break
        judgement, hindsight = judged(learnt), learnt
    return judgement


def _judged(
    right: Follower, hand: Mapping[str, object] | str, us: bool, inherited: Inherited, hindsight: Hindsight
) -> Judgement:
    exact, job, system, tolerance = right.trace, right.trace.job, right.system, right.tolerance
    read, problems, lines = _read(right, hand, us, hindsight)
    detours: Read = {}
    if problems or any(line.findings for line in lines):
        # A slip may lead to a branch whose values the right calculation does not have.
        with suppress(*UNWORKABLE):
            branch = Trace.of(job, {point.name: entry.quantity.magnitude for point, entry in read.values()})
            if not set(branch.points) <= set(exact.points):
                again, _, _ = _read(Follower(branch, system, tolerance), hand, us, hindsight)
                detours = {key: own for key, own in again.items() if key not in read}
            exact = replace(exact, points=_merged(exact.points, branch.points)) if detours else exact
    read |= detours
    trace = exact.extended(point for point, _ in read.values() if point.name not in exact.points)
    order: dict[str, float] = {name: index for index, name in enumerate(exact.points)}
    # A formula of the calc's values, such as L_b/r_ts, is marked before the steps that hold it.
    for own in (own for own in trace.points.values() if own.name not in order):
        order[own.name] = max((order[operand] for operand in own.operands), default=len(order)) + 0.5
    listed = {point.name: entry.quantity.magnitude for point, entry in read.values()}
    follower = Follower(trace, system, tolerance)
    marker = Marker(follower, listed, inherited, own_options=isinstance(hand, str))
    for key in sorted(read, key=lambda key: order[read[key][0].name]):
        point, entry = read[key]
        marker.add(key, trace.points[point.name], entry, off_path=key in detours)
    unreadable = [problem for key, own in problems.items() if key not in detours for problem in own]
    calculation, by_hand = trace.calculation, passes(follower, marker.as_written)
    followed = follower.run(marker.as_written).calculation or calculation
    verdict = calculation.passed if by_hand is None else by_hand
    own_slips = [f"{calculation.id}.{mark.name}" for mark in marker.marks if mark.verdict == "slip"]
    slips = (*marker.inherited.slips, *own_slips)
    lines = [_marked(line, marker) for line in lines]
    if lines and lines[-1].line.closing not in (None, verdict, calculation.passed):
        closing = Finding("slip", say("verify.false_closing"), "conclusion")
        lines[-1] = replace(lines[-1], conclusions=(closing,))
    marks = [mark for line in lines for mark in line.marks] or marker.marks
    return Judgement(trace, tuple(marks), tuple(unreadable), followed, verdict, slips, tuple(lines))


def _system(trace: Trace, hand: Mapping[str, object] | str, settings: Settings) -> str | None:
    """The units that the hand works in, whichever the report is printed in."""
    text = tidied(hand if isinstance(hand, str) else " ".join(str(own)[:1000] for own in hand.values()))
    counts = {system: len(re.findall(pattern, text)) for system, pattern in _SYSTEMS.items()}
    if any(counts.values()):
        return max(counts, key=counts.__getitem__)
    section = section_of(trace)
    return system_of(trace.job, settings) or ("US" if section is not None and section.us else None)


def _marked(line: WrittenLine, marker: Marker) -> WrittenLine:
    marks = {mark.key: mark for mark in marker.marks}
    steps = (
        replace(own, mark=marks[own.key], finding=None) if own.key in marks else own for own in line.steps
    )
    return replace(line, steps=tuple(steps))


def _read(
    follower: Follower, hand: Mapping[str, object] | str, us: bool, hindsight: Hindsight
) -> tuple[Read, dict[str, list[Problem]], list[WrittenLine]]:
    read: Read = {}
    if isinstance(hand, str):
        lines = list(read_lines(hand))
        claims = claims_of(lines)
        placer = Placer(follower, list(claims.values()), us, guess_units=True, explains=_explains)
        solution = Solution(placer, claims, read, hindsight)
        return read, {}, [solution.written(line) for line in lines]
    placer, problems = Placer(follower, [Claim(key, str(raw)) for key, raw in hand.items()], us), {}
    for key, raw in hand.items():
        try:
            read[key] = _by_key(placer, key, raw)
        except InputError as error:
            problems[key] = [replace(problem, key=(key,)) for problem in error.problems]
    return read, problems, []


def _explains(follower: Follower, point: Point, entry: Entry, path: Path) -> Cause | None:
    known = point.name in follower.trace.points
    causes = Diagnosis(follower, point.name, entry, path).causes() if known else []
    return next((cause for cause, _ in causes if cause.kind not in _OF_ANY_STEP), None)


def _by_key(placer: Placer, key: str, raw: object) -> tuple[Point, Entry]:
    """A key that is spelt as the calc spells it means that value and no other."""
    try:
        point = find_target(placer.follower.trace, key)
    except InputError:
        if placed := placer.place(Claim(key, str(raw))):
            return placed
        raise
    return placer.keep(point, read_entry(raw, point.value.unit, us=placer.us))


def _merged(right: Mapping[str, Point], branch: Mapping[str, Point]) -> dict[str, Point]:
    """The right calculation's values, with each of the branch's own after the one that it follows there."""
    order, position = list(right), 0
    for name in branch:
        if name not in right:
            order.insert(position, name)
        position = max(position, order.index(name) + 1)
    return {name: right.get(name) or branch[name] for name in order}
