"""Sets of dimension one and two as text: a number line and a grid."""

from collections.abc import Callable, Container

from monoids.subsets import numeral
from rational import RationalError
from rational.budget import check_size

MARKS = "·●"


def _span(low: int, high: int) -> range:
    if low > high:
        raise RationalError(f"a picture goes from low to high, not from {low} to {high}")
    check_size(high - low)
    return range(low, high + 1)


def _ticks(span: range) -> str:
    """Multiples of 5 under their columns, as many as there is room for."""
    line = ""
    for n, x in enumerate(span):
        if x % 5 == 0 and len(line) <= 2 * n:
            line = line.ljust(2 * n) + numeral(x) + " "
    return line.rstrip() or numeral(span.start)


def _row(holds: Callable[[int], bool], span: range) -> str:
    return " ".join(MARKS[holds(x)] for x in span)


def number_line(members: Container[int], low: int, high: int) -> str:
    span = _span(low, high)
    return f"{_row(members.__contains__, span)}\n{_ticks(span)}"


def grid(members: Container[tuple[int, int]], low: int, high: int) -> str:
    """The first coordinate goes right, and the second up."""
    span = _span(low, high)
    margin = max(len(numeral(low)), len(numeral(high)))

    def row(y: int) -> str:
        label = numeral(y) if y % 5 == 0 else ""
        return f"{label:>{margin}} {_row(lambda x: (x, y) in members, span)}"

    return "\n".join([*map(row, reversed(span)), " " * (margin + 1) + _ticks(span)])
