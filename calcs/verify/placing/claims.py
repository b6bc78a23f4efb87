"""A value as a hand states it, and the values of the calc that it may be."""

import math
import re
from collections.abc import Sequence
from dataclasses import dataclass

from calcs.errors import InputError
from calcs.verify.entries import Entry
from calcs.verify.matching.shapes import Match
from calcs.verify.trace import Point

_AXIS = re.compile(r"(?<=_)(c?)(?:[xyzuv]|TF?)(?=_|$)")


def stem_of(point: Point) -> str:
    """Its name without the axis."""
    return _AXIS.sub(r"\1", point.name)


class AmbiguousError(InputError):
    def __init__(self, name: str, points: Sequence[Point]) -> None:
        self.points = tuple(points[:6])
        choices = " or ".join(point.name for point in self.points)
        super().__init__(f"'{name}' may mean {choices}", "write the one that is meant, or add the working")


@dataclass(frozen=True)
class Claim:
    """A value as a hand states it."""

    name: str
    body: str
    """The working and the result."""
    context: str = ""
    """Its label and its remark, and the axis of its heading."""
    heading: str = ""
    passes: bool | None = None
    """What its line concludes."""


@dataclass(frozen=True)
class Candidate:
    point: Point
    entry: Entry
    cost: float
    """How far the spelling is from the value's own."""
    fits: bool = False
    match: Match | None = None
    coarse: bool = False
    """It fits only because so few digits were typed."""
    exact: bool = False
    """It fits to the last digit."""

    @property
    def off(self) -> float:
        hand, right = self.entry.quantity.magnitude, self.point.value.magnitude
        return abs(math.log(abs(hand / right))) if hand and right else math.inf

    @property
    def is_borne_out(self) -> bool:
        """By its working and its number; with no formula to match, by every digit."""
        if self.entry.working is None or self.point.formula is None or self.point.stated:
            return self.fits and not self.coarse and (self.exact or self.off < 0.004)
        return self.fits and self.match is not None and not self.match.differences

    @property
    def stem(self) -> str:
        return stem_of(self.point)
