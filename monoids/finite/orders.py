"""Orders on the values of a semigroup. Without one, a semigroup is ordered by equality."""

from abc import ABC, abstractmethod
from collections.abc import Mapping, Sequence
from dataclasses import dataclass

from monoids.finite.universes import Value, mask, members
from rational.budget import spend


class Order(ABC):
    @abstractmethod
    def leq(self, x: Value, y: Value) -> bool: ...

    def above(self, values: Sequence[Value]) -> list[int]:
        """For each value, the bit mask of the places of those above or equal to it."""
        rows = []
        for x in values:
            spend(len(values))
            rows.append(mask(n for n, y in enumerate(values) if self.leq(x, y)))
        return rows


@dataclass(frozen=True)
class Equality(Order):
    def leq(self, x: Value, y: Value) -> bool:
        return bool(x == y)

    def above(self, values: Sequence[Value]) -> list[int]:
        spend(len(values) ** 2 // 1000)
        return [1 << n for n in range(len(values))]


@dataclass(frozen=True)
class Listed(Order):
    number: Mapping[Value, int]
    rows: Sequence[int]

    def leq(self, x: Value, y: Value) -> bool:
        return bool(self.rows[self.number[x]] >> self.number[y] & 1)


@dataclass(frozen=True)
class Dual(Order):
    inner: Order

    def leq(self, x: Value, y: Value) -> bool:
        return self.inner.leq(y, x)


@dataclass(frozen=True)
class Componentwise(Order):
    left: Order
    right: Order

    def leq(self, x: Value, y: Value) -> bool:
        return self.left.leq(x[0], y[0]) and self.right.leq(x[1], y[1])


def covers(above: Sequence[int]) -> list[tuple[int, int]]:
    """The pairs x < y with nothing between them."""
    found = []
    for x, row in enumerate(above):
        nearest = waiting = row & ~(1 << x)
        while waiting:
            spend(1 + len(above) // 1000)
            y = (waiting & -waiting).bit_length() - 1
            nearest &= ~above[y] | 1 << y
            waiting &= ~above[y]
        found += [(x, y) for y in members(nearest)]
    return found
