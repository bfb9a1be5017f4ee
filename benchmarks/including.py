"""Inclusion of nondeterministic automata beside Mata's antichains."""

import rivals
from rivals import mata
from timing import duel, header, mean_row, measure

from rational import included, load


def compare(left, right, expected):
    def pair():
        return load(left), load(right)

    letters = sorted({a for automaton in pair() for a in automaton.alphabet})
    ours = measure(pair, lambda given: included(*given), bool)
    theirs = measure(
        lambda: [rivals.to_mata(automaton, letters) for automaton in pair()],
        lambda given: mata.is_included_with_cex(*given, params={"algorithm": "antichains"}),
        lambda result: result[0],
    )
    assert ours.summary == expected
    return duel(f"{rivals.short_name(left)}, {str(expected).lower()}", ours, theirs)


def main():
    if pairs := rivals.published_pairs():
        rivals.load_kernels()
        for left, right, _ in pairs:
            included(load(left), load(right))
        header("Inclusion", "rational", "Mata", "Ratio")
        mean_row([compare(*pair) for pair in pairs])


if __name__ == "__main__":
    main()
