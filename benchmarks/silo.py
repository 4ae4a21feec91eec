"""Times a full build of the template's silo and of one of 24 m by 50 m, per bar.

    python benchmarks/silo.py

The median of three runs. Exits 1 if a bar of the large silo takes longer than one of the small.
"""

import csv
import statistics
import sys
import tempfile
from pathlib import Path

from measuring import measure
from speed import TEMPLATES


def per_bar(file: Path) -> float:
    with tempfile.TemporaryDirectory() as folder:
        runs = [measure(["-m", "rcdraw", "build", str(file), "-o", folder]) for _ in range(3)]
        with Path(folder, f"{file.stem}-schedule.csv").open(encoding="utf-8-sig", newline="") as schedule:
            bars = sum(int(row["count"]) for row in csv.DictReader(schedule))
    seconds, megabytes = statistics.median(own[0] for own in runs), max(own[1] for own in runs)
    print(f"| `{file.name}` | {bars} | {seconds:.1f} | {1000 * seconds / bars:.2f} | {megabytes:.0f} |", flush=True)
    return seconds / bars


def main() -> int:
    print("| File | Bars | Seconds | ms per bar | MB |\n|---|---|---|---|---|")
    small = per_bar(TEMPLATES / "silo-circular.toml")
    return int(per_bar(Path(__file__).resolve().with_name("large-silo.toml")) > small)


if __name__ == "__main__":
    sys.exit(main())
