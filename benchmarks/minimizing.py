"""Minimization beside OpenFst, and how it grows."""

from functools import partial
from string import ascii_lowercase

import numpy as np
import rivals
from timing import duel, growth_row, header, measure

from rational import Automaton


def drawn(n, letters="ab"):
    generator = np.random.default_rng(1)
    table = generator.integers(n, size=(n, len(letters)))
    return Automaton.from_table(table, 0, np.flatnonzero(generator.random(n) < 0.5), letters)


def cycle(n):
    """One final state, so that it takes a word of n letters to tell some states apart."""
    return Automaton.from_table(np.roll(np.arange(n), -1)[:, None], 0, [0], "a")


def fibonacci(n):
    """A cycle whose final states spell a Fibonacci word, on which Hopcroft's bound is reached."""
    shorter, word = [0], [0, 1]
    while len(word) < n * 0.8:
        shorter, word = word, word + shorter
    table = np.roll(np.arange(len(word)), -1)[:, None]
    return Automaton.from_table(table, 0, np.flatnonzero(word), "a")


def ours(shape, n):
    return measure(partial(shape, n), Automaton.minimize, rivals.summary)


def main():
    rivals.load_kernels()
    cases = {
        "random, 10⁶ states": (drawn, 10**6),
        "random, 10⁵ states, 26 letters": (partial(drawn, letters=ascii_lowercase), 10**5),
        "a cycle of 10⁶ states": (cycle, 10**6),
        "a Fibonacci cycle of 832,040 states": (fibonacci, 10**6),
    }
    header("Minimize", "rational", "OpenFst", "Ratio")
    found = {}
    for name, (shape, n) in cases.items():
        found[name], a = ours(shape, n), shape(n)
        summarize = partial(rivals.openfst_summary, letters=len(a.alphabet))
        theirs = measure(partial(rivals.to_openfst, a), lambda fst: fst.minimize(), summarize)
        duel(name, found[name], theirs)
    header("Minimize", "Time", "Memory", "Time ÷ a tenth's", "Memory ÷ a tenth's")
    for name, (shape, n) in cases.items():
        growth_row(name, ours(shape, n // 10), found[name])


if __name__ == "__main__":
    main()
