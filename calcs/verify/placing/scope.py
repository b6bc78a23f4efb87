"""The part, load case or ply that a line's label or its heading says it is about."""

import re
from dataclasses import dataclass
from functools import cached_property

from calcs.verify.placing.cases import axes_in
from calcs.verify.placing.claims import Claim
from calcs.verify.trace import Point, Trace

_PLIES = {"web": "b", "plate": "p", "support": "s"}
"""The last subscript of a beam end's values."""
_REQUIRED = re.compile(r"(?i:\b(?:required|req'?d?|needed)\b)|لازم|مطلوب|مورد نیاز")
_PROVIDED = re.compile(r"[AWIZSadlnt](_(?!req)\w+)?|L_w")
"""What the design has, as against what it needs."""


def _names(text: str, name: str) -> bool:
    return re.search(rf"(?<!\w){re.escape(name)}(?!\w)", text, re.IGNORECASE) is not None


def _part(point: Point) -> str:
    """A truss's group has a part for each sense of its force."""
    return re.sub(r"(-compression|-tension)?\.$", "", point.prefix)


@dataclass(frozen=True)
class Scope:
    trace: Trace

    @cached_property
    def _parts(self) -> set[str]:
        """With the load cases that do not govern, which a member's calc does not work."""
        cases = (getattr(own, "case", None) for own in getattr(self.trace.job.data, "forces", None) or ())
        return {own for own in (*map(_part, self.trace.points.values()), *cases) if own}

    def admits(self, claim: Claim, point: Point) -> bool:
        for text in (claim.context, claim.heading) if point.prefix else ():
            if named := {own for own in self._parts if _names(text, own)}:
                return _part(point) in named
        if _REQUIRED.search(claim.context) and _PROVIDED.fullmatch(point.value.name):
            return False
        stem, _, ply = point.name.rpartition("_")
        if stem.endswith("interaction") and len(axes := axes_in(claim)) == 1:
            return ply in axes
        plies = {own for word, own in _PLIES.items() if _names(claim.context, word)}
        other = ply in _PLIES.values() and len(plies) == 1 and ply not in plies
        return not (other and f"{stem}_{min(plies)}" in self.trace.points)

    def singles_out(self, claim: Claim, point: Point) -> bool:
        """Its label or its heading names the value's part, or its label the ply."""
        if point.prefix:
            return _names(f"{claim.context} {claim.heading}", _part(point))
        ply = point.name.rpartition("_")[2]
        return any(_names(claim.context, word) for word, own in _PLIES.items() if own == ply)
