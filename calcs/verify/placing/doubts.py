"""A line that looks like a slip only because its name was taken for the wrong value."""

import math
import re
from collections.abc import Collection, Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field

from calcs.engine.quantities import Quantity
from calcs.engine.units import ONE
from calcs.verify.digits import agrees
from calcs.verify.notation.spelling import folded
from calcs.verify.placing.claims import stem_of
from calcs.verify.placing.targets import is_demand_over_resistance, is_resistance
from calcs.verify.results import Judgement, Mark, Step
from calcs.verify.trace import Point

FAR = 0.03
FAR_OFF = 2.5
"""A factor that few slips make, other than those that can be named."""
_OF_ONE = re.compile(r"F_[vb]_Rd\w*|r_n\w*")
_OF_ALL = re.compile(r"(phi_)?R_n_bolts\w*|F_Rd_group")
_SOUND = ("correct", "rounding")
_OF_THE_PEN = ("arithmetic", "swapped_digits", "power_of_ten", "sign")
_OF_ANY = (
    "extra_factor",
    "extra_term",
    "length",
    "other_value",
    "unworked",
    "unit_mix",
    "wrong_number",
    "own_formula",
    "halved",
)
"""Causes that a sound line gets when it is compared with the wrong value."""


@dataclass(frozen=True)
class Hindsight:
    """What one marking shows about the statements' meanings, by their keys."""

    strays: frozenset[str] = frozenset()
    """They mean something else than the value that their name suggests."""
    uses: Mapping[str, str] = field(default_factory=dict)
    """The value that a later line uses each for."""


def shown_by_use(judgement: Judgement, strays: Collection[str]) -> dict[str, str]:
    """A statement that has no place, but whose result stands in later working where some value belongs."""
    uses, unplaced, listed = dict[str, str](), list[Step](), {mark.name for mark in judgement.marks}
    for step in (own for line in judgement.lines for own in line.steps):
        if step.mark is None:
            unplaced += [step] * (step.entry is not None and step.key not in strays)
            continue
        for cause in (own for own in step.mark.causes if own.kind == "wrong_number"):
            point, typed = (
                judgement.trace.points[cause.where],
                getattr(cause.text.parameters["used"], "source", ""),
            )
            for own in (own for own in unplaced if cause.where not in listed):
                hand = own.statement.quantity
                alike = hand is not None and hand.unit.dimension == point.value.unit.dimension
                uses |= {own.key: cause.where} if hand and alike and f"{hand.number:.10g}" == typed else {}
    return uses


def meant_otherwise(judgement: Judgement) -> Iterator[str]:
    """The keys of such lines. A slip of the pen is never one, and a slip that later lines carry seldom is."""
    steps = [(own, own.mark) for line in judgement.lines for own in line.steps if own.mark is not None]
    marks = [mark for _, mark in steps]
    for index, (step, mark) in enumerate(steps):
        earlier, later = marks[:index], marks[index + 1 :]
        if mark.verdict != "slip" or any(own.kind in _OF_THE_PEN for own in mark.causes):
            continue
        name, bolts = folded(step.statement.name), _bolts(judgement, mark)
        if _is_for_all(mark, bolts) and bolts > 2:
            yield step.key
            yield from (own.key for own in later if own.carried_from == (mark.name,))
        if _takes_an_unplaced_slip(mark, judgement):
            yield step.key
        if _is_bounded(step, judgement) or ("tot" in name and "delta" in mark.right.name):
            yield step.key
        if any(mark.name in own.carried_from for own in later):
            continue
        if mark.entry.doubtful and (
            _is_passed_over(later) or all(own.kind in _OF_ANY for own in mark.causes)
        ):
            yield step.key
        if abs(mark.difference or 0) < FAR:
            continue
        loose = len(name) == 1 or name != folded(mark.right.name)
        # Some slip in a step further back fits many a number.
        near = (own for own in mark.causes if own.likely or own.where in (mark.name, *mark.point.operands))
        causes = [own.kind for own in near if own.kind != "own_formula"]
        unexplained = set(causes) <= {"unit_mix"}
        if (
            _is_superseded(mark, later)
            or _is_of_both_welds(mark, judgement)
            or (_OF_ALL.fullmatch(mark.right.name) and name.startswith("r") and _is_times(mark, 1 / bolts))
            or (loose and _is_of_another_limit_state(mark))
            or (loose and not causes and _is_far_off(mark) and not _lacks_only_an_axis(name, mark))
            or (not causes and mark.right.name.endswith("_Rd") and "R" not in name and len(name) < 4)
            or (loose and _is_own_formula(mark))
            or (loose and unexplained and _is_passed_over(later))
            or (unexplained and _is_least_resistance(mark, earlier, judgement))
        ):
            yield step.key


