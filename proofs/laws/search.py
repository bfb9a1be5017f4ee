"""A bounded search for the proof of a law, backward from its conclusion. The kernel checks it."""

from collections.abc import Iterator, Sequence
from contextlib import suppress
from functools import cache, partial, reduce

from proofs.algebra.closure import Closure
from proofs.algebra.completeness import atoms
from proofs.algebra.justification import splits, starred
from proofs.algebra.kernel import WrongStep, beside
from proofs.algebra.lines import Line
from proofs.laws import consequences
from proofs.laws.consequences import by_booleans, side_of
from proofs.laws.steps import Step, lay_out
from proofs.statements import TOP, Law, negation
from rational.automata.dfa import TooLarge
from rational.budget import spend
from rational.expressions import terms
from rational.expressions.structure import is_plain
from rational.expressions.terms import ZERO, Term, product, summands, union
from rational.verdicts import BOTH_SIDES

_ROUNDS = 4  # of hypotheses, in a row
_LEVELS = (
    (0, 0),
    (0, 1),
    (1, 0),
    (1, 1),
    (2, 0),
    (0, 2),
    (2, 1),
    (2, 2),
    (1, 3),
)  # forward, backward
_MOST_KNOWN, _MOST_CLAUSES = 24, 12

Clause = tuple[tuple[Term, ...], tuple[Term, ...]]  # in all of these, and in none of those


def _clauses(e: Term, f: Term) -> list[Clause]:
    """e less f, as a union of intersections of its parts and their complements."""
    found, waiting = list[Clause](), list[tuple[list[tuple[Term, bool]], Clause]]()
    waiting.append(([(f, False), (e, True)], ((), ())))
    while waiting and len(found) <= _MOST_CLAUSES:
        spend(5)
        literals, (inside, outside) = waiting.pop()
        if not literals:
            found += [(inside, outside)] * set(inside).isdisjoint(outside)
            continue
        *rest, (x, sign) = literals
        if x.kind not in ("sum", "zero", *terms.BOOLEAN):
            waiting.append((rest, ((*inside, x), outside) if sign else (inside, (*outside, x))))
            continue
        flips = [
            x.kind == "complement" or (x.kind == "difference" and n == 1)
            for n in range(len(x.operands))
        ]
        parts = [(y, sign != flip) for y, flip in zip(x.operands, flips, strict=True)]
        branches = [[part] for part in parts] if (x.kind in ("sum", "zero")) == sign else [parts]
        waiting += (([*rest, *branch[::-1]], (inside, outside)) for branch in branches[::-1])
    return found


def _meet(inside: Sequence[Term], outside: Sequence[Term]) -> Term:
    return reduce(terms.intersection, [*inside, *map(negation, outside)] or [TOP])


def _rounds(e: Term, f: Term, known: Sequence[Step], closure: Closure) -> tuple[Step, ...]:
    """The chain from e up to f, with a step for each round of the known facts."""
    steps, pairs = [], [(step.lower, step.upper) for step in known]
    while left := next(n for n in range(_ROUNDS + 1) if closure.holds(e, f, n)):
        found = closure.round(e, f, left)
        lower, upper = found.filled(pairs, 0), found.filled(pairs, 1)
        used = tuple(known[n] for n in found.holes.values())
        steps += [Step(e, lower, "Kleene algebra"), Step(lower, upper, "", used)]
        e = upper
    return (*steps, Step(e, f, "Kleene algebra"))


