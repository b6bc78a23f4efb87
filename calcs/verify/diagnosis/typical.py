"""A typical slip that gives the very digits typed, and is unlikely to by chance."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property

from calcs.engine.display import shown_unit
from calcs.engine.formulas.expression import Literal, Multiplication, Variable
from calcs.engine.quantities import Quantity
from calcs.engine.text import Formula, say
from calcs.engine.units import ONE
from calcs.verify.diagnosis.misworked import other_workings
from calcs.verify.diagnosis.stand_ins import COMMON, in_feet, stand_ins
from calcs.verify.digits import Habit, agrees, is_rounded, is_short, place_of, swaps
from calcs.verify.entries import Entry
from calcs.verify.following import CAREFUL, LECTURE, Follower, Path
from calcs.verify.results import Cause
from calcs.verify.routes import as_far_as_checked, as_governed, other_formulas
from calcs.verify.slips import KINDS, MISREADINGS, Slip, by_formula, fixed, slips_at
from calcs.verify.trace import Numbers, Point, Trace

LIKELY, POSSIBLE = 0.02, 0.12
"""The greatest chance that a cause so called would fit a value that is wrong at random."""
POSSIBLE_IF_COMMON = 0.2
"""For a slip of understanding at the step itself, which is commoner than an error at random."""
FINEST = 0.0005
MOST_STEPS = 60
_LOOKED_UP = ("grade", "table_row", "length", "diagram")
_RARE = (*_LOOKED_UP, "constant", "inverted", "exponent", "sign", "other_value", "exchanged")
_KINDS = (*COMMON, *KINDS, *_RARE)
OF_UNITS = ("unit_mix", "power_of_ten")
_VAGUE = ("other_value", "unworked")
"""These say less than another name for the same result, and do not contradict it."""
_NEIGHBOURHOOD = math.log(1.5)


@dataclass
class _Trial:
    rank: int
    slip: Slip
    result: float
    off: float
    """The logarithm of its ratio to the typed value."""
    fits: bool
    sharpness: tuple[bool, float]
    """Whether it needs other values rounded to fit, and the window within which it does."""
    namesakes: list[tuple[int, Slip]] = field(default_factory=list)
    """Other slips with the same result, by rank."""

    @property
    def remoteness(self) -> int:
        return self.rank + self.sharpness[0]

    @property
    def has_another_name(self) -> bool:
        kind = self.slip.kind
        # One exchange of values may be listed under two kinds.
        alike = [own.text.parameters for _, own in ((0, self.slip), *self.namesakes) if own.kind == kind]
        near = [own for rank, own in self.namesakes if rank <= self.rank + 1]
        others = {own.kind for own in near if own.text.parameters not in alike} - {kind}
        return bool(others & set(COMMON) if kind in COMMON else others)


def _chance(trial: _Trial, trials: Sequence[_Trial], window: float) -> float:
    """That a slip of its rank or a nearer one fits a value that is wrong at random."""
    near = [own.off for own in trials if own.rank <= trial.rank and abs(own.off) < _NEIGHBOURHOOD]
    return len({round(own / max(window, 1e-4)) for own in near}) * window / (2 * _NEIGHBOURHOOD)


@dataclass(frozen=True)
class Search:
    follower: Follower
    name: str
    entry: Entry
    path: Path
    """With the hand's earlier values."""
    cautious: bool = False
    """A cause that is found from the digits alone is likely only if no other near slip gives them."""

    @property
    def point(self) -> Point:
        return self.follower.trace.points[self.name]

    @property
    def expected(self) -> float:
        return self.follower.run(self.path).worked.get(self.name, self.point.value.magnitude)

    def result_of(self, slip: Slip, habit: Habit | None = None, *, printed: bool = False) -> float | None:
        """This value if the slip is made and the hand's other values are kept.

        `printed` takes table values to three figures, as section tables give them.
        """
        trace, known = self._as_checked, self.known
        rounding = self.follower.rounding(known, habit)

        def change(point: Point, magnitude: float, numbers: Numbers) -> float:
            if point.name == slip.where:
                magnitude = slip.wrong(known.get(point.name, magnitude), numbers)
            if printed and point.name in self._printed:
                magnitude = LECTURE(magnitude, point.value.unit, self.follower.system)
            as_it_is = point.name == self.name or (point.name == slip.where and point.name in known)
            return magnitude if as_it_is else rounding(point, magnitude, numbers)

        start = {**self.follower.run(self.path).carried, self.name: self.expected}
        return trace.evaluate(self.chain, change, {**start, **self._printed} if printed else start)

    @cached_property
    def _as_checked(self) -> Trace:
        """A slip may lift a resistance above that of a check which the hand never made."""
        follower, known = self.follower, self.known
        checked = as_far_as_checked(follower.trace, self.name, known)
        result = checked.evaluate(self.chain, follower.rounding(known, None), follower.run(self.path).carried)
        same = result and math.isclose(result, self.expected, rel_tol=1e-6)
        return as_governed(checked if same else follower.trace, self.chain, follower.run(self.path).carried)

    @cached_property
    def _printed(self) -> Numbers:
        return {
            name: LECTURE(own.value.magnitude, own.value.unit, self.follower.system)
            for name, own in self.follower.trace.points.items()
            if own.value.origin == "table" and own.value.unit is not ONE and name not in self.path.magnitudes
        }

    @cached_property
    def known(self) -> Numbers:
        return {own: number for own, number in self.path.magnitudes.items() if own != self.name}

    @cached_property
    def chain(self) -> dict[str, int]:
        return self.follower.trace.feeding(self.name, self.path.magnitudes)

    @cached_property
    def hand(self) -> Quantity:
        """The last zero of 166670 is rounding, and a fifth figure holds that of earlier values."""
        hand = self.entry.quantity
        figures = next((own for own in range(3, 9) if is_short(hand.number, own)), 9)
        place = place_of(hand.number, figures)
        place = place if place > hand.resolution >= 1 else hand.resolution
        return replace(hand, resolution=max(place, FINEST * abs(hand.number)))

    def fits(self, slip: Slip) -> bool:
        return slip.where in self.chain and any(
            agrees(self.hand, self.result_of(slip, habit, printed=printed))
            for habit, printed in ((None, False), (None, True), (LECTURE, False), (CAREFUL, False))
        )

    def _further(self, name: str) -> Iterator[Slip]:
        """Slips that look beyond the calc's own values."""
        trace, numbers = (
            self.follower.trace,
            {**self.follower.run(self.path).carried, self.name: self.expected},
        )
        point, known = trace.points[name], name in self.known
        for own in stand_ins(trace, point, numbers) if not known or self.chain[name] == 1 else ():
            if not known or (own.kind not in ("area", "modulus", "axis") and not own.reworked):
                yield Slip(own.kind, name, own.text, fixed(own.magnitude), trace.numbers)
        for own in in_feet(point, numbers[name]) if self.follower.system == "US" else ():
            yield Slip(own.kind, name, own.text, fixed(own.magnitude), trace.numbers)
        for route in other_formulas(trace, point) if name == self.name else ():
            if isinstance(route, Multiplication) and [type(own) for own in route.args] == [Literal, Variable]:
                text = say("verify.cause_dropped_factor", part=Formula(route.args[1].name))
                yield Slip("dropped_factor", name, text, by_formula(route.args[0], point), trace.numbers)
        for kind, text, formula in () if known else other_workings(trace, point):
            yield Slip(kind, name, text, by_formula(formula, point), trace.numbers)

    def _miscopied(self, name: str) -> Iterator[Slip]:
        """A value that the hand wrote down, and took on with two of its digits swapped."""
        trace = self.follower.trace
        point, unit = trace.points[name], shown_unit(trace.points[name].value.unit, self.follower.system)
        number = self.known[name] / unit.factor
        figures = next((own for own in range(2, 7) if is_short(number, own)), None)
        for swapped in swaps(number, place_of(number, figures)) if figures and number else ():
            text = say(
                "verify.cause_swapped_digits", name=point.symbol, used=f"{swapped:g}", right=f"{number:g}"
            )
            yield Slip("swapped_digits", name, text, fixed(swapped * unit.factor), trace.numbers)

    def _candidates(self) -> Iterator[tuple[int, Slip]]:
        """Slips by rank: the nearer the step and the fewer of its kind, the less a fit can be chance."""
        follower, trace, known = self.follower, self.follower.trace, self.known
        for name in sorted(self.chain, key=self.chain.__getitem__)[:MOST_STEPS]:
            distance = self.chain[name]
            further = list(self._further(name))
            # An angle has no power of ten to lose, and G stands only beside I_t, which has.
            unscaled = name == "G" or trace.points[name].value.unit.is_angle
            for slip in further:
                near = distance == 0 or (distance == 1 and slip.kind != "count")
                common = slip.kind in COMMON or (slip.kind in _LOOKED_UP and name == self.name)
                at_hand = distance == 0 or (
                    distance == 1 and (trace.points[name].formula is None or slip.kind == "diagram")
                )
                rare = min(distance + (1 if at_hand else 2), 4)
                yield (0 if near else 1 if slip.kind == "curve" else 2) if common else rare, slip
            if name in known and distance == 1:
                yield from ((1, own) for own in self._miscopied(name))
            for slip in slips_at(trace, name, follower.system):
                slip = replace(slip, kind=slip.reported_kind)
                if (name in known and slip.kind not in OF_UNITS) or (
                    slip.kind == "power_of_ten" and unscaled
                ):
                    continue
                if slip.kind == "wrong_limit" and not distance:
                    yield 0, slip
                elif slip.kind in MISREADINGS:
                    yield 0 if distance == 0 else 2, slip
                elif name != self.name or slip.kind not in ("swapped_digits", "power_of_ten"):
                    yield min(distance + 1, 4), slip

    def of_common_slips(self, *kinds: str) -> list[float]:
        """This value by each slip of understanding at its own step, or by those of some kinds."""
        slips = (own for rank, own in self._candidates() if not rank and (not kinds or own.kind in kinds))
        return [*filter(None, map(self.result_of, slips))]

    def _precedence(self, candidate: tuple[int, Slip]) -> tuple[int, int, int]:
        rank, slip = candidate
        choice = slip.kind == "wrong_limit" and not self.chain[slip.where]
        return -1 if choice else rank, _KINDS.index(slip.kind), self.chain[slip.where]

    def last_digit(self, result: float | None = None) -> float:
        """As a share of the typed value. A `result` that gives 32 as 32.0 has the zero that was not typed."""
        hand = self.hand
        sharp = replace(hand, resolution=min(hand.resolution, place_of(hand.number, 3)))
        return (sharp if result is not None and is_rounded(sharp, result) else hand).resolution / abs(
            hand.number
        )

    @cached_property
    def _window(self) -> float:
        """A rounded or truncated result fits; with unlisted steps, so do two ways of rounding them."""
        unlisted = [own for own in self.chain if own not in self.path.magnitudes]
        hidden = any(not self.follower.trace.points[own].stated for own in unlisted)
        return (2.5 if hidden else 1.5) * self.last_digit()

    def _tried(self) -> list[_Trial]:
        """The slips that come near the typed value, each result once."""
        hand, trials = self.hand, list[_Trial]()
        for rank, slip in sorted(self._candidates(), key=self._precedence):
            result = self.result_of(slip)
            if (
                not result
                or result * hand.magnitude < 0
                or math.isclose(result, self.expected, rel_tol=0.005)
            ):
                continue
            off = math.log(result / hand.magnitude)
            # One result may have several names, of which the first is the most telling.
            if same := next((own for own in trials if math.isclose(result, own.result, rel_tol=1e-9)), None):
                same.namesakes += [(rank, slip)] * (slip.kind not in _VAGUE)
            elif abs(off) < max(_NEIGHBOURHOOD, self._window):
                fits = abs(off) < 0.04 + self._window and self.fits(slip)
                exact = is_rounded(hand, result)
                sharpness = (not exact, self.last_digit(result) if exact else self._window)
                trials.append(_Trial(rank, slip, result, off, fits, sharpness))
        return trials

    def typical(self) -> Iterator[tuple[Cause, Slip]]:
        trials = self._tried() if self.hand.number else []
        fitting = [own for own in trials if own.fits]
        # Any slip that lifts one value above another gives that other, so the choice alone is named.
        choices = [
            own for own in fitting if own.slip.kind == "wrong_limit" and not self.chain[own.slip.where]
        ]
        fitting, kinds = choices or fitting, set[str]()
        fitting.sort(
            key=lambda own: (
                own.remoteness,
                own.sharpness,
                _KINDS.index(own.slip.kind),
                self.chain[own.slip.where],
            )
        )
        for trial in (own for own in fitting if own.remoteness == fitting[0].remoteness):
            slip, (inexact, window) = trial.slip, trial.sharpness
            limit = POSSIBLE if trial.rank or inexact else POSSIBLE_IF_COMMON
            if _chance(trial, trials, window) <= limit and slip.kind not in kinds:
                likely = not kinds and self._is_likely(trial, trials, fitting)
                yield Cause(slip.kind, slip.where, slip.text, likely), slip
                kinds.add(slip.kind)

    def _is_likely(self, trial: _Trial, trials: Sequence[_Trial], fitting: Sequence[_Trial]) -> bool:
        slip, rank = trial.slip, trial.rank
        # Some swap or power of ten among the unlisted values fits many a result.
        if slip.kind in ("swapped_digits", "power_of_ten") and slip.where not in self.path.magnitudes:
            return False
        # Other values may be rounded in many ways, so one of them may happen to fit.
        if abs(trial.off) > self.last_digit() / 2 + FINEST * 5:
            return False
        peers = [own for own in fitting if (own.rank, own.sharpness[0]) == (rank, trial.sharpness[0])]
        if any(own.slip.kind != slip.kind for own in peers):
            return False
        # Among the many remote slips one fits by chance, so only a near one is a rival.
        if self.cautious and (sum(own.rank <= rank + 1 for own in fitting) > 1 or trial.has_another_name):
            return False
        # A number that is looked up is not worked out, so a wrong one comes from somewhere in its table.
        looked_up = slip.where == self.name and self.point.value.origin == "table" and abs(trial.off) < 1e-3
        return (looked_up and not rank) or _chance(trial, trials, self._window) <= LIKELY
