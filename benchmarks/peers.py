"""The same automata and expressions, as automata-lib and FAdo hold them."""

import random

from automata.fa.dfa import DFA
from automata.fa.nfa import NFA
from FAdo import fa

from rational import Automaton


def random_dfa(size, seed):
    generator = random.Random(seed)
    table = [[generator.randrange(size) for _ in "ab"] for _ in range(size)]
    final = [q for q in range(size) if generator.random() < 0.5]
    return Automaton.from_table(table, 0, final, "ab")


def random_nfa(size, seed, density=2):
    generator = random.Random(seed)
    states = range(size)
    transitions = [
        (generator.choice(states), generator.choice("ab"), generator.choice(states))
        for _ in range(density * size)
    ]
    return Automaton(transitions, [0], generator.sample(states, size // 3), states, "ab")


def random_expression(generator, size):
    if size == 1:
        return generator.choice("ab")
    cut = generator.randint(1, size - 1)
    parts = (random_expression(generator, n) for n in (cut, size - cut))
    return f"({generator.choice(['+', '']).join(parts)})" + "*" * (generator.random() < 0.2)


def automata_lib_regex(text):
    return NFA.from_regex(text.replace("+", "|"), input_symbols={"a", "b"})


def automata_lib(a, deterministic=False):
    rows = {q: {} for q in a.states}
    for p, label, q in a.transitions:
        rows[p][label] = q if deterministic else {*rows[p].get(label, ()), q}
    [initial] = a.initial
    return (DFA if deterministic else NFA)(
        states=set(a.states),
        input_symbols=set(a.alphabet),
        transitions=rows,
        initial_state=initial,
        final_states=set(a.final),
    )


def fado(a, deterministic=False):
    a = a.renumber()
    result = fa.DFA() if deterministic else fa.NFA()
    result.States = list(a.states)
    result.setSigma(set(a.alphabet))
    for p, label, q in a.transitions:
        result.addTransition(p, label or fa.Epsilon, q)
    result.setInitial(min(a.initial) if deterministic else set(a.initial))
    result.setFinal(set(a.final))
    return result
