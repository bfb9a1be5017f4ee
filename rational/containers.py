"""Immutable sets and mappings that list their members in the same order in every run."""

from collections.abc import Hashable, Iterable, Iterator, Mapping, Set
from itertools import chain
from typing import Any, Self, TypeVar

Member = TypeVar("Member", bound=Hashable, covariant=True)
Key = TypeVar("Key", bound=Hashable)
Value = TypeVar("Value", covariant=True)


class OrderedSet(frozenset[Member]):
    """A frozenset that keeps the order of insertion."""

    __slots__ = ("_order",)
    _order: tuple[Member, ...]

    def __new__(cls, members: Iterable[Member] = ()) -> Self:
        unique = dict.fromkeys(members)
        self = super().__new__(cls, unique)
        self._order = tuple(unique)
        return self

    def __iter__(self) -> Iterator[Member]:
        return iter(self._order)

    def __or__(self, other: Set[Any]) -> "OrderedSet[Any]":
        return OrderedSet(chain(self, other))

    def __and__(self, other: Set[object]) -> "OrderedSet[Member]":
        return OrderedSet(member for member in self if member in other)

    def __sub__(self, other: Set[object]) -> "OrderedSet[Member]":
        return OrderedSet(member for member in self if member not in other)

    def __reduce__(self) -> tuple[object, ...]:
        return type(self), (self._order,)

    def __repr__(self) -> str:
        return "{" + ", ".join(map(repr, self)) + "}"

    def __str__(self) -> str:
        return "{" + ", ".join(map(str, self)) + "}"


class FrozenMap(Mapping[Key, Value]):
    """A dictionary that cannot be changed, and so has a hash."""

    def __init__(self, items: Mapping[Key, Value] | Iterable[tuple[Key, Value]] = ()) -> None:
        self._items = dict(items)

    def __getitem__(self, key: Key) -> Value:
        return self._items[key]

    def __iter__(self) -> Iterator[Key]:
        return iter(self._items)

    def __len__(self) -> int:
        return len(self._items)

    def __hash__(self) -> int:
        return hash(frozenset(self._items.items()))

    def __repr__(self) -> str:
        return repr(self._items)
