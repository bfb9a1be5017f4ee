"""Rational languages: expressions, their derivatives, and verdicts with their reasons."""

from rational.budget import limits
from rational.equivalence import equivalent, included
from rational.errors import FormatError, LimitExceeded, ParseError, RationalError, Undecided
from rational.expressions.expression import Expression, parse
from rational.steps import Steps, Table
from rational.verdicts import Verdict
from rational.words import Word

__version__ = "0.1.0"

__all__ = [
    "Expression",
    "FormatError",
    "LimitExceeded",
    "ParseError",
    "RationalError",
    "Steps",
    "Table",
    "Undecided",
    "Verdict",
    "Word",
    "equivalent",
    "included",
    "limits",
    "parse",
]
