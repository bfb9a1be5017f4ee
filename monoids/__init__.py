"""Finite and ordered monoids, and what they say about languages."""

from monoids.finite.eggboxes import EggBoxes
from monoids.finite.element import Element
from monoids.finite.homomorphism import Homomorphism
from monoids.finite.semigroup import Monoid, Semigroup
from monoids.languages.classes import CLASSES, Classification, classify
from monoids.languages.contexts import Context
from monoids.languages.recognition import Recognizer, image_of, recognizes
from monoids.languages.refutations import Refutation
from monoids.languages.star_free import NotStarFree, star_free_expression
from monoids.languages.syntactic import (
    SyntacticMonoid,
    SyntacticSemigroup,
    congruent,
    precedes,
    syntactic_monoid,
    syntactic_semigroup,
    transition_monoid,
)

__all__ = [
    "CLASSES",
    "Classification",
    "Context",
    "EggBoxes",
    "Element",
    "Homomorphism",
    "Monoid",
    "NotStarFree",
    "Recognizer",
    "Refutation",
    "Semigroup",
    "SyntacticMonoid",
    "SyntacticSemigroup",
    "classify",
    "congruent",
    "image_of",
    "precedes",
    "recognizes",
    "star_free_expression",
    "syntactic_monoid",
    "syntactic_semigroup",
    "transition_monoid",
]
