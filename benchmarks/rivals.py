"""The same automata, as Mata and OpenFst hold them, and summaries by which results are compared.

A summary has the number of states that are of use, the number of final ones, and which of 200
seeded words are accepted.
"""

import os
import random
import tempfile
from pathlib import Path

import pynini
from libmata.nfa import nfa as mata

from rational import Automaton, included, load, save

OUTSIDE = Path(os.environ.get("RATIONAL_OUTSIDE", "../shared/outside")) / "inclusion"


def published_pairs():
    """The two files of each inclusion problem, and its expected verdict."""
    if not OUTSIDE.is_dir():
        print("\nSet RATIONAL_OUTSIDE to a folder that holds inclusion/ for the real automata.")
        return []
    rows = (line.split("\t") for line in (OUTSIDE / "pairs.tsv").read_text().splitlines()[1:])
    return [(OUTSIDE / left, OUTSIDE / right, verdict == "true") for left, right, verdict in rows]


def short_name(path):
    parts = path.stem.removeprefix("true-").removeprefix("false-").split("-")
    return "-".join(dict.fromkeys([parts[0], *parts[-2:]])).replace("NFA_inclTest_", "-")


def load_kernels():
    """As in a script that has been at work on large files for a while."""
    table = [[(p + 1) % 200_000] * 8 for p in range(200_000)]
    with tempfile.TemporaryDirectory() as folder:
        save(Automaton.from_table(table, 0, [0], "abcdefgh"), path := Path(folder) / "a.json")
        large = load(path)
    assert included(large.reverse().determinize().minimize().trim(), large)


def words(letters):
    generator = random.Random(0)
    return [generator.choices(range(letters), k=generator.randrange(40)) for _ in range(200)]


def summary(automaton):
    letters, useful = list(automaton.alphabet), automaton.trim()
    accepted = [useful.accepts([letters[a] for a in word]) for word in words(len(letters))]
    return len(useful.states), len(useful.final), accepted


def to_mata(automaton, alphabet=None):
    automaton = automaton.renumber()
    number = {a: n for n, a in enumerate(alphabet or automaton.alphabet)}
    result = mata.Nfa(len(automaton.states))
    for p, a, q in automaton.transitions:
        result.add_transition(p, number[a], q)
    result.make_initial_states(list(automaton.initial))
    result.make_final_states(list(automaton.final))
    return result


def mata_summary(nfa, letters):
    nfa.trim()
    return nfa.num_of_states(), len(nfa.final_states), list(map(nfa.is_in_lang, words(letters)))


def to_openfst(automaton):
    automaton = automaton.renumber()
    number = {a: n for n, a in enumerate(automaton.alphabet, 1)}
    result = pynini.Fst()
    result.add_states(len(automaton.states))
    one = pynini.Weight.one(result.weight_type())
    for p, a, q in automaton.transitions:
        result.add_arc(p, pynini.Arc(number[a], number[a], one, q))
    for q in automaton.final:
        result.set_final(q)
    return result.set_start(*automaton.initial)


def openfst_summary(fst, letters):
    fst.connect()
    one = pynini.Weight.one(fst.weight_type())

    def accepts(word):
        states = [fst.start()]
        for a in word:
            states = [arc.nextstate for p in states for arc in fst.arcs(p) if arc.ilabel == a + 1]
        return any(fst.final(q) == one for q in states)

    final = sum(fst.final(q) == one for q in fst.states())
    return fst.num_states(), final, list(map(accepts, words(letters)))
