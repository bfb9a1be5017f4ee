"""Constructions, beside automata-lib and FAdo."""

import gc
import math
import random
import time

from automata.fa.dfa import DFA
from automata.fa.gnfa import GNFA
from FAdo import conversions, reex
from peers import automata_lib, automata_lib_regex, fado, random_dfa, random_expression, random_nfa
from timing import header, ratio, row, seconds

import rational
from rational import Automaton, Language


def measure(prepare, action):
    """The best of three runs, each on a fresh input, so that no tool gains from a cache."""
    times = []
    for _ in range(3):
        given = result = None
        given = prepare()
        gc.collect()
        start = time.perf_counter()
        result = action(given)
        times.append(time.perf_counter() - start)
        if times[-1] > 3:
            break
    return min(times), result


def size(result):
    """The number of states, or the value itself."""
    states = getattr(result, "states", None) or getattr(result, "States", None)
    return result if states is None else len(states)


def compare(name, build, ours, lib, other, deterministic=False, same=True):
    """Time three functions on their own form of an automaton; `same` checks the sizes agree."""
    inputs = (
        build,
        lambda: automata_lib(build(), deterministic),
        lambda: fado(build(), deterministic),
    )
    report(
        name,
        [
            action and measure(prepare, action)
            for prepare, action in zip(inputs, (ours, lib, other), strict=True)
        ],
        same,
    )


def on_text(name, text, *actions, same=False):
    report(name, [action and measure(lambda: text, action) for action in actions], same)


def report(name, results, same):
    ours, *theirs = results
    assert not same or all(size(r[1]) == size(ours[1]) for r in theirs if r), name
    fastest = min(r[0] for r in theirs if r)
    row(name, *(seconds(r[0]) if r else "-" for r in results), ratio(ours[0], fastest))


def main():
    header("Construction", "rational", "automata-lib", "FAdo", "Against the faster")
    text = random_expression(random.Random(1), 300)
    on_text(
        "text to ε-automaton, 300 letters",
        text,
        rational.thompson,
        automata_lib_regex,
        lambda t: reex.str2regexp(t).nfaThompson(),
    )
    on_text(
        "text to Glushkov's automaton",
        text,
        rational.glushkov,
        None,
        lambda t: reex.str2regexp(t).nfaGlushkov(),
    )
    on_text(
        "text to derived terms",
        text,
        rational.derived_term_automaton,
        None,
        lambda t: reex.str2regexp(t).nfaPDDAG(),
    )
    compare(
        "ε-removal, Thompson's automaton of 300 letters",
        lambda: rational.thompson(text),
        Automaton.remove_epsilon,
        lambda a: a.eliminate_lambda(),
        lambda a: a.elimEpsilon(),
        same=False,
    )
    compare(
        "subsets, 2¹² states",
        lambda: rational.derived_term_automaton("(a+b)*a(a+b)^11").renumber(),
        Automaton.determinize,
        lambda a: DFA.from_nfa(a, minify=False),
        lambda a: a.toDFA(),
    )
    dfa = lambda: random_dfa(3000, 1).accessible().renumber()  # noqa: E731
    compare(
        "minimization, random, 160 states",
        lambda: random_dfa(200, 1).accessible().renumber(),
        Automaton.minimize,
        DFA.minify,
        lambda a: a.minimalHopcroft(),
        deterministic=True,
    )
    compare(
        "minimization, random, 2,400 states",
        dfa,
        Automaton.minimize,
        DFA.minify,
        None,  # FAdo takes minutes
        deterministic=True,
    )
    compare(
        "minimization, a cycle of 2,000 states",
        lambda: Automaton.modulo(2000, 0, "ab"),
        Automaton.minimize,
        DFA.minify,
        None,  # FAdo takes minutes
        deterministic=True,
    )
    small = random_dfa(60, 2)
    lib_small, fado_small = automata_lib(small, True), fado(small, True)
    compare(
        "product, 60 × 60 states",
        lambda: random_dfa(60, 3),
        lambda a: a.product(small),
        lambda a: a.intersection(lib_small, minify=False),
        lambda a: a & fado_small,
        deterministic=True,
        same=False,
    )
    compare(
        "complement, 2,400 states",
        dfa,
        Automaton.complement,
        lambda a: a.complement(minify=False),
        lambda a: ~a,
        deterministic=True,
    )
    nfa = lambda: random_nfa(3000, 4)  # noqa: E731
    compare(
        "reversal, 3,000 states",
        nfa,
        Automaton.reverse,
        lambda a: a.reverse(),
        lambda a: a.reversal(),
        same=False,
    )
    compare("trimming, 3,000 states", nfa, Automaton.trim, None, lambda a: a.trim())
    compare(
        "star, 3,000 states",
        nfa,
        Automaton.star,
        lambda a: a.kleene_star(),
        lambda a: a.star(),
        same=False,
    )
    second = random_nfa(3000, 5)
    lib_second, fado_second = automata_lib(second), fado(second)
    compare(
        "union, 3,000 states each",
        nfa,
        lambda a: a.union(second),
        lambda a: a.union(lib_second),
        lambda a: a | fado_second,
        same=False,
    )
    compare(
        "concatenation, 3,000 states each",
        nfa,
        lambda a: a.concatenate(second),
        lambda a: a.concatenate(lib_second),
        lambda a: a.concat(fado_second),
        same=False,
    )
    word = "".join(random.Random(1).choices("ab", k=100_000))
    compare(
        "a run on 100,000 letters",
        dfa,
        lambda a: a.accepts(word),
        lambda a: a.accepts_input(word),
        lambda a: a.evalWordP(word),
        deterministic=True,
    )
    ten = lambda: random_dfa(12, 6).trim().renumber()  # noqa: E731
    compare(
        "`count(10_000)`, 12 states",
        ten,
        lambda a: Language(a).count(10_000),
        lambda a: a.count_words_of_length(10_000),
        None,
        deterministic=True,
    )
    to_regex = lambda a: GNFA.from_dfa(a).to_regex()  # noqa: E731
    compare(
        "expression, 12 states, not simplified",
        ten,
        lambda a: rational.to_expression(a, simplify=False),
        to_regex,
        conversions.FA2regexpCG,
        deterministic=True,
        same=False,
    )
    compare(
        "expression, 12 states, simplified",
        ten,
        rational.to_expression,
        to_regex,
        conversions.FA2regexpCG,
        deterministic=True,
        same=False,
    )


if __name__ == "__main__":
    with rational.limits(steps=math.inf):
        main()
