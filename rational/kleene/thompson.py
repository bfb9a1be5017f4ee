"""Thompson's construction (1968), as in Lawson's Theorem 5.2.1."""

from collections.abc import Iterable

from rational.automata.automaton import Automaton, of_nfa
from rational.automata.nfa import EPSILON, NFA, Edge
from rational.budget import check_states, metered, spend
from rational.expressions import terms
from rational.expressions.expression import of_term
from rational.expressions.terms import Term
from rational.kleene.conversion import as_plain_term
from rational.sources import Source
from rational.steps import explaining, record


def thompson(source: Source, alphabet: Iterable[str] | None = None) -> Automaton:
    """A normalized automaton with ε-transitions, from state 0 to state 1, in linear time.

    It has at most two states for each letter, constant and operator, and two transitions from
    each state.
    """
    root, letters = as_plain_term(source, alphabet, "Thompson's construction")
    edges: list[Edge] = []
    size = 2
    parts: list[tuple[object, int, int]] = []
    stack: list[tuple[tuple[Term, ...], int, int, int]] = [((root,), 0, 0, 1)]
    with metered(root.length):
        while stack:
            # The sum of `summands` from `first` on, to be built between two given states.
            summands, first, start, end = stack.pop()
            if len(summands) == first + 1 and summands[first].kind == "sum":
                summands, first = summands[first].operands, 0
            e = summands[first]
            spend(3)
            if explaining():
                parts.append((of_term(terms.union(summands[first:])), start, end))
            p, q, r, s = range(size, size + 4)
            if len(summands) > first + 1:
                links = [(start, p), (start, r), (q, end), (s, end)]
                stack += [(summands, first + 1, r, s), ((e,), 0, p, q)]
            elif e.kind == "product":
                links = [(p, q)]
                stack += [(e.operands[1:], 0, q, end), (e.operands[:1], 0, start, p)]
            elif e.kind == "star":
                links = [(start, p), (start, end), (q, p), (q, end)]
                stack.append((e.operands, 0, p, q))
            else:
                edges += [(start, e.letter, end)] * (e.kind != "zero")
                continue
            edges += [(x, EPSILON, y) for x, y in links]
            size = max(map(max, links)) + 1
            check_states(size)
        record("The automaton of each subexpression", ("expression", "initial", "final"), parts)
    return of_nfa(NFA.of(letters, edges, [0], [1], range(size)))
