"""From the law that a step names to the axioms: each finds its instance and calls the kernel."""

from collections.abc import Callable, Iterator, Sequence
from contextlib import suppress
from functools import partial
from itertools import chain as concatenated

from proofs.algebra import kernel, rules
from proofs.algebra.closure import Closure
from proofs.algebra.completeness import Expander, below, kleene
from proofs.algebra.kernel import Fact, WrongStep, beside, chain
from proofs.algebra.lines import Line, Link
from proofs.algebra.rewriting import HOLE, LEMMAS, Polynomials, lemmas, proved, rewrites
from proofs.statements import TOP, Law, negation, show
from rational.automata.dfa import TooLarge
from rational.display import abridge
from rational.expressions import terms
from rational.expressions.structure import subterms
from rational.expressions.terms import ONE, ZERO, Term, factors, product, summands, union
from rational.verdicts import BOTH_SIDES, Side

Facts = Sequence[Fact]


def standing(law: Law) -> dict[str, list[tuple[Term, Term]]]:
    """What a derivation of a law may assume, by the name of the reason."""
    is_whole = law.alphabet is not None and set(law.variables).isdisjoint(law.alphabet)
    return {
        "hypothesis": [pair for statement in law.hypotheses for pair in statement.inclusions()],
        "letter": [(terms.intersection(ONE, terms.letter(a)), ZERO) for a in law.constants],
        "alphabet": [(TOP, terms.all_words(law.alphabet or ()))] * is_whole,
    }


def splits(e: Term, side: Side) -> Iterator[tuple[Term, Term]]:
    """The pairs (x, y) with x nonempty such that e has x on that side of y."""
    fs = factors(e)
    for n in range(1, len(fs) + 1):
        cut = n if side == "left" else len(fs) - n
        yield (product(fs[:cut]), product(fs[cut:]))[:: 1 if side == "left" else -1]  # type: ignore[misc]


def starred(e: Term, side: Side) -> tuple[Term, Term] | None:
    """(x, y) if e has x* on that side of y."""
    first, rest = next(splits(e, side), (ONE, ONE))
    return (first.operands[0], rest) if first.kind == "star" else None


def coefficient(x: Term, e: Term, side: Side) -> tuple[Term, Term]:
    """(a, b) such that e is ax + b, or on the right side xa + b, with a as large as can be."""
    found = {s: a for s in summands(e) for a, rest in splits(s, side) if rest is x}
    return union(found.values()), union(s for s in summands(e) if s not in found)


def _semiring(e: Term, f: Term, _: Facts = ()) -> Fact:
    polynomial = Polynomials()
    if not set(summands(e)) <= set(summands(f)) and not polynomial(e) <= polynomial(f):
        raise WrongStep("the sides differ when their products are multiplied out")
    return kleene(e, f)


def _lemma(name: str, e: Term, f: Term, _: Facts) -> Fact:
    polynomial = Polynomials()
    for start, upward in ((e, True), (f, False)):
        for lemma, images, context, result in rewrites(start, lemmas(name), upward):
            if (
                polynomial(result) <= polynomial(f)
                if upward
                else polynomial(e) <= polynomial(result)
            ):
                fact = rules.monotone(context, {HOLE: kernel.instance(proved(lemma), images)})
                return chain(kleene(e, fact.lower), fact, kleene(fact.upper, f))
    raise WrongStep(f"no one use of {name} leads from one side to the other")


def _cited(e: Term, f: Term, facts: Facts) -> Fact:
    """The facts, used anywhere in the term at once."""
    for fact in facts:
        if (fact.lower, fact.upper) == (e, f):
            return fact
    closure = Closure([(fact.lower, fact.upper) for fact in facts], [e, f])
    with suppress(TooLarge):
        if closure.holds(e, f, 1):
            context, holes = closure.round(e, f, 1)
            fact = rules.monotone(context, {hole: facts[n] for hole, n in holes.items()})
            return chain(kleene(e, fact.lower), fact, kleene(fact.upper, f))
    raise WrongStep("it does not follow by one use of the cited lines")


def _premise(e: Term, f: Term, facts: Facts) -> Fact:
    """e ≤ f, if the cited lines say so, up to the semiring laws."""
    polynomial = Polynomials()
    usable = [chain(x, kleene(x.upper, f)) for x in facts if polynomial(x.upper) <= polynomial(f)]
    total = rules.join([rules.same(f), *usable], f)
    return chain(_semiring(e, total.lower), total)


def _first(attempts: Iterator[Callable[[], Fact]], complaint: str) -> Fact:
    for attempt in attempts:
        with suppress(WrongStep):
            return attempt()
    raise WrongStep(complaint)


def _induction(e: Term, f: Term, facts: Facts) -> Fact:
    def on(side: Side, x: Term, start: Term) -> Fact:
        return rules.induction(
            x, _premise(start, f, facts), _premise(beside(side, x, f), f, facts), side
        )

    attempts = (partial(on, side, *found) for side in BOTH_SIDES if (found := starred(e, side)))
    return _first(attempts, "x*y ≤ z needs y + xz ≤ z, and yx* ≤ z needs y + zx ≤ z")


def _simulation(e: Term, f: Term, facts: Facts) -> Fact:
    def on(side: Side, other: Side) -> Fact:
        (x, z), (y, same) = starred(e, side) or (ONE, ZERO), starred(f, other) or (ONE, ONE)
        if z is not same:
            raise WrongStep
        return rules.simulation(
            x, z, y, _premise(beside(side, x, z), beside(other, y, z), facts), side
        )

    attempts = (partial(on, *sides) for sides in (BOTH_SIDES, BOTH_SIDES[::-1]))
    return _first(attempts, "x*z ≤ zy* needs xz ≤ zy, and zx* ≤ y*z needs zx ≤ yz")