class _Prover:
    def __init__(self, known: Sequence[Step]) -> None:
        self.known = known
        self.prove = cache(self._prove)
        self._closures: dict[object, tuple[list[Step], Closure]] = {}

    def _closure(self, e: Term, f: Term) -> tuple[list[Step], Closure]:
        key = frozenset([*atoms(e), *atoms(f)])
        if key not in self._closures:
            sides = [
                e,
                f,
                *(
                    x
                    for step in self.known
                    if step.law != "letter"
                    for x in (step.lower, step.upper)
                ),
            ]
            known = [step for step in self.known if step.law != "letter"]
            if not all(map(is_plain, sides)):
                known += consequences.of_the_parts(sides)
                known += list(consequences.between_the_atoms([e, f], known))
            self._closures[key] = known, Closure([(s.lower, s.upper) for s in known], [e, f])
        return self._closures[key]

    def _rewritten(self, e: Term, f: Term) -> Step | None:
        known, closure = self._closure(e, f)
        with suppress(TooLarge):
            for rounds in range(_ROUNDS + 1):
                if closure.holds(e, f, rounds):
                    return Step(e, f, None, later=partial(_rounds, e, f, known, closure))
        return None

    def _all(self, goals: Sequence[tuple[Term, Term]], depth: int) -> tuple[Step, ...] | None:
        found = []
        for goal in goals:
            if (step := self.prove(*goal, depth)) is None:
                return None
            found.append(step)
        return tuple(found)

    def _prove(self, e: Term, f: Term, depth: int) -> Step | None:
        if depth and (step := self.prove(e, f, depth - 1)):
            return step
        if depth:
            return next(filter(None, self._backward(e, f, depth - 1)), None)
        for step in self.known:
            if (step.lower, step.upper) == (e, f):
                return step
        is_boolean = not all(
            is_plain(x) for s in self.known if s.law != "letter" for x in (s.lower, s.upper)
        )
        is_boolean = is_boolean or not (is_plain(e) and is_plain(f))
        return (is_boolean and by_booleans(e, f, self.known)) or self._rewritten(e, f)

    def _backward(self, e: Term, f: Term, depth: int) -> Iterator[Step | None]:
        if e.kind == "sum":
            steps = self._all([(x, f) for x in summands(e)], depth + 1)
            yield Step(e, f, "", steps) if steps else None
            return
        if not (is_plain(e) and is_plain(f)):
            yield self._by_cases(e, f, depth)
        for side in BOTH_SIDES:
            if found := starred(e, side):
                x, start = found
                steps = self._all([(union([start, beside(side, x, f)]), f)], depth)
                yield Step(e, f, "induction", steps) if steps else None
        # A star in the middle: the invariant is all that may follow what comes before it.
        for before, rest in splits(e, "left"):
            if starred(rest, "left") and rest.kind == "product":
                with suppress(TooLarge):
                    invariant = self._closure(e, f)[1].residual(before, f, 2)
                    whole = product([before, invariant])
                    if (inner := self.prove(rest, invariant, depth + 1)) and (
                        outer := self.prove(whole, f, 0)
                    ):
                        yield Step(e, f, None, (Step(e, whole, "", (inner,)), outer))

    def _by_cases(self, e: Term, f: Term, depth: int) -> Step | None:
        clauses = _clauses(e, f)
        if len(clauses) > _MOST_CLAUSES:
            return None
        premises: list[Step] = []
        for clause in clauses:
            if (step := next(filter(None, self._emptying(clause, depth)), None)) is None:
                return None
            premises += [step] if step.law != "Boolean algebra" else step.premises
        return by_booleans(e, f, premises)

    def _emptying(self, clause: Clause, depth: int) -> Iterator[Step | None]:
        """Inequalities, each of which shows that a clause has no word."""
        inside, outside = (tuple(dict.fromkeys(part)) for part in clause)
        yield by_booleans(_meet(inside, outside), ZERO, self.known)
        for x in inside or [TOP]:
            others = [y for y in inside if y is not x]
            yield self.prove(x, union(outside), depth)
            yield (
                self.prove(x, union([*outside, *map(negation, others)]), depth) if others else None
            )
            if x.kind in terms.QUOTIENTS:
                (side, k, g), rest = side_of(x), _meet(others, outside)
                step = self.prove(beside(side, k, rest), negation(g), depth)
                yield step and Step(rest, negation(x), "residuation", (step,))
            if x is terms.ONE:
                with suppress(WrongStep):
                    yield consequences.guarded(_meet(others, ()), self.known)


def find_proof(law: Law) -> list[Line] | None:
    """Deepen by turns: forward from the hypotheses, and backward from the goal."""
    given = consequences.assumed(law)
    known = [[*given, *(new for step in given for new in consequences.by_arden(step, given))]]
    for _ in range(2):
        found = {(step.lower, step.upper): step for step in known[-1]}
        for new in (new for step in known[-1] for new in consequences.by_induction(step)):
            found.setdefault((new.lower, new.upper), new)
        known.append(list(found.values())[: max(_MOST_KNOWN, len(known[0]))])
    provers = {len(facts): _Prover(facts) for facts in known}
    steps = []
    for e, f in law.conclusion.inclusions():
        attempts = (provers[len(known[forward])].prove(e, f, depth) for forward, depth in _LEVELS)
        if (step := next(filter(None, attempts), None)) is None:
            return None
        steps.append(step)
    return lay_out(steps) if steps else None
