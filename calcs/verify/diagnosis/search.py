"""The cause of a slip, from its working, its result's digits or a typical slip that gives them."""

import math
from collections.abc import Iterator
from contextlib import suppress
from dataclasses import dataclass, replace
from functools import cached_property

from calcs.engine.quantities import Quantity
from calcs.engine.steps import Value
from calcs.engine.text import say
from calcs.verify.diagnosis.differences import Explained, Explainer
from calcs.verify.diagnosis.misworked import miskeyed
from calcs.verify.diagnosis.recognition import SAME, Recogniser
from calcs.verify.diagnosis.scale import out_of_scale
from calcs.verify.diagnosis.stand_ins import COMMON, by_known_errors
from calcs.verify.diagnosis.symbols import Speller
from calcs.verify.diagnosis.typical import LIKELY, OF_UNITS, Search
from calcs.verify.digits import agrees, is_rounded, place_of, swaps, to_place
from calcs.verify.entries import Entry, miscalculated
from calcs.verify.following import CAREFUL, LECTURE
from calcs.verify.matching.numbers import is_number
from calcs.verify.matching.shapes import Match
from calcs.verify.matching.structure import Matcher
from calcs.verify.results import Cause
from calcs.verify.slips import OMISSIONS, power_of_ten
from calcs.verify.trace import UNWORKABLE, Point

MOST_CAUSES = 3
_UNTELLING = ("constant", "extra_factor", "extra_term", "dropped_term", "other_value")
"""What these say of the working is true, and a known mistake that comes to the same says more."""
_UNSEEN = (*COMMON, *OF_UNITS)


