"""The least word that tells two sets of states apart, found on the fly."""

from collections import deque
from collections.abc import Mapping, Sequence
from functools import cache
from typing import NamedTuple, Protocol

from rational.budget import check_states, spend
from rational.congruence import Precongruence, States
from rational.verdicts import Side
from rational.words import Word

_NONE: States = frozenset()

_Trail = tuple["_Trail", str] | None  # a word, as its longest proper prefix and its last letter


class TransitionSystem(Protocol):
    """A nondeterministic automaton whose states are numbers, known one step at a time."""

    def successors(self, states: States) -> Mapping[str, States]: ...

    def nullable(self, states: States) -> bool: ...


class Inclusion(NamedTuple):
    """The claim that `upper` accepts every word of `lower`, which stands on the given side."""

    lower: States
    upper: States
    side: Side


def least_counterexample(
    system: TransitionSystem,
    claims: Sequence[Inclusion],
    trace: list[tuple[Word, Inclusion]] | None = None,
) -> tuple[Word, Side] | None:
    """The least word in shortlex order that breaks one of the inclusions, and its side.

    This builds a simulation up to congruence (Bonchi and Pous, 2013), breadth first. After a
    word u, a state is dropped if the inclusions assumed for earlier words already put it below
    the other side. The witness stays the least: if the dropped state led to a counterexample
    uv, then v would break one of those inclusions, assumed for some u' < u, and u'v < uv.

    Each inclusion that has to be examined is added to `trace`, with the word that led to it.
    The worst case is exponential, as the problem is PSPACE-hard.
    """
    successors = cache(system.successors)
    assumed = Precongruence()
    queue: deque[tuple[_Trail, Sequence[Inclusion]]] = deque([(None, claims)])
    visited = 0
    while queue:
        trail, inclusions = queue.popleft()
        following: dict[str, list[Inclusion]] = {}
        for lower, upper, side in inclusions:
            spend(2 + (len(lower) + len(upper)) // 8)
            lower = assumed.unproved(lower, upper)
            if not lower:
                continue
            if trace is not None:
                trace.append((_word(trail), Inclusion(lower, upper, side)))
                spend(len(trace[-1][0]))
            if system.nullable(lower) and not system.nullable(upper):
                return _word(trail), side
            assumed.assume(lower, upper)
            above = successors(upper)
            for letter, below in successors(lower).items():
                step = Inclusion(below, above.get(letter, _NONE), side)
                following.setdefault(letter, []).append(step)
        if following:
            visited += 1
            check_states(visited)
            spend(3 * len(following))
            queue += [((trail, letter), following[letter]) for letter in sorted(following)]
    return None


def _word(trail: _Trail) -> Word:
    letters = []
    while trail is not None:
        trail, letter = trail
        letters.append(letter)
    return Word(reversed(letters))
