"""A value of so few digits that rounding would excuse a slip."""

from dataclasses import replace

from calcs.verify.diagnosis.typical import Search
from calcs.verify.digits import agrees, is_rounded, is_short
from calcs.verify.following import FARTHEST, WIDEST, Follower, Path
from calcs.verify.placing.targets import is_demand_over_resistance
from calcs.verify.results import Mark

ANOTHER_ROW = 0.05
"""A short table value that is written this far out was not rounded."""
ANOTHER_NUMBER = 0.1
"""Nor was any value that is this far out, as 1 is from 0.6."""


def hides_a_slip(mark: Mark, follower: Follower, as_written: Path) -> bool:
    """So few digits that they suit the right value from afar, and a common slip closely: 2 for 2.4."""
    hand, tolerance = mark.entry.quantity, follower.tolerance
    values = [own for own in (mark.right.magnitude, mark.expected) if own and agrees(hand, own)]
    if mark.off_path or not values or not hand.number:
        return False
    off, rounded = min((abs(hand.magnitude / own - 1), is_rounded(hand, own)) for own in values)
    # A partial factor of 1.25 is not rounded to 1: that is another factor.
    if mark.point.value.origin == "table" and off > ANOTHER_ROW and is_short(values[0] / hand.unit.factor, 3):
        return True
    if off <= (FARTHEST if rounded else WIDEST) * tolerance:
        return False
    if off > max(ANOTHER_NUMBER, FARTHEST * tolerance):
        return not is_demand_over_resistance(mark.point)
    results = Search(follower, mark.name, mark.entry, as_written).of_common_slips()
    return any(is_rounded(replace(hand, resolution=0.0) if rounded else hand, own) for own in results)
