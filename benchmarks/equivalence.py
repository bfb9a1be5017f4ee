"""Equivalence from text to verdict, beside automata-lib."""

import math
import random

from automata.fa.dfa import DFA
from peers import automata_lib_regex as nfa
from peers import random_expression
from timing import best_time, header, ratio, row, seconds

import rational


def peer(left, right):
    if left.startswith("~"):  # its notation has no complement, but its automata do
        return ~DFA.from_nfa(nfa(left[1:])) == ~DFA.from_nfa(nfa(right[1:]))
    return nfa(left) == nfa(right)


def family(n):
    return "(a+b)*a" + "(a+b)" * n, "(a*b*)*a" + "(a+b)" * n


def unshared(n):
    """The same identity, spelled so that the sides do not end alike."""
    left, start = family(n)[0], family(n - 1)[1]
    return left, f"{start}a+{start}b"


def main():
    generator = random.Random(1)
    pairs = [[random_expression(generator, 12) for _ in "ef"] for _ in range(200)]
    word = "".join(generator.choices("ab", k=2000))
    cases = {
        "`(a+b)*a(a+b)^n = (a*b*)*a(a+b)^n`, n = 14": [family(14)],
        "the same with no shared suffix, n = 14": [unshared(14)],
        "the complements of both sides, n = 12": [[f"~({side})" for side in family(12)]],
        "200 random pairs of 12 letters, mostly false": pairs,
        "200 true instances of `(e+f)* = (e*f)*e*`": [
            (f"({e}+{f})*", f"(({e})*{f})*({e})*") for e, f in pairs
        ],
        "`(w)* = (w)*(w)*`, a word of 2,000 letters": [(f"({word})*", f"({word})*({word})*")],
    }
    header("Claims", "rational", "automata-lib", "Ratio")
    for name, claims in cases.items():
        ours, verdicts = best_time(lambda c=claims: [bool(rational.equivalent(*p)) for p in c])
        theirs, expected = best_time(lambda c=claims: [peer(*p) for p in c])
        assert verdicts == expected, name
        row(name, seconds(ours), seconds(theirs), ratio(ours, theirs))
    for name, claim in (("n = 200", family(200)), ("n = 200, no shared suffix", unshared(200))):
        ours, verdict = best_time(lambda c=claim: rational.equivalent(*c))
        assert verdict
        row(name, seconds(ours), "not run", "")


if __name__ == "__main__":
    with rational.limits(steps=math.inf):
        main()
