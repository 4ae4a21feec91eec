"""Times the command line against a floor: starting Python and importing the libraries that a build needs.

    python benchmarks/speed.py [--runs N] [--only TEXT]

Each round runs every command once, just after the floor, since a shared machine's speed drifts within a round.
A command's figure is the median of its ratios to those floors.
Exits 1 if a command is over its limit. Memory is the peak of the sum over its processes.
"""

import argparse
import statistics
import sys
from pathlib import Path

from measuring import measure

TEMPLATES = Path(__file__).resolve().parent.parent / "templates"
FLOOR = ["-c", "import ezdxf, ifcopenshell, shapely, scipy.sparse.linalg, pydantic"]
# The arguments of rcdraw, and the most that they may take, in floors and in megabytes.
LIMITS = {
    "--help": (0.4, 500),
    "check deep-beam.toml": (1.5, 500),
    "build deep-beam.toml --only dxf,pdf,xlsx,csv,bvbs,ifc,json": (4, 500),
    "build deep-beam.toml": (5, 500),
    "build deep-beam-single-span.toml": (5, 500),
    "build deep-beam-aci.toml": (5, 500),
    "build deep-beam-openings.toml": (10, 500),
}
# Every template whose name begins so is built in full.
FAMILIES = {
    "retaining-wall": (6, 700),
    "torsion-beam": (6, 700),
    "tank": (10, 1000),
    "silo": (12, 1000),
    "bunker": (12, 1000),
    "shell": (15, 1000),
    "stair": (6, 700),
    "stair-helical": (10, 700),
    "panel": (6, 700),
}
LIMITS |= {f"build {file.name}": own for name, own in FAMILIES.items() for file in sorted(TEMPLATES.glob(f"{name}*"))}


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawTextHelpFormatter)
    parser.add_argument("--runs", type=int, default=7)
    parser.add_argument("--only", default="", help="run the commands that contain this text")
    arguments = parser.parse_args()
    commands = {
        name: ["-m", "rcdraw", *(str(TEMPLATES / word) if word.endswith(".toml") else word for word in name.split())]
        for name in LIMITS
        if arguments.only in name
    }
    rounds = [
        {name: (measure(FLOOR)[0], *measure(own)) for name, own in commands.items()} for _ in range(arguments.runs + 1)
    ][1:]
    floor = statistics.median(run[0] for own in rounds for run in own.values())
    print(f"floor: {floor:.2f} s\n\n| Command | Seconds | Floors | Limit | MB |\n|---|---|---|---|---|")
    is_over = False
    for name in commands:
        limit, most = LIMITS[name]
        floors, times, peaks = zip(*(own[name] for own in rounds), strict=True)
        ratio = statistics.median(taken / base for taken, base in zip(times, floors, strict=True))
        seconds, megabytes = statistics.median(times), max(peaks)
        is_over |= ratio > limit or megabytes > most
        print(f"| `rcdraw {name}` | {seconds:.2f} | {ratio:.2f} | {limit:g} | {megabytes:.0f} |")
    return int(is_over)


if __name__ == "__main__":
    sys.exit(main())
