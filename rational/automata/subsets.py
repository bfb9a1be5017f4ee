"""The subset construction (Pin, Proposition 2.3; Lawson, Algorithms 3.1.4 and 3.2.5)."""

import math
from collections.abc import Sequence
from functools import cache

from rational.automata.dfa import DFA, TooLarge, tabulate
from rational.automata.names import State, describe, fresh
from rational.automata.nfa import NFA
from rational.automata.properties import is_deterministic
from rational.budget import spend
from rational.congruence import States
from rational.letters import spell
from rational.steps import Table, record
from rational.words import Word

_NOWHERE = -1


def subsets(nfa: NFA, most: float = math.inf) -> tuple[DFA, list[States]]:
    """The accessible subsets, the empty one included; there may be 2ⁿ of them."""
    spend(len(nfa.rows) * len(nfa.alphabet) // 8)
    columns = [[row.get(a, ()) for row in nfa.rows].__getitem__ for a in nfa.alphabet]
    union = frozenset[int]().union
    close = cache(nfa.closure)
    work = 0

    def step(states: States) -> list[States]:
        nonlocal work
        moved = [union(*map(column, states)) for column in columns]
        cost = 1 + (len(states) * len(columns) + sum(map(len, moved))) // 6
        spend(cost)
        if (work := work + cost) > 4 * most * (1 + len(columns)):  # few subsets, but large ones
            raise TooLarge
        return list(map(close, moved)) if nfa.has_epsilon else moved

    start = nfa.closure(nfa.initial)
    return tabulate(nfa.alphabet, start, step, lambda s: not nfa.final.isdisjoint(s), most)


def determinize(nfa: NFA) -> NFA:
    dfa, sets = subsets(nfa)
    return dfa.to_nfa(_explained(nfa, dfa, sets))


def _explained(nfa: NFA, dfa: DFA, sets: Sequence[States]) -> Sequence[State]:
    names = list(map(nfa.named, sets))
    rows = (
        (describe(names[p]), *(describe(names[c[p]]) for c in dfa.columns), "yes" * dfa.final[p])
        for p in dfa.states
    )
    record("Accessible subsets", ("subset", *map(spell, dfa.alphabet), "final"), rows)
    return names


def deterministic_form(nfa: NFA, named: bool = False) -> tuple[DFA, Sequence[State]]:
    """The accessible complete deterministic automaton, and if asked, the names of its states."""
    if not is_deterministic(nfa):
        dfa, sets = subsets(nfa)
        return dfa, _explained(nfa, dfa, sets) if named else ()
    rows, nowhere = [*nfa.rows, {}], (_NOWHERE,)
    dfa, states = tabulate(
        nfa.alphabet,
        min(nfa.initial, default=_NOWHERE),
        lambda p: [rows[p].get(a, nowhere)[0] for a in nfa.alphabet],
        nfa.final.__contains__,
    )
    names = [*nfa.names, fresh("sink", nfa.names)] if named else []
    return dfa, [names[p] for p in states] if named else ()


def transition_tree(nfa: NFA) -> Table:
    """Each word of the tree with the state it reaches; × closes one that was reached before."""
    dfa, names = deterministic_form(nfa, named=True)
    least = [Word()]
    rows = [(Word(), describe(names[0]), "")]
    for p in dfa.states:
        for letter, column in zip(dfa.alphabet, dfa.columns, strict=True):
            word, is_new = Word([*least[p], letter]), column[p] == len(least)
            spend(len(word) // 4)
            least += [word] * is_new
            rows.append((word, describe(names[column[p]]), "" if is_new else "×"))
    return Table("Transition tree", ("word", "state", "closed"), rows)
