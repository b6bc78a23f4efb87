"""Loose names: Nb,Rd is N_b_Rd, and χ is one of chi_y and chi_z."""

import re
from collections.abc import Iterator
from dataclasses import dataclass, field
from functools import cached_property
from itertools import islice, product

from calcs.engine.formulas.expression import Bracket, Multiplication, Node, Power, Quotient, Variable, names
from calcs.maths.symbols import GREEK
from calcs.verify.notation.spelling import folded
from calcs.verify.placing.words import symbols_in
from calcs.verify.trace import Trace, prefix_of

MOST_READINGS = 48

_SYNONYMS = (
    (r"phi[tcbv]([A-Z].*)", r"phi\1"),
    (r"(\w+overOmega)[tcbv]", r"\1"),
    (r"(phi)?T([nua].*)", r"\1P\2"),
    (r"(?i:k([xyz]?)l[xyz]?|l[ce]?([xyz]?))overr([xyz]|min)?(max|[xyz])?", r"lambda\1\2\3\4"),
    (r"(?i:kl|l[ce]?)overr", "lambdamax"),
    (r"lambdamin", "lambdamax"),
    (r"L(?:cr|e|eff|k)([xyzuv]?)|[Kk]([xyz]?)L([xyz]?)", r"L\1\2\3", r"Lc\1\2\3"),
    (r"Ny(Rd)", "NplRd"),
    (r"N(?:ult|frac|net)(Rd)", "NuRd"),
    (r"Npl(Rd)?", "NcRd"),
    (r"(?:Pcr|[NP]E)([yz]?)", r"Ncr\1"),
    (r"A(?:bolt|shank)", "Ab"),
    (r"Awe", "Awl"),
    (r"FvEd", "FsEd"),
    (r"([PMV])r([xy]?)", r"\1u\2", r"\1a\2"),
    (r"(?i:eq(?:n|uation)?|interaction)?661", "utilisationinteractiony"),
    (r"(?i:eq(?:n|uation)?|interaction)?662", "utilisationinteractionz"),
    (r"(?i:interaction(?:ratio|value|sum)?|(?:eq(?:n|uation)?)?H11[ab])", "utilisationinteraction"),
    (r"NcRd", "NplRd"),
    (r"M(?:pl|el)([yz]?)(?:Rd)?([yz]?)", r"Mc\1\2Rd"),
    (r"N[ct]Ed", "NEd"),
    (r"([NMV])(?:Sd|d|max)?", r"\1Ed", r"\1u", r"\1a"),
    (r"P", "Pu", "Pa"),
    (r"[wqp](?:Ed|d|ULS)?", "wEd", "wu"),
    (r"F(?:d|Ed)", "wEd", "NEd"),
    (r"q(u?)", r"w\1"),
    (r"gk?", "wG", "wD"),
    (r"qk?", "wQ", "wL"),
    (r"An(?:ett)?", "Anet", "An"),
    (r"Anet", "An"),
    (r"Ag(?:r|ross)?", "A", "Ag"),
    (r"Ae(?:ff)?", "Aeff", "Ae"),
    (r"d(?:o|h|hole)", "d0", "dn", "dh", "D"),
    (r"a(b|v|LT)", r"alpha\1"),
    (r"eps", "epsilon"),
    (r"lambdaprime(.*)", r"lambdabar\1"),
    (r"(?i:sum|sigma)r2|J", "Ip"),
    (r"lam(?:da)?(bar.*|[1xyz]|LT)?", r"lambda\1"),
    (r"[Ll]w?eff(?:w)?", "leff"),
    (r"[NF]w?Rd(?:welds?|tot(?:al)?)", "NwRd", "FRdgroup"),
    (r"gammaM[oO]", "gammaM0"),
    (r"i(min|[xyzuv]?)", r"r\1"),
    (r"r(min|[xyzuv])", r"i\1"),
    (r"([ir])min", r"\1"),
    (r"X(LT|[yz]?)", r"chi\1"),
    (r"(?:Delta|delta|[wf](?=max|lim))(?:max)?(?:L(?=L))?(.*)", r"delta\1"),
    (r"delta(?:all(?:ow)?|adm|limit)", "deltalim"),
    (r"(?i:utili[sz]ation(?:ratio|factor)?|util|ratio|u[crf]|dcr|unity(?:check)?)|eta|U", "utilisation"),
    (r"(?i:utili[sz]ation)(.+)", r"utilisation\1"),
)


def _spellings(name: str) -> dict[str, float]:
    """A name's own spelling, and at a small cost those of its synonyms."""
    found = {name: 0.0}
    for pattern, *others in _SYNONYMS:
        for spelling, cost in list(found.items()):
            if match := re.fullmatch(pattern, spelling):
                for other in others:
                    found.setdefault(match.expand(other), max(cost, 0.0 if name == "eta" else 0.25))
    return found


def _left_out(typed: str, subscripts: tuple[str, ...]) -> float | None:
    """How many subscripts are not typed, if those that are spell the text in any order."""
    if not typed:
        return sum(own != "bar" for own in subscripts)
    counts = (
        _left_out(typed[len(own) :], subscripts[:index] + subscripts[index + 1 :])
        for index, own in enumerate(subscripts)
        if typed.startswith(own)
    )
    return min((own for own in counts if own is not None), default=None)


