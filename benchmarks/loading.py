"""Saving and loading in each format: ten times the transitions should take ten times as long."""

import random
import sys
import tempfile
from pathlib import Path

from timing import best_time, header, in_a_new_process, row, seconds

from rational import Automaton, load, save

FORMATS = ("json", "att", "mata", "tmb", "csv", "dot", "jff")
LARGE = int(sys.argv[1]) if sys.argv[1:] else 1_000_000  # transitions


def measure(extension, transitions):
    generator, states = random.Random(0), transitions // 4
    table = [generator.choices(range(states), k=4) for _ in range(states)]
    automaton = Automaton.from_table(table, 0, range(0, states, 3), "abcd")
    words = [generator.choices("abcd", k=30) for _ in range(100)]
    expected = list(map(automaton.accepts, words))
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder) / f"a.{extension}"
        saving, _ = best_time(lambda: save(automaton, path), runs=1)
        loading, loaded = best_time(lambda: load(path), runs=1)
        assert list(map(loaded.accepts, words)) == expected
        return path.stat().st_size, saving, loading


header("Format", f"{LARGE:,} transitions", "Save", "Load", "Load a tenth", "Ratio")
for extension in FORMATS:
    *_, tenth = in_a_new_process(measure, extension, LARGE // 10)
    size, saving, loading = in_a_new_process(measure, extension, LARGE)
    times = map(seconds, (saving, loading, tenth))
    row(f"`.{extension}`", f"{size / 1e6:.0f} MB", *times, f"{loading / tenth:.1f}")