@dataclass(frozen=True)
class Diagnosis(Search):
    def causes(self) -> list[Explained]:
        """The best first, each with the slip that commits it if that is one of the typical ones."""
        own: list[Explained] = [(cause, None) for cause in self._in_the_result()]
        if arithmetic := self._arithmetic():
            keyed = own or self._miskeyed()
            first = [one for one in keyed if one[0].likely]
            return [*first, (arithmetic, None), *self.in_the_working(), *(() if first else keyed)]
        seen = list(self.in_the_working())
        named = any(own.likely and own.kind not in _UNTELLING for own, _ in seen[:1])
        if known := Recogniser(self, self._matcher, self.match).explained(by_value=not named):
            return [known]
        sound = self.match is not None and not self.match.differences
        if sound and (cause := out_of_scale(self._matcher, self.entry, self.point, self.expected)):
            return [(cause, None)]
        if own:
            return seen or self._unless_rivalled(own)
        found: list[Explained] = [*self.typical()]
        if sound:
            # Every number is right and so is the arithmetic, which leaves the units.
            mixed = [(replace(cause, likely=True), slip) for cause, slip in found if cause.kind in OF_UNITS]
            return mixed[:1] or [(cause, None) for cause in self._conversion()]
        if self.entry.working is not None and not is_number(self.entry.working):
            # The working would show a change in its own formula.
            found = [own for own in found if own[0].kind in _UNSEEN or self.chain[own[0].where]]
            found = [(replace(own, likely=own.likely and own.kind in _UNSEEN), slip) for own, slip in found]
        return seen or found[:MOST_CAUSES] or self._in_symbols()

    def recognised(self) -> list[Explained]:
        """The wrong formula that the working is, though its result is near the right one."""
        worked = self.entry.worked()
        if worked is None or self.match is not None or math.isclose(worked, self.expected, rel_tol=SAME):
            return []
        return [*filter(None, [Recogniser(self, self._matcher, None).explained(by_value=False)])]

    def _miskeyed(self) -> list[Explained]:
        """Right working that was keyed in wrongly, in a way that can be named."""
        working, found, near = self.entry.working, [], set[float]()
        for kind, text, node in () if working is None else miskeyed(working):
            with suppress(*UNWORKABLE):
                if worked := replace(self.entry, working=node).worked():
                    near |= {worked} if 0.67 < worked / self.hand.magnitude < 1.5 else set()
                    found += [(Cause(kind, self.name, text), worked)] * is_rounded(self.hand, worked)
        for cause, worked in found[:1]:
            alone = len({round(math.log(abs(own)), 6) for _, own in found}) == 1
            return [(replace(cause, likely=alone and len(near) * self.last_digit(worked) <= LIKELY), None)]
        # The numbers are on the page, so none of them was misread.
        keyed: list[Explained] = [own for own in self.typical() if own[0].kind in (*OMISSIONS, *OF_UNITS)]
        return [own for own in keyed if own[0].likely and own[0].where == self.name][:1]

    def _in_symbols(self) -> list[Explained]:
        """The formula that the working is of, where it is too unlike the step's to be compared."""
        working = self.entry.working
        cause = None if working is None else Speller(self._matcher, self.point).cause(working, self.point)
        return [] if cause is None else [(cause, None)]

    def _unless_rivalled(self, miscopied: list[Explained]) -> list[Explained]:
        """The right digits in another order may be the true result of a misremembered formula."""
        known = by_known_errors(self.follower.trace, self.point, self.follower.run(self.path).carried)
        rivals = [
            Cause(own.kind, self.name, own.text) for own in known if is_rounded(self.hand, own.magnitude)
        ]
        if self.cautious and not rivals and miscopied[0][0].kind == "swapped_digits":
            others = [replace(own, likely=False) for own, _ in self.typical() if own.kind != "swapped_digits"]
            if others:
                return [(replace(miscopied[0][0], likely=False), None), (others[0], None)]
        both = [*((cause, None) for cause in rivals[:1]), *miscopied]
        return [(replace(cause, likely=False), slip) for cause, slip in both] if rivals else miscopied

    @cached_property
    def _matcher(self) -> Matcher:
        return Matcher.of(self.follower, self.path)

    @cached_property
    def match(self) -> Match | None:
        working = self.entry.working
        if working is None or (match := self._matcher.compared(working, self.point)) is None:
            return None
        # Numbers that were taken as one lump, because it comes near, are not each known to be right.
        lumped = 2 * match.matched < self._matcher.scales.count_in(working)
        return None if lumped and not match.differences else match

    def in_the_working(self) -> Iterator[Explained]:
        """Where the typed working differs from the step's formula."""
        explainer = Explainer(self._matcher, self.point, self.path.magnitudes, self._behind)
        differences = () if self.match is None else self.match.differences
        distinct = {(own.kind, own.typed, own.right): own for own in differences}.values()
        if together := explainer.as_one(list(distinct)):
            yield together
            return
        # Working that differs in several places can be paired with the formula in several ways.
        alone = len({own.typed or own.right for own in distinct}) == 1
        for difference in distinct:
            for cause, slip in explainer.causes(difference):
                yield replace(cause, likely=cause.likely and alone), slip

    def _behind(self, operand: Point, hand: Quantity) -> Iterator[Explained]:
        earlier = replace(self, name=operand.name, entry=Entry("", hand), cautious=False)
        return (own for own in earlier.typical() if own[0].likely or own[0].kind in COMMON)

    def _conversion(self) -> Iterator[Cause]:
        """The result is out by a power of 12 or of √10; or it is far out, with no slip before it."""
        ratio = abs(self.entry.quantity.magnitude / self.expected) if self.expected else 0.0
        base = 12 if self.follower.system == "US" else math.sqrt(10)
        power = math.log(ratio, base) if ratio else 0.0
        alone = math.isclose(self.expected, self.point.value.magnitude, rel_tol=0.02) and abs(ratio - 1) > 0.1
        if alone or (round(power) and abs(power - round(power)) < 0.01):
            yield Cause("unit_mix", self.name, say("verify.cause_conversion"))

    def _written(self, number: float) -> Value:
        unit = self.entry.quantity.unit
        return Value("", float(f"{number:.12g}") * unit.factor, unit, "hand")

    def _in_the_result(self) -> Iterator[Cause]:
        """The right digits, wrongly written: swapped, shifted or with the other sign."""
        hand, symbol = self.entry.quantity, self.point.symbol
        results = [self.expected, self.point.value.magnitude, self.entry.worked()]
        results += [self.follower.run(self.path, habit).worked.get(self.name) for habit in (LECTURE, CAREFUL)]
        for result in (own for own in results if own and hand.number and not agrees(hand, own)):
            number = result / hand.unit.factor
            power = round(math.log10(abs(hand.number / number)))
            if agrees(hand, -result):
                yield Cause("sign", self.name, say("verify.cause_sign", name=symbol))
                return
            shifted = result * 10.0**power
            if power and (is_rounded(hand, shifted) or abs(hand.magnitude / shifted - 1) < 0.004):
                yield Cause("power_of_ten", self.name, power_of_ten(symbol, power))
                return
            for place in {hand.resolution, max(hand.resolution, place_of(number, 3))} - {0.0}:
                for cut in (False, True):
                    if any(math.isclose(own, hand.number) for own in swaps(number, place, truncate=cut)):
                        right = self._written(to_place(number, place, truncate=cut))
                        used = self._written(hand.number)
                        text = say("verify.cause_swapped_digits", name=symbol, used=used, right=right)
                        yield Cause("swapped_digits", self.name, text)
                        return

    def _arithmetic(self) -> Cause | None:
        worked = miscalculated(self.entry, self.follower.tolerance)
        if worked is None:
            return None
        return Cause("arithmetic", self.name, say("verify.cause_arithmetic", value=worked))
