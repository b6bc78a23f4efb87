"""The solutions that were written without sight of calcs/verify, scored against their labels."""

import re
import tomllib
from collections import Counter
from functools import cache
from pathlib import Path

from calcs.messages import plain
from calcs.running.calc_file import from_toml
from calcs.running.results import run_jobs
from calcs.verify.judge import judge

FOLDER = Path(__file__).parents[1] / "verify" / "solutions"
WAYS = ("working", "values")
FLAGGED = ("slip", "ambiguous", "unreadable")


def _tables(folder):
    files = sorted((FOLDER / folder).glob("*.toml"))
    return [tomllib.loads(own.read_text(encoding="utf-8")) for own in files]


@cache
def solutions_of(part):
    """By id. `part` is "tuned" or "held_out", and has a file for each writer."""
    return {own["id"]: own for table in _tables(part) for own in table["solution"]}


@cache
def all_labels():
    return {name: own for table in _tables("labels") for name, own in table.items()}


def without_working(line):
    """Each side of a comparison, or the whole line, as name = result."""
    stages = (side.split(" = ") for side in re.split("( [<>] )", line))
    return "".join(" = ".join(own[:1] + own[1:][-1:]) for own in stages)


def lines_of(solution, way):
    file = from_toml(solution["calc"].encode(), solution["id"])
    (job, _), *_ = run_jobs(file)
    rows = solution["hand"].split("\n")
    return judge(
        job, "\n".join(rows if way == "working" else map(without_working, rows)), file.settings
    ).lines


def first_cause(line):
    """Its words, and whether it is called likely."""
    causes = [(plain(own.text), own.likely) for mark in line.marks for own in mark.causes[:1]]
    causes += [(plain(own.text), True) for own in line.findings if own.verdict == "slip"]
    return causes[0] if causes else None


def scored(solution, way):
    """Counts, and a note of each shortfall."""
    labels = all_labels().get(solution["id"], {})
    lines, at = lines_of(solution, way), solution.get("line")
    flagged = [own for own in lines if own.verdict in FLAGGED]
    # A wrong line that passes or is not placed shows at a later one, which is no false alarm.
    shown = next((own for own in flagged if at and own.line.number >= at), None)
    early = [own for own in lines if own.verdict == "carried" and (not at or own.line.number < at)]
    alarms = [own for own in flagged if own is not shown] + early
    counts = Counter(
        mistakes=bool(at),
        located=bool(shown and shown.line.number == at and shown.verdict == "slip"),
        shown=bool(shown),
        sound=len(lines) - bool(at),
        alarms=len(alarms),
        lines=len(lines),
        unplaced=sum(own.verdict == "unplaced" for own in lines),
    )
    notes = [f"false alarm in line {own.line.number}: {own.line.text}" for own in alarms]
    for line in flagged:
        if (cause := first_cause(line)) is not None:
            text, likely = cause
            label = next((own for own, texts in labels.items() if text in texts), "unlabelled")
            label = label if line is shown else "wrong"
            counts[label if line is shown else "elsewhere"] += 1
            counts.update(likely=likely, wrong_likely=likely and label in ("wrong", "unlabelled"))
            counts.update(named=1, wrong_named=label in ("wrong", "unlabelled"))
            counts.update(right_likely=likely and label == "right")
            notes += [f"line {line.line.number}, {label}{', likely' * likely}: {text}"] * (label != "right")
    if at and not (shown and first_cause(shown)):
        notes.append("no cause" if shown else "not found")
    return counts, notes


def measured(part, way, sample=slice(None)):
    totals, notes = Counter(), []
    for solution in list(solutions_of(part).values())[sample]:
        counts, own = scored(solution, way)
        totals.update(counts)
        notes += [f"{solution['id']} {way}: {note}" for note in own]
    return totals, notes
