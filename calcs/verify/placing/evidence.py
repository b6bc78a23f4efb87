"""How well a line's number and working bear out each value that it may be."""

from collections.abc import Callable, Iterator, Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass, replace
from functools import cached_property

from calcs.engine.formulas.expression import Call, Node, names
from calcs.errors import InputError
from calcs.verify.digits import agrees
from calcs.verify.entries import Entry
from calcs.verify.following import Follower, Path
from calcs.verify.matching.structure import Matcher
from calcs.verify.placing.claims import Candidate
from calcs.verify.placing.targets import is_ratio
from calcs.verify.results import Cause
from calcs.verify.routes import as_far_as_checked, is_choice, rerouted
from calcs.verify.trace import Numbers, Point

FITS = 0.02
MOST_TRIED = 80
MOST_DIAGNOSED = 4

Explains = Callable[[Follower, Point, Entry, Path], Cause | None]
"""The slip at a step that gives an entry, if there is one."""


@dataclass
class Evidence:
    follower: Follower
    listed: Mapping[str, float]
    """The values that are placed so far."""
    other_routes: bool
    explains: Explains | None

    @cached_property
    def _weights(self) -> dict[str, float]:
        """The greatest ratio that each value decides."""
        trace = self.follower.trace
        weights = {name: own.value.magnitude for name, own in trace.points.items() if is_ratio(own)}
        for name, point in reversed(trace.points.items()):
            if name in weights and point.expression is not None:
                for operand in _deciding(point.expression, point.value.magnitude, trace.numbers):
                    weights[operand] = max(weights.get(operand, 0.0), weights[name])
        return weights

    def weight(self, candidate: Candidate) -> float:
        """A value that decides nothing, such as N_cr_z, takes that of the slenderness about its axis."""
        point, weights = candidate.point, self._weights
        axis = point.value.name.rpartition("_")[2]
        return weights.get(point.name) or weights.get(f"{point.prefix}lambda_bar_{axis}", 0.0)

    def weighed(self, candidate: Candidate) -> Candidate:
        point, hand = candidate.point, candidate.entry.quantity
        path = Path(dict(self.listed), self.follower.trace.job)
        run, results = self.follower.run(path), [point.value.magnitude]
        with suppress(InputError, LookupError):
            results.append(run.worked[point.name] if point.name in run.worked else point.work(run.carried))
        if self.other_routes and not any(agrees(hand, own) for own in results):
            results += self._by_other_routes(point, run.carried)
        exact = any(agrees(hand, own) for own in results)
        fits = any(exact or abs(hand.magnitude - own) <= FITS * abs(own) for own in results)
        working = candidate.entry.working
        match = None if working is None else Matcher.of(self.follower, path).compared(working, point)
        coarse = all(abs(hand.magnitude - own) > FITS * abs(own) for own in results)
        return replace(candidate, fits=fits, match=match, coarse=coarse, exact=exact)

    def _by_other_routes(self, point: Point, carried: Numbers) -> Iterator[float]:
        """What the hand's earlier values make of it: as written before, or by another route."""
        trace, name = self.follower.trace, point.name
        if name in self.listed:
            yield self.listed[name]
        elif name in trace.points:
            for route in (as_far_as_checked(trace, name, self.listed), *rerouted(trace, name)):
                change = self.follower.rounding(self.listed, None)
                if route is not trace and (
                    result := route.evaluate(route.feeding(name, self.listed), change, carried)
                ):
                    yield result

    def explained(self, found: Sequence[Candidate], *, surely: bool = True) -> Candidate | None:
        """Among several values, some swap of digits fits by chance, so that comes last."""
        nearest = sorted(found, key=lambda own: (-self.weight(own), own.cost, own.off))[:MOST_DIAGNOSED]
        causes = [(own, cause) for own in nearest if (cause := self._cause(own)) is not None]
        named = [own for own in causes if own[1].kind not in ("swapped_digits", "power_of_ten")]
        for group in (named, causes):
            if any(cause.likely or not surely for _, cause in group):
                first = next(own for own, cause in group if cause.likely or not surely or group is named)
                rivalled = len({own.point.value.magnitude for own, _ in group}) > 1
                return replace(first, entry=replace(first.entry, rivalled=rivalled))
        return None

    def is_explained(self, candidate: Candidate) -> bool:
        """By more than another value in an operand's place, which is how a line of another step looks."""
        cause = self._cause(candidate)
        return cause is not None and cause.kind != "other_value"

    def _cause(self, candidate: Candidate) -> Cause | None:
        path = Path(dict(self.listed), self.follower.trace.job)
        return self.explains(self.follower, candidate.point, candidate.entry, path) if self.explains else None

    def order(self, candidate: Candidate, *, repeated: bool) -> tuple[object, ...]:
        match, point = candidate.match, candidate.point
        faults = 9.0 if match is None else round(match.cost[0])
        # Any value times a number matches with a factor more, so that is the weaker likeness.
        faults += 0.5 * (match is not None and any(own.kind == "extra_factor" for own in match.differences))
        spare = (point.name in self.listed, is_choice(point.formula)) if repeated else ()
        depth = 0 if match is None else match.depth
        # Of two steps with one formula, the hand is at the one whose operand it has just worked out.
        fed = 0 if candidate.fits else sum(own in self.listed for own in point.operands)
        rank = (not candidate.fits, faults, candidate.coarse, depth, spare, -fed)
        return *rank, candidate.cost, -self.weight(candidate)


def _deciding(formula: Node, result: float, numbers: dict[str, float]) -> list[str]:
    operands = list(names(formula))
    chooses = isinstance(formula, Call) and is_choice(formula)
    return [own for own in operands if numbers[own] == result] if chooses else operands
