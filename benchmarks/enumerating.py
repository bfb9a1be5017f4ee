"""Monoids of transformations beside libsemigroups, and Green's relations on a large one."""

import random
from functools import partial

import libsemigroups_pybind11 as peer
from timing import duel, growth_row, header, mean_row, measure

from monoids import Monoid, classify
from rational import Automaton, Language


def full(n):
    return [[*range(1, n), 0], [1, 0, *range(2, n)], [0, 0, *range(2, n)]]


def monotone(n):
    """The maps that keep an order."""
    moves = [(a, a + 1) for a in range(n - 1)] + [(a + 1, a) for a in range(n - 1)]
    return [[q if p == a else p for p in range(n)] for a, q in moves]


def drawn(points, letters, rank):
    """Each letter sends the points at random onto a few of them."""
    generator = random.Random(points)
    images = [generator.sample(range(points), rank) for _ in range(letters)]
    return [generator.choices(image, k=points) for image in images]


def cycles(*lengths):
    """A product of cyclic groups."""
    starts = [sum(lengths[:i]) for i in range(len(lengths))]
    return [
        [s + (p - s + 1) % n if s <= p < s + n else p for p in range(sum(lengths))]
        for s, n in zip(starts, lengths, strict=True)
    ]


def of_language(text):
    automaton = Language(text).minimal_automaton()
    target = {(p, a): q for p, a, q in automaton.transitions}
    return [[target[p, a] for p in automaton.states] for a in automaton.alphabet]


def summary(size, element):
    """The size, and the elements that some seeded words stand for."""
    generator = random.Random(0)
    return size, [element(generator.choices(range(2), k=n)) for n in range(1, 50)]


def ours(maps):
    def summarize(monoid):
        letters = monoid.alphabet
        return summary(len(monoid), lambda word: list(monoid([letters[a] for a in word]).value))

    return measure(lambda: maps, Monoid.from_transformations, summarize)


def theirs(maps):
    def enumerate_all(generators):
        semigroup = peer.FroidurePin(generators)
        semigroup.run()
        return semigroup

    def summarize(semigroup):
        def element(word):
            found = semigroup[peer.froidure_pin.position(semigroup, word)]
            return [found[p] for p in range(len(maps[0]))]

        return summary(semigroup.size() + (not semigroup.contains_one()), element)

    return measure(lambda: list(map(peer.Transf, maps)), enumerate_all, summarize)


def compare(name, maps):
    found = ours(maps)
    return duel(f"{name}, {found.summary[0]:,} elements", found, theirs(maps))


def as_language(maps):
    letters = [f"a{n:02}" for n in range(len(maps))]
    return Language(Automaton.from_table(list(zip(*maps, strict=True)), 0, [0], letters))


def green(monoid):
    return [len(getattr(monoid, f"{name}_classes")()) for name in "rlhd"]


def main():
    peer.ReportGuard(False)
    green(Monoid.from_transformations(full(7)))  # loads the kernels
    Monoid.from_transformations(cycles(100, 200))
    header("Enumerate", "rational", "libsemigroups", "Ratio")
    for n in (6, 7, 8):
        compare(f"all maps of {n} points", full(n))

    header("Enumerate", "rational", "libsemigroups", "Ratio")
    cases = {f"random, {n} points, {k} letters": drawn(n, k, rank) for n, k, rank in RANDOM}
    cases["four cycles, 120 points"] = cycles(27, 29, 31, 33)
    cases["three cycles, 300 points"] = cycles(40, 60, 200)
    cases["`(a+b)*a(a+b)^7`, 256 points"] = of_language("(a+b)*a(a+b)^7")
    mean_row([compare(name, maps) for name, maps in cases.items()])

    header("On monotone maps", "Time", "Memory", "Time ÷ a fifteenth's", "Memory ÷ a fifteenth's")
    jobs = {
        "enumerate 1,352,078 elements": (list, Monoid.from_transformations),
        "Green's relations": (Monoid.from_transformations, green),
        "from the automaton to star-free": (as_language, lambda x: bool(classify(x)["star-free"])),
    }
    for name, (prepare, action) in jobs.items():
        sizes = (measure(partial(prepare, monotone(n)), action, bool) for n in (10, 12))
        growth_row(name, *sizes)


RANDOM = [(20, 2, 12), (20, 3, 8), (50, 2, 14), (100, 3, 9), (200, 10, 6), (300, 2, 14)]

if __name__ == "__main__":
    main()
