"""What the benchmarks share: a stopwatch, and Markdown tables."""

import ctypes
import gc
import multiprocessing
import resource
import statistics
import sys
import time
from contextlib import suppress
from pathlib import Path
from typing import NamedTuple


def best_time(action, runs=3):
    """The least time of a few runs, and the result. Terms are freed between runs."""
    times = []
    for _ in range(runs):
        result = None
        gc.collect()
        start = time.perf_counter()
        result = action()
        times.append(time.perf_counter() - start)
    return min(times), result


def peak_memory():
    """The most bytes that this process has held."""
    unit = 1 if sys.platform == "darwin" else 1024
    return resource.getrusage(resource.RUSAGE_SELF).ru_maxrss * unit


def reset_peak_memory():
    """Linux can forget the peak so far. Elsewhere, memory that was used before goes uncounted."""
    with suppress(OSError, AttributeError):
        ctypes.CDLL(None).malloc_trim(0)
        Path("/proc/self/clear_refs").write_text("5")
    return peak_memory()


class Measure(NamedTuple):
    time: float
    memory: int
    summary: object


def measure(prepare, action, summarize):
    """The best time of `action` in a new process, on an input that is prepared anew each time.

    It runs nine times, or for four seconds. The memory is what the first run adds at its peak.
    """

    def runs():
        times, started = [], time.perf_counter()
        while not times or (len(times) < 9 and time.perf_counter() - started < 4):
            given = result = None
            gc.collect()
            given = prepare()
            before = None if times else reset_peak_memory()
            start = time.perf_counter()
            result = action(given)
            times.append(time.perf_counter() - start)
            if len(times) == 1:
                memory, summary = peak_memory() - before, summarize(result)
        return Measure(min(times), memory, summary)

    return in_a_new_process(runs)


def in_a_new_process(function, *arguments):
    """By a fork, so that any function will do and loaded kernels stay loaded."""
    here, there = multiprocessing.Pipe()
    process = multiprocessing.get_context("fork").Process(
        target=lambda: there.send(function(*arguments))
    )
    process.start()
    there.close()
    result = here.recv()
    process.join()
    return result


def duel(name, ours, theirs):
    """A row that compares two measures of the same result. Gives the ratio of their times."""
    assert ours.summary == theirs.summary, (name, ours.summary, theirs.summary)
    cells = (f"{seconds(x.time)}, {megabytes(x.memory)}" for x in (ours, theirs))
    row(name, *cells, ratio(ours.time, theirs.time))
    return theirs.time / ours.time


def mean_row(ratios):
    row("geometric mean", "", "", ratio(1, statistics.geometric_mean(ratios)))


def growth_row(name, small, large):
    growth = (f"{y / max(x, 1e-9):.1f}" for x, y in zip(small[:2], large[:2], strict=True))
    row(name, seconds(large.time), megabytes(large.memory), *growth)


def megabytes(value):
    return f"{value / 1e6:,.0f} MB"


def seconds(value):
    return f"{value * 1000:.3g} ms" if value < 0.9995 else f"{value:.3g} s"


def ratio(ours, theirs):
    factor = max(ours, theirs) / min(ours, theirs)
    shown = f"{factor:,.0f}" if factor >= 10 else f"{factor:.1f}"
    return f"{shown}× faster" if ours <= theirs else f"**{shown}× slower**"


def header(*cells):
    print()
    row(*cells)
    print("|" + "---|" * len(cells))


def row(*cells):
    print("| " + " | ".join(map(str, cells)) + " |", flush=True)
