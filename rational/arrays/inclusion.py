"""The twin of `rational.automata.comparison`."""

from collections.abc import Sequence
from contextlib import suppress

import numpy as np

from rational.arrays import antichains, forms, minimization
from rational.arrays.antichains import (
    BROKEN,
    CREDIT,
    DONE,
    IS_LATE,
    LETTER,
    NEEDED,
    NONE,
    PAIRS,
    PARENT,
    SETS,
    WORDS,
    WORK,
)
from rational.arrays.hashing import with_slots
from rational.arrays.pacing import QUOTA, TURNS_PER_STEP, paced, with_room
from rational.arrays.packing import flags_of, rows_of
from rational.arrays.sets import BITS, masks, no_sets, prepare, with_more
from rational.automata.nfa import NFA
from rational.budget import Impatient, check_memory, check_states, within
from rational.containers import MANY
from rational.inclusion import Found, Inclusion, Search, Trace, inclusions, least_by
from rational.verdicts import Side
from rational.words import Word


def least_difference(left: NFA, right: NFA, sides: Sequence[Side]) -> tuple[Word, Side] | None:
    letters = tuple(sorted({*left.alphabet, *right.alphabet}))
    left, right = _smaller(left, letters), _smaller(right, letters)
    if forms.are_equal(left, right):
        return None
    both = forms.union(left, right)
    shifted = (q + len(left.rows) for q in right.initial)
    return least_by(_Antichains(both, len(left.rows)), inclusions(left.initial, shifted, sides))


def _smaller(nfa: NFA, letters: tuple[str, ...]) -> NFA:
    """Antichains gain nothing on a deterministic automaton, but it is cheap to minimize."""
    nfa = NFA(letters, rows_of(nfa, letters), nfa.initial, nfa.final, nfa.states)
    if len(nfa.rows) < MANY or len(nfa.initial) > 1 or forms.first_with_a_choice(nfa) is not None:
        return nfa
    if len(nfa.rows) * len(letters) > 8 * nfa.size:  # its table would be mostly gaps
        return nfa
    nfa = forms.to_nfa(minimization.minimal(minimization.accessible_table(nfa)[0]))
    return forms.restrict(nfa, forms.reachable(forms.reversed(nfa), nfa.final))


class _Antichains(Search):
    """The subsets that one search has derived serve the next."""

    def __init__(self, nfa: NFA, left_states: int) -> None:
        super().__init__(nfa)
        self.left_states = left_states
        rows, final = rows_of(nfa), flags_of(nfa.final, len(nfa.rows))
        self.letters = nfa.alphabet
        self.graph = antichains.System(rows.start, rows.label, rows.target, final, masks(final))
        self.moves, self.bench = prepare(rows)
        self.sets, self.count = no_sets(self.bench, len(self.letters)), 0

    def shortest(
        self, claims: Sequence[Inclusion], longest: float, trace: Trace | None = None
    ) -> Found | None:
        """Congruence can be exponentially better than antichains, so once the search is long,
        the plain one is tried again and again for a fifth of the time."""
        search, total, due = self._start(claims), 0, 4 * QUOTA
        tally = search.tally
        with paced("pairs") as pace:
            while not total or (tally[DONE] < tally[WORDS] and tally[BROKEN] == NONE):
                search, tally[WORK] = self._with_room(search), 1
                bound = int(min(longest, BITS))
                antichains.advance(self.graph, self.moves, search, self.sets, self.bench, bound)
                self.count, total = int(tally[SETS]), total + int(tally[WORK])
                pace(int(tally[WORK]), int(tally[PAIRS]))
                check_states(int(tally[WORDS]))
                if total > due:
                    due, plain = 2 * total, Search(self.system)
                    with suppress(Impatient):
                        return within(
                            total // (8 * TURNS_PER_STEP), plain.shortest, claims, longest
                        )[0]
        if tally[BROKEN] == NONE:
            return None
        words, last = search.words, int(tally[WORDS]) - 1
        backwards, w = [], last
        while w:
            backwards.append(self.letters[words.item(w, LETTER)])
            w = words.item(w, PARENT)
        side: Side = "left" if tally[BROKEN] < self.left_states else "right"
        return Found(Word(reversed(backwards)), side, is_least=not words[last, IS_LATE])

    def _start(self, claims: Sequence[Inclusion]) -> antichains.Search:
        n, size = len(self.graph.final), sum(len(claim.lower) for claim in claims)
        search = antichains.Search(
            tally := np.zeros(antichains.TALLIES, np.int64),
            words=np.empty((1, 5), np.int32),
            slots=with_slots(None, 1),
            keys=np.empty(1, np.int64),
            pairs=np.empty((1, 2), np.int64),
            fate=np.empty(1, np.int8),
            antichain=np.full(n, NONE, np.int32),
            latest=np.full(len(self.letters) + 1, NONE, np.int64),
            pending=np.empty((size + len(self.graph.target), 2), np.int64),
        )
        tally[[SETS, BROKEN, CREDIT]] = self.count, NONE, antichains.INITIAL_CREDIT
        tally[NEEDED], search.latest[0] = n if len(self.moves.silent_target) else size, size - 1
        keys = []
        for lower, upper, _ in claims:
            self.sets = with_more(self.sets, int(tally[SETS]), self.bench)
            states = np.fromiter(upper, np.int64)
            s = antichains.closure(self.moves, search, self.sets, self.bench, states)
            keys += [s << 32 | p for p in lower]
        search.pending[:size, 0], search.pending[:size, 1] = keys, np.arange(size) - 1
        return search

    def _with_room(self, search: antichains.Search) -> antichains.Search:
        count, words, pairs, needed = search.tally[[SETS, WORDS, PAIRS, NEEDED]].tolist()
        most, held = pairs + needed + 4096, 8 * self.sets.bounds[count] + self.sets.slots.nbytes
        check_memory(held + search.slots.nbytes + 20 * words + 24 * most)
        self.sets = with_more(self.sets, count, self.bench)
        return search._replace(
            words=with_room(search.words, words, words + len(self.letters) + 4096),
            slots=with_slots(search.slots, most),
            keys=with_room(search.keys, pairs, most),
            pairs=with_room(search.pairs, pairs, most),
            fate=with_room(search.fate, pairs, most),
        )
