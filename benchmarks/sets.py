"""Sets of integers beside raw isl, their memory, and Parikh images."""

import multiprocessing
import random
import statistics
import tracemalloc

import islpy
from timing import best_time, header, ratio, row, seconds

from monoids import IntegerSet, parikh, parse_set
from rational import Automaton

PATIENCE = 20  # seconds for isl


def frobenius_by_isl(a, b, c):
    sums = f"{{ [x] : exists i, j, k : x = {a}i + {b}j + {c}k and i, j, k >= 0 }}"
    gaps = lambda: islpy.Set("{ [x] : x >= 0 }").subtract(islpy.Set(sums))  # noqa: E731
    return best_time(lambda: gaps().dim_max_val(0).to_python(), runs=1)


header("Frobenius number of", "Here", "isl", "Ratio")
for generators in ((6, 9, 20), (31, 47, 59), (101, 223, 347), (100003, 100153, 117017)):
    ours, number = best_time(lambda g=generators: IntegerSet(g).star().frobenius_number())
    with multiprocessing.get_context("fork").Pool(1) as pool:
        try:
            theirs, expected = pool.apply_async(frobenius_by_isl, generators).get(PATIENCE)
            assert number == expected
            row(generators, seconds(ours), seconds(theirs), ratio(ours, theirs))
        except multiprocessing.TimeoutError:
            row(generators, seconds(ours), f"over {PATIENCE} s", "")

header("Set", "Peak memory")
for text in ("{10^3} ∪ 7N", "{10^12} ∪ 7N", "~({10^12} ∪ 7N)"):
    parse_set(text)
    tracemalloc.start()
    parse_set(text)
    row(f"`{text}`", f"{tracemalloc.get_traced_memory()[1] / 1000:.0f} kB")
    tracemalloc.stop()

header("Parikh images of 20 random automata", "Median", "Worst")
for states in (5, 10):
    times = []
    for generator in map(random.Random, range(20)):
        table = [generator.choices(range(states), k=3) for _ in range(states)]
        automaton = Automaton.from_table(
            table, 0, generator.sample(range(states), states // 3), "abc"
        )
        times.append(best_time(lambda a=automaton: parikh(a), runs=1)[0])
    row(f"{states} states, 3 letters", seconds(statistics.median(times)), seconds(max(times)))
