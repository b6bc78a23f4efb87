"""A name with a tail that tells one case from another: φPn (rupture), Rn,v, Anet zigzag, φPn2."""

import re
from collections.abc import Iterator

from calcs.verify.notation.spelling import folded
from calcs.verify.placing.claims import Claim
from calcs.verify.trace import Point

NUMBERED = re.compile(r"(?:φ|Φ|phi)?(?:[PRT]_?n|A_?n(?:et)?)(?:/Ω)?,? ?\d|.+\(\d-\d\)")
"""The hand's own numbering of its cases, which is not the calc's."""

_TAILS = (
    r"(.+?) ?\(([^()]+)\)",
    r"(.+?)[ ,_]+([^ ,_]+)",
    r"(.+?)(\d|max|min|tot(?:al)?)",
    r"([Α-Ωα-ω]|[Rr]_?n)([a-z]{1,5})",
    r"()(?i:lim(?:it)?)()",
)
_CUES = {
    "yield": r"y|1|max|yield\w*|gross|تسلیم|خضوع",
    "rupture": r"[ru2]|rupt\w*|frac\w*|net|گسیختگی|تمزق|انقطاع",
    "shear": r"[vs]|shear",
    "bearing": r"b|br|bear\w*",
    "end": r"t|tear\w*|end|edge",
    "tear": r"t|tear\w*|inner|int\w*",
    "block": r"bs|block\w*",
    "w": r"welds?",
    "bolts": r"bolts?|group",
    "zigzag": r"zig\w*|stag\w*",
    "straight": r"straight",
}
_COMMON_WORDS = ("max", "net", "gross", "bolt", "bolts", "end", "edge")
"""They name a case as the tail of a name, and are too common in a remark to."""
_EQUATIONS = {"y": "6.61", "z": "6.62"}


def splits(name: str) -> Iterator[tuple[str, str]]:
    """Each way to read a name as a shorter one and a tail. A bare "limit" is that of a slenderness."""
    for pattern in _TAILS:
        if match := re.fullmatch(pattern, name):
            yield match[1] or "lambda", match[2]


def is_cued(point: Point, tail: str) -> bool:
    words = {*point.value.name.split("_")[1:]}
    if re.fullmatch(r"A_n(?:et)?_\d+", point.value.name):
        words.add("zigzag" if point.prefix + "s" in point.operands else "straight")
    if point.value.name in ("R_n_u", "R_n_y"):
        words.add("rupture" if "u" in words else "yield")
    typed = [own.lower() for own in re.split(r"[ ,]+", tail)] + [folded(tail).lower()]
    return any(re.fullmatch(_CUES[word], own) for word in words & _CUES.keys() for own in typed)


def words_of(claim: Claim) -> list[str]:
    """Of its label and its remark."""
    return re.findall(r"[^\W\d_]{3,}", claim.context.lower())


def subscripts_of(point: Point) -> set[str]:
    """The b of V_b_Rd is for bearing, and that of N_b_Rd is not."""
    return {*point.name.split("_"), *["bearing"] * point.value.name.startswith(("V_b_", "F_b_"))}


def axes_in(claim: Claim) -> set[str]:
    axes = set(re.findall(r"(?<![a-z])[xyzuv](?![a-z])", claim.context.lower()))
    return axes | {axis for axis, number in _EQUATIONS.items() if number in claim.context}


def is_hinted(subscripts: set[str], claim: Claim) -> bool:
    """As by "Yielding:", "about z-z" or "(6.61)"."""
    axes, words = axes_in(claim), words_of(claim)
    if "end" in subscripts and re.search(r"(?i)\b(end|edge) bolt", claim.context):
        return True
    return any(
        own in axes
        or any(len(own) > 3 and own != "bolts" and word.startswith(own) for word in words)
        or any(re.fullmatch(_CUES[own], word) for word in words if own in _CUES and word not in _COMMON_WORDS)
        for own in subscripts
    )
