"""A value that is named in words: "Design moment", "مقاومة التحنيب", "سطح مقطع خالص"."""

import re

_IDEAS = {
    "resistance": "resistance|capacity|strength|مقاوم[ةت]|قدرة|ظرفیت",
    "design": "design|factored|ultimate|max(imum)?|"
    "تصميمية?|حدية?|أقصى|قصوى|أعظمية?|مصعدة?|طراحی|نهایی|حداکثر|ضریبدار",
    "load": "load|force|حمل|حمولة|قوة|بار|نیروی?",
    "moment": "moment|عزم|لنگر",
    "bending": "bending|flexural|انعطاف|انحناء|خمشی?",
    "shear": "shear|قص|برشی?",
    "buckling": "buckling|تحنيب|انبعاج|کمانشی?",
    "lateral": "lateral|torsional|ltb|جانب[يی]|پیچشی",
    "tension": "tension|tensile|شد|کششی?",
    "compression": "compression|compressive|ضغط|فشاری?",
    "yield": "yield|yielding|خضوع|تسلیم",
    "rupture": "rupture|fracture|تمزق|انقطاع|گسیختگی",
    "weld": "welds?|لحام|جوش",
    "critical": "critical|euler|حرجة?|بحرانی",
    "area": "area|مساحة|مساحت|سطح",
    "net": "net|صافية?|خالص",
    "gross": "gross|كلية?|ناخالص|کل",
    "effective": "effective|فعالة?|م[ؤو]ثر",
    "slenderness": "slenderness|نحافة|لاغری",
    "reduction": "reduction|تخفيض|کاهش",
    "deflection": "deflection|سهم|خیز",
    "": "the|of|section|elastic|ratio|factor|مقطع|نسب[ةت]|عامل|ضریب",
}
_SYMBOLS = {
    "load": ("wEd", "wu", "NEd", "Pu"),
    "moment": ("MEd", "Mu"),
    "shear": ("VEd", "Vu"),
    "load shear": ("VEd", "Vu"),
    "bending moment": ("MEd", "Mu", "M"),
    "moment resistance": ("McRd", "phiMn"),
    "bending resistance": ("McRd", "phiMn"),
    "buckling resistance": ("NbRd", "MbRd", "phiPn"),
    "bending buckling resistance": ("NbRd", "phiPn"),
    "buckling lateral resistance": ("MbRd", "phiMn"),
    "lateral resistance": ("MbRd", "phiMn"),
    "compression resistance": ("NcRd", "NbRd", "phiPn"),
    "resistance shear": ("VplRd", "FvRd", "phiVn"),
    "resistance tension": ("NtRd", "phiPn"),
    "resistance yield": ("NplRd", "phiPnyield"),
    "resistance rupture": ("NuRd", "phiPnrupture"),
    "resistance weld": ("NwRd", "FwRd", "phiRnweld"),
    "critical load": ("Ncr",),
    "critical moment": ("Mcr",),
    "area": ("Ag",),
    "area gross": ("Ag",),
    "area net": ("Anet",),
    "area effective": ("Ae",),
    "area effective net": ("Ae",),
    "area shear": ("Av", "Aw"),
    "slenderness": ("lambda",),
    "reduction": ("chi",),
    "deflection": ("delta",),
}
"""By its ideas in alphabetical order, without "design"."""
_ONLY_BY_DESIGN = ("load", "moment", "shear", "load shear")
"""Alone, these may be of any load case."""


def symbols_in(words: str) -> tuple[str, ...]:
    """The loose symbols that it may mean. None if it has a word, such as "dead", that may mean another."""
    ideas = set()
    for word in re.findall(r"[^\W\d_]+", words.lower().replace("\u200c", "")):
        found = [idea for idea, spellings in _IDEAS.items() if re.fullmatch(f"(ال|لل)?({spellings})", word)]
        if not found:
            return ()
        ideas.add(found[0])
    key = " ".join(sorted(ideas - {"", "design"}))
    return () if key in _ONLY_BY_DESIGN and "design" not in ideas else _SYMBOLS.get(key, ())
