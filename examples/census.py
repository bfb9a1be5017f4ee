"""How many languages over {a, b} with a minimal automaton of 3 states lie in each class?

It prints:

1028 languages
162 star-free
144 dot-depth-one
108 fo2
136 locally-testable
56 piecewise-testable
78 group
"""

from collections import Counter
from itertools import product

from monoids import classify
from rational import Automaton

rows = list(product(range(3), repeat=2))
automata = (
    Automaton.from_table(table, 0, final, "ab").minimize()
    for table in product(rows, repeat=3)
    for final in ([0], [1], [2], [0, 1], [0, 2], [1, 2])
)
minimal = {automaton for automaton in automata if len(automaton.states) == 3}
names = ("star-free", "dot-depth-one", "fo2", "locally-testable", "piecewise-testable", "group")
counts = Counter(name for classes in map(classify, minimal) for name in names if classes[name])
print(len(minimal), "languages")
for name in names:
    print(counts[name], name)
