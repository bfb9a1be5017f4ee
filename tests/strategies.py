"""Random automata, and the automata of the papers."""

import contextlib
import random

import monoid_oracle
import oracle
from hypothesis import strategies as st

from rational import Automaton, Language


def automata(labels="ab", most=6):
    def build(seed, size):
        return Automaton(*oracle.random_parts(random.Random(seed), size, labels), alphabet="ab")

    return st.builds(build, st.integers(0, 10**9), st.integers(1, most))


WITH_EPSILON = ["a", "b", "a", "b", ""]


def spelled(text, initial, final):
    """The automaton with transitions such as "1a2"."""
    return Automaton([(int(p), a, int(q)) for p, a, q in text.split()], initial, final)


# Lombardy and Sakarovitch: the divisor by 3, and Example 3.1.
P1 = spelled("1a1 1b2 2b1 2a3 3a2 3b3", [1], [1])
A1 = spelled("1a1 1b2 1a3 2b1 2a3 3b1 3a2 3b3", [1], [1])
# Lawson, Example 6.2.6.
LAWSON = spelled("1a2 1b5 2a6 2b3 3a4 3b7 4a4 4b4 5a2 5b5 6a6 6b3 7a4 7b4", [1], [3, 4, 7])


def small_language(seed):
    """A language, and its naive syntactic monoid."""
    generator = random.Random(seed)
    while True:
        rows, final = monoid_oracle.random_automaton(generator)
        with contextlib.suppress(OverflowError):
            naive = monoid_oracle.Naive(rows, final)
            if len(naive.words) > 2 or generator.random() < 0.05:
                table = list(zip(*rows, strict=True))
                return Language(Automaton.from_table(table, 0, final, "abc"[: len(rows)])), naive


small_languages = st.builds(small_language, st.integers(0, 10**9))
