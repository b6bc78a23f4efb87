"""A slip that shows again in a later value, which is then no second slip."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace

from calcs.engine.formulas.expression import Literal, plain_text
from calcs.engine.text import say
from calcs.verify.diagnosis.differences import Explained
from calcs.verify.diagnosis.misremembered import replaced
from calcs.verify.diagnosis.search import Diagnosis
from calcs.verify.following import Follower, Path
from calcs.verify.results import Mark
from calcs.verify.slips import Slip, by_formula, times

_MADE_ONCE = ("modulus", "grade", "hole", "allowance", "thickness")
"""A wrong look-up, which then serves every step that needs it."""


@dataclass(frozen=True)
class Repeats:
    follower: Follower
    as_written: Path
    marks: Sequence[Mark]
    """Those so far."""
    hidden: Sequence[tuple[str, Slip]]
    """Slips traced to a step that was not listed, each with the value that showed it."""

    def short_cuts(self, mark: Mark) -> Iterator[tuple[str, Slip]]:
        """A slipped product reused where a formula spells it out: chi*N_c_Rd for chi*A*f_y/gamma_M1."""
        trace = self.follower.trace
        for earlier in self.marks:
            yield from self._reused(earlier, mark)
            factors = {name for name in earlier.point.operands if trace.numbers.get(name) != 1}
            if earlier.verdict == "slip" and len(factors) > 1 and earlier.expected:
                wrong = times(self.as_written.magnitudes[earlier.name] / earlier.expected)
                for name in trace.feeding(mark.name):
                    if name != earlier.name and factors <= set(trace.points[name].operands):
                        yield earlier.name, Slip("carried", name, say("verify.carried"), wrong, trace.numbers)

    def _reused(self, earlier: Mark, mark: Mark) -> Iterator[tuple[str, Slip]]:
        """A slipped part of a formula, which the hand worked out on a line of its own."""
        trace, part = self.follower.trace, earlier.point.formula
        if not earlier.wrong or part is None or earlier.right.name != plain_text(part):
            return
        number = Literal(repr(self.as_written.magnitudes[earlier.name]))
        for point in map(trace.points.__getitem__, trace.feeding(mark.name)):
            if (
                point.formula is not None
                and (changed := replaced(point.formula, part, number)) is not point.formula
            ):
                wrong = by_formula(changed, point)
                yield earlier.name, Slip("carried", point.name, say("verify.carried"), wrong, trace.numbers)

    def shown_before(self, found: Sequence[Explained]) -> tuple[str, ...]:
        """The earlier values that showed the same wrong numbers, if this one's working has no other fault."""
        numbers, shown = self.follower.trace.numbers, dict[str, str]()
        for cause, slip in found:
            for name, own in self.hidden:
                if slip is not None and own.where == slip.where:
                    first, again = (one.wrong(numbers[slip.where], numbers) for one in (own, slip))
                    shown |= {cause.where: name} if math.isclose(first, again, rel_tol=0.003) else {}
        same = any(cause.kind == "wrong_number" for cause, _ in found)
        return (
            tuple(dict.fromkeys(shown.values()))
            if same and all(own.where in shown for own, _ in found)
            else ()
        )

    def made_before(
        self, mark: Mark, diagnosis: Diagnosis, found: Sequence[Explained], sources: Sequence[str]
    ) -> Mark | None:
        """The wrong value whose result is the working's only fault, or whose misreading is made again."""
        match, kinds = diagnosis.match, [cause.kind for cause, _ in found]
        typed = match.differences[0].typed if match and match.is_one_number_off else None
        for earlier in (own for own in self.marks if own.wrong and "arithmetic" not in kinds):
            if typed is not None and replace(mark.entry, working=typed).takes(earlier.entry):
                return earlier
            same = kinds and kinds[0] in _MADE_ONCE and kinds[0] in [own.kind for own in earlier.causes[:1]]
            same = same or (kinds and kinds[0] in _MADE_ONCE and self._explains(found[0][1], earlier))
            if same and mark.entry.working is None and earlier.name in sources:
                return earlier
        return None

    def _explains(self, slip: Slip | None, earlier: Mark) -> bool:
        diagnosis = Diagnosis(self.follower, earlier.name, earlier.entry, self.as_written)
        return slip is not None and earlier.verdict == "slip" and diagnosis.fits(slip)
