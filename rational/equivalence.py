"""Equality and inclusion of languages, with the least counterexample."""

from collections.abc import Iterable

from rational.sources import Source, resolve, tell_apart
from rational.verdicts import BOTH_SIDES, INCLUDED, SAME, Side, Verdict, only_in


def equivalent(x: Source, y: Source, alphabet: Iterable[str] | None = None) -> Verdict:
    """Whether x and y have the same words. Without an alphabet, it is the letters of both."""
    return _compare(x, y, alphabet, BOTH_SIDES, SAME)


def included(x: Source, y: Source, alphabet: Iterable[str] | None = None) -> Verdict:
    """Whether every word of x is a word of y. Without an alphabet, it is the letters of both."""
    return _compare(x, y, alphabet, ("left",), INCLUDED["left"])


def _compare(
    x: Source, y: Source, alphabet: Iterable[str] | None, sides: tuple[Side, ...], reason: str
) -> Verdict:
    (left, right), letters = resolve([x, y], alphabet)
    if found := tell_apart(left, right, *sides):
        return Verdict(False, only_in(*found), *found, letters)
    return Verdict(True, reason, alphabet=letters)
