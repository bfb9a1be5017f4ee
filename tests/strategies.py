"""Random automata, and the automata of the papers."""

import random

import oracle
from hypothesis import strategies as st

from rational import Automaton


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
