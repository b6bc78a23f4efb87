"""The verdict on each hand value, knowing the slips before it."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field, replace

from calcs.engine.text import Formula, Message, say
from calcs.running.jobs import Job
from calcs.verify.consequences import passes, side
from calcs.verify.diagnosis.search import Diagnosis
from calcs.verify.diagnosis.typical import Search
from calcs.verify.digits import agrees, is_rounded, is_truncated
from calcs.verify.entries import Entry, miscalculated
from calcs.verify.following import FARTHEST, Follower, Path
from calcs.verify.results import Cause, Mark
from calcs.verify.routes import as_far_as_checked, by_each_twin, rerouted, safer_formulas
from calcs.verify.slips import Slip
from calcs.verify.trace import Point, Trace
from calcs.verify.verdicts.few_digits import hides_a_slip
from calcs.verify.verdicts.repeats import Repeats

MOST_LEFT_OUT = 6
_OF_SHAPE = ("missing_term", "missing_factor", "power", "sign")
_OPTION_LEFT = say("verify.option_left")


@dataclass(frozen=True)
class Inherited:
    """A job as the hand had it, with inputs that come from its own results in earlier calcs."""

    job: Job
    slips: tuple[str, ...] = ()
    """The slips in those calcs, named like "T1.N_u_Rd"."""


@dataclass
class Marker:
    """Marks values in the order of the calculation, so that each is judged knowing the slips before it."""

    follower: Follower
    listed: Mapping[str, float]
    inherited: Inherited
    own_options: bool = False
    """Whether the hand may leave an option of the standard unused, as a whole solution may."""
    marks: list[Mark] = field(default_factory=list)
    hidden: list[tuple[str, Slip]] = field(default_factory=list)

    @property
    def as_written(self) -> Path:
        return Path(self.listed, self.inherited.job)

    def add(self, key: str, point: Point, entry: Entry, *, off_path: bool) -> None:
        follower, hand = self.follower, entry.quantity
        expected = follower.run(self.as_written).worked.get(point.name, point.value.magnitude)
        mark = self._judged(Mark(key, point, entry, "slip", expected, off_path=off_path))
        if worked := miscalculated(entry, follower.tolerance):
            # No rounding of other values excuses a result that is neither right nor its own working's.
            if mark.verdict == "rounding" and not (
                agrees(hand, expected) or agrees(hand, point.value.magnitude)
            ):
                mark = self._diagnosed(replace(mark, verdict="slip", reason=None))
            elif not mark.wrong:
                mark = replace(mark, note=say("verify.working_differs", value=worked))
        elif mark.verdict != "slip" and not off_path and self._has_wrong_working(mark):
            slip = replace(mark, verdict="slip", reason=None, carried_from=())
            another = self._as_another_step(slip) if mark.wrong else None
            mark = another or self._diagnosed(slip, by_working=True)
        overturned = passes(follower, self.as_written) != follower.trace.calculation.passed
        if not off_path and (mark.wrong or overturned):
            verdict = passes(follower, Path({point.name: hand.magnitude}, follower.trace.job))
            changes = verdict is not None and verdict != follower.trace.calculation.passed
            leaning = side(follower, point.name, hand.magnitude) if mark.wrong else None
            mark = replace(mark, side=leaning, changes_verdict=changes)
        unused = point.aside or (point.stated and not follower.trace.calculation.find(point.name))
        self.marks.append(replace(mark, unused=unused))

    def _judged(self, mark: Mark) -> Mark:
        follower, name, hand = self.follower, mark.name, mark.entry.quantity
        right = mark.right.magnitude
        if self._is_right_by_chance(mark):
            return replace(mark, verdict="carried", carried_from=self._sources(name))
        if hides_a_slip(mark, follower, self.as_written):
            return self._diagnosed(mark)
        if not mark.off_path and is_rounded(hand, right):
            return replace(mark, verdict="correct")
        if not mark.off_path and agrees(hand, right):
            key = "verify.truncated" if is_truncated(hand, right) else "verify.three_figures"
            return replace(mark, verdict="rounding", reason=say(key))
        sources = self._sources(name)
        sound = self._sound_paths(past_slips=bool(sources))
        results = [] if mark.off_path and sources else follower.results(name, sound)
        if any(agrees(hand, result) for result in results):
            return self._rounded(mark, say("verify.rounded_listed"))
        carried = replace(mark, verdict="carried", carried_from=sources)
        unsound = list(self._unsound_paths()) if sources else []
        if any(agrees(hand, result) for result in follower.results(name, unsound)):
            return carried
        if results:
            for path in sound:
                if reason := follower.reproduced(name, hand, path):
                    return self._rounded(mark, reason)
            if follower.near(name, hand, results, sound[0]) and not self._is_no_rounding(mark):
                return self._rounded(mark, say("verify.within_tolerance"))
        if sources and self._follows_a_slip(mark, unsound):
            return carried
        explained = self._repeated(mark) or self._by_another_route(mark) or self._on_the_safe_side(mark)
        return explained or self._as_another_step(mark) or self._diagnosed(mark)

    def _is_no_rounding(self, mark: Mark) -> bool:
        """Only the tolerance excuses it, and a hole without its allowance gives its very digits."""
        search = Search(self.follower, mark.name, mark.entry, self.as_written)
        return any(
            is_rounded(mark.entry.quantity, own) for own in search.of_common_slips("allowance", "hole")
        )

    def _is_right_by_chance(self, mark: Mark) -> bool:
        """A short value that follows closely from a slip, and to which the right one rounds from afar."""
        hand, tolerance = mark.entry.quantity, self.follower.tolerance
        far = abs(mark.difference or 0) > FARTHEST * tolerance and agrees(hand, mark.right.magnitude)
        follows = abs(hand.magnitude - mark.expected) <= tolerance * abs(mark.expected)
        return far and follows and bool(self._sources(mark.name))

    def _has_wrong_working(self, mark: Mark) -> bool:
        """A wrong number in it counts however little it changes the result."""
        diagnosis = Diagnosis(self.follower, mark.name, mark.entry, self.as_written)
        differences = () if diagnosis.match is None else diagnosis.match.differences
        if diagnosis.recognised():
            return True
        # A result of few digits may hide a part of the formula that was left out.
        worked, limit = mark.entry.worked(), 2 * self.follower.tolerance * abs(mark.expected)
        far = self.own_options and worked is not None and abs(worked - mark.expected) > limit
        if far and len(differences) == 1 and differences[0].kind in _OF_SHAPE:
            return True
        return len(differences) > 0 and all(own.kind == "number" and own.plain for own in differences)

    def _repeated(self, mark: Mark) -> Mark | None:
        """A wrong value that is only written again, as in the line that checks it."""
        for earlier in self.marks:
            if (
                earlier.wrong
                and earlier.name == mark.name
                and agrees(mark.entry.quantity, earlier.entry.quantity.magnitude)
            ):
                return replace(mark, verdict="carried", carried_from=earlier.carried_from or (earlier.name,))
        return None

    def _by_another_route(self, mark: Mark) -> Mark | None:
        """By another formula of the standard; or, after a slip, from the checks that the hand made."""
        follower, name, hand = self.follower, mark.name, mark.entry.quantity
        known = self._without({name})
        checked = as_far_as_checked(follower.trace, name, known)
        routes = [(own, False) for own in rerouted(follower.trace, name)]
        if checked is not follower.trace:
            routes += [(own, True) for own in (checked, *rerouted(checked, name))]
        routes += [(own, True) for own in by_each_twin(follower.trace, name)]
        for route, after_a_slip in routes:
            chain, start = route.feeding(name, known), follower.run(self.as_written).carried
            result = route.evaluate(chain, follower.rounding(known, None), start)
            sources = self._slips_in(route, name)
            if result is None or (after_a_slip and not sources and not self._may_leave_checks(mark)):
                continue
            if agrees(hand, result) or abs(hand.magnitude - result) <= follower.tolerance * abs(result):
                if after_a_slip and not sources:
                    return replace(mark, verdict="rounding", note=say("verify.checks_left", value=mark.right))
                carried = replace(mark, verdict="carried", carried_from=sources)
                return carried if sources else self._rounded(mark, say("verify.rounded_listed"))
        return None

    def _may_leave_checks(self, mark: Mark) -> bool:
        """A written solution may stop at some of the checks, if the others do not change the verdict."""
        same = (mark.entry.quantity.magnitude <= 1) == (mark.right.magnitude <= 1)
        return self.own_options and mark.right.name == "utilisation" and same

    def _as_another_step(self, mark: Mark) -> Mark | None:
        """Sound working on a wrong number, which gives an unlisted step beside the one it was placed at."""
        follower, entry = self.follower, mark.entry
        takes = any(own.wrong and entry.takes(own.entry) for own in self.marks)
        # Without working, only a second number for the one step shows that another was meant.
        displaced = entry.working is None and not agrees(entry.quantity, self.listed[mark.name])
        if not (takes or displaced) or miscalculated(entry, follower.tolerance):
            return None
        # A step that feeds this one, written in its place, is a slip of its own.
        taken = {*self.listed, *follower.trace.feeding(mark.name)}
        for name, result in follower.run(self.as_written).worked.items():
            point = follower.trace.points.get(name)
            alike = point is not None and point.value.unit.dimension == mark.right.unit.dimension
            fits = alike and name not in taken and agrees(entry.quantity, result)
            # A step that this one feeds has its number only because it was put in.
            fits = fits and mark.name not in follower.trace.feeding(name)
            if fits and (sources := self._sources(name)):
                return replace(mark, verdict="carried", carried_from=sources)
        return None

    def _on_the_safe_side(self, mark: Mark) -> Mark | None:
        follower, hand = self.follower, mark.entry.quantity
        for node in safer_formulas(follower.trace, mark.point) if self.own_options else ():
            result = replace(mark.point, formula=node).work(follower.run(self.as_written).carried)
            if abs(hand.magnitude - result) <= follower.tolerance * abs(result):
                sources = self._sources(mark.name)
                verdict = "carried" if sources else "rounding"
                return replace(mark, verdict=verdict, reason=_OPTION_LEFT, carried_from=sources)
        return None

    def _slips_in(self, route: Trace, name: str) -> tuple[str, ...]:
        chain = route.feeding(name, self.listed)
        faults = [own for own in self.marks if own.wrong and own.name != name and own.name in chain]
        return tuple(dict.fromkeys(root for own in faults for root in own.carried_from or (own.name,)))

    def _rounded(self, mark: Mark, reason: Message) -> Mark:
        """Rounding, unless an earlier value was written with so few digits that this one is far out."""
        limit = FARTHEST * self.follower.tolerance
        if abs(mark.difference or 0) > limit:
            for earlier in self.marks:
                coarse = not earlier.wrong and earlier.reason is not _OPTION_LEFT
                coarse = coarse and abs(earlier.difference or 0) > limit
                if coarse and self.follower.moves(mark.name, {earlier.name: self.listed[earlier.name]}):
                    if sources := self._sources(mark.name):
                        return replace(mark, verdict="carried", carried_from=sources)
                    # Without its working, the short value may be a slip's.
                    text = say("verify.cause_coarse", name=Formula(earlier.right.name))
                    shown = earlier.entry.working is not None
                    return replace(mark, causes=(Cause("coarse", earlier.name, text, shown),))
        return replace(mark, verdict="rounding", reason=reason)

    def _without(self, names: set[str]) -> dict[str, float]:
        return {name: number for name, number in self.listed.items() if name not in names}

    def _sound_paths(self, *, past_slips: bool) -> list[Path]:
        """With the hand's rounded values carried on, and with the calculator's full ones."""
        job = self.follower.trace.job
        if not past_slips:
            return [self.as_written, Path({}, job)]
        magnitudes = self._without({mark.name for mark in self.marks if mark.wrong})
        return [Path(magnitudes, job if self.inherited.slips else self.inherited.job), Path({}, job)]

    def _unsound_paths(self) -> Iterator[Path]:
        """With all the slips carried on; then with each left behind, as a slip of the pen is."""
        job, slips = self.inherited.job, [mark for mark in self.marks if mark.verdict == "slip"]
        yield self.as_written
        yield Path({mark.name: self.listed[mark.name] for mark in slips}, job)
        if len(slips) + len(self.inherited.slips) > 1:
            for left in slips[-MOST_LEFT_OUT:]:
                after = {mark.name for mark in self.marks if left.name in mark.carried_from}
                yield Path(self._without({left.name, *after}), job)

    def _sources(self, name: str) -> tuple[str, ...]:
        """The slips that bear on a value."""
        follower, inherited = self.follower, self.inherited
        sources = list(inherited.slips if inherited.slips and follower.moves(name, {}, inherited.job) else ())
        faults = [mark for mark in self.marks if mark.wrong and mark.name != name]
        for mark in faults:
            roots = mark.carried_from or (mark.name,)
            if not set(roots) <= set(sources) and follower.moves(name, {mark.name: self.listed[mark.name]}):
                sources += roots
        if (
            not sources
            and faults
            and follower.moves(name, {own.name: self.listed[own.name] for own in faults})
        ):
            sources = [mark.name for mark in faults if mark.verdict == "slip"]
        return tuple(dict.fromkeys(sources))

    def _follows_a_slip(self, mark: Mark, paths: list[Path]) -> bool:
        follower, name, hand = self.follower, mark.name, mark.entry.quantity
        # A slip's own digits are rounded too, and the calculator may have carried on with more of them.
        slips = {own.name: own.entry.quantity for own in self.marks if own.verdict == "slip"}
        ends = [
            Path(
                {own: q.magnitude + half * q.resolution * q.unit.factor for own, q in slips.items()},
                paths[0].job,
            )
            for half in (-0.5, 0.5)
        ]
        spread = follower.results(name, [paths[1], *ends])
        reach = hand.resolution * hand.unit.factor / 2
        narrow = spread and max(spread) - min(spread) <= 2 * FARTHEST * follower.tolerance * abs(spread[0])
        return (
            bool(narrow and min(spread) - reach <= hand.magnitude <= max(spread) + reach)
            or any(follower.near(name, hand, follower.results(name, [path]), path) for path in paths[:2])
            or any(follower.reproduced(name, hand, path) for path in paths[:2])
        )

    def _diagnosed(self, mark: Mark, *, by_working: bool = False) -> Mark:
        bare = mark.entry.working is None
        diagnosis = Diagnosis(self.follower, mark.name, mark.entry, self.as_written, cautious=bare)
        repeats = Repeats(self.follower, self.as_written, self.marks, self.hidden)
        for shown_by, slip in (*self.hidden, *repeats.short_cuts(mark)):
            if diagnosis.fits(slip) and (not by_working or slip.kind != "carried"):
                return replace(mark, verdict="carried", carried_from=(shown_by,))
        found = (
            (diagnosis.recognised() or list(diagnosis.in_the_working())) if by_working else diagnosis.causes()
        )
        if shown := repeats.shown_before(found):
            return replace(mark, verdict="carried", carried_from=shown)
        if again := repeats.made_before(mark, diagnosis, found, self._sources(mark.name)):
            return replace(mark, verdict="carried", carried_from=again.carried_from or (again.name,))
        if found and (best := found[0][1]) is not None and best.where != mark.name:
            self.hidden.append((mark.name, best))
        # Only a line's own arithmetic is evidence that owes nothing to a slip before it.
        follows = not miscalculated(mark.entry, self.follower.tolerance) and bool(self._sources(mark.name))
        doubted = mark.entry.doubtful or follows or (bare and mark.entry.rivalled)
        return replace(
            mark,
            causes=tuple(
                replace(own, likely=own.likely and (not doubted or own.kind == "arithmetic"))
                for own, _ in found
            ),
        )
