"""The classes of all 57,068 languages over {a, b} whose minimal automaton has at most 4 states.

It writes a record for each language to census.csv in the current folder, and prints the table
of summary.txt. If it is interrupted, it goes on from where it stopped.
"""

from workbench.sweeps import Family, sweep

print(sweep(Family("minimal", range(1, 5), "ab"), ["classes", "monoid-size"], "census.csv"))
