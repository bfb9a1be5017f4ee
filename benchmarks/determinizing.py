"""The subset construction beside Mata and OpenFst."""

import random
from functools import partial

import pynini
import rivals
from rivals import mata
from timing import duel, growth_row, header, mean_row, measure

from rational import Automaton, derived_term_automaton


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
    rivals.summary(suffix(17).determinize())  # loads the kernels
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
        if len(rivals.loaded(path).states) >= 100 and not path.match("*5PUnrEnc*-rhs.*"):
            cases[rivals.short_name(path)] = partial(rivals.loaded, path)
    header("Determinize", "rational", "Mata", "Ratio")
    mean_row([against_mata(name, build) for name, build in cases.items()])

    header("Determinize", "Time", "Memory", "Time ÷ a tenth's", "Memory ÷ a tenth's")
    growth_row("10⁶ subsets, 10 letters", *(ours(partial(suffix_of_ten, n)) for n in (5, 6)))


def suffix_of_ten(n):
    """Its subsets are the last n digits read."""
    digits = "0123456789"
    edges = [(0, x, 0) for x in digits] + [(0, x, (x, 1)) for x in digits[1:]]
    edges += [((x, i), y, (x, i + 1)) for x in digits[1:] for y in digits for i in range(1, n)]
    return Automaton(edges, [0], [("1", n)])


RANDOM = [
    (100, 2, 1.25),
    (100, 2, 2),
    (300, 2, 3),
    (1000, 2, 4),
    (5000, 2, 6),
    (100, 50, 0.4),
    (1000, 20, 0.5),
    (5000, 4, 0.6),
]
KEYWORDS = [(100, 4), (500, 26), (100, 200)]

if __name__ == "__main__":
    main()
