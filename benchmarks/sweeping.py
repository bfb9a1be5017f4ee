"""A sweep on two cores against one, and its memory as it grows."""

import os
import subprocess
import sys
import tempfile
import time
from contextlib import suppress

import psutil
from timing import header, row, seconds


def run(arguments, workers):
    """The time of the whole command, and the most memory that it and its largest worker held."""
    own = worker = 0
    with tempfile.TemporaryDirectory() as folder:
        command = [sys.executable, "-m", "workbench", "sweep", *arguments.split()]
        command += ["--workers", str(workers), "-o", os.path.join(folder, "records.jsonl")]
        start = time.perf_counter()
        process = psutil.Popen(command, stdout=subprocess.DEVNULL)
        while True:
            with suppress(subprocess.TimeoutExpired):
                process.communicate(timeout=0.25)
                break
            with suppress(psutil.Error):
                own = max(own, process.memory_info().rss)
                worker = max([worker, *(x.memory_info().rss for x in process.children())])
        assert process.returncode == 0
        return time.perf_counter() - start, own, worker


header("Sweep, with its start", "One worker", "Two", "Ratio")
for arguments in (
    "minimal --size 4 --sample 2000 --property classes",
    "expressions --size 30 --sample 20000 --property rank",
):
    times = [run(arguments, workers)[0] for workers in (1, 2) * 3]
    one, two = min(times[::2]), min(times[1::2])
    row(f"`{arguments}`", seconds(one), seconds(two), f"{one / two:.2f}")

header("Cases", "Time", "Memory of the command", "Of a worker")
for cases in (20_000, 200_000):
    elapsed, *memory = run(f"expressions --size 12 --sample {cases} --property derived-terms", 2)
    row(f"{cases:,}", seconds(elapsed), *(f"{size / 1e6:.0f} MB" for size in memory))
