"""One hand value: a result as it was written, after any working."""

import math
import re
from collections.abc import Iterator
from contextlib import suppress
from dataclasses import dataclass, replace

from calcs.engine.formulas.dimensions import TRIGONOMETRIC, unit_of
from calcs.engine.formulas.evaluate import compiled
from calcs.engine.formulas.expression import Call, Literal, Multiplication, Negated, Node, names, walk
from calcs.engine.formulas.parser import parse
from calcs.engine.quantities import Quantity, parse_quantity
from calcs.engine.steps import Value
from calcs.engine.units import ONE, Unit, parse_unit
from calcs.errors import InputError
from calcs.inputs.context import Context
from calcs.inputs.fields import Words
from calcs.verify.digits import agrees
from calcs.verify.notation.lines import EQUALS, read_line, split_result
from calcs.verify.notation.spelling import AMBIGUOUS_COMMA, tidied, with_points
from calcs.verify.notation.working import readings, without_units


@dataclass(frozen=True)
class Entry:
    typed: str
    quantity: Quantity
    working: Node | None = None
    """The first stage of the working that is all numbers."""
    stages: tuple[Node, ...] = ()
    """All that stands before the result, as it was read."""
    result: str = ""
    """The last stage."""
    working_unit: Unit | None = None
    """Of the first result after the working, as in 50×101 = 5050 kip·in = 421 kip·ft."""
    whole: bool = True
    """False if a formula before the working could not be read, and is not among the stages."""
    rivalled: bool = False
    """A slip at another step of the same name gives it too."""
    doubtful: bool = False
    """Only a loose name, which other values answer to as well, says which value it is."""

    @property
    def digits(self) -> str:
        """The result's number, to the last digit that was typed."""
        typed = parse_quantity(self.result)
        number, place = math.copysign(self.quantity.number, typed.number), typed.resolution
        if not place or place > 1 or place < 1e-9:
            return f"{number:.10g}".replace("-", "−")
        return f"{number:.{round(-math.log10(place))}f}".replace("-", "−")

    def negated(self) -> "Entry":
        """To be compared with the other sign, and printed as it was typed."""
        working = None if self.working is None else Negated(self.working)
        return replace(self, quantity=replace(self.quantity, number=-self.quantity.number), working=working)

    def takes(self, earlier: "Entry") -> bool:
        """Whether its working holds the other's result."""
        parts = () if self.working is None else walk(self.working)
        return any(isinstance(own, Literal) and own.number == earlier.quantity.number for own in parts)

    @property
    def bare(self) -> float:
        """What a calculator makes of the working's numbers, or of the result's if there is none."""
        working = self.working
        return (
            self.quantity.number
            if working is None
            else compiled(without_units(_in_degrees(working, self)))({})
        )

    def worked(self) -> float | None:
        """What the working comes to, in base units.

        Bare numbers come to the result's unit, give or take a conversion that a hand leaves unwritten.
        """
        if self.working is None:
            return None
        hand, bare = self.quantity, self.bare
        unit = self.working_unit or hand.unit
        found = [nearest_power(bare * unit.factor, hand.magnitude)]
        with suppress(InputError):
            if ONE.dimension != unit_of(self.working).dimension == hand.unit.dimension:
                return compiled(self.working)({})
            if unit_of(self.working).dimension == hand.unit.dimension:
                found.append(compiled(self.working)({}))
        if "ft" in hand.unit.text:
            found.append(bare / 12 * hand.unit.factor)
        return next((own for own in found if abs(own - hand.magnitude) <= 0.01 * abs(own)), found[0])


def nearest_power(number: float, like: float) -> float:
    """The number times the power of ten that brings it nearest to another."""
    return number * 10.0 ** round(math.log10(abs(like / number))) if number and like else number


def miscalculated(entry: Entry, tolerance: float) -> Value | None:
    """What the typed working comes to, if that is not the result written after it."""
    worked, hand = entry.worked(), entry.quantity
    if worked is None or agrees(hand, worked) or abs(hand.magnitude - worked) <= tolerance / 2 * abs(worked):
        return None
    return Value("", worked, hand.unit)