def _distance(typed: str, name: str) -> float | None:
    head, *rest = (folded(own) for own in name.split("_") if own)
    if head == "phi" and rest and rest[0].isupper():
        head += rest.pop(0)
    if not typed.lower().startswith(head.lower()) or len(rest) > 6:
        return None
    subscripts = tuple(own.lower() for own in rest)
    count = _left_out(typed[len(head) :].lower(), subscripts)
    if count is None or ("over" in subscripts and "over" not in typed):
        return None
    same_case = typed.startswith(head) or head.lower() == "phi" or len(head) > 7
    return count + (0 if same_case else 0.5)


@dataclass(frozen=True)
class Vocabulary:
    trace: Trace
    _meanings: dict[str, dict[str, float]] = field(default_factory=dict)

    @cached_property
    def _names(self) -> list[tuple[str, str, str]]:
        """Each part's prefix, a name or an alias there, and the value's full name."""
        whole, points = self.trace.calculation, self.trace.points
        found = [(point.prefix, point.value.name, name) for name, point in points.items()]
        for part in whole.walk():
            prefix = prefix_of(part, whole)
            found += [(prefix, own, prefix + to) for own, to in part.aliases.items() if prefix + to in points]
            found += [(prefix, "utilisation", prefix + "utilisation")] * (part.utilisation is not None)
        return found

    def meanings(self, typed: str) -> dict[str, float]:
        """The values that a name may stand for, each with how far its spelling is from theirs."""
        if typed not in self._meanings:
            found = self._meanings.setdefault(typed, {})
            part = max((own for own, _, _ in self._names if typed.startswith(own)), key=len, default="")
            # Signs make a formula of it, but KL/r and Pn/Ω are names.
            plain = not re.search(r"[-+*×·^²³√]|^\d", typed.removeprefix(part))
            spellings = _spellings(folded(typed.removeprefix(part))) if plain else {}
            for symbol in symbols_in(typed):
                spellings |= dict.fromkeys(_spellings(symbol), 0.25)
            for spelling, cost in spellings.items():
                for prefix, name, full in self._names:
                    if prefix.startswith(part) and (distance := _distance(spelling, name)) is not None:
                        found[full] = min(found.get(full, 99), cost + distance + (prefix != part))
        return self._meanings[typed]

    def words(self, typed: str) -> list[str]:
        """Names that were run together, as in FyAg; the text itself if it is one name, or unknown."""
        prose = re.fullmatch("[A-Za-z][a-z]{3,}", typed)
        if prose or len(typed) > 24 or (self.meanings(typed) and not re.fullmatch("KL.?", typed)):
            return [typed]
        best: dict[int, list[str]] = {0: []}
        for end in range(1, len(typed) + 1):
            for start in (own for own in range(end) if own in best):
                word = typed[start:end]
                known = word[0].isalpha() and word[-1] not in "_," and (word == "K" or self.meanings(word))
                if known and (end not in best or len(best[start]) + 1 <= len(best[end])):
                    best[end] = [*best[start], word]
        return best.get(len(typed), [typed])

    def separated(self, node: Node) -> Node:
        """A formula with its run-together names as products. In wL² the power is L's alone."""
        if isinstance(node, Variable):
            words = [Variable(own) for own in self.words(node.name)]
            return Multiplication(*words) if len(words) > 1 else node
        parts = [self.separated(own) for own in node.args]
        if isinstance(node, Power) and isinstance(node.args[0], Variable) and parts[0].args:
            return Multiplication(*parts[0].args[:-1], Power(parts[0].args[-1], parts[1]))
        if isinstance(node, Quotient) and isinstance(parts[1], Multiplication):
            parts[1] = Bracket(parts[1])
        return node.rebuilt(*parts) if parts else node

    def readings(self, formula: Node) -> Iterator[tuple[dict[str, str], float]]:
        """Each way to give a formula's names their values, with its cost."""
        words = names(formula)
        choices = [sorted(self.meanings(own).items(), key=lambda item: item[1])[:6] for own in words]
        for choice in islice(product(*choices), MOST_READINGS):
            yield dict(zip(words, (own for own, _ in choice), strict=True)), sum(own for _, own in choice)


def as_symbol(typed: str) -> str:
    """The name that is typeset as the hand meant it: Nb,Rd gives N_b_Rd."""
    greek = "|".join(sorted(GREEK, key=len, reverse=True))
    first, *subscripts = re.split(r"[,_]+", typed)
    head = re.match(rf"(?:(phi)[tcbv]?(?=[A-Z].))?({greek}|.)(bar)?(.*)", folded(first))
    if head is None or (re.fullmatch("[A-Za-z][a-z]{4,}", first) and head[4] and not subscripts):
        return typed
    own = re.split(r"(?<=.)(?=[RES]d$)", head[4])
    return "_".join(filter(None, (head[1], head[2], head[3], *own, *map(folded, subscripts))))
