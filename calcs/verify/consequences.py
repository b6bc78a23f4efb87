"""What a wrong value does to the design: which side it errs on, and whether the verdict changes."""

from collections.abc import Mapping

from calcs.engine.steps import Check
from calcs.verify.following import Follower, Path
from calcs.verify.placing.targets import is_demand, is_demand_over_resistance, is_resistance
from calcs.verify.trace import prefix_of


def side(follower: Follower, name: str, magnitude: float) -> str | None:
    """Read from the greatest ratio that the value changes, or else from the last resistance or demand."""
    trace = follower.trace
    carried = follower.run(Path({name: magnitude}, trace.job)).carried
    # Worked again, a calc may choose anew what it sizes, such as a bearing length; its formulas do not.
    change = follower.rounding({name: magnitude}, None)
    chains = (trace.feeding(own.name) for own in trace.points.values() if is_demand_over_resistance(own))
    by_formula = {[*own][-1]: trace.evaluate(own, change) for own in chains if name in own}
    for numbers in (by_formula, carried):
        changed = [
            (point, number > right)
            for own, point in trace.points.items()
            if (number := numbers.get(own)) is not None
            and abs(number - (right := point.value.magnitude)) > 1e-9 * abs(right)
        ]
        if ratios := [(own.value.magnitude, rose) for own, rose in changed if is_demand_over_resistance(own)]:
            return "safe" if max(ratios)[1] else "unsafe"
    for point, rose in reversed(changed):
        if is_resistance(point):
            return "unsafe" if rose else "safe"
        if is_demand(point) and point.value.magnitude > 0:
            return "safe" if rose else "unsafe"
    return None


def passes(follower: Follower, path: Path) -> bool | None:
    """The design's verdict with some hand values put in; None if it cannot be worked with them."""
    run, points = follower.run(path), follower.trace.points
    if run.calculation is None:
        return None
    written = {
        name: ratio
        for name, ratio in path.magnitudes.items()
        if name in points and is_demand_over_resistance(points[name])
    }
    for part in run.calculation.walk():
        prefix = prefix_of(part, run.calculation)
        for check in part.steps:
            if isinstance(check, Check) and _fails(check, prefix, written):
                return False
    waived = any(check.status == "waived" for check in run.calculation.checks)
    return waived or all(ratio <= 1 for ratio in written.values())


def _fails(check: Check, prefix: str, ratios: Mapping[str, float]) -> bool:
    """A ratio that the hand wrote speaks for its check, and the greatest ratio for all that have one."""
    if check.ratio is not None and check.waiver is None:
        for name in (prefix + check.ratio.value.name, prefix + "utilisation", "utilisation"):
            if name in ratios:
                return ratios[name] > 1
    return check.status == "fail"
