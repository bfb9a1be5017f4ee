"""Inequalities that follow from the hypotheses of a law, or hold of its Boolean parts."""

from collections.abc import Iterator, Sequence
from contextlib import suppress

from proofs.algebra import kernel, rules
from proofs.algebra.completeness import atoms
from proofs.algebra.justification import coefficient, splits, standing
from proofs.algebra.kernel import WrongStep, beside
from proofs.laws.steps import Step
from proofs.statements import TOP, Law, negation
from rational.expressions import terms
from rational.expressions.structure import is_plain, letters, subterms
from rational.expressions.terms import ONE, ZERO, Term, star, summands, term_order, union
from rational.verdicts import BOTH_SIDES, Side


def assumed(law: Law) -> list[Step]:
    reasons = standing(law)
    if not any(e.kind == "complement" for e in subterms(*law.sides())) and not set(
        law.constants
    ) & letters(*law.sides()):
        reasons["alphabet"] = []
    return [Step(e, f, reason) for reason, pairs in reasons.items() for e, f in pairs]


def by_induction(step: Step) -> Iterator[Step]:
    """xz ≤ z gives x*z ≤ z, and xz ≤ zy gives x*z ≤ zy*; and their mirror images."""
    for side, other in (BOTH_SIDES, BOTH_SIDES[::-1]):
        for part in summands(step.lower):
            for x, z in (pair for pair in splits(part, side) if pair[0].kind != "star"):
                if z is step.upper:
                    yield Step(beside(side, star(x), z), z, "induction", (step,))
                for y in (y for y, rest in splits(step.upper, other) if rest is z is not ONE):
                    yield Step(
                        beside(side, star(x), z), beside(other, star(y), z), "simulation", (step,)
                    )


def guarded(e: Term, known: Sequence[Step]) -> Step:
    """That a term lacks the empty word; or `WrongStep`."""
    used = rules.guard(e, [kernel.assume(s.lower, s.upper) for s in known]).assumptions
    premises = tuple(s for s in known if (s.lower, s.upper) in used)
    return Step(terms.intersection(ONE, e), ZERO, "empty word", premises)


def by_arden(step: Step, known: Sequence[Step]) -> Iterator[Step]:
    for side in BOTH_SIDES:
        a, b = coefficient(step.lower, step.upper, side)
        if a is not ZERO:
            with suppress(WrongStep):
                premises = step, *guarded(a, known).premises
                yield Step(step.lower, beside(side, star(a), b), "Arden", premises)


def side_of(quotient: Term) -> tuple[Side, Term, Term]:
    """The side, the divisor and the dividend."""
    x, y = quotient.operands
    return ("left", x, y) if quotient.kind == "left quotient" else ("right", y, x)


def of_the_parts(sides: Sequence[Term]) -> Iterator[Step]:
    """What quotients and Boolean operators say, in the terms of Kleene algebra."""
    parts = sorted(
        (e for e in subterms(*sides) if not is_plain(e) and e in atoms(e)), key=term_order
    )
    for e in parts:
        x, y = e.operands[0], e.operands[-1]
        if e.kind in terms.QUOTIENTS:
            side, k, g = side_of(e)
            yield Step(beside(side, k, negation(e)), negation(g), "residuation")
            continue
        pairs = {
            "intersection": [(e, x), (e, y)],
            "difference": [(e, x), (x, union([e, y]))],
            "complement": [(TOP, union([e, x]))] * (e is not TOP),
        }
        yield from (Step(lower, upper, "Boolean algebra") for lower, upper in pairs[e.kind])


def between_the_atoms(sides: Sequence[Term], known: Sequence[Step]) -> Iterator[Step]:
    """Boolean inclusions between what the sides and the known facts are made of."""
    every = [*sides, *(x for step in known for x in (step.lower, step.upper))]
    found = sorted({a for e in every for a in atoms(e)}, key=term_order)
    if TOP in found:
        yield Step(star(union(found)), TOP, "Boolean algebra")
    given = {(step.lower, step.upper) for step in known}
    for e in (ONE, *found):
        for f in (ZERO, ONE, *found):
            if (
                e is not f
                and f is not TOP
                and (e, f) not in given
                and (step := by_booleans(e, f, known))
            ):
                yield step
                if f is ZERO:
                    break


def by_booleans(e: Term, f: Term, known: Sequence[Step]) -> Step | None:
    """By a truth table, with no more premises than it needs."""

    def follows(premises: Sequence[Step]) -> bool:
        return kernel.is_boolean(e, f, ((s.lower, s.upper) for s in premises))

    needed = [s for s in known if s.law != "Boolean algebra" or s.premises]
    if follows([]):
        return Step(e, f, "Boolean algebra")
    if not follows(needed):
        return None
    for step in needed[::-1]:
        if follows(fewer := [s for s in needed if s is not step]):
            needed = fewer
    return Step(e, f, "Boolean algebra", tuple(needed))
