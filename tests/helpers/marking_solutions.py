"""Solutions in many notations, scored by kind of cause. Run with -v, it lists the misses."""

import re
import sys
import tomllib
from collections import Counter
from pathlib import Path

from calcs.messages import plain
from calcs.running.results import make_job
from calcs.running.settings import Settings
from calcs.verify.judge import judge
from calcs.verify.wording import line_explanation

FOLDER = Path(__file__).parents[1] / "verify" / "solutions"
# A_net = 2400 - 2*22*12 = 1872, N_pl_Rd = 660, N_u_Rd = 0.9*1872*430/1.25 = 579.6
TIE = {"type": "tension", "section": "PL200x12", "steel": "S275", "N_Ed": "500 kN"}
TIE |= {"bolts": {"size": "M20", "lines": 2}}
# A = 7808, lambda_bar = 0.539 and 0.910, chi = 0.866 and 0.594, N_b_Rd = 1860 and 1275
COLUMN = {"type": "compression", "section": "HEB200", "steel": "S275", "L": "4 m", "N_Ed": "900 kN"}


def cases(name):
    return tomllib.loads((FOLDER / f"{name}.toml").read_text(encoding="utf-8"))["calc"]


def judged(case, text):
    table = {key: raw for key, raw in case.items() if key not in ("mistake", "kinds", "hand")}
    return judge(make_job(table | {"id": "S"}, Settings()), text, Settings())


def verdicts(calc, *lines):
    return [line.verdict for line in judged(calc, "\n".join(lines)).lines]


def without_working(lines):
    """Each named value with its result alone, on the line where it stood."""
    rows = [""] * lines[-1].line.number
    for line in lines:
        stated = [own for own in line.line.statements if own.name and own.result]
        values = (f"{own.label}: " * bool(own.label) + f"{own.name} = {own.result}" for own in stated)
        rows[line.line.number - 1] = (
            line.line.text if line.verdict == "text" and not line.line.continued else "; ".join(values)
        )
    return "\n".join(rows)


def counted(case, lines):
    wrong = [index + 1 for index, text in enumerate(case["hand"].split("\n")) if text.endswith("!!")]
    counts = Counter(mistakes=len(wrong))
    for line in lines:
        named = [step for step in line.steps if step.statement.name and step.statement.result]
        counts.update(names=len(named), placed=sum(step.mark is not None for step in named))
        causes = [cause for mark in line.marks if mark.verdict == "slip" for cause in mark.causes[:1]]
        if line.line.number in wrong:
            right = any(cause.kind in case["kinds"] for cause in causes)
            # "The working has x where y is z" is true, but is not the cause unless nothing more can be said.
            misled = not right and any(cause.likely and cause.kind != "wrong_number" for cause in causes)
            counts.update(located=line.verdict == "slip", caused=right, misled=misled)
        elif line.verdict != "text":
            before = not wrong or line.line.number < wrong[0]
            alarm = line.verdict in ("slip", "ambiguous", "unreadable") or (
                before and line.verdict == "carried"
            )
            counts.update(sound=1, alarms=alarm)
    return counts


def measured(name, *, show=False):
    """The counts with the working, and from the values alone."""
    totals = Counter(), Counter()
    for case in cases(name):
        worked = judged(case, re.sub(" !!$", "", case["hand"], flags=re.MULTILINE)).lines
        for total, lines in zip(totals, (worked, judged(case, without_working(worked)).lines), strict=True):
            total.update(counts := counted(case, lines))
            missed = counts["caused"] < counts["mistakes"] or counts["placed"] < counts["names"]
            if show and (missed or counts["alarms"]):
                print("#", case["mistake"])
                for line in lines:
                    why = (
                        ""
                        if line.verdict in ("carried", "rounding")
                        else " ".join(map(plain, line_explanation(line)))
                    )
                    print(f"  {line.verdict:9} {line.line.text}  {[own.name for own in line.marks]} {why}")
    return totals


if __name__ == "__main__":
    for name in ("first", "second"):
        print(name, *map(dict, measured(name, show="-v" in sys.argv)), sep="\n  ")