def read_entry(raw: object, unit: Unit | None, *, us: bool = False) -> Entry:
    """Read "367.8 kN", 0.594 or "0,9(1872)(430)/1,25 = 579,6 kN". With no `unit`, any is accepted."""
    if isinstance(raw, bool) or not isinstance(raw, str | int | float):
        raise InputError("this is not a hand value", 'write it like "367.8 kN", or "2150*0.171 = 367.7 kN"')
    typed = " ".join(Words(1000).read(raw, Context()).split())
    source = with_points(tidied(typed))
    if not re.search(EQUALS, source):
        with suppress(InputError):
            return _entry(typed, [typed], unit, us)
        if re.search("[۰-۹٠-٩]/", typed):
            parse_quantity(typed)
    if AMBIGUOUS_COMMA.search(source):
        both = [_entry(typed, _stages(with_points(source, mark)), unit, us) for mark in ".,"]
        sound = [own for own in both if own.working is not None and miscalculated(own, 0.02) is None] or both
        if len({own.quantity for own in sound}) == 1:
            return sound[0]
    return _entry(typed, _stages(source), unit, us)


def _stages(source: str) -> list[str]:
    """Without the comparison and the conclusion that may follow the result."""
    line = read_line(1, source, source)
    if line.statements and (own := line.statements[0]).result:
        concluded = len(line.statements) > 1 or line.passes is not None
        if concluded or not own.remark or own.remark.startswith("("):
            return [*filter(None, [own.name]), *own.working, own.result]
    return [stage.strip() for stage in re.split(EQUALS, source)]


def _entry(typed: str, stages: list[str], unit: Unit | None, us: bool) -> Entry:
    *before, result = stages
    quantity = parse_quantity(result, us=us)
    entry = Entry(typed, quantity if unit is None else quantity.fitted_to(unit), result=result)
    # A formula in symbols need not be understood for the numbers after it to be checked.
    unread = [own for own in before[:-1] if re.search("[^\\W\\d]", own) and not _is_read(own, entry)]
    entry = replace(entry, whole=not unread)
    for stage in (own for own in before if own and own not in unread):
        if (earlier := _as_result(stage, entry)) is not None:
            first = entry.working is not None and entry.working_unit is None and earlier.unit is not ONE
            entry = replace(entry, working_unit=earlier.unit) if first else entry
            node = Literal(f"{earlier.number:.10g}", earlier.unit)
        else:
            node = _best_reading(stage, entry)
            entry = replace(entry, working=node) if entry.working is None and not names(node) else entry
        entry = replace(entry, stages=(*entry.stages, node))
    entry.worked()
    return entry


def _is_read(stage: str, entry: Entry) -> bool:
    return _as_result(stage, entry) is not None or next(_readings(stage), None) is not None


def _as_result(stage: str, entry: Entry) -> Quantity | None:
    """A stage that is the result already, in another unit or to more digits."""
    with suppress(InputError):
        if split_result(stage) != ("", stage) and not split_result(stage)[1]:
            quantity = parse_quantity(stage)
            return quantity if quantity.unit is ONE else quantity.fitted_to(entry.quantity.unit)
    return None


def _best_reading(stage: str, entry: Entry) -> Node:
    """The reading that gives the result, or else the usual one."""
    for node in _readings(stage):
        with suppress(InputError):
            if not names(node) and miscalculated(replace(entry, working=node), 0.02) is None:
                return node
    with suppress(InputError):
        return readings(stage)[0]
    return parse(stage)


def _readings(stage: str) -> Iterator[Node]:
    with suppress(InputError):
        yield from readings(stage)
    # A custom calc's formulas have more units and functions than written steelwork.
    with suppress(InputError):
        yield parse(stage)


def _in_degrees(working: Node, entry: Entry) -> Node:
    """cos(25) as a calculator in its usual mode reads it, unless radians give the result."""

    def turned(node: Node) -> Node:
        if isinstance(node, Call) and node.label in TRIGONOMETRIC and unit_of(node.args[0]) is ONE:
            return node.rebuilt(Multiplication(node.args[0], Literal("1", parse_unit("deg"))))
        return node.rebuilt(*map(turned, node.args)) if node.args else node

    def off(node: Node) -> float:
        number = entry.quantity.number
        return abs(nearest_power(compiled(without_units(node))({}), number) - number)

    degrees = turned(working)
    return working if degrees is working else min(degrees, working, key=off)
