"""How often calcs verify finds a mistake, names its cause, and raises a false alarm.

    python benchmarks/verify_accuracy.py [--tuned] [--misses]

The solutions and the labels of their causes are in tests/verify/solutions. A cause that has no label
counts as wrong, so a change of wording needs its label.
"""

import argparse
import sys
from collections import Counter
from pathlib import Path

sys.path.insert(0, str(Path(__file__).parents[1] / "tests" / "helpers"))

from blind_solutions import WAYS, measured

TITLES = {"working": "with the working", "values": "values alone"}
ROWS = {
    "Right cause": ("right", "mistakes"),
    "Right, and called likely": ("right_likely", "mistakes"),
    "True, but not the mistake itself": ("partial", "mistakes"),
    'Wrong, of the "likely" causes': ("wrong_likely", "likely"),
    "Wrong, of all causes named": ("wrong_named", "named"),
    "False alarms, of the sound lines": ("alarms", "sound"),
    "Slip located on its own line": ("located", "mistakes"),
    "On that line or a later one": ("shown", "mistakes"),
    "Lines not placed": ("unplaced", "lines"),
}


def share(counts: Counter[str], part: str, whole: str) -> str:
    return f"{counts[part]} of {counts[whole]} ({100 * counts[part] / max(counts[whole], 1):.1f} %)"


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--misses", action="store_true", help="list each miss and false alarm")
    parser.add_argument("--tuned", action="store_true", help="measure the tuned solutions, not the held-out")
    arguments = parser.parse_args()
    columns = {TITLES[way]: measured("tuned" if arguments.tuned else "held_out", way) for way in WAYS}
    print(f"| | {' | '.join(columns)} |\n|---|{'--:|' * len(columns)}")
    for title, keys in ROWS.items():
        print(f"| {title} | {' | '.join(share(counts, *keys) for counts, _ in columns.values())} |")
    if unlabelled := sum(counts["unlabelled"] for counts, _ in columns.values()):
        print(f"\nCauses with no label: {unlabelled}")
    for _, notes in columns.values() if arguments.misses else ():
        print("", *notes, sep="\n")


if __name__ == "__main__":
    main()
