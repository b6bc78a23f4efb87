"""Digits, decimal marks, signs and letters, brought to one spelling."""

import re
import unicodedata
from collections.abc import Iterator

from calcs.engine.quantities import plain_digits
from calcs.maths.symbols import GREEK

MOST_BRACES = 12
LETTER = "A-Za-zΑ-Ωα-ω"
AMBIGUOUS_COMMA = re.compile(r"(?<![\d.,])[1-9]\d{0,2},\d{3}(?!\d|[.,]\d)")

_WORDS = {letter: name for name, letter in reversed(GREEK.items())} | {"φ": "phi"}
_LOOK_ALIKES = str.maketrans("ϕɸØø∅Ⲫϵɛ∆ɣ∗✕⨯∙⋅•≦⩽≧⩾＝؛٪", "φφφφφΦεεΔγ*××···≤≤≥≥=;%")
_COMMANDS = {"times": "×", "cdot": "·", "le": "≤", "leq": "≤", "ge": "≥", "geq": "≥", "sqrt": "√"}
_COMMANDS |= {"approx": "≈", "left": "", "right": "", "min": "min", "max": "max"}
_GROUPS = {
    r"\\(?:bar|overline)(?:\{([^{}]*)\}| ?(\\[A-Za-z]+))": "\\1\\2\u0304",
    r"\\(?:text|mathrm)\{([^{}]*)\}": r"\1",
    r"_\{([^{}]*)\}": r"_\1",
    r"\^\{(\d+)\}": r"^\1",
    r"(\^|\\sqrt)\{([^{}]*)\}": r"\1(\2)",
    r"\\[dt]?frac\{([^{}]*)\}\{([^{}]*)\}": r"((\1)/(\2))",
}
_UNITS = {
    r"(?:k|kips?)[-·. ]?(ft|in)\b\.?|(ft|in)\.?[-· ](?:kips?|k)\b": r"kip·\1\2",
    r"k/ft|klf": "kip/ft",
    r"k(?![\w(])": "kip",
    r"in\.(?=[²³⁴⁶\d^ )]|$)": "in",
    r"sq\.? ?in\b\.?": "in²",
    r"[كک][يی]لو ?ن[يی]وتن|[كک][. ]?ن\b": "kN",
    r"kN[. ·]?م\b": "kN·m",
    r"kN/م\b": "kN/m",
    r"ن(?:[يی]وتن)?/(?:مم|ملم)[²2]": "MPa",
    r"[كک][يی]لو ?[گغ]را?م": "kgf",
    r"(?:طن|تن)\b": "tf",
    r"(?:م[يی]ل[يی][ \u200c]?متر|ملم|مم) ?مربع": "mm²",
    r"(?:سانت[يی][ \u200c]?متر|سم) ?مربع": "cm²",
    r"م[يی]ل[يی][ \u200c]?متر|ملم|مم": "mm",
    r"سانت[يی][ \u200c]?متر|سم": "cm",
    r"متر\b": "m",
    r"م[يی]?[گغ]ا ?[پب]اس[كک]ال": "MPa",
}
_LIST = re.compile(r"(?i:min|max|interp|round|ceil|floor) ?[(\[{](?:[^()\[\]{}]|\([^()]*\))*[)\]}]")
_SLASHED = re.compile(r"([۰-۹]+)/([۰-۹]+)")


def _without_latex(text: str) -> str:
    """From the innermost braces out."""
    for _ in range(MOST_BRACES):
        before = text
        for pattern, plain in _GROUPS.items():
            text = re.sub(pattern, plain, text)
        if text == before:
            break
    return text


def tidied(text: str) -> str:
    """Latin digits, one sign for each operation, and units as the engine spells them."""
    text = re.sub("[₀-₉ₐ-ₜᵢ-ᵥ]+", lambda own: "_" + unicodedata.normalize("NFKC", own[0]), text)
    text = re.sub("[\U0001d400-\U0001d7ff\u2126]", lambda own: unicodedata.normalize("NFKC", own[0]), text)
    text = plain_digits(text).translate(_LOOK_ALIKES).replace("$", "").replace("ƛ", "λ\u0304")
    text = _without_latex(re.sub(r"\\[ ,;]", " ", text))
    text = re.sub(r"\\([A-Za-z]+)", lambda own: _COMMANDS.get(own[1], GREEK.get(own[1], own[0])), text)
    text = re.sub("[\u0305¯‾]", "\u0304", text).replace("ϕ", "φ").replace("ȳ", "y\u0304")
    text = re.sub(r"(?<=f/)(?:2 ?tf\b|\(2 ?tf\))", "(2*t_f)", text)  # not two tonnes-force
    for pattern, unit in _UNITS.items():
        text = re.sub(rf"(?<=\d) ?(?:{pattern})", " " + unit, text)
    return text.replace("<=", "≤").replace(">=", "≥").replace("**", "^")


def with_persian_decimals(text: str) -> str:
    """A Persian solution that has no other decimal mark uses the slash as one."""
    return text if re.search(r"\d[.٫]\d", text) else _SLASHED.sub(r"\1.\2", text)


def decimal_mark(text: str) -> str:
    """The one decimal mark that a tidied solution uses; empty if it shows both, or neither."""
    text = _LIST.sub("", text)
    commas = len(re.findall(r"(?<![\w.])(?:0,\d|\d+,(?:\d{1,2}|\d{4,})(?!\d))", text))
    # A clause such as 6.3.1 says nothing about decimals.
    points = len(re.findall(r"(?<![\d.])\d+\.\d+(?![\d.])", "\n".join(re.findall("=.*", text))))
    # Nor does the odd point in a section's name or a table's number, among many commas.
    return "," if commas > 3 * points else "." if points and not commas else ""


def with_points(text: str, mark: str = "") -> str:
    """Commas between digits as decimal points, or gone. Without a `mark`, 1,275 stays as it is."""

    def listed(match: re.Match[str]) -> str:
        return match[0] if re.search(r";|, ", match[0]) else match[0].replace(",", ", ")

    def number(match: re.Match[str]) -> str:
        digits = match[0]
        if AMBIGUOUS_COMMA.fullmatch(digits):
            return digits.replace(",", {",": ".", ".": "", "": ","}[mark])
        if re.fullmatch(r"[1-9]\d{0,2}(,\d{3})+(\.\d+)?", digits):
            return digits.replace(",", "")
        if re.fullmatch(r"\d+(\.\d{3})*,\d+", digits):
            return digits.replace(".", "").replace(",", ".")
        return digits

    return re.sub(r"(?<![\d.,])\d[\d.]*(?:,\d[\d.]*)+(?<!\.)", number, _LIST.sub(listed, text))


def folded(name: str) -> str:
    """A name as a run of Latin letters and digits: λ̄_z gives lambdabarz, and Pn/Ω gives PnoverOmega."""
    name = name.replace("\u0304", "bar").replace("/", "over").replace("'", "prime")
    return re.sub(r"[\W_]", "", "".join(_WORDS.get(letter, letter) for letter in name))


def split_outside_brackets(text: str, pattern: str) -> list[str]:
    """The pieces and the separators between them, in turn."""

    def pieces() -> Iterator[str]:
        start = 0
        for match in re.finditer(pattern, text):
            before = text[: match.start()]
            if sum(map(before.count, "([{")) <= sum(map(before.count, ")]}")):
                yield text[start : match.start()].strip()
                yield match[0].strip()
                start = match.end()
        yield text[start:].strip()

    return list(pieces())
