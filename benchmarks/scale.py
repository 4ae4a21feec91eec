"""Builds projects of 20 and 200 elements, on one core and on two. For Linux.

    python benchmarks/scale.py

The elements are deep beams, stairs, retaining walls, torsion beams and panel walls in turn, and no two are alike.
Memory is the peak of the sum over all processes. Exits 1 if a figure misses its limit.
"""

import os
import sys
import tempfile
from pathlib import Path

from measuring import measure

KINDS = (
    'kind = "deep-beam"\ncode = "EN 1992-1-1"\nconcrete = "C30/37"\nsteel = "B500"\nspans = [{0}]\nheight = 3000\n'
    "support.length = 400\nload.permanent = 80",
    'kind = "stair-slab"\nheight = 3400\nwidth = 1200\nlength = {0}',
    'kind = "retaining-wall"\nheight = 3000\nlength = {0}\nbearing = 180\nsoil.unit_weight = 18\nsoil.friction = 30',
    'kind = "torsion-beam"\nspan = {0}\nload = {{ permanent = 9, eccentricity = 600 }}',
    'kind = "panel-wall"\nlength = {0}\nheight = 3000\nfloor_load = 20\n'
    "opening = {{ at = 1500, width = 1500, height = 2100 }}",
)


def build(count: int, cores: int) -> tuple[float, float]:
    tables = (
        f'[[element]]\nname = "E{n}"\n{KINDS[n % len(KINDS)].format(4600 + n * 800 // count)}\n' for n in range(count)
    )
    allowed = sorted(os.sched_getaffinity(0))[:cores]
    with tempfile.TemporaryDirectory() as folder:
        file = Path(folder, "project.toml")
        file.write_text("format = 1\n" + "".join(tables))
        seconds, peak = measure(["-m", "rcdraw", "build", str(file), "--jobs", str(cores)], allowed)
    print(f"| {count} | {cores} | {seconds:.1f} | {peak:.0f} |", flush=True)
    return seconds, peak


def main() -> int:
    print("| Elements | Cores | Seconds | MB |\n|---|---|---|---|")
    found = {(count, cores): build(count, cores) for count in (20, 200) for cores in (1, 2)}
    growth = max(found[200, cores][0] / found[20, cores][0] for cores in (1, 2))
    gain, peak = found[200, 1][0] / found[200, 2][0], max(own[1] for own in found.values())
    print(f"\n200 against 20: {growth:.1f} (at most 11). Two cores against one: {gain:.2f} (at least 1.5).")
    return int(growth > 11 or gain < 1.5 or peak > 2000)


if __name__ == "__main__":
    sys.exit(main())