def is_another_value(hand: Quantity, points: Iterable[Point], worked: Mapping[str, float]) -> bool:
    """Whatever its name, the number and the unit are those of some step."""
    steps = [own for own in points if not own.stated]
    alike = [own for own in steps if own.value.unit.dimension == hand.unit.dimension != ONE.dimension]
    numbers = (number for own in alike for number in (own.value.magnitude, worked.get(own.name, 0.0)))
    return any(math.isclose(hand.magnitude, own, rel_tol=0.005) for own in numbers)


def _takes_an_unplaced_slip(mark: Mark, judgement: Judgement) -> bool:
    """Its working holds the result of a line that is wrong in itself, and that has no place in the calc."""
    steps = (own for line in judgement.lines for own in line.steps)
    wrong = [own.entry for own in steps if own.finding and own.finding.verdict == "slip" and own.entry]
    return any(own.kind == "wrong_number" for own in mark.causes) and any(map(mark.entry.takes, wrong))


def _bolts(judgement: Judgement, mark: Mark) -> float:
    counts = (
        judgement.trace.numbers.get(mark.point.prefix + own, 1.0) for own in ("n_1", "n_2", "n_b", "n_l")
    )
    n_1, n_2, n_b, n_l = counts
    return max(n_1 * n_2, n_b * n_l, 1.0)


def _is_times(mark: Mark, factor: float) -> bool:
    results = (mark.expected, mark.right.magnitude)
    return any(math.isclose(mark.entry.quantity.magnitude, factor * own, rel_tol=0.01) for own in results)


def _is_for_all(mark: Mark, count: float) -> bool:
    """The name of one bolt's value, given to that of them all."""
    return bool(_OF_ONE.fullmatch(mark.right.name)) and _is_times(mark, count)


def _is_of_both_welds(mark: Mark, judgement: Judgement) -> bool:
    lengths = {mark.point.prefix + own for own in ("l_eff", "L_w")} & judgement.trace.numbers.keys()
    doubled = (2 * judgement.trace.numbers[own] for own in lengths)
    return mark.name in lengths and any(agrees(mark.entry.quantity, own) for own in doubled)


def _is_of_another_limit_state(mark: Mark) -> bool:
    """φR_n, rightly worked from an R_n that the calc does not factor."""
    factored = re.search("phi_R_n|R_n.*_over_Omega", mark.right.name)
    return bool(factored) and any(own.kind == "other_value" for own in mark.causes[:1])


def _is_bounded(step: Step, judgement: Judgement) -> bool:
    """The formula's result, before the limit on the same line that governs: 0.852 < 0.863."""
    steps = next(line.steps for line in judgement.lines if step in line.steps)
    after, mark = steps[steps.index(step) + 1 :][:1], step.mark
    limits = [
        own.entry for own in after if own.statement.sign and own.entry and own.entry.working is not None
    ]
    return mark is not None and any(agrees(own.quantity, mark.expected) for own in limits)


def _lacks_only_an_axis(name: str, mark: Mark) -> bool:
    return len(name) > 2 and name == folded(stem_of(mark.point))


def _is_far_off(mark: Mark) -> bool:
    return not 1 / FAR_OFF < 1 + (mark.difference or 0) < FAR_OFF


def _is_superseded(mark: Mark, later: Sequence[Mark]) -> bool:
    """A part, or a case that does not govern, before the value itself: P_u = 1.4D, then 1.2D + 1.6L."""
    return any(own.name == mark.name and own.verdict in _SOUND for own in later)


def _is_own_formula(mark: Mark) -> bool:
    """The b of b/t need not be the calc's."""
    return "/" in mark.right.name and not is_demand_over_resistance(mark.point)


def _is_passed_over(later: Sequence[Mark]) -> bool:
    """A later line is right, where it would be far out had it taken this one's number."""
    sound = [own for own in later if own.verdict in _SOUND and own.right.magnitude]
    return any(abs(own.expected / own.right.magnitude - 1) > FAR for own in sound)


def _is_least_resistance(mark: Mark, earlier: Sequence[Mark], judgement: Judgement) -> bool:
    """The member's strength, as φP_n, when block shear or the bolts govern."""
    hand = mark.entry.quantity
    lower = is_resistance(mark.point) and hand.magnitude < mark.right.magnitude
    others = [(own.point, own.entry.quantity.magnitude) for own in earlier]
    others += [(own, own.value.magnitude) for own in judgement.trace.points.values()]
    plies = {re.sub("_[bp]$", ply, mark.name) for ply in ("_b", "_p")}
    return lower and any(
        is_resistance(own) and own.name not in plies and agrees(hand, number) for own, number in others
    )
