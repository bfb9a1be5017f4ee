"""Immutable sets that list their members in the same order in every run."""

from collections.abc import Hashable, Iterable, Iterator, Set
from typing import TypeVar

Member = TypeVar("Member", bound=Hashable, covariant=True)


class OrderedSet(Set[Member]):
    """A set that keeps the order of insertion. It equals, and hashes as, any set of its members."""

    __slots__ = ("_members",)

    def __init__(self, members: Iterable[Member] = ()) -> None:
        self._members = dict.fromkeys(members)

    def __contains__(self, member: object) -> bool:
        return member in self._members

    def __iter__(self) -> Iterator[Member]:
        return iter(self._members)

    def __len__(self) -> int:
        return len(self._members)

    def __hash__(self) -> int:
        return hash(frozenset(self._members))

    def __and__(self, other: Set[object]) -> "OrderedSet[Member]":
        # The inherited method follows the order of `other`, which may depend on the hash seed.
        return OrderedSet(member for member in self if member in other)

    def __reduce__(self) -> tuple[object, ...]:
        return OrderedSet, (tuple(self._members),)

    def __repr__(self) -> str:
        return "{" + ", ".join(map(repr, self)) + "}"

    def __str__(self) -> str:
        return "{" + ", ".join(map(str, self)) + "}"
