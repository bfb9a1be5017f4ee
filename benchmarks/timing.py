"""What the benchmarks share: a stopwatch, and Markdown tables."""

import gc
import time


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
