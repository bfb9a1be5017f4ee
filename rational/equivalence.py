"""Equality and inclusion of languages, with the least counterexample."""

from collections.abc import Iterable

from rational.expressions.comparison import separate
from rational.expressions.expression import Expression, term_of
from rational.expressions.notation.reader import read
from rational.expressions.structure import letters
from rational.verdicts import BOTH_SIDES, INCLUDED, SAME, Side, Verdict, only_in


def equivalent(
    x: Expression | str, y: Expression | str, alphabet: Iterable[str] | None = None
) -> Verdict:
    """Whether x and y have the same words. Without an alphabet, it is the letters of both."""
    return _compare(x, y, alphabet, BOTH_SIDES, SAME)


def included(
    x: Expression | str, y: Expression | str, alphabet: Iterable[str] | None = None
) -> Verdict:
    """Whether every word of x is a word of y. Without an alphabet, it is the letters of both."""
    return _compare(x, y, alphabet, ("left",), INCLUDED["left"])


def _compare(
    x: Expression | str,
    y: Expression | str,
    alphabet: Iterable[str] | None,
    sides: tuple[Side, ...],
    reason: str,
) -> Verdict:
    ready = [term_of(side) for side in (x, y) if not isinstance(side, str)]
    parsed, reading = read([s for s in (x, y) if isinstance(s, str)], alphabet, letters(*ready))
    left, right = ((parsed if isinstance(side, str) else ready).pop(0) for side in (x, y))
    if found := separate(left, right, *sides):
        return Verdict(False, only_in(*found), *found, reading.alphabet)
    return Verdict(True, reason, alphabet=reading.alphabet)
