"""Times a Python command, and watches the memory of all its processes. Memory is read on Linux only."""

import contextlib
import os
import subprocess
import sys
import tempfile
import threading
import time
from collections.abc import Sequence
from pathlib import Path


def _megabytes(process: int) -> float:
    with contextlib.suppress(OSError):
        folder = Path(f"/proc/{process}")
        children = [int(own) for file in folder.glob("task/*/children") for own in file.read_text().split()]
        pages = int((folder / "statm").read_text().split()[1])
        return pages * os.sysconf("SC_PAGE_SIZE") / 2**20 + sum(map(_megabytes, children))
    return 0.0


def measure(arguments: Sequence[str], cores: Sequence[int] = ()) -> tuple[float, float]:
    """Seconds, and the peak of the processes' summed megabytes, in an empty folder. `cores` confines it to those."""
    environment = {name: value for name, value in os.environ.items() if name != "PYTHONDONTWRITEBYTECODE"}
    ended, sizes = threading.Event(), [0.0]

    def watch() -> None:
        while not ended.wait(0.05):
            sizes.append(_megabytes(process.pid))

    with tempfile.TemporaryDirectory() as folder:
        start = time.perf_counter()
        process = subprocess.Popen(
            [sys.executable, *arguments],
            cwd=folder,
            env=environment,
            stdout=subprocess.DEVNULL,
            preexec_fn=(lambda: os.sched_setaffinity(0, cores)) if cores else None,
        )
        watcher = threading.Thread(target=watch, daemon=True)
        watcher.start()
        status, seconds = process.wait(), time.perf_counter() - start
        ended.set()
        watcher.join()
    if status:
        sys.exit(f"failed: {' '.join(arguments)}")
    return seconds, max(sizes)
