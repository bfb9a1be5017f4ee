"""The subset construction beside Mata and OpenFst."""

import random
from functools import partial

import pynini
import rivals
from rivals import mata
from timing import duel, growth_row, header, mean_row, measure

from rational import Automaton, derived_term_automaton, load


def suffix(n, letters="ab"):
    """The n-th letter from the end is a."""
    any_letter = f"({'+'.join(letters)})"
    return derived_term_automaton(f"{any_letter}*a{any_letter}^{n - 1}").renumber()


def drawn(states, letters, density):
    """As Tabakov and Vardi draw them: so many transitions for each state and letter."""
    generator, every = random.Random(1), range(states)
    alphabet = [f"a{n:03}" for n in range(letters)]
    edges = [
        (generator.choice(every), a, generator.choice(every))
        for a in alphabet
        for _ in range(int(density * states))
    ]
    edges += [(0, a, generator.choice(every)) for a in alphabet]
    return Automaton(edges, [0], generator.sample(every, states // 2), every, alphabet)


def keywords(count, letters):
    """The texts that end in one of so many words of ten letters: the subsets are sparse."""
    generator, alphabet = random.Random(1), [f"a{n:03}" for n in range(letters)]
    tree = Automaton.from_words([generator.choices(alphabet, k=10) for _ in range(count)], alphabet)
    tree = tree.renumber()
    return Automaton(
        [*tree.transitions, *((0, a, 0) for a in alphabet)], [0], tree.final, tree.states
    )


def ours(build):
    return measure(build, Automaton.determinize, rivals.summary)


def against_mata(name, build):
    a = build()
    summarize = partial(rivals.mata_summary, letters=len(a.alphabet))
    theirs = measure(lambda: rivals.to_mata(a), mata.determinize, summarize)
    name += f", {len(a.states):,} → {theirs.summary[0]:,} states"
    return duel(name, ours(build), theirs)


def main():
    rivals.load_kernels()
    header("Determinize `(a+b)*a(a+b)^19`", "rational", "Peer", "Ratio")
    against_mata("Mata", partial(suffix, 20))
    summarize = partial(rivals.openfst_summary, letters=2)
    theirs = measure(lambda: rivals.to_openfst(suffix(20)), pynini.determinize, summarize)
    duel("OpenFst", ours(partial(suffix, 20)), theirs)

    cases = {
        f"random, {k} letters, density {density}": partial(drawn, n, k, density)
        for n, k, density in RANDOM
    }
    cases |= {f"{n} keywords, {k} letters": partial(keywords, n, k) for n, k in KEYWORDS}
    paths = dict.fromkeys(path for pair in rivals.published_pairs() for path in pair[:2])
    for path in paths:
        # The subsets of the last one are out of reach of both tools.
        if len(load(path).states) >= 100 and not path.match("*5PUnrEnc*-rhs.*"):
            cases[rivals.short_name(path)] = partial(load, path)
    header("Determinize", "rational", "Mata", "Ratio")
    mean_row([against_mata(name, build) for name, build in cases.items()])

    header("Determinize", "Time", "Memory", "Time ÷ an eighth's", "Memory ÷ an eighth's")
    growth_row("2²⁰ subsets", *(ours(partial(suffix, n)) for n in (17, 20)))


RANDOM = [
    (100, 2, 1.25),
    (100, 2, 2),
    (300, 2, 3),
    (1000, 2, 4),
    (5000, 2, 6),
    (300, 10, 6),
    (500, 3, 0.7),
    (5000, 4, 0.5),
    (5000, 50, 0.1),
]
KEYWORDS = [(100, 4), (500, 26), (100, 200)]

if __name__ == "__main__":
    main()
