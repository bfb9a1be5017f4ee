"""A proof as the search finds it, a tree of steps, and its layout in numbered lines."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass

from proofs.algebra.closure import Closure
from proofs.algebra.lines import Line, Link, line
from proofs.algebra.rewriting import Polynomials
from rational.expressions.terms import Term
from rational.recursion import Rule, evaluate


@dataclass(frozen=True, eq=False)
class Step:
    """lower ≤ upper by a named law. With no law it is a chain: of its premises, or of the steps
    that `later` gives, which are worked out only if the proof comes to use them."""

    lower: Term
    upper: Term
    law: str | None
    premises: tuple["Step", ...] = ()
    later: Callable[[], tuple["Step", ...]] | None = None


def _flattened(root: Step) -> Iterator[Step]:
    stack = [root]
    while stack:
        if (step := stack.pop()).law is None:
            stack += reversed(step.later() if step.later else step.premises)
        elif step.lower is not step.upper:
            yield step


def lay_out(goals: Sequence[Step]) -> list[Line]:
    """The goals are one inclusion, or the two halves of an equality."""
    lines: list[Line] = []
    polynomial, numbers = Polynomials(), dict[tuple[Term, Term], int]()

    def link(step: Step, cited: Sequence[int]) -> Link:
        if step.law != "Kleene algebra":
            return Link("⊆", step.upper, step.law or "", tuple(sorted(set(cited))))
        e, f = step.lower, step.upper
        is_small = max(e.length, f.length) < 30
        law = "semiring" if is_small and polynomial(e) <= polynomial(f) else step.law
        return Link(
            "="
            if Closure([], [e, f]).holds(f, e, 0)
            and (law != "semiring" or polynomial(f) <= polynomial(e))
            else "⊆",
            f,
            law,
        )

    def rule(root: Step) -> Rule[Step, int]:
        if (key := (root.lower, root.upper)) in numbers:
            return numbers[key]
        links = []
        for step in _flattened(root):
            links.append(link(step, (yield step.premises)))
        if key not in numbers:
            lines.append(Line(root.lower, tuple(links or [Link("=", root.upper, "semiring")])))
            numbers[key] = len(lines)
        return numbers[key]

    known: dict[Step, int] = {}
    halves = [evaluate(rule, goal, known) for goal in goals]
    if len(goals) == 2:
        lines.append(line(goals[0].lower, "=", goals[0].upper, "", *sorted(set(halves))))
    return lines