def _arden(e: Term, f: Term, facts: Facts) -> Fact:
    """x ≤ a*b from x ≤ ax + b; and a*b ≤ x, which is induction."""

    def on(side: Side, fact: Fact) -> Fact:
        a, b = coefficient(e, fact.upper, side)
        exact = chain(fact, kleene(fact.upper, union([beside(side, a, e), b])))
        solved = kernel.arden(a, b, exact, rules.guard(a, facts), side)
        return chain(solved, _semiring(solved.upper, f))

    attempts = (partial(on, side, x) for side in BOTH_SIDES for x in facts if x.lower is e)
    complaint = "x ≤ a*b needs x ≤ ax + b, and ε & a ≤ ∅"
    return _first(concatenated(attempts, [partial(_induction, e, f, facts)]), complaint)


def _residuation(e: Term, f: Term, facts: Facts) -> Fact:
    def on(q: Term) -> Fact:
        side: Side = "left" if q.kind == "left quotient" else "right"
        k, g = q.operands[:: 1 if side == "left" else -1]
        if not facts:
            fact = kernel.residual(k, g, side)
        else:
            fact = kernel.residuation(
                k, e, g, _premise(beside(side, k, e), negation(g), facts), side
            )
        return chain(_semiring(e, fact.lower), fact, _semiring(fact.upper, f))

    attempts = (partial(on, q) for q in subterms(e, f) if q.kind in terms.QUOTIENTS)
    return _first(attempts, "it gives k~(k⁻¹y) ≤ ~y, and x ≤ ~(k⁻¹y) from kx ≤ ~y")


def _empty_word(e: Term, f: Term, facts: Facts) -> Fact:
    if e.kind != "intersection" or ONE not in e.operands:
        raise WrongStep("it gives ε & x ≤ ∅, from the same about the parts of x")
    return kernel.boolean(e, f, rules.guard(e.operands[e.operands[0] is ONE], facts))


def _expansion(e: Term, f: Term, _: Facts) -> Fact:
    def on(x: Term, direction: int) -> Fact:
        fact = Expander().equation(x)[direction]
        return chain(_semiring(e, fact.lower), fact, _semiring(fact.upper, f))

    complaint = "neither side is the other's constant term plus its derivatives"
    return _first(iter([partial(on, e, 0), partial(on, f, 1)]), complaint)


def _uniqueness(e: Term, f: Term, facts: Facts) -> Fact:
    """The cited equations must put both sides in one deterministic system."""
    expander, given = Expander(), {(x.lower, x.upper) for x in facts}
    pairs = [(e, f)]
    for pair in pairs:
        for x in pair:
            down, up = expander.equation(x)
            if x is not up.lower and not {(x, down.upper), (up.lower, x)} <= given:
                raise WrongStep(f"no cited line expands {abridge(show(x))}")
        rows = [{a: y for a, (y, _) in expander.row(x).items()} for x in pair]
        after = ((rows[0].get(a, ZERO), rows[1].get(a, ZERO)) for a in rows[0] | rows[1])
        pairs += (p for p in dict.fromkeys(after) if p[0] is not p[1] and p not in pairs)
    return below(e, f, expander.system(f))


LAWS: dict[str, Callable[[Term, Term, Facts], Fact]] = {
    "": _cited,
    "semiring": _semiring,
    **{name: partial(_lemma, name) for name in LEMMAS},
    "expansion": _expansion,
    "uniqueness": _uniqueness,
    "induction": _induction,
    "simulation": _simulation,
    "Arden": _arden,
    "Kleene algebra": lambda e, f, _: kleene(e, f),
    "Boolean algebra": lambda e, f, facts: kernel.boolean(e, f, *facts),
    "empty word": _empty_word,
    "residuation": _residuation,
}
ASSUMING = ("hypothesis", "letter", "alphabet")


class Checked:
    """The lines of a derivation that have been checked so far."""

    def __init__(self, law: Law) -> None:
        self.law = law
        self.allowed = standing(law)
        self.facts: list[list[Fact]] = []

    def _justify(self, e: Term, f: Term, link: Link) -> Fact:
        if link.law in ASSUMING:
            if (e, f) not in self.allowed[link.law]:
                raise WrongStep("the claim does not give this")
            return kernel.assume(e, f)
        if absent := [n for n in link.cited if not 0 < n <= len(self.facts)]:
            raise WrongStep(f"{absent[0]} is no earlier line")
        return LAWS[link.law](e, f, [fact for n in link.cited for fact in self.facts[n - 1]])

    def add(self, line: Line) -> None:
        """A `WrongStep` has the place of the link at fault as its second argument."""
        ups, downs, e = [], [], line.start
        for place, link in enumerate(line.links):
            try:
                ups += [self._justify(e, link.term, link)] if link.relation != "⊇" else []
                downs += [self._justify(link.term, e, link)] if link.relation != "⊆" else []
            except WrongStep as error:
                raise WrongStep(str(error), place) from None
            e = link.term
        whole = [chain(*facts) for facts in (ups, downs[::-1]) if len(facts) == len(line.links)]
        if not whole:
            raise WrongStep("a chain cannot go both up and down", len(line.links) - 1)
        self.facts.append(whole)

    def concludes(self) -> bool:
        """Whether the kernel has the conclusion, from no more than the claim allows."""
        allowed = {pair for pairs in self.allowed.values() for pair in pairs}
        facts = (fact for facts in self.facts for fact in facts if fact.assumptions <= allowed)
        goals = self.law.conclusion.inclusions()
        return bool(goals) and set(goals) <= {(fact.lower, fact.upper) for fact in facts}
