"""Words: finite sequences of letters."""

from collections.abc import Iterable
from typing import Self

from rational.display import abridge
from rational.errors import RationalError
from rational.letters import DIGITS, as_letter, quote, spell, split_subscript


class Word(tuple[str, ...]):
    """A tuple of letters that prints as `aba` or `ε`. A `str` gives one letter a character."""

    __slots__ = ()

    def __new__(cls, letters: Iterable[str] = ()) -> Self:
        if not isinstance(letters, Iterable) or isinstance(letters, set | frozenset):
            raise RationalError(
                f"a word is a string or a sequence of letters, not {abridge(repr(letters))}"
            )
        return super().__new__(cls, map(as_letter, letters))

    def __str__(self) -> str:
        spelling = {letter: spell(letter) for letter in set(self)}
        if any(map(split_subscript, spelling)):  # a_1 followed by 2 must not look like a_12
            spelling |= {digit: quote(digit) for digit in DIGITS}
        return "".join(map(spelling.__getitem__, self)) or "ε"

    def __repr__(self) -> str:
        characters = all(len(letter) == 1 for letter in self)
        return f"Word({''.join(self) if characters else list(self)!r})"
